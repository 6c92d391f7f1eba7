"""The search of `labels`, on thousands of labels at once: time is cut into slices, each settled as arrays.

Dominance between two groups of labels is then one matrix product. Keeping only the most promising labels of
each slice turns the proof into a beam search.
"""

from collections import defaultdict
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from optiwind_desktop.optimum.budget import Budget, OutOfBudget
from optiwind_desktop.optimum.one_crew.arrays import Array, Arrays, Sets
from optiwind_desktop.optimum.problem import START, Found, Problem

SLICES_A_CROSSING = 20
BEAM_CANDIDATES = 6
"""How many times its width a beam tests for dominance; the rest of a slice is dropped unseen."""

BEAM_POOL = 100
MOST_CELLS = 4_000_000
"""The most labels of one slice, times the fires open in it, that memory is trusted to hold."""


class _LabelArrays(NamedTuple):
    """Many labels. Each field has one entry a label. `parent` numbers the settled label that it extends."""

    fire: Array
    time: Array
    scaled_weight: Array
    parent: Array

    def only(self, chosen: Array | slice) -> Self:
        return type(self)(*(field[chosen] for field in self))


class _Waiting(NamedTuple):
    """Labels for a later slice. Their parents' used fires are the rows of `used`, from number `first`."""

    labels: _LabelArrays
    used: Sets
    first: int
    upper_bound: float


class _Pool(NamedTuple):
    """The labels settled at one fire, those likeliest to dominate others first."""

    time: Array
    scaled_weight: Array
    used: Sets


def prove_in_batches(problem: Problem, floor: int, budget: Budget, width: int, beam: bool) -> Found:
    """The best route if it weighs more than `floor`.

    A slice with more than `width` labels is thinned if this is a beam, and otherwise ends the search.
    """
    search = _BatchedSearch(problem, floor, budget, width, beam)
    with suppress(OutOfBudget):
        search.run()
    return search.found()


