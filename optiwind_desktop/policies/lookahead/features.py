"""The day, an opening and each fire's part in it, as the figures that the scorer reads.

The scorer was trained on these very figures in this order, so none can change without training it again. The
constants only bring each to about the range -1 to 1, and keep it there on a freak day. Arrays run over the
scenes, then their openings, then the fires in that opening's order.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from optiwind_desktop.policies.lookahead.atlas import Floats
from optiwind_desktop.policies.lookahead.forecast import COMPANY, ISOLATION, REMOTENESS
from optiwind_desktop.policies.lookahead.routes import Openings
from optiwind_desktop.policies.lookahead.scenes import HEAVY, POST, Flags, Scenes
from optiwind_desktop.policies.lookahead.timetable import Timetable

NEVER = 9.0
"""Stands for the shortfall of an opening that was not found, or a detour that cannot be made."""
MOMENTS = np.array([0, 0.08, 0.2, 0.35, 0.55, 0.8])
"""The times at which to ask how far a route has strayed from the post."""


class Features(NamedTuple):
    baseline: Floats
    """The rating before the network's correction."""
    day: Floats
    route: Floats
    fires: Floats
    within_reach: Flags
    on_route: Flags
    stakes: Floats
    """How much each fire counts."""
    closeness: Floats
    """Of each two fires, from 0 to 1."""


def describe(scenes: Scenes, openings: Openings, count: int) -> Features:
    """Of each scene's first `count` openings."""
    plan = Timetable(scenes, openings.order[:, :count], openings.stops[:, :count])
    shortfalls = np.minimum(openings.worth[:, :1] - openings.worth, 1e3)
    starts = (openings.order[..., :1] == np.arange(scenes.fires)) & np.isfinite(openings.worth)[..., None]
    behind = np.where(starts.any(axis=1), (starts * shortfalls[..., None]).sum(axis=1), NEVER)
    worth, leader = openings.worth[:, :1] - shortfalls[:, :count], plan.order == plan.order[:, :1, :1]
    parts = [
        plan.ordered(_standing(scenes, openings, behind)),
        _first_leg(plan, plan.ordered(behind), leader),
        _on(plan) * plan.on_route[..., None],
        _off(plan) * ~plan.on_route[..., None],
    ]
    route = _route(plan, worth, shortfalls[:, :count], leader) * plan.on_route[..., :1]
    return Features(
        baseline=worth + 0.3 * shortfalls[:, :count],
        day=_day(scenes, shortfalls, np.isfinite(openings.worth[:, 1]))[:, None],
        route=np.concatenate([route, 3 * _straying(plan)], axis=-1),
        fires=np.concatenate(parts, axis=-1),
        within_reach=plan.ordered(scenes.within_reach),
        on_route=plan.on_route,
        stakes=plan.ordered(np.minimum(scenes.weight, HEAVY)),
        closeness=np.maximum(1 - 4 * plan.travel, 0),
    )


def _eased(amount: ArrayLike, half: float) -> Floats:
    """From 0 towards 2, reaching 1 at `half`."""
    positive = np.maximum(amount, 0.0)
    eased: Floats = 2 * positive / (positive + half)
    return eased


def _table(shape: tuple[int, ...], figures: Mapping[str, ArrayLike]) -> Floats:
    """The figures side by side along a new last axis. One that has that axis already takes several places."""
    rows: list[ArrayLike] = []
    for figure in map(np.asarray, figures.values()):
        rows.extend(np.moveaxis(figure, -1, 0) if figure.ndim > len(shape) else [figure])
    table = np.empty((len(rows), *shape))
    for index, row in enumerate(rows):
        table[index] = row
    return np.moveaxis(table, 0, -1)


