"""The rows of the tables: the fires, the crews, and the territory's vertices."""

import numpy as np

from optiwind_desktop.editing import crew_edits, entries, fire_edits, shape_edits
from optiwind_desktop.editing.edits import Edit
from optiwind_desktop.editing.parts import CrewMark, FireMark, Part, Vertex
from optiwind_desktop.territory import Segment, Star
from optiwind_desktop.text.numbers import format_entry
from optiwind_desktop.text.times import format_time, parse_time
from optiwind_desktop.ui.workspaces.design.editable_table import SHOWN_DIGITS
from optiwind_desktop.ui.workspaces.design.editor import Editor

PLACES = {"segment": "Place", "star": "Arm, distance", "polygon": "x, y", "network": "x, y"}


def titled(name: str, unit: str) -> str:
    """A heading with its unit."""
    return f"{name} ({unit})" if unit else name


class FireListing:
    """The fires' names, report times, weights and places."""

    first_editable = 0

    def __init__(self, editor: Editor) -> None:
        self._editor = editor

    def headers(self) -> list[str]:
        units = self._editor.scenario.units
        report = titled("Report", "" if units.start else units.time)
        return ["Name", report, "Weight", PLACES[self._editor.sketch.kind]]

    def count(self) -> int:
        return len(self._editor.scenario.fires)

    def part(self, row: int) -> Part:
        return FireMark(self._editor.marks.ids[row])

    def row_of(self, part: Part | None) -> int | None:
        return self._editor.marks.ids.index(part.id) if isinstance(part, FireMark) else None

    def cells(self, row: int, digits: int) -> list[str]:
        scenario = self._editor.scenario
        fire = scenario.fires[row]
        report = format_time(fire.time, scenario.units, digits)
        if digits == SHOWN_DIGITS:
            report = entries.format_short_time(fire.time, scenario.units)
        return [fire.label, report, format_entry(fire.weight, digits), entries.format_place(fire.at, digits)]

    def enter(self, row: int, column: int, text: str) -> bool:
        return self._editor.attempt("edit a fire", lambda: self._edited(row, column, text))

    def _edited(self, row: int, column: int, text: str) -> Edit:
        scenario = self._editor.scenario
        fire_id = scenario.fires[row].id
        if column == 0:
            return fire_edits.with_fire_changed(scenario, fire_id, name=text.strip())
        if column == 1:
            return fire_edits.with_fire_changed(scenario, fire_id, time=parse_time(text, scenario.units))
        if column == 2:
            weight = entries.read_size(text, "a weight", positive=True)
            return fire_edits.with_weight(scenario, fire_id, weight)
        return fire_edits.with_fire_changed(
            scenario, fire_id, at=entries.read_place(text, scenario.territory)
        )


class CrewListing:
    """The crews' names, speeds and bases. An empty cell follows the scenario's own speed or base."""

    first_editable = 0

    def __init__(self, editor: Editor) -> None:
        self._editor = editor

    def headers(self) -> list[str]:
        return ["Name", titled("Speed", entries.speed_unit(self._editor.scenario.units)), "Base"]

    def count(self) -> int:
        return len(self._editor.scenario.crews)

    def part(self, row: int) -> Part:
        return CrewMark(self._editor.scenario.crews[row].id)

    def row_of(self, part: Part | None) -> int | None:
        return next((row for row in range(self.count()) if self.part(row) == part), None)

    def cells(self, row: int, digits: int) -> list[str]:
        scenario = self._editor.scenario
        crew = scenario.crews[row]
        speed = base = "as in Rules" if digits == SHOWN_DIGITS else ""
        if crew.speed is not None:
            speed = entries.format_speed(crew.speed, scenario.units, digits)
        if crew.base is not None:
            base = entries.format_place(crew.base, digits)
        return [crew.label, speed, base]

    def enter(self, row: int, column: int, text: str) -> bool:
        return self._editor.attempt("edit a crew", lambda: self._edited(row, column, text.strip()))

    def _edited(self, row: int, column: int, text: str) -> Edit:
        scenario = self._editor.scenario
        crew = scenario.crews[row]
        if column == 0:
            return crew_edits.renamed(scenario, crew.id, text)
        if column == 1:
            speed = entries.read_speed(text, scenario.units) if text else None
            return crew_edits.with_crew_changed(scenario, crew.id, speed=speed)
        base = entries.read_place(text, crew_edits.range_of(scenario, crew.flies)) if text else None
        return crew_edits.with_crew_changed(scenario, crew.id, base=base)


class VertexListing:
    """The territory's vertices.

    A segment's ends and a star's arms are listed by their exact numbers, not by where they are drawn.
    """

    first_editable = 1

    def __init__(self, editor: Editor) -> None:
        self._editor = editor

    def headers(self) -> list[str]:
        unit = self._editor.scenario.units.length
        return {
            "segment": ["End", titled("Position", unit)],
            "star": ["Arm", titled("Length", unit), "Angle (°)"],
        }.get(self._editor.sketch.kind, ["Vertex of", titled("x", unit), titled("y", unit)])

    def count(self) -> int:
        return len(self._editor.sketch.handles)

    def part(self, row: int) -> Vertex:
        return self._editor.sketch.vertex(self._editor.sketch.handles[row])

    def row_of(self, part: Part | None) -> int | None:
        if not isinstance(part, Vertex):
            return None
        sketch = self._editor.sketch
        return int(
            np.searchsorted(sketch.handles, np.searchsorted(sketch.flat.lines, part.line) + part.index)
        )

    def cells(self, row: int, digits: int) -> list[str]:
        territory = self._editor.scenario.territory
        sketch = self._editor.sketch
        vertex = self.part(row)
        if isinstance(territory, Segment):
            return [("From", "To")[row], format_entry(territory.ends[row])]
        numbers = (
            (territory.arms[row], territory.angles[row])
            if isinstance(territory, Star)
            else sketch.point(vertex)
        )
        return [
            sketch.line_name(vertex.line).capitalize(),
            *(format_entry(number, digits + 2) for number in numbers),
        ]

    def enter(self, row: int, column: int, text: str) -> bool:
        scenario = self._editor.scenario
        return self._editor.attempt(
            "type a size",
            lambda: shape_edits.with_vertex_number(scenario, self.part(row), column - 1, entries.read(text)),
        )
