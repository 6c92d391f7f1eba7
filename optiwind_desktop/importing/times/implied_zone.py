"""The zone of times that carry none, where the rest of the file gives it away."""

import math
import re
from collections.abc import Sequence
from datetime import UTC, tzinfo
from typing import NamedTuple

import numpy as np

from optiwind_desktop.importing.columns import vocabulary
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.options import DateOrder, Question, QuestionReply, quoted
from optiwind_desktop.importing.table import SourceTable
from optiwind_desktop.importing.times.stamps import EPOCH, midnight, stamp
from optiwind_desktop.importing.times.zones import local_walls, named_zone

_OFFSET = re.compile(r"(?:UTC|GMT) ?([-+] ?\d\d?(?::?\d\d|\.\d+)?)|\(([-+]\d\d:?\d\d)\)", re.IGNORECASE)
_SPELT = re.compile(r"[A-Z][a-z]+/[A-Z][A-Za-z_/]+|(?:Pacific|Mountain|Central|Eastern)(?: \w+)? [Tt]ime")
_BRACKETED = re.compile(r"[(\[] ?([A-Z]{1,5}|Pacific|Mountain|Central|Eastern) ?[)\]]")
_ABBREVIATION = re.compile(r"[a-z]{1,3}[sd]t|[cew]et|brt|mes?z|msk")
_TITLE = re.compile(r"\b(?:times?|heures?|horas?|zeit\w*|orari)\b[^.;\d]{0,30}", re.IGNORECASE)
_NO_COINCIDENCE = 4 * 3600
"""An update might follow each report by an hour or two, but not by exactly so long an offset."""


class ImpliedZone(NamedTuple):
    """A zone, and the sentence that says how it is known."""

    zone: tzinfo
    note: str
    is_shown: bool = True
    """Whether the times are reported with their offset. NASA's are reported as its files have them."""


def zone_in_headings(table: SourceTable, columns: Sequence[int], longitude: float) -> ImpliedZone | None:
    """The zone that the columns' headings name, or the titles above them."""
    for index in reversed(columns):  # the time of day's heading counts for more than the date's
        zone = _zone_in_heading(table.header[index], table.words[index], longitude)
        zone = zone or _zone_written(table.groups.get(index, ""), longitude)
        if zone:
            note = f"The times carry no zone, and are read as {zone}, as the column's name implies."
            return ImpliedZone(zone, note, is_shown=not vocabulary.SATELLITE_TIME.search(table.words[index]))
        if vocabulary.LOCAL_TIME.search(table.words[index]):
            return None
    for about_times in _TITLE.finditer(table.titles):
        if zone := _zone_written(table.titles[about_times.start() : about_times.end() + 12], longitude):
            return ImpliedZone(zone, f"The times carry no zone, and are read as {zone}, as the title says.")
    return None


def _zone_written(text: str, longitude: float) -> tzinfo | None:
    """A zone that is written so that it can be nothing else."""
    text = text.replace("−", "-").replace("–", "-")
    if offset := _OFFSET.search(text):
        return named_zone((offset[1] or offset[2]).replace(" ", ""), longitude)
    names = [*_SPELT.findall(text), *_BRACKETED.findall(text), *re.findall(r"\b(?:UTC|GMT)\b", text)]
    return next(filter(None, (named_zone(name, longitude) for name in names)), None)


def _zone_in_heading(heading: str, name: str, longitude: float) -> tzinfo | None:
    if spelt := re.search(r"(?:utc|gmt) (plus|minus|p|m)? ?(\d\d?)\b", name):
        # A database's heading has no signs. Failing a word, the offset is on the territory's side.
        is_west = spelt[1][0] == "m" if spelt[1] else longitude < 0
        if not _OFFSET.search(heading.replace("−", "-").replace("–", "-")):
            return named_zone(f"{'-' if is_west else '+'}{spelt[2]}", longitude)
    if zone := _zone_written(heading, longitude):
        return zone
    if vocabulary.UNIVERSAL.search(name) or vocabulary.SATELLITE_TIME.search(name):
        return UTC
    # "Est. start" is an estimate, so a bare abbreviation must come last, and suit the place.
    last = name.rpartition(" ")[2]
    zone = named_zone(last, longitude) if _ABBREVIATION.fullmatch(last) else None
    offset = zone.utcoffset(EPOCH) if zone else None
    if offset is None or heading.rstrip(")] ").endswith("."):
        return None
    reach = 1.5 if last in ("est", "west") else 4
    return zone if abs(offset.total_seconds() / 3600 - longitude / 15) <= reach else None


def zone_by_witness(table: SourceTable, column: int, order: DateOrder, local: tzinfo) -> ImpliedZone | None:
    """UTC, if another column repeats these times on the local clock. Raises Question if it may be chance."""
    own = _walls(table, column, order)
    known = np.abs(own) < 7e9
    if not known.any() or vocabulary.LOCAL_TIME.search(table.words[column]):
        return None
    own = own[known]
    offsets = local_walls(own, local) - own
    for index, name in enumerate(table.words):
        is_local = vocabulary.LOCAL_TIME.search(name)
        if index == column or not offsets.any() or not (is_local or vocabulary.UPDATE.search(name)):
            continue
        gaps = _walls(table, index, order)[known] - own
        if (np.abs(gaps - offsets) <= 90).mean() < 0.6:
            continue
        witness = quoted(table.header[index])
        if is_local or np.abs(offsets).min() >= _NO_COINCIDENCE:
            note = f"The times carry no zone, and are read as UTC, since {witness} has them in local time."
            return ImpliedZone(UTC, note)
        raise Question(
            f"the times in {quoted(table.header[column])} could be UTC, "
            f"since {witness} differs from them by just the territory's offset",
            f"say which with --timezone UTC or --timezone {local}",
            [
                QuestionReply("They are UTC", {"timezone": "UTC"}),
                QuestionReply("They are local", {"timezone": str(local)}),
            ],
        )
    return None


def _walls(table: SourceTable, column: int, order: DateOrder) -> Floats:
    """The sampled times that have a date, a time of day and no zone. The rest are NaN."""
    walls = []
    for cell in table.sample[column]:
        read = stamp(cell)
        if read.date and read.seconds is not None and not read.zone:
            walls.append(midnight(read.date, order) + read.seconds)
        else:
            walls.append(math.nan)
    return np.array(walls)
