"""The user's own map, kept inside a scenario so that a hand-out is one file. It changes no rule."""

from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, Self

from optiwind_desktop.territory import Point

MOST_PIXELS_A_SIDE = 4096
MOST_VERTICES = 100_000


class BackgroundPicture(NamedTuple):
    """A picture with north up, in the WebP, PNG or JPEG format."""

    data: bytes
    bounds: tuple[float, float, float, float]
    """Its left, bottom, right and top edges, in the scenario's coordinates."""


class BackgroundShape(NamedTuple):
    """A feature of a vector layer. `paths` are an area's rings, or lines, or a point each."""

    kind: Literal["point", "line", "area"]
    paths: tuple[tuple[Point, ...], ...]
    name: str = ""


@dataclass(frozen=True)
class Background:
    """A picture, or shapes, to show behind the fires. `name` says where it came from."""

    name: str
    picture: BackgroundPicture | None = field(default=None, repr=False)
    shapes: tuple[BackgroundShape, ...] = field(default=(), repr=False, hash=False)

    def scaled(self, factor: float) -> Self:
        """Larger by a factor about the origin, as a scenario is scaled."""
        picture = self.picture
        if picture:
            left, bottom, right, top = (edge * factor for edge in picture.bounds)
            picture = picture._replace(bounds=(left, bottom, right, top))
        shapes = tuple(
            shape._replace(
                paths=tuple(tuple((x * factor, y * factor) for x, y in path) for path in shape.paths)
            )
            for shape in self.shapes
        )
        return replace(self, picture=picture, shapes=shapes)
