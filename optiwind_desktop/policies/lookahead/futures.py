"""The fires within reach as tables for the search, alone or with futures imagined from the forecast.

Times are in crossings from the moment that the crew is free, and weights in typical fires.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from optiwind_desktop.game import ReleasedFire
from optiwind_desktop.policies.lookahead.atlas import Floats, Indices
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.storms import STORM_WIDTH

MOST_IMAGINED = 8
SCATTER = STORM_WIDTH * np.sqrt(np.pi / 2)
"""The mean distance of an imagined fire from its landmark."""
TRUST, FADE = 0.8, 0.3
"""An imagined fire counts for `TRUST` of its weight, and loses `FADE` of that for each crossing ahead."""


@dataclass(frozen=True)
class Futures:
    """The known fires, then any imagined ones. The first axis of each array runs over the futures."""

    travel: Floats
    release: Floats
    deadline: Floats
    on_scene: Floats
    weight: Floats
    remoteness: Floats


def present(forecast: Forecast) -> Futures:
    """The one future in which no fire comes."""
    atlas, rows = forecast.atlas, forecast.rows
    weight, _, on_scene = _table(forecast, forecast.known)
    left = [forecast.crossings(fire.deadline - forecast.situation.free_at) for fire in forecast.known]
    return Futures(
        travel=atlas.travel[np.ix_(rows, rows)][None],
        release=np.full((1, len(rows)), -1.0),
        deadline=np.array([left]) + 1e-12,  # an exact tie must survive the change to floats
        on_scene=on_scene[None],
        weight=weight[None],
        remoteness=forecast.remoteness(atlas.to_landmarks[rows])[None],
    )


def imagine(forecast: Forecast, count: int) -> Futures:
    """Each future places the storms, and then draws a few fires like those seen."""
    rng = np.random.RandomState(forecast.count)  # its stream is frozen across numpy's versions
    ranks = forecast.ranks(min(MOST_IMAGINED, int(forecast.rate()) + 2))
    landmarks = _landmarks(forecast, ranks, count, rng)
    release = _releases(forecast, _draws(rng, count, len(ranks)))
    past = _table(forecast, forecast.past)
    like = past[0].argsort(kind="stable")[(_draws(rng, count, len(ranks)) * past.shape[1]).astype(np.intp)]
    weight, window, on_scene = past[:, like]

    def joined(known: Floats, imagined: Floats) -> Floats:
        return np.concatenate([known.repeat(count, axis=0), imagined], axis=-1)

    now, between = present(forecast), forecast.atlas.landmarks.travel
    back = np.hypot(forecast.atlas.to_landmarks[forecast.rows].T[landmarks], SCATTER)
    among = np.hypot(between[landmarks[:, :, None], landmarks[:, None]], SCATTER * np.sqrt(2))
    travel = np.concatenate([joined(now.travel, back.mT), np.concatenate([back, among], axis=2)], axis=1)
    return Futures(
        travel=np.minimum(travel, 1),
        release=joined(now.release, release),
        deadline=joined(now.deadline, release + window),
        on_scene=joined(now.on_scene, on_scene),
        weight=joined(now.weight, TRUST * weight * np.clip(1 - FADE * release, 0, 1)),
        remoteness=joined(now.remoteness, forecast.remoteness(between)[landmarks]),
    )


def _draws(rng: np.random.RandomState, count: int, size: int) -> Floats:
    """From 0 to 1. Each column covers that whole range over the futures, which steadies the averages."""
    strata = rng.random_sample((count, size)).argsort(axis=0, kind="stable")
    return (strata + rng.random_sample((count, size))) / count


def _picked(odds: Floats, draws: Floats) -> Indices:
    """`odds` has a row for each column of `draws`."""
    picks: Indices = (odds.cumsum(axis=1)[:, :-1] < draws[:, :, None]).sum(axis=2)
    return picks


def _landmarks(forecast: Forecast, ranks: Indices, count: int, rng: np.random.RandomState) -> Indices:
    storms = forecast.storms
    centres = _picked(storms.places, _draws(rng, count, len(storms.places)))
    storm = _picked(storms.membership(ranks), _draws(rng, count, len(ranks)))
    anywhere = rng.randint(storms.places.shape[1], size=storm.shape, dtype=np.int64)
    struck = _draws(rng, count, len(ranks)) < storms.share
    return np.where(struck, np.take_along_axis(centres, storm, axis=1), anywhere)


def _releases(forecast: Forecast, draws: Floats) -> Floats:
    situation = forecast.situation
    delay = forecast.crossings(situation.rules.delay)
    gaps = delay - max(1 / forecast.rate() - delay, 0) * np.log1p(-draws)
    gaps[:, 0] -= min(delay, forecast.crossings(situation.time - forecast.past[-1].release))
    releases: Floats = gaps.cumsum(axis=1) - forecast.crossings(situation.free_at - situation.time)
    return releases


def _table(forecast: Forecast, fires: Sequence[ReleasedFire]) -> Floats:
    """Three rows: the weights, the windows and the times on scene."""
    crossing = float(forecast.situation.rules.crossing)
    rows = [(fire.weight, fire.deadline - fire.release, fire.on_scene) for fire in fires]
    table: Floats = np.array(rows, float) / [forecast.typical, crossing, crossing]
    return table.T
