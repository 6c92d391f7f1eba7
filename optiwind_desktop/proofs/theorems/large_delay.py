"""Theorem 2, the adversary's half."""

from collections.abc import Iterator
from fractions import Fraction

from optiwind_desktop.adversaries import Match, as_printed, set_up_match
from optiwind_desktop.adversaries.large_delay import LargeDelay as Strategy
from optiwind_desktop.game import Driver, Order, Run, Situation
from optiwind_desktop.policies.gr0 import heaviest_first
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.contest import ContestProof
from optiwind_desktop.proofs.framework.figures import (
    Bars,
    Curve,
    Duration,
    Moment,
    Plot,
    ReferenceLine,
    ValueBar,
)
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import HALF, ONE, ZERO, called
from optiwind_desktop.proofs.framework.proof import Delays
from optiwind_desktop.proofs.framework.step import Erratum, Step
from optiwind_desktop.theory import Measure, alpha, i0
from optiwind_desktop.theory.games import TURN

LIGHT = Fraction(1, 100)
"""The heaviest light fire: large enough to read, where a duel uses a millionth."""


def long_delays(n: int) -> Delays:
    """The delays at which Theorem 2's adversary can start a contest."""
    return Delays(ONE, 2 - Fraction(1, n - 1))


def lag_bars(run: Run, count: int, delay: Fraction) -> Bars:
    """How far the crew is from each of the first fires when it comes."""
    lags = (parts.short_of(run, fire, fire.at).value for fire in run.fires[:count])
    bars = [ValueBar(called(fire), lag, fire.index) for fire, lag in zip(run.fires, lags, strict=False)]
    return Bars("The crew's lag at each release", bars, [ReferenceLine(delay, "$T$")])


class Refuser:
    """Serves a number of fires, then stays where it is."""

    def __init__(self, count: int) -> None:
        self._count = count

    def decide(self, situation: Situation) -> Order:
        return heaviest_first(situation) if len(situation.served) < self._count else Order()


