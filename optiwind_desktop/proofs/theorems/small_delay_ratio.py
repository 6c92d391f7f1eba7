"""Theorem 4: under T1 the halving trap fits, and hindsight keeps up with it."""

from collections.abc import Iterator
from fractions import Fraction

from optiwind_desktop.game import Run
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.contest import ContestProof
from optiwind_desktop.proofs.framework.figures import Bars, Duration, Moment, ReferenceLine, ValueBar
from optiwind_desktop.proofs.framework.parts import HALF, ONE, ZERO, called
from optiwind_desktop.proofs.framework.proof import Delays
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.proofs.theorems.small_delay import distance_bars
from optiwind_desktop.theory import Measure, t1
from optiwind_desktop.theory.games import TURN


def drift_bars(run: Run) -> Bars:
    """How far ahead of the beat 2, 4, 6, … each release comes, for a crew that always turns."""
    bars = [ValueBar(called(fire), 2 * fire.index - fire.release, fire.index) for fire in run.fires[1:]]
    return Bars("How early each release comes", bars, [ReferenceLine(ONE, "limit")])


class SmallDelayRatioProof(ContestProof):
    """The proof that the ratio is 1/n under T1."""

    name = "small-delay-ratio"
    title = "Short delay: ratio"
    source = "Theorem 4"
    statement = "For T under T₁ = 1/(2ⁿ⁻¹ − 2), no policy's ratio beats the 1/n that GR0 is sure of."
    fires = range(3, 8)
    usual_n = 4
    usual_moves = "tkt"
    adversary = "small-delay-ratio"
    measure = Measure.RATIO

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(ZERO, t1(n), with_low=False)

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return t1(n) * Fraction(3, 4)

    @property
    def bound(self) -> Term:
        return 1 / self.N

    def short(self, moves: str) -> str:
        halvings = moves.count(TURN) + len(moves.rpartition(TURN)[2])
        return f"2^{{{self.n - 3 - halvings}}}(T + 2e) - e" if len(moves) < self.n - 2 else "e"

    def argue(self) -> Iterator[Step]:
        yield from (self._trap(), self._one_turn(), self._every_turn())

    def _trap(self) -> Step:
        run = self.contest.run("")
        first, *later = run.fires
        before, last = (parts.short_of(run, fire, first.at) for fire in later[-2:])
        return Step(
            "The same trap, as late as it can be",
            "As in Theorem 3, equal fires come at halving distances, and the last two a delay apart, so "
            "the crew serves one. To hold down the ratio, the adversary needs more: hindsight must serve "
            "all $n$. For that it makes every distance as small as the delay allows.",
            r"d = 2^{n-3}T,\ \dots,\ 2T,\ T,\ 0 \quad \text{(each plus a trace } e)",
            [
                parts.delay_kept(run.fires, self.T),
                check("The last distance halves too", 2 * last, "<", before),
            ],
            Moment(run, later[-1].release, gaps=[parts.gap_to(run, fire, first.at) for fire in later]),
            [
                distance_bars(run, [ReferenceLine(self.delay, "$T$")]),
                parts.approach_lens("The last two releases", Fraction(2), first.at, before.value),
            ],
            argument="trap",
        )

    def _one_turn(self) -> Step:
        run = self.contest.run(TURN)
        first, second = run.fires[:2]
        arrival = parts.trip(run, second.release, second).track.end.time
        short = parts.short_of(run, second, first.at)
        onward = parts.trip(run, second.release, first, second)
        return Step(
            "Each turn brings the day forward",
            "A crew that went all the way would be at the ends at times 2, 4, 6 and so on. Turning $d_2$ "
            "short saves $d_2$ out and $d_2$ back. The adversary follows the crew, so every later window "
            "comes $2d_2$ earlier too. Call the sum of these savings the drift.",
            r"\tau_2 = 4 - 2\,d_2",
            [check("The arrival after one turn", named(r"\tau_2", arrival), "=", 4 - 2 * short)],
            Moment(
                run,
                arrival,
                [0, 1],
                trips=[onward],
                gaps=[parts.gap_to(run, second, first.at)],
                lapses=[Duration(arrival, onward.track.end.time, HALF, "$2d_2$ sooner")],
            ),
            argument="one-turn",
        )

    def _every_turn(self) -> Step:
        run = self.contest.run(TURN * self.n)
        shuttle = parts.shuttle(run)
        last = run.fires[-1]
        drift = worded("drift", 2 * (self.n - 1) - last.release)
        return Step(
            "The drift stays under 1",
            "Hindsight visits the ends at times 1, 3, 5 and so on, so it meets every window as long as the "
            "drift is under 1. The worst crew turns every time, and the drift is then twice the sum of all "
            "the distances. That is under 1 exactly when $T < T_1$.",
            r"2\,(2^{n-3} + \dots + 2 + 1)\,T = (2^{n-1} - 2)\,T < 1",
            [
                check("In the limit of small $e$", (named("2", 2) ** (self.N - 1) - 2) * self.T, "<", 1),
                check("The drift as played", drift, "<=", 1),
            ],
            Moment(run, parts.last_event(shuttle), other=shuttle),
            [drift_bars(run), parts.deadline_lens(parts.trip(shuttle, Fraction(2 * self.n - 2), last))],
            argument="every-turn",
        )
