"""The encoding of a text file."""

import codecs
import io
import re
from dataclasses import dataclass

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.options import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = ("cp1252", "mac_roman", "cp850")
_WESTERN_SIGNS = set("àáâãäçèéêëìíîïñòóôõöùúûüßœÉÁÍÓÚÑÇ°ºª²’–\u00a0")
_HEAD = 2**20


@dataclass(frozen=True)
class Text:
    """Kept as bytes, which are up to four times smaller."""

    data: bytes
    encoding: str
    notes: tuple[str, ...] = ()

    def lines(self) -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(self.data), self.encoding, errors="replace", newline="")

    def head(self) -> str:
        return self.lines().read(_HEAD).lstrip("\ufeff")

    def whole(self) -> str:
        return self.data.decode(self.encoding, errors="replace").lstrip("\ufeff")


def detect(data: bytes, stated: str = "") -> Text:
    """What the file marks, else UTF-8, else what the user states, else a guess that is reported."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return Text(data, encoding)
    if stated and not is_encoding(stated):
        raise InputError(f"the encoding {quoted(stated)} is unknown; give one such as utf-8 or cp1252")
    start = data[:4096]
    for encoding, zeros, others in (
        ("utf-16-le", start[1::2], start[::2]),
        ("utf-16-be", start[::2], start[1::2]),
    ):
        if zeros.count(0) > len(zeros) / 3 and others.count(0) <= len(others) / 50:
            return Text(data, encoding)
    if len(re.findall(rb"[\0-\x08\x0e-\x19]", start.rstrip(b"\0"))) > len(start) / 50:
        raise InputError("this is neither text nor a format that can be imported; save it as CSV or GeoJSON")
    if _is_utf8(data):
        return Text(data, "utf-8")
    if stated:
        return Text(data, stated)
    declared = re.match(rb"\s*<\?xml[^>]*encoding=[\"']([\w-]+)", start)
    if declared and is_encoding(name := declared[1].decode()) and not name.lower().startswith("utf"):
        return Text(data, name)
    encoding = guess(data)
    return Text(
        data, encoding, (f"The file is not clean UTF-8. It is read as {encoding}: check its accents.",)
    )


def is_encoding(name: str) -> bool:
    try:
        io.TextIOWrapper(io.BytesIO(b"\xff\xfe\0\0"), name, errors="replace").read()
    except (LookupError, ValueError):
        return False
    return True


def _is_utf8(data: bytes) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), _HEAD):
            decoder.decode(data[start : start + _HEAD])
    except UnicodeDecodeError:
        return False
    return True


def guess(data: bytes) -> str:
    """A few accents among plain letters are too little for a statistical detector, so those are counted."""
    first = re.search(rb"[\x80-\xff]", data)
    start = max(0, first.start() - 200) if first else 0
    piece = data[start : start + _HEAD // 8]
    runs = re.findall(rb"[\x80-\xff]+", piece)
    if (text := piece.decode(errors="replace")).count("\ufffd") * 4 < sum(not c.isascii() for c in text):
        return "utf-8"
    accents = b"".join(runs)
    scores = {name: sum(c in _WESTERN_SIGNS for c in accents.decode(name, "replace")) for name in _WESTERN}
    western = max(scores, key=scores.__getitem__)
    if len(accents) <= 1.5 * len(runs) and scores[western] >= 0.75 * len(accents):
        return western
    from charset_normalizer import from_bytes

    other_scripts = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "big5"]
    usual = other_scripts if len(accents) > 2.5 * len(runs) else ["cp1252", "cp1250", "cp1254", "cp1257"]
    best = from_bytes(
        b" ".join(re.findall(rb"[^,;\t\n]{0,40}[\x80-\xff][^,;\t\n]*", piece)), cp_isolation=usual
    ).best()
    return best.encoding if best else western
