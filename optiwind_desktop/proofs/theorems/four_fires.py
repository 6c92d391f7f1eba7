"""Proposition 4, and the decision tree that it prunes."""

from collections.abc import Iterator
from fractions import Fraction

from optiwind_desktop.adversaries import create
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.contest import BranchRuns, ContestProof
from optiwind_desktop.proofs.framework.figures import Duration, Moment, Tree
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import HALF
from optiwind_desktop.proofs.framework.proof import Delays
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.proofs.theorems.holding import floor_steps
from optiwind_desktop.proofs.theorems.recursion import crossing
from optiwind_desktop.theory import Measure, t1


def _after_keep(w: float) -> float:
    """The value once the crew has kept at a second fire of weight w, with the best third weight."""
    return float(2 / (3 + w + (w * w + 2 * w + 5) ** 0.5))


class FourFiresProof(ContestProof):
    """The proof of the performance with four fires."""

    name = "four-fires"
    title = "Four fires: performance"
    source = "Proposition 4"
    statement = "With four fires and 1/3 ≤ T < 1/2, the best performance is 2 − √3, about 0.268."
    fires = range(4, 5)
    usual_n = 4
    usual_moves = "kt"
    adversary = "four-fires"

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(Fraction(1, 3), HALF)

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return Fraction(2, 5)

    @property
    def bound(self) -> Term:
        return 2 - named("3", 3).root()

    def argue(self) -> Iterator[Step]:
        yield from (self._whole_tree(), self._pruned(), self._balance())

    def conclude(self) -> Iterator[Step]:
        return floor_steps(self, named(r"\kappa", (1 + 3**0.5) / 2))

    def _whole_tree(self) -> Step:
        delay = t1(4) * Fraction(3, 4)
        tree = BranchRuns(create("small-delay-ratio", 4, delay), Measure.RATIO).tree
        return Step(
            "The whole decision tree (Figure 3)",
            "With four fires the crew makes three choices, and each new fire comes at the end behind it. "
            "Under a delay below 1/6 every release in this tree fits, and equal weights hold all eight "
            "leaves to 1/4. A longer delay takes releases out of the tree.",
            r"\lambda = \min_{w_2}\ \max\ \min_{w_3}\ \max\ \min_{w_4}\ \max\ \text{performance}",
            [
                check("The tree is whole", worded("leaves", len(tree.leaves)), "=", 8),
                check("The best leaf", worded("best", tree.best), "=", 1 / self.N),
            ],
            panels=[Tree("Four fires, $T$ < 1/6: each release, and the ratio at each leaf", tree)],
            values=f"n = 4, T = {format_value(delay)}",
            argument="whole-tree",
        )

    def _pruned(self) -> Step:
        run = self.contest.run("kk")
        first, second, third = run.fires
        wait = Duration(third.release, third.release + self.delay, -HALF, "$T$: too long")
        lapses = [parts.between(first, second, "at least $T$"), parts.between(second, third, "$T$", 0), wait]
        return Step(
            "One release no longer fits",
            "A crew that keeps going reaches $f_1$ at time 2. From $T$ = 1/3 on, three more releases "
            "cannot fit between times 1 and 2. So after two keeps there is no fourth fire. Every other "
            "release still fits while $T$ < 1/2.",
            r"t_4 \ge 1 + 3\,T \ge 2",
            [
                check("No room for a fourth", 1 + 3 * self.T, ">=", 2),
                check("Room for a third", 1 + 2 * self.T, "<", 2),
            ],
            Moment(run, Fraction(2), lapses=lapses),
            [Tree("The tree that is left", self.tree, "kk")],
            argument="pruned",
        )

    def _balance(self) -> Step:
        weight = parts.weight(self.contest.run("").fires[1])
        return Step(
            "Balance the branches",
            "After a turn, two more fires as heavy as $f_2$ leave the crew one of three equals. After a "
            "keep, the rest is the three-fire game of Proposition 2, with $w_2$ already missed. The "
            "adversary picks the $w_2$ that makes the two equal. The last two steps show that no other "
            "day hurts more.",
            r"V_3(w_2) = \frac{w_2}{1 + 3\,w_2} \quad\Leftrightarrow\quad w_2 = \frac{1 + \sqrt{3}}{2}",
            [
                check(
                    "Keeping is worth", named("V_3(w_2)", _after_keep(float(weight.value))), "=", self.bound
                ),
                check("Turning is worth", weight / (1 + 3 * weight), "=", self.bound),
            ],
            panels=[crossing(_after_keep, lambda w: w / (1 + 3 * w), weight.value, "w_2")],
            argument="balance",
        )
