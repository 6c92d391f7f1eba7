"""The map that is drawn on."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QPainter

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, pen
from optiwind_desktop.drawing.core.ticks import round_step
from optiwind_desktop.drawing.map.fire_labels import FireLabelLayer
from optiwind_desktop.drawing.map.fires import PlainFireLayer
from optiwind_desktop.drawing.map.ground import ScaleLayer, TerritoryLayer, ground_layers
from optiwind_desktop.drawing.map.layers import Depth, FunctionLayer, Layer
from optiwind_desktop.drawing.map.painter import paint_map
from optiwind_desktop.editing import crew_edits, edits
from optiwind_desktop.editing.hits import REACH, Pointer
from optiwind_desktop.editing.parts import BaseMark, CrewMark, Edge, FireMark, Part, Vertex, WholeLine
from optiwind_desktop.editing.sketch import ORIGIN, Sketch, tidy
from optiwind_desktop.territory import Point
from optiwind_desktop.ui.widgets.painted import CLICK_SLOP
from optiwind_desktop.ui.widgets.plane import PlaneView
from optiwind_desktop.ui.workspaces.design import crew_tags, painting
from optiwind_desktop.ui.workspaces.design.tool_controller import ToolController
from optiwind_desktop.ui.workspaces.design.tools import NEW_KINDS, Tool

ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, 1), Qt.Key.Key_Down: (0, -1)}
SHIFT = Qt.KeyboardModifier.ShiftModifier


class DesignCanvas(PlaneView):
    """The map that is drawn on. Its ground and fires are cached, so a drag costs the same on any border."""

    pointed = Signal(object)
    """The point under the pointer, or None."""
    menu_wanted = Signal(QPointF)

    def __init__(self, controller: ToolController) -> None:
        super().__init__("Drawing board")
        self.setAccessibleDescription("Arrow keys move the selection or a crosshair, and Space clicks.")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.controller = controller
        self.editor = controller.editor
        self._held: QPointF | None = None  # where the button went down on something that can be dragged
        self._grip = Pointer(ORIGIN, 0)
        self._dragging = False
        self._crosshair: Point | None = None
        self._sizes = marks.FireSizes.of(())
        self._layer: tuple[object, ...] = ()
        self.clicked.connect(
            lambda page_point, modifiers: controller.click(self.pointer(page_point, modifiers))
        )
        for signal in (self.editor.changed, self.editor.selected, self.editor.touched, controller.changed):
            signal.connect(self._refresh)
        controller.tool_changed.connect(self._make_room)

    def show_all(self) -> None:
        editor = self.editor
        picture = editor.traced_picture
        self.fit(picture.bounds if picture else crew_edits.bounds_with_bases(editor.scenario))

    def shows_territory(self) -> bool:
        """Whether some of it is in view, at more than a speck. While tracing, the picture matters instead."""
        territory = self.editor.scenario.territory
        frame = self.frame
        left, bottom, right, top = territory.bounds
        overlaps = (
            left <= frame.xs[1] and right >= frame.xs[0] and bottom <= frame.ys[1] and top >= frame.ys[0]
        )
        return self.editor.traced_picture is not None or (
            overlaps and edits.extent(territory) * frame.scale > REACH
        )

    def pointer(self, page_point: QPointF, modifiers: Qt.KeyboardModifier) -> Pointer:
        """The pointer at a pixel, rounded to what tells pixels apart or, with Shift, to the grid."""
        frame = self.frame
        step = painting.grid_step(frame) if modifiers & SHIFT else round_step(0.5 / frame.scale)
        x, y = (tidy(round(value / step) * step) for value in frame.data(page_point))
        return Pointer((x, y), REACH / frame.scale)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._crosshair = None
        pointer = self.pointer(event.position(), Qt.KeyboardModifier.NoModifier)
        if event.button() == Qt.MouseButton.RightButton:
            if self.controller.gesture is None:
                self.controller.pick(pointer, cycle=False)
                self.menu_wanted.emit(event.globalPosition())
            else:
                self.controller.finish()
        elif event.button() == Qt.MouseButton.LeftButton and self.controller.can_grab(pointer):
            self._held = event.position()
            self._grip = pointer
            if self.controller.tool is Tool.SEGMENT:
                self._grip = self.pointer(event.position(), event.modifiers())
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        held = self._held
        if held is None:
            super().mouseMoveEvent(event)
        elif not self._dragging and (event.position() - held).manhattanLength() >= CLICK_SLOP:
            self._dragging = True
            self.controller.grab(self._grip)
        self._point_at(self.pointer(event.position(), event.modifiers()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._held is None:
            super().mouseReleaseEvent(event)
        elif event.button() == Qt.MouseButton.LeftButton:
            cancelled = self._dragging and self.controller.gesture is None
            self._held = None
            self._dragging = False
            if not cancelled:
                self.controller.click(self.pointer(event.position(), event.modifiers()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The second press of a quick click and drag comes here too."""
        pointer = self.pointer(event.position(), event.modifiers())
        on_an_edge = bool(self.controller.under) and isinstance(self.controller.under[0], Edge)
        if event.button() == Qt.MouseButton.LeftButton and (self.controller.trace or on_an_edge):
            self.controller.double_click(pointer)
        elif self.controller.tool is not Tool.EXTEND:
            self.mousePressEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self.controller.leave()
        self.pointed.emit(None)

    def event(self, event: QEvent) -> bool:
        if (
            event.type() == QEvent.Type.ShortcutOverride
            and isinstance(event, QKeyEvent)
            and self._undoes(event)
        ):
            event.accept()
            return True
        return bool(super().event(event))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        frame = self.frame
        controller = self.controller
        at = self._crosshair or frame.data(frame.rect.center())
        if self._undoes(event):
            controller.take_back()
        elif event.key() == Qt.Key.Key_Space:
            controller.click(self.pointer(frame.at(at), Qt.KeyboardModifier.NoModifier))
        elif heading := ARROWS.get(Qt.Key(event.key())):
            step = round_step((1 if event.modifiers() & SHIFT else 10) / frame.scale)
            east = step * heading[0]
            north = step * heading[1]
            if controller.tool is Tool.SELECT and self.editor.selection is not None:
                controller.nudge(east, north)
            else:
                x = at[0] + east
                y = at[1] + north
                self._crosshair = min(max(x, frame.xs[0]), frame.xs[1]), min(max(y, frame.ys[0]), frame.ys[1])
                self._point_at(self.pointer(frame.at(self._crosshair), Qt.KeyboardModifier.NoModifier))
                self.repaint_moving()
        else:
            event.ignore()

    def _undoes(self, event: QKeyEvent) -> bool:
        """In the middle of a drawing, Undo takes back its last point."""
        return event.matches(QKeySequence.StandardKey.Undo) and self.controller.trace is not None

    def _point_at(self, pointer: Pointer) -> None:
        self.controller.hover(pointer)
        self.pointed.emit(pointer.point)

    def _make_room(self) -> None:
        """A star's hub is the origin, and a segment lies along the x axis: bring them into view."""
        x, y = self.frame.data(self.frame.rect.center())
        if self.controller.tool in (Tool.STAR, Tool.SEGMENT):
            self.box.translateBy(x=-x if self.controller.tool is Tool.STAR else 0, y=-y)

    def _shape(self) -> tuple[Sketch, bool]:
        """The shape in the cached layer, and whether it is only what a new one will replace."""
        editor = self.editor
        sketch = self.editor.preview.sketch
        if sketch is None or sketch.big or editor.notice.tone == "error":
            return editor.sketch, self.controller.tool in NEW_KINDS
        return sketch, False

    def _refresh(self) -> None:
        editor = self.editor
        controller = self.controller
        carried = editor.preview.fire and editor.preview.fire.id
        layer = (*self._shape(), id(editor.scenario), controller.tool, carried)
        if layer == self._layer:
            self.repaint_moving()
        else:
            self._layer = layer
            self.repaint_all()
        shapes = Qt.CursorShape
        free = shapes.ArrowCursor if controller.tool is Tool.SELECT else shapes.CrossCursor
        self.viewport().setCursor(shapes.PointingHandCursor if controller.under else free)

    def paint_still(self, painter: QPainter) -> None:
        canvas = self.canvas(painter)
        editor = self.editor
        scenario = editor.scenario
        replacing = self.controller.tool in NEW_KINDS
        self._sizes = marks.FireSizes.of(fire.weight for fire in scenario.fires)
        carried = editor.preview.fire and editor.preview.fire.id
        in_view = (scenario.fires[row] for row in painting.in_view(canvas.frame, editor.marks.points))
        fires = [fire for fire in in_view if fire.id != carried]
        layers = [
            *self._ground_layers(),
            FunctionLayer(self._paint_guides, Depth.SHADING),
            PlainFireLayer(fires, sizes=self._sizes, opacity=0.3 if replacing else 1),
        ]
        if not replacing:
            layers.append(FunctionLayer(lambda canvas: crew_tags.reserve_tags(canvas, editor), Depth.CREWS))
            layers.append(FireLabelLayer())
        if not replacing or not scenario.territory.exact:
            layers.append(ScaleLayer())
        paint_map(canvas, scenario, layers)

    def _ground_layers(self) -> list[Layer]:
        """The scenario's own, with the shape that is being edited in place of its territory."""
        sketch, fading = self._shape()
        layers: list[Layer] = []
        opacity = 0.25 if fading else 1.0
        for layer in ground_layers(self.editor.scenario):
            if isinstance(layer, TerritoryLayer):
                layer = replace(layer, lines=sketch.lines, is_area=sketch.kind == "polygon", opacity=opacity)
            layers.append(layer)
        return layers

    def _paint_guides(self, canvas: Canvas) -> None:
        tool = self.controller.tool
        painting.paint_grid(canvas)
        if tool is Tool.STAR:
            painting.paint_cross(canvas, ORIGIN, canvas.theme.accent, 10)
        elif tool is Tool.SEGMENT:
            canvas.polyline([(x, 0) for x in canvas.frame.xs], pen(canvas.theme.accent, 1, (4, 4)))
        elif tool in (Tool.SELECT, Tool.EXTEND):
            painting.paint_handles(canvas, self._shape()[0])

    def paint_moving(self, painter: QPainter) -> None:
        canvas = self.canvas(painter)
        editor = self.editor
        preview = editor.preview
        sound = editor.notice.tone != "error"
        if editor.measurements is not None and (
            self.controller.tool not in NEW_KINDS or (preview.sketch and sound)
        ):
            painting.paint_measurements(
                canvas, editor.measurements, with_route=(preview.sketch or editor.sketch).kind != "segment"
            )
            if crew_edits.uses_own_base(editor.scenario):
                marks.paint_base(canvas, canvas.frame.at(preview.base or editor.base or ORIGIN))
        if self.controller.tool not in NEW_KINDS:
            crew_tags.paint_crews(canvas, editor, {editor.selection, *self.controller.under[:1]})
        if self.controller.gesture is None:
            for part in {editor.selection, *self.controller.under[:1]}:
                self._paint_part(canvas, part)
        if preview.fire is not None:
            page_point = canvas.frame.at(editor.scenario.territory.point(preview.fire.at))
            marks.paint_selection(canvas, page_point, self._sizes.radius(preview.fire.weight))
            painting.paint_fire(canvas, page_point, self._sizes.radius(preview.fire.weight))
        painting.paint_preview(canvas, preview, sound)
        painting.paint_notice(canvas, editor.notice)
        if self._crosshair is not None:
            painting.paint_cross(canvas, self._crosshair, canvas.theme.foreground, 12)

    def _paint_part(self, canvas: Canvas, part: Part | None) -> None:
        editor = self.editor
        stroke = pen(canvas.theme.accent, 2.5)
        match part:
            case Vertex():
                painting.paint_handle(canvas, editor.sketch.point(part), 5, filled=part == editor.selection)
            case Edge():
                canvas.polyline(editor.sketch.ends(part), stroke)
            case WholeLine(line):
                canvas.polyline(editor.sketch.path(line), stroke)
            case FireMark(fire_id):
                fire = edits.fire_by_id(editor.scenario, fire_id)
                page_point = canvas.frame.at(editor.scenario.territory.point(fire.at))
                marks.paint_selection(canvas, page_point, self._sizes.radius(fire.weight) - 2)
            case BaseMark() if editor.base is not None:
                marks.paint_selection(canvas, canvas.frame.at(editor.base), 6)

    def describe(self, page_point: QPointF) -> str:
        part = next(iter(self.controller.under), None)
        scenario = self.editor.scenario
        units = scenario.units
        if isinstance(part, CrewMark):
            crew = crew_edits.crew_by_id(scenario, part.id)
            return f"{crew}, {units.speed(crew.speed or scenario.speed)}"
        if isinstance(part, FireMark):
            fire = edits.fire_by_id(scenario, part.id)
            return f"{fire.label}, weight {units.amount(fire.weight)}\nReported at {units.clock(fire.time)}"
        return ""
