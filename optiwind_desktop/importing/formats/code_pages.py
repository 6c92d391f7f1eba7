"""Guessing the code page of text that is not UTF-8, from its bytes and from the country that it is about."""

import re
import unicodedata
from functools import cache
from importlib import resources
from itertools import pairwise

_WESTERN = ("cp1252", "mac_roman", "cp850")
_WESTERN_SIGNS = set("àáâãäçèéêëìíîïñòóôõöùúûüßœÉÁÍÓÚÑÇ°ºª²’–\u00a0")
_OTHER_LATIN = ("cp1250", "cp1254", "cp1257")
_OTHER_SCRIPTS = ("cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "big5")
_OF_COUNTRIES = {
    "TR AZ": ("cp1254", "cp857"),
    "PL CZ SK HU SI HR RO AL": ("cp1250", "iso8859-2", "cp852"),
    "RS BA ME MD": ("cp1250", "cp1251"),
    "RU UA BY BG MK KZ KG MN": ("cp1251", "koi8-r", "cp866"),
    "GR CY": ("cp1253", "cp737"),
    "EE LV LT": ("cp1257",),
    "IL": ("cp1255",),
    "DZ MA TN LY EG SA AE JO LB SY IQ IR": ("cp1256",),
    "TH": ("cp874",),
    "VN": ("cp1258",),
    "JP": ("cp932", "euc_jp"),
    "KR": ("cp949",),
    "CN": ("gb18030",),
    "TW HK": ("big5",),
}
_USUAL_SIGNS = set("°ºª²³’‘“”–—…€«»·\u00a0")
_SAMPLE = 2**17


def guess(data: bytes) -> str:
    """The likeliest code page, by the bytes alone."""
    piece = _sample(data)
    text = piece.decode(errors="replace")
    if text.count("\ufffd") * 4 < sum(not letter.isascii() for letter in text):
        return "utf-8"
    # A few accents among plain letters are too little for a statistical detector, so those are counted.
    runs = re.findall(rb"[\x80-\xff]+", piece)
    accents = b"".join(runs)
    scores = {name: sum(c in _WESTERN_SIGNS for c in accents.decode(name, "replace")) for name in _WESTERN}
    western = max(scores, key=scores.__getitem__)
    if len(accents) <= 1.5 * len(runs) and scores[western] >= 0.75 * len(accents):
        return western
    from charset_normalizer import from_bytes

    usual = _OTHER_SCRIPTS if len(accents) > 2.5 * len(runs) else ("cp1252", *_OTHER_LATIN)
    words = b" ".join(re.findall(rb"[^,;\t\n]{0,40}[\x80-\xff][^,;\t\n]{0,200}", piece))
    best = from_bytes(words, cp_isolation=list(usual)).best()
    return best.encoding if best else western


def guess_for_zone(data: bytes, guessed: str, zone: str) -> str:
    """The code page of the country that keeps this time zone, unless `guessed` reads better."""
    country = _countries().get(zone, "??")
    local = next((pages for codes, pages in _OF_COUNTRIES.items() if country in codes.split()), None)
    if guessed == "utf-8" or (local is None and guessed not in _OTHER_LATIN):
        return guessed
    piece = _sample(data)
    candidates = [*(local or ("cp1252",)), guessed]
    return min(candidates, key=lambda name: _oddities(piece.decode(name, "replace")))


def _sample(data: bytes) -> bytes:
    """A stretch that starts just before the first byte that is not ASCII."""
    first = re.search(rb"[\x80-\xff]", data)
    start = max(0, first.start() - 200) if first else 0
    return data[start : start + _SAMPLE]


def _oddities(text: str) -> int:
    """Count what real words lack: stray signs, two alphabets side by side, a capital after a small letter."""
    count = 0
    for before, letter in pairwise(f" {text}"):
        if before.isascii() and letter.isascii():
            continue
        if (
            not letter.isascii()
            and letter not in _USUAL_SIGNS
            and unicodedata.category(letter)[0] not in "LM"
        ):
            count += 1
        elif before.isalpha() and letter.isalpha():
            mixed = _is_latin(before) != _is_latin(letter)
            if mixed or (before.islower() and letter.isupper()):
                count += 1
    return count


def _is_latin(letter: str) -> bool:
    return letter < "\u0250" or "\u1e00" <= letter < "\u1f00"


@cache
def _countries() -> dict[str, str]:
    """The code of each time zone's country."""
    lines = resources.files("tzdata").joinpath("zoneinfo", "zone.tab").read_text("utf-8").splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")]
    return {row[2]: row[0] for row in rows}
