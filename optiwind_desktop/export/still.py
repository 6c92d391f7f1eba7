"""One picture as PNG, SVG or PDF. Each is the same painting, in the same page units."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QSize, Qt
from PySide6.QtGui import QImage, QPageSize, QPaintDevice, QPainter, QPdfWriter

from optiwind_desktop import __version__
from optiwind_desktop.drawing.core.canvas import Picture
from optiwind_desktop.drawing.core.theme import LIGHT, Theme
from optiwind_desktop.errors import InputError
from optiwind_desktop.export.application import ensure_application
from optiwind_desktop.export.page import MM_AN_INCH, POINTS_AN_INCH, PRESETS, Page
from optiwind_desktop.files import StrPath, replacing
from optiwind_desktop.game import Progress

VECTORS = ("svg", "pdf")
STILLS = ("png", *VECTORS)
PDF_DOTS_A_POINT = 10


def save_picture(
    picture: Picture,
    path: StrPath,
    page: Page = PRESETS["page"].page,
    theme: Theme = LIGHT,
    transparent: bool = False,
    title: str = "",
    progress: Progress | None = None,
) -> None:
    """Write the format that the suffix names, whole or not at all. `title` goes in the file's properties."""
    encoded = encode(picture, format_of(path, STILLS), page, theme, transparent, title)
    if progress is not None:
        progress(1)  # the last chance to cancel
    with replacing(path) as temporary:
        temporary.write_bytes(encoded)


def format_of(path: StrPath, kinds: Collection[str]) -> str:
    """The format that a file's ending names. Raises InputError if it is none of `kinds`."""
    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in kinds:
        endings = ", ".join(f".{known}" for known in kinds)
        raise InputError(f"{path}: the name's ending chooses the format; use one of {endings}")
    return kind


def encode(
    picture: Picture, kind: str, page: Page, theme: Theme, transparent: bool = False, title: str = ""
) -> bytes:
    """Made in memory, since Qt's writers say nothing when a disk fills up."""
    ensure_application()
    buffer = open_buffer()
    if kind == "png":
        image = render_image(picture, page, theme, transparent)
        if title:
            image.setText("Title", title)
        image.save(buffer, "PNG")  # type: ignore[call-overload]
    elif kind == "pdf":
        writer = pdf_writer(buffer, page, title)
        with painting(writer, page, writer.width(), writer.height()) as painter:
            page.paint(painter, picture, theme, transparent)
    else:
        from optiwind_desktop.export import svg

        generator = svg.generator(buffer, page)
        with painting(generator, page, page.sheet.width(), page.sheet.height()) as painter:
            page.paint(painter, picture, theme, transparent)
        return svg.finished(contents(buffer), page, title)
    return contents(buffer)


def render_image(picture: Picture, page: Page, theme: Theme = LIGHT, transparent: bool = False) -> QImage:
    """A page as a raster, at the page's resolution."""
    ensure_application()
    page.check_pixels()
    image = QImage(*page.pixels, QImage.Format.Format_ARGB32_Premultiplied)
    if image.isNull():
        raise InputError("there is not enough memory for a picture this large; lower the resolution")
    image.fill(Qt.GlobalColor.transparent)
    with painting(image, page, image.width(), image.height()) as painter:
        page.paint(painter, picture, theme, transparent)
    # Only now: text is laid out by the resolution that the image has while it is painted.
    image.setDotsPerMeterX(round(page.dpi * 1000 / MM_AN_INCH))
    image.setDotsPerMeterY(image.dotsPerMeterX())
    if not transparent:
        image.convertTo(QImage.Format.Format_RGB32)  # journals refuse an alpha channel
    return image


@contextmanager
def painting(device: QPaintDevice, page: Page, width: float, height: float) -> Iterator[QPainter]:
    """A painter in page units, on a device that is `width` by `height` of its own."""
    painter = QPainter(device)
    try:
        painter.scale(width / page.sheet.width(), height / page.sheet.height())
        yield painter
    finally:
        painter.end()


def pdf_writer(buffer: QBuffer, page: Page, title: str) -> QPdfWriter:
    """A PDF of pages of this size, written to a buffer."""
    writer = QPdfWriter(buffer)
    writer.setPageSize(QPageSize(QSize(*page.points), "", QPageSize.SizeMatchPolicy.ExactMatch))
    writer.setPageMargins(QMarginsF())
    writer.setResolution(PDF_DOTS_A_POINT * POINTS_AN_INCH)
    writer.setTitle(title)
    writer.setCreator(f"OptiWind Desktop {__version__}")
    return writer


def open_buffer() -> QBuffer:
    """An empty buffer, open for writing."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    return buffer


def contents(buffer: QBuffer) -> bytes:
    """What has been written to a buffer."""
    return bytes(buffer.data().data())
