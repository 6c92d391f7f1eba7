"""Territory, base, routes and fires in longitude and latitude, for a GIS."""

import json
from collections.abc import Iterator
from itertools import groupby
from typing import Any

import shapely

from optiwind_desktop.drawing.core.scene import Scene, Stretch
from optiwind_desktop.drawing.map.route_map.contents import fires_shown
from optiwind_desktop.export.tables import iso_clock
from optiwind_desktop.export.to_lonlat import ToLonLat
from optiwind_desktop.files import StrPath, write_text
from optiwind_desktop.game import FireState
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.territory.lines import lines_of

Feature = dict[str, Any]


def save_geojson(scene: Scene, path: StrPath, span: Stretch | None = None) -> None:
    write_text(path, json.dumps(collection(scene, span), default=float, ensure_ascii=False) + "\n")


def collection(scene: Scene, span: Stretch | None) -> dict[str, Any]:
    scenario = scene.run.scenario
    return {"type": "FeatureCollection", "name": scenario.title, "features": list(_features(scene, span))}


def _features(scene: Scene, span: Stretch | None) -> Iterator[Feature]:
    scenario, (start, end) = scene.run.scenario, scene.stretch(span)
    territory, to_lonlat = scenario.territory, ToLonLat(scenario)

    def feature(kind: str, geometry: dict[str, Any], **properties: object) -> Feature:
        return {"type": "Feature", "properties": {"kind": kind, **properties}, "geometry": geometry}

    def point(place: Place) -> dict[str, Any]:
        return {"type": "Point", "coordinates": to_lonlat.position(territory.point(place))}

    def when(time: Number) -> object:
        return iso_clock(scenario.units, time) or time

    lines = lines_of(territory)
    ground = (
        shapely.Polygon(lines[0], lines[1:])
        if territory.kind == "polygon"
        else shapely.MultiLineString(lines)
    )
    yield feature("territory", to_lonlat.geometry(ground), name=scenario.title, credit=scenario.credit)
    yield feature("base", point(scenario.rules.base), name="Base")
    for index, run in enumerate(scene.runs):
        last = max(min(end, run.end), start)
        points = [territory.point(place) for place, _ in groupby(w.place for w in run.path.cut(start, last))]
        route = (
            to_lonlat.geometry(shapely.LineString(points))
            if len(points) > 1
            else point(run.path.place_at(last))
        )
        served = run.score_at(end)
        yield feature(
            "route", route, name=scene.title(index), start=when(start), end=when(last), weight_served=served
        )
    ranks = {service.fire.id: rank for rank, service in enumerate(scene.run.services, start=1)}
    for fire, state in sorted(fires_shown(scene.at(end), start), key=lambda pair: pair[0].index):
        rank = ranks[fire.id] if state is FireState.SERVED else None
        yield feature(
            "fire",
            point(fire.at),
            id=fire.id,
            name=fire.label,
            weight=fire.weight,
            invented=scenario.invented,
            report=when(fire.report),
            release=when(fire.release),
            deadline=when(fire.deadline),
            state=str(state),
            order=rank,
            served=None if rank is None else when(scene.run.services[rank - 1].time),
        )
