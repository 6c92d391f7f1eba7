"""The symbols: a fire in each state, the crew, the base. Shape carries the meaning; colour repeats it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPolygonF

from optiwind_desktop.drawing.core.canvas import Canvas, brush, pen
from optiwind_desktop.game import FireState
from optiwind_desktop.territory import Number

RING_GAP = 3.0
SELECTION_GAP = 7.0
CREW_RADIUS = 9.0
NUMBER_RADIUS = 7.8
ACCESS_ROOM = 4.0
"""How far a rotor or wheels stand out from their mark."""


@dataclass(frozen=True)
class FireSizes:
    """A fire's radius by the logarithm of its weight, since burnt areas span seven orders of magnitude."""

    lightest: float
    spread: float
    smallest: float
    largest: float

    @classmethod
    def of(cls, weights: Iterable[Number]) -> Self:
        """The sizes that suit a day with these weights."""
        logs = [math.log(weight) for weight in weights] or [0.0]
        crowded = len(logs) > 40
        spread = max(max(logs) - min(logs), math.log(6))
        return cls(min(logs), spread, 4.0 if crowded else 6.5, 11.0 if crowded else 13.0)

    def radius(self, weight: Number) -> float:
        """The radius of a fire of that weight, in page units."""
        share = min(max((math.log(weight) - self.lightest) / self.spread, 0), 1)
        return self.smallest + (self.largest - self.smallest) * share


def paint_fire(
    canvas: Canvas,
    page_point: QPointF,
    radius: float,
    state: FireState,
    left: float | None = None,
    colour: str | None = None,
) -> None:
    """A fire's mark in one state.

    `left` is the share of the window still to run, shown as a ring that drains.
    """
    theme = canvas.theme
    colour = colour or theme.fire(state)
    x = page_point.x()
    y = page_point.y()
    if state is FireState.OPEN:
        canvas.use(fill=brush(colour)).drawEllipse(page_point, radius, radius)
    elif state is FireState.SERVED:
        canvas.use(fill=brush(colour)).drawEllipse(page_point, radius, radius)
        low = QPointF(x - 0.12 * radius, y + 0.38 * radius)
        tick = [
            QLineF(QPointF(x - 0.48 * radius, y), low),
            QLineF(low, QPointF(x + 0.48 * radius, y - 0.34 * radius)),
        ]
        if radius >= 3:  # any smaller, and the tick would eat the disc
            canvas.use(pen(theme.paper, round(max(radius / 4.5, 0.9), 1))).drawLines(tick)
    elif state is FireState.LOST:
        arm = 0.72 * radius
        cross = [QLineF(x - arm, y - arm, x + arm, y + arm), QLineF(x - arm, y + arm, x + arm, y - arm)]
        canvas.use(pen(colour, round(max(radius / 3.6, 1.4), 1))).drawLines(cross)
    elif state is FireState.OUT_OF_REACH:
        arm = 0.68 * radius
        canvas.use(pen(colour, 1.5), brush(theme.paper)).drawEllipse(page_point, radius, radius)
        canvas.painter.drawLine(QLineF(x - arm, y + arm, x + arm, y - arm))
    else:
        canvas.use(pen(colour, 1.3, (1.2, 2.2))).drawEllipse(page_point, radius, radius)
    if left is not None:
        reach = radius + RING_GAP
        ring = QRectF(x - reach, y - reach, 2 * reach, 2 * reach)
        width = 1.8 if state is FireState.OPEN else 1.0
        canvas.use(pen(colour, width)).drawArc(ring, 90 * 16, round(360 * 16 * left))


def paint_selection(canvas: Canvas, page_point: QPointF, radius: float) -> None:
    """The halo round a selected mark of that radius."""
    accent = canvas.theme.accent
    canvas.use(pen(accent, 1.5), brush(accent, 0.16)).drawEllipse(
        page_point, radius + SELECTION_GAP, radius + SELECTION_GAP
    )


