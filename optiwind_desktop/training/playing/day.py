"""A day's fires as an instructor may edit them: freely ahead of the clock, never behind it."""

from bisect import insort
from collections.abc import Iterator, Sequence
from dataclasses import replace

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Fire, ReleasedFire, Scenario, Situation, Track
from optiwind_desktop.game.scenario import MAX_FIRES, checked_fire, unused_ids
from optiwind_desktop.training.playing.entries import Report


class Day:
    """A source of fires that can be edited.

    It holds reports only: the engine spaces their releases, so the delay is kept.
    """

    def __init__(self, scenario: Scenario) -> None:
        self.edited = False
        self._scenario = scenario
        self._fires = [fire.fire for fire in scenario.released]
        self._put_ahead: set[str] = set()

    @property
    def fire_count(self) -> int:
        """How many fires the whole day holds."""
        return len(self._fires)

    def next_report(self, situation: Situation, course: Track) -> Fire | None:
        """The first fire that has not been released."""
        count = len(situation.released)
        return self._fires[count] if count < len(self._fires) else None

    @property
    def scenario(self) -> Scenario:
        """The scenario with the edits made so far."""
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

    def report_of(self, fire: Fire, now: Situation, at_once: bool) -> Report:
        """The edit that adds a fire (with no id yet) or changes one. Raises InputError for a past time."""
        before = self.find(fire.id, now) if fire.id else None
        if before is None and len(self._fires) >= MAX_FIRES:
            raise InputError(f"a day holds at most {MAX_FIRES:,} fires; cancel one first")
        keeps_its_turn = before is not None and fire.time == before.time and not at_once
        if at_once:
            fire = replace(fire, time=now.time)
        if fire.time < now.time and not keeps_its_turn:
            clock = now.rules.units.clock
            raise InputError(f"{clock(fire.time)} is in the past; choose {clock(now.time)} or later")
        fire = checked_fire(self._scenario.territory, fire)
        if before is None:
            fire = replace(fire, id=next(unused_ids(self._fires, len(self._fires) + 1)))
        if keeps_its_turn or fire.time > now.time:
            return Report(fire)
        return self._next_in_line(fire, now)

    def find(self, fire_id: str, now: Situation) -> Fire:
        """The coming fire with this id, or an error."""
        for fire in self._fires[len(now.released) :]:
            if fire.id == fire_id:
                return fire
        raise InputError("that fire is no longer to come: the trainee has seen it, or it was cancelled")

    def _next_in_line(self, fire: Fire, now: Situation) -> Report:
        """The report that puts a fire ahead of those waiting to be assessed, but for others put there."""
        for waiting in self._fires[len(now.released) :]:
            if waiting.time > now.time:
                break
            if waiting.id != fire.id and waiting.id not in self._put_ahead:
                # Fires are assessed in the order of their times, so it takes the other's time with its turn.
                note = f"The instructor put it ahead of the queue at {now.rules.units.clock(now.time)}."
                return Report(replace(fire, time=waiting.time, note=note), waiting.id)
        return Report(fire)

    def was_put_ahead(self, fire_id: str) -> bool:
        """Whether a fire took the turn, and so the report time, of another."""
        return fire_id in self._put_ahead

    def put(self, report: Report) -> None:
        """Add a fire, or replace the one with its id. It keeps its turn unless its time has changed."""
        fire = report.fire
        self.edited = True
        if report.ahead_of:
            self.remove(fire.id)
            self._fires.insert(self._row(report.ahead_of), fire)
            self._put_ahead.add(fire.id)
        elif any(old.id == fire.id and old.time == fire.time for old in self._fires):
            self._fires[self._row(fire.id)] = fire
        else:
            self.remove(fire.id)
            insort(self._fires, fire, key=lambda other: other.time)

    def remove(self, fire_id: str) -> None:
        """Take a fire out of the day."""
        self.edited = True
        self._fires = [fire for fire in self._fires if fire.id != fire_id]
        self._put_ahead.discard(fire_id)

    def _row(self, fire_id: str) -> int:
        for row, fire in enumerate(self._fires):
            if fire.id == fire_id:
                return row
        raise InputError(f"the day has no fire {fire_id[:40]!r}")
