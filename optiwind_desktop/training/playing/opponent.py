"""A policy's crew that faces the same fires as the trainee, at the same moments."""

from dataclasses import replace

from optiwind_desktop.game import Driver, Engine, Fire, Progress, ReleasedFire, Run, Situation, Track, retrace
from optiwind_desktop.game.scenario import MAX_FIRES
from optiwind_desktop.policies import find_policy
from optiwind_desktop.training.playing.setup import Setup


class Opponent:
    """It is shown only what the trainee has seen, not even how many fires the day holds. So it cannot
    cheat, and watching it gives nothing away. In a second try it starts from the trainee's position."""

    def __init__(self, setup: Setup) -> None:
        self._driver = Driver(setup.opponent)
        self._policy = find_policy(setup.opponent).create()
        self._seen: tuple[ReleasedFire, ...] = ()
        self._inherited, self._takes_over = setup.start.orders, setup.start.time
        self._asked = False
        self._engine = Engine(replace(setup.scenario, fires=(), max_fires=MAX_FIRES), self)
        self._engine.open_ended = True

    def next_report(self, situation: Situation, course: Track) -> Fire | None:
        count = len(situation.released)
        return self._seen[count].fire if count < len(self._seen) else None

    def coast(self, trainee: Run) -> Run | None:
        """Follow the trainee's clock, which is quick. None if there is thinking to do: `catch_up` then."""
        self._seen = trainee.fires
        if not (self._inherited or self._asked or trainee.finished):
            self._asked = self._engine.advance(trainee.end) is not None
            if not self._asked:
                return self._engine.run(self._driver)
        return None

    def catch_up(self, trainee: Run, progress: Progress | None = None) -> Run:
        """Play on to where the trainee's run ends, or to the end of the day once that run is finished."""
        engine, self._seen = self._engine, trainee.fires
        if self._inherited:
            retrace(engine, self._inherited)
            while engine.advance(self._takes_over) is not None:
                pass
            self._inherited, self._asked = (), True
        until = None if trainee.finished else trainee.end
        while self._asked or engine.advance(until) is not None:
            situation, self._asked = engine.situation, False
            engine.give(self._policy.decide(situation), situation)
            if progress is not None:
                progress(len(situation.released) / max(len(self._seen), 1))
        return engine.run(self._driver)
