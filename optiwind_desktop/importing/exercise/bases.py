"""Which crews take part in an exercise, and where they are based."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from optiwind_desktop.basemap.view import PlacedTown
from optiwind_desktop.days.crews import ENGINE, HELICOPTER, CrewPreset
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Crew
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.exercise.stations import Stations
from optiwind_desktop.importing.geometry.projection import Projection
from optiwind_desktop.importing.table import Shape
from optiwind_desktop.territory import Territory
from optiwind_desktop.text.numbers import format_number

REACH = 30.0
"""How many kilometres beyond the fires a base may lie."""

_FARTHEST_STATION = 150.0
_MOST_TOWNS = 30

_WIDE = 100.0
"""Across a district of more kilometres than this, the second crew already flies."""

_REMOTE = 45.0
"""A group of fires that is more kilometres than this from any town gets a camp."""

_CAMPS = ("North Camp", "East Camp", "South Camp", "West Camp")

_CROWDING = 0.25
"""A place counts as this share worse for each crew of the same sort that it has, or has next door."""


class Team(NamedTuple):
    """How many crews an exercise has, and how many of those fly, as far as its stations allow."""

    crews: int
    aircraft: int
    in_main_towns: bool = False
    """Whether they are based only in the few largest towns, though others are nearer to the fires."""

    def variants(self) -> list["Team"]:
        """Other teams to try: as many crews, based in the main towns, or with one aircraft more or fewer.

        The last is kept.
        """
        fewest = min(self.aircraft, 1)
        most = min((self.crews + 1) // 2, self.crews - 1)
        counts = (self.aircraft + 1, self.aircraft - 1)
        others = [Team(self.crews, flying) for flying in counts if fewest <= flying <= most]
        return [self._replace(in_main_towns=True), *others]


class Base(NamedTuple):
    """A crew that could take part, at its point on the exercise's map."""

    place: str
    preset: CrewPreset
    point: tuple[float, float]
    own_name: str = ""
    """As a file of stations has it."""

    @property
    def flies(self) -> bool:
        return self.preset.flies


def bases_in_towns(fires: Floats, towns: Sequence[PlacedTown], ground: Shape) -> list[Base]:
    """An engine and a helicopter in each of the larger towns near the fires, and in camps far from any."""
    near = shapely.MultiPoint(fires).convex_hull.buffer(min(REACH, _width(fires) / 4 + 5))
    usable = [town for town in towns if shapely.intersects_xy([near, ground], *town.point).all()]
    usable = _without_suburbs(usable, _next_door(fires))
    places = [(town.name, town.point) for town in usable[:_MOST_TOWNS]]
    # The largest towns may all lie together, so each side of the district gets a place too.
    for camp, middle in _camps(fires):
        close = [town for town in usable if math.dist(town.point, middle) <= _REMOTE]
        if close:
            town = min(close, key=lambda town: (math.dist(town.point, middle) + 5) / town.population**0.15)
            places.append((town.name, town.point))
        else:
            places.append((camp, middle))
    distinct = dict.fromkeys(places)
    return [Base(name, preset, point) for name, point in distinct for preset in (ENGINE, HELICOPTER)]


def _without_suburbs(towns: Sequence[PlacedTown], reach: float) -> list[PlacedTown]:
    """The towns, largest first, that have no larger one within reach."""
    kept: list[PlacedTown] = []
    for town in towns:
        if all(math.dist(town.point, larger.point) > reach for larger in kept):
            kept.append(town)
    return kept


def _camps(fires: Floats) -> Iterator[tuple[str, tuple[float, float]]]:
    """A point among the fires on each side of the district, drawn inwards so as to give no fire away."""
    east, north = (fires - fires.mean(axis=0)).T
    sides = np.round(np.arctan2(east, north) / (np.pi / 2)).astype(int) % len(_CAMPS)
    for side in np.unique(sides):
        x, y = 0.7 * fires[sides == side].mean(axis=0) + 0.3 * fires.mean(axis=0)
        yield _CAMPS[side], (float(x), float(y))


