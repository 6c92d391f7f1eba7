"""The lanes of the timeline. Time runs along x in all of them."""

from optiwind_desktop.drawing.lanes.base import Lane
from optiwind_desktop.drawing.lanes.decisions import DecisionLane
from optiwind_desktop.drawing.lanes.position import PositionLane
from optiwind_desktop.drawing.lanes.score import ScoreLane
from optiwind_desktop.drawing.lanes.windows import WindowLane

LANES: dict[str, Lane] = {
    lane.name: lane for lane in (WindowLane(), PositionLane(), DecisionLane(), ScoreLane())
}

__all__ = ["LANES", "Lane"]
