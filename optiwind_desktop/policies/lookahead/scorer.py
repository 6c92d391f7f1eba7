"""A small neural network that corrects an opening's worth for what the prices miss.

One layer reads each fire. The next reads it again beside the fires near it and the stops after it, and a
third reads their sum with the route and the day. It was trained on pairs of crews that face the same day, so
only differences mean anything, and only between crews at the same moment.
"""

from typing import NamedTuple

import numpy as np

from optiwind_desktop.policies.lookahead.atlas import Floats
from optiwind_desktop.policies.lookahead.features import Features, describe
from optiwind_desktop.policies.lookahead.routes import Openings
from optiwind_desktop.policies.lookahead.scenes import Scenes
from optiwind_desktop.policies.lookahead.trained import trained

OWN_STAKED, JOINT_STAKED = 24, 40
"""So many units of each layer count a fire by its weight. The rest count every fire alike."""
WITHIN = 1.2
"""The network has never seen an opening more typical fires behind the best than this."""


class Ratings(NamedTuple):
    """A row for each scene, and a column for each opening."""

    value: Floats
    """The weight still to be served, in typical fires."""
    score: Floats
    """For picking the first fire. It is not a weight: training stretches the gaps that it is sure of."""


def rated(scenes: Scenes, openings: Openings, count: int) -> Ratings:
    """Of each scene's first `count` openings. Those far behind the best are scored by their worth."""
    worth = openings.worth[:, :count]
    if not scenes.to_come:
        return Ratings(worth, worth)
    value, score = network(describe(scenes, openings, count))
    behind = worth[:, :1] - worth
    return Ratings(value, np.where(behind < WITHIN, score, score[:, :1] - behind))


def network(features: Features) -> Ratings:
    """Each opening has its own small products: one large one would start threads in every worker."""
    weights, day = trained(), features.day[:, :, None]
    own = _layer(features.fires @ weights.own, day @ weights.own_day)
    staked, on_route = _staked(own, features, OWN_STAKED), features.on_route
    after = np.triu(on_route[..., None] & on_route[:, :, None], 1) / 2
    context = np.concatenate([own, features.closeness @ staked, after @ staked], axis=3)
    joint = _layer(context @ weights.joint, day @ weights.joint_day)
    pooled = _staked(joint, features, JOINT_STAKED).sum(axis=2)
    summary = np.concatenate([pooled, features.route, features.day.repeat(pooled.shape[1], axis=1)], axis=2)
    hidden = np.maximum(summary @ weights.hidden, 0)
    corrections = hidden @ weights.output.T + summary @ weights.direct.T
    return Ratings(*(features.baseline + np.moveaxis(corrections, 2, 0)))


def _layer(of_fires: Floats, of_day: Floats) -> Floats:
    of_fires += of_day
    return np.maximum(of_fires, 0, out=of_fires)


def _staked(units: Floats, features: Features, by_weight: int) -> Floats:
    staked = units * (features.within_reach / 4)[..., None]
    staked[..., :by_weight] *= features.stakes[..., None]
    return staked
