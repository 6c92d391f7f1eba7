"""From sequences of the known fires to one crew's routes, and the value of those at the forecast's prices.

A sequence holds every fire. The crew takes them in turn, skips any that it would reach too late, and stops
where going on is not worth the time. So every sequence gives a route that can be driven.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from optiwind_desktop.game import ReleasedFire
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.prices import Prices
from optiwind_desktop.policies.lookahead.sources import Floats, Indices

MOST_OPENINGS = 10


class KnownFires(NamedTuple):
    """The fires within reach, as arrays. Times are in crossings from when the crew is free."""

    trips: Floats
    """From each fire, and last from the crew, to each fire."""
    deadline: Floats
    weight: Floats
    on_scene: Floats

    @classmethod
    def of(cls, forecast: Forecast, fires: Sequence[ReleasedFire]) -> "KnownFires":
        """These fires, as the crew of the forecast's situation sees them."""
        situation = forecast.situation
        rules = situation.rules
        places = [fire.at for fire in fires]
        lengths = [rules.territory.distances(place, places) for place in (*places, situation.place)]
        trips = np.array(lengths, float) / float(rules.speed * rules.crossing)
        last_arrivals = [rules.latest_arrival(fire) for fire in fires]
        deadline = np.array([forecast.crossings(time - situation.free_at) for time in last_arrivals])
        return cls(
            trips=trips,
            # Exact ties must survive the change to floats.
            deadline=np.maximum(deadline, trips[-1]) + 1e-12,
            weight=np.array([float(fire.weight) for fire in fires]) / forecast.typical_weight,
            on_scene=np.array([forecast.crossings(fire.on_scene) for fire in fires]),
        )


class Openings(NamedTuple):
    """The best route found after each of several first fires, the best of all first."""

    sequences: Indices
    """A row for each: its stops, and then the fires that it leaves out."""
    stops: Indices
    """How many stops each has."""
    values: Floats


def best_openings(fires: KnownFires, prices: Prices, sequences: Indices) -> Openings:
    """The best of these sequences for each first fire. A tie goes to the earlier row, or first fire."""
    size = len(fires.weight)
    taken, values = _drive(fires, prices, sequences)
    first = sequences[np.arange(len(sequences)), taken.argmax(axis=0)]
    # Rounded, so that a tie is not settled by the last figure of a sum.
    by_first = np.where(first == np.arange(size)[:, None], values.max(axis=0).round(9), -np.inf)
    best_values = by_first.max(axis=1)
    ranking = np.argsort(-best_values, kind="stable")[:MOST_OPENINGS]
    ranking = ranking[np.isfinite(best_values[ranking])]
    best = by_first.argmax(axis=1)[ranking]

    last_turn = values[:, best].argmax(axis=0)
    on_route = taken[:, best].T & (np.arange(size) <= last_turn[:, None])
    stops_first = np.argsort(~on_route, axis=1, kind="stable")
    sequences = np.take_along_axis(sequences[best], stops_first, axis=1)
    return Openings(sequences, on_route.sum(axis=1), best_values[ranking])


def _drive(fires: KnownFires, prices: Prices, sequences: Indices) -> tuple[NDArray[np.bool_], Floats]:
    """By turn and sequence: whether the fire is taken, and the value of stopping there if it is."""
    count, size = sequences.shape
    here = np.full(count, size)
    time = np.zeros(count)
    value = np.zeros(count)
    values = np.empty((size, count))
    for turn, fire in enumerate(np.ascontiguousarray(sequences.T)):
        arrival = time + fires.trips[here, fire]
        free = arrival + fires.on_scene[fire]
        spare = fires.deadline[fire] - arrival
        taken = spare >= 0
        weight = fires.weight[fire]
        gain = np.maximum(weight - prices.of_waiting(weight, arrival, spare), 0) - prices.of_time(time, free)
        value = np.where(taken, value + gain, value)
        values[turn] = np.where(taken, value, -np.inf)
        time = np.where(taken, free, time)
        here = np.where(taken, fire, here)
    return values > -np.inf, values
