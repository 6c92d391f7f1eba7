"""The reports round an exercise's period, from which the user can drag another."""

from datetime import datetime, tzinfo
from typing import NamedTuple

import numpy as np
import shapely

from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.records import Records
from optiwind_desktop.importing.table import Shape

_HOUR = 3600
_REACH = 14 * _HOUR


class ReportClock(NamedTuple):
    """The instants of the reports within `span`, and of the period's ends, in seconds from 1970."""

    span: tuple[float, float]
    zone: tzinfo
    in_district: Floats
    elsewhere: Floats
    period: tuple[float, float] | None


def report_clock(
    records: Records, points: Floats, district: Shape, middle: datetime, period: tuple[float, float] | None
) -> ReportClock:
    """The reports within half a day of `middle`. The kept rows' `points` are on the `district`'s map."""
    instants = records.times.instants[records.row_report.kept]
    near = np.abs(instants - middle.timestamp()) <= _REACH
    ends = [*instants[near], *(period or [middle.timestamp()])]
    span = (float(min(ends)) - _HOUR / 2, float(max(ends)) + _HOUR / 2)
    inside = shapely.intersects_xy(district, *points.T)
    assert middle.tzinfo is not None
    return ReportClock(span, middle.tzinfo, instants[near & inside], instants[near & ~inside], period)
