"""This project's correction to Theorem 7."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property

from optiwind_desktop.adversaries import as_printed, create
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.contest import BranchRuns, ContestProof
from optiwind_desktop.proofs.framework.figures import Bars, CaseNode, Moment, ReferenceLine, Tree, ValueBar
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import HALF
from optiwind_desktop.proofs.framework.proof import Delays
from optiwind_desktop.proofs.framework.step import Erratum, Step
from optiwind_desktop.theory import beta
from optiwind_desktop.theory.sequences import greatest


def _b(x: float) -> float:
    return (x - 3) * (x - 1) - 1


def _c(x: float) -> float:
    return (x - 1) * _b(x) - x


class FiveFiresProof(ContestProof):
    """The proof that five fires can hold the crew under beta."""

    name = "five-fires"
    title = "Five fires"
    source = "Our correction to Theorem 7"
    statement = "With five fires and 1/2 ≤ T < 2/3, every crew can be held to 0.2451, below the paper's β(5)."
    fires = range(5, 6)
    usual_n = 5
    usual_moves = "tkk"
    adversary = "five-fires"

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(HALF, Fraction(2, 3))

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return HALF

    @property
    def bound(self) -> Term:
        return 1 / named("x", greatest(lambda x: _c(x) * (x - 2) <= x + _b(x), 4, 5))

    def argue(self) -> Iterator[Step]:
        yield from (self._room(), self._whole_numbers(), self._equalised())

    @cached_property
    def _whole_tree(self) -> CaseNode:
        """The cases with weights in whole numbers."""
        return BranchRuns(as_printed.five_fires_in_whole_numbers(self.delay)).tree

    def _room(self) -> Step:
        title = "How many fires fit into a crossing?"
        run = self.contest.run("tkk")
        paper = create("medium-delay", 5, self.delay).follow("tk")
        target, *rivals = run.fires[1:]
        shorts = [parts.short_of(run, fire, target.at) for fire in rivals]
        fault = Step(
            title,
            "Theorem 7 counts two releases while a crew that has turned crosses the segment: one near the "
            "centre, and one just before it arrives. But the crossing is almost 2 long, and holds three "
            "delays.",
            r"\text{two releases a crossing} \quad\Rightarrow\quad \lambda = \beta_5",
            [
                check("A third release would fit", 3 * self.T, "<", 2),
                check("And would do more harm", self.bound, "<", named(r"\beta_5", beta(5))),
            ],
            Moment(
                paper,
                paper.fires[3].release,
                [2, 3],
                gaps=[parts.gap_to(paper, fire, target.at) for fire in paper.fires[2:4]],
            ),
            as_printed=True,
        )
        return Step(
            title,
            "A crew that turns at the last moment has almost 2 to cross. The adversary can release $f_3$ a "
            "delay after the turn, $f_5$ just before the crew arrives, and $f_4$ a delay before that. The "
            "halving rule allows all three as long as $T$ < 2/3.",
            r"d_3 \approx 2 - T, \quad d_4 \approx T, \quad d_5 \approx 0, \qquad 2\,T < 2 - T",
            [
                check("$f_3$ is lost when $f_4$ comes", 2 * shorts[1], "<", shorts[0]),
                check("$f_4$ is lost when $f_5$ comes", 2 * shorts[2], "<", shorts[1]),
                parts.delay_kept(run.fires, self.T),
            ],
            Moment(
                run,
                rivals[-1].release,
                [2, 3, 4],
                gaps=[parts.gap_to(run, fire, target.at) for fire in rivals],
            ),
            erratum=Erratum("three releases fit where Theorem 7 counts two.", fault),
            argument="room",
        )

    def _whole_numbers(self) -> Step:
        tree = self._whole_tree
        best = worded("best", tree.best)
        return Step(
            "Whole numbers already beat β",
            "The extra release lets the adversary answer every choice. With weights of only 1, 2 and 3, no "
            "leaf is above 1/4, which you can check by hand: divide the weight served by all the weights "
            f"on its branch. Theorem 7 promised {format_value(beta(5), 4)} with five fires.",
            r"\text{performance} \le \frac{1}{4} < \beta_5",
            [
                check("The best leaf", best, "=", named(r"\frac{1}{4}", Fraction(1, 4))),
                check("It is under the paper's promise", best, "<", named(r"\beta_5", beta(5))),
            ],
            panels=[Tree("Each release, and the performance at each leaf", tree)],
            argument="whole-numbers",
        )

    def _equalised(self) -> Step:
        levels = [ReferenceLine(beta(5), "$β_5$")]
        panels = [
            Bars(title, [ValueBar(leaf.moves, leaf.best) for leaf in tree.leaves], levels)
            for title, tree in (
                ("Leaves with whole weights (k: keep, t: turn)", self._whole_tree),
                ("Leaves with balanced weights", self.tree),
            )
        ]
        least = worded("worst", min(leaf.best for leaf in self.tree.leaves))
        return Step(
            "Balance the leaves",
            "With whole numbers some leaves are lower than they need be. Ask for every leaf to be $1/x$: "
            "keeping at once gives $w_2 = x - 1$. The other branches give $b = w_3$, and the weight $c$ "
            "that follows a second turn. The last leaf then fixes $x$.",
            r"b = (x-3)(x-1) - 1, \quad c = (x-1)\,b - x, \quad c\,(x-2) = x + b",
            [
                check("The lowest leaf", least, "=", self.bound),
                check("The highest leaf", worded("best", self.tree.best), "=", self.bound),
            ],
            panels=panels,
            argument="equalised",
        )
