"""A proof's moment on the page: the territory, the whole diagram beside it, and the magnifiers."""

import math
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, pen
from optiwind_desktop.drawing.core.labels import BESIDE, NO_LEADER
from optiwind_desktop.drawing.core.legend import Key, legend_height, paint_legend, paint_patch, paint_stroke
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.core.ticks import number_ticks
from optiwind_desktop.drawing.proofs.diagram import FIRST_TIER, HINDSIGHT, MomentPainter, end_tiers, fire_name
from optiwind_desktop.drawing.proofs.moment_map import came_from, paint_moment_map
from optiwind_desktop.drawing.timeline.axis import Axis, axis_of
from optiwind_desktop.drawing.timeline.magnifier import PITCH, open_magnifier, paint_magnifier_mark
from optiwind_desktop.drawing.timeline.space_time import BAR, WHAT_IF, SpaceTime
from optiwind_desktop.game import ReleasedFire
from optiwind_desktop.proofs.framework.figures import Lens, Moment
from optiwind_desktop.proofs.framework.notation import plain
from optiwind_desktop.territory import Number, Segment, Star

AXIS_ROOM = 18.0
ROAD_ROOM = 52.0
TICK_ROOM = 34.0
SAME_PLACE = 0.05
"""In a magnifier's units: a window nearer than this to its place is stacked with those that are there."""


def moment_picture(
    painter: QPainter, rect: QRectF, theme: Theme, moment: Moment, now: Number, lenses: Sequence[Lens] = ()
) -> SpaceTime:
    """Paint a moment as it stands at `now`, with a mark for each magnifier, and give its diagram.

    Off a segment there is a map too: beside the diagram, or above it where the room is higher than wide.
    """
    territory = moment.run.scenario.territory
    keys = _keys(moment, theme)
    legend = legend_height(keys, rect.width())
    paint_legend(Canvas(painter, theme, Frame(rect)), rect.adjusted(0, rect.height() - legend, 0, 0), keys)
    room = rect.adjusted(ROAD_ROOM, 0, 0, -legend - AXIS_ROOM)
    if not isinstance(territory, Segment):
        if rect.height() > rect.width():
            ground = QRectF(rect.left(), rect.top(), rect.width(), 0.45 * room.height())
            room.setTopLeft(ground.bottomLeft() + QPointF(TICK_ROOM, 0))
        else:
            side = min(0.38 * rect.width(), room.height() * 1.15)
            ground = QRectF(rect.left(), rect.top(), side, room.height() + AXIS_ROOM)
            room.setLeft(ground.right() + TICK_ROOM)
        paint_moment_map(Canvas(painter, theme, Frame.fitting(ground, territory.bounds, 26)), moment, now)
    diagram = _whole_diagram(painter, room, theme, moment, now)
    contents = MomentPainter(diagram, moment, now)
    _paint_axes(diagram)
    if isinstance(territory, Segment):
        _paint_road(contents, room.left() - 16)
    if now == moment.time:
        for number, lens in enumerate(lenses, start=1):
            paint_magnifier_mark(diagram, moment.run.rules, lens, number, _side(diagram.axis, lens))
    with diagram.canvas.clipped(6):
        contents.paint()
    return diagram


def lens_picture(
    painter: QPainter, rect: QRectF, theme: Theme, moment: Moment, now: Number, lens: Lens, number: int
) -> None:
    """Paint a magnifier on a moment. Of a fire that is out of its view, it shows the instant of release."""
    run = moment.run
    axis = axis_of(run.scenario.territory, folded=True)
    side = _side(axis, lens)
    about = {trip.fire.index for trip in moment.trips} | set(moment.focus)
    known = [fire for fire in run.fires if fire.release <= moment.time and (not about or fire.index in about)]
    tiers = _lens_tiers(axis, lens, known)
    rows = max([1, *(math.ceil(abs(tier)) for tier in tiers.values())])
    titled = lens._replace(title=plain(lens.title))
    diagram = open_magnifier(Canvas(painter, theme, Frame(rect)), axis, run.rules, titled, number, side, rows)
    diagram.tiers = tiers
    contents = MomentPainter(diagram, moment, now)
    room = diagram.canvas.frame.rect
    far = [f for f in known if f.index not in tiers and f.release <= now and diagram.shows(f.release)]
    with diagram.canvas.clipped():
        for fire in far:
            x = diagram.x(fire.release)
            diagram.canvas.line(
                x, room.top(), x, room.bottom(), pen(contents.colour(fire.index), 1, (2, 3), 0.8)
            )
        contents.paint()
        for fire in far:
            page_point = QPointF(diagram.x(fire.release), room.bottom() - 8 if side > 0 else room.top() + 8)
            colour = contents.colour(fire.index)
            diagram.labels.place(page_point, 2, fire_name(fire), colour, sides=BESIDE, leader=NO_LEADER)


def _side(axis: Axis, lens: Lens) -> int:
    return 1 if axis.height(lens.place) > 0 else -1


