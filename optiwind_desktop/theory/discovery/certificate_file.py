"""Certificates as JSON, and the ones that ship with the program."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from typing import Any

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.files.atomic import StrPath
from optiwind_desktop.files.fields import Fields, check_format
from optiwind_desktop.files.jsonfile import read_json, write_json
from optiwind_desktop.resources import RESOURCES
from optiwind_desktop.territory.numbers import exact
from optiwind_desktop.theory.discovery.certificate import Certificate, Chase, Cue
from optiwind_desktop.theory.measures import Measure

FORMAT = "optiwind-certificates"
SHIPPED = RESOURCES / "certificates.json"
SHIPPED_FIRES = range(3, 8)
MOST_FIRES = 12
"""A file's trees are refused past this: the checker's work can grow like n!."""


def save_certificates(certificates: Iterable[Certificate], path: StrPath) -> None:
    """Write certificates, one a line. Every number is an exact fraction, in quotes."""
    write_json(path, {"format": FORMAT, "version": 1, "certificates": list(map(_to_data, certificates))})


def load_certificates(path: StrPath) -> list[Certificate]:
    """Read certificates without checking them. Raises InputError if the file is not such a list."""
    with error_context(str(path)):
        return [_from_data(entry, f"certificates[{row}]") for row, entry in enumerate(_entries(path))]


@cache
def shipped_certificates(n: int, measure: Measure) -> tuple[Certificate, ...]:
    """The shipped certificates in order of delay. More fires than any has use those for the most."""
    n = min(n, SHIPPED_FIRES[-1])
    entries = (entry for entry in _shipped_entries() if (entry["n"], entry["measure"]) == (n, measure))
    return tuple(_from_data(entry, SHIPPED.name) for entry in entries)


def shipped_certificate(n: int, delay: Fraction, measure: Measure) -> Certificate:
    """The shipped certificate for three fires or more, and a delay under 1."""
    return next(certificate for certificate in shipped_certificates(n, measure) if delay < certificate.end)


@cache
def _shipped_entries() -> list[Any]:
    return _entries(SHIPPED)


def _entries(path: StrPath) -> list[Any]:
    data = read_json(path)
    check_format(data, FORMAT, 1)
    return Fields(data, ("format", "version", "certificates")).typed("certificates", list)


def _to_data(certificate: Certificate) -> dict[str, Any]:
    tree = {}
    for moves, first in certificate.first.items():
        limit = certificate.limit[moves]
        node: dict[str, Any] = {"short": _pair(first.short, limit.short), "weight": _decimal(first.weight)}
        if first.inset or limit.inset:
            node["inset"] = _pair(first.inset, limit.inset)
        if first.chase and limit.chase:
            node["after"] = _pair(first.chase.after, limit.chase.after)
            node["lag"] = _pair(first.chase.lag, limit.chase.lag)
        tree[moves] = node
    return {
        "n": certificate.n,
        "measure": certificate.measure.value,
        "from": str(certificate.start),
        "below": str(certificate.end),
        "upper": _decimal(certificate.upper),
        "tree": tree,
    }


def _pair(first: Fraction, limit: Fraction) -> list[str]:
    return [str(first), str(limit)]


def _decimal(number: Fraction) -> str:
    text = repr(float(number))
    return text if Fraction(text) == number else str(number)


def _from_data(data: object, where: str) -> Certificate:
    fields = Fields(data, ("n", "measure", "from", "below", "upper", "tree"), where)
    n = fields.typed("n", int)
    measure = fields.typed("measure", str)
    if not 1 <= n <= MOST_FIRES:
        raise InputError(f"{where}.n: must be from 1 to {MOST_FIRES}")
    if measure not in list(Measure):
        raise InputError(f"{where}.measure: must be performance or ratio")
    first = {}
    limit = {}
    for moves, node in fields.typed("tree", dict).items():
        with error_context(f"{where}.tree[{moves[:MOST_FIRES]!r}]"):
            first[moves], limit[moves] = _cues(Fields(node, ("short", "weight", "inset", "after", "lag")))
    numbers = [fields.required(key) for key in ("from", "below", "upper")]
    with error_context(where):
        start, end, upper = map(exact, numbers)
    return Certificate(n, Measure(measure), start, end, upper, first, limit)


def _cues(node: Fields) -> tuple[Cue, Cue]:
    """One release, at the start of the range and in the limit."""

    def lengths(key: str, default: list[int] | None = None) -> list[Fraction]:
        pair = node.typed(key, list, default)
        if len(pair) != 2:
            raise InputError(f"{key}: must be two lengths, one for each end of the range")
        return [exact(length) for length in pair]

    weight = exact(node.required("weight"))
    chases: list[Chase | None] = [None, None]
    if node.optional("after") is not None:
        chases = [Chase(after, lag) for after, lag in zip(lengths("after"), lengths("lag"), strict=True)]
    shorts = lengths("short")
    insets = lengths("inset", [0, 0])
    return Cue(shorts[0], weight, insets[0], chases[0]), Cue(shorts[1], weight, insets[1], chases[1])
