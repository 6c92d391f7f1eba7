"""Small widgets and layouts. Every text given to these stays text: Qt would read `<b>` as markup."""

import html
from collections.abc import Callable, Iterable, Sequence
from typing import Literal, TypeAlias, TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from optiwind_desktop.ui.widgets.icons import set_icon
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, WIDE

TextRole: TypeAlias = Literal[
    "", "display", "title", "heading", "lead", "strong", "muted", "small", "section", "tag",
    "good", "warning", "error", "toast",
]  # fmt: skip
Tone: TypeAlias = Literal["info", "good", "warning", "error"]
Item: TypeAlias = QWidget | QLayout | tuple[QWidget | QLayout, int] | int | None
"""In a row or a column: a widget or a layout, one with its stretch, a gap in pixels, or None for a spring."""

BoxLayout = TypeVar("BoxLayout", bound=QBoxLayout)


def set_role(widget: QWidget, role: str) -> None:
    """Choose which rules of the style sheet apply."""
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def tip(text: str) -> str:
    """Text for a tooltip, which has no plain mode."""
    return f"<qt>{html.escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


def literal(text: str) -> str:
    """A user's text for a button, tab or menu, where & would mark a shortcut."""
    return text.replace("&", "&&")


def label(text: str = "", role: TextRole = "", wrap: bool = False) -> QLabel:
    """A label of plain text."""
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setWordWrap(wrap)
    widget.setProperty("role", role)
    return widget


def button(
    text: str,
    pressed: Callable[[], object] | None = None,
    role: Literal["", "primary", "quiet", "menu"] = "",
    icon: str = "",
) -> QPushButton:
    """A push button. A click leaves the focus where it was, so that Space goes on meaning play."""
    widget = QPushButton(text)
    widget.setProperty("role", role)
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    widget.setAutoDefault(False)
    if icon:
        set_icon(widget, icon)
    if pressed is not None:
        widget.clicked.connect(lambda: pressed())
    return widget


def tool(action: QAction, with_text: bool = False) -> QToolButton:
    """A button that follows a command."""
    widget = QToolButton()
    widget.setDefaultAction(action)
    widget.setIconSize(QSize(20, 20))
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    widget.setAccessibleName(action.iconText())
    if with_text:
        widget.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return widget


def combo(name: str, choices: Iterable[tuple[str, object]] = ()) -> QComboBox:
    """A drop-down list. `name` is for screen readers; each choice is a text and its `currentData()`."""
    widget = QComboBox()
    widget.setAccessibleName(name)
    widget.setMaxVisibleItems(16)
    for text, data in choices:
        widget.addItem(text, data)
    return widget


def row(*items: Item, gap: int = NEAR, margin: int | tuple[int, int] = 0) -> QHBoxLayout:
    """A layout from left to right."""
    return _filled(QHBoxLayout(), items, gap, margin)


def column(*items: Item, gap: int = NEAR, margin: int | tuple[int, int] = 0) -> QVBoxLayout:
    """A layout from top to bottom."""
    return _filled(QVBoxLayout(), items, gap, margin)


def framed(layout: QLayout, role: Literal["", "card", "panel", "bar", "foot", "rail"] = "") -> QFrame:
    """A widget around a layout. Its role is a card, the panel, the bar, the foot or the rail."""
    frame = QFrame()
    frame.setProperty("role", role)
    frame.setLayout(layout)
    return frame


def titled_card(title: str, *items: Item) -> QFrame:
    """A card under a heading."""
    return framed(column(label(title, "heading"), *items, margin=(WIDE, GAP)), "card")


def scrolling(layout: QLayout) -> QScrollArea:
    """An area that scrolls up and down only."""
    content = QWidget()
    content.setProperty("role", "scrolled")
    content.setLayout(layout)
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


class Banner(QFrame):
    """A tinted message with any buttons, hidden while it has nothing to say."""

    def __init__(self, *buttons: QWidget) -> None:
        super().__init__()
        self.label = label(wrap=True)
        self.setLayout(row((self.label, 1), *buttons, margin=(GAP, NEAR)))
        self.hide()

    def say(self, text: str, tone: Tone = "info") -> None:
        """Show a message, or with none, hide."""
        self.label.setText(text)
        set_role(self, tone)
        self.setVisible(bool(text))


def _filled(box: BoxLayout, items: Sequence[Item], gap: int, margin: int | tuple[int, int]) -> BoxLayout:
    across, down = (margin, margin) if isinstance(margin, int) else margin
    box.setContentsMargins(across, down, across, down)
    box.setSpacing(gap)
    for item in items:
        part, stretch = item if isinstance(item, tuple) else (item, 0)
        if part is None:
            box.addStretch(1)
        elif isinstance(part, int):
            box.addSpacing(part)
        elif isinstance(part, QLayout):
            box.addLayout(part, stretch)
        else:
            box.addWidget(part, stretch)
    return box
