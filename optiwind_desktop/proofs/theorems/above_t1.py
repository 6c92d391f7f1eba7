"""Lemma 3 and Theorem 6: from T1 on, the crew's ratio beats 1/n."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from optiwind_desktop.adversaries import as_printed
from optiwind_desktop.game import Run
from optiwind_desktop.policies import run_policy
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Check, Term, check, named, worded
from optiwind_desktop.proofs.framework.figures import Curve, Moment, Plot, ReferenceLine
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import ONE, called
from optiwind_desktop.proofs.framework.proof import Delays, Proof
from optiwind_desktop.proofs.framework.step import Erratum, Step
from optiwind_desktop.proofs.theorems.above_t0 import crowded_out, tightest_trap
from optiwind_desktop.proofs.theorems.small_delay import distance_bars
from optiwind_desktop.proofs.theorems.small_delay_ratio import drift_bars
from optiwind_desktop.theory import al3_margin, kappa, omegas, t0, t1


class AboveT1Proof(Proof):
    """The proof that Al3's ratio beats 1/n from T1 on, for fires at the ends."""

    name = "above-t1"
    title = "From T₁ on, the ratio rises"
    source = "Lemma 3, Theorem 6"
    statement = "For T ≥ T₁ and fires at the two ends, the policy Al3 is sure of a ratio above 1/n."
    fires = range(3, 8)
    usual_n = 4
    policy = "al3"

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(t1(n), t0(n), with_high=True)  # past T0, Theorem 5 says more

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return t1(n)

    def argue(self) -> Iterator[Step]:
        yield from (self._declines(), self._always_turns(), self._band())
        yield from (self._inside(), self._light(), self._otherwise(), self._ends_only())

    @cached_property
    def _margin(self) -> Term:
        return named("e", al3_margin(self.n))

    @cached_property
    def _kappa(self) -> Term:
        return named(r"\kappa", kappa(self.n, al3_margin(self.n)))

    @cached_property
    def _floors(self) -> list[Fraction]:
        return omegas(self.n, al3_margin(self.n))

    def _far(self, number: int) -> Fraction:
        """How far the target must be for Al2 to turn to the fire of this number."""
        return Fraction(2) ** (self.n - 1 - number) * t1(self.n)

    def _turning(self, policy: str, weights: Sequence[Fraction]) -> Run:
        """Each fire comes at the last instant at which Al2 would still turn."""
        fires = [(-ONE, ONE, ONE)]
        arrival = Fraction(2)
        for number, weight in enumerate(weights[1:], start=2):
            fires.append((Fraction((-1) ** number), arrival - self._far(number), weight))
            arrival += 2 - 2 * self._far(number)
        return run_policy(parts.day(self.delay, self.n, fires), policy)

    def _enough(self, run: Run) -> Check:
        return check("Al3's ratio on this day", parts.ratio(run), ">=", 1 / self.N + self._margin)

    def _declines(self) -> Step:
        trap = tightest_trap(self._far(2) * Fraction(9, 10), self.delay)
        run = run_policy(parts.day(self.delay, self.n, [(at, time, ONE) for at, time in trap]), "al2")
        short = parts.short_of(run, run.fires[1], run.fires[0].at)
        return Step(
            "If Al2 declines, two can be served",
            "Al2 turns to fire $i$ only while its target is still far. Suppose it declines, as here at "
            "$f_2$. It is then so near that the halvings bring fire $n - 1$ within $T$ of its arrival. As "
            "in Lemma 2, an adversary that uses all $n$ fires must give it the chance of two.",
            r"d_i < 2^{n-1-i}\,T_1 \quad\Rightarrow\quad d_{n-1} < T_1 \le T",
            [
                check(
                    "Too near to turn", short, "<", named("2", 2) ** (self.N - 3) * named("T_1", t1(self.n))
                ),
                check("Al2 serves two", worded("fires", len(run.services)), ">=", 2),
            ],
            replace(crowded_out(run), time=parts.last_event(run), titles=("Al2", "")),
            [
                distance_bars(
                    run, [ReferenceLine(self._far(2), "far"), ReferenceLine(self.delay, "$T$")], len(trap) - 1
                )
            ],
            argument="declines",
        )

    def _always_turns(self) -> Step:
        run = self._turning("al2", [ONE] * self.n)
        shuttle = parts.shuttle(run)
        last = run.fires[-1]
        miss = parts.trip(shuttle, Fraction(2 * self.n - 3), last)
        return Step(
            "If it always turns, hindsight misses one (Lemma 3)",
            "Each turn brings the day forward by twice the distance short. Al2's limits are chosen to make "
            "that drift add up to 1. Hindsight needs until time $2n - 1$ to visit $n$ alternate ends, and "
            f"the window of {called(last)} has closed by then. So the optimum serves at most $n - 1$.",
            r"\text{drift} \ge 2\,(2^{n-3} + \dots + 1)\,T_1 = 1 \quad\Rightarrow\quad t_n + 2 < 2n - 1",
            [
                check("The last window closes too soon", parts.release(last) + 2, "<", 2 * self.N - 1),
                check("The solver agrees", worded("optimum", parts.hindsight(run).bound), "<=", self.N - 1),
            ],
            Moment(run, parts.last_event(run), trips=[miss], other=shuttle, titles=("Al2", "with hindsight")),
            [drift_bars(run), parts.deadline_lens(miss)],
            argument="always-turns",
        )

    def _band(self) -> Step:
        printed = omegas(self.n, al3_margin(self.n), as_printed=True)

        def plot(floors: Sequence[Fraction]) -> list[Plot]:
            points = [(float(number), float(floor)) for number, floor in enumerate(floors, start=1)]
            levels = [ReferenceLine(self._kappa.value, "κ, the most"), ReferenceLine(ONE, "1")]
            curve = Curve("ω, the least weight that counts as equal", points, "dots")
            second = [(points[1], f"$ω_2$ − 1 = {format_value(floors[1] - 1, 3)}")]
            close_up = Curve("", points[:2], "dots")
            return [
                Plot("The band of nearly equal weights", "fire number $i$", [curve], levels=levels),
                Plot("The first two floors, magnified", "fire number $i$", [close_up], second, levels[1:]),
            ]

        title = "Al3 plays Al2 while weights are nearly equal"
        recurrence = r"\omega_{i+1} = \omega_i\,(1 - n^2 e) - (i-%d)(\kappa - \omega_i)"
        fault = Step(
            title,
            "The paper's recurrence has $i - 2$ where its own argument needs $i - 1$. The first floor then "
            "rises above 1, so that a second fire as heavy as the first would count as light.",
            recurrence % 2,
            [check("The floor rises", named(r"\omega_2", printed[1]), ">", 1)],
            panels=plot(printed),
            as_printed=True,
        )
        return Step(
            title,
            "Lemma 3 counts fires, so it helps only while they weigh about the same. For a small margin $e$, "
            "define a ceiling κ just over 1, and floors $ω_i$ that start at $ω_1$ = 1 and fall slowly. Al3 "
            "follows Al2 while fire $i$ weighs between $ω_i$ and κ, and no two can both be served.",
            r"\kappa = \frac{1 + n e}{1 - n(n-1)\,e}, \qquad " + recurrence % 1,
            [
                check("The floor falls", named(r"\omega_2", self._floors[1]), "<", 1),
                check("It stays positive", named(r"\omega_n", self._floors[-1]), ">", 0),
            ],
            panels=plot(self._floors),
            erratum=Erratum("the recurrence needs i − 1, not i − 2.", fault),
            argument="band",
        )

    def _inside(self) -> Step:
        heavy = Fraction(self._kappa.value)
        run = self._turning("al3", [ONE, *[heavy] * (self.n - 2), self._floors[-1]])
        least = named(r"\omega_n", self._floors[-1]) / ((self.N - 1) * self._kappa)
        return Step(
            "Case 1: every weight is in the band",
            "By Lemma 3 the optimum serves at most $n - 1$ fires, each of at most κ, and the crew serves "
            "one of at least $ω_n$. As the margin $e$ shrinks, that tends to $1/(n - 1)$, so it passes "
            "$1/n + e$ in the end. Al3 halves $e$ just until it does.",
            r"\text{ratio} \ge \frac{\omega_n}{(n-1)\,\kappa}",
            [
                self._enough(run),
                check("The worst such day is enough", least, ">=", 1 / self.N + self._margin),
            ],
            parts.beside_hindsight(run, "Al3"),
            [
                parts.weight_bars(
                    run, levels=[ReferenceLine(heavy, "κ"), ReferenceLine(self._floors[-1], "least")]
                )
            ],
            argument="inside",
        )

    def _light(self) -> Step:
        floor = self._floors[1]
        run = self._turning("al3", [ONE, floor * Fraction(9, 10), *[ONE] * (self.n - 2)][:3])
        least = 1 / (self.N - 1 + named(r"\omega_2", floor))
        return Step(
            "Case 2: a fire is too light",
            "The crew turns greedy, so it serves at least its present target, and nothing later outweighs "
            "what it serves. The light fire, here $f_2$, pulls the total below $n$ such weights. The "
            "floors fall just fast enough to pay for any heavier fires lost before it.",
            r"\text{ratio} \ge \frac{\omega_{i-1}}{(n-i+1)\,\omega_{i-1} + \omega_i + (i-2)\,\kappa} = "
            r"\frac{1}{n - n^2 e}",
            [
                self._enough(run),
                check("The worst such day is enough", least, ">=", 1 / self.N + self._margin),
            ],
            parts.beside_hindsight(run, "Al3"),
            [parts.weight_bars(run, levels=[ReferenceLine(floor, "$ω_2$")])],
            argument="light",
        )

    def _otherwise(self) -> Step:
        run = self._turning("al3", [ONE, Fraction(self._kappa.value) * Fraction(11, 10), ONE])
        least = self._kappa / (1 + (self.N - 1) * self._kappa)
        return Step(
            "Case 3: a fire is too heavy, or two pair up",
            "These go as in Theorem 5. A fire over κ makes the heaviest more than $1/n$ of the total. A pair "
            "counts as one fire, which leaves $n - 1$, and Case 1's bound applies.",
            r"\text{ratio} > \frac{\kappa}{1 + (n-1)\,\kappa} = \frac{1}{n} + e",
            [
                self._enough(run),
                check("The worst such day is enough", least, ">=", 1 / self.N + self._margin),
            ],
            parts.beside_hindsight(run, "Al3"),
            [parts.weight_bars(run, levels=[ReferenceLine(self._kappa.value, "κ")])],
            argument="otherwise",
        )

    def _ends_only(self) -> Step:
        anywhere = as_printed.al3_off_the_ends()
        at_ends = replace(
            anywhere, fires=[replace(fire, at=1 if fire.at > 0 else -1) for fire in anywhere.fires]
        )
        printed = run_policy(anywhere, "al3")
        run = run_policy(at_ends, "al3")
        title = "The promise is for fires at the ends"
        third = named(r"\frac{1}{3}", Fraction(1, 3))
        fault = Step(
            title,
            "The theorem speaks of any day, but Al2 and Al3 are only defined for fires at the two ends. "
            "Extended in the natural way, Al3 fails on these three fires, with $T$ = 1/2. It serves the "
            "lightest alone, where hindsight serves all three.",
            r"\text{ratio} > \frac{1}{n} \quad \text{for fires anywhere}",
            [check("The promise is broken", parts.ratio(printed), "<", third)],
            parts.beside_hindsight(printed, "Al3"),
            [parts.weight_bars(printed)],
            as_printed=True,
            values=f"n = {len(anywhere.fires)}, T = {format_value(anywhere.delay)}",
        )
        return Step(
            title,
            "Every step above measured distances to an end. So the promise holds for days whose fires lie "
            "at the ends, like this one of three fires with $T$ = 1/2. For fires in between it promises "
            "nothing, and “Theorem 6 off the ends” refutes the theorem there.",
            r"\text{ratio} \ge \frac{1}{n} + e \quad \text{for fires at } \pm 1",
            [check("The promise is kept", parts.ratio(run), ">", third)],
            parts.beside_hindsight(run, "Al3"),
            [parts.weight_bars(run)],
            erratum=Erratum("away from the ends Al3 can fall below 1/n, and the theorem is false.", fault),
            values=fault.values,
            argument="ends-only",
        )
