"""What the views of Design share: the open scenario, the selection, the edit under way, and what to say."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand

from optiwind_desktop.editing import edits
from optiwind_desktop.editing.edits import Edit
from optiwind_desktop.editing.hits import Marks
from optiwind_desktop.editing.measuring import Measurements, ShapeFault
from optiwind_desktop.editing.parts import BaseMark, FireMark, Part, Vertex, WholeLine
from optiwind_desktop.editing.sketch import Sketch
from optiwind_desktop.errors import InputError, ShapeError
from optiwind_desktop.game import Fire
from optiwind_desktop.territory import Place, Point
from optiwind_desktop.ui.widgets.basic import Tone
from optiwind_desktop.ui.widgets.document import Document
from optiwind_desktop.ui.workspaces.design.backdrop import Backdrop
from optiwind_desktop.ui.workspaces.design.measure_job import MeasureJob


class PendingEdit(NamedTuple):
    """An edit under way. Nothing in it is in the scenario yet."""

    sketch: Sketch | None = None
    strokes: Sequence[Sequence[Point]] = ()
    """The lines that are new."""
    dots: Sequence[Point] = ()
    fire: Fire | None = None
    base: Point | None = None


class Notice(NamedTuple):
    text: str = ""
    tone: Tone = "info"
    where: Point | None = None
    refused: Sequence[Sequence[Point]] = ()
    """The lines of a shape that was not taken."""


class Editor(QObject):
    changed = Signal()
    """The scenario or the backdrop."""
    selected = Signal()
    touched = Signal()
    """The preview, the notice or the measurements."""
    rescaled = Signal()
    """What was in view is now elsewhere."""

    def __init__(self, parent: QObject, document: Document) -> None:
        super().__init__(parent)
        self.document = document
        self.scenario = document.scenario
        self.sketch = Sketch.of(self.scenario.territory)
        self.marks = self._marks()
        self.selection: Part | None = None
        self.backdrop: Backdrop | None = None
        self.preview, self.notice = PendingEdit(), Notice()
        self.measurements: Measurements | None = None
        """Of the newest sound shape that has been measured."""
        self._measured: Sketch | None = None
        self._settled: tuple[Sketch, Measurements] | None = None
        self._awake = False
        self._measure_job = MeasureJob(self)
        self._measure_job.done.connect(self._hear)
        document.replaced.connect(self._forget)
        document.changed.connect(self._follow)

    @property
    def measuring(self) -> bool:
        return self.preview.sketch is None and self._measured is not self.sketch

    @property
    def base(self) -> Point | None:
        """Where the base is drawn; unknown until the centre that it follows has been found."""
        if self.scenario.base is not None:
            return self.scenario.territory.point(self.scenario.base)
        return self.measurements.centre_point if self.measurements else None

    @property
    def fire(self) -> Fire | None:
        """The selected one."""
        part = self.selection
        return edits.fire_by_id(self.scenario, part.id) if isinstance(part, FireMark) else None

    def wake(self, awake: bool) -> None:
        """Nothing is measured for a page that is not showing."""
        self._awake = awake
        if awake:
            self._measure()
        else:
            self._measure_job.stop()

    def select(self, part: Part | None) -> None:
        if part != self.selection:
            self.selection = part
            self.selected.emit()

    def say(self, notice: Notice) -> None:
        self.notice = notice
        self.touched.emit()

    def show(self, preview: PendingEdit) -> None:
        before, self.preview, self.notice = self.preview, preview, self.notice if preview.sketch else Notice()
        if preview.sketch is not before.sketch:
            self._measure()
        self.touched.emit()

    def attempt(self, what: str, make: Callable[[], Edit], drawn: Sequence[Sequence[Point]] = ()) -> bool:
        """One step of the history; or, if the edit is refused, no change but a notice that shows why."""
        try:
            scenario, notes = make()
        except InputError as error:
            where = error.where if isinstance(error, ShapeError) else None
            self.say(Notice(f"Not changed: {error}.", "error", where, drawn))
            return False
        self.document.edit(what, scenario)
        self.say(Notice(" ".join(notes), "warning"))
        return True

    def reshape(self, what: str, sketch: Sketch, drawn: Sequence[Sequence[Point]] = ()) -> bool:
        return self.attempt(what, lambda: edits.reshaped(self.scenario, sketch.build()), drawn)

    def add_fire(self, place: Place) -> None:
        if self.attempt("add a fire", lambda: edits.with_fire(self.scenario, place)):
            self.select(FireMark(self.scenario.fires[-1].id))

    def delete(self) -> None:
        part = self.selection
        if part is not None:
            what = "put the base at the centre" if part == BaseMark() else f"delete {self.name_of(part)}"
            if self.attempt(what, lambda: edits.without(self.scenario, part)):
                self.select(None)

    def name_of(self, part: Part) -> str:
        if isinstance(part, FireMark | BaseMark):
            return "a fire" if isinstance(part, FireMark) else "the base"
        if isinstance(part, Vertex) and self.sketch.kind != "star":
            return "an end" if self.sketch.kind == "segment" else "a vertex"
        return self.sketch.line_name(part.line)

    def lay(self, what: str, backdrop: Backdrop | None) -> None:
        self.document.history.push(_Laying(self, what, backdrop))

    def rescale(self, what: str, make: Callable[[], Edit], factor: Fraction | None = None) -> bool:
        """An edit that changes every length. The backdrop follows, by the same factor unless given one."""
        try:
            edit = make()
        except InputError:
            return self.attempt(what, make)
        ratio = float(factor or edits.extent(edit.scenario.territory) / edits.extent(self.scenario.territory))
        if edit.scenario != self.scenario or ratio != 1:
            history = self.document.history
            history.beginMacro(what)
            history.push(_RefitView(self))
            if self.backdrop is not None:
                self.lay(what, self.backdrop.scaled(ratio))
            self.attempt(what, lambda: edit)
            history.push(_RefitView(self))
            history.endMacro()
        return True

    def _forget(self) -> None:
        self._measure_job.stop()
        self.backdrop = self.measurements = self._measured = None
        self.select(None)

    def _follow(self) -> None:
        before, self.scenario = self.scenario, self.document.scenario
        reshaped = self.scenario.territory is not before.territory
        old = self.sketch
        if reshaped:
            self.sketch = Sketch.of(self.scenario.territory)
        self.marks, self.notice = self._marks(), Notice()
        if not self._still_there(self.selection, old):
            self.selection = None
        self.changed.emit()
        self.selected.emit()
        if reshaped or self.measurements is None:
            self._measure()
        self.touched.emit()

    def _still_there(self, part: Part | None, old: Sketch) -> bool:
        if isinstance(part, FireMark):
            return part.id in self.marks.ids
        if isinstance(part, Vertex | WholeLine):
            return old.kind == self.sketch.kind and [*map(len, old.lines)] == [*map(len, self.sketch.lines)]
        return True

    def _marks(self) -> Marks:
        fires, point = self.scenario.fires, self.scenario.territory.point
        return Marks([fire.id for fire in fires], np.array([complex(*point(f.at)) for f in fires]), None)

    def _measure(self) -> None:
        if not self._awake:
            return
        if self.preview.sketch is not None:
            self._measure_job.ask(self.preview.sketch)
        elif self._settled is not None and self._settled[0] is self.sketch:
            self._measured, self.measurements = self._settled
        else:
            self._measure_job.ask(self.sketch, self.scenario.territory)

    def _hear(self, sketch: Sketch, result: Measurements | ShapeFault) -> None:
        if sketch is not self.sketch and self.preview.sketch is None:
            return
        self._measured = sketch
        if isinstance(result, ShapeFault):
            self.notice = Notice(f"{result.message[0].upper()}{result.message[1:]}.", "error", result.where)
        else:
            self.measurements = result
            if sketch is self.sketch:
                self._settled = sketch, result
            else:
                self.notice = Notice()
        self.touched.emit()


class _Laying(QUndoCommand):
    def __init__(self, editor: Editor, what: str, after: Backdrop | None) -> None:
        super().__init__(what)
        self._editor, self._other = editor, after

    def redo(self) -> None:
        self._editor.backdrop, self._other = self._other, self._editor.backdrop
        self._editor.changed.emit()

    def undo(self) -> None:
        self.redo()


class _RefitView(QUndoCommand):
    """At both ends of a change of scale, so that the view follows it whichever way the history is walked."""

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor = editor

    def redo(self) -> None:
        self._editor.rescaled.emit()

    def undo(self) -> None:
        self.redo()
