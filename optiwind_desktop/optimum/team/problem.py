"""A team's routing problem, stripped to numbers: team orienteering with time windows, and unlike crews."""

import math
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from optiwind_desktop.game import ReleasedFire, Rules
from optiwind_desktop.game.cover import CrewStart
from optiwind_desktop.optimum.problem import MOST_TIMES, NEVER, Problem
from optiwind_desktop.optimum.travel import common_ticks, travel_between
from optiwind_desktop.territory import Number, Place

Routes = list[list[int]]
"""For each crew, the numbers of its fires in the order that it serves them."""


class TeamProblem:
    """A `Problem` for each crew, all with the same numbers for the fires and the same ticks."""

    def __init__(
        self, views: Sequence[Rules], starts: Sequence[CrewStart], fires: Iterable[ReleasedFire]
    ) -> None:
        """`views` are the rules as the crew of each start sees them."""
        self.exact = views[0].territory.exact
        self.fires = sorted(fires, key=lambda fire: fire.release)
        if len(views) == 1:
            # The search for a lone crew takes it that every fire has a window.
            self.fires = [fire for fire in self.fires if _may_serve(views[0], fire)]
        self.size = len(self.fires)

        ratios = [_ratio(fire.weight) for fire in self.fires]
        self.weight_scale = math.lcm(*{bottom for _, bottom in ratios})
        self.scaled_weights = [top * (self.weight_scale // bottom) for top, bottom in ratios]

        # Crew number k starts at place number -1 - k.
        places = [*(fire.at for fire in self.fires), *(start.place for start in reversed(starts))]
        leaves = [start.free_at for start in reversed(starts)]
        opens = [*(fire.release for fire in self.fires), *leaves]
        deadlines = [*(fire.deadline for fire in self.fires), *leaves]
        service_times = [*(fire.on_scene for fire in self.fires), *(0 for _ in starts)]
        shift_ends = [view.crew.until for view in views if view.crew.until is not None]
        crossings = [_longest_trip(view, start, places) for view, start in zip(views, starts, strict=True)]
        times = [views[0].crossing, *crossings, *shift_ends, *opens, *deadlines, *service_times]
        self.ticks = common_ticks(views, places, times)

        self.reference_crossing = self.ticks(views[0].crossing)
        self.opens = [self.ticks(time) for time in opens]
        self.service_times = [self.ticks(time) for time in service_times]
        deadline_ticks = [self.ticks(time) for time in deadlines]
        closes = [self._closes(view, deadline_ticks) for view in views]

        alike: dict[tuple[Number, bool], list[int]] = {}
        for crew, view in enumerate(views):
            alike.setdefault((view.speed, view.crew.flies), []).append(crew)
        problems = {}
        for crews in alike.values():
            shared = Problem(
                self.opens,
                [max(column) for column in zip(*(closes[crew] for crew in crews), strict=True)],
                self.service_times,
                self.scaled_weights,
                travel_between(views[crews[0]], places, self.ticks),
                self.ticks(max(crossings[crew] for crew in crews)),
                self.exact,
                MOST_TIMES // len(alike),
            )
            problems.update({crew: shared.for_crew(-1 - crew, closes[crew]) for crew in crews})
        self.crews = [problems[crew] for crew in range(len(views))]

        groups: dict[object, list[int]] = {}
        for crew, (view, start) in enumerate(zip(views, starts, strict=True)):
            key = (view.speed, view.crew.flies, view.crew.until, start.place, start.free_at)
            groups.setdefault(key, []).append(crew)
        self.groups = list(groups.values())
        """The crews, with those that could change routes with each other together."""

    @cached_property
    def within_reach(self) -> list[int]:
        """The fires that some crew could serve by going straight there."""
        return sorted({fire for first, *_ in self.groups for fire in self.crews[first].within_reach})

    def scaled_weight(self, fires: Iterable[int]) -> int:
        """The scaled weight of these fires together."""
        return sum(self.scaled_weights[fire] for fire in fires)

    def weight(self, scaled_weight: int) -> Number:
        """A scaled weight, in the scenario's own unit."""
        if self.exact:
            return Fraction(scaled_weight, self.weight_scale)
        return scaled_weight / self.weight_scale

    def numbered(self, fires: Iterable[ReleasedFire | str]) -> list[int]:
        """The numbers of those of these fires, or ids, that are in the problem; each once."""
        ids = dict.fromkeys(fire if isinstance(fire, str) else fire.id for fire in fires)
        return [self._numbers[fire_id] for fire_id in ids if fire_id in self._numbers]

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {fire.id: number for number, fire in enumerate(self.fires)}

    def _closes(self, view: Rules, deadlines: list[float]) -> list[float]:
        """`Rules.can_serve`, as the latest time at which the crew may start on each fire."""
        slack = self.ticks(view.tolerance)
        until = math.inf if view.crew.until is None else self.ticks(view.crew.until)
        closes = [
            min(deadline, until) + slack if _may_serve(view, fire) else NEVER
            for fire, deadline in zip(self.fires, deadlines, strict=False)
        ]
        return closes + [leave + slack for leave in deadlines[self.size :]]


def _longest_trip(view: Rules, start: CrewStart, places: Sequence[Place]) -> Number:
    """The crew's own time for a crossing, or more if it has flown out beyond the territory."""
    length = view.territory.diameter
    if view.crew.flies:
        length = max(length, *view.territory.distances(start.place, places))
    return length / view.speed


def _may_serve(view: Rules, fire: ReleasedFire) -> bool:
    """Whether the crew could serve the fire if it were waiting there."""
    return view.can_serve(max(fire.release, view.crew.start), fire)


def _ratio(weight: Number) -> tuple[int, int]:
    """A float is read to 15 figures, so that 0.1 + 0.2 ties with 0.3 at every scale."""
    return (Decimal(f"{weight:.15g}") if isinstance(weight, float) else weight).as_integer_ratio()
