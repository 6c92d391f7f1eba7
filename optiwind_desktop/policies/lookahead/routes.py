"""From orders of the fires to routes, and what those are worth.

An order holds every fire of its scene. The crew takes them in turn, skips any that it would reach too late,
and stops where going on is not worth the time. So every order gives a route that can be driven.
"""

from typing import NamedTuple

import numpy as np

from optiwind_desktop.policies.lookahead.atlas import Floats, Indices
from optiwind_desktop.policies.lookahead.prices import TIGHT, Prices
from optiwind_desktop.policies.lookahead.scenes import POST, Flags, Scenes

OPENINGS = 10


class Openings(NamedTuple):
    """For each scene, the best route found after each of several first fires, the best of all first.

    With no fire within reach there is one opening, of no stops. Spare places have a worth of minus infinity.
    """

    order: Indices
    """The stops, and then the fires that are left out."""
    stops: Indices
    """How many."""
    worth: Floats


def best_openings(scenes: Scenes, prices: Prices, orders: Indices) -> Openings:
    """`orders` has some for each scene. Of equal routes the earlier wins, and then the earlier first fire."""
    scene = np.arange(len(orders))[:, None]
    taken, worths = _drive(scenes, prices, np.ascontiguousarray(np.moveaxis(orders, 2, 0)))
    first = np.take_along_axis(orders, taken.argmax(axis=0)[..., None], axis=2)
    # Rounded, so that a tie is not settled by the last figure of a sum.
    worth = worths.max(axis=0).round(9)[:, None]
    by_first = np.where(first.mT == np.arange(scenes.fires)[:, None], worth, -np.inf)
    ranking = np.argsort(-by_first.max(axis=2), axis=1, kind="stable")[:, :OPENINGS]
    best = by_first.argmax(axis=2)[scene, ranking]

    last = worths[:, scene, best].argmax(axis=0)
    on_route = np.moveaxis(taken[:, scene, best], 0, 2) & (np.arange(scenes.fires) <= last[..., None])
    order = np.take_along_axis(orders[scene, best], np.argsort(~on_route, axis=2, kind="stable"), axis=2)
    kept = by_first[scene, ranking, best]
    kept[~scenes.within_reach.any(axis=1), 0] = 0
    return Openings(order, on_route.sum(axis=2), kept)


def _drive(scenes: Scenes, prices: Prices, turns: Indices) -> tuple[Flags, Floats]:
    """By turn, scene and order: whether the fire is taken, and the worth of stopping there if it is.

    A turn at a time, since arrays of all the turns are too large for the processor's cache.
    """
    size, scene = scenes.fires, np.arange(turns.shape[1])[:, None]
    trips = np.concatenate([scenes.travel[:, :POST, :POST], scenes.away[:, None, :POST]], axis=1)
    time, worth = np.zeros((2, *turns.shape[1:]))
    last_rate, worths = np.full(time.shape, np.nan), np.empty(turns.shape)
    row = (size + (size + 1) * scene) * size  # of the flattened trips; the crew's is the last of its scene
    for turn, fire in enumerate(turns):
        index = fire + size * scene
        reached, rate = time + trips.take(row + fire), prices.rate.take(index)
        free, spare = reached + scenes.on_scene.take(index), scenes.deadline.take(index) - reached
        taken, late = spare >= 0, prices.lateness[:, None] * reached
        risk = late / (1 + late) * (prices.loose + prices.tight / (TIGHT + np.abs(spare)))
        gain = np.maximum(prices.prize.take(index) - risk * prices.at_risk.take(index), 0)
        mean_rate = np.where(np.isnan(last_rate), rate, (rate + last_rate) / 2)
        gain -= mean_rate * (free - time) / (1 + prices.decay * (time + free))
        worth = worth + gain * taken
        worths[turn] = np.where(taken, worth, -np.inf)
        time, last_rate = np.where(taken, free, time), np.where(taken, rate, last_rate)
        row = np.where(taken, (index + scene) * size, row)
    return worths > -np.inf, worths
