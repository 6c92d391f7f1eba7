"""A small neural network that corrects an opening's worth for what the prices miss.

One layer reads each fire. The next reads it again beside the fires near it and the stops after it, and a
third reads their sum with the route and the day. It was trained to pick the better first fire, so only
differences between its scores mean anything. tools/train_lookahead makes the weights.
"""

import json
from functools import cache
from typing import NamedTuple

import numpy as np

from optiwind_desktop.policies.lookahead.atlas import Floats
from optiwind_desktop.policies.lookahead.features import Features
from optiwind_desktop.resources import RESOURCES

OWN_STAKED, JOINT_STAKED = 16, 32
"""So many units of each layer count a fire by its weight. The rest count every fire alike."""


class Scorer(NamedTuple):
    """Its weights. Each matrix has a row for each input and a column for each unit."""

    own: Floats
    own_day: Floats
    joint: Floats
    joint_day: Floats
    hidden: Floats
    output: Floats
    direct: Floats

    def score(self, features: Features) -> float:
        """Not a weight: it starts out in typical fires, but training stretches the gaps it is sure of."""
        own = np.maximum(features.fires @ self.own + features.day @ self.own_day, 0)
        staked, stops = _staked(own, features.stakes, OWN_STAKED), features.stops
        later = np.zeros_like(own)
        later[stops[:-1]] = staked[stops[:0:-1]].cumsum(axis=0)[::-1] / 2
        context = np.hstack([own, features.closeness @ staked, later])
        joint = np.maximum(context @ self.joint + features.day @ self.joint_day, 0)
        pooled = _staked(joint, features.stakes, JOINT_STAKED).sum(axis=0)
        summary = np.concatenate([pooled, features.route, features.day])
        correction = np.maximum(summary @ self.hidden, 0) @ self.output + summary @ self.direct
        return float(features.baseline + correction)


def _staked(units: Floats, stakes: Floats, by_weight: int) -> Floats:
    return units * np.where(np.arange(units.shape[1]) < by_weight, stakes[:, None], 0.25)


@cache
def trained_scorer() -> Scorer:
    weights = json.loads((RESOURCES / "lookahead.json").read_text(encoding="utf-8"))
    return Scorer(*(np.array(weights[name], float) for name in Scorer._fields))
