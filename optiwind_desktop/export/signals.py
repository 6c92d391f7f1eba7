"""Tidying up when the system asks the program to end. By default Python ends at once, with no `finally`."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NoReturn

ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


def exit_tidily(number: int) -> NoReturn:
    """Leave through every `finally`, with the status that a shell gives for this signal."""
    raise SystemExit(128 + number)


@contextmanager
def on_ending_signal(handle: Callable[[int], object]) -> Iterator[None]:
    """Call `handle` with the signal's number if one comes meanwhile. One that is ignored stays ignored."""
    taken = []
    if threading.current_thread() is threading.main_thread():
        taken = [number for number in ENDING_SIGNALS if signal.getsignal(number) == signal.SIG_DFL]
    for number in taken:
        signal.signal(number, lambda received, _frame: handle(received))
    try:
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)
