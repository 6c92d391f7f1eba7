"""The proof for a few fires: list the sets that each crew can serve, and find the heaviest union of them.

Sets of fires are bits. A crew that can serve a set can serve any part of it, by the triangle inequality. So
only the largest sets matter, and those of two crews may overlap.
"""

from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.problem import Lazy, Problem
from optiwind_desktop.optimum.team.problem import Routes, TeamProblem

RoutesBySet = dict[int, tuple[int, ...]]
"""Sets of fires, each with a route through it."""


def best_union(problem: TeamProblem, floor: int, budget: Budget) -> Routes:
    """The best routes if they weigh more than `floor`, or else none. A fire may be on several.

    Raises OutOfBudget if it cannot tell.
    """
    bits = {fire: 1 << index for index, fire in enumerate(problem.within_reach)}
    sets: dict[int, RoutesBySet] = {}
    for group in problem.groups:
        sets.update(dict.fromkeys(group, _largest_sets(problem.crews[group[0]], bits, budget)))
    crews = sorted(sets, key=lambda crew: (len(sets[crew]), crew))
    weights = [problem.scaled_weights[fire] for fire in bits]
    chosen = _Union([list(sets[crew]) for crew in crews], weights, floor, budget).search()
    if not chosen:
        return []
    routes = {crew: list(sets[crew][each]) for crew, each in zip(crews, chosen, strict=True)}
    return [routes[crew] for crew in range(len(crews))]


def _largest_sets(crew: Problem, bits: dict[int, int], budget: Budget) -> RoutesBySet:
    """The sets that one crew can serve, less those that lie within another."""
    opens = crew.opens
    closes = crew.closes
    service_times = crew.service_times
    goals = [(fire, bits[fire]) for fire in crew.within_reach]
    finished: RoutesBySet = {}
    # Of the routes through one set that end at one fire, only the quickest is kept.
    quickest: dict[tuple[int, int], tuple[float, tuple[int, ...]]] = {
        (0, crew.start): (opens[crew.start], ())
    }
    while quickest:
        longer: dict[tuple[int, int], tuple[float, tuple[int, ...]]] = {}
        for (served, here), (time, route) in quickest.items():
            row = crew.travel[here]
            steps = []
            for fire, bit in goals:
                arrival = time + row[fire]
                if arrival <= closes[fire] and not served & bit:
                    start = max(arrival, opens[fire])
                    steps.append((start + service_times[fire], start, fire))
            budget.require(5 + len(goals) // 2 + 4 * len(steps))
            if not steps:
                finished[served] = route
                continue
            soonest_done, _, soonest = min(steps)
            onward = crew.travel[soonest]
            for done, start, fire in steps:
                if fire != soonest and soonest_done + onward[fire] <= start:
                    continue  # the soonest fire can be served first at no cost
                key = served | bits[fire], fire
                if key not in longer or done < longer[key][0]:
                    longer[key] = done, (*route, fire)
        quickest = longer
    largest: RoutesBySet = {}
    for each in reversed(finished):
        budget.require(1 + len(largest) // 8)
        if not any(each & other == each for other in largest):
            largest[each] = finished[each]
    return largest


class _Union:
    """Branch and bound: each crew in turn takes one of its sets."""

    def __init__(self, sets: list[list[int]], weights: list[int], floor: int, budget: Budget) -> None:
        self._sets = sets
        self._weights = weights
        self._weight = Lazy(self._add_up)
        self._budget = budget
        self._best_weight = floor
        self._best: list[int] = []
        self._seen: set[tuple[int, int]] = set()
        self._reach_from = [0] * (len(sets) + 1)
        """The fires that a crew or any after it can serve."""
        for crew in reversed(range(len(sets))):
            self._reach_from[crew] = self._reach_from[crew + 1]
            for each in sets[crew]:
                self._reach_from[crew] |= each

    def search(self) -> list[int]:
        """A set for each crew, or none if no union beats the floor."""
        self._choose([], 0)
        return self._best

    def _choose(self, chosen: list[int], served: int) -> None:
        crew = len(chosen)
        weight = self._weight
        if weight[served | self._reach_from[crew]] <= self._best_weight or (crew, served) in self._seen:
            return
        if crew == len(self._sets):
            self._best = chosen
            self._best_weight = weight[served]
            return
        self._seen.add((crew, served))
        self._budget.require(10 + sum(map(len, self._sets[crew:])))
        left = ~served
        most_later = sum(max(weight[each & left] for each in sets) for sets in self._sets[crew + 1 :])
        for each in sorted(self._sets[crew], key=lambda each: -weight[each & left]):
            if weight[served] + weight[each & left] + most_later <= self._best_weight:
                break
            self._choose([*chosen, each], served | each)

    def _add_up(self, bits: int) -> int:
        if not bits:
            return 0
        self._budget.require(2)
        top = bits.bit_length() - 1
        return self._weights[top] + self._weight[bits ^ 1 << top]
