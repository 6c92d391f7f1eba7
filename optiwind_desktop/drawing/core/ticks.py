"""Round values for axes and scale bars."""

import math

from optiwind_desktop.drawing.core.canvas import Span
from optiwind_desktop.game import Units
from optiwind_desktop.text.units import SECONDS

MINUTE = 60
HOUR = 3600
DAY = 86400
CLOCK_STEPS = (
    *(1, 2, 5, 10, 15, 30),
    *(MINUTE * n for n in (1, 2, 5, 10, 15, 30)),
    *(HOUR * n for n in (1, 2, 3, 6, 12, 24)),
)


def round_step(least: float) -> float:
    """The smallest 1, 2 or 5 times a power of ten that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * step for step in (1, 2, 5, 10) if power * step >= least * (1 - 1e-9))


def number_ticks(span: Span, most: float) -> list[tuple[float, str]]:
    """At most about `most` round values, with as many decimals as tell them apart."""
    low, high = span
    if not high > low:
        return []
    step = round_step((high - low) / max(most, 1))
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    style = f",.{decimals}f" if 1e-12 < step < 1e9 else ".3g"
    return [(value, format(value + 0.0, style).replace("-", "−")) for value in _multiples(span, step)]


def time_ticks(span: Span, most: float, units: Units) -> list[tuple[float, str]]:
    """Ticks on round clock times where there is a clock; midnight shows the date."""
    if not units.time or not span[1] > span[0]:
        return number_ticks(span, most)
    unit = SECONDS[units.time]
    least = (span[1] - span[0]) * unit / max(most, 1)
    step = next((step for step in CLOCK_STEPS if step >= least), None) or DAY * round_step(least / DAY)
    first = units.moment(span[0])
    if first is None:
        whole = _multiples(span, step / unit)
        return [(time, units.duration(time) if step >= MINUTE else f"{time * unit:,.0f} s") for time in whole]
    midnight = round(span[0] * unit) - (first.hour * HOUR + first.minute * MINUTE + first.second)
    ticks = []
    for seconds in _multiples((span[0] * unit - midnight, span[1] * unit - midnight), step):
        time = (midnight + seconds) / unit
        if moment := units.moment(time):
            on_the_day = step >= DAY or (moment.hour, moment.minute, moment.second) == (0, 0, 0)
            clock = moment.strftime("%H:%M" if step >= MINUTE else "%H:%M:%S")
            ticks.append((time, f"{moment.day} {moment:%b}" if on_the_day else clock))
    return ticks


def _multiples(span: Span, step: float) -> list[float]:
    first = math.ceil(span[0] / step - 1e-9)
    last = math.floor(span[1] / step + 1e-9)
    return [index * step for index in range(first, last + 1)]
