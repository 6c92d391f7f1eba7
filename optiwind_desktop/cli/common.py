"""What the commands share: their answer, their argument types, their tables."""

import argparse
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

from optiwind_desktop.errors import InputError
from optiwind_desktop.territory.numbers import exact


class Answer(NamedTuple):
    """`data` is printed under --json, with fractions as plain numbers; `text` otherwise."""

    data: dict[str, Any]
    text: str
    status: int = 0


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see `{self.prog} --help`")


def rational(text: str) -> Fraction:
    """An argument such as 0.5 or 2/3, read exactly."""
    try:
        return exact(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def positive(text: str) -> float:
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
    if not output.absolute().parent.is_dir():
        raise InputError(f"{output}: cannot be written (its folder does not exist); choose another place")
    if output.exists() and any(path and path.exists() and output.samefile(path) for path in inputs):
        raise InputError(f"{output}: this would overwrite an input; choose another name")


def warn(message: str) -> None:
    print(message, file=sys.stderr)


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
