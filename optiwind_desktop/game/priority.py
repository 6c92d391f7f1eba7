"""Named priorities: what a dispatcher says where the model has a weight, a window and a time on scene."""

from typing import NamedTuple


class Priority(NamedTuple):
    """A class of fire, and the figures that its fires share. Times are in minutes."""

    name: str
    weight: float
    window: float
    on_scene: float


PRIORITIES = (
    Priority("Critical", weight=8, window=45, on_scene=60),
    Priority("High", weight=4, window=60, on_scene=45),
    Priority("Medium", weight=2, window=90, on_scene=30),
    Priority("Low", weight=1, window=120, on_scene=20),
)
"""The usual ones, the most urgent first. Their figures are estimates, and no agency's standard."""
