"""An adversary as a source of fires. It triggers on the crew's place, so it answers any crew."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from optiwind_desktop.adversaries.base import Adversary, Cue
from optiwind_desktop.game import Fire, ReleasedFire, Rules, Situation, Track
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.theory.games import KEEP, TURN


def moves_behind(fires: Sequence[ReleasedFire]) -> str:
    """The keeps and turns that a contest's fires answered: after a keep, the same end burns again."""
    return "".join(KEEP if a.at == b.at else TURN for a, b in pairwise(fires[1:]))


class AdversaryFires:
    """It remembers nothing: each forecast is read off the fires so far, so a game can be retraced."""

    def __init__(self, adversary: Adversary, rules: Rules) -> None:
        self.adversary, self._rules = adversary, rules
        self._ends = adversary.ends(rules.territory)
        self._unit = rules.territory.distance(*self._ends[:2]) / 2

    def next_report(self, situation: Situation, course: Track) -> Fire | None:
        count, prelude = len(situation.released), len(self.adversary.prelude)
        if count == 0:
            return self._first(course)
        if count <= prelude:
            return self._after_prelude_fire(situation)
        if situation.served and situation.served[-1].fire.index >= prelude:
            return None
        answers = (self._answer(situation, course, end) for end in self._ends_in(situation))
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
        kind = "A very light fire" if self.adversary.prelude else "The first fire"
        return self._fire(0, end, time, f"{kind} comes at the end farthest from the crew, to draw it out.")

    def _after_prelude_fire(self, situation: Situation) -> Fire | None:
        last, count = situation.released[-1], len(situation.released)
        if len(situation.served) < count:
            return None
        wait = self.adversary.delay * self._unit / self._rules.speed
        time = max(situation.served[-1].time, last.release + wait)
        kind = "another light fire" if count < len(self.adversary.prelude) else "the first fire that matters"
        note = f"With {last.label} served, {kind} comes at the other end, to leave the crew further behind."
        return self._fire(count, self._elsewhere(situation, last.at), time, note)

    def _answer(self, situation: Situation, course: Track, end: Place) -> Fire | None:
        """The release that the crew would bring on by closing on one end."""
        rules, fires = self._rules, situation.released[len(self.adversary.prelude) :]
        target = next((fire for fire in reversed(situation.open) if fire.at == end), None)
        move = "" if len(fires) == 1 else TURN if end == fires[-1].at else KEEP
        cue = self.adversary.cue(moves_behind(fires) + move) if target else None
        if target is None or cue is None:
            return None
        # Searching from the course's start, not from now, gives one answer however often it is asked.
        since = max(course.waypoints[0].time, fires[-1].release)
        time = course.first_within(rules, end, cue.short * self._unit, since)
        if time is None or not rules.in_time(time + rules.travel(course.place_at(time), end), target):
            return None
        place = self._elsewhere(situation, end)
        return self._fire(len(situation.released), place, time, self._note(move, target, cue), cue.weight)

    def _note(self, move: str, target: ReleasedFire, cue: Cue) -> str:
        did = {"": "is", KEEP: "kept going and is", TURN: "turned and is"}[move]
        short = self._rules.units.distance(cue.short * self._unit)
        where = "the other end" if len(self._ends) == 2 else "another tip"
        return (
            f"The crew {did} {short} short of {target.label}, so this fire comes at {where}, "
            f"{self.adversary.purpose}."
        )

    def _elsewhere(self, situation: Situation, end: Place) -> Place:
        """The other end; of several, the one that has gone longest without a fire."""
        latest = {fire.at: fire.index for fire in situation.released}
        others = (other for other in self._ends_in(situation) if other != end)
        return min(others, key=lambda other: latest.get(other, -1))

    def _ends_in(self, situation: Situation) -> tuple[Place, ...]:
        return self.adversary.ends_through(self._rules.territory, situation.released[0].at)

    def _fire(
        self, index: int, place: Place, time: Number, note: str, weight: Fraction | None = None
    ) -> Fire:
        number = self._rules.territory.number
        weight = weight or (*self.adversary.prelude, Fraction(1))[index]
        return Fire(place, number(time), number(weight), id=f"f{index + 1}", note=note)
