"""Theorem 7's recursion, its first values (Proposition 2), and Conjecture 1."""

from collections.abc import Iterator
from fractions import Fraction

from optiwind_desktop.adversaries import create
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.contest import ContestProof
from optiwind_desktop.proofs.framework.figures import Curve, Duration, Moment, Plot, ReferenceLine
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import HALF, ONE
from optiwind_desktop.proofs.framework.proof import Delays
from optiwind_desktop.proofs.framework.step import Erratum, Step
from optiwind_desktop.proofs.theorems.recursion import (
    TWO_MOVES,
    TWO_THIRDS,
    as_an_equality,
    crossing,
    two_moves,
)
from optiwind_desktop.theory import beta
from optiwind_desktop.theory.games import KEEP, TURN


class MediumDelayProof(ContestProof):
    """The proof that no crew beats beta under a medium delay."""

    name = "medium-delay"
    title = "Medium delay: the recursion"
    source = "Theorem 7, Proposition 2, Conjecture 1"
    statement = "For 1/2 ≤ T < 1, no policy's performance beats β(n), which a recursion gives."
    fires = range(3, 8)
    usual_n = 4
    usual_moves = "tk"
    adversary = "medium-delay"

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(HALF, ONE)

    @property
    def bound(self) -> Term:
        return named(r"\beta_n", beta(self.n))

    def argue(self) -> Iterator[Step]:
        yield from (self._keeping(), self._twin(), self._balance())

    def conclude(self) -> Iterator[Step]:
        yield from (self._closed_forms(), self._conjecture(), self._crew())

    def _keeping(self) -> Step:
        run = self.contest.run(KEEP)
        first, second = run.fires
        wait = Duration(second.release, second.release + self.delay, HALF, "no release for $T$")
        return Step(
            "Keeping ends the game",
            "Write $V_n(m)$ for the share to which this adversary holds a crew that has missed weight $m$, "
            "with $n$ fires to come, the first of weight 1. The delay leaves room for just one rival "
            "before the crew arrives. If the crew keeps going, it serves $f_1$ and the adversary stops.",
            r"\text{keep} = \frac{1}{m + 1 + w_2}, \qquad V_1(m) = \frac{1}{m+1}, \quad V_2(m) = "
            r"\frac{1}{m+2}",
            [
                check("No time for a third fire", parts.short_of(run, second, first.at), "<=", self.T),
                check(
                    "The share for keeping, with $m$ = 0",
                    worded("performance", run.performance),
                    "=",
                    1 / (1 + parts.weight(second)),
                ),
            ],
            Moment(run, Fraction(2), gaps=[parts.gap_to(run, second, first.at)], lapses=[wait]),
            [parts.weight_bars(run)],
            argument="keeping",
        )

    def _twin(self) -> Step:
        run = self.contest.run(TURN)
        _, second, third = run.fires[:3]
        left, right = (parts.trip(run, third.release, fire) for fire in (second, third))
        title = "Turning starts a smaller game"
        turned = worded("turn", self.tree.branches[1].best)
        return Step(
            title,
            "A crew that turns passes the centre. There the adversary may release $f_3$, a twin of $f_2$ "
            "at the other end. Whichever twin the crew takes, it is back at the start: one target, more "
            "weight missed, two fires fewer. Or the adversary may keep that fire for later. It may have "
            "better moves still, so this only bounds the turn from above.",
            rf"\text{{turn}} \le {TWO_MOVES}",
            [
                check("Turning is worth at most that", turned, "<=", two_moves(self.n, float(second.weight))),
                parts.delay_kept([second, third], self.T),
            ],
            Moment(run, third.release, [1, 2], cone=True, trips=[left, right]),
            erratum=Erratum("this is an inequality, not an equality.", as_an_equality(title, self.delay)),
            argument="twin",
        )

    def _balance(self) -> Step:
        def turn(w: float) -> float:
            return float(two_moves(self.n, w).value)

        weight = parts.weight(self.contest.run(KEEP).fires[1])
        return Step(
            "The adversary balances the two",
            "A heavier $f_2$ makes keeping worse and turning better. The crew takes whichever is higher, "
            "so the adversary picks the weight at which the curves cross. With nothing yet missed, that "
            "value is $β_n$.",
            r"V_n(m) = \min_{w_2}\ \max\{\text{keep}, \text{turn}\}, \qquad \beta_n = V_n(0)",
            [
                check("Keeping is worth", 1 / (1 + weight), "=", self.bound),
                check(
                    "Turning is worth the same", worded("turn", turn(float(weight.value))), "=", self.bound
                ),
            ],
            panels=[crossing(lambda w: 1 / (1 + w), turn, weight.value, "w_2")],
            argument="balance",
        )

    def _closed_forms(self) -> Step:
        def three(m: Term, middle: int) -> Term:
            return 2 / (3 + m + (m**2 + middle * m + 5).root())

        def four(m: Term) -> Term:
            return 2 / (4 + m + (m**2 + 8).root())

        def plot(middle: int) -> list[Plot]:
            misses = [named("m", Fraction(step, 4)) for step in range(13)]
            curves = [
                Curve(
                    "three fires, formula", [(float(m.value), float(three(m, middle).value)) for m in misses]
                ),
                Curve(
                    "four fires, formula", [(float(m.value), float(four(m).value)) for m in misses], "dashed"
                ),
                *(
                    Curve(
                        f"{n} fires, recursion", [(float(m.value), beta(n, m.value)) for m in misses], "rings"
                    )
                    for n in (3, 4)
                ),
            ]
            return [Plot("$V$, by formula and by the recursion", "weight already missed $m$", curves)]

        title = "Three and four fires (Proposition 2)"
        one = named("m", 1)
        fault = Step(
            title,
            "The statement is right, but its proof has $4m$ under the root where $2m$ belongs, and that "
            "curve leaves the recursion. The sign that compares the two branches should be >, and the line "
            "after it concerns four fires, not three.",
            r"V_3(m) = \frac{2}{3 + m + \sqrt{m^2 + 4m + 5}}",
            [check("With $m$ = 1 it falls short", three(one, 4), "<", named("V_3(1)", beta(3, 1)))],
            panels=plot(4),
            as_printed=True,
        )
        return Step(
            title,
            "For three or four fires, setting keep equal to turn gives a quadratic in $w_2$. With nothing "
            "missed, its root gives $β_3 = 1/φ^2$, where φ is the golden ratio, and $β_4 = 1 - √2/2$.",
            r"V_3(m) = \frac{2}{3 + m + \sqrt{m^2 + 2m + 5}}, \quad V_4(m) = "
            r"\frac{2}{4 + m + \sqrt{m^2 + 8}}",
            [
                check("Three fires, with $m$ = 1", three(one, 2), "=", named("V_3(1)", beta(3, 1))),
                check("Four fires, with $m$ = 1", four(one), "=", named("V_4(1)", beta(4, 1))),
            ],
            panels=plot(2),
            erratum=Erratum("the proof's radicand is m² + 2m + 5.", fault),
            argument="closed-forms",
        )

    def _conjecture(self) -> Step:
        counts = range(1, 21)
        curves = [
            Curve("may let the chance pass", [(n, beta(n)) for n in counts], "dots"),
            Curve("always releases the twin", [(n, beta(n, 0, True)) for n in counts], "rings"),
        ]
        pin = ((float(self.n), beta(self.n)), f"$n$ = {self.n}")
        return Step(
            "Always release the twin? (Conjecture 1)",
            "The paper conjectures that the adversary never gains by letting the chance at the centre pass. "
            "Computed both ways, the values agree for every $n$ shown: each dot sits in its ring. That is "
            "evidence, and no proof.",
            r"\text{turn} \ \overset{?}{=}\  V_{n-2}\left(\frac{m + 1 + w_2}{w_2}\right)",
            [check("Both ways, at this $n$", worded("with twins", beta(self.n, 0, True)), "=", self.bound)],
            panels=[Plot("β, computed both ways", "number of fires $n$", curves, [pin])],
            argument="conjecture",
        )

    def _crew(self) -> Step:
        run = self.contest.match.play("threshold")
        delay = self.delay if self.delay < TWO_THIRDS else HALF
        beaten = create("five-fires", 5, delay).play("threshold")
        title = "Can a crew be sure of β?"
        fault = Step(
            title,
            "The paper says that a crew can be sure of $β_n$ all through 1/2 ≤ $T$ < 1. But with five "
            f"fires and $T$ = {format_value(delay)}, another adversary "
            f"holds every crew below it, the paper's own "
            "included. The proof “Five fires” shows how.",
            r"\lambda(n, T) = \beta_n \quad \text{for } \frac{1}{2} \le T < 1",
            [check("The crew gets less", parts.share(beaten), "<", named(r"\beta_5", beta(5)))],
            Moment(beaten, parts.last_event(beaten), titles=("threshold crew", "")),
            [parts.weight_bars(beaten, levels=[ReferenceLine(beta(5) * beaten.total_weight, "β of all")])],
            as_printed=True,
            values=f"n = 5, T = {format_value(delay)}",
        )
        return Step(
            title,
            "This crew keeps a near target that is at least $β_n$ of the weight, and otherwise takes the "
            "heaviest. Against this adversary it gets exactly $β_n$. That is the value for $n ≤ 4$. For "
            "more fires it is a ceiling, which our crew, minimax, meets from $T$ = 2/3 on, for $n ≤ 100$.",
            r"\lambda(n, T) \le \beta_n, \quad \text{with equality for } n \le 4",
            [check("The threshold crew against this adversary", parts.share(run), "=", self.bound)],
            Moment(run, parts.last_event(run), titles=("threshold crew", "")),
            [parts.weight_bars(run, levels=[ReferenceLine(self.bound.value * run.total_weight, "β of all")])],
            erratum=Erratum("for five fires and T under 2/3, no crew is sure of β.", fault),
            argument="crew",
            policy="threshold" if self.n <= 4 else "minimax",
        )
