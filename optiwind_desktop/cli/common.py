"""What the commands share: their answer, their argument types, their tables."""

import argparse
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple, NoReturn, TextIO

from optiwind_desktop.errors import InputError, unwritable
from optiwind_desktop.territory.numbers import exact


class Answer(NamedTuple):
    """`data` is printed under --json, with fractions as plain numbers; `text` otherwise."""

    data: dict[str, Any]
    text: str
    status: int = 0


class Parser(argparse.ArgumentParser):
    """A parser whose complaints are input errors, so that they read like any other."""

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see `{self.prog} --help`")


def rational(text: str) -> Fraction:
    """An argument such as 0.5 or 2/3, read exactly."""
    try:
        return exact(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def positive(text: str) -> float:
    """An argument that must be more than 0."""
    number = rational(text)
    if number <= 0:
        raise argparse.ArgumentTypeError(f"must be more than 0, not {text}")
    return float(number)


def add_policy(parser: argparse.ArgumentParser) -> None:
    """Add the required --policy."""
    from optiwind_desktop.policies import POLICIES

    known = ", ".join(POLICIES)
    parser.add_argument("--policy", required=True, metavar="NAME", help=f"one of {known}, or FILE.py:NAME")


def protect(output: Path | None, *inputs: Path | None) -> None:
    """Refuse, before any work, an output that would replace an input or has no folder to go in."""
    if output is None:
        return
    try:
        if not output.absolute().parent.is_dir():
            raise InputError(f"{output}: cannot be written (its folder does not exist); choose another place")
        output.stat()
    except FileNotFoundError:
        return
    except OSError as error:
        raise unwritable(output, error) from None
    for path in filter(None, inputs):
        with suppress(OSError):  # an input that cannot be read is reported when it is opened
            if output.samefile(path):
                raise InputError(f"{output}: this would overwrite an input; choose another name")


def warn(message: str) -> None:
    """Print a remark on standard error. If that cannot be written, the work still goes on."""
    try:
        print(message, file=sys.stderr, flush=True)
    except OSError:
        abandon(sys.stderr)


def abandon(stream: TextIO) -> None:
    """Send a stream that has failed to nowhere, or Python would try it again at exit, and complain."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


@contextmanager
def progress_line(doing: str) -> Iterator[Callable[[float], None] | None]:
    """Shows the share done on standard error, and wipes it afterwards. None unless that is a terminal."""
    shown = ""

    def show(share: float) -> None:
        nonlocal shown
        shown = f"{doing}: {share:4.0%}"
        print(shown, end="\r", file=sys.stderr, flush=True)

    try:
        yield show if sys.stderr.isatty() else None
    finally:
        if shown:
            print(" " * len(shown), end="\r", file=sys.stderr, flush=True)


def table(rows: Iterable[Sequence[object]], header: Sequence[str] = ()) -> str:
    """Rows in aligned columns."""
    cells = [[str(cell) for cell in row] for row in ([header, *rows] if header else rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)
