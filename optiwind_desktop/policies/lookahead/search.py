"""The best route after each first fire, when the crew's time has a price.

It is a beam search for every first fire, all advanced together as arrays.
"""

from typing import NamedTuple

import numpy as np

from optiwind_desktop.policies.lookahead.forecast import Floats, Indices, Known

BRANCHES = 4
TIGHT = 0.2
"""With this little time to spare, a fire late in the route is easily lost to a newcomer."""
EVEN_ODDS = 0.04
"""With this much time to spare, a fire is as likely as not to be fitted in."""
BANKED = 0.65
"""In ranking unfinished routes, what a fire served at the last moment counts for, against one in reach."""

_MARKS = np.random.RandomState(0).randint(1, 2**52, size=(2, 256), dtype=np.int64)


class Prices(NamedTuple):
    """What the fires to come are expected to cost a route, in typical fires."""

    time: float
    """For each crossing that it keeps the crew busy."""
    remoteness: float
    """The same again, times how far the crew is from where they are likely."""
    lateness: float
    """For the risk that a fire planned for later is given up before then."""


class Route(NamedTuple):
    stops: Indices
    worth: float
    """The weight that it serves, less its price."""


def allure(weight: Floats, away: Floats, spare: Floats) -> Floats:
    """A quick guess at which fires are worth trying next: the heavy, the near and the urgent."""
    return np.sqrt(weight) / ((away + 0.02) * (np.abs(spare) + 0.8))


def saturated(amount: Floats, half: float) -> Floats:
    """From 0, for nothing or less, towards 1. It is half way there at `half`."""
    amount = np.maximum(amount, 0)
    return amount / (amount + half)


def best_routes(known: Known, first: Indices, prices: Prices, width: int) -> list[Route]:
    """A route for each fire of `first`, found by keeping `width` unfinished ones for each."""
    search = _Search(known, first, prices)
    while search.extend(width):
        pass
    found = zip(search.best_stops, search.best, strict=True)
    return [Route(stops[stops >= 0], float(worth)) for stops, worth in found]


class _Search:
    """Each array has a row for each unfinished route. A *group* is the routes with the same first fire."""

    def __init__(self, known: Known, first: Indices, prices: Prices) -> None:
        self.known, self.prices = known, prices
        self.last_start = known.deadline - known.travel

        self.groups, self.at, reached = np.arange(len(first)), first, known.away[first]
        self.time = reached + known.on_scene[first]
        self.worth = self._gain(first, reached) - self._toll(first, first, 0 * reached, self.time)
        self.banked = np.zeros(len(first))
        self.left = np.tile(known.weight, (len(first), 1))
        self.left[self.groups, first] = 0
        self.visited = _MARKS[0, first]
        self.stops = first[:, None]

        self.best = self.worth.copy()
        self.best_stops = np.full(self.left.shape, -1)
        self.best_stops[:, 0] = first

    def extend(self, width: int) -> bool:
        """Add one fire to every route, and keep each group's most promising. False once none can grow."""
        time, rows = self.time[:, None], np.arange(len(self.at))[:, None]
        away, spare = self.known.travel[self.at], self.last_start[self.at] - time
        self.left *= spare >= 0
        fires = np.argsort(-allure(self.left, away, spare), axis=1, kind="stable")[:, :BRANCHES]
        possible = self.left[rows, fires] > 0
        if not possible.any():
            return False

        reached = time + away[rows, fires]
        free = reached + self.known.on_scene[fires]
        gain, toll = self._gain(fires, reached), self._toll(self.at[:, None], fires, time, free)
        ease = saturated(spare[rows, fires], EVEN_ODDS)
        banked = self.banked[:, None] + gain * (BANKED + (1 - BANKED) * ease) - toll
        hope = saturated(self.last_start[fires] - free[:, :, None], EVEN_ODDS)
        hope[rows, np.arange(fires.shape[1]), fires] = 0
        in_reach = np.einsum("rbf,rf->rb", hope, self.left) / (1 + self.prices.lateness * reached)
        visited = self.visited[:, None] + _MARKS[0, fires]
        kept = self._choose(np.where(possible, banked + in_reach, -np.inf), visited + _MARKS[1, fires], width)

        parent, fire, real = kept // fires.shape[1], fires.take(kept), possible.take(kept)
        self.at, self.time, self.banked = fire, free.take(kept), banked.take(kept)
        self.visited, self.stops = visited.take(kept), np.column_stack([self.stops[parent], fire])
        self.worth = np.where(real, self.worth[parent] + (gain - toll).take(kept), -np.inf)
        self.left = self.left[parent] * real[:, None]
        self.left[np.arange(len(kept)), fire] = 0
        self._record()
        return True

    def _choose(self, promise: Floats, state: Indices, width: int) -> Indices:
        """Of routes through the same fires to the same place, only the most promising is worth its room."""
        promise, state = promise.reshape(len(self.groups), -1), state.reshape(len(self.groups), -1)
        growing = np.flatnonzero(promise.max(axis=1) > -np.inf)
        self.groups = self.groups[growing]
        order = np.argsort(-promise[growing], axis=1, kind="stable")[:, : 2 * width]
        order += growing[:, None] * promise.shape[1]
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
        weight, spare = self.known.weight.take(at), np.maximum(self.known.deadline.take(at) - reached, 0)
        risk = (1 - 1 / (1 + self.prices.lateness * reached)) * (0.4 + 1.2 * TIGHT / (TIGHT + spare))
        return weight - np.minimum(risk * weight**0.7, weight)

    def _toll(self, start: Indices, end: Indices, leave: Floats, free: Floats) -> Floats:
        """Later time is cheaper, since the plan will have changed by then."""
        remoteness = (self.known.remoteness.take(start) + self.known.remoteness.take(end)) / 2
        return (self.prices.time + self.prices.remoteness * remoteness) * (free - leave) / (1 + leave + free)
