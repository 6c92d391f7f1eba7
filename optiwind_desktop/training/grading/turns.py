"""A run as a chain of turns, each leading from one state of play to the next."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from optiwind_desktop.game import (
    Order,
    Prompt,
    ReleasedFire,
    Run,
    Service,
    Situation,
    Track,
    Waypoint,
)
from optiwind_desktop.territory import Number, Place

ROUNDING = 1e-12
"""Float weights that differ by less than this share are the same weight, summed in another order."""


class State(NamedTuple):
    """The crew can leave `place` at `free_at`, and has served `gained` since the turn began."""

    place: Place
    free_at: Number
    gained: tuple[ReleasedFire, ...]


@dataclass(frozen=True)
class Turn:
    """One order, between the situation that it answered and the next."""

    index: int | None
    """Among the run's decisions. None where an event passed with no order, as the opening wait may."""
    before: Situation
    order: Order
    after: Situation
    """What the next turn found, or the end of the day."""

    @property
    def outcome(self) -> State:
        gained = self.after.served[len(self.before.served) :]
        return State(self.after.place, self.after.free_at, tuple(service.fire for service in gained))

    @property
    def target(self) -> ReleasedFire | None:
        return next((fire for fire in self.before.open if fire.id == self.order.target), None)

    @property
    def interrupted(self) -> bool:
        """Whether it was a new fire that ended the turn."""
        return len(self.after.released) > len(self.before.released)


def turns_of(run: Run) -> list[Turn]:
    """A turn for each order, and one for each event at which the order in force was left to stand."""
    starts: list[tuple[int | None, Situation, Order]] = []
    starts += [(index, run.situation_before(index), d.order) for index, d in enumerate(run.decisions)]
    starts += [(None, situation, _left_standing(situation)) for situation in _unanswered(run)]
    starts.sort(key=lambda start: (start[1].time, start[1].prompt is not Prompt.START))
    ends = [*(situation for _, situation, _ in starts[1:]), run.situation_at(run.end)]
    return [Turn(*start, end) for start, end in zip(starts, ends, strict=True)]


def carried_out(turn: Turn) -> tuple[Track, State]:
    """The course and the outcome that an order is judged by, using no fire that was unknown.

    A new fire may rescue a bad trip or spoil a good one, so a trip that it interrupts is followed on to the
    first fire that it would have served. A wait has no end of its own, so it is judged as it lasted.
    """
    now, target = turn.before, turn.target
    rules, known = now.rules, len(now.released)
    goal = target.at if target else now.place if turn.order.place is None else turn.order.place
    course = Track.towards(rules, Waypoint(now.time, now.place), goal, now.free_at)
    if target is None or not turn.interrupted or turn.outcome.gained[:1] == (target,):
        outcome = turn.outcome
        return course, outcome._replace(gained=tuple(fire for fire in outcome.gained if fire.index < known))
    if now.free_at > now.time:  # the crew is at work, and is asked again before it leaves
        return course, State(now.place, now.free_at, ())
    service = _first_service(now, course, target)
    if service is None:
        return course, State(goal, course.end.time, ())
    return course, State(service.fire.at, service.end, (service.fire,))


def shortfall(best: Number, got: Number) -> Number:
    """How far `got` is under `best`, with float noise taken for nothing."""
    noise = ROUNDING * best if isinstance(best, float) else 0
    return best - got if best - got > noise else 0


def weight_of(fires: Sequence[ReleasedFire]) -> Number:
    return sum(fire.weight for fire in fires)


def _first_service(now: Situation, course: Track, target: ReleasedFire) -> Service | None:
    rules = now.rules
    quick = [option.fire for option in now.options if not option.fire.on_scene]
    for (start, a), (_, b) in pairwise(course.waypoints):
        passed = ((fire, rules.territory.passes(a, b, fire.at)) for fire in quick)
        met = [Service(fire, start + gone / rules.speed) for fire, gone in passed if gone is not None]
        if met := [service for service in met if rules.in_time(service.time, service.fire)]:
            return min(met, key=lambda service: service.time)
    return Service(target, course.end.time) if rules.in_time(course.end.time, target) else None


def _unanswered(run: Run) -> list[Situation]:
    rules, zero = run.rules, run.scenario.territory.number(0)
    events = {service.end: Prompt.FREE for service in run.services}
    events |= {service.time: Prompt.SERVED for service in run.services}
    events |= {fire.release: Prompt.RELEASE for fire in run.fires}
    answered = [decision.time for decision in run.decisions]
    found = []
    if not answered or answered[0] > 0:
        found.append(Situation(rules, zero, rules.base, zero, Prompt.START, Order(), (), (), ()))
    for time, prompt in events.items():
        nearest = bisect_left(answered, time - rules.tolerance)
        if nearest == len(answered) or answered[nearest] > time + rules.tolerance:
            found.append(replace(run.situation_at(time), prompt=prompt))
    return found


def _left_standing(now: Situation) -> Order:
    """The engine keeps to its course even when the target's window has closed."""
    target = next((fire for fire in reversed(now.released) if fire.id == now.order.target), None)
    if target is None or target in now.open:
        return Order(now.order.target, now.order.place, standing=True)
    return Order(place=None if target.at == now.place else target.at, standing=True)
