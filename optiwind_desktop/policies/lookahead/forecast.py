"""What `lookahead` learns from the fires so far, and the futures that it imagines from them.

Times are in crossings from the moment the crew is free, and weights in typical fires, so that nothing here
depends on the units.
"""

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from optiwind_desktop.game import Option, ReleasedFire, Rules, Situation
from optiwind_desktop.territory import Place, Territory

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

LANDMARKS = 32
"""The base, the centre and places drawn evenly, which together stand for a fire anywhere."""
MEMORY = 48
"""How many of the latest fires are learnt from."""
PLACE_MEMORY = 4
"""A fire this many releases old says 1/e as much about where the next will be."""
PACE_MEMORY = 8
STORM_WIDTH = 0.1
ANYWHERE, LONE = 5.0, 0.3
"""The odds of a fire anywhere, and beside a lone fresh fire, against 1 beside two fresh neighbours."""
OUTLIER = 5.0
"""The typical weight is the mean, but at most this many medians: a giant is served however busy the crew."""

SCATTER = 0.06
"""How far an imagined fire is from the place that it is modelled on."""
MOST_IMAGINED = 16
TRUST, FADE = 0.55, 0.45
"""An imagined fire counts for `TRUST` of its weight, and loses `FADE` of that for each crossing ahead."""


@dataclass(frozen=True)
class Futures:
    """The known fires, then any imagined ones. The first axis of each array runs over the futures."""

    travel: Floats
    release: Floats
    deadline: Floats
    on_scene: Floats
    weight: Floats
    remoteness: Floats
    """How much worse its place is than the best, to be in when the next fire comes."""


class Post(NamedTuple):
    """A place to wait, and the mean time to the next fire from there and from the base."""

    place: Place
    beside: ReleasedFire | None
    away: float
    from_base: float


class Atlas:
    """Travel times between the landmarks and the fires in mind, each measured once. A row is a place."""

    def __init__(self, rules: Rules) -> None:
        self._territory = rules.territory
        landmarks, travel = _landmarks(rules.territory, rules.base)
        self.places, self.travel = list(landmarks), travel.copy()
        self._rows: dict[str, int] = {}

    def rows(self, fires: Sequence[ReleasedFire]) -> Indices:
        """The rows of these fires. Any other fire may lose its own."""
        wanted = {fire.id for fire in fires}
        stale = [key for key in self._rows if key not in wanted]
        for fire in fires:
            if fire.id in self._rows:
                continue
            if stale:
                row = self._rows.pop(stale.pop())
            else:
                row = len(self.places)
                self.places.append(None)
                self.travel = np.pad(self.travel, (0, 1))
            self._rows[fire.id], self.places[row] = row, fire.at
            self.travel[row] = self.travel[:, row] = _crossings(self._territory, fire.at, self.places)
        return np.array([self._rows[fire.id] for fire in fires], np.intp)


