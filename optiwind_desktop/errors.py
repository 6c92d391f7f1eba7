"""The errors that are shown to the user instead of a traceback."""

import os
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

_SHARING_VIOLATIONS = (32, 33)
"""Windows's codes for a file that another program holds open, or has locked a part of."""


class InputError(ValueError):
    """Something the user gave is wrong. The message names the cause and, where there is one, the cure."""


class ShapeError(InputError):
    """A territory that cannot be built. `where` is the spot to mark on the map."""

    def __init__(self, message: str, where: tuple[float, float] | None = None) -> None:
        super().__init__(message)
        self.where = where


class InputWarning(UserWarning):
    """Something in the user's file was ignored. The message names it, and says how to make it count."""


class Cancelled(Exception):
    """Raised by a progress callback to stop long work."""


@contextmanager
def error_context(where: str) -> Iterator[None]:
    """Put the name of a file or field in front of any input error raised inside."""
    try:
        yield
    except InputError as error:
        error.args = (f"{where}: {error.args[0]}",)
        raise


@contextmanager
def showing_warnings(show: Callable[[str], object]) -> Iterator[None]:
    """Pass the message of each InputWarning raised inside to `show`. Other warnings go where they did."""
    with warnings.catch_warnings(action="always", category=InputWarning):
        show_other = warnings.showwarning

        def show_any(message: Warning | str, category: type[Warning], *where: Any, **more: Any) -> None:
            if issubclass(category, InputWarning):
                show(str(message))
            else:
                show_other(message, category, *where, **more)

        warnings.showwarning = show_any
        yield


def is_open_elsewhere(path: str | os.PathLike[str], error: OSError) -> bool:
    """Whether the error comes of another program having the file open, as Excel does on Windows."""
    if sys.platform != "win32" or not isinstance(error, PermissionError):
        return False
    # Most calls report this as a plain lack of permission. Renaming a file to itself tells the two apart.
    try:
        Path(path).rename(path)
    except OSError as refusal:
        return getattr(refusal, "winerror", 0) in _SHARING_VIOLATIONS
    return getattr(error, "winerror", 0) in _SHARING_VIOLATIONS


def unreadable(path: str | os.PathLike[str], error: OSError) -> InputError:
    """What to tell the user of a file that the system would not read. The caller names the file."""
    if isinstance(error, FileNotFoundError):
        return InputError("there is no such file; check the name and the folder")
    if is_open_elsewhere(path, error):
        return InputError("it is open in another program; close it there, and try again")
    return InputError(f"cannot be read ({error.strerror or error})")


def unwritable(path: str | os.PathLike[str], error: OSError) -> InputError:
    """What to tell the user of a file that the system would not write."""
    if is_open_elsewhere(path, error):
        return InputError(f"{path}: it is open in another program; close it there, or choose another name")
    cause = "its folder does not exist" if isinstance(error, FileNotFoundError) else error.strerror or error
    return InputError(f"{path}: cannot be written ({cause}); choose another place")