def _day(scenes: Scenes, shortfalls: Floats, has_rival: Flags) -> Floats:
    forecast, (_, window, on_scene) = scenes.forecast, scenes.forecast.usual.mean(axis=1)
    figures: dict[str, ArrayLike] = {
        "constant": 1,
        **{f"pace of the last {few}": np.maximum(np.log(scenes.rate(few) / 8), -3) for few in (3, 8, 20)},
        "fires in the next crossing": np.minimum(scenes.pace() / 12, 3),
        "share of the fires so far": 2 * scenes.count / forecast.max_fires - 1,
        "fires so far": min(scenes.count, 40) / 20 - 1,
        "fires to come": min(scenes.to_come, 40) / 20 - 1,
        "many to come": _eased(scenes.to_come, 10) - 1,
        "nearly over": 3 / (2 + scenes.to_come),
        "queue behind the delay": _eased(scenes.queued, 0.15),
        "quiet spell": _eased(scenes.since[:, -1], 0.15),
        "length of the day": _eased(scenes.since_first, 2) - 1,
        "delay": _eased(forecast.crossings(forecast.situation.rules.delay), 0.05) - 0.8,
        "time on scene": _eased(on_scene, 0.1),
        "window": min(window, 2) - 1,
        "scatter": 5 * forecast.scatter - 1,
        "share from the sources": 4 * forecast.sources.share - 2.6,
        "hot spots": 2 * forecast.sources.lasting - 0.5,
        "evenness of the weights": min(forecast.median / forecast.typical, 1.5) - 0.7,
        "weight within reach": np.log1p(np.minimum(scenes.weight, HEAVY).sum(1, where=scenes.within_reach))
        - 1.5,
        "fires within reach": scenes.within_reach.sum(axis=1) / 8 - 1,
        "lead of the best opening": np.where(has_rival, _eased(shortfalls[:, 1], 0.2) - 1, 1),
    }
    return _table(has_rival.shape, figures)


def _standing(scenes: Scenes, openings: Openings, behind: Floats) -> Floats:
    """What is true of each fire whichever opening is taken. These are in the scene's order."""
    away, outlook = scenes.away[:, :POST], scenes.outlook
    spare, visits = scenes.deadline - away, openings.order.argsort(axis=2) < openings.stops[..., None]
    votes = np.exp((openings.worth - openings.worth[:, :1]) / 0.3)[..., None]
    figures = {
        "order of weight": np.log(np.clip(scenes.weight, np.exp(-3), np.exp(3))) / 2,
        "weight": np.minimum(scenes.weight, HEAVY) / 2 - 0.5,
        "trip": 3 * away - 1,
        "time to spare": 3 * np.minimum(spare, 1.5) - 1,
        "ease": _eased(spare, 0.1) - 1,
        "deadline": 3 * np.minimum(scenes.deadline, 1.5) - 2,
        "fires since": _eased(scenes.count - 1 - scenes.rank, 5) - 1,
        "remoteness": 5 * outlook[..., REMOTENESS],
        "trip from the post": 3 * scenes.travel[:, POST, :POST] - 1,
        "company": 6 * outlook[..., COMPANY] - 1,
        "isolation": 7 * outlook[..., ISOLATION],
        "a close rival to start with": 2 - _eased(behind, 0.1),
        "a fair one": 2 - _eased(behind, 0.5),
        "on the good routes": 2 * (votes * visits).sum(axis=1) / votes.sum(axis=1) - 1,
        "on the best": visits[:, 0] - 0.5,
    }
    return _table(away.shape, figures)


def _first_leg(plan: Timetable, behind: Floats, leader: Flags) -> Floats:
    """Only the first leg is a commitment, and only until the next release."""
    leg, onward = plan.legs[..., :1], plan.travel[:, :, 0]
    spare, aside = plan.deadline - plan.free[..., :1] - onward, plan.detours / (leg + 0.02)
    wasted = np.maximum(plan.detours, 0) / np.maximum(1.5 * leg * plan.scenes.pace()[:, None, None], 1)
    figures = {
        "ease after it": spare / (np.abs(spare) + 0.15),
        "how far it leads away": aside - 1,
        "detour": 1.5 * _eased(plan.detours, 0.15),
        "trip from the first stop": 3 * onward - 1,
        "trip from the last": 3 * plan.at_last_stop(plan.travel) - 1,
        "worth turning to": 3 * np.exp(-(behind + 3 * wasted) / 0.2) * (plan.turns > 0),
        "away from the best opening": 2 * aside * leader,
    }
    return _table(plan.order.shape, figures)


