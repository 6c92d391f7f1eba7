"""Travel times, in crossings, among the fires in mind and the landmarks that stand for everywhere else."""

import random
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from optiwind_desktop.game import ReleasedFire, Rules
from optiwind_desktop.territory import Place, Territory

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

LANDMARKS = 128


class TravelTable:
    """A cache of trips, so that each is measured once. A row is a place: the base, the centre, then fires."""

    def __init__(self, rules: Rules) -> None:
        self._territory = rules.territory
        self.landmarks = _landmarks(rules.territory)
        self.places = [rules.base, rules.territory.centre]
        self.fixed_rows = np.arange(len(self.places))
        self.travel = np.array([self.trips(place, self.places) for place in self.places])
        self.to_landmarks = np.array([self.trips(place, self.landmarks) for place in self.places])
        self._rows: dict[str, int] = {}

    def trips(self, start: Place, goals: Sequence[Place]) -> Floats:
        """The trips from any place, measured afresh."""
        lengths: Floats = np.array(self._territory.distances(start, goals), float)
        return lengths / float(self._territory.diameter)

    def rows(self, fires: Sequence[ReleasedFire]) -> Indices:
        """The rows of these fires. Any other fire may lose its own."""
        wanted = {fire.id for fire in fires}
        stale = [fire_id for fire_id in self._rows if fire_id not in wanted]
        for fire in fires:
            if fire.id in self._rows:
                continue
            row = self._rows.pop(stale.pop()) if stale else self._new_row()
            self._rows[fire.id] = row
            self.places[row] = fire.at
            trips = self.trips(fire.at, [*self.places, *self.landmarks])
            self.travel[row] = self.travel[:, row] = trips[: len(self.places)]
            self.to_landmarks[row] = trips[len(self.places) :]
        return np.array([self._rows[fire.id] for fire in fires], np.intp)

    def _new_row(self) -> int:
        self.places.append(None)
        self.travel = np.pad(self.travel, (0, 1))
        self.to_landmarks = np.pad(self.to_landmarks, [(0, 1), (0, 0)])
        return len(self.places) - 1


@lru_cache(maxsize=2)
def _landmarks(territory: Territory) -> list[Place]:
    rng = random.Random(0)
    return [territory.random_place(rng) for _ in range(LANDMARKS)]
