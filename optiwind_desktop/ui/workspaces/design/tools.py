"""The tools, and what each tells the user to do next."""

from enum import Enum

from optiwind_desktop.editing.parts import BaseMark, CrewMark, Edge, FireMark, Part, Vertex
from optiwind_desktop.game import Scenario


class Tool(Enum):
    """A tool of the map. Its value is its name on the bar, its entry in the menu, its icon and its key."""

    SEGMENT = "Segment", "Draw a new segment", "segment", "L"
    STAR = "Star", "Draw a new star", "star", "S"
    POLYGON = "Polygon", "Draw a new polygon", "polygon", "P"
    NETWORK = "Roads", "Draw a new road network", "network", "R"
    SELECT = "Select", "Select and move", "pointer", "V"
    EXTEND = "Hole", "Add a hole, an arm or a road", "hole", "A"
    FIRE = "Fire", "Place fires", "fire", "F"
    CREW = "Crew", "Place crews", "people", "C"
    BASE = "Base", "Place the base", "base", "B"
    RULER = "Set scale", "Scale the picture by two points", "ruler", ""


NEW_KINDS = {Tool.SEGMENT: "segment", Tool.STAR: "star", Tool.POLYGON: "polygon", Tool.NETWORK: "network"}
EXTRAS = {"polygon": "hole", "star": "arm", "network": "road"}
"""What can be added to each kind of territory."""

_TAKE_BACK = "Backspace takes back a point, and Esc cancels."
_CLOSE = f"Click the next corner. To close the shape, click the first one or press Enter. {_TAKE_BACK}"
_ROAD_ON = f"Click the next bend. End on a road or on the first point, or press Enter. {_TAKE_BACK}"

_STEPS = {
    "segment": ("Click one end of the new segment, then the other.", "Click the other end."),
    "star": (
        "The hub is at the cross. Click the tip of the first arm.",
        f"Click the tip of another arm, or press Enter to finish. {_TAKE_BACK}",
    ),
    "polygon": ("Click the first corner of the new outline. Hold Shift to keep to the grid.", _CLOSE),
    "network": ("Click where the first road starts. Hold Shift to keep to the grid.", _ROAD_ON),
    "hole": ("Click the first corner of a lake, or of any ground that crews cannot cross.", _CLOSE),
    "arm": ("Click where the tip of the new arm goes.", ""),
    "road": ("Click a road to branch off it. Roads that only cross are a bridge.", _ROAD_ON),
    Tool.FIRE: ("Click to place a fire, or drag one to move it. When the day is ready, press Replay.", ""),
    Tool.BASE: ("Click where a crew starts if it has no base of its own.", ""),
    Tool.RULER: (
        "Click two points of the picture whose distance you know, such as the ends of its scale bar.",
        "Click the second point.",
    ),
}


def hint(tool: Tool, scenario: Scenario, tracing: bool, under: list[Part], crew_kind: str) -> str:
    """What to do next. `under` is what the pointer is over, from the top down."""
    kind = scenario.territory.kind
    if tool is Tool.CREW:
        return f"Click to base a new {crew_kind}, or drag a crew to move it. Other kinds are under Crews."
    if tool is not Tool.SELECT:
        return _STEPS[EXTRAS[kind] if tool is Tool.EXTEND else NEW_KINDS.get(tool, tool)][tracing]
    if under:
        beneath = " Click again for what lies under it." if len(under) > 1 else ""
        return _about(under[0], kind) + beneath
    if scenario.fires:
        return "Drag a vertex, a fire or a base to move it. Drag the ground to pan, and scroll to zoom."
    if kind == "segment":
        return "Draw a territory with Segment, Star, Polygon or Roads, or keep this one. Then choose Fire."
    add = {"polygon": "Hole to add a lake", "star": "Arm to add an arm", "network": "Road to add a road"}
    return f"Choose Fire to place fires, or {add[kind]}. Drag a vertex to change the shape."


def _about(part: Part, kind: str) -> str:
    if isinstance(part, BaseMark):
        return "Drag the base to move it."
    if isinstance(part, CrewMark):
        return "Drag this crew to move its base, or click it to edit or delete it."
    if isinstance(part, Edge):
        if kind in ("polygon", "network"):
            return "Drag or double-click to add a vertex here. Click to select the whole line."
        return "Click to select it."
    if isinstance(part, Vertex) and kind == "segment":
        return "Drag this end, or type its position under Territory."
    if isinstance(part, FireMark):
        return "Drag this fire to move it, or click it and press Delete."
    if isinstance(part, Vertex):
        return "Drag this vertex to move it, or click it and press Delete."
    return "Drag this hole to move it, or click it and press Delete."
