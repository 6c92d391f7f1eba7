"""A scene's lanes on screen: a pyqtgraph plot for each, linked in time."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QMouseEvent, QPainter, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QGraphicsItem

from optiwind_desktop.drawing.core.canvas import Canvas, Span, brush
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.ticks import time_ticks
from optiwind_desktop.drawing.timeline import LANES
from optiwind_desktop.drawing.timeline.painter import Timeline, whole_span
from optiwind_desktop.ui.widgets.lane_menu import LaneMenu
from optiwind_desktop.ui.widgets.lane_plot import Divider, LanePlot, PainterItem, StillItem, TimePlot
from optiwind_desktop.ui.widgets.painted import GraphicsPane
from optiwind_desktop.ui.widgets.theme import NEAR, theming
from optiwind_desktop.ui.widgets.wording import decision_text, describe_fire

LOWEST_LANE = 16
FUTURE_FADE = 0.55
RANGE_HINT = "Drag along the times to select a range. Playback loops in it, and Export starts from it."


class TimelineView(GraphicsPane):
    """The lanes of a scene. The left button scrubs and selects, the wheel zooms, and Shift and the wheel pan.

    A `live` view is for a run that is still growing: it is given its span, and its playhead is not dragged.
    """

    scrubbed = Signal(float)
    picked = Signal(object)
    """The `Hit` that was clicked."""
    range_changed = Signal(object)
    """The selected time range, or None."""

    def __init__(self, lanes: Sequence[str] = (), live: bool = False, settings: str = "") -> None:
        """`lanes` are those on offer, by default all. `settings` names where the user's choice is kept."""
        self.shown: Scene | None = None
        self._ready = False  # pyqtgraph resizes the view while it is being built
        super().__init__("Timeline")
        self.timeline: Timeline | None = None
        """The layout, for turning times and fires into pixels."""
        self.selected_range: Span | None = None
        self.overlay: Callable[[QPainter, Timeline], None] | None = None
        """Painted over each frame."""
        self.menu = LaneMenu(self, lanes or tuple(LANES), settings)
        self._live = live
        self._range_offered = False
        self._whole: Span = (0, 1)
        self._add_items()
        self.setMinimumHeight(110)
        self.menu.changed.connect(self.repaint_all)
        theming.changed.connect(self._take_theme)
        self._ready = True
        self._take_theme()

    @property
    def lanes(self) -> tuple[str, ...]:
        """The names of the lanes that are shown."""
        return self.menu.shown

    @property
    def span(self) -> Span:
        """The times in view."""
        start, end = self.axis.box.viewRange()[0]
        return float(start), float(end)

    @property
    def zoomed(self) -> bool:
        """Whether only a part of the day is in view."""
        return self.span[1] - self.span[0] < 0.999 * (self._whole[1] - self._whole[0])

    @property
    def chosen_span(self) -> Span | None:
        """The times that the user has singled out: the selected range, or else a zoom."""
        return self.selected_range or (self.span if self.zoomed else None)

    def show_scene(self, scene: Scene | None, span: Span | None = None) -> None:
        """`span` is all that can be seen; by default, the whole day. A zoom into it is kept."""
        before = self.shown
        self.shown = scene
        if scene is None:
            self.repaint_all()
            return
        if before is None or not _same_still(before, scene):
            same_day = self._live or (before is not None and before.run.scenario is scene.run.scenario)
            self.menu.suit(scene)
            self._set_whole(span or whole_span(scene), keep_zoom=same_day)
            self.select_range(self.selected_range if same_day else None)
            self.repaint_all()
        elif span is not None and span != self._whole:
            self._set_whole(span, keep_zoom=True)
        if before is not None and scene.now != before.now:
            self._follow(float(scene.now))
        for plot in self._all_plots:
            plot.playhead.setVisible(scene.time is not None)
            plot.playhead.setValue(float(scene.now))
        self.viewport().update()

    def fit(self) -> None:
        """Show the whole day."""
        self.axis.box.setXRange(*self._whole, padding=0)

    def zoom(self, factor: float) -> None:
        """Zoom in by this factor, about the playhead."""
        if self.shown is not None:
            self.axis.box.scaleBy(x=1 / factor, center=QPointF(float(self.shown.now), 0))

    def offer_range(self) -> None:
        """Let a drag along the axis, or with Shift along a lane, select a time range."""
        self._range_offered = True
        self.axis.box.setCursor(Qt.CursorShape.IBeamCursor)
        self.axis.region.setCursor(Qt.CursorShape.OpenHandCursor)

    def select_range(self, span: Span | None) -> None:
        """Select the part of these times that lies within the day, or nothing."""
        selected = None
        if span is not None and self.shown is not None:
            start = max(min(span), 0.0)
            end = min(max(span), float(self.shown.end))
            if start < end:
                selected = start, end
        self._show_range(selected)
        if selected != self.selected_range:
            self.selected_range = selected
            self.range_changed.emit(selected)

    def start_range_here(self) -> None:
        """Start the range at the playhead. It keeps its end if that is later."""
        if self.shown is not None:
            now = float(self.shown.now)
            end = self.selected_range[1] if self.selected_range else now
            self.select_range((now, end if end > now else float(self.shown.end)))

    def end_range_here(self) -> None:
        """End the range at the playhead. It keeps its start if that is earlier."""
        if self.shown is not None:
            now = float(self.shown.now)
            start = self.selected_range[0] if self.selected_range else now
            self.select_range((start if start < now else 0, now))

    def repaint_all(self) -> None:
        """Lay the lanes out again, and paint afresh what stands still."""
        whole = QRectF(self.viewport().rect())
        self._surround.renew(whole)
        self._surround.cover(whole)
        self._top.cover(whole)
        self.timeline = None
        if self.shown is not None:
            room = whole.adjusted(0, NEAR, 0, 0)
            self.timeline = Timeline.fitting(
                room, self.shown, self.lanes, self.span, stretches=self.menu.stretches
            )
            self._place_items(self.timeline)
        shown = self.lanes if self.timeline else ()
        self.axis.setVisible(bool(shown))
        for name, plot in self.plots.items():
            plot.setVisible(name in shown)
            self._dividers[name].setVisible(name in shown[:-1])
        self.viewport().update()

    def describe(self, page_point: QPointF) -> str:
        if self.shown is None or self.timeline is None:
            return ""
        if self._range_offered and self.timeline.axis_rect.contains(page_point):
            return RANGE_HINT
        hit = self.timeline.hit(self.shown, page_point)
        if hit is not None and hit.fire is not None:
            return describe_fire(self.shown.run, hit.fire, self.shown.end)
        if hit is not None and hit.decision is not None:
            return decision_text(self.shown.runs[hit.run], hit.decision)
        return ""

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if self._ready:
            self.repaint_all()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier or abs(turn.x()) > abs(turn.y()):
            self.axis.box.translateBy(x=(self.span[0] - self.span[1]) * (turn.x() or turn.y()) / 1200)
        else:
            super().wheelEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.fit()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if len(self.plots) > 1:
            self.menu.popup(event.globalPos())

    @property
    def _all_plots(self) -> list[TimePlot]:
        return [self.axis, *self.plots.values()]

    def _add_items(self) -> None:
        """From the bottom up: the surround, the plots, the dividers, and the overlay."""
        self._surround = StillItem(self._paint_surround)
        self._top = PainterItem(self._paint_overlay)
        self.axis = TimePlot()
        self.axis.playhead.setSpan(0.7, 1)  # clear of the times
        self.axis.playhead.addMarker("|>", position=0, size=6)
        self.axis.box.sigXRangeChanged.connect(self.repaint_all)
        self.axis.box.dragged.connect(self._drag_on_axis)
        self.plots: dict[str, LanePlot] = {}
        self._dividers: dict[str, Divider] = {}
        for name in self.menu.ticks:
            plot = LanePlot(partial(self._paint_lane, name), partial(self._paint_moment, name))
            plot.setXLink(self.axis)
            plot.box.dragged.connect(self._drag_on_lane)
            self.plots[name] = plot
            self._dividers[name] = Divider()
            self._dividers[name].dragged.connect(partial(self._move_divider, name))
        for plot in self._all_plots:
            plot.box.clicked.connect(self._click)
            plot.playhead.setMovable(not self._live)
            plot.playhead.sigDragged.connect(self._drag_playhead)
            plot.playhead.sigPositionChangeFinished.connect(self._drag_playhead)
            plot.region.sigRegionChanged.connect(self._drag_region)
            plot.region.sigRegionChangeFinished.connect(self._drop_region)
            if self._live:
                plot.playhead.unsetCursor()
        items: list[QGraphicsItem] = [self._surround, *self._all_plots, *self._dividers.values(), self._top]
        for height, item in enumerate(items):
            item.setZValue(height)
            self.scene().addItem(item)

    def _place_items(self, timeline: Timeline) -> None:
        self.axis.place(timeline.axis_rect)
        for lane, frame in timeline.lanes:
            self.plots[lane.name].place(frame.rect)
        for (lane, above), (_, below) in pairwise(timeline.lanes):
            gap = below.rect.top() - above.rect.bottom()
            self._dividers[lane.name].cover(QRectF(0, above.rect.bottom(), above.rect.right(), gap))

    def _take_theme(self) -> None:
        for plot in self._all_plots:
            plot.take_theme()
        self.repaint_all()

    def _paint_surround(self, painter: QPainter) -> None:
        if self.shown is not None and self.timeline is not None:
            self.timeline.paint_surround(painter, theming.theme, self.shown, self.shown.end)

    def _paint_lane(self, name: str, painter: QPainter) -> None:
        if self.shown is not None and self.timeline is not None:
            self.timeline.paint_lane(painter, theming.theme, self.shown, name, self.shown.end)

    def _paint_moment(self, name: str, painter: QPainter) -> None:
        if self.shown is None or self.timeline is None:
            return
        frame = self.timeline.frame(name)
        x = frame.x(self.shown.now)
        if not self._live and x < frame.rect.right():
            future = QRectF(frame.rect)
            future.setLeft(max(x, future.left()))
            painter.fillRect(future.toRect(), brush(theming.theme.paper, FUTURE_FADE))
        LANES[name].paint_moment(Canvas(painter, theming.theme, frame), self.shown)

    def _paint_overlay(self, painter: QPainter) -> None:
        if self.overlay is not None and self.timeline is not None:
            self.overlay(painter, self.timeline)

    def _time_at(self, page_point: QPointF) -> float:
        return float(self.axis.box.mapSceneToView(page_point).x())

    def _click(self, page_point: QPointF) -> None:
        if self.shown is None or self.timeline is None:
            return
        hit = self.timeline.hit(self.shown, page_point)
        if hit is None:
            self._scrub(self._time_at(page_point))
        else:
            self.picked.emit(hit)

    def _scrub(self, time: float) -> None:
        self.scrubbed.emit(min(max(time, self.span[0]), self.span[1]))

    def _drag_playhead(self, playhead: pg.InfiniteLine) -> None:
        self._scrub(playhead.value())

    def _drag_on_lane(self, event: Any) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self._drag_on_axis(event)
        else:
            self._scrub(self._time_at(event.scenePos()))

    def _drag_on_axis(self, event: Any) -> None:
        time = self._time_at(event.scenePos())
        if not self._range_offered:
            self._scrub(time)
            return
        start = self._time_at(event.buttonDownScenePos())
        self.select_range((self._rounded(start), self._rounded(time)))

    def _drag_region(self, region: pg.LinearRegionItem) -> None:
        self._show_range(region.getRegion())

    def _drop_region(self, region: pg.LinearRegionItem) -> None:
        """An end that was not dragged stays exactly where it was."""
        kept = self.selected_range or ()
        start, end = (time if time in kept else self._rounded(time) for time in region.getRegion())
        self.select_range((start, end))

    def _show_range(self, span: Span | None) -> None:
        for plot in self._all_plots:
            plot.region.setVisible(span is not None)
            if span is not None and not (plot.region.moving or any(e.moving for e in plot.region.lines)):
                with QSignalBlocker(plot.region):
                    plot.region.setRegion(span)

    def _rounded(self, time: float) -> float:
        """The nearest round time that the pointer can tell from its neighbours: a whole minute, say."""
        if self.shown is None or self.timeline is None:
            return time
        pixel = 1 / self.timeline.lanes[0][1].scale
        ticks = time_ticks((time - 8 * pixel, time + 8 * pixel), 8, self.shown.run.scenario.units)
        return min((tick for tick, _ in ticks), key=lambda tick: abs(tick - time), default=time)

    def _move_divider(self, above: str, y: float, finished: bool) -> None:
        if self.timeline is None or above not in self.lanes[:-1]:
            return
        below = self.lanes[self.lanes.index(above) + 1]
        upper = self.timeline.frame(above).rect
        lower = self.timeline.frame(below).rect
        if min(upper.height(), lower.height()) > 0 and upper.height() + lower.height() > 2 * LOWEST_LANE:
            shift = y - (upper.bottom() + lower.top()) / 2
            shift = min(max(shift, LOWEST_LANE - upper.height()), lower.height() - LOWEST_LANE)
            self.menu.stretch(above, 1 + shift / upper.height())
            self.menu.stretch(below, 1 - shift / lower.height())
            self.repaint_all()
        if finished:
            self.menu.remember()

    def _set_whole(self, whole: Span, keep_zoom: bool) -> None:
        zoomed = self.zoomed
        self._whole = whole
        # Until every plot has the new limits, one that is linked would pull the others back within its own.
        for plot in self._all_plots:
            plot.box.setLimits(xMin=None, xMax=None, minXRange=None)
        if not (zoomed and keep_zoom):
            self.fit()
        for plot in self._all_plots:
            plot.limit(whole)

    def _follow(self, time: float) -> None:
        """Move on to the next stretch of a zoomed timeline when the playhead leaves this one."""
        start, end = self.span
        if self.zoomed and not start <= time <= end:
            lead_in = 0.1 if time > end else 0.5
            self.axis.box.translateBy(x=time - start - (end - start) * lead_in)


def _same_still(a: Scene, b: Scene) -> bool:
    same_runs = len(a.runs) == len(b.runs) and all(x is y for x, y in zip(a.runs, b.runs, strict=True))
    return same_runs and (a.promise, a.titles, a.colours) == (b.promise, b.titles, b.colours)
