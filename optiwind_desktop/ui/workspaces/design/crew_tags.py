"""The crews on Design's map: a house at each base, under a tag for each crew that starts there."""

from collections.abc import Container

from PySide6.QtCore import QPointF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame
from optiwind_desktop.drawing.core.crews import CrewTag, crew_colour, paint_tag, short_names, tag_radius
from optiwind_desktop.drawing.map.layers import MapCanvas
from optiwind_desktop.editing.hits import REACH, TAG_STEP, TagPosition
from optiwind_desktop.editing.parts import CrewMark
from optiwind_desktop.ui.workspaces.design.editor import Editor


def tag_point(frame: Frame, tag: TagPosition) -> QPointF:
    """Where a tag is drawn on the page."""
    return frame.at(tag.base) + QPointF(tag.east, -tag.north)


def reserve_tags(canvas: MapCanvas, editor: Editor) -> None:
    """Keep the fires' names from under the tags and the houses."""
    for tag in editor.tags:
        canvas.labels.reserve_mark(tag_point(canvas.frame, tag), TAG_STEP[1] / 2)
        canvas.labels.reserve_mark(canvas.frame.at(tag.base), REACH)


def paint_crews(canvas: Canvas, editor: Editor, marked: Container[object]) -> None:
    """Every listed crew, with a ring around those that are `marked`."""
    tags = editor.tags
    for base in {tag.base for tag in tags}:
        marks.paint_base(canvas, canvas.frame.at(base))
    crews = editor.scenario.crews
    rows = {crew.id: row for row, crew in enumerate(crews)}
    names = short_names(crews)
    for tag in tags:
        row = rows[tag.crew_id]
        page_point = tag_point(canvas.frame, tag)
        if CrewMark(tag.crew_id) in marked:
            marks.paint_selection(canvas, page_point, tag_radius(names[row]) - 3)
        paint_tag(canvas, page_point, CrewTag(names[row], crews[row].flies, crew_colour(canvas.theme, row)))
