"""Remark 5: a ring is not centred, and Theorems 2 and 7 fail on it."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache

from optiwind_desktop.adversaries import Cue, Match, TableAdversary, create, set_up_match
from optiwind_desktop.adversaries.ring import circle
from optiwind_desktop.game import Scenario
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.contest import BranchRuns, ContestProof
from optiwind_desktop.proofs.framework.figures import Bars, Duration, Moment, Tree, ValueBar
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import HALF, ONE
from optiwind_desktop.proofs.framework.proof import Delays
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.theory import alpha, beta, i0
from optiwind_desktop.theory.games import KEEP, TURN


@cache
def ring() -> Scenario:
    """The ring, with the base at one end of the diameter that the pictures are drawn along."""
    return Scenario(circle(), base=circle().ends[1])


class RingProof(ContestProof):
    """The proof that a ring is harder than the segment."""

    name = "ring"
    title = "A ring is harder"
    source = "Remark 5"
    statement = "A ring is not centred, and the promises of Theorems 2 and 7 fail on it."
    fires = range(3, 7)
    usual_n = 3
    usual_moves = TURN
    adversary = "ring"

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(ONE, Fraction(19, 10), with_high=True)

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return Fraction(5, 4)

    @property
    def ground(self) -> Scenario:
        return ring()

    @property
    def bound(self) -> Term:
        return named(r"\alpha_n", float(alpha(self.n)))

    def match(self) -> Match:
        return create(self.adversary, self.n, self.delay, on=ring())

    def argue(self) -> Iterator[Step]:
        yield from (self._not_centred(), self._no_free_fires())

    def conclude(self) -> Iterator[Step]:
        delay = self.delay / 2
        last = Cue(min(1 - delay, Fraction(1, 4)))
        contest = BranchRuns(
            set_up_match(TableAdversary(3, delay, {"": Cue(ONE), KEEP: last, TURN: last}), on=ring())
        )
        run = contest.run("kk")
        gaps = [parts.gap_to(run, fire, run.fires[0].at) for fire in run.fires[1:]]
        yield Step(
            "Theorem 7 fails as well",
            f"Now take three equal fires and half the delay, $T$ = "
            f"{format_value(delay)}. On the segment only one "
            "rival fits before the crew arrives. Here the first trip is 2 long, so two fit: one half-way, "
            "one at the last moment. The crew serves one of three.",
            r"\text{performance} \le \frac{1}{3} < \beta_3",
            [
                check(
                    "The best leaf is under the segment's promise",
                    worded("best", contest.tree.best),
                    "<",
                    named(r"\beta_3", beta(3)),
                ),
                parts.delay_kept(run.fires, named("T", delay)),
            ],
            Moment(run, parts.last_event(run), gaps=gaps),
            [Tree("Three equal fires", contest.tree, "kk")],
            values=f"n = 3, T = {format_value(delay)}",
            argument="conclusion",
        )

    def _not_centred(self) -> Step:
        run = self.contest.run("")
        first = run.fires[0]
        journey = parts.trip(run, first.release, first)
        return Step(
            "A ring has no centre",
            "On a ring of length 4, the farthest two places are 2 apart, as on the segment. But every "
            "place has an opposite. Wherever the crew waits, here at B, the first fire can come a full 2 "
            "away, at A.",
            r"\max_p\ \text{dist}(\text{base}, p) = 2 > 1",
            [
                check(
                    "The first fire is a whole crossing away",
                    worded("distance", run.rules.travel(run.rules.base, first.at)),
                    "=",
                    2,
                )
            ],
            Moment(run, first.release, cone=True, trips=[journey]),
            argument="not-centred",
        )

    def _no_free_fires(self) -> Step:
        run = self.contest.run("")
        first, second = run.fires
        segment = named(r"\alpha_{n-i_0}", alpha(self.n - i0(self.n, self.delay)))
        bars = [ValueBar("segment", segment.value, solid=False), ValueBar("ring, at most", self.bound.value)]
        return Step(
            "No fire is spent on the lag",
            "On the segment, the adversary of Theorem 2 wastes $i_0$ light fires to put the crew more than "
            "$T$ behind. On the ring it is that far behind from the start. So all $n$ fires join the "
            "contest, and the crew is held to $α_n$, below the theorem's promise.",
            r"\text{lag} = 2 > T \quad\Rightarrow\quad \text{performance} \le \alpha_n < \alpha_{n-i_0}",
            [
                parts.delay_kept([first, second], self.T),
                check("The ring is worse than the segment", self.bound, "<", segment),
            ],
            Moment(
                run, second.release, lapses=[Duration(first.release, first.release + self.delay, HALF, "$T$")]
            ),
            [Bars("The best performance", bars)],
            argument="no-free-fires",
        )
