"""The life of the program, from its window opening to a clean exit."""

import signal
import sys
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from optiwind_desktop.errors import showing_warnings
from optiwind_desktop.ui.shell.faults import FaultHandler
from optiwind_desktop.ui.shell.reading import Opened
from optiwind_desktop.ui.shell.window import MainWindow
from optiwind_desktop.ui.widgets.jobs import end_all_jobs
from optiwind_desktop.ui.workspaces.train.resume import offer_resume

_TOGETHER_MS = 100


class FileOpenFilter(QObject):
    """Opens the files that macOS sends as events, where other systems name them on the command line."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._waiting: list[Path] = []

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QFileOpenEvent) or not event.file():
            return False
        # A border and its fires, dropped together, come as two events.
        self._waiting.append(Path(event.file()))
        QTimer.singleShot(_TOGETHER_MS, self, self._open)
        return True

    def _open(self) -> None:
        paths = self._waiting.copy()
        self._waiting.clear()
        if paths:
            self._window.open_files(paths)


class _WarningRelay(QObject):
    """Carries a warning from any thread to the window's."""

    arisen = Signal(str)


def run_application(opened: Opened | None = None) -> int:
    """Show the window until the user quits. Returns the exit status."""
    application = QApplication.instance() or QApplication(sys.argv[:1])
    QApplication.setApplicationName("OptiWind Desktop")
    QApplication.setDesktopFileName("optiwind")
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would swallow Ctrl+C; unsaved work is recovered
    window = MainWindow()
    hook = sys.excepthook
    sys.excepthook = FaultHandler(window, window.recovery)
    if sys.platform == "darwin":  # a filter sees every event, so it is not installed for nothing
        application.installEventFilter(FileOpenFilter(window))
    relay = _WarningRelay(window)
    relay.arisen.connect(window.notify)
    window.show()
    QTimer.singleShot(0, window, partial(welcome, window, opened))
    with showing_warnings(relay.arisen.emit):
        status = application.exec()
    # In this order, and now: left to the interpreter's exit, a timer could fire on a deleted widget.
    sys.excepthook = hook
    end_all_jobs()
    window.deleteLater()
    application.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    return status


def welcome(window: MainWindow, opened: Opened | None) -> None:
    """Open the file that was named, and offer whatever the last start left unfinished."""
    if opened is not None:
        window.file_actions.show(opened)
    if offer_resume(window, window):
        # Showing a recovered scenario would put every fire of the exercise on view.
        window.recovery.restore_unseen()
    else:
        window.recovery.offer(window, window)
