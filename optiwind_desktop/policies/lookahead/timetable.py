"""When the crew reaches each stop of some routes."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from optiwind_desktop.policies.lookahead.atlas import Floats, Indices
from optiwind_desktop.policies.lookahead.scenes import Scenes

Kind = TypeVar("Kind", bound=np.generic)


class Timetable:
    """Arrays run over the scenes, then their routes, then the fires in that route's order.

    Legs and times after a route's last stop mean nothing.
    """

    def __init__(self, scenes: Scenes, order: Indices, stops: Indices) -> None:
        self.scenes, self.order, self.stops = scenes, order, stops
        self._scene, self.turns = np.arange(len(order))[:, None, None], np.arange(scenes.fires)
        self.on_route = self.turns < stops[..., None]
        self.away, self.deadline = self.ordered(scenes.away), self.ordered(scenes.deadline)
        self.travel: Floats = scenes.travel[self._scene[..., None], order[..., None], order[:, :, None]]
        self.legs = np.concatenate([self.away[..., :1], self.travel.diagonal(1, 2, 3)], axis=2)
        on_scene = self.ordered(scenes.on_scene)
        self.free = (self.legs + on_scene).cumsum(axis=2)
        self.reached = self.free - on_scene
        self.detours = self.legs[..., :1] + self.travel[:, :, 0] - self.away
        """To each fire, by way of the first stop."""

    def ordered(self, by_fire: NDArray[Kind]) -> NDArray[Kind]:
        return by_fire[self._scene, self.order]

    def at_last_stop(self, by_turn: Floats) -> Floats:
        return by_turn[self._scene[..., 0], np.arange(self.order.shape[1]), self.stops - 1]
