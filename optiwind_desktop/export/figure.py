"""A scene, how it is laid out and the page that it goes on: all that decides a file."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from optiwind_desktop.drawing.canvas import Picture
from optiwind_desktop.drawing.panels import Panel
from optiwind_desktop.drawing.scene import Scene
from optiwind_desktop.drawing.sheet import Layout, sheet
from optiwind_desktop.drawing.theme import LIGHT, THEMES, Theme
from optiwind_desktop.errors import InputError
from optiwind_desktop.export.application import ensure_application
from optiwind_desktop.export.page import LEAST_ROOM, PRESETS, Page
from optiwind_desktop.export.still import STILLS, format_of, save_picture
from optiwind_desktop.export.tables import save_table
from optiwind_desktop.files import StrPath
from optiwind_desktop.game import Progress

FILMS = ("gif", "mp4")
DATA = ("csv", "geojson")
FORMATS = (*STILLS, *FILMS, *DATA)
FILM_SECONDS, FILM_PIXELS = 12.0, 1280
TIGHTEST = 0.5
"""A figure is refused on a page with less than this share of the height that suits it."""


@dataclass(frozen=True)
class Paper:
    """A page and its colours. With `tallest`, the page is as high as its figure needs, up to that."""

    page: Page = PRESETS["page"].page
    tallest: float = PRESETS["page"].tallest
    theme: Theme = LIGHT
    transparent: bool = False
    own_resolution: bool = False
    """Whether one was asked for. If not, a film is as wide as a screen instead of as sharp as print."""

    @classmethod
    def named(
        cls,
        preset: str = "page",
        theme: str = "light",
        transparent: bool = False,
        size: tuple[float, float | None] | None = None,
    ) -> Self:
        """`size` is in millimetres, and without a height leaves that to the figure."""
        for what, name, known in (("preset", preset, PRESETS), ("theme", theme, THEMES)):
            if name not in known:
                raise InputError(f"there is no {what} {name!r}; choose from {', '.join(known)}")
        _, page, tallest = PRESETS[preset]
        if size is not None:
            width, height = size
            page = replace(page, width=width, height=page.height if height is None else height)
            tallest = min(max(PRESETS["page"].tallest, 1.5 * width), 2000) if height is None else 0
        return cls(page, tallest, THEMES[theme], transparent)

    def resolved(self, dpi: float | None = None, pixels: int | None = None) -> Self:
        """At a resolution, or at the one that gives a width in pixels."""
        if dpi is not None and pixels is not None:
            raise InputError("a width in pixels sets the resolution; give one or the other")
        if dpi is not None:
            return replace(self, page=replace(self.page, dpi=dpi), own_resolution=True)
        return (
            self if pixels is None else replace(self, page=self.page.with_pixels(pixels), own_resolution=True)
        )


@dataclass(frozen=True)
class Figure:
    scene: Scene
    layout: Layout = field(default_factory=Layout)
    paper: Paper = field(default_factory=Paper)
    film: bool = False

    @cached_property
    def page(self) -> Page:
        page, wish = self.paper.page, self._panel.height
        if self.film and (self.paper.transparent or self.layout.view == "storyboard"):
            raise InputError("a film can be neither transparent nor a storyboard; save a PNG, SVG or PDF")
        if self.film and not self.paper.own_resolution:
            page = page.with_pixels(FILM_PIXELS)
        if self.paper.tallest:
            room = replace(page, height=self.paper.tallest).room
            page = page.holding(max(min(wish(room.width()), room.height()), LEAST_ROOM[1] + 2))
        page.check_room()
        if page.room.height() < TIGHTEST * wish(page.room.width()):
            raise InputError(
                f"all this does not fit {page.width:g} × {page.height:.0f} mm; "
                "choose a larger page, fewer runs or fewer lanes"
            )
        return page

    @property
    def picture(self) -> Picture:
        return self._panel.paint

    @property
    def title(self) -> str:
        return self.layout.title or self.scene.run.scenario.title

    def save(
        self,
        path: StrPath,
        table: str = "trajectory",
        seconds: float = FILM_SECONDS,
        progress: Progress | None = None,
    ) -> None:
        """In the format that the suffix names, whole or not at all. `table` is for CSV; `seconds`, for a film."""
        kind = format_of(path, FORMATS)
        if kind in STILLS:
            paper = self.paper
            save_picture(self.picture, path, self.page, paper.theme, paper.transparent, self.title, progress)
        elif kind in FILMS:
            from optiwind_desktop.export.film import save_film

            save_film(self, path, seconds, progress)
        elif kind == "csv":
            save_table(self.scene, path, table, self.layout.span)
        else:
            from optiwind_desktop.export.geojson import save_geojson

            save_geojson(self.scene, path, self.layout.span)

    def size_in_words(self, kind: str) -> str:
        return "" if kind in DATA else self.page.in_words(with_pixels=kind not in ("svg", "pdf"))

    @cached_property
    def _panel(self) -> Panel:
        ensure_application()
        return sheet(self.scene, self.layout, self.film)
