"""The last instant at which one crew could still have reached a fire."""

from bisect import bisect_left
from collections.abc import Callable

from optiwind_desktop.game.fire import ReleasedFire
from optiwind_desktop.game.rules import Rules
from optiwind_desktop.game.track import Track
from optiwind_desktop.territory import Number

MAX_REFINEMENTS = 60


def point_of_no_return(
    rules: Rules, path: Track, free_at: Callable[[Number], Number], fire: ReleasedFire
) -> Number | None:
    """The last instant on `path` from which the crew whose `rules` these are could have served a fire.

    None if the fire is still within reach at the end of the path; its release if it never was.
    """
    if not rules.crew.has_access(fire.access):
        return fire.release
    deadline = rules.latest_arrival(fire)

    def lateness(time: Number, leave: Number) -> Number:
        return leave + rules.travel(path.place_at(time), fire.at) - deadline - rules.tolerance

    def too_late(time: Number) -> bool:
        return lateness(time, free_at(time)) > 0

    # The earliest arrival never gets earlier, so the waypoints can be bisected.
    times = [time for time, _ in path.cut(fire.release, max(fire.release, min(deadline, path.end.time)))]
    if not too_late(times[-1]):
        return deadline if path.end.time > deadline else None
    first_late = bisect_left(times, True, key=too_late)
    if first_late == 0:
        return fire.release
    early, late = times[first_late - 1 : first_late + 1]
    excess = lateness(late, late)
    if excess <= 0:
        return late  # lost by starting work there
    if path.place_at(early) == path.place_at(late):
        return max(early, late - excess)
    if rules.territory.exact:
        return late - excess / 2  # on a tree the crew is heading straight away, and loses time twice over
    return _root(lambda time: float(lateness(time, time)), float(early), float(late), float(rules.tolerance))


def _root(rising: Callable[[float], float], low: float, high: float, tolerance: float) -> float:
    """Where a rising function crosses zero, by the Illinois method: scipy's is not worth its import here."""
    below = rising(low)
    above = rising(high)
    for _ in range(MAX_REFINEMENTS):
        if high - low <= tolerance or above <= below:
            break
        # Heading straight for the fire with nothing to spare is flat, where only halving makes headway.
        flat = below >= -2 * tolerance
        middle = (low + high) / 2 if flat else (low * above - high * below) / (above - below)
        value = rising(middle)
        if 0 < value <= tolerance:
            return middle
        if value > 0:
            high = middle
            above = value
            below /= 2
        else:
            low = middle
            below = value
            above /= 2
    return low