class LargeDelayProof(ContestProof):
    """The proof that no crew beats alpha under a long delay."""

    name = "large-delay"
    title = "Long delay: the adversary"
    source = "Theorem 2, first half"
    statement = "For T ≥ 1, no policy's ratio beats α(n − i₀), where i₀ is the whole part of 1/(2 − T)."
    fires = range(3, 9)
    usual_n = 5
    usual_moves = "tt"
    adversary = "large-delay"
    measure = Measure.RATIO

    @classmethod
    def delays(cls, n: int) -> Delays:
        return long_delays(n)

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return Fraction(8, 5) if n > 3 else Fraction(5, 4)

    def match(self) -> Match:
        return set_up_match(Strategy(self.n, self.delay, LIGHT))

    @property
    def bound(self) -> Term:
        return self._alpha + named(r"\ell", sum(self.contest.match.adversary.prelude, ZERO))

    @property
    def _alpha(self) -> Term:
        return named(r"\alpha_{n-i_0}", alpha(self.n - i0(self.n, self.delay)))

    def argue(self) -> Iterator[Step]:
        yield from (self._lag(), self._no_refusing(), self._room(), self._weights())

    def conclude(self) -> Iterator[Step]:
        strategies = [
            Strategy(self.n, self.delay, LIGHT * Fraction(2) ** power) for power in range(3, -3, -1)
        ]
        lights = [sum(strategy.prelude, ZERO) for strategy in strategies]
        points = [(float(light), float(each.bound)) for light, each in zip(lights, strategies, strict=True)]
        played = [(point, "as played") for point in points if point[1] == float(self.contest.match.bound)]
        plot = Plot(
            "The crew's best leaf",
            "the light fires' weight ℓ",
            [Curve("", points, "dots")],
            played,
            [ReferenceLine(self._alpha.value, "α")],
        )
        excess = worded("best leaf", strategies[-1].bound) - self._alpha
        yield Step(
            "Let the light fires shrink",
            "Each leaf is a little over α, because the crew also served the light fires. But they did their "
            "work by their timing alone, so the adversary may make them as light as it likes. No promise "
            "above α survives that. The next proof gives a crew that is sure of α.",
            r"\gamma(n, T) \le \alpha_{n-i_0} + \ell \ \text{ for every } \ell > 0 \quad\Rightarrow\quad "
            r"\gamma(n, T) \le \alpha_{n-i_0}",
            [check("With the lightest shown", excess, "<=", named(r"\ell", lights[-1]))],
            panels=[plot],
            argument="conclusion",
        )

    def _lag(self) -> Step:
        run = self.contest.run("")
        lights = named("i_0", i0(self.n, self.delay))
        heavy = run.fires[self.contest.first]
        lag = worded("lag", parts.short_of(run, heavy, heavy.at).value)
        lapses = [
            Duration(fire.release, time, fire.at * HALF, f"lag {format_value(time - fire.release)}")
            for fire, time in run.services[: heavy.index + 1]
        ]
        return Step(
            "Light fires put the crew behind",
            "Fires come at alternate ends, $T$ apart, but a crossing takes 2. So the crew's lag, its "
            "distance from each new fire, grows by $2 - T$ every time. After $i_0$ fires of almost no "
            f"weight, the lag for {called(heavy)} is more than $T$: there is time for another release "
            "before the crew arrives.",
            r"\text{lag}_i = 1 + (i-1)(2-T), \qquad i_0 = \left\lfloor \frac{1}{2-T} \right\rfloor",
            [
                check(f"The lag for {called(heavy)}", lag, "=", 1 + lights * (2 - self.T)),
                check("It exceeds the delay", lag, ">", self.T),
            ],
            Moment(run, run.services[heavy.index].time, range(heavy.index + 1), lapses=lapses),
            [lag_bars(run, heavy.index + 1, self.delay)],
            argument="lag",
        )

    def _no_refusing(self) -> Step:
        run = self.contest.match.against(Refuser(self.contest.first - 1), Driver("refuser"))
        quarter = named(r"\frac{1}{4}", Fraction(1, 4))
        last = run.fires[-1]
        return Step(
            "The crew cannot refuse them",
            "Each light fire weighs four times the one before. If the crew skips one, as here "
            f"{called(last)}, the adversary stops for good, and the crew has under a quarter of the weight. "
            "That is worse than any α, so the crew must chase them all. Together they weigh only ℓ, as "
            "little as we like.",
            r"\frac{1 + 4 + \dots + 4^{i-2}}{1 + 4 + \dots + 4^{i-1}} < \frac{1}{4} < \alpha",
            [
                check("Skipping leaves under a quarter", parts.share(run), "<", quarter),
                check("A quarter is under α", quarter, "<", self._alpha),
            ],
            Moment(run, last.deadline),
            [parts.weight_bars(run)],
            argument="no-refusing",
        )

    def _room(self) -> Step:
        def printed_run(proof: LargeDelayProof) -> Run:
            return as_printed.theorem_2(proof.n, proof.delay, LIGHT).follow("")

        at_fault = as_printed.least_gap(printed_run(self)) < self.delay
        shown = self if at_fault else LargeDelayProof(4, Fraction(149, 100))
        printed = printed_run(shown)
        run = shown.contest.run("")
        first = shown.contest.first
        heavy, rival = run.fires[first:]
        title = "The first rival keeps the delay"
        values = f"$n$ = {shown.n} and $T$ = {format_value(shown.delay)}"
        wait = parts.release(printed.fires[-1]) - parts.release(printed.fires[-2])
        fault = Step(
            title,
            "The paper always releases the rival when the crew is $1/(2n)$ short. But the lag may exceed "
            f"$T$ by less than that. With {values}, as here, {called(rival)} then comes before the delay "
            "has run out, which the rules forbid.",
            r"e = \frac{1}{2n}",
            [check("The delay is broken", wait, "<", shown.T)],
            self._waiting(printed, first, shown.delay),
            as_printed=True,
            values=shown.values,
        )
        return Step(
            title,
            f"The contest opens with {called(heavy)}, of weight 1. Its rival comes when the crew is $e$ "
            "short. That must leave $T$ since the last release, so $e$ may be no more than the lag's "
            f"excess over $T$. That limit matters with {values}, as here.",
            r"e = \min\left\{ \frac{1}{2n},\ (i_0+1)(2-T) - 1 \right\}",
            [parts.delay_kept([heavy, rival], shown.T)],
            self._waiting(run, first, shown.delay),
            erratum=Erratum("the printed distance 1/(2n) can break the delay.", fault),
            values=shown.values,
            argument="room",
        )

    def _waiting(self, run: Run, first: int, delay: Fraction) -> Moment:
        heavy, rival = run.fires[first : first + 2]
        lapses = [
            parts.between(
                heavy, rival, f"wait {format_value(rival.report - heavy.release)}", -heavy.at * Fraction(2, 3)
            ),
            Duration(heavy.release, heavy.release + delay, -heavy.at / 3, f"$T$ = {format_value(delay)}"),
        ]
        return Moment(run, rival.release, [first, first + 1], lapses=lapses)

    def _weights(self) -> Step:
        run = self.contest.run(TURN * self.n)
        fires = run.fires[self.contest.first :]
        totals = [sum(fire.weight for fire in fires[: count + 2]) for count in range(len(fires))]
        bars = [
            ValueBar(called(f), f.weight / total, f.index) for f, total in zip(fires, totals, strict=True)
        ]
        shares = [float(bar.value) for bar in bars]
        return Step(
            "Weights that make every choice equal",
            "If the crew keeps going, the adversary stops, and the crew has its target's share of the "
            "fires so far. If it turns, a rival comes again. With $n - i_0$ fires to spend, the adversary "
            "picks weights that make all those shares the same. That share is α, and $S_i$ is the sum of "
            "the first $i$ weights.",
            r"\alpha_m = \min_{w}\ \max\left\{ \frac{w_i}{S_{i+1}},\ \frac{w_m}{S_m} \right\}",
            [
                check("The best place to stop turning", worded("share", max(shares)), "=", self._alpha),
                check("The worst place", worded("share", min(shares)), "=", self._alpha),
            ],
            Moment(run, parts.last_event(run), [fire.index for fire in fires]),
            [
                parts.weight_bars(run, "Weights"),
                Bars("The share, stopping at each", bars, [ReferenceLine(self._alpha.value, "α")]),
            ],
            argument="weights",
        )
