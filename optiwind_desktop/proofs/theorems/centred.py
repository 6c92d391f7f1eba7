"""Theorem 9: the results for medium and long delays hold on centred territories."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from optiwind_desktop.adversaries import Match, create, set_up_match
from optiwind_desktop.adversaries.large_delay import LargeDelay
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.policies import run_policy
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.contest import ContestProof
from optiwind_desktop.proofs.framework.figures import Bars, Moment, ReferenceLine, ValueBar
from optiwind_desktop.proofs.framework.parts import HALF, ONE, ZERO, called
from optiwind_desktop.proofs.framework.proof import Delays
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.proofs.theorems.large_delay import LIGHT
from optiwind_desktop.proofs.theorems.polygon import OUTLINE, diameter_route, valley
from optiwind_desktop.theory import alpha, beta, i0

CORNERS = (OUTLINE[0], OUTLINE[2], OUTLINE[5], OUTLINE[7])


class CentredProof(ContestProof):
    """The proof that Theorems 2 and 7 carry over to centred territories."""

    name = "centred"
    title = "Centred territories"
    source = "Theorem 9"
    statement = "Theorem 2, and Theorem 7's ceiling, hold on any territory that lies within 1 of its base."
    fires = range(3, 7)
    usual_n = 4
    usual_moves = "t"

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(HALF, 2 - Fraction(1, n - 1))

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return Fraction(5, 4)

    @property
    def challenge(self) -> str:
        return "large-delay" if self.delay >= 1 else "medium-delay"

    @property
    def bound(self) -> Term:
        lights = self.contest.match.adversary.prelude
        return self._value + named(r"\ell", sum(lights, ZERO)) if lights else self._value

    @property
    def _value(self) -> Term:
        if self.delay < 1:
            return named(r"\beta_n", beta(self.n))
        return named(r"\alpha_{n-i_0}", alpha(self.n - i0(self.n, self.delay)))

    @property
    def ground(self) -> Scenario:
        return valley()

    def match(self) -> Match:
        if self.delay < 1:
            return create(self.challenge, self.n, self.delay, on=valley())
        return set_up_match(LargeDelay(self.n, self.delay, LIGHT), on=valley())

    def argue(self) -> Iterator[Step]:
        yield from (self._definition(), self._crew())

    def _definition(self) -> Step:
        ground = valley()
        run = run_policy(replace(ground, fires=[Fire(corner, 1) for corner in CORNERS]), "gr0")
        trips = [parts.trip(run, 1.0, fire) for fire in run.fires]
        bars = [ValueBar(called(trip.fire), trip.track.end.time - 1, trip.fire.index) for trip in trips]
        farthest = ground.territory.farthest(ground.rules.base) / ground.speed
        return Step(
            "Centred: everything is within 1 of the base",
            "On the segment, a crew at the base is at most 1 from any fire. A territory where that is "
            "still true is called centred. This valley is: here are the routes to four of its corners. "
            "Most real territories are not.",
            r"\text{dist}(\text{base}, p) \le 1 \quad \text{for every place } p",
            [check("The farthest place of all", worded("distance", farthest), "<=", 1)],
            Moment(run, 1.0, trips=trips),
            [Bars("Distance from the base", bars, [ReferenceLine(ONE, "1")])],
            argument="definition",
        )

    def _crew(self) -> Step:
        long = self.delay >= 1
        run = self.contest.match.play("gr1" if long else "threshold")
        claim = (
            "GR1's proof used the segment for one thing: the lag starts at 1, and grows by at most $2 - T$ "
            "a fire. Both still hold here, so $i_0$ is the same and GR1 is sure of the same α."
            if long
            else "Theorem 7 used the segment for one thing: the crew starts, and passes again, more than "
            "$T$ from both fires. That still holds here. Our correction for five fires and more carries "
            "over too."
        )
        return Step(
            "The crew's side carries over",
            f"{claim} The adversary plays along the route from A to B. Cross $T$ = 1 to see the other "
            "theorem.",
            rf"\text{{performance}} \ge {self._value.symbols}"
            + ("" if long else r" \quad \text{for } n \le 4"),
            [check("The crew against the adversary, in the valley", parts.share(run), ">=", self._value)],
            Moment(
                run,
                parts.last_event(run),
                titles=("GR1" if long else "threshold crew", ""),
                route=diameter_route(valley()),
            ),
            [parts.weight_bars(run, levels=[ReferenceLine(self._value.value * run.total_weight, "promise")])],
            argument="crew",
        )
