"""Instants as people type them: a number in the scenario's units, a clock time, or a date and a time."""

import re
from datetime import UTC, datetime, time, timedelta
from fractions import Fraction

from optiwind_desktop.drawing.core.scene import Scene, Stretch
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Scenario
from optiwind_desktop.territory import Number
from optiwind_desktop.text.units import SECONDS

CLOCK = re.compile(r"(\d{1,2}):(\d\d)(?::(\d\d))?")


def read_instant(scenario: Scenario, written: object) -> Number:
    """A bare clock time is the first at or after the scenario's start."""
    units = scenario.units
    if isinstance(written, datetime) or (isinstance(written, str) and ":" in written):
        if units.start is None:
            raise InputError(f"this scenario has no clock, so {written} means nothing; give a number")
        elapsed = _utc(_moment(written, units.start)) - _utc(units.start)
        written = Fraction(elapsed // timedelta(milliseconds=1), 1000 * SECONDS[units.time])
    instant = scenario.territory.number(written)
    if instant < 0:
        raise InputError(f"that is before the scenario starts; give {write_instant(scenario, 0)} or later")
    return instant


def read_span(scene: Scene, start: object, end: object) -> Stretch | None:
    """Either end may be None, for the scene's own."""
    if start is None and end is None:
        return None
    scenario = scene.run.scenario
    first = 0 if start is None else read_instant(scenario, start)
    last = scene.end if end is None else read_instant(scenario, end)
    if first >= min(last, scene.end):
        limit = write_instant(scenario, min(last, scene.end))
        raise InputError(f"the time range is empty; start it before {limit}")
    return first, last


def write_instant(scenario: Scenario, instant: Number) -> str:
    """Text that `read_instant` reads back, to the second or to six figures."""
    start, moment = scenario.units.start, scenario.units.moment(instant)
    if start is None or moment is None:
        return f"{float(instant):.6g}"
    clock = moment.strftime("%H:%M:%S" if moment.second else "%H:%M")
    return clock if moment.date() == start.date() else f"{moment:%Y-%m-%d} {clock}"


def _moment(written: str | datetime, start: datetime) -> datetime:
    try:
        if isinstance(written, str) and (clock := CLOCK.fullmatch(written.strip())):
            hour, minute, second = map(int, clock.groups("0"))
            moment = datetime.combine(start.date(), time(hour, minute, second), start.tzinfo)
            return moment if moment >= start else moment + timedelta(days=1)
        moment = datetime.fromisoformat(written.strip()) if isinstance(written, str) else written
    except ValueError:
        raise InputError(f"{written!r} is not a time; write one such as 14:32 or 2022-08-09T14:32") from None
    if moment.tzinfo and not start.tzinfo:
        raise InputError(f"this scenario's clock has no time zone; write {written} without one")
    return moment if moment.tzinfo else moment.replace(tzinfo=start.tzinfo)


def _utc(moment: datetime) -> datetime:
    """Python subtracts times of one zone by the wall clock, which is wrong when the clocks change."""
    return moment.astimezone(UTC) if moment.tzinfo else moment
