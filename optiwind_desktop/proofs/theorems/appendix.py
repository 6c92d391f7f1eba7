"""The appendix: alpha's weights, its closed form, and its limit."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import accumulate

from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.figures import (
    Bars,
    Curve,
    Dial,
    Plot,
    ReferenceLine,
    ValueBar,
    Weights,
)
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import ONE, ZERO
from optiwind_desktop.proofs.framework.proof import Delays, Proof
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import alpha, alpha_weights

QUARTER = Fraction(1, 4)


def shares(weights: Sequence[Number]) -> list[Number]:
    """What a crew gets by stopping at each fire: its weight, out of all so far and the next."""
    totals = list(accumulate(weights))
    return [weight / total for weight, total in zip(weights, [*totals[1:], totals[-1]], strict=True)]


def growth(trial: Number, count: int) -> list[Number]:
    """Each weight over the one before, if every share is to be `trial`."""
    factors: list[Number] = [1 / trial - 1]
    while len(factors) < count:
        factors.append((1 - 1 / factors[-1]) / trial)
    return factors


class AppendixProof(Proof):
    """The derivation of alpha, with weights that the reader drags."""

    name = "alpha"
    title = "The sequence α"
    source = "Appendix: Propositions 7 to 9, Lemmas 4 and 5"
    statement = "α(n) is reached where all the shares are equal, and it falls towards 1/4."
    fires = range(3, 9)
    usual_n = 5
    uses_delay = False

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(ZERO, ZERO)

    @property
    def challenge(self) -> None:
        return None

    def steps(self, moves: str | None = None, weights: Sequence[Number] = ()) -> list[Step]:
        return [self._drag(weights if len(weights) == self.n else [ONE] * self.n), *self._argument]

    def argue(self) -> Iterator[Step]:
        yield from (
            self._trade(),
            self._recurrence(),
            self._real_roots(),
            self._turning_roots(),
            self._limit(),
        )

    @cached_property
    def _alpha(self) -> Term:
        return named(r"\alpha_n", alpha(self.n))

    def _share_bars(self, weights: Sequence[Number]) -> Bars:
        values = shares(weights)
        top = max(values) - 1e-9
        bars = [
            ValueBar(f"stop at $f_{i + 1}$" if self.n < 7 else f"$f_{i + 1}$", value, i, value >= top)
            for i, value in enumerate(values)
        ]
        return Bars(
            "The crew's share; it picks the largest (solid)", bars, [ReferenceLine(self._alpha.value, "α")]
        )

    def _weight_bars(self) -> Bars:
        weights = enumerate(alpha_weights(self.n))
        return Bars("The best weights", [ValueBar(f"$w_{i + 1}$", weight, i) for i, weight in weights])

    def _drag(self, weights: Sequence[Number]) -> Step:
        largest = worded("largest share", max(shares(weights)))
        return Step(
            "Be the adversary",
            "In a contest of $n$ fires, a crew that stops turning at fire $i$ has that fire's share of all "
            "so far and the next. It will pick the largest share. Drag the weights to push the largest "
            "down. You will find that you cannot get under α, and that you reach it only when all the "
            "shares are level.",
            r"\alpha_n = \min_{w}\ \max\left\{ \frac{w_1}{S_2},\ \frac{w_2}{S_3},\ \dots,\ "
            r"\frac{w_{n-1}}{S_n},\ \frac{w_n}{S_n} \right\}, \quad S_i = w_1 + \dots + w_i",
            [check("Your weights do not beat α", largest, ">=", self._alpha)],
            panels=[Weights("The weights", weights, alpha_weights(self.n)), self._share_bars(weights)],
            argument="drag",
        )

    def _trade(self) -> Step:
        best = alpha_weights(self.n)
        trials = [float(best[1]) * (0.4 + step / 20) for step in range(25)]
        curves = [
            Curve(
                f"stop at $f_{i + 1}$",
                [(w, float(shares([1.0, w, *best[2:]])[i])) for w in trials],
                "dashed" if i else "line",
                i,
            )
            for i in range(2)
        ]
        second = named("w_2", best[1])
        third = named("w_3", best[2])
        return Step(
            "At the best weights, all shares are equal",
            "Suppose that one share is under the largest, and raise its weight a little. That share rises, "
            "but the one before it and all later ones fall. Now the one before has room: do the same there, "
            "and so on back to the first. The largest share has fallen, so those weights were not the best.",
            r"\frac{w_1}{S_2} = \frac{w_2}{S_3} = \dots = \frac{w_n}{S_n} = \alpha_n",
            [
                check("Stopping at $f_1$", 1 / (1 + second), "=", self._alpha),
                check("Stopping at $f_2$", second / (1 + second + third), "=", self._alpha),
            ],
            panels=[
                Plot(
                    "Two shares, as one weight moves",
                    "weight $w_2$",
                    curves,
                    [((float(best[1]), float(self._alpha.value)), "α")],
                )
            ],
            argument="trade",
        )

    def _recurrence(self) -> Step:
        best = alpha_weights(self.n)
        w = [named(f"w_{i}", weight) for i, weight in enumerate(best, start=1)]
        return Step(
            "Equal shares give a recurrence (Proposition 7)",
            "Each weight is α times the next total. Subtract two such equations, and every weight follows "
            "from the two before it. The last two shares have the same total under them, so the last two "
            "weights must be equal. That one condition picks out α.",
            r"w_2 = \frac{1}{\alpha} - 1, \qquad w_{i+1} = \frac{w_i - w_{i-1}}{\alpha}, \qquad w_n = "
            r"w_{n-1}",
            [
                check("The third weight", w[2], "=", (w[1] - w[0]) / self._alpha),
                check("The last two are equal", w[-1], "=", w[-2]),
            ],
            panels=[
                self._weight_bars(),
                self._share_bars(best),
            ],
            argument="recurrence",
        )

    def _real_roots(self) -> Step:
        count = self.n - 1
        low = growth(QUARTER, count)
        true = growth(self._alpha.value, count)
        curves = [
            Curve(label, [(i, float(factor)) for i, factor in enumerate(factors, start=2)], "dots")
            for label, factors in (
                ("trying 1/4", low),
                (f"trying α = {format_value(self._alpha.value, 4)}", true),
            )
        ]
        return Step(
            "A quarter is too low (Lemma 4)",
            "Try a value of 1/4 or less. The recurrence's roots are then real, and each weight is always "
            "more than twice the one before, so the last two can never be equal. Hence α is over 1/4, and "
            "the roots are complex.",
            r"\alpha\,r^2 - r + 1 = 0, \qquad r = \frac{1 \pm \sqrt{1 - 4\alpha}}{2\alpha}",
            [
                check("With 1/4 the weights still double", worded("last growth", low[-1]), ">", 2),
                check("So the roots are complex", 1 - 4 * self._alpha, "<", 0),
            ],
            panels=[
                Plot(
                    "Each weight over the one before",
                    "fire number $i$",
                    curves,
                    levels=[ReferenceLine(ONE, "must end at 1"), ReferenceLine(2 * ONE, "2")],
                )
            ],
            argument="real-roots",
        )

    def _turning_roots(self) -> Step:
        value = float(self._alpha.value)
        angle = named(r"\theta", math.atan(math.sqrt(4 * value - 1)))
        arrows = [ValueBar(f"$w_{i}$", (i + 1) * angle.value, i - 1) for i in range(1, self.n + 1)]
        arrows = [
            ValueBar("θ", angle.value, solid=False),
            *arrows,
            ValueBar("0", (self.n + 2) * angle.value, solid=False),
        ]
        last = (
            (2 * math.cos(angle.value)) ** (self.n - 2)
            * math.sin((self.n + 1) * angle.value)
            / math.sin(angle.value)
        )
        return Step(
            "The complex roots turn",
            "A complex root turns by an angle θ at each fire, and each weight is its arrow's height, "
            "stretched. The weights must stay positive, and equal last weights mean that the next would be "
            "0. So the arrow must come down to the axis after exactly half a turn. More fires mean a "
            "smaller θ.",
            r"w_i = (2\cos\theta)^{i-2}\, \frac{\sin (i+1)\theta}{\sin\theta}, \qquad \alpha = "
            r"\frac{1}{4\cos^2\theta}",
            [
                check("Exactly half a turn", (self.N + 2) * angle, "=", named(r"\pi", math.pi)),
                check(
                    "The last weight, by arrow and by recurrence",
                    worded("arrow", last),
                    "=",
                    named(f"w_{self.n}", alpha_weights(self.n)[-1]),
                ),
            ],
            panels=[Dial("The root's direction, turned once a fire", arrows), self._weight_bars()],
            argument="turning-roots",
        )

    def _limit(self) -> Step:
        curve = Curve("", [(n, float(alpha(n))) for n in range(1, 21)], "dots")
        names = {
            1: "1",
            2: "1/2",
            3: "1/φ²",
            4: "1/3",
            self.n: f"$n$ = {self.n}: {format_value(self._alpha.value, 4)}",
        }
        return Step(
            "α falls to a quarter (Propositions 8 and 9)",
            "As $n$ grows, θ shrinks to 0 and its cosine rises to 1. So α falls at every step (Lemma 5), "
            "and tends to 1/4. Under a long delay a crew can be sure of a quarter, however many fires "
            "come. The closed form is this project's; the paper bounds θ instead.",
            r"\alpha_n = \frac{1}{4\cos^2 \frac{\pi}{n+2}}\ \longrightarrow\ \frac{1}{4}",
            [
                check("One more fire lowers it", named(r"\alpha_{n+1}", alpha(self.n + 1)), "<", self._alpha),
                check("It stays over a quarter", self._alpha, ">", named(r"\frac{1}{4}", QUARTER)),
            ],
            panels=[
                Plot(
                    "α against the number of fires",
                    "number of fires $n$",
                    [curve],
                    [((n, float(alpha(n))), name) for n, name in names.items()],
                    [ReferenceLine(QUARTER, "1/4")],
                )
            ],
            argument="limit",
        )
