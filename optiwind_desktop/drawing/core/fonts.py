"""The one typeface, which ships with the product so that a picture is the same on every machine."""

from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from threading import local

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontDatabase, QFontMetricsF

FAMILY = "Source Sans Pro"

SMALL, BODY, LEAD, TITLE = 12, 14, 17, 22
"""The type scale, in page units."""


class _Faces(local):
    """A thread's own fonts: Qt's keep their glyphs with the thread that last used them."""

    def __init__(self) -> None:
        self.known: dict[tuple[int, bool], tuple[QFont, QFontMetricsF]] = {}


_faces = _Faces()


@cache
def load_fonts() -> None:
    """Needs a QGuiApplication."""
    spec = find_spec("font_source_sans_pro")
    for folder in (spec and spec.submodule_search_locations) or ():
        for face in ("Regular", "It", "Semibold"):
            QFontDatabase.addApplicationFont(str(Path(folder, "files", f"SourceSansPro-{face}.ttf")))


def font(size: int = SMALL, bold: bool = False) -> QFont:
    """The shipped font at a size in page units."""
    return _face(size, bold)[0]


def metrics(size: int = SMALL, bold: bool = False) -> QFontMetricsF:
    """The measurements of that font."""
    return _face(size, bold)[1]


@lru_cache(maxsize=8192)
def text_width(text: str, size: int = SMALL, bold: bool = False) -> float:
    """The width of one line of plain text, in page units."""
    return metrics(size, bold).horizontalAdvance(text)


@lru_cache(maxsize=4096)
def elided(text: str, width: float, size: int = SMALL, bold: bool = False) -> str:
    """One line that fits `width`. A closing number such as "#2" is kept, since it tells namesakes apart."""
    sizes = metrics(size, bold)
    line = " ".join(text.split())
    name, mark, number = line.rpartition(" #")
    if name and number.isdigit() and sizes.horizontalAdvance(line) > width:
        room = width - sizes.horizontalAdvance(mark + number)
        if start := sizes.elidedText(name, Qt.TextElideMode.ElideRight, room):
            return start + mark + number
    return sizes.elidedText(line, Qt.TextElideMode.ElideRight, width)


def _face(size: int, bold: bool) -> tuple[QFont, QFontMetricsF]:
    if (size, bold) not in _faces.known:
        load_fonts()
        face = QFont(FAMILY)
        face.setPixelSize(size)
        face.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
        face.setHintingPreference(QFont.HintingPreference.PreferNoHinting)  # so that text scales evenly
        face.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)  # which would depend on the monitor
        face.setFeature(QFont.Tag("liga"), 0)  # a ligature would hide "fire" from a search of a PDF
        _faces.known[size, bold] = face, QFontMetricsF(face)
    return _faces.known[size, bold]
