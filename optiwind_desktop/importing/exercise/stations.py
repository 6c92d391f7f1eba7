"""A file of stations: where engines, hand crews and aircraft are based."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from optiwind_desktop.days.crews import ENGINE, HAND_CREW, HELICOPTER, CrewPreset
from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.columns import vocabulary
from optiwind_desktop.importing.geometry.region import Region
from optiwind_desktop.importing.layers import holds_fires
from optiwind_desktop.importing.plain_places import read_plain_places
from optiwind_desktop.importing.table import SourceTable, format_cell, words
from optiwind_desktop.text.numbers import pluralise

AEROPLANE = CrewPreset("aeroplane", "Plane", "P", HELICOPTER.km_per_hour, flies=True)

# Each is searched in a cell's or a heading's `words`. The first kind that matches is taken.
_KINDS = (
    (None, re.compile(r"dozer|tender|\b(dzr|wt|aa|sjac|smjr|tp)\b|air ?attack|lookout|command")),
    (HELICOPTER, re.compile(r"\bheli?\b|helic|helit|helib|elicott|hubschr|chopper|rotor|ελικο")),
    (
        AEROPLANE,
        re.compile(r"air ?(craft|tanker)|plane\b|\b(seat|air)\b|avi(on|ao)|aere[oa]|canadair|flugzeug"),
    ),
    (ENGINE, re.compile(r"\beng?\b|engine|truck|tanker|pump|appliance|camion|autobomba|\b(ccf|vfci|vlci)\b")),
    (HAND_CREW, re.compile(r"\bcrw\b|crew|hotshot|brigad|equip[ae]|cuadrilla|squadra")),
)
_TYPE = re.compile(r"\b(type|kind|tipo|typ|class|category)\b")
_STATION = re.compile(r"station|base|location|caserne|quartel|parque|estaci|standort|wache|brigade|town|city")
_OWN_NAME = re.compile(r"name|\bnom|call ?sign|\b(unit|resource|crew|id)\b")
_STATION_WORDS = re.compile(r"\s+((ranger|guard|fire|work|supervisors?)\s+)?(station|office|center)$", re.I)
_ABOUT_CREWS = re.compile(r"station|\bbase\b|resource|crew|call ?sign|caserne|quartel|estaci|wache")
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f]")
_LONGEST_NAME = 24


class Resource(NamedTuple):
    """A crew that could take part. `place` is its base's longitude and latitude."""

    name: str
    """Empty if it has none that a dispatcher would say."""
    station: str
    preset: CrewPreset
    place: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Stations:
    """The crews of a file of stations."""

    file: str
    resources: tuple[Resource, ...]
    notes: tuple[str, ...]


def lists_stations(table: SourceTable) -> bool:
    """Whether a table with no times seems to list crews or their stations."""
    return not holds_fires(table) and any(_ABOUT_CREWS.search(name) for name in table.words)


def read_stations(table: SourceTable, region: Region) -> Stations:
    """Read one crew from each row. Raises InputError if there is none."""
    places = read_plain_places(table, region)
    type_column = _column(table, _TYPE)
    station_column = _column(table, _STATION, but=type_column)
    name_column = _column(table, _OWN_NAME, but=type_column)
    types, stations, names = (_texts(table, index) for index in (type_column, station_column, name_column))
    if name_column == station_column:
        names = [""] * len(names)
    resources = []
    unused = 0
    for row, (longitude, latitude) in zip(places.rows.tolist(), places.degrees.tolist(), strict=True):
        if preset := _preset(types[row], names[row]):
            name = "" if _is_code(names[row]) else names[row]
            resources.append(Resource(name, _short_name(stations[row]), preset, (longitude, latitude)))
        else:
            unused += 1
    if not resources:
        raise InputError("it lists no engine, hand crew or aircraft with a place; give one in each row")
    notes = []
    if places.unplaced:
        notes.append(f"Left out of {table.file}: {pluralise(places.unplaced, 'row')} with no usable place.")
    if unused:
        notes.append(
            f"Left out of {table.file}: {pluralise(unused, 'support unit')}, such as dozers and tenders."
        )
    return Stations(table.file, tuple(resources), tuple(notes))


def _column(table: SourceTable, pattern: re.Pattern[str], but: int | None = None) -> int | None:
    """The first column of words with such a heading."""
    for index, name in enumerate(table.words):
        is_place = vocabulary.LATITUDE.search(name) or vocabulary.LONGITUDE.search(name)
        has_words = any(re.search(r"[^\W\d]", format_cell(cell)) for cell in table.sample[index])
        if index != but and pattern.search(name) and has_words and not is_place:
            return index
    return None


def _texts(table: SourceTable, index: int | None) -> list[str]:
    if index is None:
        return [""] * len(table.rows)
    return [" ".join(_UNPRINTABLE.sub(" ", format_cell(cell)[:80]).split()) for cell in table.column(index)]


def _preset(written: str, name: str) -> CrewPreset | None:
    """By its type, or else its name. It is an engine if neither says, and None if it takes no fire alone."""
    for text in (written, name):
        for preset, pattern in _KINDS:
            if pattern.search(words(text)):
                return preset
    return ENGINE


def _is_code(name: str) -> bool:
    """Whether it is a long code, such as ORDEF01E631."""
    return len(name) > 4 and bool(re.fullmatch(r"[A-Z_./-]*\d[A-Z\d_./-]*", name))


def _short_name(station: str) -> str:
    place = _STATION_WORDS.sub("", station)
    while len(place) > _LONGEST_NAME and " " in place:
        place = place.rpartition(" ")[0]
    return place
