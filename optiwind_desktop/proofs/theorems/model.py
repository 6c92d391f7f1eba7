"""The rules, the two scores, and why a longer delay or fewer fires can only help."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from optiwind_desktop.adversaries import create
from optiwind_desktop.game import Driver, Fire, Order, Run, Scenario, Situation
from optiwind_desktop.policies import run_policy
from optiwind_desktop.policies.gr0 import heaviest_first
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import check, named, worded
from optiwind_desktop.proofs.framework.figures import Curve, Duration, Moment, Plot
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import HALF, ONE, ZERO
from optiwind_desktop.proofs.framework.proof import Delays, Proof
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.territory import Segment
from optiwind_desktop.theory import Measure, bounds, delay_ranges

PLACES = (-ONE, ONE, -ONE, -HALF, ONE, -ONE, ONE)
WEIGHTS = (2, 3, 1, 2, 4, 1, 3)


def staircase(n: int, measure: Measure, until: Fraction) -> list[Curve]:
    """The known bounds against T. Both are proved, and they part where the value is open or only claimed."""
    known = [delays for delays in delay_ranges(n, measure) if delays.start < until]
    edges = [(float(s.start), float(min(s.end or until, until))) for s in known]
    upper, lower = (
        [(x, float(getattr(s.bound, side))) for s, ends in zip(known, edges, strict=True) for x in ends]
        for side in ("upper", "lower")
    )
    if upper == lower:
        return [Curve("the best that a crew can promise", upper)]
    return [Curve("no crew beats", upper), Curve("some crew is sure of", lower, "dashed")]


class Dawdler:
    """Sets off the wrong way at the first fire, and only then behaves."""

    def __init__(self) -> None:
        self._strayed = False

    def decide(self, situation: Situation) -> Order:
        if situation.new is None or self._strayed:
            return heaviest_first(situation)
        self._strayed = True
        return Order(place=-situation.new.at / 4)


class ModelProof(Proof):
    """The rules of the game, and the facts that every other proof uses."""

    name = "model"
    title = "The game"
    source = "Proposition 1, Remarks 1 and 2"
    statement = "A longer delay, or fewer fires, can only help the crew."
    fires = range(3, 8)
    usual_n = 4

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(ZERO, Fraction(2), with_low=False)

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return HALF

    def argue(self) -> Iterator[Step]:
        yield from (self._window(), self._delay(), self._scores(), self._dawdling(), self._scaling())
        yield from (self._longer_delay(), self._fewer_fires())

    @cached_property
    def _run(self) -> Run:
        fires = [(at, ONE, Fraction(weight)) for at, weight in zip(PLACES[: self.n], WEIGHTS, strict=False)]
        return run_policy(parts.day(self.delay, self.n, fires), "gr0")

    def _window(self) -> Step:
        run = run_policy(Scenario(Segment(), [Fire(-1, 1)], base=1), "gr0")
        fire = run.fires[0]
        journey = parts.trip(run, ONE, run.fires[0])
        return Step(
            "A window lasts one crossing",
            "The territory runs from −1 to +1, and the crew moves at speed 1. Time runs to the right. A "
            "fire $f_1$ released at time $t_1$ can be served until $t_1 + 2$, so a new fire is always "
            "within reach: even from the far end, the crew is just in time.",
            r"\text{window of } f_1 = [t_1,\ t_1 + 2]",
            [parts.arrives("From the far end, the crew just makes it", journey, late=False)],
            Moment(
                run,
                ONE,
                cone=True,
                trips=[journey],
                lapses=[Duration(ONE, fire.deadline, -HALF, "window: 2")],
            ),
            argument="window",
        )

    def _delay(self) -> Step:
        run = self._run
        return Step(
            "Releases are a delay apart",
            "Each fire must be assessed before the crew hears of it, one at a time, and that takes $T$. "
            f"These {self.n} fires were all reported at time 1, and they reach the crew $T$ apart. The crew "
            "is told $T$, and that at most $n$ fires will come, but nothing else of the future.",
            r"t_{i+1} - t_i \ge T",
            [
                check(
                    "From the first release to the second",
                    parts.release(run.fires[1]) - parts.release(run.fires[0]),
                    ">=",
                    self.T,
                )
            ],
            Moment(run, run.fires[-1].release, lapses=self._delays(run)),
            argument="delay",
        )

    def _scores(self) -> Step:
        run = self._run
        best = parts.hindsight(self._run)
        ratio = worded("served", run.served_weight) / worded("optimum", best.weight)
        return Step(
            "Two scores",
            "Performance sets the weight served against all the weight there was. Ratio sets it against the "
            "optimum: the most that a crew could serve if it knew the whole day at time 0. The optimum is at "
            "most the total, so the ratio is never below the performance.",
            r"\text{performance} = \frac{\text{served}}{\text{total}}\ \le\ "
            r"\frac{\text{served}}{\text{optimum}} = \text{ratio}",
            [check("On this day", parts.share(run), "<=", ratio)],
            Moment(run, max(parts.last_event(run), parts.last_event(best.run)), other=best.run),
            [
                parts.weight_bars(run, f"The crew serves {run.served_weight}"),
                parts.weight_bars(best.run, f"Hindsight serves {best.weight}"),
            ],
            argument="scores",
        )

    def _dawdling(self) -> Step:
        match = create("best", self.n, self.delay)
        run = match.against(Dawdler(), Driver("dawdler"))
        prompt = match.play("gr0")
        limit = worded("bound", bounds(self.n, self.delay).performance.upper)
        if match.adversary.prelude:
            limit += named(r"\ell", sum(match.adversary.prelude, ZERO))
        return Step(
            "Dawdling gains nothing (Remark 1)",
            "The paper only follows crews that go straight, at full speed, between releases. This crew sets "
            "off the wrong way. The adversary simply waits until it gets to the place where a prompt crew "
            "would have been, so the same trap closes, a little later.",
            r"\text{performance of any crew} \le \text{bound}",
            [check("The dawdler does not beat the bound", parts.share(run), "<=", limit)],
            Moment(
                run,
                parts.last_event(run),
                other=replace(prompt, services=()),
                titles=("dawdler", "prompt crew"),
            ),
            argument="dawdling",
        )

    def _scaling(self) -> Step:
        run = self._run
        first = self._run.fires[0].weight
        fires = [replace(fire, weight=fire.weight / first) for fire in run.scenario.fires]
        scaled = run_policy(replace(run.scenario, fires=fires), "gr0")
        return Step(
            "Only proportions matter (Remark 2)",
            "Divide every weight by the same number, and the weight served and the total both shrink by it. "
            "Neither score moves. So the proofs may always take the first fire to weigh 1.",
            r"\frac{\text{served}/w_1}{\text{total}/w_1} = \frac{\text{served}}{\text{total}}",
            [
                check(
                    "Scaling keeps the performance",
                    parts.share(scaled),
                    "=",
                    worded("before", run.performance),
                )
            ],
            panels=[parts.weight_bars(run), parts.weight_bars(scaled)],
            argument="scaling",
        )

    def _longer_delay(self) -> Step:
        run = self._run
        half = self.delay / 2
        fires = [(fire.at, fire.release, fire.weight) for fire in run.fires]
        again = run_policy(parts.day(half, self.n, fires), "gr0")
        shorter, longer = (bounds(self.n, delay).performance.upper for delay in (half, self.delay))
        pins = [((float(half), float(shorter)), "$T$/2"), ((float(self.delay), float(longer)), "$T$")]
        return Step(
            "A longer delay only helps (Proposition 1)",
            "A day whose releases are $T$ apart is also a day whose releases are $T/2$ apart. So whatever an "
            "adversary can do under the longer delay, it can do under the shorter. The best performance λ "
            "that a crew can promise never falls as $T$ grows, and nor does the best ratio γ.",
            r"T' \le T \quad\Rightarrow\quad \lambda(n, T') \le \lambda(n, T)",
            [
                check(
                    "Under half the delay, this day plays the same",
                    parts.share(again),
                    "=",
                    worded("before", run.performance),
                ),
                check(
                    "The known ceilings agree",
                    named(r"\text{ceiling}(T/2)", shorter),
                    "<=",
                    named(r"\text{ceiling}(T)", longer),
                ),
            ],
            Moment(again, again.fires[-1].release, lapses=self._delays(again)),
            [
                Plot(
                    f"Performance with {self.n} fires",
                    "delay $T$",
                    staircase(self.n, Measure.PERFORMANCE, Fraction(2)),
                    pins,
                )
            ],
            argument="longer-delay",
        )

    def _fewer_fires(self) -> Step:
        known = {n: bounds(n, self.delay).performance for n in range(1, 11)}
        curves = [
            Curve("no crew beats", [(n, float(bound.upper)) for n, bound in known.items()], "dots"),
            Curve("some crew is sure of", [(n, float(bound.lower)) for n, bound in known.items()], "rings"),
        ]
        pins = [
            ((float(n), float(known[n].upper)), name)
            for n, name in ((self.n, "$n$"), (self.n + 1, "$n$ + 1"))
        ]
        more = named(r"\text{ceiling}(n+1)", known[self.n + 1].upper)
        fewer = named(r"\text{ceiling}(n)", known[self.n].upper)
        return Step(
            "More fires only hurt (Proposition 1)",
            "An adversary that is allowed $n + 1$ fires may still use just $n$. So no promise can grow with "
            "$n$. The other proofs pin these values down: an adversary gives a ceiling, a policy gives a "
            "floor, and where the two meet the value is known.",
            r"n \le n' \quad\Rightarrow\quad \lambda(n', T) \le \lambda(n, T)",
            [check("The known ceilings agree", more, "<=", fewer)],
            panels=[
                Plot(f"Performance at $T$ = {format_value(self.delay)}", "number of fires $n$", curves, pins)
            ],
            argument="fewer-fires",
        )

    def _delays(self, run: Run) -> list[Duration]:
        return [Duration(a.release, b.release, Fraction(3, 4), "$T$") for a, b in pairwise(run.fires)]
