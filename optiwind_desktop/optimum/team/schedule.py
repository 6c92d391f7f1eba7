"""A route for each crew, with no fire on two of them, that can be changed piece by piece."""

import math
from collections.abc import Iterable
from copy import copy
from typing import Self

from optiwind_desktop.optimum.route import Route
from optiwind_desktop.optimum.team.problem import Routes, TeamProblem

NOBODY = 255
"""The crew of a fire that is on no route. A team is smaller than this."""


class TeamSchedule:
    """A team's routes. A copy shares each route with its original until it changes that one."""

    def __init__(self, problem: TeamProblem, routes: Iterable[Iterable[int]] = ()) -> None:
        """A fire that comes too late, or is on an earlier crew's route, is left out."""
        self.routes = [Route(crew) for crew in problem.crews]
        self.crew_of = bytearray([NOBODY]) * problem.size
        self.scaled_weight = 0
        self.changed = set(range(len(self.routes)))
        """The crews whose routes are this schedule's own."""
        for crew, fires in enumerate(routes):
            self.replace(crew, 1, 1, (fire for fire in fires if self.crew_of[fire] == NOBODY))

    @property
    def fires(self) -> Routes:
        """The fires of each crew."""
        return [route.fires for route in self.routes]

    @property
    def travel_time(self) -> float:
        """The time that all the crews together spend travelling."""
        return sum(route.travel_time for route in self.routes)

    def copy(self) -> Self:
        """A schedule to try changes on. The original must not be changed afterwards."""
        twin = copy(self)
        twin.routes = self.routes[:]
        twin.crew_of = self.crew_of[:]
        twin.changed = set()
        return twin

    def insert(self, fire: int, barred: int = NOBODY, waiting_counts: bool = False) -> int:
        """Give a fire to the crew for which it is the least detour, if it fits any. Gives the work done."""
        best_crew = best_position = work = 0
        least = math.inf
        for crew, route in enumerate(self.routes):
            if crew == barred:
                continue
            position, detour, looked = route.best_position(fire, waiting_counts)
            work += looked
            if detour < least:
                best_crew = crew
                best_position = position
                least = detour
        if best_position:
            work += self.replace(best_crew, best_position, best_position, [fire])
        return work

    def replace(self, crew: int, first: int, beyond: int, fires: Iterable[int]) -> int:
        """Change one crew's route as `Route.replace` does. The new fires must be on no other route."""
        if crew not in self.changed:
            self.changed.add(crew)
            self.routes[crew] = self.routes[crew].copy()
        route = self.routes[crew]
        self.scaled_weight -= route.scaled_weight
        work = route.replace(first, beyond, fires)
        self.scaled_weight += route.scaled_weight
        crew_of = self.crew_of
        for fire in route.removed:
            crew_of[fire] = NOBODY
        for fire in route.added:
            crew_of[fire] = crew
        return work
