"""Deleting whichever part of a scenario is selected."""

from optiwind_desktop.editing.crew_edits import without_crew
from optiwind_desktop.editing.edits import Edit, changed
from optiwind_desktop.editing.fire_edits import without_fire
from optiwind_desktop.editing.parts import BaseMark, CrewMark, FireMark, Part, Vertex, WholeLine
from optiwind_desktop.editing.shape_edits import reshaped
from optiwind_desktop.editing.sketch import Sketch
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Scenario


def without(scenario: Scenario, part: Part) -> Edit:
    """The scenario less one part. A base that is deleted goes back to the centre."""
    match part:
        case FireMark(fire_id):
            return without_fire(scenario, fire_id)
        case CrewMark(crew_id):
            return without_crew(scenario, crew_id)
        case BaseMark():
            return changed(scenario, base=None)
        case Vertex():
            return reshaped(scenario, Sketch.of(scenario.territory).without_vertex(part).build())
        case WholeLine(line):
            return reshaped(scenario, Sketch.of(scenario.territory).without_line(line).build())
    raise InputError("select a fire, a crew, a vertex, a hole, an arm or a road first")
