"""What the views of Design share: the open scenario, the selection, the edit under way, and what to say."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand

from optiwind_desktop.days.crews import ENGINE, CrewPreset
from optiwind_desktop.editing import crew_edits, deleting, edits, fire_edits, shape_edits
from optiwind_desktop.editing.edits import Edit
from optiwind_desktop.editing.hits import Marks, Pointer, TagPosition, based_at, lay_out_tags
from optiwind_desktop.editing.measuring import Measurements, ShapeFault
from optiwind_desktop.editing.parts import BaseMark, CrewMark, FireMark, Part, Vertex, WholeLine
from optiwind_desktop.editing.sketch import Sketch
from optiwind_desktop.errors import InputError, ShapeError
from optiwind_desktop.game import Crew, Fire
from optiwind_desktop.game.background import BackgroundPicture
from optiwind_desktop.territory import Place, Point, Territory
from optiwind_desktop.ui.widgets.basic import Tone
from optiwind_desktop.ui.widgets.document import Document
from optiwind_desktop.ui.workspaces.design.measure_job import MeasureJob


class PendingEdit(NamedTuple):
    """An edit under way. Nothing in it is in the scenario yet."""

    sketch: Sketch | None = None
    strokes: Sequence[Sequence[Point]] = ()
    """The lines that are new."""
    dots: Sequence[Point] = ()
    fire: Fire | None = None
    base: Point | None = None
    crew: Crew | None = None


class Notice(NamedTuple):
    """A message over the map, with any place and lines that it is about."""

    text: str = ""
    tone: Tone = "info"
    where: Point | None = None
    refused: Sequence[Sequence[Point]] = ()
    """The lines of a shape that was not taken."""


class Editor(QObject):
    """The state that the views of Design share. Every edit goes through `attempt`."""

    changed = Signal()
    """The scenario."""
    selected = Signal()
    touched = Signal()
    """The preview, the notice or the measurements."""
    preset_changed = Signal()
    rescaled = Signal()
    """What was in view is now elsewhere."""

    def __init__(self, parent: QObject, document: Document) -> None:
        super().__init__(parent)
        self.document = document
        self.scenario = document.scenario
        self.sketch = Sketch.of(self.scenario.territory)
        self.marks = self._marks()
        self.selection: Part | None = None
        self.laid_under: Territory | None = None
        """The territory when the picture was laid. Any other has been traced from the picture."""
        self.preview = PendingEdit()
        self.notice = Notice()
        self.preset = ENGINE
        """The kind of crew to add next."""
        self.measurements: Measurements | None = None
        """Of the newest sound shape that has been measured."""
        self._measured: Sketch | None = None
        self._settled: tuple[Sketch, Measurements] | None = None
        self._awake = False
        self._measure_job = MeasureJob(self)
        self._measure_job.done.connect(self._take_measurements)
        document.replaced.connect(self._forget)
        document.changed.connect(self._follow)

    @property
    def traced_picture(self) -> BackgroundPicture | None:
        """The scenario's picture, unless its place on the Earth gives it its scale."""
        background = self.scenario.background
        return background.picture if background and not self.scenario.projection else None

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
        """The selected fire."""
        part = self.selection
        return edits.fire_by_id(self.scenario, part.id) if isinstance(part, FireMark) else None

    @property
    def crew(self) -> Crew | None:
        """The selected crew."""
        part = self.selection
        return crew_edits.crew_by_id(self.scenario, part.id) if isinstance(part, CrewMark) else None

    @property
    def tags(self) -> list[TagPosition]:
        """Where the crews are drawn, as the edit under way would leave them."""
        dragged = self.preview.crew
        bases = {}
        for crew in self.scenario.crews:
            if dragged is not None and dragged.id == crew.id:
                crew = dragged
            if crew.base is not None:
                bases[crew.id] = self.scenario.territory.point(crew.base)
            elif base := self.preview.base or self.base:
                bases[crew.id] = base
        return lay_out_tags(bases)

    def base_at(self, pointer: Pointer, flies: bool, but: str = "") -> Place | None:
        """Where a crew put at the pointer is based: with any other there, or else at the nearest place."""
        ground = crew_edits.range_of(self.scenario, flies)
        for tag in based_at(self.tags, pointer):
            other = crew_edits.crew_by_id(self.scenario, tag.crew_id)
            if other.id != but:
                return crew_edits.base_beside(self.scenario, other, flies)
        return ground.nearest(pointer.point)

    def wake(self, awake: bool) -> None:
        """Start or stop measuring. Nothing is measured for a page that is not showing."""
        self._awake = awake
        if awake:
            self._measure()
        else:
            self._measure_job.stop()

    def select(self, part: Part | None) -> None:
        """Select a part, or nothing."""
        if part != self.selection:
            self.selection = part
            self.selected.emit()

    def say(self, notice: Notice) -> None:
        """Show a notice."""
        self.notice = notice
        self.touched.emit()

    def show(self, preview: PendingEdit) -> None:
        """Show an edit that is under way."""
        before = self.preview
        self.preview = preview
        if not preview.sketch:
            self.notice = Notice()
        if preview.sketch is not before.sketch:
            self._measure()
        self.touched.emit()

    def attempt(self, what: str, make: Callable[[], Edit], drawn: Sequence[Sequence[Point]] = ()) -> bool:
        """Make an edit, as one step of the history. If it is refused, a notice shows why."""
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
        """Take a sketch as the territory, if it is sound."""
        return self.attempt(what, lambda: shape_edits.reshaped(self.scenario, sketch.build()), drawn)

    def add_fire(self, place: Place) -> None:
        """Add a fire, and select it."""
        if self.attempt("add a fire", lambda: fire_edits.with_fire(self.scenario, place)):
            self.select(FireMark(self.scenario.fires[-1].id))

    def choose_preset(self, preset: CrewPreset) -> None:
        """Set the kind of crew to add next."""
        self.preset = preset
        self.preset_changed.emit()

    def add_crew(self, base: Place | None) -> None:
        """Add a crew of the chosen kind, and select it."""
        if self.attempt("add a crew", lambda: crew_edits.with_crew(self.scenario, self.preset, base)):
            self.select(CrewMark(self.scenario.crews[-1].id))

    def delete(self) -> None:
        """Delete the selection."""
        part = self.selection
        if part is not None:
            what = "put the base at the centre" if part == BaseMark() else f"delete {self.name_of(part)}"
            if self.attempt(what, lambda: deleting.without(self.scenario, part)):
                self.select(None)

    def name_of(self, part: Part) -> str:
        """What Undo calls a part."""
        if isinstance(part, FireMark):
            return "a fire"
        if isinstance(part, CrewMark):
            return "a crew"
        if isinstance(part, BaseMark):
            return "the base"
        if isinstance(part, Vertex) and self.sketch.kind != "star":
            return "an end" if self.sketch.kind == "segment" else "a vertex"
        return self.sketch.line_name(part.line)

    def rescale(self, what: str, make: Callable[[], Edit]) -> bool:
        """Attempt an edit that changes every length."""
        try:
            edit = make()
        except InputError:
            return self.attempt(what, make)
        self.move_to(what, edit)
        return True

    def move_to(self, what: str, edit: Edit) -> None:
        """Make an edit after which the view must be fitted afresh, as it must when that is undone."""
        if edit.scenario != self.scenario:
            history = self.document.history
            history.beginMacro(what)
            history.push(_RefitView(self))
            self.attempt(what, lambda: edit)
            history.push(_RefitView(self))
            history.endMacro()

    def _forget(self) -> None:
        self._measure_job.stop()
        self.laid_under = self.measurements = self._measured = None
        self.select(None)

    def _follow(self) -> None:
        before = self.scenario
        self.scenario = self.document.scenario
        reshaped = self.scenario.territory is not before.territory
        old = self.sketch
        if reshaped:
            self.sketch = Sketch.of(self.scenario.territory)
        self.marks = self._marks()
        self.notice = Notice()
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
        if isinstance(part, CrewMark):
            return any(crew.id == part.id for crew in self.scenario.crews)
        if isinstance(part, BaseMark):
            return crew_edits.uses_own_base(self.scenario)
        if isinstance(part, Vertex | WholeLine):
            return old.kind == self.sketch.kind and [*map(len, old.lines)] == [*map(len, self.sketch.lines)]
        return True

    def _marks(self) -> Marks:
        fires = self.scenario.fires
        point = self.scenario.territory.point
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

    def _take_measurements(self, sketch: Sketch, result: Measurements | ShapeFault) -> None:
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


class _RefitView(QUndoCommand):
    """At both ends of a change of scale, so that the view follows it whichever way the history is walked."""

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor = editor

    def redo(self) -> None:
        self._editor.rescaled.emit()

    def undo(self) -> None:
        self.redo()
