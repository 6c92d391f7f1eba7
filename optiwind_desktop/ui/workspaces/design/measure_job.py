"""Measures shapes beside the window."""

from PySide6.QtCore import QObject, Signal

from optiwind_desktop.editing.measuring import Measurements, ShapeFault, is_heavy, measure
from optiwind_desktop.editing.sketch import Sketch
from optiwind_desktop.territory import Territory
from optiwind_desktop.territory.planar import Planar
from optiwind_desktop.ui.widgets.jobs import Job


class MeasureJob(QObject):
    """Measures one shape at a time, and only the newest request waits: a drag makes one at every move."""

    done = Signal(object, object)
    """The sketch, and its `Measurements` or `ShapeFault`."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._job = Job(self)
        self._job.done.connect(self._finish)
        self._job.failed.connect(lambda why: self._finish(ShapeFault(why, None)))
        self._running: tuple[Sketch, Territory | None] | None = None
        self._waiting: tuple[Sketch, Territory | None] | None = None

    def ask(self, sketch: Sketch, territory: Territory | None = None) -> None:
        """Measure a sketch. Its `territory`, if given, keeps the result for the rest of the program."""
        self._waiting = None
        if sketch.kind in ("segment", "star"):
            self.stop()
            self.done.emit(sketch, measure(territory or sketch))
        elif self._running is None:
            self._running = sketch, territory
            self._job.process = is_heavy(sketch)
            self._job.start(measure, territory or Sketch(sketch.kind, sketch.lines))
        else:
            self._waiting = sketch, territory

    def stop(self) -> None:
        """Drop the measuring that is under way or waiting."""
        self._job.cancel()
        self._running = self._waiting = None

    def _finish(self, result: Measurements | ShapeFault) -> None:
        assert self._running is not None
        (sketch, territory) = self._running
        self._running = None
        if isinstance(territory, Planar) and isinstance(result, Measurements):
            territory.adopt(result.measures)
        if self._waiting is not None:
            self.ask(*self._waiting)
        self.done.emit(sketch, result)