class _BatchedSearch:
    def __init__(self, problem: Problem, floor: int, budget: Budget, width: int, beam: bool) -> None:
        self._problem = problem
        self._floor = floor
        self._beam = beam
        self._width = min(width, MOST_CELLS // (3 * problem.most_open))
        self._arrays = Arrays(problem, budget)
        self._origin = problem.opens[START]
        self._slice = problem.crossing / SLICES_A_CROSSING
        self._waiting: defaultdict[int, list[_Waiting]] = defaultdict(list)
        self._pools: dict[int, _Pool] = {}
        self._sure_weight = np.zeros(problem.size)
        self._sure_time = np.zeros(problem.size)
        self._fires: list[Array] = []
        self._parents: list[Array] = []
        self._settled = 0
        self._latest = self._origin
        self._best = float(floor // self._arrays.unit)
        self._best_label = 0
        self._dropped_bound = 0.0
        self._bound_in_hand = float(self._arrays.weight_from[0])
        day = max(problem.closes) - self._origin
        self._gain_rate = self._best / day if day > 0 else 0.0
        """What the known route gains in a tick, by which labels of different times are compared."""

    def run(self) -> None:
        start = _LabelArrays(np.array([START]), np.array([float(self._origin)]), np.zeros(1), np.array([0]))
        self._extend(start, Sets(range(0), np.zeros((1, 0), dtype=bool)), self._bound_in_hand, now=-1)
        while self._waiting:
            now = min(self._waiting)
            batches = self._waiting.pop(now)
            self._bound_in_hand = max(batch.upper_bound for batch in batches)
            self._settle(batches, now)
        self._bound_in_hand = 0

    def found(self) -> Found:
        route = []
        if label := self._best_label:
            fires = np.concatenate(self._fires)
            parents = np.concatenate(self._parents)
            while label:
                route.append(int(fires[label]))
                label = parents[label]
        upper_bounds = (batch.upper_bound for batches in self._waiting.values() for batch in batches)
        upper_bound = max(self._dropped_bound, self._bound_in_hand, *upper_bounds)
        if upper_bound <= self._best and not self._problem.exact:
            # Rounding the weights up moved them by less than adding float weights does.
            return Found(route[::-1], max(self._floor, self._problem.scaled_weight(route)))
        return Found(route[::-1], max(self._floor, int(max(upper_bound, self._best)) * self._arrays.unit))

    def _settle(self, batches: list[_Waiting], now: int) -> None:
        arrays = self._arrays
        batches = [batch._replace(labels=self._not_surely_dominated(batch.labels)) for batch in batches]
        labels = _LabelArrays(*map(np.concatenate, zip(*(batch.labels for batch in batches), strict=True)))
        if not len(labels.fire):
            return
        self._latest = max(self._latest, labels.time.max())
        span = self._problem.span(labels.time.min(), self._latest)
        span = range(min(span.start, labels.fire.min()), max(span.stop, labels.fire.max() + 1))
        columns = slice(span.start, span.stop)
        scaled_weights = arrays.scaled_weights[columns]
        if len(labels.fire) * len(span) > 4 * MOST_CELLS:
            raise OutOfBudget
        used = np.concatenate([b.used.over(span, b.labels.parent - b.first) for b in batches])
        order = np.lexsort((labels.time, -labels.scaled_weight, labels.fire))
        if self._beam and len(order) > (most := BEAM_CANDIDATES * self._width):
            self._dropped_bound = max(self._dropped_bound, self._bound_in_hand)
            outlook = self._outlook(labels, used @ scaled_weights)
            order = order[outlook[order] >= np.partition(outlook, -most)[-most]]
        labels = labels.only(order)
        used = used[order]
        in_reach = arrays.travel(labels.fire, span) + labels.time[:, None] <= arrays.closes[columns]
        itself = np.arange(len(order)), labels.fire - span.start
        in_reach[itself] = False
        used &= in_reach
        free = (in_reach ^ used) * scaled_weights
        upper_bound = labels.scaled_weight + free.sum(axis=1) + arrays.weight_from[span.stop]
        arrays.spend(600 + used.size // 12)
        promising = np.flatnonzero(upper_bound > self._best)
        groups = np.split(promising, np.flatnonzero(np.diff(labels.fire[promising])) + 1)
        kept = np.concatenate([self._undominated(labels, Sets(span, used), free, rows) for rows in groups])
        if len(kept) > self._width:
            if not self._beam:
                raise OutOfBudget
            kept = kept[
                np.argsort(-self._outlook(labels.only(kept), used[kept] @ scaled_weights), kind="stable")
            ]
            self._dropped_bound = max(self._dropped_bound, upper_bound[kept[self._width :]].max())
            kept = kept[: self._width]
        for closed in [fire for fire in self._pools if fire < span.start]:
            del self._pools[closed]
        if len(kept):
            used[itself] = True
            self._extend(labels.only(kept), Sets(span, used[kept]), upper_bound[kept].max(), now)

    def _not_surely_dominated(self, labels: _LabelArrays) -> _LabelArrays:
        fire = labels.fire
        return labels.only(
            (labels.scaled_weight > self._sure_weight[fire]) | (labels.time < self._sure_time[fire])
        )

    def _outlook(self, labels: _LabelArrays, used_weight: Array) -> Array:
        """A guess at how well each label will do. A fire served early is no longer there for later."""
        outlook: Array = (
            labels.scaled_weight - used_weight / 4 - self._gain_rate * (labels.time - labels.time.min())
        )
        return outlook

    def _undominated(self, labels: _LabelArrays, used: Sets, free: Array, rows: Array) -> Array:
        """Those of `rows`, all at one fire and heaviest first, that none dominates. They join its pool."""
        if not len(rows):
            return rows
        fire = int(labels.fire[rows[0]])
        time = labels.time
        scaled_weight = labels.scaled_weight
        span = used.span

        def beats(their_time: Array, their_weight: Array, their_used: Array) -> Array:
            self._arrays.spend(60 + len(their_time) * len(rows) // 40)
            kept = their_weight[:, None] - their_used.astype(float) @ free[rows].T
            verdicts: Array = (kept >= scaled_weight[rows]) & (their_time[:, None] <= time[rows])
            return verdicts

        pool = self._pools.get(fire) or _Pool(time[:0], scaled_weight[:0], Sets(span, used.rows[:0]))
        pool_used = pool.used.over(span)
        first = 0
        while first < len(pool.time) and len(rows):
            some = slice(first, first + _batch_size(first, len(rows)))
            rows = rows[~beats(pool.time[some], pool.scaled_weight[some], pool_used[some]).any(axis=0)]
            first = some.stop
        first = 0
        while first < len(rows) - 1:
            leaders = rows[first : first + _batch_size(first, len(rows))]
            beaten = beats(time[leaders], scaled_weight[leaders], used.rows[leaders]) & (
                leaders[:, None] < rows
            )
            rows = rows[~beaten.any(axis=0)]
            first = int(np.searchsorted(rows, leaders[-1], side="right"))
        if len(rows):
            joined = np.concatenate((pool_used, used.rows[rows]))
            self._join(
                fire,
                np.append(pool.time, time[rows]),
                np.append(pool.scaled_weight, scaled_weight[rows]),
                Sets(span, joined),
            )
        return rows

    def _join(self, fire: int, time: Array, scaled_weight: Array, used: Sets) -> None:
        columns = slice(used.span.start, used.span.stop)
        # A fire that closes before the newest label is done can no longer be given back to anyone after it.
        latest = time.max()
        at_stake = used.rows @ (
            self._arrays.scaled_weights[columns] * (self._arrays.closes[columns] >= latest)
        )
        surest = (scaled_weight - at_stake).argmax()
        self._sure_weight[fire] = scaled_weight[surest] - at_stake[surest]
        self._sure_time[fire] = latest
        order = np.argsort(at_stake / 2 - scaled_weight, kind="stable")[: BEAM_POOL if self._beam else None]
        self._pools[fire] = _Pool(time[order], scaled_weight[order], Sets(used.span, used.rows[order]))
        self._arrays.spend(150 + used.rows.size // 50)

    def _extend(self, labels: _LabelArrays, used: Sets, upper_bound: float, now: int) -> None:
        """Record settled labels, and put each step worth taking from them in its slice."""
        first = self._settled
        self._settled = self._settled + len(labels.fire)
        self._fires.append(labels.fire.astype(np.int32))
        self._parents.append(labels.parent.astype(np.int32))
        if labels.scaled_weight.max() > self._best:
            self._best = float(labels.scaled_weight.max())
            self._best_label = first + int(labels.scaled_weight.argmax())
        rows, goals, done = self._steps(labels, used)
        steps = _LabelArrays(
            goals, done, labels.scaled_weight[rows] + self._arrays.scaled_weights[goals], rows + first
        )
        steps = self._not_surely_dominated(steps)
        # A step that ends in the slice just settled waits for the next: the order only affects the speed.
        ahead = np.maximum((steps.time - self._origin) / self._slice - now, 1).astype(np.int64)
        order = np.argsort(ahead.astype(np.min_scalar_type(ahead.max(initial=0))), kind="stable")
        steps = steps.only(order)
        ahead = ahead[order]
        for begin, end in pairwise([*np.flatnonzero(np.diff(ahead, prepend=0)).tolist(), len(ahead)]):
            batch = _Waiting(steps.only(slice(begin, end)), used, first, float(upper_bound))
            self._waiting[now + int(ahead[begin])].append(batch)

    def _steps(self, labels: _LabelArrays, used: Sets) -> tuple[Array, Array, Array]:
        """For each step worth taking: the row of its label, its fire, and when that would be done."""
        problem = self._problem
        arrays = self._arrays
        early = labels.time.min()
        late = labels.time.max()
        # The first fire to open after `late + crossing` is surely within reach, and bars those long after it.
        near = problem.span(early, late + problem.crossing)
        barring = min(near.stop, problem.size - 1)
        span = range(near.start, barring + 1)
        if not span:
            return labels.fire[:0], labels.fire[:0], labels.time[:0]
        start = self._starts(labels, used, span)
        soonest = (start + arrays.service_times[span.start : span.stop]).min(axis=1).max()
        far = slice(span.stop, problem.span(early, soonest + problem.crossing).stop)
        start = np.hstack((start, np.tile(arrays.opens[far], (len(start), 1))))
        span = range(span.start, span.start + start.shape[1])
        done = start + arrays.service_times[span.start : span.stop]
        every = np.arange(len(done))
        quickest = done.argmin(axis=1)
        worthwhile = arrays.travel(quickest + span.start, span) + done[every, quickest, None] > start
        worthwhile[every, quickest] = np.isfinite(done[every, quickest])
        rows, goals = np.nonzero(worthwhile)
        arrays.spend(800 + done.size // 8)
        return rows, goals + span.start, done[rows, goals]

    def _starts(self, labels: _LabelArrays, used: Sets, span: range) -> Array:
        """When each label could start on each fire; infinite if it cannot."""
        arrays = self._arrays
        columns = slice(span.start, span.stop)
        arrival = arrays.travel(labels.fire, span) + labels.time[:, None]
        barred = (arrival > arrays.closes[columns]) | used.over(span)
        return np.where(barred, np.inf, np.maximum(arrival, arrays.opens[columns]))


def _batch_size(done: int, against: int) -> int:
    """How many more dominators to try at once: few at first, since the first few remove most labels."""
    return max(1, min(max(24, 6 * done, 2000 // against), 500_000 // against))
