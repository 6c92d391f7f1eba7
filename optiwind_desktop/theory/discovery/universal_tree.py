"""Every tree of the family at once: under each target, every ladder that fits, each with fires of its own.

Each fire is served at just one leaf, where the crew turns to it and then keeps going. A *row* is one way to
end that leaf: a ladder, and the fires that the crew is then measured against.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from optiwind_desktop.theory.discovery.conditions import (
    FIRST_TARGET,
    Rung,
    Target,
    chase_ceiling,
    chase_floors,
    rung_slacks,
    turn_to,
)
from optiwind_desktop.theory.measures import Measure

TOLERANCE = 1e-11


class Ladder(NamedTuple):
    """The fires released behind a crew that keeps to one target, by number, and their insets."""

    fires: tuple[int, ...] = ()
    insets: tuple[float, ...] = ()
    chase: bool = False


class LeafRow(NamedTuple):
    """A ladder for a fire, and the fires that count at its leaf, in order of release."""

    ladder: Ladder
    counted: tuple[int, ...]


class _Route(NamedTuple):
    """A route of the optimum: the fires served, as bits in order of release, and where and when it ends."""

    served: int
    place: float
    time: float


class _Branch(NamedTuple):
    """The fires released on the way to a node, and the optimum's routes before and after the last."""

    fires: tuple[int, ...]
    routes: Sequence[_Route]
    earlier_routes: Sequence[_Route]


class UniversalTree:
    """`rows[i]` lists the rows of fire i, shorter ladders first. Fire 0 is the first."""

    def __init__(self, n: int, delay: float, measure: Measure) -> None:
        self.rows: list[list[LeafRow]] = []
        self._n = n
        self._delay = delay
        self._for_ratio = measure is Measure.RATIO
        at_base = _Branch((), [_Route(0, 0.0, 0.0)], [])
        self._grow(FIRST_TARGET, -1, self._with_fire(at_base, FIRST_TARGET, -1))

    def _with_fire(self, branch: _Branch, fire: Target, side: int) -> _Branch:
        self.rows.append([])
        fires = (*branch.fires, len(self.rows) - 1)
        if not self._for_ratio:
            return _Branch(fires, (), ())
        routes = _extended(branch.routes, 1 << len(branch.fires), side * (1 - fire.inset), fire.time)
        return _Branch(fires, routes, branch.routes)

    def _grow(self, target: Target, side: int, branch: _Branch) -> None:
        """Give rows to the branch's last fire, which is the target, and to all the fires under it."""
        rows = self.rows[branch.fires[-1]]
        fires_left = self._n - len(branch.fires)
        for count in range(fires_left + 1):
            for rungs in self._ladders(target, side, branch, count):
                leaf = branch
                for rung in rungs:
                    following = turn_to(target, rung)
                    leaf = self._with_fire(leaf, following, -side)
                    self._grow(following, -side, leaf)
                ladder = Ladder(leaf.fires[len(branch.fires) :], tuple(rung.inset for rung in rungs))
                rows.extend(LeafRow(ladder, counted) for counted in self._counted(leaf))
        if self._for_ratio and fires_left and target.previous is not None:
            self._add_chase(target, side, branch)

    def _ladders(self, target: Target, side: int, branch: _Branch, count: int) -> Iterator[list[Rung]]:
        """The latest ladder of so many rungs, if it fits, and its variants with an inset."""
        rungs: list[Rung] = []
        short = target.inset
        for _ in range(count):
            rungs.insert(0, Rung(short, 0.0))
            short = max(short + self._delay, 2 * short + target.inset)
        if not self._fits(target, rungs):
            return
        yield rungs
        if self._for_ratio and count >= 2:
            for inset in self._useful_insets(target, side, branch, rungs):
                variant = [*rungs[:-2], Rung(rungs[-2].short, inset), rungs[-1]]
                if self._fits(target, variant):
                    yield variant

    def _fits(self, target: Target, rungs: Sequence[Rung]) -> bool:
        before = None
        for rung in rungs:
            if min(rung_slacks(self._delay, target, rung, before)) < -TOLERANCE:
                return False
            before = rung
        return True

    def _useful_insets(
        self, target: Target, side: int, branch: _Branch, rungs: Sequence[Rung]
    ) -> list[float]:
        """For the last rung but one: the least inset that lets each route make its deadline."""
        routes = branch.routes
        for position, rung in enumerate(rungs[:-2], start=len(branch.fires)):
            routes = _extended(routes, 1 << position, -side, turn_to(target, rung).time)
        deadline = turn_to(target, rungs[-2]).time + 2
        lateness = {round(route.time + abs(route.place + side) - deadline, 12) for route in routes}
        # Up to this inset, the ladder need not start any earlier.
        free = self._delay - 2 * target.inset
        return sorted(late for late in lateness if TOLERANCE < late <= free + TOLERANCE)

    def _add_chase(self, target: Target, side: int, branch: _Branch) -> None:
        """A last fire that comes on the optimum's way to the target."""
        place = side * (1 - target.inset)
        served = []
        for route in branch.earlier_routes:
            if route.place * side > 0 or route.time + abs(route.place - place) > target.time + 2 + TOLERANCE:
                continue
            passed_inset = 1 - abs(route.place) if route.served else 0.0
            if max(chase_floors(self._delay, target, passed_inset)) < chase_ceiling(target) - TOLERANCE:
                served.append(route.served)
        if not served:
            return
        fire = len(self.rows)
        routes = [(*_chosen(branch.fires, bits), branch.fires[-1], fire) for bits in _maximal(served)]
        self.rows.append([LeafRow(Ladder(), counted) for counted in routes])
        chase = Ladder((fire,), (0.0,), chase=True)
        self.rows[branch.fires[-1]].extend(LeafRow(chase, counted) for counted in routes)

    def _counted(self, leaf: _Branch) -> list[tuple[int, ...]]:
        if not self._for_ratio:
            return [leaf.fires]
        return [_chosen(leaf.fires, bits) for bits in _maximal([route.served for route in leaf.routes])]


def _extended(routes: Sequence[_Route], bit: int, place: float, release: float) -> list[_Route]:
    """The routes, and those that go on to a new fire, less any that another ending there dominates."""
    arrivals = []
    for served, start, time in routes:
        arrival = time + abs(start - place)
        if arrival <= release + 2 + TOLERANCE:
            arrivals.append((max(arrival, release), -served))
    added: list[_Route] = []
    for time, negated in sorted(arrivals):
        served = -negated | bit
        if not any(served & other.served == served for other in added):
            added.append(_Route(served, place, time))
    return [*routes, *added]


def _maximal(sets: Sequence[int]) -> list[int]:
    """The sets of bits that lie within no other."""
    kept: list[int] = []
    for bits in sorted(set(sets), reverse=True):
        if not any(bits & other == bits for other in kept):
            kept.append(bits)
    return kept


def _chosen(fires: Sequence[int], bits: int) -> tuple[int, ...]:
    return tuple(fire for position, fire in enumerate(fires) if bits >> position & 1)
