"""A scene, how it is laid out and the page that it goes on: all that decides a file."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Self

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from optiwind_desktop.drawing.core.canvas import Picture
from optiwind_desktop.drawing.core.fonts import BODY
from optiwind_desktop.drawing.core.labels import pinned_labels
from optiwind_desktop.drawing.core.options import Offset
from optiwind_desktop.drawing.core.panels import Panel, space, stack, text_panel
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.theme import LIGHT, THEMES, Theme
from optiwind_desktop.drawing.sheet import Layout, sheet
from optiwind_desktop.errors import InputError
from optiwind_desktop.export.application import ensure_application
from optiwind_desktop.export.page import LEAST_ROOM, PRESETS, Page
from optiwind_desktop.export.still import STILLS, format_of, render_image, save_picture
from optiwind_desktop.export.tables import save_table
from optiwind_desktop.files import StrPath
from optiwind_desktop.game import Progress

FILMS = ("gif", "mp4")
DATA = ("csv", "geojson")
FORMATS = (*STILLS, *FILMS, *DATA)
FILM_SECONDS = 12.0
FILM_PIXELS = 1280
MOST_PIXELS_A_FRAME = 9_000_000
LOWEST_PLATE = 300
TIGHTEST = 0.55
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
        """A preset's page in a theme's colours.

        `size` is in millimetres, and without a height leaves that to the figure.
        """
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
        """The paper at a resolution, or at the one that gives a width in pixels."""
        if dpi is not None and pixels is not None:
            raise InputError("a width in pixels sets the resolution; give one or the other")
        if dpi is not None:
            return replace(self, page=replace(self.page, dpi=dpi), own_resolution=True)
        if pixels is not None:
            return replace(self, page=self.page.with_pixels(pixels), own_resolution=True)
        return self

    def fitted(self, panel: Panel) -> Page:
        """The page that a panel goes on. Raises InputError if it would not fit."""
        page = self.page
        if self.tallest:
            room = replace(page, height=self.tallest).room
            page = page.holding(max(min(panel.height(room.width()), room.height()), LEAST_ROOM[1] + 2))
        page.check_room()
        if page.room.height() < TIGHTEST * panel.lowest(page.room.width()):
            raise InputError(
                f"all this does not fit {page.in_words()}; choose a larger page, or show less on it"
            )
        return page


class Printable(ABC):
    """Something on paper. The preview and the file both come from its `picture` and its `page`."""

    paper: Paper

    @property
    @abstractmethod
    def panel(self) -> Panel:
        """What is painted, with the height that suits it."""

    @property
    @abstractmethod
    def title(self) -> str:
        """The title for the file's properties, and for its suggested name."""

    @property
    def picture(self) -> Picture:
        """What fills the page inside its margins."""
        return self.panel.paint

    @cached_property
    def page(self) -> Page:
        """The page, at the height that it comes to. Raises InputError if it is too small."""
        return self.paper.fitted(self.panel)

    def save(self, path: StrPath, progress: Progress | None = None) -> None:
        """Write the file in the format that the suffix names, whole or not at all."""
        paper = self.paper
        save_picture(self.picture, path, self.page, paper.theme, paper.transparent, self.title, progress)


@dataclass(frozen=True)
class Plate(Printable):
    """Any picture, such as a chart or a step of a proof, under a `heading` if it has one."""

    body: Panel
    name: str
    paper: Paper = field(default_factory=Paper)
    heading: str = ""
    maths: bool = False
    """Whether the heading's text between dollar signs is typeset."""
    pins: Mapping[str, Offset] = field(default_factory=dict)
    """Where the author has put labels, by the keys that `pinned_labels` gives them."""

    @property
    def picture(self) -> Picture:
        def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
            with pinned_labels(self.pins):
                self.panel.paint(painter, rect, theme)

        return paint

    @property
    def panel(self) -> Panel:
        ensure_application()
        if not self.heading:
            return self.body
        return stack(text_panel(self.heading, BODY, bold=True, most=3, maths=self.maths), space(3), self.body)

    @property
    def title(self) -> str:
        return self.name


def shaped(picture: Picture, shape: float) -> Panel:
    """A picture as a panel whose height is `shape` times its width."""
    return Panel(picture, lambda width: max(shape * width, LOWEST_PLATE))


@dataclass(frozen=True)
class SceneFigure(Printable):
    """A scene on paper. `table` is what a CSV holds; `seconds` is how long a film lasts."""

    scene: Scene
    layout: Layout = field(default_factory=Layout)
    paper: Paper = field(default_factory=Paper)
    table: str = "trajectory"
    seconds: float = FILM_SECONDS
    film: bool = False

    @cached_property
    def panel(self) -> Panel:
        ensure_application()
        return sheet(self.scene, self.layout, self.film)

    @property
    def title(self) -> str:
        return self.layout.title or self.scene.run.scenario.title

    def in_format(self, kind: str) -> Self:
        """The figure as a file of this kind has it: a film is laid out and resolved in its own way."""
        if kind not in FILMS:
            return self
        if self.paper.transparent or self.layout.view == "storyboard":
            raise InputError("a film can be neither transparent nor a storyboard; save a PNG, SVG or PDF")
        if self.scene.unplayed:
            raise InputError("a film is of a run, and there is none; choose a policy")
        self.layout.check(self.scene)
        paper = self.paper if self.paper.own_resolution else self.paper.resolved(pixels=FILM_PIXELS)
        return replace(self, paper=paper, film=True)

    def save(self, path: StrPath, progress: Progress | None = None) -> None:
        kind = format_of(path, FORMATS)
        if kind in STILLS:
            super().save(path, progress)
        elif kind in FILMS:
            from optiwind_desktop.export.film import save_film

            save_film(self.in_format(kind).reel, path, self.seconds, progress)
        elif kind == "csv":
            save_table(self.scene, path, self.table, self.layout.span)
        else:
            from optiwind_desktop.export.geojson import save_geojson

            save_geojson(self.scene, path, self.layout.span)

    def at(self, share: Fraction) -> Self:
        """The frame that share of the way through its film."""
        start, end = self.scene.stretch(self.layout.span)
        return replace(self, scene=self.scene.at(end if share == 1 else start + (end - start) * share))

    def reel(self, share: Fraction) -> QImage:
        """The image of the frame that share of the way through its film."""
        self.page.check_pixels(MOST_PIXELS_A_FRAME)
        return render_image(self.at(share).picture, self.page, self.paper.theme)
