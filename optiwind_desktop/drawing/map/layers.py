"""What a map is made of: layers, and the canvas that they share."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum, auto
from itertools import pairwise
from math import dist
from typing import NamedTuple

from PySide6.QtCore import QPointF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas
from optiwind_desktop.drawing.core.labels import Labels
from optiwind_desktop.game import Fire, FireState, Scenario
from optiwind_desktop.territory import Place, Point


class Depth(IntEnum):
    """Where a layer lies in the pile, from the bottom. Layers of one depth keep the order of their list."""

    BACKGROUND = auto()
    TERRITORY = auto()
    """On screen, this and what is under it are painted once, and kept until the view changes."""
    SHADING = auto()
    """Washes over the ground, such as the part that no crew covers."""
    ROUTES = auto()
    FIRES = auto()
    CREWS = auto()
    LABELS = auto()
    """These paint only through `canvas.labels`, since they are painted twice where labels are pinned."""
    PLACE_NAMES = auto()
    """These get the room that the labels have left."""
    OVERLAY = auto()


class DrawnFire(NamedTuple):
    """A fire as it is drawn."""

    fire: Fire
    page_point: QPointF
    radius: float
    state: FireState = FireState.OPEN
    left: float | None = None
    """The share of its window that is still to run, if a ring shows that."""
    colour: str | None = None
    """In place of its state's."""
    selected: bool = False
    moved_from: QPointF | None = None
    """Its true place, if it stands aside so as not to be hidden."""
    rings: float = 0
    """The width of any other rings round it."""

    @property
    def body(self) -> float:
        """The radius with its rings."""
        return self.radius + self.rings + (0 if self.left is None else marks.RING_GAP)

    @property
    def extent(self) -> float:
        """The radius of all that is drawn for it."""
        extent = self.body + (0 if self.fire.access == "any" else marks.ACCESS_ROOM)
        return max(extent, self.radius + marks.SELECTION_GAP) if self.selected else extent


class DrawnCrew(NamedTuple):
    """A crew of one of a scene's runs, as it is drawn."""

    run_index: int
    crew_index: int
    page_point: QPointF
    radius: float
    moved_from: QPointF | None = None
    """Its true place, if it stands aside so as not to hide a fire or another crew."""


@dataclass(frozen=True, kw_only=True)
class MapCanvas(Canvas):
    """The canvas of one map. A layer learns from it what the layers under it have drawn."""

    scenario: Scenario
    labels: Labels
    fires: dict[str, DrawnFire] = field(default_factory=dict)
    """The fires drawn so far, by id."""
    crews: dict[str, DrawnCrew] = field(default_factory=dict)
    """The crews of the first run that are drawn so far, by id."""

    @property
    def projection(self) -> str:
        """The PROJ definition of the frame's coordinates; empty if the map is not of the real world."""
        return self.scenario.projection

    def locate(self, place: Place) -> QPointF:
        """Where a place of the territory is on the page."""
        return self.frame.at(self.scenario.territory.point(place))

    def on_page(self, line: Sequence[Point]) -> list[list[Point]]:
        """The pieces of a line that are in view, in page units."""
        pieces: list[list[Point]] = []
        for seen in filter(None, (self.frame.segment(a, b) for a, b in pairwise(line))):
            start = seen.x1(), seen.y1()
            end = seen.x2(), seen.y2()
            if pieces and dist(pieces[-1][-1], start) < 1e-6:
                pieces[-1].append(end)
            else:
                pieces.append([start, end])
        return pieces


class Layer(ABC):
    """One kind of thing on a map, such as the fires or the scale bar."""

    @property
    @abstractmethod
    def depth(self) -> Depth:
        """Where it lies in the pile. A subclass sets this as a plain class attribute."""

    @abstractmethod
    def paint(self, canvas: MapCanvas) -> None:
        """Paint the layer, and tell `canvas.labels` what labels must keep off."""


class FunctionLayer(Layer):
    """A layer that is just one function."""

    depth = Depth.OVERLAY

    def __init__(self, paint: Callable[[MapCanvas], object], depth: Depth = Depth.OVERLAY) -> None:
        self._paint = paint
        self.depth = depth

    def paint(self, canvas: MapCanvas) -> None:
        self._paint(canvas)
