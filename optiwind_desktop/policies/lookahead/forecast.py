"""What `lookahead` learns from the fires so far.

Times are in crossings from the moment the crew is free, and weights in typical fires, so that nothing here
depends on the units.
"""

import math
import random
import statistics
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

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


class Known(NamedTuple):
    """The fires in mind, a column each."""

    away: Floats
    travel: Floats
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
        self._atlas, self._situation, self._options = atlas, situation, options
        self.past = situation.released[-MEMORY:]
        rows = atlas.rows([*(option.fire for option in options), *self.past])
        self._rows, past_rows = rows[: len(options)], rows[len(options) :]

        # A fresh fire with fresh neighbours marks a storm; a lone one says little.
        fresh = np.exp(-np.arange(len(past_rows))[::-1] / PLACE_MEMORY)
        close = _closeness(atlas.travel[np.ix_(past_rows, past_rows)])
        pull = fresh * (LONE + (close * fresh).sum(axis=1) - fresh)
        odds = np.concatenate([np.full(LANDMARKS, ANYWHERE / LANDMARKS), pull])
        self._sites, self._odds = np.concatenate([np.arange(LANDMARKS), past_rows]), odds / odds.sum()
        self._trips = atlas.travel[:, self._sites]
        # A long trip costs more than in proportion, as it also rules out every other fire.
        self._costs = (self._trips * (0.4 + 0.6 * self._trips) * self._odds).sum(axis=1)
        self._post = int(self._costs[self._sites].argmin())
        self.scatter = float(self._costs[self._sites[self._post]])
        """What the next trip costs even from the best place."""

        weights = [float(fire.weight) for fire in self.past]
        self.median = statistics.median(weights)
        self.typical = min(statistics.fmean(weights), OUTLIER * self.median)
        to_come = situation.rules.max_fires - len(situation.released)
        self.to_come = to_come if to_come >= 0 else math.inf  # the count that it was told has proved wrong
        self.pace = min(self.rate(PACE_MEMORY), self.to_come)
        """The fires expected during the next crossing."""

    def rate(self, count: int) -> float:
        """Fires to a crossing, going by the latest `count` and the quiet spell since."""
        latest = self.past[-count:]
        span = float((self._situation.time - latest[0].release) / self._situation.rules.crossing)
        return len(latest) / (span + 0.2)  # so that the first few fires are taken for an ordinary day's

    def post(self) -> Post:
        row, trips = self._sites[self._post], (self._trips * self._odds).sum(axis=1)
        beside = self.past[self._post - LANDMARKS] if self._post >= LANDMARKS else None
        return Post(self._atlas.places[row], beside, float(trips[row]), float(trips[0]))

    def from_post(self) -> Floats:
        """How far each fire in mind is from the best place to wait."""
        trips: Floats = self._trips[self._rows, self._post]
        return trips

    def heat(self) -> Floats:
        """For each fire in mind, the odds that the next will be beside it."""
        odds: Floats = (_closeness(self._trips[self._rows]) * self._odds).sum(axis=1)
        return odds

    def known(self) -> Known:
        now, crossing = self._situation.free_at, self._situation.rules.crossing
        times = [(o.arrival - now, o.fire.deadline - now, o.fire.on_scene) for o in self._options]
        away, deadline, on_scene = np.array(times, float).T / float(crossing)
        return Known(
            away=away,
            travel=self._atlas.travel[np.ix_(self._rows, self._rows)],
            deadline=deadline + 1e-12,  # an exact tie must survive the change to floats
            on_scene=on_scene,
            weight=np.array([option.fire.weight for option in self._options], float) / self.typical,
            remoteness=np.maximum(self._costs[self._rows] - self.scatter, 0),
        )


def _closeness(travel: Floats) -> Floats:
    closeness: Floats = np.exp(-0.5 * (travel / STORM_WIDTH) ** 2)
    return closeness


@lru_cache(maxsize=2)
def _landmarks(territory: Territory, base: Place) -> tuple[list[Place], Floats]:
    rng = random.Random(0)
    places = [base, territory.centre, *(territory.random_place(rng) for _ in range(LANDMARKS - 2))]
    return places, np.array([_crossings(territory, place, places) for place in places])


def _crossings(territory: Territory, start: Place, places: Sequence[Place]) -> Floats:
    lengths: Floats = np.array(territory.distances(start, places), float)
    return lengths / float(territory.diameter)
