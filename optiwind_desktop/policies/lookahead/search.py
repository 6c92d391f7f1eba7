"""Better routes from good ones. Little changes between two decisions, so the last one's routes are mended."""

from functools import cache
from itertools import combinations

import numpy as np

from optiwind_desktop.policies.lookahead.atlas import Indices
from optiwind_desktop.policies.lookahead.prices import Prices
from optiwind_desktop.policies.lookahead.routes import Openings, best_openings
from optiwind_desktop.policies.lookahead.scenes import Scenes

POLISHED, HOPELESS = 8, 2.0
"""So many openings are polished, unless they are this many typical fires behind the best."""
EFFORT, EFFORT_AT_ONCE = 600_000, 100_000
"""In turns of orders tried. A count of work keeps the result the same on any machine."""
ALSO_AFRESH = range(9, 21)
"""With this many fires mending can stick in a rut, and a second search from nothing is still quick."""


def searched(scene: Scenes, prices: Prices, earlier: list[list[int]]) -> Openings:
    """The openings of one scene. The earlier orders all hold the same fires, which may be none."""
    mended = _grown(scene, prices, earlier)
    if not earlier[0] or scene.fires not in ALSO_AFRESH:
        return mended
    afresh = _grown(scene, prices, [[]])
    return best_openings(scene, prices, np.concatenate([mended.order, afresh.order], axis=1))


def with_fire(scenes: Scenes, prices: Prices, orders: Indices, fire: int) -> Openings:
    """Try the fire at every turn of each order, which may hold it already or not."""
    count, size = len(orders), scenes.fires
    rest = orders[orders != fire].reshape(count, orders.shape[1], size - 1)
    tried = np.concatenate([rest, np.full((*rest.shape[:2], 1), fire)], axis=2)[..., _insertions(size)]
    return best_openings(scenes, prices, tried.reshape(count, -1, size))


def with_best_changed(scenes: Scenes, prices: Prices, orders: Indices) -> Openings:
    """Also try every small change to each scene's first order."""
    changed = orders[:, 0][:, _changes(scenes.fires)]
    return best_openings(scenes, prices, np.concatenate([orders, changed], axis=1))


def _grown(scene: Scenes, prices: Prices, orders: list[list[int]]) -> Openings:
    """Fit in the fires that the orders lack, the heaviest first, and then polish."""
    new = [fire for fire in np.argsort(-scene.weight[0], kind="stable") if fire not in orders[0]]
    openings = best_openings(scene, prices, np.array([[order + new for order in orders]]))
    for fire in new:
        openings = with_fire(scene, prices, openings.order, fire)
    return _polished(scene, prices, openings)


def _polished(scene: Scenes, prices: Prices, openings: Openings) -> Openings:
    """Make every small change to each opening, until none helps or the effort is spent."""
    changes, done, spent = _changes(scene.fires), set[tuple[int, float]](), 0
    while spent < EFFORT:
        orders, worths = openings.order[0], openings.worth[0]
        marks = [(order[0], worth) for order, worth in zip(orders[:POLISHED], worths, strict=False)]
        fresh = [i for i, mark in enumerate(marks) if mark not in done and worths[i] > worths[0] - HOPELESS]
        if not (fresh := fresh[: max(EFFORT_AT_ONCE // changes.size, 1)]):
            break
        done.update(marks[i] for i in fresh)
        tried = np.concatenate([orders, orders[fresh][:, changes].reshape(-1, scene.fires)])
        openings, spent = best_openings(scene, prices, tried[None]), spent + tried.size
    return openings


@cache
def _insertions(size: int) -> Indices:
    return np.array([np.insert(np.arange(size - 1), turn, size - 1) for turn in range(size)])


@cache
def _changes(size: int) -> Indices:
    """Each row is a new order of the turns."""
    turns, changes = list(range(size)), []
    for start, end in combinations(range(size + 1), 2):
        before, part, after = turns[:start], turns[start:end], turns[end:]
        changes += [
            before + part[1:] + part[:1] + after,  # a fire goes later
            before + part[-1:] + part[:-1] + after,  # or earlier
            before + part[::-1] + after,  # a stretch is driven backwards
            part + before + after,  # or before all else
        ]
        if len(part) > 1:
            changes.append(before + part[-1:] + part[1:-1] + part[:1] + after)  # two fires change turns
    return np.array(list(dict.fromkeys(map(tuple, changes))), np.int8)
