"""What the proofs that use Theorem 7's recursion share: its two moves, and the plot of keep and turn."""

from collections.abc import Callable
from fractions import Fraction

from optiwind_desktop.adversaries import create
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.contest import BranchRuns
from optiwind_desktop.proofs.framework.figures import Curve, Moment, Plot
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import HALF
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import beta

TWO_THIRDS = Fraction(2, 3)
TWO_MOVES = (
    r"\min\left\{ V_{n-2}\left(\frac{m + 1 + w_2}{w_2}\right),\ "
    r"V_{n-1}\left(\frac{m + 1}{w_2}\right) \right\}"
)


def crossing(
    keep: Callable[[float], float], turn: Callable[[float], float], weight: Number, symbol: str
) -> Plot:
    """What keeping and turning are worth as a weight varies, round the weight at which they meet."""
    best = float(weight)
    trials = [best * (0.4 + step / 20) for step in range(25)]
    curves = [
        Curve("keep", [(w, keep(w)) for w in trials]),
        Curve("turn", [(w, turn(w)) for w in trials], "dashed"),
    ]
    pin = ((best, keep(best)), f"{format_value(keep(best), 4)} at {format_value(best, 4)}")
    return Plot("What each choice is worth", f"weight ${symbol}$", curves, [pin])


def two_moves(n: int, weight: float) -> Term:
    """What a turn to a second fire of this weight is worth, against the better of Theorem 7's two moves."""
    return named(r"\min\{\dots\}", min(beta(n - 2, (1 + weight) / weight), beta(n - 1, 1 / weight)))


def as_an_equality(title: str, delay: Fraction) -> Step:
    """The paper's form of the step about turning, at values where it fails."""
    if delay >= TWO_THIRDS:
        delay = HALF
    contest = BranchRuns(create("five-fires", 5, delay))
    run = contest.run("tkk")
    turned = worded("turn", contest.tree.branches[1].best)
    return Step(
        title,
        "The paper takes these two moves to be the adversary's best, and writes an equality. But with five "
        "fires and $T$ < 2/3, three more releases fit into the crossing, as here, and a crew that has turned "
        "gets less.",
        rf"\text{{turn}} = {TWO_MOVES}",
        [check("Turning is worth less", turned, "<", two_moves(5, float(run.fires[1].weight)))],
        Moment(
            run, run.fires[-1].release, gaps=[parts.gap_to(run, f, run.fires[1].at) for f in run.fires[2:]]
        ),
        as_printed=True,
        values=f"n = 5, T = {format_value(delay)}",
    )
