"""A spare copy of unsaved work, which the next start finds if this one dies."""

import os
import secrets
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer
from PySide6.QtWidgets import QWidget

from optiwind_desktop.errors import InputError
from optiwind_desktop.files import load_scenario, save
from optiwind_desktop.files.folders import user_folder
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.document import Document
from optiwind_desktop.ui.widgets.workspace import Shell

LULL_MS = 700
FIRES_A_MS = 2
"""A long day takes a moment to write, so its copy waits for a longer lull."""


class Recovery(QObject):
    """The copy is an ordinary scenario file. A lock beside it says that its window is still alive."""

    def __init__(self, parent: QObject, document: Document) -> None:
        super().__init__(parent)
        self._document = document
        self.path = user_folder("data") / "recovery" / f"{secrets.token_hex(6)}.json"
        self._lock = _lock_for(self.path)
        self._timer = QTimer(self, singleShot=True, interval=LULL_MS)
        self._timer.timeout.connect(self.keep)
        document.changed.connect(self._soon)
        document.history.cleanChanged.connect(self._soon)

    def keep(self) -> bool:
        """Bring the copy up to date. True if there is one."""
        if not self._document.unsaved:
            self.discard()
            return False
        with suppress(InputError, OSError):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            save(self._document.scenario, self.path)
            return True
        return False

    def discard(self) -> None:
        self._timer.stop()
        with suppress(OSError):
            self.path.unlink(missing_ok=True)
        self._lock.unlock()

    def offer(self, window: QWidget, shell: Shell) -> None:
        """Ask about each copy whose window has died, until one is taken up."""
        for path in sorted(self.path.parent.glob("*.json")):
            lock = _lock_for(path)
            if lock.tryLock(0):
                taken = self._offer(window, shell, path)
                lock.unlock()
                if taken:
                    return

    def restore_unseen(self) -> None:
        """Make the newest copy whose window has died the open scenario again, without showing it."""
        if self._document.unsaved or self._document.path is not None:
            return
        with suppress(OSError):
            for path in sorted(self.path.parent.glob("*.json"), key=os.path.getmtime, reverse=True):
                lock = _lock_for(path)
                if lock.tryLock(0):
                    restored = self._restore(path)
                    lock.unlock()
                    if restored:
                        return

    def _restore(self, path: Path) -> bool:
        try:
            self._document.replace(load_scenario(path), unsaved=True)
        except InputError:
            return False
        if self.keep():
            with suppress(OSError):
                path.unlink()
        return True

    def _offer(self, window: QWidget, shell: Shell, path: Path) -> bool:
        try:
            scenario = load_scenario(path)
        except InputError:
            return False
        question = f"Recover “{scenario.title or 'Untitled'}”?"
        detail = "It had unsaved changes when OptiWind Desktop last stopped."
        answer = dialogs.ask(window, question, detail, "Recover", "Discard", "Later")
        taken = answer is dialogs.Choice.ACCEPT and shell.open_scenario(scenario, "design", unsaved=True)
        if answer is dialogs.Choice.ALTERNATIVE or (taken and self.keep()):
            with suppress(OSError):
                path.unlink()
        return taken

    def _soon(self) -> None:
        self._timer.start(max(LULL_MS, len(self._document.scenario.fires) // FIRES_A_MS))


def _lock_for(path: Path) -> QLockFile:
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old
    return lock
