"""A day's fires as an instructor may edit them: freely ahead of the clock, never behind it."""

from bisect import insort
from collections.abc import Iterator, Sequence
from dataclasses import replace

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Fire, ReleasedFire, Scenario, Situation, Track
from optiwind_desktop.game.scenario import MAX_FIRES, checked_fire, unused_ids


class Day:
    """A source of fires. It holds reports only: the engine spaces their releases, so the delay is kept."""

    def __init__(self, scenario: Scenario) -> None:
        self.edited = False
        self._scenario = scenario
        self._fires = [fire.fire for fire in scenario.released]

    def next_report(self, situation: Situation, course: Track) -> Fire | None:
        count = len(situation.released)
        return self._fires[count] if count < len(self._fires) else None

    @property
    def scenario(self) -> Scenario:
        if not self.edited:
            return self._scenario
        promised = self._scenario.max_fires
        most = None if promised is None else max(promised, len(self._fires))
        return replace(self._scenario, fires=self._fires, max_fires=most)

    def coming(self, released: Sequence[ReleasedFire]) -> Iterator[ReleasedFire]:
        """The fires after those released, each with the window that it will get."""
        previous = released[-1] if released else None
        for fire in self._fires[len(released) :]:
            previous = self._scenario.rules.release(fire, previous)
            yield previous

    def checked(self, fire: Fire, now: Situation) -> Fire:
        """A new fire (with no id yet) or a changed one, or an error if it would rewrite the past."""
        before = self.find(fire.id, now) if fire.id else None
        if before is None and len(self._fires) >= MAX_FIRES:
            raise InputError(f"a day holds at most {MAX_FIRES:,} fires; cancel one first")
        if fire.time < now.time and (before is None or fire.time != before.time):
            clock = now.rules.units.clock
            raise InputError(f"{clock(fire.time)} is in the past; choose {clock(now.time)} or later")
        fire = checked_fire(self._scenario.territory, fire)
        return fire if before else replace(fire, id=next(unused_ids(self._fires, len(self._fires) + 1)))

    def find(self, fire_id: str, now: Situation) -> Fire:
        for fire in self._fires[len(now.released) :]:
            if fire.id == fire_id:
                return fire
        raise InputError("that fire is no longer to come: the trainee has seen it, or it was cancelled")

    def put(self, fire: Fire) -> None:
        """Add a fire, or replace the one with its id. It keeps its turn unless its time has changed."""
        self.edited = True
        for row, old in enumerate(self._fires):
            if (old.id, old.time) == (fire.id, fire.time):
                self._fires[row] = fire
                return
        self.remove(fire.id)
        insort(self._fires, fire, key=lambda other: other.time)

    def remove(self, fire_id: str) -> None:
        self.edited = True
        self._fires = [fire for fire in self._fires if fire.id != fire_id]

    def cut(self, count: int) -> None:
        del self._fires[count:]
        self.edited = True
