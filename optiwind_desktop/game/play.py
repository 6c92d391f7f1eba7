"""Whole games: a source of orders against a source of fires."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.game.engine import Engine
from optiwind_desktop.game.orders import Order
from optiwind_desktop.game.run import Driver, Run
from optiwind_desktop.game.scenario import Scenario
from optiwind_desktop.game.situation import FireSource, Policy, Situation
from optiwind_desktop.territory import Number

LATE_QUESTIONS_A_CREW = 8
"""How often a policy is still asked once no fire is left. One that patrols would never end the game."""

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
    """The run that a policy makes of a scenario, or of the fires that `source` releases on it."""
    engine = Engine(scenario, source)
    drive(engine, policy, progress)
    return engine.run(driver)


def drive(engine: Engine, policy: Policy, progress: Progress | None = None) -> None:
    """Let a policy finish a game."""
    late_questions = 0
    while engine.advance() is not None:
        if engine.nothing_left:
            late_questions += 1
        if late_questions > LATE_QUESTIONS_A_CREW * len(engine.rules.crews):
            continue
        situation = engine.situation
        follow_policy(engine, policy, situation)
        if progress is not None:
            progress(min(1.0, len(situation.released) / max(engine.rules.max_fires, 1)))


def follow_policy(engine: Engine, policy: Policy, situation: Situation) -> None:
    """Ask a policy once, in the engine's present `situation`, and give its orders."""
    orders = orders_from(policy, situation)
    if orders:
        engine.give(orders[0], situation)
    for order in orders[1:]:
        engine.give(order)


def orders_from(policy: Policy, situation: Situation) -> list[Order]:
    """What a policy orders in a situation. Where the scenario lists crews, each order names its own."""
    answer = policy.decide(situation)
    orders = [answer] if isinstance(answer, Order) else list(answer)
    if not situation.rules.listed_crews:
        return orders
    return [replace(order, crew=order.crew or situation.crew.id) for order in orders]


def order_from(policy: Policy, situation: Situation) -> Order:
    """What a policy orders the crew whose view this is. If nothing, the order in force stands."""
    own = [order for order in orders_from(policy, situation) if order.crew in (None, situation.crew.id)]
    return own[-1] if own else situation.order


def orders_of(run: Run) -> list[Given]:
    """The orders of a run, ready to be given again."""
    return [Given(decision.time, decision.known, decision.order) for decision in run.decisions]


def retrace(engine: Engine, orders: Iterable[Given]) -> None:
    """Give recorded orders again, each at its own instant."""
    for row, (time, known, order) in enumerate(orders):
        with error_context(f"orders[{row}]"):
            if time < engine.time - engine.rules.tolerance:
                raise InputError("it comes before the order above it; put the orders in time order")
            # Stop at the first event of the right instant, so that the order keeps the prompt it had.
            while engine.advance(time, known) is not None:
                if engine.time >= time - engine.rules.tolerance and engine.known >= known:
                    break
            if engine.finished or engine.known != known:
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
