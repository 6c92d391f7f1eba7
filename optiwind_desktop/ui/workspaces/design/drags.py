"""Gestures that carry one thing across the map or the timeline. Each makes one step of the history."""

from abc import ABC, abstractmethod
from dataclasses import replace

from optiwind_desktop.editing import crew_edits, edits, fire_edits
from optiwind_desktop.editing.hits import Pointer, join_at
from optiwind_desktop.editing.parts import BaseMark, CrewMark, Edge, FireMark, Part, Vertex, WholeLine
from optiwind_desktop.editing.sketch import Sketch
from optiwind_desktop.game import Crew, Fire
from optiwind_desktop.territory import Point
from optiwind_desktop.ui.workspaces.design.editor import Editor, PendingEdit


class Gesture(ABC):
    """An edit made with the pointer.

    It shows previews as the pointer moves, and touches the scenario only when it finishes.
    """

    def __init__(self, editor: Editor) -> None:
        self.editor = editor
        self.over = False

    @abstractmethod
    def start(self, pointer: Pointer) -> None: ...

    @abstractmethod
    def move(self, pointer: Pointer) -> None: ...

    def put(self, pointer: Pointer) -> None:
        """The button is released here."""
        self.move(pointer)
        self.finish()

    @abstractmethod
    def finish(self) -> None: ...

    def cancel(self) -> None:
        self.over = True
        self.editor.show(PendingEdit())


class Drag(Gesture):
    """A gesture from a press to a release."""

    def start(self, pointer: Pointer) -> None:
        self._grip = pointer.point

    def finish(self) -> None:
        preview = self.editor.preview
        self.cancel()
        if preview != PendingEdit():
            self.commit(preview)

    @abstractmethod
    def commit(self, preview: PendingEdit) -> None: ...


class DragVertex(Drag):
    """Moves a vertex. A road's vertex that is dropped on another road joins it."""

    def __init__(self, editor: Editor, sketch: Sketch, vertex: Vertex, what: str) -> None:
        super().__init__(editor)
        self._sketch = sketch
        self._vertex = vertex
        self._what = what
        self._origin = sketch.point(vertex)
        self._neighbours = sketch.neighbours(vertex)

    def move(self, pointer: Pointer) -> None:
        joining = self._sketch.kind == "network" and join_at(self._sketch, pointer, but=self._origin)
        point, edge = joining or (pointer.point, None)
        sketch = self._sketch.moved(self._vertex, point)
        point = sketch.point(self._vertex)
        strokes = [(neighbour, point) for neighbour in self._neighbours]
        self.editor.show(PendingEdit(sketch.split(edge, point) if edge else sketch, strokes, [point]))

    def commit(self, preview: PendingEdit) -> None:
        assert preview.sketch is not None
        if self.editor.reshape(self._what, preview.sketch, preview.strokes):
            line = self._vertex.line
            lines = self.editor.sketch.lines
            if line < len(lines) and len(lines[line]) == len(self._sketch.lines[line]):
                self.editor.select(self._vertex)


class DragHole(Drag):
    """Moves a whole hole."""

    def __init__(self, editor: Editor, line: int) -> None:
        super().__init__(editor)
        self._line = line

    def move(self, pointer: Pointer) -> None:
        x, y = pointer.point
        from_x, from_y = self._grip
        sketch = self.editor.sketch.shifted(self._line, x - from_x, y - from_y)
        self.editor.show(PendingEdit(sketch, [sketch.path(self._line)]))

    def commit(self, preview: PendingEdit) -> None:
        assert preview.sketch is not None
        self.editor.reshape("move a hole", preview.sketch, preview.strokes)


class DragFire(Drag):
    """Moves a fire."""

    def __init__(self, editor: Editor, fire: Fire) -> None:
        super().__init__(editor)
        self._fire = fire

    def move(self, pointer: Pointer) -> None:
        place = self.editor.scenario.territory.nearest(pointer.point)
        self.editor.show(PendingEdit(fire=replace(self._fire, at=place)))

    def commit(self, preview: PendingEdit) -> None:
        fire = preview.fire
        scenario = self.editor.scenario
        assert fire is not None
        changes = {"at": fire.at, "time": fire.time}
        self.editor.attempt("move a fire", lambda: fire_edits.with_fire_changed(scenario, fire.id, **changes))


class DragReport(DragFire):
    """Moves a report along the timeline, where a point's x is a time."""

    def move(self, pointer: Pointer) -> None:
        time = self.editor.scenario.territory.number(max(pointer.point[0], 0.0))
        self.editor.show(PendingEdit(fire=replace(self._fire, time=time)))


class DragBase(Drag):
    """Moves the scenario's own base."""

    def move(self, pointer: Pointer) -> None:
        territory = self.editor.scenario.territory
        self._place = territory.nearest(pointer.point)
        self.editor.show(PendingEdit(base=territory.point(self._place)))

    def commit(self, preview: PendingEdit) -> None:
        self.editor.attempt("move the base", lambda: edits.changed(self.editor.scenario, base=self._place))


class DragCrew(Drag):
    """Moves a crew's base. One that is dropped on another's base shares it."""

    def __init__(self, editor: Editor, crew: Crew) -> None:
        super().__init__(editor)
        self._crew = crew

    def move(self, pointer: Pointer) -> None:
        base = self.editor.base_at(pointer, self._crew.flies, but=self._crew.id)
        self.editor.show(PendingEdit(crew=replace(self._crew, base=base)))

    def commit(self, preview: PendingEdit) -> None:
        crew = preview.crew
        scenario = self.editor.scenario
        assert crew is not None
        self.editor.attempt(
            "move a crew", lambda: crew_edits.with_crew_changed(scenario, crew.id, base=crew.base)
        )


def drag_of(editor: Editor, part: Part, point: Point) -> Drag | None:
    """What dragging a part from `point` does. Pulling on an edge gives it a new vertex."""
    sketch = editor.sketch
    match part:
        case FireMark(fire_id):
            return DragFire(editor, edits.fire_by_id(editor.scenario, fire_id))
        case CrewMark(crew_id):
            return DragCrew(editor, crew_edits.crew_by_id(editor.scenario, crew_id))
        case BaseMark():
            return DragBase(editor)
        case Vertex():
            return DragVertex(editor, sketch, part, f"move {editor.name_of(part)}")
        case Edge(line, index) if sketch.kind in ("polygon", "network"):
            return DragVertex(editor, sketch.split(part, point), Vertex(line, index + 1), "add a vertex")
        case WholeLine(line) if sketch.kind == "polygon" and line:
            return DragHole(editor, line)
    return None
