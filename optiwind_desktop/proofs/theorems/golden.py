"""Proposition 3: three fires, and the golden ratio."""

from collections.abc import Iterator
from fractions import Fraction

from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named
from optiwind_desktop.proofs.framework.contest import ContestProof
from optiwind_desktop.proofs.framework.figures import Moment, Pin
from optiwind_desktop.proofs.framework.parts import HALF, ONE
from optiwind_desktop.proofs.framework.proof import Delays
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.proofs.theorems.holding import floor_steps
from optiwind_desktop.proofs.theorems.recursion import crossing
from optiwind_desktop.theory import Measure
from optiwind_desktop.theory.games import TURN

PHI = named(r"\varphi", (1 + 5**0.5) / 2)


class GoldenProof(ContestProof):
    """The proof of the ratio with three fires."""

    name = "golden"
    title = "Three fires and the golden ratio"
    source = "Proposition 3"
    statement = "With three fires and 1/2 ≤ T < 1, the best ratio is 1/φ², about 0.382."
    fires = range(3, 4)
    usual_n = 3
    usual_moves = TURN
    adversary = "golden"
    measure = Measure.RATIO

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(HALF, ONE)

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return HALF

    @property
    def bound(self) -> Term:
        return 1 / PHI**2

    def argue(self) -> Iterator[Step]:
        yield from (self._itinerary(), self._balance())

    def conclude(self) -> Iterator[Step]:
        return floor_steps(self, named(r"\kappa", PHI.value))

    def _itinerary(self) -> Step:
        run = self.contest.run(TURN)
        margin = named("e", self.contest.match.adversary.margin)
        first, second, third = run.fires
        pins = [
            Pin(f.release, run.path.place_at(f.release), label, f.index)
            for f, label in ((second, "$2 - e$"), (third, "$4 - 3e$"))
        ]
        gaps = [parts.gap_to(run, second, first.at), parts.gap_to(run, third, second.at)]
        return Step(
            "The itinerary (Figure 2)",
            "Just before the crew reaches $f_1$, a heavier fire $f_2$ comes at the other end. If the crew "
            "keeps going, the adversary stops. If it turns, as here, then just before it reaches $f_2$, a "
            "fire $f_3$ of the same weight comes behind it.",
            r"t_1 = 1, \qquad t_2 = 2 - e, \qquad t_3 = 4 - 3e",
            [
                check("The third release", parts.release(third), "=", 4 - 3 * margin),
                check("Hindsight's visit at time 5 is in its window", parts.release(third) + 2, ">=", 5),
                parts.delay_kept(run.fires, self.T),
            ],
            Moment(run, parts.last_event(run), gaps=gaps, pins=pins),
            argument="itinerary",
        )

    def _balance(self) -> Step:
        weight = parts.weight(self.contest.run(TURN).fires[1])
        return Step(
            "Why the golden ratio",
            "Let both later fires weigh $w$. Keeping serves 1 out of $1 + w$. Turning serves $w$ out of "
            "$1 + 2w$, whichever twin the crew ends with. The crew takes the better, so the adversary "
            "makes them equal, and that is the golden ratio's own equation.",
            r"\frac{1}{1+w} = \frac{w}{1+2w} \quad\Leftrightarrow\quad w^2 = w + 1 "
            r"\quad\Leftrightarrow\quad w = \varphi",
            [
                check("Keeping is worth", 1 / (1 + weight), "=", self.bound),
                check("Turning is worth", weight / (1 + 2 * weight), "=", self.bound),
            ],
            panels=[crossing(lambda w: 1 / (1 + w), lambda w: w / (1 + 2 * w), weight.value, "w")],
            argument="balance",
        )
