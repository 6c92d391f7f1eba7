"""Long work beside the window, where the newest request wins."""

import gc
import threading
from collections.abc import Callable
from functools import cache, partial

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from shiboken6 import isValid

from optiwind_desktop.errors import Cancelled, InputError
from optiwind_desktop.ui.widgets.worker import Work, elsewhere

_running: dict[threading.Thread, threading.Event] = {}


class Job(QObject):
    """One strand of work. Starting it again cancels what it was doing, which is then never heard from.

    Heavy Python belongs in a `process`; then the function must be a module's own, from a module that imports
    no Qt, and its arguments must pickle. A thread suits short work, and work that mostly waits.
    """

    reported = Signal(object)
    done = Signal(object)
    failed = Signal(str)
    """With an input error's message. Any other error is a fault, and is raised in the window's thread."""
    busy_changed = Signal(bool)

    def __init__(self, parent: QObject, process: bool = False) -> None:
        super().__init__(parent)
        self.process = process
        self._cancelled: threading.Event | None = None

    @property
    def busy(self) -> bool:
        """Whether a result is awaited."""
        return self._cancelled is not None

    def start(self, function: Callable[..., object], *arguments: object, report_as: str = "") -> None:
        """Call `function(*arguments)`. With `report_as`, it also gets a callback under that keyword.

        Its argument, or a tuple of several, comes out of `reported`. It raises `Cancelled` once the job is.
        """
        if self._cancelled is not None:
            self._cancelled.set()
        self._cancelled = cancelled = threading.Event()
        self.destroyed.connect(cancelled.set)
        work = Work(function, arguments, report_as)
        thread = threading.Thread(target=self._work, args=(work, cancelled), daemon=True)
        _post().adopt(thread, cancelled)
        self.busy_changed.emit(True)

    def cancel(self) -> None:
        """Stop the work, if there is any. Nothing more is heard of it."""
        if self._cancelled is not None:
            self._cancelled.set()
            self._rest()

    def _rest(self) -> None:
        self._cancelled = None
        self.busy_changed.emit(False)

    def _work(self, work: Work, cancelled: threading.Event) -> None:
        def report(value: object) -> None:
            if cancelled.is_set():
                raise Cancelled
            _post().sent.emit(partial(self._hear, cancelled, value))

        result = None
        error = None
        try:
            result = elsewhere(work, report, cancelled) if self.process else work.do(report)
        except Exception as caught:
            error = caught
        _post().sent.emit(partial(self._finish, threading.current_thread(), cancelled, result, error))

    def _hear(self, cancelled: threading.Event, value: object) -> None:
        if not cancelled.is_set():
            self.reported.emit(value)

    def _finish(
        self, thread: threading.Thread, cancelled: threading.Event, result: object, error: Exception | None
    ) -> None:
        _post().release(thread)
        if not isValid(self):
            return
        self.destroyed.disconnect(cancelled.set)
        if cancelled.is_set():
            return
        self._rest()
        if error is None:
            self.done.emit(result)
        elif isinstance(error, InputError):
            self.failed.emit(str(error))
        elif not isinstance(error, Cancelled):
            raise error


def any_running() -> bool:
    """Whether any job's thread is still at work, even on something cancelled."""
    return bool(_running)


def end_all_jobs(patience: float = 2) -> None:
    """Cancel everything, and give each thread `patience` seconds to notice."""
    for cancelled in _running.values():
        cancelled.set()
    for thread in _running:
        thread.join(patience)


class _Post(QObject):
    """Carries calls into the window's thread. It outlives every job, so a thread can always write to it."""

    sent = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.sent.connect(self._deliver, Qt.ConnectionType.QueuedConnection)
        self._collector = QTimer(self, interval=1000)
        self._collector.timeout.connect(lambda: gc.collect(1))

    def adopt(self, thread: threading.Thread, cancelled: threading.Event) -> None:
        # A collection in another thread could destroy a widget there, which crashes Qt.
        gc.disable()
        if not _running:
            self._collector.start()
        _running[thread] = cancelled
        thread.start()

    def release(self, thread: threading.Thread) -> None:
        del _running[thread]
        if not _running:
            self._collector.stop()
            gc.enable()

    def _deliver(self, message: Callable[[], None]) -> None:
        message()


@cache
def _post() -> _Post:
    return _Post()
