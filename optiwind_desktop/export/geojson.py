"""Territory, bases, routes and fires in longitude and latitude, for a GIS."""

import json
from collections.abc import Iterator
from itertools import groupby
from typing import Any, TypeAlias

import shapely

from optiwind_desktop.drawing.core.scene import Scene, Stretch
from optiwind_desktop.drawing.map.route_map.contents import fires_shown
from optiwind_desktop.export.tables import iso_clock
from optiwind_desktop.export.to_lonlat import ToLonLat
from optiwind_desktop.files import StrPath, write_text
from optiwind_desktop.game import Crew, FireState, ReleasedFire
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.territory.lines import lines_of

JsonObject: TypeAlias = dict[str, Any]


def save_geojson(scene: Scene, path: StrPath, span: Stretch | None = None) -> None:
    """Write a scene, or the part of it in a time range, as one feature collection."""
    write_text(path, json.dumps(collection(scene, span), default=float, ensure_ascii=False) + "\n")


def collection(scene: Scene, span: Stretch | None) -> JsonObject:
    """A scene as a feature collection. Raises InputError if its scenario has no projection."""
    features = _Features(scene, span)
    every = [features.territory(), *features.bases(), *features.routes(), *features.fires()]
    return {"type": "FeatureCollection", "name": scene.run.scenario.title, "features": every}


class _Features:
    """The features of a scene, kind by kind. Crews are named only where the scenario lists some."""

    def __init__(self, scene: Scene, span: Stretch | None) -> None:
        self._scene = scene
        self._scenario = scene.run.scenario
        self._start, self._end = scene.stretch(span)
        self._to_lonlat = ToLonLat(self._scenario)

    def territory(self) -> JsonObject:
        scenario = self._scenario
        lines = lines_of(scenario.territory)
        ground: shapely.Geometry = shapely.MultiLineString(lines)
        if scenario.territory.kind == "polygon":
            ground = shapely.Polygon(lines[0], lines[1:])
        return _feature(
            "territory", self._to_lonlat.geometry(ground), name=scenario.title, credit=scenario.credit
        )

    def bases(self) -> Iterator[JsonObject]:
        for rules in self._scenario.rules.views:
            name = f"Base of {rules.crew.label}" if self._scenario.crews else "Base"
            yield _feature("base", self._point(rules.base), name=name, **self._about(rules.crew))

    def routes(self) -> Iterator[JsonObject]:
        scene = self._scene
        for index, run in enumerate(() if scene.unplayed else scene.runs):
            last = max(min(self._end, run.end), self._start)
            for crew, path in zip(run.rules.crews, run.paths, strict=True):
                places = [place for place, _ in groupby(place for _, place in path.cut(self._start, last))]
                served = sum(each.fire.weight for each in run.services_of(crew) if each.time <= self._end)
                yield _feature(
                    "route",
                    self._line(places),
                    name=scene.title(index),
                    **self._about(crew),
                    start=self._when(self._start),
                    end=self._when(last),
                    weight_served=served,
                )

    def fires(self) -> Iterator[JsonObject]:
        ranks = {service.fire.id: rank for rank, service in enumerate(self._scene.run.services, start=1)}
        shown = fires_shown(self._scene.at(self._end), self._start)
        for fire, state in sorted(shown, key=lambda pair: pair[0].index):
            rank = ranks[fire.id] if state is FireState.SERVED else None
            yield _feature(
                "fire",
                self._point(fire.at),
                id=fire.id,
                name=fire.label,
                weight=fire.weight,
                invented=self._scenario.invented,
                report=self._when(fire.report),
                release=self._when(fire.release),
                deadline=self._when(fire.deadline),
                **self._outcome(fire, state, rank),
            )

    def _outcome(self, fire: ReleasedFire, state: FireState, rank: int | None) -> JsonObject:
        run = self._scene.run
        outcome: JsonObject = {}
        if self._scenario.crews:
            outcome["access"] = fire.access
        if self._scene.unplayed:
            return outcome
        served = None if rank is None else self._when(run.services[rank - 1].time)
        outcome.update(state=str(state), order=rank, served=served)
        if self._scenario.crews:
            crew = None if rank is None else run.crew_of(fire.id)
            outcome.update(crew=crew and crew.id, crew_name=crew and crew.label)
        return outcome

    def _about(self, crew: Crew) -> JsonObject:
        if not self._scenario.crews:
            return {}
        return {"crew": crew.id, "crew_name": crew.label, "flies": crew.flies}

    def _point(self, place: Place) -> JsonObject:
        return {
            "type": "Point",
            "coordinates": self._to_lonlat.position(self._scenario.territory.point(place)),
        }

    def _line(self, places: list[Place]) -> JsonObject:
        """A crew that never moved has a point for its route."""
        if len(places) == 1:
            return self._point(places[0])
        return self._to_lonlat.geometry(shapely.LineString(map(self._scenario.territory.point, places)))

    def _when(self, time: Number) -> object:
        return iso_clock(self._scenario.units, time) or time


def _feature(kind: str, geometry: JsonObject, **properties: object) -> JsonObject:
    return {"type": "Feature", "properties": {"kind": kind, **properties}, "geometry": geometry}
