"""Labels for a still, which has time to look for the best spot: off the lines as well as off each other."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF

from optiwind_desktop.drawing.core.canvas import Canvas, brush, pen
from optiwind_desktop.drawing.core.fonts import SMALL, text_width
from optiwind_desktop.drawing.core.labels import AROUND, Labels
from optiwind_desktop.drawing.map.route_map.terrain import Terrain
from optiwind_desktop.territory import Point

GRAIN = 3.0
LINE = SMALL + 1.0
SPACE = 4.0
RINGS = (0.0, 9.0, 20.0, 34.0)
"""How much farther than need be a label may stand. From the second ring on it gets a leader."""
MOST_AVOIDED = 200_000
VEIL = 0.86


class Words(NamedTuple):
    text: str
    colour: str
    bold: bool = False


class Callouts(Labels):
    def __init__(self, canvas: Canvas, terrain: Terrain | None = None) -> None:
        super().__init__(canvas)
        self._terrain = terrain
        self._inked: set[tuple[int, int]] = set()
        self._faint: set[tuple[int, int]] = set()
        self._samples = 0

    def avoid(self, line: Sequence[Point], faint: bool = False) -> None:
        """A line, in page units, that labels cover only for want of a better spot; a `faint` one, any may."""
        for (x1, y1), (x2, y2) in pairwise(line):
            steps = int(math.hypot(x2 - x1, y2 - y1) / GRAIN) + 1
            self._samples += steps
            if self._samples > MOST_AVOIDED:
                return
            (self._faint if faint else self._inked).update(
                (int((x1 + (x2 - x1) * i / steps) // GRAIN), int((y1 + (y2 - y1) * i / steps) // GRAIN))
                for i in range(steps + 1)
            )

    def call(
        self,
        spot: QPointF,
        radius: float,
        *lines: Sequence[Words],
        rings: int = len(RINGS),
        sides: Sequence[tuple[int, int]] = AROUND,
        covering: bool = True,
    ) -> bool:
        """Label the mark of that radius at `spot`, if there is room. `covering` lets it hide a line."""
        if not self.canvas.frame.rect.adjusted(-radius, -radius, radius, radius).contains(spot):
            return False
        width, height = max(map(_width, lines)) + 3, LINE * len(lines)
        offers = []
        for ring, extra in enumerate(RINGS[:rings]):
            for rank, (across, down) in enumerate(sides):
                gap = (radius + 1.5 + extra) / (1.3 if across and down and extra else 1)
                box = QRectF(0, 0, width, height)
                box.moveCenter(spot + QPointF(across * (gap + width / 2), down * (gap + height / 2)))
                if self.is_free(box):
                    routes = _hidden(box, self._inked)
                    hidden = routes + _hidden(box, self._faint) / 4
                    cost = 2 * min(hidden, 1) + 0.4 * hidden + 2.5 * ring + 0.1 * rank
                    if covering or not routes:
                        offers.append((cost, ring, across, hidden, box))
        for _, ring, across, hidden, box in sorted(offers, key=lambda offer: offer[0]):
            if not ring or self._lead(spot, radius, box):
                self._write(box, lines, across, backed=hidden > 0)
                return True
        return False

    def _lead(self, spot: QPointF, radius: float, box: QRectF) -> bool:
        """Draw the leader, unless it would cross another label or mark."""
        x, y = min(max(spot.x(), box.left()), box.right()), min(max(spot.y(), box.top()), box.bottom())
        line = QLineF(spot, QPointF(x, y))
        length = line.length()
        steps = [line.pointAt(at / length) for at in range(int(1.45 * radius) + 3, int(length), 3)]
        specks = [QRectF(step.x() - 0.5, step.y() - 0.5, 1, 1) for step in steps]
        if not all(map(self.is_free, specks)):
            return False
        for speck in specks:
            self.reserve(speck)
        self.canvas.use(pen(self.canvas.theme.foreground, 0.55)).drawLine(
            line.pointAt(radius / length), line.p2()
        )
        return True

    def _write(self, box: QRectF, lines: Sequence[Sequence[Words]], across: int, backed: bool) -> None:
        self.reserve(box)
        for row, line in enumerate(lines):
            width = _width(line)
            x, top = box.left() + 1.5 + (box.width() - 3 - width) * (1 - across) / 2, box.top() + LINE * row
            if backed:
                self._veil(QRectF(x - 1.5, top, width + 3, LINE))
            for text, colour, bold in line:
                self.canvas.text(x, top + LINE / 2, text, colour, bold=bold)
                x += text_width(text, SMALL, bold) + SPACE

    def _veil(self, box: QRectF) -> None:
        if self._terrain is None:
            self.canvas.use(fill=brush(self.backing, VEIL)).drawRoundedRect(box, 2, 2)
        else:
            self._terrain.veil(box, VEIL)


def _hidden(box: QRectF, grains: set[tuple[int, int]]) -> int:
    columns = range(int(box.left() // GRAIN), int(box.right() // GRAIN) + 1)
    rows = range(int((box.top() + 1) // GRAIN), int((box.bottom() - 1) // GRAIN) + 1)
    return sum((x, y) in grains for x in columns for y in rows)


def _width(line: Sequence[Words]) -> float:
    return sum(text_width(words.text, SMALL, words.bold) + SPACE for words in line) - SPACE
