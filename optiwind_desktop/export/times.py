"""A figure's instant and time range, as they are typed."""

from optiwind_desktop.drawing.core.scene import Scene, Stretch
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Scenario
from optiwind_desktop.territory import Number
from optiwind_desktop.text.times import format_time, parse_time


def read_instant(scenario: Scenario, written: object) -> Number:
    """A typed time in the scenario's own arithmetic. Raises InputError if it is none."""
    return scenario.territory.number(parse_time(written, scenario.units))


def read_span(scene: Scene, start: object, end: object) -> Stretch | None:
    """A typed time range. Either end may be None, for the scene's own."""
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
    return format_time(float(instant), scenario.units, digits=6)
