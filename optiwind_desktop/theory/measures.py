"""The two measures of a policy."""

from enum import StrEnum


class Measure(StrEnum):
    """What the weight served is divided by: all the weight, or the optimum's."""

    PERFORMANCE = "performance"
    RATIO = "ratio"
