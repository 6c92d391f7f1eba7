"""Turns presses, moves and clicks into gestures, according to the chosen tool."""

from PySide6.QtCore import QObject, Signal

from optiwind_desktop.editing import crew_edits, edits
from optiwind_desktop.editing.hits import Pointer, parts_at, tags_at
from optiwind_desktop.editing.parts import BaseMark, Edge, FireMark, Part, Vertex, WholeLine
from optiwind_desktop.editing.sketch import Sketch, tidy
from optiwind_desktop.territory import Point
from optiwind_desktop.territory.planar import foot
from optiwind_desktop.ui.workspaces.design import traces
from optiwind_desktop.ui.workspaces.design.drags import Gesture, drag_of
from optiwind_desktop.ui.workspaces.design.editor import Editor, Notice
from optiwind_desktop.ui.workspaces.design.tools import EXTRAS, NEW_KINDS, Tool, hint
from optiwind_desktop.ui.workspaces.design.traces import Trace

TRACES: dict[str, type[Trace]] = {
    "segment": traces.TraceSegment,
    "star": traces.TraceArms,
    "polygon": traces.TraceRing,
    "network": traces.TraceRoad,
}


class ToolController(QObject):
    """Holds the chosen tool and the gesture under way."""

    changed = Signal()
    """The tool, the gesture, or what is under the pointer."""
    tool_changed = Signal()
    measured = Signal(float)
    """The ruler's length."""

    def __init__(self, editor: Editor) -> None:
        super().__init__(editor)
        self.editor = editor
        self.tool = Tool.SELECT
        self.gesture: Gesture | None = None
        self.under: list[Part] = []
        self._sketch = editor.sketch
        self._finishing = False
        editor.changed.connect(self._keep_up)
        editor.preset_changed.connect(self.changed)
        editor.document.replaced.connect(self._start_afresh)

    @property
    def trace(self) -> Trace | None:
        return self.gesture if isinstance(self.gesture, Trace) else None

    @property
    def hint(self) -> str:
        editor = self.editor
        return hint(self.tool, editor.scenario, self.trace is not None, self.under, editor.preset.kind)

    def can_use(self, tool: Tool) -> bool:
        """Whether a tool has anything to work on."""
        if tool is Tool.EXTEND:
            return self.editor.sketch.kind in EXTRAS
        if tool is Tool.BASE:
            return crew_edits.uses_own_base(self.editor.scenario)
        return True

    def take(self, tool: Tool) -> None:
        """Change to a tool. A drawing that could be finished is, rather than lost."""
        if self.settle() and self.can_use(tool):
            self._hold(tool)
        self.changed.emit()

    def settle(self) -> bool:
        """End the gesture. False if it is a drawing that was refused, and is still there to be put right."""
        if self.trace is not None and len(self.trace.points) >= self.trace.least:
            self.finish()
        elif self.gesture is not None:
            self.cancel()
        return self.gesture is None

    def hover(self, pointer: Pointer) -> None:
        """The pointer has moved."""
        if self.gesture is not None:
            self.gesture.move(pointer)
        elif (under := self._parts(pointer)) != self.under:
            self.under = under
            self.changed.emit()

    def leave(self) -> None:
        """The pointer has left the map."""
        self.under = []
        self.changed.emit()

    def can_grab(self, pointer: Pointer) -> bool:
        """Whether a drag from here would move something, rather than the map."""
        return self.gesture is None and (self.tool is Tool.SEGMENT or self._drag_at(pointer) is not None)

    def grab(self, pointer: Pointer) -> None:
        """Start a drag."""
        if self.tool is Tool.SEGMENT:
            self.click(pointer)
        elif drag := self._drag_at(pointer):
            part = self._parts(pointer)[0]
            self.editor.select(None if isinstance(part, Edge) else part)
            self.begin(drag, pointer)

    def begin(self, gesture: Gesture, pointer: Pointer) -> None:
        """Start a gesture."""
        self.gesture = gesture
        self._finishing = True
        gesture.start(pointer)
        self._review()

    def click(self, pointer: Pointer) -> None:
        """Do what the tool does at a click. The release that ends a drag comes here too."""
        editor = self.editor
        tool = self.tool
        if self.gesture is not None:
            self._finishing = True
            self.gesture.put(pointer)
            self._review()
        elif tool in NEW_KINDS:
            kind = NEW_KINDS[tool]
            self.begin(TRACES[kind](editor, Sketch(kind), "draw a territory"), pointer)
        elif tool is Tool.EXTEND:
            kind = editor.sketch.kind
            self.begin(TRACES[kind](editor, editor.sketch, f"add the {EXTRAS[kind]}"), pointer)
        elif tool is Tool.RULER:
            self.begin(traces.TraceRuler(editor, self.measured.emit), pointer)
        elif tool is Tool.BASE:
            place = editor.scenario.territory.nearest(pointer.point)
            editor.attempt("move the base", lambda: edits.changed(editor.scenario, base=place))
        elif tool is Tool.FIRE and not self._parts(pointer):
            editor.add_fire(editor.scenario.territory.nearest(pointer.point))
        elif tool is Tool.CREW and not self._parts(pointer):
            editor.add_crew(editor.base_at(pointer, editor.preset.flies))
        else:
            self.pick(pointer)

    def pick(self, pointer: Pointer, cycle: bool = True) -> None:
        """Select what is under the pointer or, if that is selected already, what is under that."""
        parts = [WholeLine(p.line) if isinstance(p, Edge) else p for p in self._parts(pointer, False)]
        selection = self.editor.selection
        at = 0
        if selection in parts:
            at = parts.index(selection) + (1 if cycle else 0)
        self.editor.select(parts[at % len(parts)] if parts else None)
        self.editor.say(Notice())

    def double_click(self, pointer: Pointer) -> None:
        """Finish a drawing, or add a vertex to an edge."""
        if self.trace is not None:
            self.finish()
        elif self.tool is Tool.SELECT:
            edge = next(iter(self._parts(pointer)), None)
            if isinstance(edge, Edge):
                self.add_vertex(edge, foot(pointer.point, *self.editor.sketch.ends(edge)))
            else:
                self.pick(pointer)

    def add_vertex(self, edge: Edge, point: Point) -> None:
        """Split an edge at a point, and select the new vertex."""
        sketch = self.editor.sketch
        if sketch.kind in ("polygon", "network") and self.editor.reshape(
            "add a vertex", sketch.split(edge, point)
        ):
            self.editor.select(Vertex(edge.line, edge.index + 1))

    def nudge(self, east: float, north: float) -> None:
        """Move the selection as a short drag would."""
        editor = self.editor
        part = editor.selection
        start = editor.base
        if isinstance(part, Vertex):
            start = editor.sketch.point(part)
        elif editor.fire is not None:
            start = editor.scenario.territory.point(editor.fire.at)
        elif editor.crew is not None and editor.crew.base is not None:
            start = editor.scenario.territory.point(editor.crew.base)
        if part is not None and start is not None and (drag := drag_of(editor, part, start)):
            self.begin(drag, Pointer(start, 0))
            self.click(Pointer((tidy(start[0] + east), tidy(start[1] + north)), 0))

    def finish(self) -> None:
        """End the gesture, and make its edit."""
        if self.gesture is not None:
            self._finishing = True
            self.gesture.finish()
            self._review()

    def take_back(self) -> None:
        """Remove the last point of a drawing."""
        if self.trace is not None:
            self.trace.take_back()
            self._review()

    def cancel(self) -> None:
        """One step back: the gesture, then the tool, then the selection."""
        if self.gesture is not None:
            self.gesture.cancel()
            self._review()
        elif self.tool is not Tool.SELECT:
            self.take(Tool.SELECT)
        else:
            self.editor.select(None)
            self.editor.say(Notice())

    def _parts(self, pointer: Pointer, selected_first: bool = True) -> list[Part]:
        """The parts under the pointer that the tool can move."""
        editor = self.editor
        base = editor.base if crew_edits.uses_own_base(editor.scenario) else None
        parts = parts_at(editor.sketch, editor.marks._replace(base=base, tags=editor.tags), pointer)
        if self.tool is Tool.CREW:
            # Only tags, so that a click on a base adds a crew to it.
            parts = tags_at(editor.tags, pointer)
        elif self.tool is not Tool.SELECT:
            wanted = {Tool.FIRE: FireMark, Tool.BASE: BaseMark}.get(self.tool)
            parts = [part for part in parts if type(part) is wanted]
        return sorted(parts, key=lambda part: selected_first and part != editor.selection)

    def _drag_at(self, pointer: Pointer) -> Gesture | None:
        parts = self._parts(pointer)
        return drag_of(self.editor, parts[0], pointer.point) if parts else None

    def _hold(self, tool: Tool) -> None:
        self.tool = tool
        self.under = []
        if tool not in (Tool.SELECT, Tool.FIRE, Tool.CREW):
            self.editor.select(None)
        self.tool_changed.emit()

    def _review(self) -> None:
        """After a new territory or a hole, the pointer is free again; after a road, more are likely."""
        drew = self.trace is not None and self._sketch is not self.editor.sketch
        self._sketch = self.editor.sketch
        self._finishing = False
        if self.gesture is not None and self.gesture.over:
            self.gesture = None
            if drew and self._sketch.kind == "network":
                self._hold(Tool.EXTEND)
            elif drew and (self.tool is not Tool.EXTEND or self._sketch.kind == "polygon"):
                self._hold(Tool.SELECT)
        self.changed.emit()

    def _keep_up(self) -> None:
        """An undo, or a typed edit, may take away what a gesture or a tool was working on."""
        self.under = []
        if self._finishing:
            return
        if self.gesture is not None and (self.trace is None or self._sketch is not self.editor.sketch):
            self.gesture.cancel()
            self.gesture = None
        self._sketch = self.editor.sketch
        if not self.can_use(self.tool) or (self.tool is Tool.RULER and self.editor.traced_picture is None):
            self._hold(Tool.SELECT)
        self.changed.emit()

    def _start_afresh(self) -> None:
        if self.gesture is not None:
            self.cancel()
        self._hold(Tool.SELECT)
