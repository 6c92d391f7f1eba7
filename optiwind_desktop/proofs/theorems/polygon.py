"""Proposition 5 and Theorem 8: what holds on the segment for short delays holds on any territory."""

import random
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cache

from optiwind_desktop.adversaries import Match, Scripted, create
from optiwind_desktop.game import Driver, Fire, Scenario, Track, Waypoint, play
from optiwind_desktop.policies import run_policy
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.contest import ContestProof
from optiwind_desktop.proofs.framework.figures import DrawnGap, Moment, Pin
from optiwind_desktop.proofs.framework.parts import called
from optiwind_desktop.proofs.framework.proof import Delays
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.proofs.theorems.no_delay import WEIGHTS, heaviest_first
from optiwind_desktop.proofs.theorems.small_delay import SmallDelayProof, halved
from optiwind_desktop.territory import Place

OUTLINE = (
    (0, 0),
    (4, -0.6),
    (6.6, 1.2),
    (7, 3),
    (5.8, 5),
    (9.4, 7.4),
    (5, 7.4),
    (2.4, 5.6),
    (2.2, 3.8),
    (3.8, 1.8),
)
BAY = (2.8, 4.6)


@cache
def valley() -> Scenario:
    """An invented, centred polygon, with a speed at which a crossing takes the paper's 2."""
    from optiwind_desktop.territory.polygon import Polygon  # shapely is slow to import

    territory = Polygon(OUTLINE)
    return Scenario(territory, speed=territory.diameter / 2, title="An invented valley")


def diameter_route(scenario: Scenario) -> list[Place]:
    """A shortest route between two places that are as far apart as any."""
    return scenario.territory.route(*scenario.territory.ends)


class PolygonProof(ContestProof):
    """The proof that the segment's adversaries play on any territory."""

    name = "polygon"
    title = "Any territory"
    source = "Proposition 5, Theorem 8"
    statement = (
        "No territory is kinder than the segment, and for short delays the value is 1/n on all of them."
    )
    fires = range(3, 7)
    usual_n = 4
    usual_moves = "kt"
    adversary = "small-delay"

    @classmethod
    def delays(cls, n: int) -> Delays:
        whole = SmallDelayProof.delays(n)
        # Nearer T0 than this, the gaps are finer than a polygon is measured.
        return Delays(whole.low, whole.at(Fraction(99, 100)), with_high=True)

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return SmallDelayProof.usual_delay(n)

    @property
    def bound(self) -> Term:
        return 1 / self.N

    @property
    def ground(self) -> Scenario:
        return valley()

    def match(self) -> Match:
        return create(self.adversary, self.n, self.delay, on=valley())

    def short(self, moves: str) -> str:
        return halved(self.n, moves)

    def argue(self) -> Iterator[Step]:
        yield from (self._copy(), self._shadow(), self._floor())

    def conclude(self) -> Iterator[Step]:
        run = self.contest.run("")
        margin = self.contest.match.adversary.margin
        rules = run.rules
        (a, b) = run.scenario.territory.ends
        inset = {
            end: Track.towards(rules, Waypoint(0, end), other, 0).place_at(float(margin) / 8)
            for end, other in ((a, b), (b, a))
        }
        crew = Scripted()
        moved = play(
            replace(run.scenario, fires=[replace(fire, at=inset[fire.at]) for fire in run.scenario.fires]),
            crew,
            crew.driver,
        )
        arrival = moved.services[0].time
        miss = parts.trip(moved, arrival, moved.fires[-1])
        close_up = parts.approach_lens("The fire is just short of A", arrival, a, margin / 8, Fraction(2))
        gap = DrawnGap(arrival, inset[a], a, "$e$/8", 0)
        yield Step(
            "The ends need not be reached (Theorem 8)",
            "A territory without its border may have no two places exactly 2 apart. But every inequality "
            "in the trap is strict, so it survives ends that are a little closer. Here they are moved in "
            "by $e/8$ each, and the crew still serves one. So Theorems 1, 3 and 4 hold on every territory.",
            r"\text{dist}(A', B') = 2 - \frac{e}{4}",
            [
                check("The ends are closer", worded("distance", rules.travel(*inset.values())), "<", 2),
                parts.arrives("The last fire is still lost", miss),
                check("The bound still holds", parts.share(moved), "<=", self.bound),
            ],
            Moment(moved, arrival, trips=[miss], gaps=[gap], route=diameter_route(valley())),
            [close_up, parts.deadline_lens(miss)],
            argument="conclusion",
        )

    def _copy(self) -> Step:
        ground = valley()
        a, b = ground.territory.ends
        run = run_policy(replace(ground, base=b, fires=[Fire(a, 1)]), "gr0")
        return Step(
            "Every territory holds a segment",
            "Take two places A and B as far apart as any, and call their distance 2. The shortest route "
            "between them, highlighted in this invented valley, bends on the map. But distances along it "
            "are those of a segment, so the adversary can release all its fires at A and B.",
            r"\text{dist}(A, B) = 2",
            [check("The crossing takes one window", worded("crossing", run.services[0].time - 1), "=", 2)],
            Moment(run, 2.5, route=diameter_route(ground)),
            argument="copy",
        )

    def _shadow(self) -> Step:
        ground = valley()
        a, b = ground.territory.ends
        day = replace(ground, base=b, fires=[Fire(a, 0)])
        wanderer = play(day, parts.Tour([BAY, a]), Driver("wanderer"))
        straight = run_policy(day, "gr0")
        from_a, from_b = (
            named(rf"\text{{dist}}(p, {name})", ground.rules.travel(BAY, end))
            for name, end in (("A", a), ("B", b))
        )
        arrival = next(time for time, place in wanderer.path.waypoints if place == a)
        return Step(
            "Leaving the route never helps (Proposition 5)",
            "Give each place $p$ a shadow on the segment: the height in the diagram. The shadow moves no "
            "faster than the crew, and is never further from an end than the crew is. So whatever a "
            "wandering crew serves, its shadow serves on the segment. Every ceiling for the segment holds "
            "here too.",
            r"\text{shadow}(p) = \frac{\text{dist}(p, A) - \text{dist}(p, B)}{2}",
            [
                check(
                    "The bay's shadow is nearer to A than the bay", 1 + (from_a - from_b) / 2, "<=", from_a
                ),
                check("The detour loses time", worded("arrival", arrival), ">", 2),
            ],
            Moment(
                wanderer,
                arrival,
                pins=[Pin(ground.rules.travel(b, BAY), BAY, "the bay")],
                other=straight,
                titles=("by way of the bay", "on the route"),
                route=diameter_route(ground),
            ),
            argument="shadow",
        )

    def _floor(self) -> Step:
        ground = valley()
        rng = random.Random(8)
        fires = [Fire(ground.territory.random_place(rng), 1 + i / 2, WEIGHTS[i]) for i in range(self.n)]
        run = run_policy(replace(ground, fires=fires, delay=self.delay), "gr0")
        heaviest = max(run.fires, key=lambda fire: fire.weight)
        return Step(
            "The floor holds anywhere",
            "Lemma 1 used just one fact: a new fire is always within reach. That is true on any territory "
            f"whose window lasts a crossing. So GR0 serves the heaviest fire, here {called(heaviest)}, and "
            "is sure of $1/n$. Now play the adversary of Theorem 3 along the route.",
            r"\text{performance} \ge \frac{1}{n}",
            heaviest_first(run, self.N),
            Moment(run, parts.last_event(run), [heaviest.index], titles=("GR0", "")),
            argument="floor",
        )
