"""Worker processes. A busy Python thread would starve the window of the interpreter's lock."""

import io
import multiprocessing
import os
import pickle
import signal
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from optiwind_desktop.errors import Cancelled, InputError
from optiwind_desktop.game import Run, Scenario

GRACE = 0.5
"""Seconds that cancelled work has to stop by itself, which keeps its process warm for the next."""

MOST_IDLE = 2

_idle: list["_Worker"] = []
_lock = threading.Lock()


class Work(NamedTuple):
    """A call to make, and the keyword under which it takes a callback for its progress, if any."""

    function: Callable[..., object]
    arguments: tuple[object, ...]
    report_as: str

    def do(self, report: Callable[[Any], None]) -> object:
        """Make the call, here and now."""

        def tell(*values: object) -> None:
            report(values[0] if len(values) == 1 else values)

        return self.function(*self.arguments, **({self.report_as: tell} if self.report_as else {}))


def elsewhere(work: Work, report: Callable[[Any], None], cancelled: threading.Event) -> object:
    """Do the work in another process, and wait for it.

    The scenarios and runs among its arguments come back as the very objects that were sent, so that a result
    shares their measured territory instead of holding a cold copy.
    """
    worker = _take_worker()
    shared = [part for subject in work.arguments for part in _parts(subject)]
    try:
        kind, value = worker.exchange(work, shared, report, cancelled)
    except (EOFError, OSError):
        worker.end()
        raise InputError("the work stopped without a result, perhaps for want of memory") from None
    except BaseException:
        worker.end()
        raise
    with _lock:
        _idle.append(worker)
        spare = _idle.pop(0) if len(_idle) > MOST_IDLE else None
    if spare is not None:
        spare.end()
    if kind == "raised":
        raise value
    return value


def _take_worker() -> "_Worker":
    """An idle worker, or a new one. The system may have ended one as it waited, for want of memory."""
    with _lock:
        while _idle:
            worker = _idle.pop()
            if worker.is_alive():
                return worker
            worker.end()
        return _Worker()


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")  # a fork would copy Qt's threads half-way
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(far_end,), daemon=True)
        self._process.start()
        far_end.close()

    def exchange(
        self, work: Work, shared: list[object], report: Callable[[Any], None], cancelled: threading.Event
    ) -> tuple[str, Any]:
        self._pipe.send((work, shared))
        give_up = None
        while give_up is None or time.monotonic() < give_up:
            if give_up is None and cancelled.is_set():
                self._pipe.send(None)
                give_up = time.monotonic() + GRACE
            if self._pipe.poll(0.05):
                kind, value = _Unpickler(self._pipe.recv_bytes(), shared).load()
                if kind != "report":
                    return kind, value
                with suppress(Cancelled):
                    report(value)
        raise Cancelled

    def is_alive(self) -> bool:
        return self._process.is_alive()

    def end(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()


class _Pickler(pickle.Pickler):
    def __init__(self, file: io.BytesIO, shared: list[object]) -> None:
        super().__init__(file)
        self._places = {id(part): place for place, part in enumerate(shared)}

    def persistent_id(self, obj: object) -> int | None:
        return self._places.get(id(obj))


class _Unpickler(pickle.Unpickler):
    def __init__(self, message: bytes, shared: list[object]) -> None:
        super().__init__(io.BytesIO(message))
        self._shared = shared

    def persistent_load(self, pid: int) -> object:
        return self._shared[pid]


def _parts(subject: object) -> list[object]:
    if isinstance(subject, Run):
        return [subject, *_parts(subject.scenario)]
    return [subject, subject.territory] if isinstance(subject, Scenario) else []


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(5)  # the window's frames come first
    with suppress(EOFError, OSError):  # the window has gone
        while True:
            if (request := pipe.recv()) is not None:  # None cancels, and may come just too late
                _do(pipe, *request)


def _do(pipe: Connection, work: Work, shared: list[object]) -> None:
    def send(kind: str, value: object) -> None:
        message = io.BytesIO()
        _Pickler(message, shared).dump((kind, value))
        pipe.send_bytes(message.getvalue())

    def report(value: object) -> None:
        if pipe.poll():
            raise Cancelled
        send("report", value)

    try:
        send("returned", work.do(report))
    except (InputError, Cancelled) as error:
        send("raised", error)
    except Exception:
        send("raised", RuntimeError(f"in a worker process:\n{traceback.format_exc()}"))
