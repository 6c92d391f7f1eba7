"""The trees that our search found, for the reader's n and T."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property

from optiwind_desktop.game import Run
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.contest import ContestProof
from optiwind_desktop.proofs.framework.figures import Bars, Moment, Plot, ReferenceLine, ValueBar
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import ONE, ZERO, called, sub
from optiwind_desktop.proofs.framework.proof import Delays
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.proofs.theorems.devices import chase_step, inset_step, levelled_step, skip_step
from optiwind_desktop.proofs.theorems.model import staircase
from optiwind_desktop.theory import Measure
from optiwind_desktop.theory.discovery.certificate import Certificate
from optiwind_desktop.theory.discovery.certificate_file import SHIPPED_FIRES, shipped_certificate
from optiwind_desktop.theory.discovery.checker import best_share
from optiwind_desktop.theory.games import TURN


class DiscoveredProof(ContestProof):
    """The proof that no crew's performance beats the discovered tree's."""

    name = "discovered"
    title = "The discovered tree: performance"
    source = "Our certificate"
    statement = "For T < 1 and up to seven fires, a tree that our search found gives the least performance."
    fires = SHIPPED_FIRES
    usual_n = 6
    usual_moves = "tk"
    adversary = "discovered"

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(ZERO, ONE)

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return Fraction(2, 5)

    @cached_property
    def certificate(self) -> Certificate:
        """The shipped certificate whose range holds the reader's delay."""
        return shipped_certificate(self.n, self.delay, self.measure)

    @property
    def bound(self) -> Term:
        return named(r"\text{bound}", self.certificate.upper)

    def short(self, moves: str) -> str:
        return ""  # a linear programme gave the lengths, so they have no formula

    def argue(self) -> Iterator[Step]:
        yield from (self._ladder(), levelled_step(self))

    def conclude(self) -> Iterator[Step]:
        yield self._certified()

    def _ladder(self) -> Step:
        run = self.contest.run(TURN)
        first, target, *rungs = run.fires
        shorts = [parts.short_of(run, fire, target.at) for fire in rungs]
        bars = [
            ValueBar(f"${sub('d', fire)}$", short.value, fire.index)
            for fire, short in zip(rungs, shorts, strict=True)
        ]
        checks = [parts.arrives(f"{called(first)} is lost", parts.trip(run, rungs[0].release, first))]
        if len(rungs) > 1:
            checks.append(check("The last rung halves the distance", 2 * shorts[-1], "<", shorts[-2]))
        if self.delay:  # with none, the check could not fail
            checks.append(parts.delay_kept(run.fires, self.T))
        return Step(
            "Each target has a ladder of fires behind it",
            "While the crew heads for a target, the adversary releases a ladder of fires behind it, each as "
            "late as the delay and the halving rule allow. A turn makes the latest fire the target, with a "
            f"ladder of its own. Here the crew has turned to {called(target)}. The search tries every length "
            "of ladder under every target.",
            r"d = \dots,\ 4T,\ 2T,\ T,\ 0 \quad \text{(each plus a margin)}",
            checks,
            Moment(run, rungs[-1].release, gaps=[parts.gap_to(run, fire, target.at) for fire in rungs]),
            [Bars("Distance short at each rung", bars, [ReferenceLine(self.delay, "$T$")])],
            argument="ladder",
        )

    def _certified(self) -> Step:
        certificate = self.certificate
        share = best_share(self.n, self.delay, self.measure, certificate.cues(self.delay))
        pin = ((float(self.delay), float(certificate.upper)), f"$T$ = {format_value(self.delay)}")
        title = f"The {self.measure} with {self.n} fires"
        return Step(
            "A certificate covers the whole range",
            f"This tree works for {format_value(certificate.start)} ≤ $T$ < {format_value(certificate.end)}. "
            "A checker, which is separate from both the search and the engine, plays it against "
            "the fastest crew in exact fractions. Each step of the staircase has such a certificate.",
            rf"\text{{{self.measure} of any crew}} \le \text{{bound}}",
            [
                check("The checker's best crew", worded("checker", share), "<=", self.bound),
                check(
                    "The engine agrees",
                    worded("best leaf", float(self.tree.best)),
                    "=",
                    worded("checker", share),
                ),
            ],
            panels=[Plot(title, "delay $T$", staircase(self.n, self.measure, ONE), [pin])],
            argument="certified",
        )


class DiscoveredRatioProof(DiscoveredProof):
    """The proof that no crew's ratio beats the discovered tree's."""

    name = "discovered-ratio"
    title = "The discovered tree: ratio"
    statement = "For T < 1 and up to seven fires, a tree that our search found gives the least ratio known."
    usual_n = 5
    adversary = "discovered-ratio"
    measure = Measure.RATIO

    def argue(self) -> Iterator[Step]:
        yield from (skip_step(), inset_step(), chase_step(), levelled_step(self))

    def hindsight_step(self, run: Run) -> Step:
        best = parts.hindsight(run)
        order = ", ".join(called(service.fire) for service in best.run.services)
        if best.weight == run.total_weight:
            claim = f"A crew that knew the day would serve every fire (the diamonds), in the order {order}."
        else:
            claim = f"A crew that knew the day would serve {order} (the diamonds), and leave out the rest."
        return Step(
            "Hindsight's route",
            f"{claim} The weights were chosen with that route in mind, so the crew's share is the bound.",
            r"\text{ratio} = \frac{\text{served}}{\text{optimum}}",
            [check("The ratio is held to the bound", parts.ratio(run), "<=", self.bound)],
            parts.beside_hindsight(run),
            [parts.weight_bars(best.run, "Served with hindsight (solid)")],
            argument="route",
        )
