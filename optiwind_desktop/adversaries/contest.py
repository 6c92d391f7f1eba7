"""An adversary as a source of fires. It triggers on the crew's place, so it answers any crew."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from optiwind_desktop.adversaries.base import Adversary, Case, Cue
from optiwind_desktop.adversaries.chase import chase_time
from optiwind_desktop.game import Fire, ReleasedFire, Rules, Situation, Track, Waypoint
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.theory.games import KEEP, TURN

_CREW_IS = {
    "": "The crew is {short} short of {target}",
    KEEP: "The crew kept going and is {short} short of {target}",
    TURN: "The crew turned and is {short} short of {target}",
}


class AdversaryFires:
    """A `FireSource` that plays an adversary.

    It remembers nothing: each forecast is read off the fires so far, so a game can be retraced.
    """

    def __init__(self, adversary: Adversary, rules: Rules) -> None:
        self.adversary = adversary
        self._rules = rules
        self._ends = adversary.ends(rules.territory)
        self._unit = rules.territory.distance(*self._ends[:2]) / 2

    def next_report(self, situation: Situation, course: Track) -> Fire | None:
        """The next fire if the crew keeps to `course`, or None if there would be none."""
        count = len(situation.released)
        prelude = len(self.adversary.prelude)
        if count == 0:
            return self._first(course)
        if count <= prelude:
            return self._after_prelude_fire(situation)
        if situation.served and situation.served[-1].fire.index >= prelude:
            return None
        ends = self.adversary.ends_through(self._rules.territory, situation.released[0].at)
        answers = (self._answer(situation, course, ends, end) for end in ends)
        return min((fire for fire in answers if fire), key=lambda fire: fire.time, default=None)

    def _first(self, course: Track) -> Fire:
        rules = self._rules
        # Time 1 is when the optimum can be at either end; from a base off the centre it needs longer.
        time = max(self._unit, *rules.territory.distances(rules.base, self._ends)) / rules.speed
        crew = course.place_at(time)
        ends = self.adversary.ends_through(rules.territory, crew)
        lengths = rules.territory.distances(crew, ends)
        farthest = max(lengths) - rules.territory.tolerance
        end = next(end for end, length in zip(ends, lengths, strict=True) if length >= farthest)
        note = "The first fire comes at the end farthest from the crew, to draw it out."
        if self.adversary.prelude:
            note = "A very light fire comes at the end farthest from the crew, to draw it out."
        return self._fire(0, end, time, note)

    def _after_prelude_fire(self, situation: Situation) -> Fire | None:
        last = situation.released[-1]
        count = len(situation.released)
        if len(situation.served) < count:
            return None
        wait = self.adversary.delay * self._unit / self._rules.speed
        time = max(situation.served[-1].time, last.release + wait)
        kind = "another light fire" if count < len(self.adversary.prelude) else "the first fire that matters"
        note = f"With {last.label} served, {kind} comes at the other end, to leave the crew further behind."
        return self._fire(count, self._elsewhere(situation, self._ends, last.at), time, note)

    def _answer(self, situation: Situation, course: Track, ends: Sequence[Place], end: Place) -> Fire | None:
        """The release that the crew would bring on by closing on one end."""
        rules = self._rules
        fires = situation.released[len(self.adversary.prelude) :]
        target = next((fire for fire in reversed(situation.open) if self._end_of(fire, ends) == end), None)
        if target is None:
            return None
        # After a keep, the same end burns again.
        burning = [self._end_of(fire, ends) for fire in fires[1:]]
        moves = "".join(KEEP if earlier == later else TURN for earlier, later in pairwise(burning))
        if burning:
            moves += TURN if end == burning[-1] else KEEP
        cue = self.adversary.cue(moves)
        if cue is None:
            return None
        other_end = self._elsewhere(situation, ends, end)
        # Searching from the course's start, not from now, gives one answer however often it is asked.
        since = max(course.waypoints[0].time, fires[-1].release)
        if cue.chase is not None and (chase := self._chase(course, since, moves, fires, end, other_end)):
            return chase
        # Measured from the end, so that on a map no crew can get round a trigger.
        reach = cue.short * self._unit + self._inset(target, end)
        time = course.first_within(rules, end, reach, since)
        if time is None or not rules.in_time(time + rules.travel(course.place_at(time), target.at), target):
            return None
        place = self._along(other_end, end, cue.inset * self._unit)
        return self._fire(len(situation.released), place, time, self._note(moves, target, cue), cue.weight)

    def _chase(
        self,
        course: Track,
        since: Number,
        moves: str,
        fires: Sequence[ReleasedFire],
        end: Place,
        behind: Place,
    ) -> Fire | None:
        """The last fire, on the optimum's way to the crew's new target. None if the crew lags too much."""
        rules = self._rules
        target = fires[-1]
        turned = Case(self.adversary, moves[:-1])
        cue = self.adversary.cue(moves)
        assert turned.cue is not None and cue is not None and cue.chase is not None
        turned_at = turned.cue.short * self._unit + self._inset(fires[turned.target], behind)
        after, lag = (length * self._unit for length in cue.chase)
        time = chase_time(rules, course, end, since, target.release, 2 * self._unit - turned_at, after, lag)
        if time is None:
            return None
        inset = (time - target.release) * rules.speed - self._inset(target, end)
        note = (
            f"The crew turned to {target.label}, so this fire comes behind it, just where a crew with "
            f"hindsight would be on its way to {target.label}, {self.adversary.purpose}."
        )
        return self._fire(target.index + 1, self._along(behind, end, inset), time, note, cue.weight)

    def _note(self, moves: str, target: ReleasedFire, cue: Cue) -> str:
        distance = self._rules.units.distance
        crew = _CREW_IS[moves[-1:]].format(short=distance(cue.short * self._unit), target=target.label)
        where = "at the other end" if len(self._ends) == 2 else "at another tip"
        if cue.inset:
            where = f"{distance(cue.inset * self._unit)} in from the other end"
        return f"{crew}, so this fire comes {where}, {self.adversary.purpose}."

    def _elsewhere(self, situation: Situation, ends: Sequence[Place], end: Place) -> Place:
        """The other end; of several, the one that has gone longest without a fire."""
        latest = {fire.at: fire.index for fire in situation.released}
        return min((other for other in ends if other != end), key=lambda other: latest.get(other, -1))

    def _end_of(self, fire: ReleasedFire, ends: Sequence[Place]) -> Place:
        return fire.at if fire.at in ends else min(ends, key=lambda end: self._inset(fire, end))

    def _inset(self, fire: ReleasedFire, end: Place) -> Number:
        return 0 if fire.at == end else self._rules.territory.distance(fire.at, end)

    def _along(self, start: Place, goal: Place, length: Number) -> Place:
        """The place at this distance from one end, on a shortest route to the other."""
        if not length:
            return start
        return Track.towards(self._rules, Waypoint(0, start), goal, 0).place_at(length / self._rules.speed)

    def _fire(
        self, index: int, place: Place, time: Number, note: str, weight: Fraction | None = None
    ) -> Fire:
        number = self._rules.territory.number
        weight = weight or (*self.adversary.prelude, Fraction(1))[index]
        return Fire(place, number(time), number(weight), id=f"f{index + 1}", note=note)
