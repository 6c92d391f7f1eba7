"""The paper's results: its sequences, its bounds, and the promise that applies to a scenario."""

from optiwind_desktop.theory.limits import Bound, Bounds, DelayRange, Status, bounds, delay_ranges
from optiwind_desktop.theory.measures import Measure
from optiwind_desktop.theory.promises import Promise, promise
from optiwind_desktop.theory.scale import format_delay, gr1_share, paper_delay, paper_radius
from optiwind_desktop.theory.sequences import (
    al3_margin,
    alpha,
    alpha_weights,
    beta,
    eps,
    i0,
    kappa,
    omegas,
    t0,
    t1,
)

# Released names, which programs may still import.
Stretch = DelayRange
spelt = format_delay
stretches = delay_ranges

__all__ = [
    "Bound", "Bounds", "DelayRange", "Measure", "Promise", "Status", "Stretch", "al3_margin", "alpha",
    "alpha_weights", "beta", "bounds", "delay_ranges", "eps", "format_delay", "gr1_share", "i0", "kappa",
    "omegas", "paper_delay", "paper_radius", "promise", "spelt", "stretches", "t0", "t1",
]  # fmt: skip
