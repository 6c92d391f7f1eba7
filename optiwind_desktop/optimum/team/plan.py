"""A team's best continuation from any state of play."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from optiwind_desktop.game import ReleasedFire, Rules, Service, Track
from optiwind_desktop.game.cover import CrewStart
from optiwind_desktop.game.passing import served_in_passing
from optiwind_desktop.game.track import Waypoint
from optiwind_desktop.optimum.budget import EFFORT, Budget
from optiwind_desktop.optimum.team.problem import TeamProblem
from optiwind_desktop.optimum.team.search import search_for
from optiwind_desktop.territory import Number


@dataclass(frozen=True)
class TeamPlan:
    """Routes by crew id, which the crews can serve and which weigh `weight`. None weigh more than `bound`."""

    routes: Mapping[str, tuple[ReleasedFire, ...]]
    weight: Number
    bound: Number
    proven: bool

    @property
    def fires(self) -> tuple[ReleasedFire, ...]:
        """Those of every route."""
        return tuple(fire for route in self.routes.values() for fire in route)


def best_team_plan(
    rules: Rules,
    starts: Sequence[CrewStart],
    fires: Iterable[ReleasedFire],
    effort: int = EFFORT,
    start_from: Mapping[str, Iterable[ReleasedFire | str]] | None = None,
    first: Mapping[str, ReleasedFire] | None = None,
) -> TeamPlan:
    """The heaviest routes through `fires`, released or still to come, for the crews of `starts`.

    `effort` is a count of work, so the same question always gets the same answer. The plan is never lighter
    than what can still be served of the routes `start_from` (fires or ids), nor than the heaviest fire within
    reach. A crew named in `first` heads straight for that fire, and serves only what it passes over on the
    way. If it comes too late, it has spent the trip; if another is there sooner, the trip until then.
    """
    starts = [CrewStart(*start) for start in starts]
    views = [rules.of(start.crew_id) for start in starts]
    return plan_for_views(views, starts, fires, effort, start_from or {}, first or {})


def plan_for_views(
    views: Sequence[Rules],
    starts: Sequence[CrewStart],
    fires: Iterable[ReleasedFire],
    effort: int,
    start_from: Mapping[str, Iterable[ReleasedFire | str]],
    first: Mapping[str, ReleasedFire],
) -> TeamPlan:
    """The plan that `best_team_plan` finds, given the rules as each crew sees them."""
    fires = list(fires)
    openings, starts = _first_trips(views, starts, fires, first)
    taken = {fire.id for opening in openings for fire in opening}
    problem = TeamProblem(views, starts, (fire for fire in fires if fire.id not in taken))
    search = search_for(problem)
    search.offer([problem.numbered(start_from.get(start.crew_id, ())) for start in starts])
    search.fill(Budget())
    search.improve(Budget(effort))
    routes = {
        start.crew_id: (*opening, *(problem.fires[fire] for fire in route))
        for start, opening, route in zip(starts, openings, search.routes, strict=True)
    }
    weight = sum((fire.weight for route in routes.values() for fire in route), problem.weight(0))
    return TeamPlan(
        routes, weight, weight + problem.weight(search.bound - search.scaled_weight), search.proven
    )


def _first_trips(
    views: Sequence[Rules],
    starts: Sequence[CrewStart],
    fires: Sequence[ReleasedFire],
    first: Mapping[str, ReleasedFire],
) -> tuple[list[list[ReleasedFire]], list[CrewStart]]:
    """What each crew serves by going to its first fire, and where and when that leaves it free."""
    # No crew sets out before its shift.
    starts = [
        start._replace(free_at=max(start.free_at, view.crew.start))
        for view, start in zip(views, starts, strict=True)
    ]
    afterwards = list(starts)
    goals = {crew: first[start.crew_id] for crew, start in enumerate(starts) if start.crew_id in first}
    chances: list[tuple[Service, int]] = []
    for crew, goal in goals.items():
        view = views[crew]
        crew_id, place, leave = starts[crew]
        others = (fire for fire in fires if fire.id != goal.id)
        chances += [(service, crew) for service in served_in_passing(view, place, leave, goal.at, others)]
        arrival = max(leave + view.travel(place, goal.at), goal.release)
        if view.can_serve(arrival, goal):
            chances.append((Service(goal, arrival), crew))
            arrival += goal.on_scene
        afterwards[crew] = CrewStart(crew_id, goal.at, arrival)

    openings: list[list[ReleasedFire]] = [[] for _ in starts]
    served: set[str] = set()
    recalled: set[int] = set()
    for (fire, time), crew in sorted(chances, key=lambda chance: (chance[0].time, chance[1])):
        if fire.id in served or crew in recalled:
            continue
        served.add(fire.id)
        openings[crew].append(fire)
        for other, goal in goals.items():
            if other != crew and goal.id == fire.id:
                recalled.add(other)
                crew_id, place, leave = starts[other]
                course = Track.towards(views[other], Waypoint(leave, place), goal.at, leave)
                free_at = max(time, leave)
                afterwards[other] = CrewStart(crew_id, course.place_at(free_at), free_at)
    return openings, afterwards
