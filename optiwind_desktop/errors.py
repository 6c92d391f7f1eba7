"""The errors that are shown to the user instead of a traceback."""

from collections.abc import Iterator
from contextlib import contextmanager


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
