"""A picture behind the map, to trace. It is a drawing aid, and is not saved with the scenario."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QImageReader, QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame
from optiwind_desktop.errors import InputError
from optiwind_desktop.territory import Point, Territory

KINDS = "Pictures (*.png *.jpg *.jpeg *.bmp *.gif *.webp *.tif *.tiff);;All files (*)"
MOST_PIXELS = 60_000_000
LONGEST_SIDE = 4096
"""A larger picture is reduced to this, which keeps panning smooth."""


@dataclass(frozen=True, eq=False)
class Backdrop:
    name: str
    image: QImage
    top_left: Point
    pixel: float
    """The side of one pixel, in the map's units."""
    laid_under: Territory
    """Any other territory has been drawn since, and so was traced from this picture."""

    @classmethod
    def load(cls, path: Path, frame: Frame, territory: Territory) -> Self:
        """Placed so as to fill what is in view."""
        reader = QImageReader(str(path))
        reader.setAutoTransform(True)
        reader.setDecideFormatFromContent(True)
        if reader.size().width() * reader.size().height() > MOST_PIXELS:
            raise InputError(f"{path.name} has over {MOST_PIXELS:,} pixels; reduce it first")
        image = reader.read()
        if image.isNull():
            raise InputError(f"{path.name} cannot be read as a picture; use a PNG or JPEG file")
        if max(image.width(), image.height()) > LONGEST_SIDE:
            smooth = Qt.TransformationMode.SmoothTransformation
            image = image.scaled(LONGEST_SIDE, LONGEST_SIDE, Qt.AspectRatioMode.KeepAspectRatio, smooth)
        (left, right), (bottom, top) = frame.xs, frame.ys
        pixel = 0.96 * min((right - left) / image.width(), (top - bottom) / image.height())
        corner = (left + right - pixel * image.width()) / 2, (bottom + top + pixel * image.height()) / 2
        return cls(path.name, image, corner, pixel, territory)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        left, top = self.top_left
        return left, top - self.pixel * self.image.height(), left + self.pixel * self.image.width(), top

    def scaled(self, factor: float) -> Self:
        """About the origin, as a scenario is."""
        left, top = self.top_left
        return replace(self, top_left=(left * factor, top * factor), pixel=self.pixel * factor)

    def paint(self, canvas: Canvas) -> None:
        """Only the part in view: at a deep zoom the whole would overflow the rasteriser."""
        frame, painter = canvas.frame, canvas.painter
        corner, zoom = frame.at(self.top_left), self.pixel * frame.scale
        shown = QRectF(corner, self.image.size().toSizeF() * zoom).intersected(frame.rect)
        if not shown.isEmpty():
            painter.save()
            painter.setOpacity(0.8)
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(
                shown, self.image, QRectF((shown.topLeft() - corner) / zoom, shown.size() / zoom)
            )
            painter.restore()
