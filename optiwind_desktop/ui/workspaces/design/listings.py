"""The rows of the two tables: the fires, and the territory's vertices."""

import numpy as np

from optiwind_desktop.editing import edits, entries
from optiwind_desktop.editing.parts import FireMark, Part, Vertex
from optiwind_desktop.territory import Segment, Star, Territory
from optiwind_desktop.text.numbers import format_entry
from optiwind_desktop.text.times import format_time, parse_time
from optiwind_desktop.ui.workspaces.design.editor import Editor

PLACES = {"segment": "Place", "star": "Arm, distance", "polygon": "x, y", "network": "x, y"}


def titled(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


class FireListing:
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
        if digits < 6:
            report = entries.format_short_time(fire.time, scenario.units)
        return [fire.label, report, format_entry(fire.weight, digits), entries.format_place(fire.at, digits)]

    def enter(self, row: int, column: int, text: str) -> bool:
        scenario = self._editor.scenario
        field, read = (
            ("name", text.strip),
            ("time", lambda: parse_time(text, scenario.units)),
            ("weight", lambda: entries.read_size(text, "a weight", positive=True)),
            ("at", lambda: entries.read_place(text, scenario.territory)),
        )[column]
        fire_id = scenario.fires[row].id
        return self._editor.attempt(
            "edit a fire", lambda: edits.with_fire_changed(scenario, fire_id, **{field: read()})
        )


class VertexListing:
    """A segment's ends and a star's arms are listed by their exact numbers, not by where they are drawn."""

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
        territory, sketch, vertex = self._editor.scenario.territory, self._editor.sketch, self.part(row)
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
        editor = self._editor
        return editor.attempt(
            "type a size", lambda: edits.reshaped(editor.scenario, self._typed(row, column, text))
        )

    def _typed(self, row: int, column: int, text: str) -> Territory:
        territory, sketch, number = self._editor.scenario.territory, self._editor.sketch, entries.read(text)
        if isinstance(territory, Segment):
            return Segment(number, territory.ends[1 - row])
        if isinstance(territory, Star):
            columns: list[list[object]] = [list(territory.arms), list(territory.angles)]
            columns[column - 1][row] = number
            return Star(*columns)
        x, y = sketch.point(self.part(row))
        return sketch.moved(self.part(row), (float(number), y) if column == 1 else (x, float(number))).build()
