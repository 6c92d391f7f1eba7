"""A speed and a delay that make a day worth playing, and a warning where they do not."""

import math
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from optiwind_desktop.game import Units
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.territory import Territory
from optiwind_desktop.text.numbers import format_percent

_SPEEDS = (5, 10, 20, 30, 40, 60, 80, 100, 150, 200, 250, 300, 400)
_DELAYS = (5, 2, 1)
_TRIAL = 600
"""How many of the day's first fires the trial crew plays."""

_HOPELESS, _EASY = 0.2, 0.85
_LONG_QUEUE = 12 * 60
_LOPSIDED = 2 / 3


class Outlook(NamedTuple):
    """`share` is of the fires that a crew reaches if it always takes the nearest: an estimate."""

    kind: Literal["trivial", "fair", "hopeless", "backlog", "lopsided"]
    share: float
    sentence: str


def outlook(territory: Territory, points: Floats, reports: Floats, speed: float, delay: float) -> Outlook:
    """Reports are in minutes, in order; the speed is in km/h."""
    steps = np.arange(len(reports)) * delay
    releases = np.maximum.accumulate(reports - steps) + steps
    window = float(territory.diameter) / speed * 60
    base, crow_speed = np.array(territory.point(territory.centre)), speed / _detour(territory, points)
    share = _reached(base, points[:_TRIAL], releases[:_TRIAL], window, crow_speed)
    if (wait := float((releases - reports).max())) > _LONG_QUEUE:
        queue = Units(time="min").duration(wait)
        text = (
            f"Fires queue for up to {queue} to be assessed, so the day is not the real one. Shorten the delay"
        )
        return Outlook("backlog", share, f"{text}, or keep fewer fires.")
    if share == 1:
        cure = "Try a busier day, or a lower speed."
        return Outlook(
            "trivial", share, f"This day looks trivial: taking the nearest fire reaches them all. {cure}"
        )
    if share < _HOPELESS:
        text = "This day looks hopeless: taking the nearest fire reaches fewer than 1 in 5."
        return Outlook("hopeless", share, f"{text} Try a higher speed or a longer delay.")
    tenths = min(round(10 * share), 9)
    return Outlook(
        "fair", share, f"A day with real choices: taking the nearest fire reaches roughly {tenths} in 10."
    )


def weighed(seen: Outlook, weights: Floats) -> Outlook:
    """However many choices a day has, they do not count if one fire settles the score."""
    share = float(weights.max() / weights.sum())
    if seen.kind != "fair" or share < _LOPSIDED:
        return seen
    text = f"One fire has {format_percent(share)} of the day's weight, so the others hardly count."
    return Outlook("lopsided", seen.share, f"{text} Logarithmic weights make a better exercise.")


def suggest(
    territory: Territory, points: Floats, reports: Floats, speed: float | None, delay: float | None
) -> tuple[float, float]:
    """Fill in what is not given: the usual for such a territory, or the nearest that leaves choices."""
    usual = 60 if territory.kind == "network" or territory.diameter < 150 else 200
    speeds = [speed] if speed else [each for each in _SPEEDS if usual / 4 <= each <= usual * 2]
    delays = _DELAYS if delay is None else [delay]
    paces = [
        (each, wait) for wait in delays for each in sorted(speeds, key=lambda each: abs(np.log(each / usual)))
    ]
    if len(paces) == 1 or len(reports) < 2:
        return paces[0]
    fair = []
    for pace in paces:
        seen = outlook(territory, points, reports, *pace)
        if seen.kind == "fair" and seen.share <= _EASY:
            return pace
        fair += [pace] * (seen.kind == "fair")
    return [*fair, *paces][0]


def _detour(territory: Territory, points: Floats) -> float:
    """How much longer than straight lines the routes between the first few fires are."""
    legs = list(pairwise(territory.nearest((x, y)) for x, y in points[:12].round(4).tolist()))
    straight = sum(math.dist(*leg) for leg in legs)
    return float(sum(territory.distance(*leg) for leg in legs)) / straight if straight else 1


def _reached(place: Floats, points: Floats, releases: Floats, window: float, speed: float) -> float:
    """A quick stand-in for the `nearest` policy, since this is asked again at every turn of a dial."""
    waiting, now, served = np.ones(len(points), bool), 0.0, 0
    while waiting.any():
        arrivals = np.maximum(now, releases) + np.hypot(*(points - place).T) / speed * 60
        waiting &= arrivals <= releases + window * (1 + 1e-9)
        if waiting.any():
            known = waiting & (releases <= max(now, releases[waiting].min()))
            target = int(np.where(known, arrivals, np.inf).argmin())
            place, now, served, waiting[target] = points[target], arrivals[target], served + 1, False
    return served / len(points)
