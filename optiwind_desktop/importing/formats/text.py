"""The encoding of a text file."""

import codecs
import io
import re
from dataclasses import dataclass

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.formats.code_pages import guess
from optiwind_desktop.importing.options import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""<(?:\?xml|meta)[^<>]*(?:encoding|charset)=["']?([\w-]+)""", re.IGNORECASE)
_HEAD = 2**20


@dataclass(frozen=True)
class Text:
    """A text file with its encoding. It is kept as bytes, which are up to four times smaller."""

    data: bytes
    encoding: str
    is_guess: bool = False

    def lines(self) -> io.TextIOWrapper:
        """A fresh stream of the text."""
        return io.TextIOWrapper(io.BytesIO(self.data), self.encoding, errors="replace", newline="")

    def head(self) -> str:
        """The first megabyte or so."""
        return self.lines().read(_HEAD).lstrip("\ufeff")

    def whole(self) -> str:
        """All of the text."""
        return self.data.decode(self.encoding, errors="replace").lstrip("\ufeff")


def detect(data: bytes, stated: str = "") -> Text:
    """Find the encoding: what the file marks, else UTF-8, else what the user states, else a guess."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return Text(data, encoding)
    start = data[:4096]
    for encoding, zeros, others in (
        ("utf-16-le", start[1::2], start[::2]),
        ("utf-16-be", start[::2], start[1::2]),
    ):
        if zeros.count(0) > len(zeros) / 3 and others.count(0) <= len(others) / 50:
            return Text(data, encoding)
    if len(re.findall(rb"[\0-\x08\x0e-\x19]", start.rstrip(b"\0"))) > len(start) / 50:
        raise InputError("this is neither text nor a format that can be imported; save it as CSV or GeoJSON")
    if is_utf8(data):
        return Text(data, "utf-8")
    if stated:
        return Text(data, stated)
    declared = _DECLARED.search(start)
    if declared and is_encoding(name := declared[1].decode()) and not name.lower().startswith("utf"):
        return Text(data, name)
    return Text(data, guess(data), is_guess=True)


def check_encoding(stated: str) -> None:
    """Raise InputError if the user has named an encoding that is unknown."""
    if stated and not is_encoding(stated):
        raise InputError(f"the encoding {quoted(stated)} is unknown; give one such as utf-8 or cp1252")


def is_encoding(name: str) -> bool:
    """Whether Python can decode text by this name."""
    try:
        io.TextIOWrapper(io.BytesIO(b"\xff\xfe\0\0"), name, errors="replace").read()
    except (LookupError, ValueError):
        return False
    return True


def is_utf8(data: bytes) -> bool:
    """Whether the bytes are sound UTF-8."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), _HEAD):
            decoder.decode(data[start : start + _HEAD])
    except UnicodeDecodeError:
        return False
    return True
