"""How hard a day is, and a speed and a delay that make it worth playing."""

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

_HOPELESS = 0.2
_EASY = 0.85
_LONG_QUEUE = 12 * 60
_LOPSIDED = 2 / 3


class Outlook(NamedTuple):
    """An estimate of how hard a day is. `share` is of the fires that a crew taking the nearest reaches."""

    kind: Literal["trivial", "fair", "hopeless", "backlog", "lopsided"]
    share: float
    sentence: str


def estimate_outlook(
    territory: Territory, points: Floats, reports: Floats, speed: float, delay: float
) -> Outlook:
    """Estimate how hard a day is. Reports are in minutes, in order; the speed is in km/h."""
    releases = _releases(reports, delay)
    window = float(territory.diameter) / speed * 60
    base = np.array(territory.point(territory.centre))
    straight_speed = speed / _detour(territory, points)
    share = _reached(base, points[:_TRIAL], releases[:_TRIAL], window, straight_speed)
    if (wait := longest_wait(reports, delay)) > _LONG_QUEUE:
        queue = Units(time="min").duration(wait)
        sentence = (
            f"Fires queue for up to {queue} to be assessed, so the day is not the real one. "
            "Shorten the delay, or keep fewer fires."
        )
        return Outlook("backlog", share, sentence)
    if share == 1:
        sentence = (
            "This day looks trivial: taking the nearest fire reaches them all. "
            "Try a busier day, or a lower speed."
        )
        return Outlook("trivial", share, sentence)
    if share < _HOPELESS:
        sentence = (
            "This day looks hopeless: taking the nearest fire reaches fewer than 1 in 5. "
            "Try a higher speed or a longer delay."
        )
        return Outlook("hopeless", share, sentence)
    tenths = min(round(10 * share), 9)
    sentence = f"A day with real choices: taking the nearest fire reaches roughly {tenths} in 10."
    return Outlook("fair", share, sentence)


def weigh_outlook(outlook: Outlook, weights: Floats) -> Outlook:
    """Call a fair day lopsided if one fire settles the score, since its choices then do not count."""
    share = float(weights.max() / weights.sum())
    if outlook.kind != "fair" or share < _LOPSIDED:
        return outlook
    sentence = (
        f"One fire has {format_percent(share)} of the day's weight, so the others hardly count. "
        "Logarithmic weights make a better exercise."
    )
    return Outlook("lopsided", outlook.share, sentence)


def suggest_speed_and_delay(
    territory: Territory, points: Floats, reports: Floats, speed: float | None, delay: float | None
) -> tuple[float, float]:
    """Fill in what is not given: the usual for such a territory, or the nearest that leaves choices."""
    by_road = territory.kind == "network" or territory.diameter < 150
    usual = 60 if by_road else 200
    speeds = [speed] if speed else [each for each in _SPEEDS if usual / 4 <= each <= usual * 2]
    speeds.sort(key=lambda each: abs(math.log(each / usual)))
    delays = _DELAYS if delay is None else [delay]
    candidates = [(each_speed, each_delay) for each_delay in delays for each_speed in speeds]
    if len(candidates) == 1 or len(reports) < 2:
        return candidates[0]
    easy = []
    for candidate in candidates:
        outlook = estimate_outlook(territory, points, reports, *candidate)
        if outlook.kind == "fair":
            if outlook.share <= _EASY:
                return candidate
            easy.append(candidate)
    return (easy or candidates)[0]


def longest_wait(reports: Floats, delay: float) -> float:
    """The most minutes by which the delay holds a report back."""
    return float((_releases(reports, delay) - reports).max())


def _releases(reports: Floats, delay: float) -> Floats:
    steps = np.arange(len(reports)) * delay
    releases: Floats = np.maximum.accumulate(reports - steps) + steps
    return releases


def _detour(territory: Territory, points: Floats) -> float:
    """How much longer than straight lines the routes between the first few fires are."""
    legs = list(pairwise(territory.nearest((x, y)) for x, y in points[:12].round(4).tolist()))
    straight = sum(math.dist(*leg) for leg in legs)
    if not straight:
        return 1
    return float(sum(territory.distance(*leg) for leg in legs)) / straight


def _reached(place: Floats, points: Floats, releases: Floats, window: float, speed: float) -> float:
    """A quick stand-in for the `nearest` policy, since this is asked again at every turn of a dial."""
    waiting = np.ones(len(points), bool)
    now = 0.0
    served = 0
    while True:
        arrivals = np.maximum(now, releases) + np.hypot(*(points - place).T) / speed * 60
        waiting &= arrivals <= releases + window * (1 + 1e-9)
        if not waiting.any():
            return served / len(points)
        known = waiting & (releases <= max(now, releases[waiting].min()))
        target = int(np.where(known, arrivals, np.inf).argmin())
        place = points[target]
        now = arrivals[target]
        waiting[target] = False
        served += 1
