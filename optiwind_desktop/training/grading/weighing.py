"""What the orders of a turn gave up: the best plan before them, less the best plan that they left open."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from optiwind_desktop.game import ReleasedFire, Track
from optiwind_desktop.game.no_return import point_of_no_return
from optiwind_desktop.game.order_text import describe_order
from optiwind_desktop.optimum import EFFORT
from optiwind_desktop.optimum.team import CrewStart, TeamPlan, best_team_plan
from optiwind_desktop.territory import Number
from optiwind_desktop.training.grading.judgement import CrewOrder, Judgement, LostFire, Route
from optiwind_desktop.training.grading.trips import Trip
from optiwind_desktop.training.grading.turns import Move, Turn, shortfall, weight_of

PROVABLE = 18
"""With more fires than this in reach a proof is unlikely, so each search gets a third of the effort."""
SECOND_LOOK = 3
"""Before an order is blamed, the search for a way to make it work gets this many times the usual effort."""

Routes = Mapping[str, Sequence[ReleasedFire | str]]


class Weighed(NamedTuple):
    """A turn's figures, not yet graded. `certain` says that no plan can make up for its orders."""

    judgement: Judgement
    certain: bool


def weigh(turn: Turn, before: Sequence[Trip], after: Sequence[Trip], last_plan: Routes) -> Weighed:
    """Compare the best plans from two sets of trips: those judged already, and those ordered now."""
    crowded = len(turn.reachable) > PROVABLE
    effort = EFFORT // 3 if crowded else EFFORT
    queued = {move.before.crew.id: move.order.then for move in turn.moves if move.order.then}
    kept = _best_plan(turn, after, effort, {**last_plan, **queued})
    best = kept
    moved = any(old[1:] != new[1:] for old, new in zip(before, after, strict=True))
    saves_all = sum(map(len, kept.routes.values())) >= len(turn.reachable)
    if moved and not saves_all:
        best = _best_plan(turn, before, effort, kept.routes)
        if shortfall(best.weight, kept.weight) and not kept.proven:
            again = _best_plan(turn, after, SECOND_LOOK * effort, best.routes)
            kept = max(kept, again, key=lambda plan: plan.weight)
    loss = shortfall(best.weight, kept.weight)
    proven = best.proven and kept.proven
    if not loss:
        best = kept
    orders = tuple(
        _crew_order(move, best, kept, free=bool(loss) and old[1:] != new[1:])
        for move, old, new in zip(turn.moves, before, after, strict=True)
    )
    dropped = _dropped(orders)
    main = max(orders, key=lambda each: _share_of_blame(each, dropped, turn))
    judgement = Judgement(
        time=turn.before.time,
        prompt=turn.before.prompt,
        asked=turn.before.rules.crew,
        known=len(turn.before.released),
        choices=len(turn.reachable),
        orders=orders,
        main=main,
        ends=turn.after.time,
        until=after[orders.index(main)].free_at,
        known_loss=loss,
        proven=proven,
        lost=_lost_fires(turn, after, dropped),
    )
    return Weighed(judgement, certain=bool(loss and shortfall(best.weight, kept.bound)))


def _best_plan(turn: Turn, trips: Sequence[Trip], effort: int, start_from: Routes) -> TeamPlan:
    """The best plan that begins with these trips. Its routes include what the trips serve."""
    left = {fire.id: fire for fire in turn.reachable}
    starts = []
    openings: dict[str, Route] = {}
    for move, trip in zip(turn.moves, trips, strict=True):
        crew = move.before.crew.id
        starts.append(CrewStart(crew, trip.place, trip.free_at))
        openings[crew] = tuple(left.pop(fire.id) for fire, _ in trip.services if fire.id in left)
    plan = best_team_plan(turn.before.rules.reference, starts, list(left.values()), effort, start_from)
    gained = sum(map(weight_of, openings.values()))
    routes = {crew: (*opening, *plan.routes.get(crew, ())) for crew, opening in openings.items()}
    return TeamPlan(routes, gained + plan.weight, gained + plan.bound, plan.proven)


def _crew_order(move: Move, best: TeamPlan, kept: TeamPlan, free: bool) -> CrewOrder:
    now = move.before
    route = best.routes[now.crew.id]
    first_step = route[0] if route else None
    return CrewOrder(
        crew=now.rules.crew,
        decision=move.index,
        place=now.place,
        order=move.order,
        text=describe_order(now, move.order),
        target=move.target,
        previous=now.target.fire if now.target else None,
        changed=move.changed,
        busy=move.busy,
        best=route,
        kept=kept.routes[now.crew.id],
        strays=free and first_step != move.target,
    )


def _dropped(orders: Sequence[CrewOrder]) -> list[ReleasedFire]:
    kept = {fire.id for each in orders for fire in each.kept}
    dropped = (fire for each in orders for fire in each.best if fire.id not in kept)
    return sorted(dropped, key=lambda fire: -fire.weight)


def _share_of_blame(each: CrewOrder, dropped: Sequence[ReleasedFire], turn: Turn) -> tuple[object, ...]:
    """A sort key. Where nothing was lost, it picks the order that is most worth showing."""
    could_have_saved = weight_of(fire for fire in dropped if fire in each.best)
    sent = each.changed and each.target is not None
    return each.strays, could_have_saved, sent, each.changed, each.crew.id == turn.before.crew.id


def _lost_fires(turn: Turn, trips: Sequence[Trip], dropped: Sequence[ReleasedFire]) -> tuple[LostFire, ...]:
    """Those of the dropped fires that no crew could save after its trip, even by going straight there."""
    lost = []
    for fire in dropped:
        able = [
            (move, trip) for move, trip in zip(turn.moves, trips, strict=True) if move.before.option(fire.id)
        ]
        if not any(_can_follow(move, trip, fire) for move, trip in able):
            lost.append(LostFire(fire, max(_last_chance(move, trip, fire) for move, trip in able)))
    return tuple(lost)


def _can_follow(move: Move, trip: Trip, fire: ReleasedFire) -> bool:
    rules = move.before.rules
    return rules.can_serve(trip.free_at + rules.travel(trip.place, fire.at), fire)


def _last_chance(move: Move, trip: Trip, fire: ReleasedFire) -> Number:
    """When the trip puts a fire out of this crew's reach: on the way, or else as work begins."""
    now = move.before
    arrival = max(trip.services[-1].time if trip.services else trip.free_at, now.time)
    path = Track(now.rules.territory, trip.course.cut(now.time, arrival))
    time = point_of_no_return(now.rules, path, lambda time: time, fire)
    return arrival if time is None else max(time, now.time)
