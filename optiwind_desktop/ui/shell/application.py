"""The life of the program, from its window opening to a clean exit."""

import signal
import sys
from functools import partial

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtWidgets import QApplication

from optiwind_desktop.ui.shell.faults import FaultHandler
from optiwind_desktop.ui.shell.reading import Opened
from optiwind_desktop.ui.shell.window import MainWindow
from optiwind_desktop.ui.widgets.jobs import end_all_jobs
from optiwind_desktop.ui.workspaces.train.resume import offer_resume


def run_application(opened: Opened | None = None) -> int:
    application = QApplication.instance() or QApplication(sys.argv[:1])
    QApplication.setApplicationName("OptiWind Desktop")
    QApplication.setDesktopFileName("optiwind")
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would swallow Ctrl+C; unsaved work is recovered
    window = MainWindow()
    hook, sys.excepthook = sys.excepthook, FaultHandler(window, window.recovery)
    window.show()
    QTimer.singleShot(0, window, partial(welcome, window, opened))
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
