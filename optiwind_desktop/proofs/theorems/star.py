"""Proposition 6: with a third arm, 1/n lasts past T0."""

from collections.abc import Iterator
from fractions import Fraction

from optiwind_desktop.adversaries import Scripted, as_printed, create
from optiwind_desktop.game import Run, play
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.contest import BranchRuns, ContestProof
from optiwind_desktop.proofs.framework.figures import Curve, Moment, Plot
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import ZERO
from optiwind_desktop.proofs.framework.proof import Delays
from optiwind_desktop.proofs.framework.step import Erratum, Step
from optiwind_desktop.proofs.theorems.model import staircase
from optiwind_desktop.theory import Measure, eps, t0

QUARTER = Fraction(1, 4)


class StarProof(ContestProof):
    """The proof that a star is harder than the segment."""

    name = "star"
    title = "A star is harder"
    source = "Proposition 6"
    statement = "On a star of three arms, five fires hold the crew to 1/5 for all T < 1/4, which is past T₀."
    fires = range(5, 6)
    usual_n = 5
    adversary = "star"

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(ZERO, QUARTER, with_low=False)

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return t0(n)

    @property
    def bound(self) -> Term:
        return 1 / self.N

    def short(self, moves: str) -> str:
        return ("3T + e", "2T + e", "T + e", "e")[len(moves)]

    def argue(self) -> Iterator[Step]:
        yield from (self._third_arm(), self._alternate())

    def conclude(self) -> Iterator[Step]:
        delay = max(self.delay, t0(5))
        tree = self.tree if delay == self.delay else BranchRuns(create(self.adversary, 5, delay)).tree
        floor = staircase(5, Measure.PERFORMANCE, QUARTER)[-1]._replace(
            label="segment: sure of", style="dashed"
        )
        star = Curve("star: at most", [(0, float(tree.best)), (float(QUARTER), float(tree.best))])
        yield Step(
            "So $T_0$ is the segment's own",
            "On the segment, Theorem 5 lifts the crew above 1/5 from $T_0$ = 1/5 on. On the star it is "
            f"still held to 1/5 at $T$ = {format_value(delay)}, and at "
            f"any delay under 1/4. The delay that a crew "
            "needs depends on the shape of its territory.",
            r"T_0 \le T < \frac{1}{4} \quad\Rightarrow\quad \lambda_{\text{star}} = \frac{1}{5} < "
            r"\lambda_{\text{segment}}",
            [
                check(
                    "The star's best leaf, and the segment's floor",
                    worded("star", tree.best),
                    "<",
                    worded("segment", Fraction(1, 5) + eps(5)),
                )
            ],
            panels=[
                Plot(
                    "Performance with five fires",
                    "delay $T$",
                    [star, floor],
                    [((float(t0(5)), 0.2), "$T_0$")],
                )
            ],
            argument="conclusion",
        )

    def _third_arm(self) -> Step:
        run = self.contest.run("")
        first, second, third = run.fires[:3]
        before, after = (parts.short_of(run, fire, first.at) for fire in (second, third))
        both = parts.trip(run, third.release, second, third)
        return Step(
            "A third arm needs no halving",
            "On the segment, $f_3$ had to wait until $f_2$ was lost, or one visit would serve both. Here "
            "$f_2$ comes at the tip B and $f_3$ at the tip C. They are 2 apart, so the crew cannot serve "
            "both, and $f_3$ may come a bare delay after $f_2$.",
            r"d_2 = 3T + e, \quad d_3 = 2T + e, \quad d_4 = T + e, \quad d_5 = e",
            [
                check("$f_2$ is still within reach", 2 * after, ">=", before),
                parts.arrives("But $f_2$, then $f_3$, is too late", both),
                check("All four fit before the crew arrives", before, "<=", 1 - self.T),
            ],
            Moment(
                run,
                third.release,
                [1, 2],
                trips=[both],
                gaps=[parts.gap_to(run, fire, first.at) for fire in (second, third)],
            ),
            argument="third-arm",
        )

    def _alternate(self) -> Step:
        def moment(run: Run, earlier: int) -> Moment:
            miss = parts.trip(run, run.fires[3].release, run.fires[earlier])
            return Moment(run, parts.last_event(run), [earlier, 3], trips=[miss])

        crew = Scripted("kkt")
        run = self.contest.run("kkt")
        printed = play(as_printed.proposition_6(self.delay), crew, crew.driver)
        title = "The two tips take turns"
        shorts = [parts.short_of(run, fire, run.fires[0].at) for fire in run.fires[:4]]
        fault = Step(
            title,
            "The paper puts the four later fires at B, C, C and C. But $f_3$ and $f_4$ then share a tip "
            "only one delay apart, and the distance has not halved. A crew that turns for $f_4$ serves "
            "$f_3$ as well.",
            r"f_2, f_3, f_4, f_5 \ \text{ at } B, C, C, C",
            [
                check("The distance has not halved", 2 * shorts[3], ">=", shorts[2]),
                check("The crew beats the bound", parts.share(printed), ">", self.bound),
            ],
            moment(printed, 2),
            [parts.weight_bars(printed)],
            as_printed=True,
        )
        shown = moment(run, 1)
        margin = named("e", self.contest.match.adversary.margin)
        return Step(
            title,
            "Use B, C, B, C. Two fires at one tip are then two delays apart, and that does halve the "
            "distance. A crew that turns for $f_4$ finds $f_2$ already closed.",
            r"f_2, f_3, f_4, f_5 \ \text{ at } B, C, B, C, \qquad e < \min\{T,\ 1 - 4T\}",
            [
                check("$f_2$ is lost when $f_4$ comes", 2 * (self.T + margin), "<", 3 * self.T + margin),
                check("The crew is held to the bound", parts.share(run), "<=", self.bound),
            ],
            shown,
            [parts.deadline_lens(shown.trips[0])],
            erratum=Erratum(
                "the printed tips let the crew serve more than one. The proposition stands.", fault
            ),
            argument="alternate",
        )
