"""A small neural network that corrects a route's worth for what the prices miss.

One layer reads each fire, and a second reads their sum beside the route and the day. It was trained to pick
the better first fire, so only the differences between its outputs mean anything. docs/comparing.md says how.
"""

import json
from functools import cache
from typing import NamedTuple

import numpy as np

from optiwind_desktop.policies.lookahead.features import Features
from optiwind_desktop.policies.lookahead.forecast import Floats
from optiwind_desktop.resources import RESOURCES


class Scorer(NamedTuple):
    """Its weights. Each matrix has a row for each input and a column for each unit."""

    fire: Floats
    day: Floats
    hidden: Floats
    output: Floats
    direct: Floats

    def corrections(self, features: Features) -> Floats:
        """One for each route, in typical fires."""
        fires = np.maximum(features.fires @ self.fire + features.day @ self.day, 0)
        days = np.tile(features.day, (len(features.routes), 1))
        summary = np.hstack([features.stakes @ fires, features.routes, days])
        corrections: Floats = np.maximum(summary @ self.hidden, 0) @ self.output + summary @ self.direct
        return corrections


@cache
def trained_scorer() -> Scorer:
    weights = json.loads((RESOURCES / "lookahead.json").read_text(encoding="utf-8"))
    return Scorer(*(np.array(weights[name], float) for name in Scorer._fields))
