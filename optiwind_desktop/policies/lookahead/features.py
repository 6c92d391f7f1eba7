"""The day, an opening and each fire's part in it, as the figures that the scorer reads.

The scorer was trained on these very figures in this order, so none can change without training it again. The
constants only bring each to about the range -1 to 1, and keep it there on a freak day.
"""

import math
from statistics import fmean
from typing import NamedTuple, TypeVar

import numpy as np

from optiwind_desktop.policies.lookahead.atlas import Floats, Indices
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.futures import Futures
from optiwind_desktop.policies.lookahead.openings import Opening

HEAVY = 6
"""No fire counts here for more typical fires than this. An opening's worth has its whole weight."""
NEVER = 9.0
"""Stands for the shortfall of an opening that was not tried, or a detour that cannot be made."""
MOMENTS = (0, 0.08, 0.2, 0.35, 0.55, 0.8)
"""The times at which to ask how far a route has strayed from the post."""

Amount = TypeVar("Amount", float, Floats)


class Features(NamedTuple):
    baseline: float
    """The score before the network's correction."""
    day: Floats
    route: Floats
    fires: Floats
    """A row for each known fire, whether or not it is on the route."""
    stops: Indices
    stakes: Floats
    """How much each fire counts."""
    closeness: Floats
    """Of each two fires, from 0 to 1."""


class _Timetable(NamedTuple):
    stops: Indices
    legs: Floats
    reached: Floats
    free: Floats
    spare: Floats
    detours: Floats
    """To each known fire, by way of the first stop."""


def _eased(amount: Amount, half: float) -> Amount:
    """From 0 towards 2, reaching 1 at `half`."""
    amount = (amount + abs(amount)) / 2
    return 2 * amount / (amount + half)


