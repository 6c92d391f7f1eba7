"""The sheet that a picture goes on."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Picture, brush
from optiwind_desktop.drawing.core.fonts import SMALL
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.errors import InputError

MM_AN_INCH = 25.4
POINTS_AN_INCH = 72
SIDES = (20, 2000)
"""In millimetres."""
LETTERING = (4, 72)
"""In points."""
LEAST_ROOM = (200, 100)
"""In page units. Under this, not even one lane fits beside its ticks."""
LEAST_PIXELS = 16
MOST_PIXELS_A_SIDE = 30_000
MOST_PIXELS = 250_000_000


@dataclass(frozen=True)
class Page:
    """Sizes are in millimetres. `lettering` is the size of the smallest text, in points; lines and symbols
    follow it. `dpi` only says how many pixels a raster has: it never moves anything."""

    width: float = 180
    height: float = 120
    lettering: float = 8
    dpi: float = 300
    margin: float = 1.5

    def __post_init__(self) -> None:
        for name, side in (("wide", self.width), ("high", self.height)):
            if not SIDES[0] <= side <= SIDES[1]:
                raise InputError(f"the page is {side:g} mm {name}; use {SIDES[0]} to {SIDES[1]:,} mm")
        if not LETTERING[0] <= self.lettering <= LETTERING[1]:
            raise InputError(f"text of {self.lettering:g} pt; use {LETTERING[0]} to {LETTERING[1]} pt")
        if not 0 < self.dpi < 1e6:
            raise InputError(f"a resolution of {self.dpi:g} dpi; use one such as 300")

    @property
    def points(self) -> tuple[int, int]:
        """Qt sizes a PDF in whole points, so every format does."""
        scale = POINTS_AN_INCH / MM_AN_INCH
        return round(self.width * scale), round(self.height * scale)

    @property
    def pixels(self) -> tuple[int, int]:
        """The width and height of a raster."""
        return round(self.width * self.dpi / MM_AN_INCH), round(self.height * self.dpi / MM_AN_INCH)

    @property
    def sheet(self) -> QRectF:
        """The whole page, in the page units that painters work in."""
        width, height = self.points
        return QRectF(0, 0, width * SMALL / self.lettering, height * SMALL / self.lettering)

    @property
    def room(self) -> QRectF:
        """The sheet inside its margins."""
        margin = self.margin * self.sheet.width() / self.width
        return self.sheet.adjusted(margin, margin, -margin, -margin)

    def with_pixels(self, width: int) -> Self:
        """The same picture at the resolution that makes it this many pixels wide."""
        if not LEAST_PIXELS <= width <= MOST_PIXELS_A_SIDE:
            raise InputError(f"a width of {width:,} pixels; use {LEAST_PIXELS} to {MOST_PIXELS_A_SIDE:,}")
        return replace(self, dpi=width * MM_AN_INCH / self.width)

    def holding(self, height: float) -> Self:
        """The page, made as high as it takes to leave `height` page units of room."""
        return replace(self, height=height * self.width / self.sheet.width() + 2 * self.margin)

    def in_words(self, with_pixels: bool = False) -> str:
        """The size, as a message gives it."""
        size = f"{self.width:.0f} × {self.height:.0f} mm"
        return f"{size}, {self.pixels[0]:,} × {self.pixels[1]:,} pixels" if with_pixels else size

    def check_room(self) -> None:
        """Raise InputError if the page is too small for its text."""
        if self.room.width() < LEAST_ROOM[0] or self.room.height() < LEAST_ROOM[1]:
            raise InputError(
                f"{self.width:g} × {self.height:.0f} mm is too small for text of {self.lettering:g} pt; "
                "make the page larger or the text smaller"
            )

    def check_pixels(self, most: int = MOST_PIXELS) -> None:
        """Raise InputError if a raster would be empty, or have more than `most` pixels."""
        width, height = self.pixels
        size = f"a picture of {width:,} × {height:,} pixels"
        if min(width, height) < 1:
            raise InputError(f"{size} is empty; raise the resolution")
        if max(width, height) > MOST_PIXELS_A_SIDE or width * height > most:
            raise InputError(
                f"{size} is too large: the limits are {MOST_PIXELS_A_SIDE:,} a side and "
                f"{most // 10**6} million in all; lower the resolution"
            )

    def paint(self, painter: QPainter, picture: Picture, theme: Theme, transparent: bool = False) -> None:
        """On a painter that is already scaled to page units."""
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        if not transparent:
            painter.fillRect(self.sheet.adjusted(-2, -2, 2, 2), brush(theme.paper))
        picture(painter, self.room, theme)


class Preset(NamedTuple):
    """A page that can be asked for by name."""

    title: str
    page: Page
    tallest: float = 0
    """If set, the page is as high as its figure needs, up to this."""


PRESETS = {
    "column": Preset("Journal column", Page(88, 66, lettering=7, dpi=600, margin=0.8), tallest=225),
    "page": Preset("Journal page", Page(180, 120, lettering=8), tallest=225),
    "slide": Preset("Slide", Page(338.667, 190.5, lettering=12, dpi=144, margin=9)),
    "handout": Preset("A4 handout", Page(210, 297, lettering=9, margin=16)),
}
