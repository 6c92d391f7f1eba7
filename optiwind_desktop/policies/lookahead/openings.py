"""The best route through the known fires after each likely first fire."""

from typing import NamedTuple

import numpy as np

from optiwind_desktop.policies.lookahead.atlas import Floats, Indices
from optiwind_desktop.policies.lookahead.futures import Futures
from optiwind_desktop.policies.lookahead.search import Prices, allure, best_routes

FIRST_FIRES, NARROW = 10, 10
RIVALS, WITHIN = 6, 1.2
"""This many first fires stay in the running, if they are within so many typical fires of the best."""
WIDEST, EFFORT = 48, 900
"""The rivals get a wider search: `EFFORT` over the number of fires known, up to `WIDEST`."""


class Opening(NamedTuple):
    stops: Indices
    worth: float


def openings(now: Futures, away: Floats, prices: Prices) -> list[Opening]:
    """The best first. `away` is the crew's trip to each fire, and the earlier fire wins a tie."""

    def search(first: Indices, width: int) -> list[Opening]:
        routes = best_routes(now, first, away[first], prices, width)
        return list(map(Opening, map(np.array, routes.stops), routes.worth[0].tolist()))

    guess = allure(now.weight[0], away, now.deadline[0] - away)
    guess[now.weight[0].argmax()] = np.inf  # the heaviest fire always gets a hearing
    found = _best_first(search(np.argsort(-guess, kind="stable")[:FIRST_FIRES], NARROW))
    if len(away) > 4:  # with fewer, the narrow search had room for every route
        first = np.array([opening.stops[0] for opening in rivals(found)])
        for index, wider in enumerate(search(first, min(WIDEST, EFFORT // len(away)))):
            found[index] = max(found[index], wider, key=lambda opening: opening.worth)
    return _best_first(found)


def rivals(ranked: list[Opening]) -> list[Opening]:
    """At least two, so that there is something to compare the choice with."""
    return [*ranked[:2], *(each for each in ranked[2:RIVALS] if each.worth > ranked[0].worth - WITHIN)]


def _best_first(found: list[Opening]) -> list[Opening]:
    """Rounded, so that a tie is not settled by the last figure of a sum."""
    return sorted(found, key=lambda opening: (-round(opening.worth, 9), opening.stops[0]))