def paint_ring(canvas: Canvas, page_point: QPointF, radius: float, colour: str, width: float = 1.1) -> None:
    """A ring round a fire that another run served."""
    canvas.use(pen(colour, width)).drawEllipse(page_point, radius, radius)


def paint_crew(
    canvas: Canvas, page_point: QPointF, heading: float | None, colour: str, radius: float = CREW_RADIUS
) -> None:
    """An arrow while it moves (`heading` in radians, on the page), a square while it stands."""
    canvas.use(pen(canvas.theme.paper, 1.5), brush(colour)).drawEllipse(page_point, radius, radius)
    if heading is None:
        side = 0.34 * radius
        box = QRectF(page_point.x() - side, page_point.y() - side, 2 * side, 2 * side)
        canvas.painter.fillRect(box, brush(canvas.theme.paper))
    else:
        paint_arrow(canvas, page_point, heading, canvas.theme.paper, 0.62 * radius)


def paint_arrow(canvas: Canvas, page_point: QPointF, heading: float, colour: str, size: float = 5) -> None:
    """An arrowhead. `heading` is in radians, on the page."""
    corners = [
        page_point + QPointF(math.cos(heading + turn), math.sin(heading + turn)) * size * reach
        for turn, reach in ((0, 1), (2.4, 1), (math.pi, 0.3), (-2.4, 1))
    ]
    canvas.use(fill=brush(colour)).drawPolygon(QPolygonF(corners))


def paint_diamond(
    canvas: Canvas, page_point: QPointF, colour: str, size: float = 4, filled: bool = True
) -> None:
    """A diamond, which marks an instant or a place to wait."""
    corners = [page_point + QPointF(x, y) * size for x, y in ((0, -1), (1, 0), (0, 1), (-1, 0))]
    canvas.use(pen(colour, 1.2), brush(colour if filled else canvas.theme.paper)).drawPolygon(
        QPolygonF(corners)
    )


def paint_base(canvas: Canvas, page_point: QPointF, size: float = 7) -> None:
    """A house, which marks a base."""
    house = ((0, -1.15), (1, -0.2), (1, 0.9), (-1, 0.9), (-1, -0.2))
    outline = QPolygonF([page_point + QPointF(x, y) * size for x, y in house])
    canvas.use(pen(canvas.theme.foreground, 1.4), brush(canvas.theme.paper)).drawPolygon(outline)


def paint_access(canvas: Canvas, page_point: QPointF, radius: float, access: str, colour: str) -> None:
    """On a mark of that radius: a rotor for "air", wheels for "ground", and nothing for "any"."""
    x = page_point.x()
    y = page_point.y()
    if access == "air":
        blade = max(0.8 * radius, 5)
        top = y - radius - ACCESS_ROOM + 0.8
        rotor = [QLineF(x - blade, top, x + blade, top), QLineF(x, top, x, y - radius)]
        canvas.use(pen(colour, 1.5)).drawLines(rotor)
    elif access == "ground":
        axle = max(0.55 * radius, 3)
        for wheel in (x - axle, x + axle):
            centre = QPointF(wheel, y + radius + ACCESS_ROOM - 2.6)
            canvas.use(pen(canvas.theme.paper, 0.7), brush(colour)).drawEllipse(centre, 2.6, 2.6)


def number_radius(number: int) -> float:
    """The radius of the smallest disc that holds a number of one or two digits."""
    return NUMBER_RADIUS if number > 9 else 6.5


def paint_number(
    canvas: Canvas, page_point: QPointF, number: int, colour: str, radius: float = NUMBER_RADIUS
) -> None:
    """A disc that bears a number, such as a fire's place in a plan or in the order of service."""
    canvas.use(pen(canvas.theme.paper, 0.8), brush(colour)).drawEllipse(page_point, radius, radius)
    canvas.text(page_point.x(), page_point.y(), str(number), canvas.theme.paper, bold=True, align="centre")
