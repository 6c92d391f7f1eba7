"""A painter, a theme, and the mapping from data to the page."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Literal, Self, TypeAlias

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen

from optiwind_desktop.drawing.core.fonts import SMALL, font, text_width
from optiwind_desktop.drawing.core.maths import line_width, paint_inline, split_maths
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.territory import Number, Point

Picture: TypeAlias = Callable[[QPainter, QRectF, Theme], None]
"""Anything that can fill a rectangle, on screen or on a page. It leaves the background to its caller."""

Span: TypeAlias = tuple[float, float]
Align: TypeAlias = Literal["left", "centre", "right"]

FAR = 1e5
"""Page coordinates are held within this, since the rasteriser crawls over lines a million units long."""

BASELINE = 0.32
"""How far below the middle of a line of text its baseline lies, in ems."""

THIN = 2.4
"""Up to this width a square end is within half a pixel of a round one, and takes half the time."""


@lru_cache(maxsize=1024)
def qcolour(name: str, opacity: float = 1.0) -> QColor:
    """The Qt colour of that name or code."""
    shade = QColor(name)
    shade.setAlphaF(opacity)
    return shade


@lru_cache(maxsize=1024)
def blend(colour: str, paper: str, share: float) -> str:
    """The colour of `colour` laid thinly on `paper`."""
    top = qcolour(colour)
    under = qcolour(paper)
    pairs = (top.red(), under.red()), (top.green(), under.green()), (top.blue(), under.blue())
    return "#" + "".join(f"{round(a * share + b * (1 - share)):02x}" for a, b in pairs)


@lru_cache(maxsize=1024)
def brush(name: str | None, opacity: float = 1.0) -> QBrush:
    """A plain fill, or with no colour, none."""
    return QBrush(Qt.BrushStyle.NoBrush) if name is None else QBrush(qcolour(name, opacity))


@lru_cache(maxsize=2048)
def pen(name: str | None, width: float = 1.0, dash: tuple[float, ...] = (), opacity: float = 1.0) -> QPen:
    """A line with round ends, or with no colour, none. `dash` is in widths of the line."""
    if name is None:
        return QPen(Qt.PenStyle.NoPen)
    stroke = QPen(brush(name, opacity), width)
    stroke.setCapStyle(Qt.PenCapStyle.RoundCap)
    stroke.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if dash:
        stroke.setDashPattern(list(dash))
    return stroke


@dataclass(frozen=True)
class Frame:
    """The data ranges `xs` and `ys` fill `rect`, with y upwards."""

    rect: QRectF
    xs: Span = (0.0, 1.0)
    ys: Span = (0.0, 1.0)

    @classmethod
    def fitting(cls, rect: QRectF, bounds: tuple[float, float, float, float], margin: float = 36) -> Self:
        """Equal scales on both axes, with `bounds` centred and `margin` page units clear of the edges."""
        left, bottom, right, top = bounds
        width = max(rect.width(), 1)
        height = max(rect.height(), 1)
        unit = max(
            (right - left) / max(width - 2 * margin, width / 2),
            (top - bottom) / max(height - 2 * margin, height / 2),
        )
        half_x = (unit or 1) * width / 2
        half_y = (unit or 1) * height / 2
        x = (left + right) / 2
        y = (bottom + top) / 2
        return cls(rect, (x - half_x, x + half_x), (y - half_y, y + half_y))

    def __post_init__(self) -> None:
        # Plain floats: a picture maps thousands of points, and each call into Qt costs as much as the sum.
        rect = self.rect
        (x0, x1) = self.xs
        (y0, y1) = self.ys
        scales = max(rect.width(), 1) / ((x1 - x0) or 1), max(rect.height(), 1) / ((y1 - y0) or 1)
        object.__setattr__(self, "_map", (rect.left(), rect.bottom(), x0, y0, *scales))

    @property
    def mapping(self) -> tuple[float, float, float, float, float, float]:
        """The page's left and bottom, the data's, and page units to one of data along x and along y."""
        mapping: tuple[float, float, float, float, float, float] = self.__dict__["_map"]
        return mapping

    @property
    def scale(self) -> float:
        """Page units to one unit of data, along x."""
        return self.mapping[4]

    def x(self, value: Number) -> float:
        """Where a value of x is on the page."""
        left, _, x0, _, scale, _ = self.mapping
        return min(max(left + (float(value) - x0) * scale, -FAR), FAR)

    def y(self, value: Number) -> float:
        """Where a value of y is on the page."""
        _, bottom, _, y0, _, scale = self.mapping
        return min(max(bottom - (float(value) - y0) * scale, -FAR), FAR)

    def at(self, point: Point) -> QPointF:
        """Where a point of the data is on the page."""
        left, bottom, x0, y0, across, up = self.mapping
        return QPointF(left + (point[0] - x0) * across, bottom - (point[1] - y0) * up)

    def data(self, page_point: QPointF) -> Point:
        """The point of the data under a point of the page."""
        left, bottom, x0, y0, across, up = self.mapping
        return x0 + (page_point.x() - left) / across, y0 + (bottom - page_point.y()) / up

    def segments(self, points: Sequence[Point]) -> list[QLineF]:
        """A line's visible stretches. Those wholly inside, which are most, never reach Qt's arithmetic."""
        left, bottom, x0, y0, across, up = self.mapping
        (west, east) = self.xs
        (south, north) = self.ys
        page_points = [(left + (x - x0) * across, bottom - (y - y0) * up) for x, y in points]
        inside = [west <= x <= east and south <= y <= north for x, y in points]
        lines = (
            QLineF(*page_points[i], *page_points[i + 1])
            if inside[i] and inside[i + 1]
            else self.segment(a, b)
            for i, (a, b) in enumerate(pairwise(points))
            if a != b
        )
        return [line for line in lines if line is not None]

    def segment(self, a: Point, b: Point) -> QLineF | None:
        """The part of a straight line that lies in or just outside the frame, however far it is zoomed."""
        start = self.at(a)
        end = self.at(b)
        low = 0.0
        high = 1.0
        room = self.rect.adjusted(-20, -20, 20, 20)
        if room.contains(start) and room.contains(end):
            return QLineF(start, end)
        step = end - start
        for origin, change, least, most in (
            (start.x(), step.x(), room.left(), room.right()),
            (start.y(), step.y(), room.top(), room.bottom()),
        ):
            if change:
                enter, leave = sorted(((least - origin) / change, (most - origin) / change))
                low = max(low, enter)
                high = min(high, leave)
            elif not least <= origin <= most:
                return None
        return QLineF(start + step * low, start + step * high) if low <= high else None


@dataclass(frozen=True)
class Canvas:
    """A painter with its theme and its frame: all that a picture is painted with."""

    painter: QPainter
    theme: Theme
    frame: Frame
    on_screen: bool = False
    """Whether a painter may trade exactness under a pixel for speed."""
    maths: bool = False
    """Whether text between dollar signs is typeset."""

    def __post_init__(self) -> None:
        self.painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)

    @cached_property
    def pixel_ratio(self) -> float:
        """The screen's pixels to a page unit."""
        return self.painter.device().devicePixelRatio()

    @contextmanager
    def clipped(self, margin: float = 0) -> Iterator[None]:
        """Meanwhile, keep painting within the frame and that margin round it."""
        self.painter.save()
        room = self.frame.rect.adjusted(-margin, -margin, margin, margin)
        self.painter.setClipRect(room, Qt.ClipOperation.IntersectClip)
        try:
            yield
        finally:
            self.painter.restore()

    def use(self, stroke: QPen | None = None, fill: QBrush | None = None) -> QPainter:
        """The painter, with this pen and brush and no other."""
        self.painter.setPen(pen(None) if stroke is None else stroke)
        self.painter.setBrush(brush(None) if fill is None else fill)
        return self.painter

    def line(self, x1: float, y1: float, x2: float, y2: float, stroke: QPen) -> None:
        """Draw a line, in page units."""
        self.use(stroke).drawLine(QLineF(x1, y1, x2, y2))

    def polyline(self, points: Sequence[Point], stroke: QPen) -> None:
        """Draw a line through points in data units.

        A solid line is drawn as separate segments, which is many times faster if thick.
        """
        lines = self.frame.segments(points)
        if self.on_screen and stroke.widthF() <= THIN:
            stroke = QPen(stroke)
            stroke.setCapStyle(Qt.PenCapStyle.SquareCap)
        if lines and stroke.style() is Qt.PenStyle.SolidLine:
            self.use(stroke).drawLines(lines)
        elif lines:
            # Dashes start afresh on each segment, so short ones would run together into a solid line.
            path = QPainterPath(lines[0].p1())
            for line in lines:
                if line.p1() != path.currentPosition():
                    path.moveTo(line.p1())
                path.lineTo(line.p2())
            self.use(stroke).drawPath(path)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        colour: str | None = None,
        size: int = SMALL,
        bold: bool = False,
        align: Align = "left",
    ) -> None:
        """One line of text, centred on the height `y`, in page units."""
        if align != "left":
            width = line_width(text, size, bold, self.maths)
            x -= width / 2 if align == "centre" else width
        colour = colour or self.theme.foreground
        baseline = y + BASELINE * size
        self.painter.setFont(font(size, bold))
        self.painter.setPen(pen(colour))
        for piece in split_maths(text) if self.maths else (text,):
            if isinstance(piece, str):
                self.painter.drawText(QPointF(x, baseline), piece)
                x += text_width(piece, size, bold)
            else:
                paint_inline(self.painter, x, baseline, piece, size, colour)
                x += piece.width * size
