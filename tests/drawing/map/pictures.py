"""Days for the map's tests, and a record of what a picture puts on its page."""

import random
from dataclasses import dataclass, field, replace
from functools import cache, partial

import pytest

import optiwind_desktop as ow
from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.labels import recording_labels
from optiwind_desktop.drawing.core.theme import LIGHT
from optiwind_desktop.drawing.map.route_map.contents import RouteMap
from optiwind_desktop.drawing.map.route_map.panel import route_map_panel
from optiwind_desktop.export.application import ensure_application
from tests import images
from tests.export.days import day

COLUMN = 345
"""A journal's column, in page units."""


@dataclass
class Painted:
    """The labels, and the centre and radius of each fire's mark."""

    labels: list = field(default_factory=list)
    discs: list = field(default_factory=list)

    def label(self, key):
        (label,) = [label for label in self.labels if label.key == key]
        return label


def paint(picture, size, theme=LIGHT):
    painted = Painted()

    def watched(paint_mark, canvas, page_point, radius, *more, **named):
        painted.discs.append((page_point, radius))
        paint_mark(canvas, page_point, radius, *more, **named)

    with pytest.MonkeyPatch.context() as patch, recording_labels() as painted.labels:
        for name in ("paint_fire", "paint_ring"):
            patch.setattr(marks, name, partial(watched, getattr(marks, name)))
        images.render(picture, size, theme)
    return painted


def paint_route_map(scene, width=COLUMN):
    ensure_application()
    panel = route_map_panel(RouteMap(scene, 0))
    return paint(panel.paint, (width, round(panel.height(width))))


@cache
def crowded_day(kind, seed, count):
    """Fires of distinct weights in tight clusters, some at the very same place."""
    rng = random.Random(seed)
    territory = day(kind).territory
    centres = [territory.point(territory.random_place(rng)) for _ in range(4)]
    fires = []
    for index, weight in enumerate(rng.sample(range(1, 900), count)):
        x, y = rng.choice(centres)
        spread = rng.choice((0, 1, 3, 6))
        place = territory.nearest((rng.gauss(x, spread), rng.gauss(y, spread)))
        fires.append(ow.Fire(place, 6 * index, weight, name=f"Ridge {index}"))
    return replace(day(kind), fires=fires)


@cache
def team_day(kind):
    """Two engines, and a helicopter whose shift ends early. The fourth fire needs it."""
    alone = day(kind, 12)
    fires = list(alone.fires)
    fires[3] = replace(fires[3], access="air")
    crews = (
        ow.Crew("E1", name="Engine 1", base=alone.territory.random_place(random.Random(2))),
        ow.Crew("E2", name="Engine 2"),
        ow.Crew("H1", name="Heli 1", speed=2, flies=True, until=70),
    )
    return replace(alone, fires=fires, on_scene=14, crews=crews)
