"""What is shown about a shape as it is drawn. It may be worked out in another process."""

from typing import Any, NamedTuple

from optiwind_desktop.editing.sketch import Sketch
from optiwind_desktop.errors import ShapeError
from optiwind_desktop.territory import Number, Place, Point, Territory
from optiwind_desktop.territory.planar import Planar

MANY_HOLES = 3


class Measurements(NamedTuple):
    """A territory's diameter and centre, and where to draw them."""

    diameter: Number
    at_most: bool
    """Whether the diameter is only an upper bound."""
    longest_route: list[Point]
    centre: Place
    centre_point: Point
    radius: Number
    measures: dict[str, Any]


class ShapeFault(NamedTuple):
    """Why a shape cannot be a territory, and where."""

    message: str
    where: Point | None


def measure(subject: Sketch | Territory) -> Measurements | ShapeFault:
    """The measurements of a shape, or what is wrong with it."""
    try:
        territory = subject.build() if isinstance(subject, Sketch) else subject
        return Measurements(
            diameter=territory.diameter,
            at_most=territory.diameter > territory.distance(*territory.ends) + territory.tolerance,
            longest_route=[territory.point(place) for place in territory.route(*territory.ends)],
            centre=territory.centre,
            centre_point=territory.point(territory.centre),
            radius=territory.radius,
            measures=territory.measures if isinstance(territory, Planar) else {},
        )
    except ShapeError as error:
        return ShapeFault(str(error), error.where)


def is_heavy(sketch: Sketch) -> bool:
    """Whether measuring it in a thread would make the pointer stutter."""
    return sketch.big or (sketch.kind == "polygon" and len(sketch.lines) > 1 + MANY_HOLES)
