"""The best continuation from any state of play."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from optiwind_desktop.game import ReleasedFire, Rules
from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.one_crew.search import Search
from optiwind_desktop.optimum.problem import Problem
from optiwind_desktop.territory import Number, Place

EFFORT = 100_000
"""The usual cap on work: some hundredths of a second, and enough to prove a plan over a dozen open fires."""


@dataclass(frozen=True)
class Plan:
    """One crew's route: it can serve `order`, which weighs `weight`. No plan weighs more than `bound`."""

    order: tuple[ReleasedFire, ...]
    weight: Number
    bound: Number
    proven: bool


def best_plan(
    rules: Rules,
    place: Place,
    time: Number,
    fires: Iterable[ReleasedFire],
    effort: int = EFFORT,
    start_from: Iterable[ReleasedFire | str] = (),
    first: ReleasedFire | None = None,
) -> Plan:
    """The heaviest route through `fires`, released or still to come, for a crew free at `place` at `time`.

    `effort` is a count of work, so the same question always gets the same answer. The plan is never lighter
    than what can still be served of `start_from` (fires or ids, in order), nor than the heaviest fire within
    reach. With `first`, the crew heads straight for that fire, serving only what it passes over on the way;
    if it would come too late, the plan is empty.
    """
    fires = list(fires)
    opening: list[ReleasedFire] = []
    if first is not None:
        arrival = time + rules.travel(place, first.at)
        if not rules.in_time(arrival, first):
            nothing = rules.territory.number(0)
            return Plan((), nothing, nothing, proven=True)
        opening = [*_on_the_way(rules, place, time, first, fires), first]
        place = first.at
        time = max(arrival, first.release) + first.on_scene
        taken = {fire.id for fire in opening}
        fires = [fire for fire in fires if fire.id not in taken]
    problem = Problem(rules, place, time, fires)
    search = Search(problem)
    search.offer(problem.numbered(start_from))
    search.fill(Budget())
    search.improve(Budget(effort))
    order = (*opening, *(problem.fires[fire] for fire in search.route))
    weight = sum((fire.weight for fire in order), rules.territory.number(0))
    return Plan(order, weight, weight + problem.weight(search.bound - search.scaled_weight), search.proven)


def _on_the_way(
    rules: Rules, place: Place, time: Number, goal: ReleasedFire, fires: Sequence[ReleasedFire]
) -> list[ReleasedFire]:
    """The fires that need no time on scene and are open as the crew passes over them, in that order."""
    territory = rules.territory
    waiting = {fire.id: fire for fire in fires if not fire.on_scene and fire.id != goal.id}
    route = territory.route(place, goal.at)
    passed: list[tuple[Number, ReleasedFire]] = []
    for a, b in zip(route, route[1:] or route, strict=False):
        for fire in list(waiting.values()):
            gone = territory.passes(a, b, fire.at)
            when = None if gone is None else time + gone / rules.speed
            if when is not None and fire.release <= when and rules.in_time(when, fire):
                passed.append((when, waiting.pop(fire.id)))
        time += territory.leg_length(a, b) / rules.speed
    return [fire for _, fire in sorted(passed, key=lambda entry: entry[0])]