def _lens_tiers(axis: Axis, lens: Lens, fires: Sequence[ReleasedFire]) -> dict[int, float]:
    """The tiers of the windows that a magnifier shows. Those at one place stack outwards."""
    side = _side(axis, lens)
    start = lens.time - lens.before * lens.unit
    end = lens.time + lens.after * lens.unit
    offsets: list[float] = []
    tiers = {}
    for fire in fires:
        offset = float(side * (axis.height(lens.place) - axis.height(fire.at)) / lens.unit)
        if fire.release <= end and start <= fire.deadline and -SAME_PLACE < offset < lens.depth:
            earlier = sum(abs(other - offset) < SAME_PLACE for other in offsets)
            tiers[fire.index] = side * (earlier + (FIRST_TIER if offset < SAME_PLACE else 0))
            offsets.append(offset)
    return tiers


def _whole_diagram(painter: QPainter, room: QRectF, theme: Theme, moment: Moment, now: Number) -> SpaceTime:
    territory = moment.run.scenario.territory
    axis = axis_of(territory, folded=True)
    fires = [fire for fire in moment.run.fires if fire.release <= max(moment.time, now)]
    tiers = end_tiers(territory, fires)
    above = math.ceil(max([1, *tiers.values()]))
    below = -math.floor(min([-1, *tiers.values()]))
    pitch = min(PITCH, 0.5 * room.height() / (above + below))
    top = above * pitch + 6
    bottom = below * pitch + 6
    low, high = axis.span
    unit = (high - low) / max(room.height() - top - bottom, 1)
    ends = [*(fire.deadline for fire in fires), *(trip.track.end.time for trip in moment.trips)]
    last = max([moment.time, 3, *ends])
    # Leave room for the words that follow the last window.
    last = max(now, last + last / (6 if moment.trips else 16))
    frame = Frame(room, (0.0, float(last)), (low - bottom * unit, high + top * unit))
    return SpaceTime(Canvas(painter, theme, frame), axis, tiers=tiers, pitch=pitch)


def _paint_axes(diagram: SpaceTime) -> None:
    canvas = diagram.canvas
    theme = canvas.theme
    frame = canvas.frame
    room = frame.rect
    diagram.paint_ground()
    for time, text in number_ticks(frame.xs, min(room.width() / 28, frame.xs[1])):
        x = frame.x(time)
        canvas.line(x, room.top(), x, room.bottom(), pen(theme.grid, 1))
        if x < room.right() - 36:
            canvas.text(x, room.bottom() + 9, text, theme.muted, align="centre")
    canvas.text(room.right(), room.bottom() + 9, "time", theme.muted, align="right")
    names = ("A", "", "B")
    left = room.left() - 6
    if isinstance(diagram.axis.territory, Segment):
        names = ("−1", "0", "+1")
        left = room.left() - 32
    elif isinstance(diagram.axis.territory, Star):
        names = ("A", "hub", "B, C")
    low, high = diagram.axis.span
    for height, name in zip((low, 0, high), names, strict=True):
        y = frame.y(height)
        canvas.line(room.left(), y, room.right(), y, pen(theme.border if height else theme.line, 0.9))
        canvas.text(left, y, name, theme.muted, align="right")


def _paint_road(contents: MomentPainter, x: float) -> None:
    """The segment itself, stood on end so that it shares the diagram's heights."""
    diagram = contents.diagram
    canvas = diagram.canvas
    theme = canvas.theme
    run = contents.moment.run
    low, high = diagram.axis.span
    for colour, width in ((theme.border, 8), (theme.land, 5.8)):
        canvas.line(x, diagram.y(high), x, diagram.y(low), pen(colour, width))
    marks.paint_base(canvas, QPointF(x, diagram.y(run.rules.base)), 6)
    radius = min(5.5, diagram.pitch / 2 - 0.5)
    for fire in contents.fires:
        page_point = QPointF(x, diagram.bar(fire).center().y())
        marks.paint_fire(
            canvas, page_point, radius, run.state(fire, contents.now), colour=contents.colour(fire.index)
        )
    here = run.path.place_at(contents.now)
    behind = came_from(run, contents.now)
    heading = None if here == behind else math.copysign(math.pi / 2, behind - here)
    marks.paint_crew(canvas, QPointF(x - 0.5, diagram.y(here)), heading, theme.foreground, 6.5)


def _keys(moment: Moment, theme: Theme) -> list[Key]:
    keys = [
        Key(moment.titles[0], partial(paint_stroke, pen(theme.foreground, 2.4)), 20),
        Key("window", partial(paint_patch, theme.muted, 1.0, BAR), 20),
    ]
    if moment.other is not None:
        keys.append(Key(moment.titles[1], partial(paint_stroke, pen(theme.muted, 1.6, HINDSIGHT)), 20))
    if moment.trips:
        keys.append(Key("what if", partial(paint_stroke, pen(theme.muted, 2, WHAT_IF)), 20))
    if moment.cone:
        keys.append(Key("within reach", partial(paint_patch, theme.accent, 0.2, 11), 20))
    return keys
