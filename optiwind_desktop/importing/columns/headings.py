"""Spelling out headings that a database has abbreviated, or a shapefile has cut to ten letters."""

import re
from functools import lru_cache

_SHORT_FORMS = {
    "nm": "name", "nme": "name", "sz": "size", "dttm": "date time", "dtm": "date time", "dtg": "date time",
    "dte": "date", "tme": "time", "rpt": "report", "rptd": "reported", "rcvd": "received", "recd": "received",
    "ign": "ignition", "ctrl": "control", "ctl": "control", "upd": "updated", "updt": "updated",
    "inc": "incident", "incdt": "incident", "cur": "current", "curr": "current", "ttl": "total",
    "nbr": "number", "nr": "number", "dur": "duration", "stn": "station", "arr": "arrival", "acr": "acres",
    "hect": "hectares", "fec": "fecha", "ini": "inicio", "alm": "alarm", "clr": "cleared",
}  # fmt: skip

_FULL_WORDS = (
    "size", "name", "date", "time", "acres", "area", "hectares", "number", "latitude", "longitude",
    "reported", "discovery", "detected", "ignition", "incident", "received", "alarm", "alert", "start",
    "created", "contained", "control", "extinguished", "closed", "cleared", "updated", "modified",
    "dispatched", "arrival", "duration", "response", "current", "total", "final", "initial", "burned",
    "status", "station", "priority", "superficie", "inicio", "extincion", "deteccion", "nombre", "alerta",
)  # fmt: skip
"""Where a cut word could be several of these, it is the first."""

_TOLD_BY_TWO_LETTERS = _FULL_WORDS[:10]
_RUN_TOGETHER = re.compile(r"(incident|fire|current|total|final|report|alarm)([a-z]{2,})")
_CUT_LENGTH = 10


def spelt_out(heading: str, plain: str) -> str:
    """The `plain` words of a heading, each in full: "incidnt nm" gives "incident name"."""
    tokens = [_SHORT_FORMS.get(token) or _with_vowels(token) for token in plain.split()]
    if tokens and len(heading) == _CUT_LENGTH and heading[-1].isalpha():
        tokens[-1:] = _completed(tokens[-1], after=tokens[:-1])
    return " ".join(tokens)


@lru_cache(maxsize=4096)
def _with_vowels(token: str) -> str:
    """The word that has the token's letters in order, with only vowels left out between them."""
    if not 4 <= len(token) <= 12 or not token.isalpha():
        return token
    pattern = re.compile("[aeiou]*".join(token))
    for word in _FULL_WORDS:
        if not word.startswith(token) and pattern.match(word):
            return word
    return token


def _completed(last: str, after: list[str]) -> list[str]:
    """The last word of a heading that may have been cut."""
    if not after:
        joined = _RUN_TOGETHER.fullmatch(last)
        if joined is None:
            return [last]
        return [joined[1], *_completed(joined[2], [joined[1]])]
    if last == "n" and after[-1] == "incident":
        return ["name"]  # or number, which serves as well
    if last in ("no", "de", "la", "lo", "ha", "he"):  # words as they stand
        return [last]
    candidates = {1: (), 2: _TOLD_BY_TWO_LETTERS}.get(len(last), _FULL_WORDS)
    return [next((word for word in candidates if word.startswith(last)), last)]
