"""Whole games: a source of orders against a source of fires."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.game.engine import Engine
from optiwind_desktop.game.orders import Order
from optiwind_desktop.game.run import Driver, Run
from optiwind_desktop.game.scenario import Scenario
from optiwind_desktop.game.situation import FireSource, Policy
from optiwind_desktop.territory import Number

Progress = Callable[[float], None]
"""Told what share of some work is done. It may raise `Cancelled`."""


class Given(NamedTuple):
    """An order with its instant, and the number of fires released by then. Enough to give it again."""

    time: Number
    known: int
    order: Order


def play(
    scenario: Scenario,
    policy: Policy,
    driver: Driver,
    source: FireSource | None = None,
    progress: Progress | None = None,
) -> Run:
    engine = Engine(scenario, source)
    drive(engine, policy, progress)
    return engine.run(driver)


def drive(engine: Engine, policy: Policy, progress: Progress | None = None) -> None:
    """Let a policy finish a game."""
    while engine.advance() is not None:
        situation = engine.situation
        engine.give(policy.decide(situation), situation)
        if progress is not None:
            progress(min(1.0, len(situation.released) / max(engine.rules.max_fires, 1)))


def orders_of(run: Run) -> list[Given]:
    return [Given(decision.time, decision.known, decision.order) for decision in run.decisions]


def retrace(engine: Engine, orders: Iterable[Given]) -> None:
    """Give recorded orders again, each at its own instant."""
    for row, (time, known, order) in enumerate(orders):
        with error_context(f"orders[{row}]"):
            if time < engine.time - engine.rules.tolerance:
                raise InputError("it comes before the order above it; put the orders in time order")
            # Stop at the first event of the right instant, so that the order keeps the prompt it had.
            while engine.advance(time, known) is not None:
                if engine.time >= time - engine.rules.tolerance and len(engine.situation.released) >= known:
                    break
            if engine.finished or len(engine.situation.released) != known:
                raise InputError("it does not fit the scenario's fires; use the file as it was saved")
            engine.give(order)


def replay(scenario: Scenario, orders: Sequence[Given], driver: Driver, until: Number | None = None) -> Run:
    """The run that these orders make, to its end or to the instant `until`."""
    engine = Engine(scenario)
    engine.open_ended = until is not None
    retrace(engine, orders)
    while engine.advance(until) is not None:
        pass
    return engine.run(driver)
