"""Lemma 2 and Theorem 5: from T0 on, the crew's performance beats 1/n."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property

from optiwind_desktop.adversaries import create
from optiwind_desktop.game import Run
from optiwind_desktop.policies import run_policy
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.figures import Curve, Moment, Plot, ReferenceLine
from optiwind_desktop.proofs.framework.parts import ONE, ZERO, called
from optiwind_desktop.proofs.framework.proof import Delays, Proof
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.proofs.theorems.model import staircase
from optiwind_desktop.proofs.theorems.small_delay import distance_bars
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import Measure, bounds, eps, kappa, t0

AL1 = ("Al1", "")
UNDER_HALF = Fraction(12, 25)


def tightest_trap(short: Fraction, delay: Fraction) -> list[tuple[Fraction, Fraction]]:
    """Places and times, from a second fire `short` short, until a release falls after the crew's arrival."""
    fires = [(-ONE, ONE), (ONE, 2 - short)]
    while short > 0:
        short = min(short * UNDER_HALF, short - delay)
        fires.append((ONE, 2 - short))
    return fires


def crowded_out(run: Run) -> Moment:
    """The moment at which a trap's last release comes too late."""
    first, *later, last = run.fires
    gaps = [parts.gap_to(run, fire, first.at) for fire in later]
    return Moment(run, last.release, gaps=gaps, lapses=[parts.between(later[-1], last, "at least $T$")])


