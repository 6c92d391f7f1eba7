"""The lanes of the timeline. Time runs along x in all of them."""

from optiwind_desktop.drawing.timeline.crews import CrewLane
from optiwind_desktop.drawing.timeline.decisions import DecisionLane
from optiwind_desktop.drawing.timeline.lane import Lane
from optiwind_desktop.drawing.timeline.position import PositionLane
from optiwind_desktop.drawing.timeline.score import ScoreLane
from optiwind_desktop.drawing.timeline.windows import WindowLane

LANES: dict[str, Lane] = {
    lane.name: lane for lane in (WindowLane(), PositionLane(), CrewLane(), DecisionLane(), ScoreLane())
}

__all__ = ["LANES", "Lane"]
