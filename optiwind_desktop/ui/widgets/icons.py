"""Line icons on a 24-unit grid, drawn in the theme's colours."""

from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QAbstractButton, QApplication

from optiwind_desktop.ui.widgets.theme import theming

PIXELS = 64
RING = "M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0"
LENS = "M4 10.5a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M15.5 15.5 20 20"

OUTLINES = {
    "home": "M4 11 12 4l8 7v9h-5.5v-6h-5v6H4z",
    "design": "M4 20l1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5",
    "replay": f"{RING}M10 8.5v7l5.5-3.5z",
    "train": "M5 12a7 7 0 1 0 14 0a7 7 0 1 0-14 0M12 2.5v5M12 16.5v5M2.5 12h5M16.5 12h5",
    "debrief": "M8 5H5v16h14V5h-3M8 3h8v4H8zM8.5 14l2.5 2.5 4.5-5",
    "proofs": "M12 6C10 4.5 6 4.5 3 5v14c3-.5 7-.5 9 1 2-1.5 6-1.5 9-1V5c-3-.5-7-.5-9 1v14",
    "bounds": "M4 4v16h16M7.5 16h4v-4.5h4V7H20",
    "compare": "M4 20h16M7 16.5V11M12 16.5V5M17 16.5V8",
    "first": "M6 6v12M18 6l-7 6 7 6z",
    "last": "M18 6v12M6 6l7 6-7 6z",
    "previous": "M15 5l-7 7 7 7",
    "next": "M9 5l7 7-7 7",
    "up": "M5 15l7-7 7 7",
    "open": "M3 19V5h6l2 2.5h8V11M3 19l3-8h16l-3 8z",
    "save": "M4 4h13l3 3v13H4zM8 4v5h7V4M8 20v-6h8v6",
    "import": "M12 4v11M7.5 10.5 12 15l4.5-4.5M4 15v5h16v-5",
    "export": "M12 15V4M7.5 8.5 12 4l4.5 4.5M4 15v5h16v-5",
    "undo": "M8 5 4 9l4 4M4 9h10.5a5.5 5.5 0 0 1 0 11H10",
    "redo": "M16 5l4 4-4 4M20 9H9.5a5.5 5.5 0 0 0 0 11H14",
    "again": "M4 5v5h5M4.5 10A8 8 0 1 1 5 16",
    "add": "M12 5v14M5 12h14",
    "close": "M6 6l12 12M18 6 6 18",
    "check": "M5 12.5l4.5 4.5L19 7",
    "delete": "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
    "fit": "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
    "zoom-in": f"{LENS}M8 10.5h5M10.5 8v5",
    "zoom-out": f"{LENS}M8 10.5h5",
    "pointer": "M6 3.5V18l4-3.5 2.5 6 2.5-1-2.5-6H18z",
    "fire": "M12.5 3c.5 4 6.5 6 6.5 11.5a7 6.5 0 0 1-14 0Q5 11 8 9q0 2.5 1.8 3Q9 6 12.5 3z",
    "base": "M5 10.5 12 4l7 6.5V20H5z",
    "segment": "M4 12h16M4 8.5v7M20 8.5v7",
    "star": "M12 13V3.5M12 13l-8 6.5M12 13l8 6.5M12 13l8.5-4",
    "polygon": "M4 9l8-5 8 4-2 11-11 1z",
    "hole": "M3 8l9-5 9 4-2 13-13 1zM9.5 10.5l5-1 .5 5-4.5 1z",
    "network": "M4 19l5-7 6 2 5-9M9 12 7 4M15 14l4 6",
    "picture": "M3 5h18v14H3zM3 16l5-5 5 5 3-3 5 5M16 9h.1",
    "ruler": "M3 8h18v8H3zM7.5 8v3.5M12 8v4.5M16.5 8v3.5",
    "dice": "M4 4h16v16H4zM8.5 8.5h.1M15.5 8.5h.1M12 12h.1M8.5 15.5h.1M15.5 15.5h.1",
    "screen": "M3 4h18v12H3zM12 16v4M8 20h8",
    "people": "M6 8a3 3 0 1 0 6 0a3 3 0 1 0-6 0M3 20a6 5 0 0 1 12 0M16 5a3 3 0 0 1 0 6M18 15q3 1 3 5",
    "hint": "M9 17c0-3-3-4-3-8a6 6 0 0 1 12 0c0 4-3 5-3 8zM10 21h4",
    "note": "M4 5h16v11h-9l-4 4v-4H4z",
    "info": f"{RING}M12 11v5.5M12 7.5v.1",
    "warning": "M12 4 2.5 20h19zM12 10v4.5M12 17.3v.1",
}
SOLIDS = {"play": "M8 5v14l11-7z", "pause": "M7 5h3v14H7zM14 5h3v14h-3z", "stop": "M7 7h10v10H7z"}


def icon(name: str, colour: str | None = None) -> QIcon:
    """An icon in the present colours. `set_icon` keeps up with a change of theme."""
    theme = theming.theme
    return _icon(name, colour or theme.foreground, colour or theme.accent)


def set_icon(target: QAction | QAbstractButton, name: str) -> None:
    """Give a button or an action an icon that follows the theme."""
    target.setProperty("icon_name", name)
    target.setIcon(icon(name, theming.theme.on_accent if target.property("role") == "primary" else None))


@cache
def _icon(name: str, colour: str, checked: str) -> QIcon:
    drawn = QIcon(_pixmap(name, colour))
    drawn.addPixmap(_pixmap(name, checked), QIcon.Mode.Normal, QIcon.State.On)
    return drawn


def _pixmap(name: str, colour: str) -> QPixmap:
    path, fill = (SOLIDS[name], colour) if name in SOLIDS else (OUTLINES[name], "none")
    svg = (
        f'<svg viewBox="0 0 24 24"><path d="{path}" fill="{fill}" stroke="{colour}" stroke-width="1.7" '
        'stroke-linecap="round" stroke-linejoin="round"/></svg>'
    )
    pixmap = QPixmap(PIXELS, PIXELS)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        QSvgRenderer(svg.encode()).render(painter)
    return pixmap


def _recolour() -> None:
    for window in QApplication.topLevelWidgets():
        targets: list[QAction | QAbstractButton] = [*window.findChildren(QAction)]
        for target in (*targets, *window.findChildren(QAbstractButton)):
            if name := target.property("icon_name"):
                set_icon(target, name)


theming.changed.connect(_recolour)