class Describer:
    """`ranked` holds every opening that was searched, the best first."""

    def __init__(self, forecast: Forecast, now: Futures, away: Floats, ranked: list[Opening]) -> None:
        self._forecast, self._away, self._ranked = forecast, away, ranked
        self._travel, self._weight, self._deadline = now.travel[0], now.weight[0], now.deadline[0]
        self._on_scene, self._remoteness = now.on_scene[0], now.remoteness[0]
        self._capped, self._isolation = np.minimum(self._weight, HEAVY), forecast.isolation()
        self._from_post = forecast.atlas.travel[forecast.post.row, forecast.rows]
        situation = forecast.situation
        self._astray = forecast.crossings(situation.rules.travel(situation.place, forecast.post.place))
        self._behind = np.full(len(away), NEVER)
        for stops, worth in ranked:
            self._behind[stops[0]] = ranked[0].worth - worth
        self._day, self._standing = self._describe_day(), self._describe_standing()

    def __call__(self, opening: Opening) -> Features:
        stops, first = opening.stops, opening.stops[0]
        legs = np.concatenate([[self._away[first]], self._travel[stops[:-1], stops[1:]]])
        free = (legs + self._on_scene[stops]).cumsum()
        reached, detours = free - self._on_scene[stops], legs[0] + self._travel[first] - self._away
        trip = _Timetable(stops, legs, reached, free, self._deadline[stops] - reached, detours)
        return Features(
            baseline=opening.worth + 0.3 * self._behind[first],
            day=self._day,
            route=self._describe_route(trip, opening.worth),
            fires=np.vstack([self._standing, self._first_leg(trip), self._on(trip), self._off(trip)]).T,
            stops=stops,
            stakes=self._capped / 4,
            closeness=np.maximum(1 - 4 * self._travel, 0),
        )

    def _describe_day(self) -> Floats:
        forecast, situation = self._forecast, self._forecast.situation
        latest, crossings = forecast.past[-1], forecast.crossings
        figures = {
            "constant": 1,
            **{f"pace of the last {few}": max(math.log(forecast.rate(few) / 8), -3) for few in (3, 8, 20)},
            "fires in the next crossing": min(forecast.pace / 12, 3),
            "share of the fires so far": 2 * forecast.count / forecast.max_fires - 1,
            "fires so far": min(forecast.count, 40) / 20 - 1,
            "fires to come": min(forecast.to_come, 40) / 20 - 1,
            "many to come": _eased(forecast.to_come, 10) - 1,
            "nearly over": 3 / (2 + forecast.to_come),
            "queue behind the delay": _eased(crossings(latest.release - latest.fire.time), 0.15),
            "quiet spell": _eased(crossings(situation.time - latest.release), 0.15),
            "length of the day": _eased(crossings(situation.time - situation.released[0].release), 2) - 1,
            "delay": _eased(crossings(situation.rules.delay), 0.05) - 0.8,
            "time on scene": _eased(crossings(fmean(fire.on_scene for fire in forecast.past)), 0.1),
            "window": min(crossings(fmean(fire.deadline - fire.release for fire in forecast.past)), 2) - 1,
            "scatter": 5 * forecast.scatter - 1,
            "share of the storms": 4 * forecast.storms.share - 2.6,
            "evenness of the weights": min(forecast.median / forecast.typical, 1.5) - 0.7,
            "weight within reach": math.log1p(self._capped.sum()) - 1.5,
            "fires within reach": len(self._away) / 8 - 1,
            "lead of the best opening": _eased(self._ranked[0].worth - self._ranked[1].worth, 0.2) - 1,
        }
        return np.array(list(figures.values()), float)

    def _describe_standing(self) -> Floats:
        """What is true of each fire whichever opening is taken."""
        forecast, spare = self._forecast, self._deadline - self._away
        visits = np.array([np.bincount(each.stops, minlength=len(spare)) for each in self._ranked])
        votes = np.exp([(each.worth - self._ranked[0].worth) / 0.3 for each in self._ranked])
        ages = np.array([forecast.count - 1.0 - fire.index for fire in forecast.known])
        figures = {
            "order of weight": np.log(np.clip(self._weight, math.exp(-3), math.exp(3))) / 2,
            "weight": self._capped / 2 - 0.5,
            "trip": 3 * self._away - 1,
            "time to spare": 3 * np.minimum(spare, 1.5) - 1,
            "ease": _eased(spare, 0.1) - 1,
            "deadline": 3 * np.minimum(self._deadline, 1.5) - 2,
            "fires since": _eased(ages, 5) - 1,
            "remoteness": 5 * self._remoteness,
            "trip from the post": 3 * self._from_post - 1,
            "heat": 4 * forecast.heat() - 1,
            "company": 6 * forecast.company() - 1,
            "isolation": 7 * self._isolation,
            "a close rival to start with": 2 - _eased(self._behind, 0.1),
            "a fair one": 2 - _eased(self._behind, 0.5),
            "on the good routes": 2 * votes @ visits / votes.sum() - 1,
            "on the best": visits[0] - 0.5,
        }
        return np.vstack(list(figures.values()))

    def _first_leg(self, trip: _Timetable) -> Floats:
        """Only the first leg is a commitment, and only until the next release."""
        fires, first, leg = np.arange(len(self._away)), trip.stops[0], trip.legs[0]
        spare, aside = self._deadline - trip.free[0] - self._travel[first], trip.detours / (leg + 0.02)
        wasted = trip.detours / max(1.5 * leg * self._forecast.pace, 1)
        figures = {
            "ease after it": spare / (np.abs(spare) + 0.15),
            "how far it leads away": aside - 1,
            "detour": 1.5 * _eased(trip.detours, 0.15),
            "trip from the first stop": 3 * self._travel[first] - 1,
            "trip from the last": 3 * self._travel[trip.stops[-1]] - 1,
            "worth turning to": 3 * np.exp(-(self._behind + 3 * wasted) / 0.2) * (fires != first),
            "away from the best opening": 2 * aside * (fires == self._ranked[0].stops[0]),
        }
        return np.vstack(list(figures.values()))

    def _on(self, trip: _Timetable) -> Floats:
        """Each stop's place in the timetable; zeros for a fire that is left out."""
        stops, onward = trip.stops, np.append(trip.legs[1:], 0)
        shortcuts = np.concatenate([self._away[stops[1:2]], self._travel[stops[:-2], stops[2:]], [0]])
        figures = {
            "on the route": np.ones(len(stops)),
            "arrival": 3 * np.minimum(trip.reached, 2) - 1,
            "ease": _eased(trip.spare, 0.15) - 1,
            "ease from here on": _eased(np.minimum.accumulate(trip.spare[::-1])[::-1], 0.1) - 1,
            "leg in": 5 * trip.legs,
            "leg out": 5 * onward,
            "first": stops == stops[0],
            "last": stops == stops[-1],
            "time saved by skipping it": 1.5 * _eased(trip.legs + onward - shortcuts, 0.15),
            "wait": 1.5 * _eased(trip.reached - self._away[stops], 0.2),
        }
        table = np.zeros((len(figures), len(self._away)))
        table[:, stops] = list(figures.values())
        return table

    def _off(self, trip: _Timetable) -> Floats:
        """How nearly each fire that is left out fits in, and how near the route passes; zeros for a stop."""
        out = self._travel[trip.stops]
        detours = out + np.vstack([out[1:] - trip.legs[1:, None], 0 * self._away])
        in_time = trip.free[:, None] + out <= self._deadline
        table = 2 - _eased(np.vstack([np.where(in_time, detours, NEVER).min(axis=0), out.min(axis=0)]), 0.15)
        table[:, trip.stops] = 0
        return table

    def _describe_route(self, trip: _Timetable, worth: float) -> Floats:
        first, last, leg = trip.stops[0], trip.stops[-1], trip.legs[0]
        behind, blind = self._behind[first], _eased(leg * self._forecast.pace, 1)
        times = [0, *trip.reached, trip.reached[-1] + self._from_post[last]]
        figures = {
            "price": min(self._weight[trip.stops].sum() - worth, 8) / 2,
            "length": min(trip.free[-1], 2),
            "first leg": 3 * leg,
            "odds of news on the way": blind,
            "ease": _eased(trip.spare.min(), 0.15),
            "stops": len(trip.stops) / 6,
            "remoteness of the ends": 5 * self._remoteness[[first, last]],
            "isolation of the ends": 7 * self._isolation[:, [first, last]].T.ravel(),
            "shortfall": 4 * behind,
            "any shortfall": _eased(behind, 0.1),
            "shortfall that news may undo": 2 * behind * blind,
            "detour from the best opening": 4 * min(trip.detours[self._ranked[0].stops[0]], 0.3),
            "straying": 3 * np.interp(MOMENTS, times, [self._astray, *self._from_post[trip.stops], 0]),
        }
        return np.hstack(list(figures.values()))
