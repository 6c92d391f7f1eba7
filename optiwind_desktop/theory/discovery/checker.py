"""The exact checker of a certificate. It plays the tree against the fastest crew, in fractions.

One timetable covers every crew. At each release the crew is at a trigger, so the time between two releases
is at least the distance between their triggers. A longer time keeps the delay, brings the older deadlines
closer for the crew, and leaves feasible any route of the optimum that serves in order of release.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.theory.discovery.certificate import Certificate, Cue
from optiwind_desktop.theory.games import KEEP, TURN
from optiwind_desktop.theory.measures import Measure

ZERO = Fraction(0)
ONE = Fraction(1)
WINDOW = 2


class _Fire(NamedTuple):
    place: Fraction
    time: Fraction
    weight: Fraction


_Routes = dict[tuple[Fraction, Fraction], Fraction]
"""The optimum's routes: the most weight served, by the place and the time at which a route ends."""


class _Position(NamedTuple):
    """The game at a release. The crew has come to `place` heading for `target`, and the last fire is new."""

    fires: tuple[_Fire, ...]
    place: Fraction
    target: _Fire
    routes: _Routes
    earlier_routes: _Routes
    """The routes before the last fire came."""


def check_certificate(certificate: Certificate) -> None:
    """Raise InputError, with the reason, unless the certificate holds for every delay of its range."""
    if not 0 <= certificate.start < certificate.end <= 1:
        raise InputError("its range of delays must lie between 0 and 1")
    if certificate.first.keys() != certificate.limit.keys():
        raise InputError("its trees at the two ends of the range differ")
    for delay in (certificate.start, _last_delay(certificate)):
        share = best_share(certificate.n, delay, certificate.measure, certificate.cues(delay))
        if share > certificate.upper:
            raise InputError(
                f"a crew can get {float(share):.12g}, over the {float(certificate.upper):.12g} stated"
            )


def best_share(n: int, delay: Fraction, measure: Measure, cues: Mapping[str, Cue]) -> Fraction:
    """The most that any crew can get against a tree. Raises InputError if the tree breaks a rule."""
    for moves in cues:
        if set(moves) - {KEEP, TURN} or (moves and moves[:-1] not in cues):
            raise InputError(f"no play leads to the moves {moves!r}")
        if len(moves) + 2 > n:
            raise InputError(f"after the moves {moves!r}, more than {n} fires come")
    if not cues:
        return ONE
    first = _Fire(-ONE, ONE, ONE)
    at_base = {(ZERO, ZERO): ZERO}
    start = _Position((first,), ZERO, first, _extended(at_base, first), at_base)
    return max(_Checker(delay, measure, cues).shares("", start, first))


