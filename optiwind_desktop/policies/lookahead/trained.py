"""The figures that tools/train_lookahead has learnt."""

import json
from functools import cache
from typing import NamedTuple

import numpy as np

from optiwind_desktop.policies.lookahead.atlas import Floats
from optiwind_desktop.resources import RESOURCES


class Trained(NamedTuple):
    # The tariff, which prices.py applies.
    of_day: Floats
    of_fire: Floats
    shape: Floats
    # The network of scorer.py.
    own: Floats
    own_day: Floats
    joint: Floats
    joint_day: Floats
    hidden: Floats
    output: Floats
    direct: Floats


@cache
def trained() -> Trained:
    figures = json.loads((RESOURCES / "lookahead.json").read_text(encoding="utf-8"))
    return Trained(*(np.array(figures[name], float) for name in Trained._fields))
