"""A policy that faces the same fires as the trainee, at the same moments, with crews of its own."""

from dataclasses import replace

from optiwind_desktop.game import (
    Driver,
    Engine,
    Fire,
    Progress,
    ReleasedFire,
    Run,
    Scenario,
    Situation,
    Track,
    orders_of,
    retrace,
)
from optiwind_desktop.game.play import follow_policy, orders_from
from optiwind_desktop.game.scenario import MAX_FIRES
from optiwind_desktop.policies import find_policy
from optiwind_desktop.training.playing.circumstances import circumstances_of
from optiwind_desktop.training.playing.setup import StartPosition


class Opponent:
    """A policy that is shown only what the trainee has seen, not even how many fires the day holds.

    In a second try it starts from the trainee's position.
    """

    def __init__(self, scenario: Scenario, policy: str, start: StartPosition | None = None) -> None:
        self._driver = Driver(policy)
        self._policy = find_policy(policy).create()
        self._seen: tuple[ReleasedFire, ...] = ()
        self._start = start if start and start.orders else None
        self._asked = False
        self._engine = Engine(replace(scenario, fires=(), max_fires=MAX_FIRES), self)
        self._engine.open_ended = True

    def next_report(self, situation: Situation, course: Track) -> Fire | None:
        """The opponent is its own engine's source of fires."""
        count = len(situation.released)
        return self._seen[count].fire if count < len(self._seen) else None

    def coast(self, trainee: Run) -> Run | None:
        """Follow the trainee's clock, which is quick. None if there is thinking to do: `catch_up` then."""
        self._seen = trainee.fires
        if self._start or self._asked or trainee.finished:
            return None
        self._asked = self._engine.advance(trainee.end) is not None
        return None if self._asked else self._engine.run(self._driver)

    def catch_up(self, trainee: Run, progress: Progress | None = None) -> Run:
        """Play on to where the trainee's run ends, or to the end of the day once that run is finished."""
        engine = self._engine
        self._seen = trainee.fires
        if self._start:
            retrace(engine, self._start.orders)
            while engine.advance(self._start.time) is not None:
                pass
            self._start = None
            for crew in engine.rules.crews:
                for order in orders_from(self._policy, engine.situation_of(crew)):
                    engine.give(order)
        until = None if trainee.finished else trainee.end
        while self._asked or engine.advance(until) is not None:
            self._asked = False
            situation = engine.situation
            follow_policy(engine, self._policy, situation)
            if progress is not None:
                progress(len(situation.released) / max(len(self._seen), 1))
        return engine.run(self._driver)


def opponent_run(run: Run, policy: str, progress: Progress | None = None) -> Run:
    """What a policy does as the opponent in a run: from the same position, and up to the same instant."""
    facts = circumstances_of(run)
    start = None
    if facts.branched_from:
        orders = orders_of(run)
        # A second try asks for an order as it begins, so the first that is not inherited marks the moment.
        time = orders[facts.inherited].time if facts.inherited < len(orders) else run.end
        start = StartPosition(tuple(orders[: facts.inherited]), time)
    return Opponent(run.scenario, policy, start).catch_up(run, progress)


def has_caught_up(opponent: Run, trainee: Run) -> bool:
    """Whether the opponent has played all that the trainee has."""
    if trainee.finished:
        return opponent.finished
    return opponent.end >= trainee.end and len(opponent.fires) == len(trainee.fires)
