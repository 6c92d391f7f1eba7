"""What the map of a decision shows. For a habit, that is the moment at which it is plainest."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import NamedTuple

from optiwind_desktop.game import Crew, ReleasedFire, Run
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.training.debrief.debriefing import Review
from optiwind_desktop.training.debrief.phrases import at
from optiwind_desktop.training.grading.habits.episodes import Episode
from optiwind_desktop.training.grading.judgement import CrewOrder, HabitKind, Route

MOST_STOPS = 6
"""In the plan of a lone crew. Those of several crews are half as long."""
MOST_RINGED = 4


class Way(NamedTuple):
    """A line through some places for one crew, and the fires among them."""

    crew: Crew
    stops: tuple[Place, ...]
    fires: Route = ()


class PlanKind(Enum):
    """Why a plan is drawn beside the orders."""

    BEST = auto()
    BETTER = auto()
    FORESEEN = auto()
    MOVE_UP = auto()


@dataclass(frozen=True)
class DecisionMoment:
    """An instant, and what is picked out on its map."""

    time: Number
    known: int
    crews: tuple[Crew, ...]
    orders: tuple[Way, ...] = ()
    targets: Route = ()
    plan: tuple[Way, ...] = ()
    plan_kind: PlanKind = PlanKind.BEST
    ringed: Route = ()
    ring_key: str = "given up"
    """What the legend says of the ringed fires."""
    time_key: str = ""
    """What it says of the instant, if that is not the decision's."""
    unknown: Route = ()
    """Fires that were still to be reported."""
    trail: tuple[Number, Number] | None = None
    """The stretch of time for which the first crew's way is drawn."""
    uncovered: tuple[Place, ...] = ()


def decision_moment(run: Run, review: Review) -> DecisionMoment:
    """What to draw for a decision."""
    judgement = review.judgement
    episode = review.episode
    if episode is not None and episode.gap is not None:
        return _poor_cover(run, episode)
    involved = [
        each
        for each in judgement.orders
        if each is judgement.main or each.strays or each.changed or (episode and each.crew in episode.crews)
    ]
    moment = DecisionMoment(
        time=judgement.time,
        known=judgement.known,
        crews=tuple(each.crew for each in involved),
        orders=tuple(filter(None, map(_order_way, involved))),
        targets=tuple(each.target for each in involved if each.target),
        plan=tuple(_way(run, each, each.best) for each in involved if each.best),
        plan_kind=PlanKind.BETTER if judgement.known_loss else PlanKind.BEST,
        ringed=tuple(judgement.dropped[:MOST_RINGED]),
    )
    if review.unlucky:
        return _foreseen(run, review, moment)
    if episode is not None and episode.decisions[0] == review.number:
        return _with_habit(run, episode, moment)
    return moment


def _order_way(order: CrewOrder) -> Way | None:
    goal = order.target.at if order.target else order.order.place
    if goal is None or goal == order.place:
        return None
    return Way(order.crew, (order.place, goal))


def _way(run: Run, order: CrewOrder, route: Route) -> Way:
    fires = route[: MOST_STOPS if len(run.paths) == 1 else MOST_STOPS // 2]
    return Way(order.crew, (order.place, *(fire.at for fire in fires)), fires)


def _foreseen(run: Run, review: Review, moment: DecisionMoment) -> DecisionMoment:
    """The route of someone who knew the future, only as far as the fire that made the difference."""
    surprise = review.surprise
    if review.hindsight is None or surprise is None:
        return moment
    plan = []
    for order in review.judgement.orders:
        route = review.hindsight.routes.get(order.crew.id, ())
        if surprise in route:
            plan.append(_way(run, order, route[: route.index(surprise) + 1]))
    fires: list[ReleasedFire] = [*(fire for way in plan for fire in way.fires), surprise]
    unknown = tuple(fire for fire in dict.fromkeys(fires) if fire.index >= moment.known)
    return replace(moment, plan=tuple(plan), plan_kind=PlanKind.FORESEEN, unknown=unknown)


def _with_habit(run: Run, episode: Episode, moment: DecisionMoment) -> DecisionMoment:
    if episode.kind is HabitKind.WAVERING and episode.end > episode.start:
        known = sum(fire.release <= episode.end for fire in run.fires)
        return DecisionMoment(
            time=episode.end,
            known=known,
            crews=episode.crews,
            targets=episode.targets,
            time_key=_shown_at(run, episode.end),
            trail=(episode.start, episode.end),
        )
    if moment.plan_kind is PlanKind.BETTER:
        return moment
    waiting = tuple(fire for fire in episode.waiting if fire.index < moment.known)
    return replace(moment, plan=(), ringed=waiting[:MOST_RINGED], ring_key="left waiting")


def _shown_at(run: Run, time: Number) -> str:
    return f"Shown {at(run.rules.units, time)}:"


def _poor_cover(run: Run, episode: Episode) -> DecisionMoment:
    """Cover is shown as the next fire found it."""
    assert episode.gap is not None
    moves = zip(episode.crews, episode.gap.posts, strict=True)
    return DecisionMoment(
        time=episode.end,
        known=sum(fire.release <= episode.end for fire in run.fires),
        crews=episode.crews,
        plan=tuple(Way(crew, (run.path_of(crew).place_at(episode.end), post)) for crew, post in moves),
        plan_kind=PlanKind.MOVE_UP,
        ringed=episode.cost.fires,
        ring_key="missed",
        time_key=_shown_at(run, episode.end),
        uncovered=episode.gap.uncovered,
    )
