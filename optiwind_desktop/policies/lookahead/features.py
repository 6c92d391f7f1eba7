"""The day, each route and each fire's part in it, as the figures that the scorer reads.

The scorer was trained on these very figures in this order, so none can change without training it again. The
constants only bring each to about the range -1 to 1, and keep it there on a freak day.
"""

import math
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

import numpy as np

from optiwind_desktop.game import Situation
from optiwind_desktop.policies.lookahead.forecast import Floats, Forecast, Known
from optiwind_desktop.policies.lookahead.search import Route, saturated

HEAVY = 6
"""No fire counts here for more typical fires than this. A route's worth has its whole weight."""
MOMENTS = (0, 0.08, 0.2, 0.35, 0.55, 0.8)
"""The times at which to ask how far a route has strayed from the best place to wait."""


class Features(NamedTuple):
    day: Floats
    routes: Floats
    """A row for each route."""
    fires: Floats
    """A table for each route, with a row for each fire in mind, whether or not it is on the route."""
    stakes: Floats
    """How much each fire's row counts."""


def describe(situation: Situation, forecast: Forecast, known: Known, routes: Sequence[Route]) -> Features:
    rules, capped, from_post = situation.rules, np.minimum(known.weight, HEAVY), forecast.from_post()
    astray = float(rules.travel(situation.place, forecast.post().place) / rules.crossing)
    standing = _standing(known, capped, forecast.heat())
    wholes, tables = [], []
    for route in routes:
        trip = _Trip(known, route, from_post)
        wholes.append(trip.whole(forecast.pace, astray))
        tables.append(np.hstack([trip.stops(), trip.first_leg(), standing]))
    return Features(_day(situation, forecast, capped.sum()), np.array(wholes), np.array(tables), capped / 4)


def _day(situation: Situation, forecast: Forecast, open_weight: float) -> Floats:
    crossing, count, latest = float(situation.rules.crossing), len(situation.released), forecast.past[-1]

    def span(time: float, half: float) -> float:
        return 2 * time / (time + half * crossing)

    figures = {
        "constant": 1,
        **{f"pace of the last {few}": max(math.log(forecast.rate(few) / 8), -3) for few in (3, 8, 20)},
        "share of the fires so far": 2 * count / (count + forecast.to_come) - 1,
        "fires to come": min(forecast.to_come, 40) / 20 - 1,
        "nearly over": 3 / (2 + forecast.to_come),
        "fires so far": min(count, 40) / 20 - 1,
        "queue behind the delay": span(float(latest.release - latest.fire.time), 0.15),
        "quiet spell": span(float(situation.time - latest.release), 0.15),
        "delay": span(float(situation.rules.delay), 0.05) - 0.8,
        "time on scene": span(fmean(fire.on_scene for fire in forecast.past), 0.1),
        "window": min(fmean(fire.deadline - fire.release for fire in forecast.past) / crossing, 2) - 1,
        "scatter": 5 * forecast.scatter - 1,
        "evenness of the weights": min(forecast.median / forecast.typical, 1.5) - 0.7,
        "weight within reach": math.log1p(open_weight) - 1.5,
        "time since the first fire": span(float(situation.time - situation.released[0].release), 2) - 1,
        "fires in the next crossing": min(forecast.pace / 12, 3),
    }
    return np.array(list(figures.values()), float)


def _standing(known: Known, capped: Floats, heat: Floats) -> Floats:
    """What is true of each fire whichever route is taken."""
    spare = known.deadline - known.away
    company = (np.maximum(1 - 5 * known.travel, 0) * capped).sum(axis=1) - capped
    return np.column_stack(
        [
            np.log(np.clip(known.weight, math.exp(-3), math.exp(3))) / 2,
            5 * known.remoteness,
            2 * known.away,
            2 * np.minimum(spare, 1.5) - 1,
            3 * heat,
            np.log1p(np.maximum(company, 0)),
            2 * saturated(spare, 0.1) - 1,
        ]
    )


class _Trip:
    """A route with its timetable. It ends with a leg to the best place to wait."""

    def __init__(self, known: Known, route: Route, from_post: Floats) -> None:
        self._known, self._route, stops = known, route, route.stops
        self._from_post, work = from_post[stops], known.on_scene[stops]
        between = known.travel[stops[:-1], stops[1:]]
        self._legs = np.concatenate([known.away[stops[:1]], between, self._from_post[-1:]])
        self._free = (self._legs[:-1] + work).cumsum()
        self._reached = self._free - work
        spare = known.deadline[stops] - self._reached
        self._ease = 2 * saturated(spare, 0.15)
        self._ease_onwards = np.minimum.accumulate(self._ease[::-1])[::-1]

    def whole(self, pace: float, astray: float) -> Floats:
        """`astray` is how far the crew is now from the best place to wait."""
        known, (stops, worth), first_leg = self._known, self._route, self._legs[0]
        times = [0, *self._reached, self._reached[-1] + self._legs[-1]]
        return np.array(
            [
                min(known.weight[stops].sum() - worth, 8) / 2,
                min(self._free[-1], 2),
                3 * first_leg,
                2 * saturated(first_leg * pace, 1),
                self._ease_onwards[0],
                5 * known.remoteness[stops[-1]],
                *3 * np.interp(MOMENTS, times, [astray, *self._from_post, 0]),
            ]
        )

    def stops(self) -> Floats:
        """Each fire's place in the timetable; zeros for one that is left out."""
        stops = self._route.stops
        columns = [
            np.ones(len(stops)),
            2 * np.minimum(self._reached, 2),
            self._ease,
            self._ease_onwards,
            3 * self._legs[:-1],
            3 * self._legs[1:],
            stops == stops[0],
        ]
        table = np.zeros((len(self._known.weight), len(columns)))
        table[stops] = np.column_stack(columns)
        return table

    def first_leg(self) -> Floats:
        """Only the first leg is a commitment: the time it leaves each fire, and how far it leads away."""
        known, leg = self._known, self._legs[0]
        onward = known.travel[self._route.stops[0]]
        spare = known.deadline - self._free[0] - onward
        return np.column_stack([spare / (np.abs(spare) + 0.15), (leg + onward - known.away) / (leg + 0.02)])
