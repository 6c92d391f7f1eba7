"""What happens on an error that nobody expected: keep the work, write the log, tell the user."""

import platform
import sys
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from optiwind_desktop import __version__
from optiwind_desktop.errors import InputError
from optiwind_desktop.files.folders import user_folder
from optiwind_desktop.ui.shell.recovery import Recovery
from optiwind_desktop.ui.widgets import dialogs

LONGEST_LOG = 2**20


class FaultHandler(QObject):
    """Stands in for `sys.excepthook`. A fault is told once: a painter's would return at every frame."""

    _arisen = Signal(str, str)

    def __init__(self, window: QWidget, recovery: Recovery) -> None:
        super().__init__(window)
        self._window = window
        self._recovery = recovery
        self._seen: set[str] = set()
        self._arisen.connect(self._tell, Qt.ConnectionType.QueuedConnection)  # no dialog in mid-paint

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if isinstance(error, InputError):
            self._arisen.emit("That could not be done.", str(error))
            return
        where = "".join(traceback.format_tb(trace)) + kind.__name__
        if where not in self._seen:
            self._seen.add(where)
            log = _write_log("".join(traceback.format_exception(kind, error, trace)))
            details = f"The details are in {log}" if log else "The details could not be written to the log."
            summary = f"{kind.__name__}: {str(error)[:300]}\n\n{details}"
            self._arisen.emit("Something went wrong inside OptiWind Desktop. You can carry on.", summary)

    def _tell(self, what: str, why: str) -> None:
        kept = " A spare copy of your unsaved scenario has been kept." if self._recovery.keep() else ""
        dialogs.complain(self._window, what + kept, why)


def _write_log(report: str) -> Path | None:
    print(report, file=sys.stderr)
    path = user_folder("log") / "errors.log"
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > LONGEST_LOG:
            path.replace(path.with_suffix(".old.log"))
        with path.open("a", encoding="utf-8", errors="backslashreplace") as log:
            log.write(f"{datetime.now():%Y-%m-%d %H:%M:%S}, {__version__}, {platform.platform()}\n{report}\n")
        return path
    return None
