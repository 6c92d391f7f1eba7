"""Travel times, in crossings, among the fires in mind and the landmarks that stand for everywhere else."""

import random
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from optiwind_desktop.game import ReleasedFire, Rules
from optiwind_desktop.territory import Place, Territory

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

LANDMARKS = 128
ANCHORS = 12


class Landmarks(NamedTuple):
    places: Sequence[Place]
    travel: Floats
    """Between each two, a little short of the truth."""


class TravelTable:
    """Each trip is measured once. A row is a place: the base, the centre, and then fires."""

    def __init__(self, rules: Rules, landmarks: Sequence[Place] | None = None) -> None:
        territory = self._territory = rules.territory
        self.landmarks = _drawn(territory) if landmarks is None else _measured(territory, landmarks)
        self.places = [rules.base, territory.centre]
        self.fixed_rows = np.arange(len(self.places))
        self.travel = _crossings(territory, self.places, self.places)
        self.to_landmarks = _crossings(territory, self.places, self.landmarks.places)
        self._rows: dict[str, int] = {}

    def trips(self, start: Place, goals: Sequence[Place]) -> Floats:
        trips: Floats = _crossings(self._territory, [start], goals)[0]
        return trips

    def rows(self, fires: Sequence[ReleasedFire]) -> Indices:
        """The rows of these fires. Any other fire may lose its own."""
        wanted = {fire.id for fire in fires}
        stale = [key for key in self._rows if key not in wanted]
        for fire in fires:
            if fire.id not in self._rows:
                row = self._rows[fire.id] = self._rows.pop(stale.pop()) if stale else self._new_row()
                self.places[row] = fire.at
                trips = self.trips(fire.at, [*self.places, *self.landmarks.places])
                self.travel[row] = self.travel[:, row] = trips[: len(self.places)]
                self.to_landmarks[row] = trips[len(self.places) :]
        return np.array([self._rows[fire.id] for fire in fires], np.intp)

    def _new_row(self) -> int:
        self.places.append(None)
        self.travel = np.pad(self.travel, (0, 1))
        self.to_landmarks = np.pad(self.to_landmarks, [(0, 1), (0, 0)])
        return len(self.places) - 1


@lru_cache(maxsize=2)
def _drawn(territory: Territory) -> Landmarks:
    rng = random.Random(0)
    return _measured(territory, [territory.random_place(rng) for _ in range(LANDMARKS)])


def _measured(territory: Territory, places: Sequence[Place]) -> Landmarks:
    """Every pair would take long on a real border. No trip is shorter than it looks from an anchor."""
    seen = _crossings(territory, [*territory.ends, *places[:ANCHORS]], places)
    return Landmarks(places, np.abs(seen[:, :, None] - seen[:, None, :]).max(axis=0))


def _crossings(territory: Territory, starts: Sequence[Place], goals: Sequence[Place]) -> Floats:
    lengths: Floats = np.array([territory.distances(start, goals) for start in starts], float)
    return lengths / float(territory.diameter)
