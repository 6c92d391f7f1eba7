"""Saving after-action reports: one, or one for each run of a class."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from optiwind_desktop.files import load_run
from optiwind_desktop.training.classroom.attempts import Attempt
from optiwind_desktop.training.debrief.debriefing import Debriefing, debrief
from optiwind_desktop.ui.widgets.jobs import Job


class ReportBatch(QObject):
    """Debriefs runs one after another, and saves each one's report under the name of its file."""

    progressed = Signal(int, int)
    """How many reports are saved, and how many there will be."""
    failed = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._attempts: Sequence[Attempt] = ()
        self._saved = 0
        self._folder = Path()
        self._reading = Job(self)
        self._grading = Job(self, process=True)
        self._printing = Job(self)
        self._reading.done.connect(lambda run: self._grading.start(debrief, run))
        self._grading.done.connect(self._print)
        self._printing.done.connect(self._count)
        for job in (self._reading, self._grading, self._printing):
            job.failed.connect(lambda why: self.failed.emit(f"{self._attempts[self._saved].file}: {why}"))

    def start(self, attempts: Sequence[Attempt], folder: Path) -> None:
        """Begin to save these runs' reports in a folder."""
        self.cancel()
        self._attempts = attempts
        self._saved = 0
        self._folder = folder
        self._go_on()

    def cancel(self) -> bool:
        """Stop. True if some reports were still to be saved."""
        busy = [job for job in (self._reading, self._grading, self._printing) if job.busy]
        for job in busy:
            job.cancel()
        return bool(busy)

    def _go_on(self) -> None:
        self.progressed.emit(self._saved, len(self._attempts))
        if self._saved < len(self._attempts):
            self._reading.start(load_run, self._attempts[self._saved].path)

    def _print(self, debriefing: Debriefing) -> None:
        # Files in different subfolders may have one name.
        name = " - ".join(Path(self._attempts[self._saved].file).with_suffix(".pdf").parts)
        self._printing.start(print_report, debriefing, self._folder / name)

    def _count(self) -> None:
        self._saved += 1
        self._go_on()


def print_report(debriefing: Debriefing, path: Path) -> Path:
    """Save a report, and return its path. The code that draws it is loaded on first use."""
    from optiwind_desktop.export.report import save_report

    save_report(debriefing, path)
    return path
