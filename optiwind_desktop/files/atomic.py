"""Writing a file whole or not at all."""

import csv
import os
import re
import secrets
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from fractions import Fraction
from itertools import chain
from pathlib import Path

from optiwind_desktop.errors import InputError, unwritable

StrPath = str | os.PathLike[str]

_OTHER_SEPARATOR = re.compile(r"[;\t]")
_FORMULA_START = re.compile(r"""(^(?=\s*[=+@-])|[;\t\r\n](?=[ "]*[=+@-]))""")
"""A spreadsheet that splits on semicolons alone ignores our quotes, so a cell can start mid-text."""


@contextmanager
def replacing(path: StrPath) -> Iterator[Path]:
    """Yield a temporary file, with the same suffix, that takes the place of `path` if all goes well."""
    target = Path(os.path.realpath(path))  # write through a link rather than over it
    temporary = target.parent / f".optiwind-{secrets.token_hex(6)}{target.suffix}"
    try:
        if target.exists() and not target.is_file():
            raise InputError(f"{path}: cannot be written, as it is not an ordinary file; give a file name")
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(f"{path}: cannot be written, as it is read-only; choose another name")
        temporary.touch(exist_ok=False)
        yield temporary
        with temporary.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as error:
        raise unwritable(path, error) from error
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_text(path: StrPath, text: str) -> None:
    """Write UTF-8 text. A byte of a file name that is not UTF-8 is written as an escape."""
    with replacing(path) as temporary:
        temporary.write_text(text, encoding="utf-8", errors="backslashreplace", newline="\n")


def write_csv(path: StrPath, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Write a table that a spreadsheet opens with its accents intact, and with no text run as a formula."""
    with (
        replacing(path) as temporary,
        temporary.open("w", encoding="utf-8-sig", errors="backslashreplace", newline="") as file,
    ):
        plain = csv.writer(file)
        quoting = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
        for row in chain([header], rows):
            cells = [csv_cell(value) for value in row]
            if any(isinstance(cell, str) and _OTHER_SEPARATOR.search(cell) for cell in cells):
                quoting.writerow(cells)
            else:
                plain.writerow(cells)


def csv_cell(value: object) -> object:
    """The value as a spreadsheet should get it. An apostrophe goes before what it would run."""
    if isinstance(value, str):
        return _FORMULA_START.sub(r"\1'", value)
    return float(value) if isinstance(value, Fraction) else value