class AboveT0Proof(Proof):
    """The proof that Al1 beats 1/n from T0 on."""

    name = "above-t0"
    title = "From T₀ on, the crew does better"
    source = "Lemma 2, Theorem 5, Corollary 1"
    statement = "For T ≥ T₀, the policy Al1 is sure of a performance above 1/n."
    fires = range(3, 8)
    usual_n = 5
    policy = "al1"

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(t0(n), ONE)

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return t0(n)

    def argue(self) -> Iterator[Step]:
        yield from (self._no_room(), self._second_fire(), self._rule())
        yield from (self._holds(), self._heavy(), self._pair(), self._tight())

    @cached_property
    def _trap(self) -> list[tuple[Fraction, Fraction]]:
        return tightest_trap(1 - self.delay, self.delay)

    @cached_property
    def _kappa(self) -> Term:
        return named(r"\kappa", kappa(self.n, eps(self.n)))

    @cached_property
    def _promise(self) -> Term:
        return 1 / self.N + named(r"\varepsilon", eps(self.n))

    def _play(self, fires: Sequence[tuple[Fraction, Fraction]], weights: Sequence[Number]) -> Run:
        day = [(at, time, weight) for (at, time), weight in zip(fires, weights, strict=False)]
        return run_policy(parts.day(self.delay, self.n, day), "al1")

    def _case(self, title: str, claim: str, formula: str, run: Run, least: Term, argument: str) -> Step:
        return Step(
            title,
            claim,
            formula,
            [
                check("On this day", parts.share(run), ">=", least),
                check("That is enough", least, ">=", self._promise),
            ],
            Moment(run, parts.last_event(run), titles=AL1),
            [parts.weight_bars(run, levels=[ReferenceLine(self._kappa.value, "κ")])],
            argument=argument,
        )

    def _no_room(self) -> Step:
        run = self._play(self._trap, [ONE] * self.n)
        early = sum(fire.release < 2 for fire in run.fires)
        return Step(
            "The trap runs out of room (Lemma 2)",
            "Let the crew hold to $f_1$. The second fire comes at most $1 - T$ short, and unless two fires "
            "are to be served together, each later distance is under half the last. So fire $n - 1$ comes "
            "within $T$ of the crew's arrival, and there is no time for fire $n$.",
            r"d_{n-1} \le \frac{1-T}{2^{n-3}} \le T \quad \text{once } T \ge T_0",
            [
                check(
                    "The halvings use up the room", (1 - self.T) / named("2", 2) ** (self.N - 3), "<=", self.T
                ),
                check("Fires before the crew arrives", worded("fires", early), "<=", self.N - 1),
            ],
            crowded_out(run),
            [distance_bars(run, [ReferenceLine(self.delay, "$T$")], early)],
            argument="no-room",
        )

    def _second_fire(self) -> Step:
        run = self._play(self._trap, [ONE] * self.n)
        last = run.fires[-1]
        return Step(
            "So $n$ fires give the crew two",
            f"A fire that comes once $f_1$ is served, like {called(last)}, is within reach like any new "
            "fire. So an adversary that uses all $n$ fires must let the crew serve two: either a pair "
            "before it arrives, or one more afterwards.",
            r"t_n \ge 2 \quad\Rightarrow\quad f_1 \text{ and one more are served}",
            [
                check("The last release is too late", parts.release(last), ">=", 2),
                check("The crew serves two", worded("fires", len(run.services)), ">=", 2),
            ],
            Moment(run, parts.last_event(run), [service.fire.index for service in run.services], titles=AL1),
            argument="second-fire",
        )

    def _rule(self) -> Step:
        n = self.n
        limit = self._kappa
        trials = [1 + (float(limit.value) - 1) * step / 12 for step in range(25)]
        curves = [
            Curve("if no fire is heavier than the limit", [(x, 1 / ((n - 1) * x)) for x in trials]),
            Curve("if one is", [(x, x / (1 + (n - 1) * x)) for x in trials], "dashed"),
        ]
        pin = ((float(limit.value), float(self._promise.value)), "κ")
        return Step(
            "Al1 holds on, unless something is clearly better",
            "Weights could still cheat a crew that only holds on. So Al1 holds to $f_1$ until a fire "
            "weighs over κ, or two can both be served; from then on it is greedy. A low limit is safer if "
            "no heavy fire comes, a high one if it does. At κ, just over 1, both cases beat $1/n$.",
            r"\varepsilon = \frac{1}{n(n-1)(n+3)}, \qquad \kappa = "
            r"\frac{1 + n\varepsilon}{1 - n(n-1)\varepsilon}",
            [
                check("With no heavy fire", 1 / ((self.N - 1) * limit), ">", self._promise),
                check("With one", limit / (1 + (self.N - 1) * limit), "=", self._promise),
            ],
            panels=[
                Plot(
                    "The share that the crew is sure of",
                    "the limit on weights",
                    curves,
                    [pin],
                    [ReferenceLine(Fraction(1, n), "1/$n$")],
                )
            ],
            argument="rule",
        )

    def _holds(self) -> Step:
        return self._case(
            "Case 1: nothing better comes",
            "The crew serves $f_1$, of weight 1. By Lemma 2 at most $n - 1$ fires came before that, and "
            "none weighs over κ. Any later fires are a day of their own, of at most $n - 1$, on which the "
            "greedy crew gets at least $1/(n - 1)$.",
            r"\text{performance} \ge \frac{1}{(n-1)\,\kappa}",
            self._play(self._trap[:-1], [ONE, *[self._kappa.value] * self.n]),
            1 / ((self.N - 1) * self._kappa),
            argument="holds",
        )

    def _heavy(self) -> Step:
        heavy = 2 * self._kappa.value - 1
        fires = [
            (Fraction((-1) ** (i + 1)), 1 + self.delay if i == 1 else 1 + i * Fraction(9, 8))
            for i in range(3)
        ]
        return self._case(
            "Case 2: a heavy fire comes",
            "Being greedy from then on, the crew serves at least the day's heaviest weight $W$, which is "
            "over κ. The first fire weighs only 1, so the total is at most $1 + (n - 1)W$.",
            r"\text{performance} \ge \frac{W}{1 + (n-1)\,W} > \frac{\kappa}{1 + (n-1)\,\kappa}",
            self._play(fires, [ONE, heavy, ONE]),
            self._kappa / (1 + (self.N - 1) * self._kappa),
            argument="heavy",
        )

    def _pair(self) -> Step:
        delay = self.delay
        # Two fires fit in before half-way only under a short delay; one at the base always pairs with f1.
        later = [(ONE, 1 + delay), (ONE, 1 + 2 * delay)] if 3 * delay <= 1 else [(ZERO, 1 + delay)]
        return self._case(
            "Case 3: two fires can both be served",
            "Count the pair as one fire. Then there are at most $n - 1$. Those already lost weigh at most "
            "κ each, and the greedy crew serves a weight of at least 1 that no later fire exceeds.",
            r"\text{performance} \ge \frac{1}{(n-1)\,\kappa}",
            self._play([(-ONE, ONE), *later], [ONE] * self.n),
            1 / ((self.N - 1) * self._kappa),
            argument="pair",
        )

    def _tight(self) -> Step:
        edge = t0(self.n)
        run = create("best", self.n, self.delay).play("al1")
        under = bounds(self.n, edge * Fraction(99, 100)).performance.upper
        pin = ((float(edge), float(self._promise.value)), "$T_0$")
        return Step(
            "So $T_0$ is exactly the edge (Corollary 1)",
            "Every case beats $1/n$. With Theorem 3, the best performance is $1/n$ if and only if "
            "$T < T_0$. Al1 promises only a little over $1/n$. The staircase shows the true value, which "
            "from five fires on rests on our own proof, “The matching crew”.",
            r"\lambda(n, T) = \frac{1}{n} \quad\Leftrightarrow\quad T < T_0",
            [
                check("Just under $T_0$", named(r"\lambda", under), "=", 1 / self.N),
                check("Al1 against the strongest adversary", parts.share(run), ">=", self._promise),
            ],
            panels=[
                Plot(
                    f"Performance with {self.n} fires",
                    "delay $T$",
                    staircase(self.n, Measure.PERFORMANCE, ONE),
                    [pin],
                    [ReferenceLine(self._promise.value, "Al1's promise")],
                )
            ],
            argument="tight",
        )
