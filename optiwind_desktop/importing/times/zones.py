"""Time zones: the one a place keeps, the one a file names, and the clock changes in between."""

import re
from datetime import UTC, timedelta, timezone, tzinfo
from functools import cache, lru_cache
from zoneinfo import ZoneInfo, available_timezones

import numpy as np

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.options import quoted
from optiwind_desktop.importing.times.stamps import EPOCH

_OFFSET = re.compile(r"(?:UTC|GMT)? ?([-+]?)(\d\d|\d(?!\d))(?::?([0-5]\d))?")
_QUARTER = 900
_HOURS: dict[str, tuple[float, ...]] = {
    "NST": (-3.5,), "NDT": (-2.5,), "AST": (-4, 3), "ADT": (-3,), "EST": (-5, 10), "EDT": (-4, 11),
    "CST": (-6, 8, 9.5), "CDT": (-5, 10.5), "MST": (-7,), "MDT": (-6,), "PST": (-8, 8), "PDT": (-7,),
    "AKST": (-9,), "AKDT": (-8,), "HST": (-10,), "HDT": (-9,), "HNE": (-5,), "HAE": (-4,),
    "BRT": (-3,), "BRST": (-2,), "ART": (-3,), "CLT": (-4,), "CLST": (-3,), "COT": (-5,), "PET": (-5,),
    "WET": (0,), "WEST": (1,), "BST": (1, 6), "IST": (1, 2, 5.5), "CET": (1,), "CEST": (2,), "MEZ": (1,),
    "MESZ": (2,), "EET": (2,), "EEST": (3,), "MSK": (3,), "TRT": (3,), "WAT": (1,), "CAT": (2,),
    "SAST": (2,), "EAT": (3,), "ICT": (7,), "WIB": (7,), "SGT": (8,), "JST": (9,), "KST": (9,),
    "AWST": (8,), "ACST": (9.5,), "ACDT": (10.5,), "AEST": (10,), "AEDT": (11,), "NZST": (12,), "NZDT": (13,),
}  # fmt: skip
_AMERICAN = {
    "PACIFIC": "America/Los_Angeles", "MOUNTAIN": "America/Denver", "CENTRAL": "America/Chicago",
    "EASTERN": "America/New_York", "PT": "America/Los_Angeles", "MT": "America/Denver",
    "CT": "America/Chicago", "ET": "America/New_York",
}  # fmt: skip


def zone_at(longitude: float, latitude: float) -> tzinfo:
    """The zone that a place keeps."""
    from tzfpy import get_tz

    return named_zone(get_tz(longitude, latitude), longitude) or timezone(
        timedelta(hours=round(longitude / 15))
    )


@lru_cache(maxsize=1024)
def named_zone(name: str, longitude: float) -> tzinfo | None:
    """The zone of a name, an offset or an abbreviation. The longitude tells China's CST from Chicago's."""
    key = name.strip().upper()
    if key in ("Z", "UTC", "GMT", "UT", "TU", "ZULU"):
        return UTC
    if key in _HOURS:
        return timezone(timedelta(hours=min(_HOURS[key], key=lambda hours: abs(hours - longitude / 15))))
    # Windows says "Pacific Standard Time" in summer too. Australia has an Eastern and a Central of its own.
    american = _AMERICAN.get(re.sub(r"( STANDARD| DAYLIGHT)? TIME$", "", key))
    if american and longitude <= 0:
        return ZoneInfo(american)
    if re.fullmatch(r"([A-Z]+ ){2,3}TIME", key):  # such as Central European Summer Time
        initials = "".join(word[0] for word in key.split())
        return UTC if "UNIVERSAL" in key else named_zone(initials, longitude)
    if re.fullmatch(r"[-+]?\d\d?\.(0+|50?|75)", key) and abs(float(key)) <= 14:
        return timezone(timedelta(hours=float(key)))
    if re.fullmatch(r"[-+]?[1-8]?\d0", key) and int(key) % 30 == 0:  # minutes
        return timezone(timedelta(minutes=int(key)))
    if match := _OFFSET.fullmatch(key):
        offset = timedelta(hours=int(match[2]), minutes=int(match[3] or 0))
        return timezone(-offset if match[1] == "-" else offset) if offset <= timedelta(hours=14) else None
    try:
        return ZoneInfo(name.strip())
    except (KeyError, ValueError, OSError):
        return ZoneInfo(_spellings()[key]) if key in _spellings() else None


def stated_zone(name: str, longitude: float) -> tzinfo:
    """The zone that the user named. Raises InputError if it is unknown."""
    zone = named_zone(name, longitude)
    if zone is None:
        raise InputError(
            f"the time zone {quoted(name)} is unknown; give one such as Europe/Paris, UTC or +02:00"
        )
    return zone


def wall_offsets(walls: Floats, zone: tzinfo) -> tuple[Floats, Floats]:
    """The zone's offset at each reading of its clock, taken as before and as after a change of the clocks.

    The first is greater where the reading occurs twice, and less where it never occurs.
    """
    quarters, back = np.unique(walls // _QUARTER, return_inverse=True)
    moments = [EPOCH + timedelta(seconds=quarter * _QUARTER) for quarter in quarters.tolist()]
    before = np.array([_seconds(zone.utcoffset(moment)) for moment in moments])
    after = np.array([_seconds(zone.utcoffset(moment.replace(fold=1))) for moment in moments])
    return before[back], after[back]


def local_walls(instants: Floats, zone: tzinfo) -> Floats:
    """What the zone's clock reads at each instant."""
    quarters, back = np.unique(instants // _QUARTER, return_inverse=True)
    start = EPOCH.replace(tzinfo=UTC)
    moments = (start + timedelta(seconds=quarter * _QUARTER) for quarter in quarters.tolist())
    offsets: Floats = np.array([_seconds(moment.astimezone(zone).utcoffset()) for moment in moments])
    return instants + offsets[back]


def _seconds(offset: timedelta | None) -> float:
    return offset.total_seconds() if offset else 0.0


@cache
def _spellings() -> dict[str, str]:
    return {name.upper(): name for name in available_timezones()}
