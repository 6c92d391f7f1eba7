"""What a route map holds, and in how much detail. The map and its legend both read this."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from optiwind_desktop.drawing.core.crews import has_tags
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.fires import FEW_FIRES
from optiwind_desktop.drawing.map.ground import FEW_ROADS
from optiwind_desktop.drawing.map.route_map.journey import Journey, Stop, journey
from optiwind_desktop.game import FireState, ReleasedFire
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.territory.lines import lines_of

MANY_LEGS = 30
"""From here on routes are drawn thin, and a lone crew's darkens as the day goes on."""
MOST_MARKED_TURNS = 12
MOST_LEGS_ALONG_ROADS = 7
MOST_TAGS_IN_A_FRAME = 3
MOST_NUMBERED_IN_A_TEAM = 15
"""A team's order of service jumps from route to route, so it is seldom worth the larger marks."""


def fires_shown(scene: Scene, start: Number) -> list[tuple[ReleasedFire, FireState]]:
    """The fires that matter between `start` and the scene's moment, as they then stand, heaviest first."""
    run = scene.run
    fires = []
    for fire in run.fires:
        service = run.service(fire.id)
        over_at = fire.deadline if service is None else service.time
        if fire.report <= scene.now and over_at >= start:
            fires.append((fire, FireState.OPEN if scene.unplayed else run.state(fire, scene.now)))
    return sorted(fires, key=lambda pair: -pair[0].weight)


@dataclass(frozen=True, eq=False)
class RouteMap:
    """A scene from `start` to its instant.

    A storyboard's frames name the `whole` stretch that they are part of, and so are all drawn alike.
    """

    scene: Scene
    start: Number
    whole: "RouteMap | None" = None
    named: tuple[str, ...] = ()
    """The ids of fires that must be labelled, since a caption speaks of them."""
    with_routes: bool = True
    beside_numbers: bool = False
    """Whether a lane beside it gives services by their numbers, which the map must then explain."""
    named_crew: int | None = None
    """The index of the crew that a caption speaks of."""

    @cached_property
    def fires(self) -> list[tuple[ReleasedFire, FireState]]:
        """The fires to draw, as `fires_shown` gives them."""
        return fires_shown(self.scene, self.start)

    @cached_property
    def journeys(self) -> list[Journey]:
        """Every crew's, run by run. A scenario that is not played has none."""
        scene = self.scene
        if scene.unplayed or not self.with_routes:
            return []
        return [
            journey(run, self.start, scene.now, crew_index, run_index)
            for run_index, run in enumerate(scene.runs)
            for crew_index in range(len(run.paths))
        ]

    @cached_property
    def own_journeys(self) -> list[Journey]:
        """Those of the run whose fate the fires show."""
        return [each for each in self.journeys if not each.run_index]

    @cached_property
    def ranks(self) -> dict[str, int]:
        """Each served fire's place in the order of service, by id."""
        return {service.fire.id: rank for rank, service in enumerate(self.scene.run.services, start=1)}

    @property
    def is_flat(self) -> bool:
        """Whether the territory is a segment, along which routes must be unfolded."""
        return self.scene.run.scenario.territory.kind == "segment"

    @property
    def is_team(self) -> bool:
        """Whether there are several crews."""
        return len(self.scene.run.paths) > 1

    @property
    def is_busy(self) -> bool:
        """Whether there are so many fires that each must make do with a plainer mark."""
        return len((self.whole or self).fires) > FEW_FIRES

    @property
    def is_numbered(self) -> bool:
        """Whether served fires bear their place in the order of service."""
        if self.whole is not None or self.is_flat or self.is_busy:
            return False
        if self.is_team and not self.beside_numbers:
            return len(self.fires) <= MOST_NUMBERED_IN_A_TEAM
        ranks = [self.ranks[fire.id] for fire, state in self.fires if state is FireState.SERVED]
        return max(ranks, default=0) <= 99

    @property
    def is_crowded(self) -> bool:
        """Whether labels must leave most of the map to its marks and routes."""
        return (
            self.is_busy
            or self.has_many_legs
            or self.overlays_teams_on_roads
            or len(self.fires) > FEW_FIRES / 2
        )

    @property
    def has_many_legs(self) -> bool:
        """Whether routes must be drawn thin."""
        if self.whole is not None:
            return self.whole.has_many_legs
        return sum(len(each.legs) for each in self.own_journeys) > MANY_LEGS

    @cached_property
    def keeps_right(self) -> bool:
        """Whether each route is one line to the right of a few roads. A line a trip would be a tangle."""
        rules = self.scene.run.rules
        kind = rules.territory.kind
        if kind == "network":
            if any(crew.flies for crew in rules.crews) or len(lines_of(rules.territory)) > FEW_ROADS:
                return False
        elif kind != "star":
            return False
        return len(self.journeys) > 1 or sum(len(each.legs) for each in self.journeys) > MOST_LEGS_ALONG_ROADS

    @property
    def overlays_teams_on_roads(self) -> bool:
        """Whether several teams share a few roads, where a line for each crew would be a tangle."""
        return self.is_team and bool(self.scene.others) and self.keeps_right

    @property
    def is_shaded(self) -> bool:
        """Whether the route darkens from earlier to later. In a team, shades would pass for crews."""
        if self.is_team or self.is_flat or self.keeps_right:
            return False
        return self.has_many_legs and self.whole is None

    @property
    def shows_crews(self) -> bool:
        """Whether crews are drawn where they stand, as they are until the day is over."""
        return bool(self.journeys) and self.scene.under_way

    @property
    def tagged_crews(self) -> Collection[int]:
        """The indices of the crews that wear tags. Many tags would hide a storyboard's small frames."""
        count = len(self.scene.run.paths)
        if self.whole is None or self.is_flat or count <= MOST_TAGS_IN_A_FRAME:
            return range(count)
        return () if self.named_crew is None else (self.named_crew,)

    @property
    def tags_routes(self) -> bool:
        """Whether each route bears its crew's tag, as it does once the day is over."""
        if self.overlays_teams_on_roads:
            return False
        return bool(self.journeys) and not self.scene.under_way and has_tags(self.scene.run)

    def turns(self, journey: Journey) -> list[Stop]:
        """The turns of a journey that are marked."""
        if self.is_flat:
            return journey.turns
        too_many = sum(len(each.turns) for each in self.own_journeys) > MOST_MARKED_TURNS
        if self.is_crowded or too_many or (journey.run_index and self.is_team):
            return []
        return journey.turns

    def waits(self, journey: Journey) -> dict[Place, list[Stop]]:
        """The waits of a journey that are told, by place. A team's are too many, and its lane has them."""
        waits: dict[Place, list[Stop]] = {}
        if self.is_flat or not (self.is_team or self.is_busy or (journey.run_index and self.has_many_legs)):
            for stop in journey.waits:
                waits.setdefault(stop.place, []).append(stop)
        return waits

    def marked_waits(self, journey: Journey) -> list[Place]:
        """The places of those waits that get a sign: a fire or a base is sign enough."""
        base = self.scene.run.rules.views[journey.crew_index].base
        return [
            place
            for place, stops in self.waits(journey).items()
            if not any(stop.served for stop in stops) and (self.is_flat or place != base)
        ]