def _on(plan: Timetable) -> Floats:
    """Each stop's place in the timetable."""
    last = plan.turns == plan.stops[..., None] - 1
    onward = np.roll(plan.legs, -1, axis=2) * ~last
    shortcuts = np.zeros_like(onward)
    shortcuts[..., 0], shortcuts[..., 1:-1] = plan.away[..., 1], plan.travel.diagonal(2, 2, 3)
    spare = np.where(plan.on_route, plan.deadline - plan.reached, NEVER)
    figures: dict[str, ArrayLike] = {
        "on the route": 1,
        "arrival": 3 * np.minimum(plan.reached, 2) - 1,
        "ease": _eased(spare, 0.15) - 1,
        "ease from here on": _eased(np.minimum.accumulate(spare[..., ::-1], axis=2)[..., ::-1], 0.1) - 1,
        "leg in": 5 * plan.legs,
        "leg out": 5 * onward,
        "first": plan.turns == 0,
        "last": last,
        "time saved by skipping it": 1.5 * _eased(plan.legs + onward - shortcuts * ~last, 0.15),
        "wait": 1.5 * _eased(plan.reached - plan.away, 0.2),
    }
    return _table(plan.order.shape, figures)


def _off(plan: Timetable) -> Floats:
    """For a fire that is left out: how nearly it fits in, and how near the route passes."""
    out, is_stop = plan.travel, plan.on_route[..., None]
    detours = out.copy()
    detours[:, :, :-1] += (out - plan.legs[..., None])[:, :, 1:] * is_stop[:, :, 1:]
    in_time = is_stop & (plan.free[..., None] + out <= plan.deadline[:, :, None])
    figures = {
        "fit": 2 - _eased(np.where(in_time, detours, NEVER).min(axis=2), 0.15),
        "nearness": 2 - _eased(np.where(is_stop, out, NEVER).min(axis=2), 0.15),
    }
    return _table(plan.order.shape, figures)


def _route(plan: Timetable, worth: Floats, behind: Floats, leader: Flags) -> Floats:
    scenes, leg = plan.scenes, plan.legs[..., 0]
    blind, outlook = _eased(leg * scenes.pace()[:, None], 1), plan.ordered(scenes.outlook)
    start, end = outlook[:, :, 0], plan.at_last_stop(outlook)
    figures = {
        "price": np.clip(plan.ordered(scenes.weight).sum(axis=2, where=plan.on_route) - worth, -8, 8) / 2,
        "length": np.minimum(plan.at_last_stop(plan.free), 2),
        "first leg": 3 * leg,
        "odds of news on the way": blind,
        "ease": _eased(np.where(plan.on_route, plan.deadline - plan.reached, NEVER).min(axis=2), 0.15),
        "stops": plan.stops / 6,
        "remoteness of the start": 5 * start[..., REMOTENESS],
        "remoteness of the end": 5 * end[..., REMOTENESS],
        "isolation of the start": 7 * start[..., ISOLATION],
        "isolation of the end": 7 * end[..., ISOLATION],
        "shortfall": 4 * behind,
        "any shortfall": _eased(behind, 0.1),
        "shortfall that news may undo": 2 * behind * blind,
        "detour from the best opening": 4 * np.minimum(plan.detours.sum(axis=2, where=leader), 0.3),
    }
    return _table(plan.stops.shape, figures)


def _straying(plan: Timetable) -> Floats:
    """How far the crew is from the post at each of `MOMENTS`, if it goes there after the last stop."""
    now = np.broadcast_to(plan.scenes.away[:, POST, None, None], (*plan.stops.shape, 1))
    from_post = plan.ordered(plan.scenes.travel[:, POST, :POST])
    back = np.where(plan.stops > 0, plan.at_last_stop(plan.reached + from_post), now[..., 0])[..., None]
    times = np.concatenate([0 * now, np.where(plan.on_route, plan.reached, back), back], axis=2)
    lengths = np.concatenate([now, from_post * plan.on_route, 0 * now], axis=2)
    done = np.clip((MOMENTS[:, None] - times[:, :, None, :-1]) / (np.diff(times)[:, :, None] + 1e-12), 0, 1)
    straying: Floats = now + (done * np.diff(lengths)[:, :, None]).sum(axis=3)
    return straying
