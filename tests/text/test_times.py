from datetime import datetime
from fractions import Fraction
from zoneinfo import ZoneInfo

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.text.times import format_time, parse_time
from optiwind_desktop.text.units import Units

AFTERNOON = Units("km", "min", start=datetime(2025, 8, 1, 13))


@pytest.mark.parametrize(
    ("text", "now", "minutes"),
    [
        ("13:00", 0, 0),
        ("14:30:30", 0, 90.5),
        ("09:00", 0, 1200),
        ("09:00", 30, 1200),
        ("14:00", 1490, 1500),
        ("23:50", 670, 650),
        ("2025-08-03 13:00", 0, 2880),
        ("+15", 30, 45),
        (" 2/3 ", 30, Fraction(2, 3)),
    ],
)
def test_a_typed_time_has_one_meaning(text, now, minutes):
    assert parse_time(text, AFTERNOON, now) == minutes


def test_clock_times_are_read_across_a_change_of_the_clocks():
    units = Units("km", "min", start=datetime(2022, 3, 13, 1, tzinfo=ZoneInfo("America/Los_Angeles")))
    assert parse_time("03:30", units) == 90
    assert parse_time("2022-03-14 01:00", units) == 23 * 60
    assert format_time(23 * 60, units) == "2022-03-14 01:00"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2025-08-01 08:00", "before the day starts; give 13:00 or later"),
        ("-1", "before the day starts"),
        ("25:00", "not a time"),
        ("2025-08-01 14:00+02:00", "no time zone"),
        ("", "not a number"),
        ("1,5", "not a number"),
    ],
)
def test_a_time_that_cannot_be_meant_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        parse_time(text, AFTERNOON)


def test_a_clock_time_needs_a_clock():
    with pytest.raises(InputError, match="no clock"):
        parse_time("14:00", Units())
