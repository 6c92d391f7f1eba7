"""The best route after each first fire, in each future, when the crew's time has a price.

It is a beam search for every pair of a future and a first fire, all advanced together as arrays.
"""

from typing import NamedTuple

import numpy as np

from optiwind_desktop.policies.lookahead.atlas import Floats, Indices
from optiwind_desktop.policies.lookahead.futures import Futures

BRANCHES = 8
"""How many next fires are tried. With four, one search in five misses the best route at any width."""
NOTICE = 0.9
"""The share of the way to an imagined fire that can only be covered after its release."""
TIGHT = 0.2
"""With this little time to spare, a fire late in the route is easily lost to a newcomer."""

_MARKS = np.random.RandomState(0).randint(1, 2**52, size=(2, 256), dtype=np.int64)


class Prices(NamedTuple):
    """What the fires to come are expected to cost a route, in typical fires."""

    time: float
    """For each crossing that it keeps the crew busy."""
    remoteness: float
    """The same again, times how far the crew is from where they are likely."""
    lateness: float
    """For the risk that a fire planned for later is given up before then."""


class Routes(NamedTuple):
    worth: Floats
    """A row for each future, and a column for each first fire."""
    stops: list[list[int]]
    """The routes of the first future."""


def allure(weight: Floats, away: Floats, spare: Floats) -> Floats:
    """A quick guess at which fires are worth trying next: the heavy, the near and the urgent."""
    return np.sqrt(weight) / ((away + 0.02) * (np.abs(spare) + 0.8))


def best_routes(futures: Futures, first: Indices, arrival: Floats, prices: Prices, width: int) -> Routes:
    """`arrival` is the time of reaching each fire of `first`; `width` routes are kept for each."""
    search = _Search(futures, first, arrival, prices)
    while search.extend(width):
        pass
    stops = [[int(stop) for stop in route if stop >= 0] for route in search.best_stops[: len(first)]]
    return Routes(search.best.reshape(-1, len(first)), stops)


class _Search:
    """Each array has a row for each unfinished route. A *group* is a future and a first fire.

    A fire of a future is one index, `future * size + fire`, into the flattened tables.
    """

    def __init__(self, futures: Futures, first: Indices, arrival: Floats, prices: Prices) -> None:
        count, self.size = futures.weight.shape
        self.futures, self.prices = futures, prices
        self.travel = futures.travel.reshape(-1, self.size)
        self.earliest = (futures.release[:, None] + NOTICE * futures.travel).reshape(-1, self.size)
        self.last_start = (futures.deadline[:, None] - futures.travel).reshape(-1, self.size)

        self.groups = np.arange(count * len(first))
        fire, reached = np.tile(first, count), np.tile(arrival, count)
        self.at = self.groups // len(first) * self.size + fire
        self.time = reached + futures.on_scene.take(self.at)
        self.worth = self._gain(self.at, reached) - self._toll(self.at, self.at, 0 * reached, self.time)
        self.left = futures.weight[self.at // self.size]
        self.left[self.groups, fire] = 0
        self.visited = _MARKS[0, fire]
        self.stops = fire[:, None]

        self.best = self.worth.copy()
        self.best_stops = np.full((len(fire), self.size), -1)
        self.best_stops[:, 0] = fire

    def extend(self, width: int) -> bool:
        """Add one fire to every route, and keep each group's most promising. False once none can grow."""
        time, rows = self.time[:, None], np.arange(len(self.at))[:, None]
        spare = self.last_start[self.at] - time
        self.left *= spare >= 0
        reach = np.maximum(self.travel[self.at] + time, self.earliest[self.at])
        fires = np.argsort(-allure(self.left, reach - time, spare), axis=1, kind="stable")[:, :BRANCHES]
        possible = self.left[rows, fires] > 0
        if not possible.any():
            return False

        at, reached = (self.at - self.at % self.size)[:, None] + fires, reach[rows, fires]
        free = reached + self.futures.on_scene.take(at)
        gain, toll = self._gain(at, reached), self._toll(self.at[:, None], at, time, free)
        worth = np.where(possible, self.worth[:, None] + gain - toll, -np.inf)
        hope = _hope(self.last_start[at] - free[:, :, None])
        hope[rows, np.arange(fires.shape[1]), fires] = 0
        in_reach = np.einsum("rbf,rf->rb", hope, self.left) / (1 + self.prices.lateness * reached)
        visited = self.visited[:, None] + _MARKS[0, fires]
        kept = self._choose(worth + in_reach, visited + _MARKS[1, fires], width)

        parent, fire, real = kept // fires.shape[1], fires.take(kept), possible.take(kept)
        self.at, self.time, self.worth = at.take(kept), free.take(kept), worth.take(kept)
        self.visited, self.stops = visited.take(kept), np.column_stack([self.stops[parent], fire])
        self.left = self.left[parent] * real[:, None]
        self.left[np.arange(len(kept)), fire] = 0
        self._record()
        return True

    def _choose(self, outlook: Floats, state: Indices, width: int) -> Indices:
        """Of routes through the same fires to the same place, only the most promising is worth its room."""
        outlook, state = outlook.reshape(len(self.groups), -1), state.reshape(len(self.groups), -1)
        growing = np.flatnonzero(outlook.max(axis=1) > -np.inf)
        self.groups = self.groups[growing]
        order = np.argsort(-outlook[growing], axis=1, kind="stable")[:, : 2 * width]
        order += growing[:, None] * outlook.shape[1]
        if order.shape[1] > width:
            states = state.take(order)
            repeated = np.tril(states[:, :, None] == states[:, None, :], -1).any(axis=2)
            order = np.take_along_axis(order, repeated.argsort(axis=1, kind="stable")[:, :width], axis=1)
        return order.ravel()

    def _record(self) -> None:
        """A route may stop anywhere: a light fire far away is not worth the trip."""
        worth = self.worth.reshape(len(self.groups), -1)
        top = np.arange(len(worth)) * worth.shape[1] + worth.argmax(axis=1)
        better = self.worth[top] > self.best[self.groups]
        groups, top = self.groups[better], top[better]
        self.best[groups] = self.worth[top]
        self.best_stops[groups, : self.stops.shape[1]] = self.stops[top]

    def _gain(self, at: Indices, reached: Floats) -> Floats:
        """A fire's weight, less the risk of giving it up, which a heavy fire runs less."""
        weight, spare = self.futures.weight.take(at), np.maximum(self.futures.deadline.take(at) - reached, 0)
        risk = (1 - 1 / (1 + self.prices.lateness * reached)) * (0.4 + 1.2 * TIGHT / (TIGHT + spare))
        return weight - np.minimum(risk * weight**0.7, weight)

    def _toll(self, start: Indices, end: Indices, leave: Floats, free: Floats) -> Floats:
        """Later time is cheaper, since the plan will have changed by then."""
        remoteness = (self.futures.remoteness.take(start) + self.futures.remoteness.take(end)) / 2
        return (self.prices.time + self.prices.remoteness * remoteness) * (free - leave) / (1 + leave + free)


def _hope(spare: Floats) -> Floats:
    """The odds that a fire with this time to spare can still be fitted in."""
    spare = np.maximum(spare, 0)
    return spare / (spare + 0.04)