def bases_in_stations(fires: Floats, stations: Stations, projection: Projection, fewest: int) -> list[Base]:
    """The crews based near the fires, or else the nearest few. Raises InputError if all are far off."""
    points = projection.to_km(*np.array([resource.place for resource in stations.resources]).T)
    gaps = shapely.distance(shapely.MultiPoint(fires).convex_hull, shapely.points(points))
    if not gaps.min() <= _FARTHEST_STATION:
        raise InputError(
            f"the nearest station of {stations.file} is {format_number(gaps.min())} km from the fires; "
            "give the stations of that district, or none"
        )
    reach = min(max(REACH, np.sort(gaps)[:fewest].max()), _FARTHEST_STATION)
    return [
        Base(resource.station, resource.preset, (x, y), resource.name)
        for resource, (x, y), gap in zip(stations.resources, points.tolist(), gaps, strict=True)
        if gap <= reach
    ]


def usual_team(crews: int, fires: Floats) -> Team:
    """A team of so many crews, of which one in three is an aircraft."""
    return Team(crews, (crews + 1) // 3 if _width(fires) > _WIDE else crews // 3)


def choose_bases(candidates: Sequence[Base], fires: Floats, team: Team, reuse: bool) -> list[Base]:
    """Pick the team's crews, each where it most shortens the way to the fires.

    Only with `reuse` may a candidate be picked twice. The ground crews are listed first.
    """
    count, aircraft, in_main_towns = team
    if in_main_towns and reuse:
        main = list(dict.fromkeys(base.place for base in candidates))[: count + 3]
        candidates = [base for base in candidates if base.place in main]
    points = np.array([base.point for base in candidates])
    distances = np.linalg.norm(points[:, None] - fires, axis=2)
    flies = np.array([base.flies for base in candidates])
    next_door = _next_door(fires)
    picked: list[int] = []
    for turn in range(count):
        free = [index for index in range(len(candidates)) if reuse or index not in picked]
        wanted = [index for index in free if flies[index] == (turn >= count - aircraft)] or free
        # Aircraft and ground crews each cover the district, as they are not sent to the same fires.
        costs = []
        for index in wanted:
            fellows = [each for each in picked if flies[each] == flies[index]]
            neighbours = sum(math.dist(points[each], points[index]) <= next_door for each in fellows)
            costs.append(_cost(distances[[*fellows, index]]) * (1 + _CROWDING * neighbours))
        picked.append(wanted[int(np.argmin(costs))])
    return sorted((candidates[index] for index in picked), key=lambda base: base.flies)


def crews_at(chosen: Sequence[Base], territory: Territory, ground_speed: float | None) -> list[Crew]:
    """The crews of these bases, numbered as their keys are. `ground_speed` is the user's own, in km/h."""
    crews = []
    for number, base in enumerate(chosen, 1):
        preset = base.preset
        if preset.flies:
            speed = max(preset.km_per_hour, ground_speed or 0)
        else:
            speed = ground_speed or preset.km_per_hour
        name = base.own_name
        if not name or sum(other.own_name == name for other in chosen) > 1:
            name = f"{preset.name} {number} ({base.place})" if base.place else f"{preset.name} {number}"
        place = territory.nearest((round(base.point[0], 4), round(base.point[1], 4)))
        crews.append(Crew(f"{preset.letter}{number}", name, place, speed / 60, preset.flies, preset.kind))
    return crews


def _cost(distances: Floats) -> float:
    """The way to each fire from its nearest crew, and half that from the next, as the first may be busy."""
    nearest_two = np.sort(distances, axis=0)[:2].sum(axis=1)
    return float(nearest_two[0] + nearest_two[-1] / 2)


def _next_door(fires: Floats) -> float:
    """The distance within which two bases are all but one."""
    return _width(fires) / 12


def _width(fires: Floats) -> float:
    return float(np.hypot(*np.ptp(fires, axis=0)))
