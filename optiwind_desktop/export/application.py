"""Qt lays out no text without an application object, and a process may only ever have one."""

from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QGuiApplication

from optiwind_desktop.errors import InputError


def ensure_application() -> None:
    """Use the window's, or the host program's, or else start one that needs no display."""
    running = QCoreApplication.instance()
    if running is None:
        # The widget kind, so that a script which goes on to make widgets does not abort.
        from PySide6.QtWidgets import QApplication

        QApplication(["optiwind", "-platform", "offscreen"])
    elif not isinstance(running, QGuiApplication):
        raise InputError("this program runs a QCoreApplication, which cannot draw; start a QApplication")
