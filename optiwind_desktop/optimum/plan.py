"""One crew's best continuation from any state of play."""

from collections.abc import Iterable
from dataclasses import dataclass

from optiwind_desktop.game import ReleasedFire, Rules
from optiwind_desktop.game.cover import CrewStart
from optiwind_desktop.optimum.budget import EFFORT
from optiwind_desktop.optimum.team.plan import plan_for_views
from optiwind_desktop.territory import Number, Place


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

    `rules` are that crew's view of them. For several crews, see `team.best_team_plan`.

    `effort` is a count of work, so the same question always gets the same answer. The plan is never lighter
    than what can still be served of `start_from` (fires or ids, in order), nor than the heaviest fire within
    reach. With `first`, the crew heads straight for that fire, serving only what it passes over on the way;
    if it would come too late, the plan is empty.
    """
    nothing = rules.territory.number(0)
    if first is not None and not rules.can_serve(
        max(time + rules.travel(place, first.at), first.release), first
    ):
        return Plan((), nothing, nothing, proven=True)
    crew_id = rules.crew.id
    start = CrewStart(crew_id, place, time)
    firsts = {} if first is None else {crew_id: first}
    plan = plan_for_views([rules], [start], fires, effort, {crew_id: start_from}, firsts)
    return Plan(plan.routes[crew_id], plan.weight, plan.bound, plan.proven)
