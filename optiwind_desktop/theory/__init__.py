"""The paper's results: its sequences, its bounds, and the promise that applies to a scenario."""

from optiwind_desktop.theory.limits import Bound, Bounds, Measure, Status, Stretch, bounds, stretches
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

# A released name, which programs may still import.
spelt = format_delay

__all__ = [
    "Bound", "Bounds", "Measure", "Promise", "Status", "Stretch", "al3_margin", "alpha", "alpha_weights",
    "beta", "bounds", "eps", "format_delay", "gr1_share", "i0", "kappa", "omegas", "paper_delay",
    "paper_radius", "promise", "spelt", "stretches", "t0", "t1",
]  # fmt: skip
