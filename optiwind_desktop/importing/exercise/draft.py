"""One cut of the records as an exercise, ready to take any number of crews."""

from dataclasses import dataclass
from datetime import datetime, tzinfo
from functools import cached_property

import numpy as np
import shapely

from optiwind_desktop.basemap.towns import landmark
from optiwind_desktop.basemap.view import PlacedTown, towns_within
from optiwind_desktop.days.crews import ENGINE
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Fire, Scenario, Units
from optiwind_desktop.game.priority import Priority
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.day import period_title
from optiwind_desktop.importing.difficulty import longest_wait
from optiwind_desktop.importing.exercise import bases
from optiwind_desktop.importing.exercise.district import district_of
from optiwind_desktop.importing.exercise.evidence import FireEvidence
from optiwind_desktop.importing.exercise.stations import Stations
from optiwind_desktop.importing.exercise.triage import explain_triage, triage
from optiwind_desktop.importing.geometry.projection import Projection
from optiwind_desktop.importing.geometry.region import Region
from optiwind_desktop.importing.options import DayOptions, ExerciseOptions, RecordOptions
from optiwind_desktop.importing.place_names import names_or_places
from optiwind_desktop.importing.records import Records
from optiwind_desktop.importing.table import Shape
from optiwind_desktop.importing.times.zones import zone_at
from optiwind_desktop.territory import Territory
from optiwind_desktop.text.numbers import format_number, pluralise

LONGEST_WAIT = 15
"""The delay holds no report back for more minutes than this."""

_DELAYS = (5, 3, 2, 1, 0.5, 0.25)

MOST_SUGGESTED_CREWS = 9
"""More would not each have a key."""

_NORTH_IS_UP = 150
"""Within so many kilometres of the middle of a map."""

_TOWN_REACH = 80
"""Towns are looked for this many kilometres beyond the fires."""


