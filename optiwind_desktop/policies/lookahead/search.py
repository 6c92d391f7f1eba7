"""Local search for one crew's priced routes. Little changes between decisions, so it mends the last ones."""

from functools import cache
from itertools import combinations

import numpy as np

from optiwind_desktop.policies.lookahead.prices import Prices
from optiwind_desktop.policies.lookahead.routes import KnownFires, Openings, best_openings
from optiwind_desktop.policies.lookahead.sources import Indices

MOST_IMPROVED = 8
"""How many of the best openings the local search works on."""

HOPELESS = 2.0
"""An opening this many typical fires behind the best is left as it is."""

EFFORT = 600_000
"""In turns of sequences tried. A count of work keeps the result the same on any machine."""

EFFORT_AT_ONCE = 100_000

ALSO_AFRESH = range(9, 21)
"""With this many fires mending can stick at a poor route, and a second search from nothing is still quick."""


def search_openings(fires: KnownFires, prices: Prices, earlier: list[list[int]]) -> Openings:
    """The best routes found, starting from earlier sequences. Those all hold the same fires, or none."""
    mended = _complete(fires, prices, earlier)
    if not earlier[0] or len(fires.weight) not in ALSO_AFRESH:
        return mended
    afresh = _complete(fires, prices, [[]])
    return best_openings(fires, prices, np.concatenate([mended.sequences, afresh.sequences]))


def _complete(fires: KnownFires, prices: Prices, sequences: list[list[int]]) -> Openings:
    """Fit in the fires that the sequences lack, the heaviest first, and then improve them."""
    size = len(fires.weight)
    new = [fire for fire in np.argsort(-fires.weight, kind="stable") if fire not in sequences[0]]
    openings = best_openings(fires, prices, np.array([sequence + new for sequence in sequences]))
    for fire in new:
        rest = openings.sequences[openings.sequences != fire].reshape(len(openings.values), size - 1)
        with_fire_last = np.column_stack([rest, np.full(len(rest), fire)])
        openings = best_openings(fires, prices, with_fire_last[:, _insertions(size)].reshape(-1, size))
    return _improve(fires, prices, openings)


def _improve(fires: KnownFires, prices: Prices, openings: Openings) -> Openings:
    """Make every small change to each opening, until none helps or the effort is spent."""
    size = len(fires.weight)
    changes = _changes(size)
    at_once = max(EFFORT_AT_ONCE // changes.size, 1)
    done: set[tuple[int, float]] = set()
    spent = 0
    while spent < EFFORT:
        sequences, _, values = openings
        keys = list(zip(sequences[:MOST_IMPROVED, 0], values, strict=False))
        fresh = [row for row, key in enumerate(keys) if key not in done]
        fresh = [row for row in fresh if values[row] > values[0] - HOPELESS][:at_once]
        if not fresh:
            break
        done.update(keys[row] for row in fresh)
        tried = np.concatenate([sequences, sequences[fresh][:, changes].reshape(-1, size)])
        openings = best_openings(fires, prices, tried)
        spent += tried.size
    return openings


@cache
def _insertions(size: int) -> Indices:
    """Each row moves the last turn to another place."""
    return np.array([np.insert(np.arange(size - 1), turn, size - 1) for turn in range(size)])


@cache
def _changes(size: int) -> Indices:
    """Each row is a new order of the turns."""
    turns = list(range(size))
    changes = []
    for start, end in combinations(range(size + 1), 2):
        before = turns[:start]
        part = turns[start:end]
        after = turns[end:]
        changes += [
            before + part[1:] + part[:1] + after,  # a fire goes later
            before + part[-1:] + part[:-1] + after,  # or earlier
            before + part[::-1] + after,  # a stretch is driven backwards
            part + before + after,  # or before all else
        ]
        if len(part) > 1:
            changes.append(before + part[-1:] + part[1:-1] + part[:1] + after)  # two fires change turns
    return np.array(list(dict.fromkeys(map(tuple, changes))), np.int8)
