"""Theorem 2, the crew's half."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property

from optiwind_desktop.game import Run
from optiwind_desktop.policies import run_policy
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.figures import Bars, Duration, Moment, ReferenceLine, ValueBar
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import HALF, ONE, called
from optiwind_desktop.proofs.framework.proof import Delays, Proof
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.proofs.theorems.large_delay import LargeDelayProof, lag_bars, long_delays
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import alpha, i0
from optiwind_desktop.theory.games import TURN

GR1 = ("GR1", "")


class LargeDelayCrewProof(Proof):
    """The proof that GR1 is sure of alpha under a long delay."""

    name = "large-delay-crew"
    title = "Long delay: the crew"
    source = "Theorem 2, second half"
    statement = "For T ≥ 1, the policy GR1 is sure of α(n − i₀), so the adversary's bound is the value."
    fires = range(3, 9)
    usual_n = 5
    policy = "gr1"

    @classmethod
    def delays(cls, n: int) -> Delays:
        return long_delays(n)

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return LargeDelayProof.usual_delay(n)

    def argue(self) -> Iterator[Step]:
        yield from (self._free_fires(), self._keeping(), self._turning(), self._phases(), self._no_contest())

    @cached_property
    def _lights(self) -> int:
        return i0(self.n, self.delay)

    @cached_property
    def _alpha(self) -> Term:
        return named(r"\alpha", alpha(self.n - self._lights))

    @cached_property
    def _duel(self) -> LargeDelayProof:
        return LargeDelayProof(self.n, self.delay)

    def _with(self, weights: Sequence[Number]) -> Run:
        """GR1 on the adversary's timetable, with other weights for the contest."""
        fires = self._duel.contest.run(TURN * self.n).fires
        every = [ONE] * self._lights + list(weights)
        day = [(fire.at, fire.release, weight) for fire, weight in zip(fires, every, strict=False)]
        return run_policy(parts.day(self.delay, self.n, day), "gr1")

    def _free_fires(self) -> Step:
        run = self._with([ONE])
        last = run.fires[self._lights - 1]
        lag = worded("lag", parts.short_of(run, last, last.at).value)
        lapses = [
            Duration(fire.release, time, fire.at * HALF, f"lag {format_value(time - fire.release)}")
            for fire, time in run.services
        ]
        return Step(
            "The first fires have no rivals",
            "GR1 goes straight to a lone fire, and heads for the base when it has none. From the base, no "
            "fire is more than 1 away, and each fire served adds at most $2 - T$ to that lag. While the "
            "lag is within $T$, each fire is served before the next can come. So a contest has at most "
            "$n - i_0$ fires.",
            r"\text{lag}_i \le 1 + (i-1)(2-T) \le T \quad \text{for } i \le i_0",
            [check(f"The worst lag for {called(last)}, fire number $i_0$", lag, "<=", self.T)],
            Moment(run, parts.last_event(run), lapses=lapses, titles=GR1),
            [lag_bars(run, self._lights + 1, self.delay)],
            argument="free-fires",
        )

    def _keeping(self) -> Step:
        run = self._with([ONE, Fraction(9, 10)])
        target, rival = run.fires[-2:]
        served = run.service(target.id)
        arrival = worded("arrival", served.time if served else run.end)
        portion = parts.weight(target) / (parts.weight(target) + parts.weight(rival))
        wait = Duration(rival.release, rival.release + self.delay, rival.at * HALF, "no release for $T$")
        return Step(
            "If GR1 keeps, it has its share",
            "A phase starts when the crew takes a target. At each release, GR1 keeps the target if it is "
            "at least α of the phase's weight, the new fire included. No third fire can spoil that: two "
            "delays last at least 2, and by then the target is served.",
            r"\text{keep if } \frac{w_i}{S_{i+1}} \ge \alpha = \alpha_{n-i_0}",
            [
                check(f"{called(target)} is a large enough share", portion, ">=", self._alpha),
                check("It is served before another release", arrival, "<=", parts.release(rival) + self.T),
            ],
            Moment(run, arrival.value, [target.index, rival.index], lapses=[wait], titles=GR1),
            [
                Bars(
                    "Shares of the phase",
                    [
                        ValueBar(called(f), f.weight / (target.weight + rival.weight), f.index, f is target)
                        for f in (target, rival)
                    ],
                    [ReferenceLine(self._alpha.value, "α")],
                )
            ],
            argument="keeping",
        )

    def _turning(self) -> Step:
        run = self._with([Fraction(3) ** power for power in range(self.n - self._lights)])
        fires = run.fires[self._lights :]
        totals = [sum(fire.weight for fire in fires[: count + 2]) for count in range(len(fires))]
        bars = [
            ValueBar(called(f), f.weight / s, f.index, run.service(f.id) is not None)
            for f, s in zip(fires, totals, strict=True)
        ]
        served = worded("served", run.served_weight - self._lights)
        return Step(
            "If it always turns, the last fire is enough",
            "Suppose that every target's share was under α, so that GR1 turned each time. By the "
            "definition of α, no $n - i_0$ weights can hold all the shares under it. The only share left "
            "is the last fire's, and that is the fire that GR1 serves. A shorter contest has a larger α "
            "still.",
            r"\frac{w_i}{S_{i+1}} < \alpha \ \text{ for all } i < m \quad\Rightarrow\quad \frac{w_m}{S_m} "
            r"\ge \alpha",
            [
                check(
                    "Every earlier share was too small",
                    worded("largest", max(bar.value for bar in bars[:-1])),
                    "<",
                    self._alpha,
                ),
                check("GR1 serves the last fire alone", served, "=", parts.weight(fires[-1])),
                check("That is enough", served / named("S_m", totals[-1]), ">=", self._alpha),
            ],
            Moment(run, parts.last_event(run), [fire.index for fire in fires], titles=GR1),
            [Bars("Each target's share of the phase", bars, [ReferenceLine(self._alpha.value, "α")])],
            argument="turning",
        )

    def _phases(self) -> Step:
        run = self._duel.contest.match.play("gr1")
        return Step(
            "Phases add up",
            "The day splits into phases, and in each GR1 serves at least α of the weight. So it does over "
            "the whole day. Against the adversary of the first half it gets α and almost nothing more: the "
            "floor meets the ceiling, and the value is known.",
            r"\lambda(n, T) = \gamma(n, T) = \alpha_{n-i_0}",
            [
                check("GR1 gets at least α", parts.share(run), ">=", self._alpha),
                check("The adversary allows little more", parts.share(run), "<=", self._duel.bound),
            ],
            Moment(run, parts.last_event(run), titles=GR1),
            [
                parts.weight_bars(
                    run, levels=[ReferenceLine(self._alpha.value * run.total_weight, "α of all")]
                )
            ],
            argument="phases",
        )

    def _no_contest(self) -> Step:
        delay = self.delays(self.n).high
        fires = [(Fraction((-1) ** (i + 1)), 1 + i * delay, ONE) for i in range(self.n)]
        run = run_policy(parts.day(delay, self.n, fires), "gr1")
        return Step(
            "With a long enough delay, nothing is lost",
            f"From $T$ = {format_value(delay)} on, the lag stays within "
            f"$T$ until the last fire, so there is never "
            "a contest. Here is the hardest day at that delay: the crew falls further behind each time, "
            "and serves the last fire just as its window closes.",
            r"T \ge 2 - \frac{1}{n-1} \quad\Rightarrow\quad \lambda = \gamma = 1",
            [check("GR1 serves everything", parts.share(run), "=", 1)],
            Moment(run, parts.last_event(run), titles=GR1),
            [lag_bars(run, self.n, delay)],
            values=f"n = {self.n}, T = {format_value(delay)}",
            argument="no-contest",
        )
