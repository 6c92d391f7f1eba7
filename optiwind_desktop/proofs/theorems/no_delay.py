"""Lemma 1 and Theorem 1: with no delay, 1/n can be promised, and nothing more."""

from collections.abc import Iterator
from fractions import Fraction

from optiwind_desktop.game import Run
from optiwind_desktop.policies import run_policy
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Check, Term, check, named, worded
from optiwind_desktop.proofs.framework.contest import ContestProof
from optiwind_desktop.proofs.framework.figures import Curve, Duration, Moment, Plot, ReferenceLine
from optiwind_desktop.proofs.framework.parts import HALF, ONE, ZERO, called
from optiwind_desktop.proofs.framework.proof import Delays
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.theory import Measure
from optiwind_desktop.theory.games import TURN

WEIGHTS = (2, 3, 5, 1, 4, 2, 3)


def heaviest_first(run: Run, n: Term) -> list[Check]:
    """Lemma 1, on one run of GR0."""
    heaviest = parts.weight(max(run.fires, key=lambda fire: fire.weight))
    return [
        check("The heaviest fire's weight is served", worded("served", run.served_weight), ">=", heaviest),
        check("It is at least an average share", heaviest / worded("total", run.total_weight), ">=", 1 / n),
    ]


class NoDelayProof(ContestProof):
    """The proof that the ratio is 1/n with no delay."""

    name = "no-delay"
    title = "No delay: one fire in n"
    source = "Lemma 1, Theorem 1"
    statement = (
        "With no delay, heading for the heaviest fire is sure of 1/n, and no policy's ratio is better."
    )
    fires = range(3, 8)
    usual_n = 6
    adversary = "no-delay"
    measure = Measure.RATIO

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(ZERO, ZERO)

    @property
    def bound(self) -> Term:
        return 1 / self.N

    def short(self, moves: str) -> str:
        return rf"\frac{{1}}{{4n \cdot 3^{{{len(moves.rpartition(TURN)[2])}}}}}"

    def argue(self) -> Iterator[Step]:
        yield from (self._lemma(), self._first_moves(), self._drift())

    def conclude(self) -> Iterator[Step]:
        curve = Curve("", [(n, 1 / n) for n in range(1, 21)], "dots")
        greedy = self.contest.match.play("gr0")
        yield Step(
            "So $1/n$ is the value (Remark 4)",
            "GR0 is sure of $1/n$, and this adversary allows no more. As $n$ grows that falls to nothing: "
            "without a delay, no policy can promise any fixed share of the optimum.",
            r"\lambda(n, 0) = \gamma(n, 0) = \frac{1}{n} \longrightarrow 0",
            [check("GR0 against the adversary", parts.share(greedy), "=", self.bound)],
            panels=[
                Plot(
                    "The best ratio with no delay",
                    "number of fires $n$",
                    [curve],
                    [((self.n, 1 / self.n), f"1/{self.n}")],
                )
            ],
            argument="conclusion",
        )

    def _lemma(self) -> Step:
        fires = [
            (Fraction((-1) ** (i + 1)), 1 + Fraction(3 * i, 5), Fraction(WEIGHTS[i])) for i in range(self.n)
        ]
        run = run_policy(parts.day(self.delay, self.n, fires), "gr0")
        heaviest = max(run.fires, key=lambda fire: fire.weight)
        return Step(
            "The heaviest fire is always served (Lemma 1)",
            "The policy GR0 heads for the heaviest fire within reach. The day's heaviest, here "
            f"{called(heaviest)}, is within reach when it comes, and nothing later can draw the crew away. "
            "The heaviest of $n$ fires is at least $1/n$ of their total.",
            r"\text{performance} \ge \frac{\max w_i}{w_1 + \dots + w_n} \ge \frac{1}{n}",
            heaviest_first(run, self.N),
            Moment(run, parts.last_event(run), [heaviest.index], titles=("GR0", "")),
            [parts.weight_bars(run, levels=[ReferenceLine(run.total_weight / self.n, "average")])],
            argument="lemma",
            policy="gr0",
        )

    def _first_moves(self) -> Step:
        run = self.contest.run("kt")
        first, second, third = run.fires[:3]
        before, after = (parts.short_of(run, fire, first.at) for fire in (second, third))
        miss = parts.trip(run, third.release, second)
        gaps = [parts.gap_to(run, fire, first.at) for fire in (second, third)]
        return Step(
            "The trap's first moves (Figure 1)",
            "All fires weigh 1. The adversary waits until the crew is almost at $f_1$, then releases $f_2$ "
            "at the other end. If the crew keeps going, $f_3$ comes at a third of that distance. This crew "
            "turns for $f_3$, and finds $f_2$ gone: a third is less than a half. After a turn the trap "
            "starts afresh.",
            r"d = \frac{1}{4n \cdot 3^k} \quad \text{after } k \text{ keeps in a row}",
            [
                check("The first distance", before, "=", 1 / (4 * self.N)),
                check("The next is under half of it", 2 * after, "<", before),
            ],
            Moment(run, third.release + Fraction(3, 2), range(3), trips=[miss], gaps=gaps),
            [
                parts.approach_lens("Keep, then turn", Fraction(2), first.at, after.value, 3 * ONE),
                parts.deadline_lens(miss),
            ],
            argument="first-moves",
        )

    def _drift(self) -> Step:
        run = self.contest.run(TURN * self.n)
        arrival = run.services[0].time
        drift = 2 * self.N - named(r"\tau", arrival)
        return Step(
            "Turning barely shifts the clock",
            "A crew that turns $d$ short reaches the other end $2d$ sooner than if it had gone all the "
            "way. Even turning every time, it runs less than 1/2 ahead of the beat 2, 4, 6 and so on. So "
            "each window opens just before an even time and holds the next odd one, when hindsight will "
            "come by.",
            r"\text{drift} \le (n-1) \cdot \frac{2}{4n} < \frac{1}{2}",
            [check("The drift of a crew that always turns", drift, "<", named(r"\frac{1}{2}", HALF))],
            Moment(
                run,
                arrival,
                other=parts.shuttle(run),
                lapses=[Duration(arrival, Fraction(2 * self.n), run.fires[-1].at * HALF, "drift")],
            ),
            argument="drift",
        )