class _Checker:
    """Walks one tree, and yields the crew's best share wherever play can end."""

    def __init__(self, delay: Fraction, measure: Measure, cues: Mapping[str, Cue]) -> None:
        self._delay = delay
        self._measure = measure
        self._cues = cues

    def shares(self, moves: str, before: _Position, target: _Fire) -> Iterator[Fraction]:
        """From the release under `moves` on, which the crew brings on by closing on `target`."""
        cue = self._cues[moves]
        with error_context(f"the fire after the moves {moves!r}"):
            now = self._released(cue, before, target)
            if cue.chase is not None:
                yield from self._chase_shares(moves, before, target)
        goals = {moves + KEEP: target, moves + TURN: now.fires[-1]}
        armed = {after: goal for after, goal in goals.items() if after in self._cues}
        # Play ends here only if the crew serves a fire without touching a trigger.
        low = -ONE
        high = ONE
        for after, goal in armed.items():
            if goal.place < 0:
                low = _trigger(self._cues[after], goal)
            else:
                high = _trigger(self._cues[after], goal)
        served = _best_crew(now.fires, now.place, now.fires[-1].time, low, high)
        yield served / self._whole(now.fires, max(now.routes.values()))
        for after, goal in armed.items():
            yield from self.shares(after, now, goal)

    def _released(self, cue: Cue, before: _Position, target: _Fire) -> _Position:
        """The game once the ordinary trigger has been touched."""
        if cue.short <= 0 or cue.weight <= 0 or not 0 <= cue.inset < 1:
            raise InputError("its distance, its weight or its inset is out of range")
        side = _side(target)
        place = _trigger(cue, target)
        gap = side * (place - before.place)
        if gap <= 0:
            raise InputError("its trigger is not ahead of the crew")
        if gap < self._delay:
            raise InputError("it breaks the delay")
        if cue.chase is not None:
            gap += cue.chase.lag  # only a crew that has lost this much time gets to the ordinary trigger
        fire = _Fire(-side * (1 - cue.inset), before.fires[-1].time + gap, cue.weight)
        return _Position((*before.fires, fire), place, target, _extended(before.routes, fire), before.routes)

    def _chase_shares(self, moves: str, before: _Position, target: _Fire) -> Iterator[Fraction]:
        """With no lag and with the most: each of the two ways to serve both fires is linear in the lag."""
        cue = self._cues[moves]
        side = _side(target)
        assert cue.chase is not None
        after, most_lag = cue.chase
        if not moves.endswith(TURN) or moves + KEEP in self._cues or moves + TURN in self._cues:
            raise InputError("a chase must follow a turn, and be the last release")
        if after <= 0 or after < self._delay:
            raise InputError("its chase breaks the delay")
        if most_lag < 0 or after > side * (_trigger(cue, target) - before.place):
            raise InputError("its chase does not come before its ordinary trigger")
        chases = []
        for lag in (ZERO, most_lag):
            elapsed = after + lag / 2
            place = before.place + side * (after - lag / 2)
            fire = _Fire(target.place - side * (WINDOW - elapsed), target.time + elapsed, cue.weight)
            if not 0 < -side * fire.place <= 1 or side * (place - fire.place) <= 0:
                raise InputError("its chase is not behind the crew, on the other half of the segment")
            if any(_in_time(old, place, fire.time) for old in before.fires[:-1]):
                raise InputError("an older fire is still within reach at its chase")
            chases.append((fire, place))
        # An optimum that is in time for the earliest chase drives on through every later one as it comes,
        # and reaches the target at its deadline.
        earliest = chases[0][0]
        earlier = max(
            weight
            for (place, time), weight in before.earlier_routes.items()
            if time + abs(place - earliest.place) <= earliest.time
        )
        for fire, place in chases:
            fires = (*before.fires, fire)
            yield _best_crew(fires, place, fire.time) / self._whole(
                fires, earlier + fire.weight + target.weight
            )

    def _whole(self, fires: Sequence[_Fire], optimum: Fraction) -> Fraction:
        if self._measure is Measure.RATIO:
            return optimum
        return sum((fire.weight for fire in fires), ZERO)


def _side(fire: _Fire) -> int:
    return 1 if fire.place > 0 else -1


def _trigger(cue: Cue, target: _Fire) -> Fraction:
    return target.place - _side(target) * cue.short


def _in_time(fire: _Fire, place: Fraction, time: Fraction) -> bool:
    return time + abs(fire.place - place) <= fire.time + WINDOW


def _best_crew(
    fires: Sequence[_Fire], place: Fraction, time: Fraction, low: Fraction = -ONE, high: Fraction = ONE
) -> Fraction:
    """The most that a crew can serve, in any order, if the first fire that it serves is in [low, high]."""
    reachable = [fire for fire in fires if _in_time(fire, place, time)]
    best = ZERO
    for index, fire in enumerate(reachable):
        if low <= fire.place <= high:
            others = reachable[:index] + reachable[index + 1 :]
            best = max(best, fire.weight + _best_crew(others, fire.place, time + abs(fire.place - place)))
    return best


def _extended(routes: _Routes, fire: _Fire) -> _Routes:
    """The routes, and each of them that can go on to serve a new fire."""
    extended = dict(routes)
    for (place, time), weight in routes.items():
        if _in_time(fire, place, time):
            end = (fire.place, max(time + abs(fire.place - place), fire.time))
            extended[end] = max(extended.get(end, ZERO), weight + fire.weight)
    return extended


def _last_delay(certificate: Certificate) -> Fraction:
    """A delay so near the end of the range that no comparison made here changes between the two.

    At the end, every length compared is a multiple of 1/(2q), where q is the lengths' common denominator.
    It is a sum of under 100 n lengths, each of which moves by under 2 across the whole range. An adversary
    for this delay is one for every shorter delay too.
    """
    lengths = [certificate.end]
    for cue in certificate.limit.values():
        lengths += [cue.short, cue.inset, *(cue.chase or ())]
    denominator = math.lcm(*(length.denominator for length in lengths))
    return certificate.end - (certificate.end - certificate.start) / (1000 * certificate.n * denominator)
