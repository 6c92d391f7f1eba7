from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from optiwind_desktop.game import Units
from optiwind_desktop.text.numbers import format_number, format_percent


@pytest.mark.parametrize(
    ("value", "text"), [(0, "0"), (1.6, "1.6"), (1234.5678, "1,235"), (0.00012345, "0.000123"), (100, "100")]
)
def test_a_figure_keeps_three_digits_and_its_whole_part(value, text):
    assert format_number(value) == text


@pytest.mark.parametrize(
    ("share", "text"), [(0, "0%"), (1, "100%"), (0.9999, "99.9%"), (0.00001, "<0.1%"), (0.314, "31%")]
)
def test_a_percentage_is_all_or_nothing_only_when_it_is(share, text):
    assert format_percent(share) == text


def test_the_clock_follows_the_change_to_summer_time():
    units = Units("km", "min", start=datetime(2022, 3, 13, 1, 30, tzinfo=ZoneInfo("America/Los_Angeles")))
    assert [units.clock(minutes) for minutes in (29, 30, 24 * 60)] == ["01:59", "03:00", "02:30 on 14 Mar"]


def test_spans_and_speeds_read_as_a_trainer_says_them():
    units = Units("km", "min")
    assert [units.duration(span) for span in (0.5, 40, 65, 120)] == ["30 s", "40 min", "1 h 05 min", "2 h"]
    assert units.speed(10 / 3) == "200 km/h"
