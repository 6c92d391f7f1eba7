"""Two of the paper's results that the discovered trees refute: Claim 1, and Theorem 6 off the ends."""

from collections.abc import Iterator
from fractions import Fraction

from optiwind_desktop.adversaries import Scripted
from optiwind_desktop.game import play
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import check, named, worded
from optiwind_desktop.proofs.framework.figures import Curve, Plot
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import ONE
from optiwind_desktop.proofs.framework.proof import Delays
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.proofs.theorems.devices import chase_step, inset_step
from optiwind_desktop.proofs.theorems.discovered import DiscoveredRatioProof
from optiwind_desktop.proofs.theorems.model import staircase
from optiwind_desktop.theory import Measure, t1
from optiwind_desktop.theory.discovery.certificate_file import SHIPPED_FIRES, shipped_certificates
from optiwind_desktop.theory.games import CLAIM_1
from optiwind_desktop.theory.paper import paper_value

SHOWN_DELAY = Fraction(1, 5)
"""For four fires, a delay between T1 and the true edge."""


def claim_1_plot(delay: Fraction, value: float) -> Plot:
    """The paper's five values over our bounds, with one point pinned."""
    starts = [t1(4), *CLAIM_1]
    points = [
        (float(edge), game.value)
        for start, (end, game) in zip(starts, CLAIM_1.items(), strict=False)
        for edge in (start, end)
    ]
    curves = [*staircase(4, Measure.RATIO, ONE), Curve("the paper's Claim 1", points, fire=0)]
    pin = ((float(delay), value), f"$T$ = {format_value(delay)}")
    return Plot("The ratio with four fires", "delay $T$", curves, [pin])


def last_one_in_n(n: int) -> Fraction:
    """The delay up to which a discovered tree holds the ratio to 1/n."""
    return shipped_certificates(n, Measure.RATIO)[0].end


class Claim1RefutedProof(DiscoveredRatioProof):
    """The proof that each of Claim 1's values is too high."""

    name = "claim-1-refuted"
    title = "Claim 1 refuted"
    source = "Our correction to Claim 1 and Table 3"
    statement = "With four fires and 1/6 ≤ T < 1, every crew can be held under the ratio that Claim 1 gives."
    fires = range(4, 5)
    usual_n = 4
    usual_moves = "tt"

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(t1(4), ONE)

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return Fraction(3, 4)

    def conclude(self) -> Iterator[Step]:
        claimed = paper_value(4, self.delay, Measure.RATIO).value
        yield Step(
            "So Claim 1 is false on its whole range",
            f"The paper gives {format_value(claimed, 4)} at this delay, but this tree allows only "
            f"{format_value(self.bound.value, 4)} to any crew. Change $T$ to see the other trees: the "
            "paper's staircase is above ours all the way. Its figures remain true as upper bounds.",
            r"\gamma(4, T) < \text{Claim 1's value} \quad \text{for } \frac{1}{6} \le T < 1",
            [
                check(
                    "The best leaf is under it",
                    worded("best", self.tree.best),
                    "<",
                    worded("claimed", claimed),
                )
            ],
            panels=[claim_1_plot(self.delay, float(self.bound.value))],
            argument="conclusion",
        )


class OffTheEndsProof(DiscoveredRatioProof):
    """The proof that the ratio stays 1/n past T1, where fires may be anywhere."""

    name = "off-the-ends"
    title = "Theorem 6 off the ends"
    source = "Our correction to Theorem 6"
    statement = "Where fires may be anywhere on the segment, the ratio is still 1/n for a while past T₁."
    fires = range(4, SHIPPED_FIRES.stop)
    usual_n = 4
    usual_moves = "tt"

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(t1(n), last_one_in_n(n))

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return SHOWN_DELAY if n == 4 else t1(n)

    def argue(self) -> Iterator[Step]:
        yield from (self._lemma_3_fails(), inset_step(SHOWN_DELAY), chase_step(SHOWN_DELAY))

    def conclude(self) -> Iterator[Step]:
        edge = last_one_in_n(self.n)
        pins = [
            ((float(t1(self.n)), 1 / self.n), f"$T_1$ = {t1(self.n)}"),
            ((float(edge), 1 / self.n), str(edge)),
        ]
        curves = staircase(self.n, Measure.RATIO, edge * Fraction(5, 4))
        yield Step(
            "So $T_1$ is not the edge",
            f"Theorem 6 says that the best ratio is above $1/n$ from $T_1$ = {t1(self.n)} on. This tree "
            f"holds every crew to $1/n$ for all $T$ < {edge}, and GR0 is sure of that much. The theorem "
            "stands only for days whose fires all lie at the two ends.",
            rf"\gamma({self.n}, T) = \frac{{1}}{{{self.n}}} \quad \text{{for }} T < \frac{{1}}{{{1 / edge}}}",
            [
                check("The delay is in Theorem 6's range", self.T, ">=", named("T_1", t1(self.n))),
                check("Yet no leaf is above $1/n$", worded("best", self.tree.best), "=", 1 / self.N),
            ],
            panels=[Plot(f"The ratio with {self.n} fires", "delay $T$", curves, pins)],
            argument="conclusion",
        )

    def _lemma_3_fails(self) -> Step:
        delay = SHOWN_DELAY
        places_and_times = (("-1", "1"), ("1", "1.53"), ("-0.8", "2.83"), ("0.96", "3.07"))
        fires = [(Fraction(place), Fraction(time), ONE) for place, time in places_and_times]
        crew = Scripted("tt")
        run = play(parts.day(delay, 4, fires), crew, crew.driver)
        return Step(
            "Lemma 3 fails away from the ends",
            "Lemma 3 says that a crew that turns early enough, as this one does twice, makes the day too "
            "tight for hindsight to serve every fire. That counts a whole crossing between each fire and the "
            "next. Here the last two lie in from the ends, and hindsight serves all four.",
            r"T = \frac{1}{5} > T_1 = \frac{1}{6}, \qquad \text{ratio} = \frac{1}{4}",
            [
                parts.delay_kept(run.fires, named("T", delay)),
                check("The crew serves one of hindsight's four", parts.ratio(run), "=", 1 / named("4", 4)),
            ],
            parts.beside_hindsight(run),
            values=f"n = 4, T = {format_value(delay)}",
            argument="lemma-3-fails",
        )