class Forecast:
    """Where, how often and how heavy the next fires are likely to be. At least one must have come."""

    def __init__(self, atlas: Atlas, situation: Situation, options: Sequence[Option]) -> None:
        self._atlas, self._situation = atlas, situation
        self._known = [option.fire for option in options]
        self._past = situation.released[-MEMORY:]
        rows = atlas.rows([*self._known, *self._past])
        self._known_rows, past_rows = rows[: len(options)], rows[len(options) :]

        # A fresh fire with fresh neighbours marks a storm; a lone one says little.
        fresh = np.exp(-np.arange(len(past_rows))[::-1] / PLACE_MEMORY)
        close = np.exp(-0.5 * (atlas.travel[np.ix_(past_rows, past_rows)] / STORM_WIDTH) ** 2)
        pull = fresh * (LONE + (close * fresh).sum(axis=1) - fresh)
        odds = np.concatenate([np.full(LANDMARKS, ANYWHERE / LANDMARKS), pull])
        self._sites, self._odds = np.concatenate([np.arange(LANDMARKS), past_rows]), odds / odds.sum()
        trips = atlas.travel[:, self._sites]
        # A long trip costs more than in proportion, as it also rules out every other fire.
        costs = (trips * (0.4 + 0.6 * trips) * self._odds).sum(axis=1)
        self._remoteness = np.maximum(costs - costs[self._sites].min(), 0)

        weights = [float(fire.weight) for fire in self._past]
        self.typical = min(float(np.mean(weights)), OUTLIER * float(np.median(weights)))
        latest = self._past[-PACE_MEMORY:]
        # The present quiet spell counts, and the first few fires are taken for an ordinary day's.
        elapsed = float((situation.time - latest[0].release) / situation.rules.crossing)
        self._gap = (elapsed + 0.2) / len(latest)
        to_come = situation.rules.max_fires - len(situation.released)
        self._to_come = to_come if to_come >= 0 else math.inf  # the count that it was told has proved wrong

    @property
    def pace(self) -> float:
        """The fires expected during the next crossing."""
        return min(1 / self._gap, self._to_come)

    def post(self) -> Post:
        best = int(self._remoteness[self._sites].argmin())
        trips = (self._atlas.travel[:, self._sites] * self._odds).sum(axis=1)
        away, from_base = trips[self._sites[best]], trips[0]
        beside = self._past[best - LANDMARKS] if best >= LANDMARKS else None
        return Post(self._atlas.places[self._sites[best]], beside, float(away), float(from_base))

    def present(self) -> Futures:
        """The one future in which no fire comes."""
        situation, rows = self._situation, self._known_rows
        weight, _, on_scene = self._table(self._known)
        left = [float((fire.deadline - situation.free_at) / situation.rules.crossing) for fire in self._known]
        return Futures(
            travel=self._atlas.travel[np.ix_(rows, rows)][None],
            release=np.full((1, len(rows)), -1.0),
            deadline=np.array([left]) + 1e-12,  # an exact tie must survive the change to floats
            on_scene=on_scene[None],
            weight=weight[None],
            remoteness=self._remoteness[rows][None],
        )

    def futures(self, count: int) -> Futures:
        situation, crossing = self._situation, self._situation.rules.crossing
        rng = np.random.RandomState(len(situation.released))  # its stream is frozen across numpy's versions
        more = int(min(self._to_come, MOST_IMAGINED, 1 / self._gap + 2))

        def draws() -> Floats:
            """Each imagined fire covers its whole range over the futures, which steadies the averages."""
            strata = rng.random_sample((count, more)).argsort(axis=0, kind="stable")
            return (strata + rng.random_sample((count, more))) / count

        def joined(known: NDArray[Any], imagined: NDArray[Any]) -> NDArray[Any]:
            return np.hstack([np.tile(known, (count, 1)), imagined])

        delay = float(situation.rules.delay / crossing)
        gaps = delay - max(self._gap - delay, 0) * np.log1p(-draws())
        gaps[:, 0] -= min(delay, float((situation.time - self._past[-1].release) / crossing))
        release = gaps.cumsum(axis=1) - float((situation.free_at - situation.time) / crossing)
        rows = joined(self._known_rows, self._sites[np.searchsorted(self._odds.cumsum()[:-1], draws())])
        past = self._table(self._past)
        like = past[0].argsort(kind="stable")[(draws() * len(self._past)).astype(np.intp)]
        weight, window, on_scene = past[:, like]
        scatter = joined(np.zeros(len(self._known)), np.full((count, more), SCATTER**2))
        squares = self._atlas.travel[rows[:, :, None], rows[:, None, :]] ** 2
        present = self.present()
        return Futures(
            travel=np.minimum(np.sqrt(squares + scatter[:, :, None] + scatter[:, None, :]), 1),
            release=joined(present.release, release),
            deadline=joined(present.deadline, release + window),
            on_scene=joined(present.on_scene, on_scene),
            weight=joined(present.weight, TRUST * weight * np.clip(1 - FADE * release, 0, 1)),
            remoteness=self._remoteness[rows],
        )

    def _table(self, fires: Sequence[ReleasedFire]) -> Floats:
        """Three rows: the weights, the windows and the times on scene."""
        crossing = float(self._situation.rules.crossing)
        rows = [(fire.weight, fire.deadline - fire.release, fire.on_scene) for fire in fires]
        table: Floats = np.array(rows, float) / [self.typical, crossing, crossing]
        return table.T


@lru_cache(maxsize=2)
def _landmarks(territory: Territory, base: Place) -> tuple[list[Place], Floats]:
    rng = random.Random(0)
    places = [base, territory.centre, *(territory.random_place(rng) for _ in range(LANDMARKS - 2))]
    return places, np.array([_crossings(territory, place, places) for place in places])


def _crossings(territory: Territory, start: Place, places: Sequence[Place]) -> Floats:
    lengths: Floats = np.array(territory.distances(start, places), float)
    return lengths / float(territory.diameter)