@dataclass(frozen=True, eq=False)
class Draft:
    """Some rows of the records, on a map that is centred on them."""

    records: Records
    region: Region
    options: RecordOptions
    evidence: FireEvidence
    stations: Stations | None
    rows: list[int]
    """In order of report."""

    @cached_property
    def places(self) -> Floats:
        """The fires' longitudes and latitudes."""
        return self.region.projection.to_lonlat(self.records.points[self.rows])

    @cached_property
    def middle(self) -> tuple[float, float]:
        points = self.records.points[self.rows]
        longitude, latitude = self.region.projection.to_lonlat((points.min(0) + points.max(0))[None] / 2)[0]
        return float(longitude), float(latitude)

    @cached_property
    def projection(self) -> Projection:
        """The region's if it is small, and otherwise its own, since north is not up far from the middle."""
        if np.abs(self.region.shape.bounds).max() < _NORTH_IS_UP:
            return self.region.projection
        return Projection.about(*self.middle)

    @cached_property
    def points(self) -> Floats:
        return self.projection.to_km(*self.places.T).round(4)

    @property
    def width(self) -> int:
        """The kilometres between its two farthest fires."""
        return round(float(np.linalg.norm(self.points[:, None] - self.points, axis=2).max()))

    @cached_property
    def zone(self) -> tzinfo:
        """The district's own clock, unless the file's times were read on the region's or a stated one."""
        times = self.records.times
        if self.options.timezone or (
            times.file_zone == times.shown_zone and not times.marked[self.rows].all()
        ):
            return times.shown_zone
        return zone_at(*self.places[len(self.places) // 2])

    @cached_property
    def period(self) -> tuple[datetime, datetime]:
        """The first report and the last."""
        first, last = (self.records.times.local(self.rows[end]).astimezone(self.zone) for end in (0, -1))
        return first, last

    @cached_property
    def district_name(self) -> str:
        """Such as "Around Bend": the largest town among the fires, or the landmark of their middle."""
        among = shapely.MultiPoint(self.points).convex_hull.buffer(5 + self.width / 12)
        for town in self._towns:
            if shapely.intersects_xy(among, *town.point):
                return f"Around {town.name}"
        near = landmark(*self.middle)
        return f"Near {near.town.name}" if near else self.region.name

    @cached_property
    def names(self) -> list[str]:
        """What the fires are called. A town that is off the exercise's map would tell a trainee nothing."""
        in_view = shapely.MultiPoint(self.points).envelope.buffer(5 + self.width / 8, join_style="mitre")
        towns = {town.name for town in self._towns if shapely.intersects_xy(in_view, *town.point)}
        return names_or_places(self.records, self.rows, self.places, bool(self.options.name), towns or None)

    @cached_property
    def levels(self) -> list[int]:
        """Each fire's estimated priority, as its place among the priorities."""
        return triage(self.evidence, self.rows, self.points, self._towns)

    @property
    def crew_counts(self) -> range:
        """The numbers of crews that are worth trying."""
        most = MOST_SUGGESTED_CREWS
        if self.stations:
            most = min(most, len(self._candidates(most)))
        return range(1, most + 1)

    def usual_team(self, crews: int) -> bases.Team:
        """A team of so many crews, with the share of aircraft that suits the district's width."""
        return bases.usual_team(crews, self.points)

    def scenario(self, team: bases.Team, day: DayOptions, exercise: ExerciseOptions) -> Scenario:
        """The exercise with such a team. Raises InputError if the stations have too few crews."""
        candidates = self._candidates(team.crews)
        if self.stations and len(candidates) < team.crews:
            have = pluralise(len(candidates), "crew")
            raise InputError(f"{self.stations.file} has only {have} near the district; ask for no more")
        chosen = bases.choose_bases(candidates, self.points, team, reuse=self.stations is None)
        territory = district_of(self._ground, np.vstack([self.points, [base.point for base in chosen]]))
        start = self.period[0].replace(minute=self.period[0].minute // 10 * 10, second=0, microsecond=0)
        fires = self._fires(territory, start, exercise)
        crews = bases.crews_at(chosen, territory, day.speed)
        usual = exercise.priorities[-2]
        return Scenario(
            territory,
            fires,
            base=crews[0].base,
            speed=(day.speed or ENGINE.km_per_hour) / 60,
            delay=_delay(fires) if day.delay is None else day.delay,
            window=usual.window,
            on_scene=usual.on_scene,
            title=f"{self.district_name}, {period_title(*self.period)}",
            briefing=_briefing(exercise.priorities),
            units=Units("km", "min", "", start),
            projection=self.projection.definition,
            credit=self._credit,
            crews=crews,
            estimates=f"{explain_triage(self.evidence)} {self._crew_estimates}",
        )

    @cached_property
    def _towns(self) -> list[PlacedTown]:
        left, bottom = self.points.min(axis=0) - _TOWN_REACH
        right, top = self.points.max(axis=0) + _TOWN_REACH
        return towns_within(self.projection.definition, (left, bottom, right, top))

    @cached_property
    def _ground(self) -> Shape:
        """The region's area or roads, on this map."""
        old = self.region.projection
        ground = shapely.transform(self.region.shape, lambda xy: self.projection.to_km(*old.to_lonlat(xy).T))
        if ground.area and not ground.is_valid:
            return shapely.make_valid(ground, method="structure")
        return ground

    @cached_property
    def _town_bases(self) -> list[bases.Base]:
        reachable = self._ground if self._ground.area else self._ground.convex_hull.buffer(1)
        return bases.bases_in_towns(self.points, self._towns, reachable)

    def _candidates(self, crews: int) -> list[bases.Base]:
        if self.stations:
            return bases.bases_in_stations(self.points, self.stations, self.projection, crews)
        return self._town_bases

    @property
    def _credit(self) -> str:
        # The territory's sentence comes last, where `region_of` looks for it.
        stations = f"Stations: {self.stations.file}. " if self.stations else ""
        return f"Fires: {self.records.table.file}. {stations}{self.region.credit}".strip()

    @property
    def _crew_estimates(self) -> str:
        if self.stations:
            return "The crews are a few of those at the district's stations, and their speeds are estimates."
        return "The crews, their bases and their speeds are made up for the exercise."

    def _fires(self, territory: Territory, start: datetime, exercise: ExerciseOptions) -> list[Fire]:
        def minutes(instant: float) -> float:
            return round(float(instant - start.timestamp()) / 60, 6)

        edits = {edit.fire_id: edit for edit in exercise.fire_edits}
        arrivals = self.evidence.arrivals
        fires = []
        for row, (x, y), name, level in zip(
            self.rows, self.points.tolist(), self.names, self.levels, strict=True
        ):
            fire_id = f"row{self.records.table.rows[row]}"
            edit = edits.get(fire_id)
            priority = edit.applied(exercise.priorities, level) if edit else exercise.priorities[level]
            arrived = arrivals is not None and np.isfinite(arrivals.values[row])
            fires.append(
                Fire(
                    territory.nearest((x, y)),
                    minutes(self.records.times.instants[row]),
                    priority.weight,
                    fire_id,
                    name,
                    priority.window,
                    priority.on_scene,
                    priority=priority.name,
                    real_arrival=minutes(arrivals.values[row]) if arrivals and arrived else None,
                )
            )
        return fires


def _delay(fires: list[Fire]) -> float:
    """The longest of the usual delays under which no report waits long to be assessed."""
    reports = np.array([fire.time for fire in fires], float)
    return next((delay for delay in _DELAYS if longest_wait(reports, delay) <= LONGEST_WAIT), 0)


def _briefing(priorities: tuple[Priority, ...]) -> str:
    """What the priorities mean. It must not give the day away, so it says nothing of how many there are."""
    terms = "; ".join(
        f"{priority.name} {format_number(priority.weight)}, within {format_number(priority.window)} min"
        for priority in priorities
    )
    return (
        "These fires come from the records of the day, with their real places and times. "
        f"What each priority weighs, and how soon a crew must arrive: {terms}."
    )
