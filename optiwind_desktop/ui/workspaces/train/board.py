"""The status board beside the map: a card for each crew, and the cover that they give."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QEnterEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, blend, brush, pen
from optiwind_desktop.drawing.core.crews import CrewTag, crew_colour, paint_tag, short_names, tag_width
from optiwind_desktop.drawing.core.fonts import BODY, SMALL, elided, text_width
from optiwind_desktop.game import Rules
from optiwind_desktop.game.activities import CrewStatus
from optiwind_desktop.training.aids.board import STATUS_WORDS, BoardEntry
from optiwind_desktop.training.aids.briefing import crew_facts
from optiwind_desktop.ui.widgets.basic import column, scrolling, tip
from optiwind_desktop.ui.widgets.theme import NEAR, TIGHT, theming

BOARD_WIDTH = 240
CARD_HEIGHT = 58
NUMBERED = 9
"""So many crews have a key of their own."""
STATUS_TONES = {
    CrewStatus.TRAVELLING: "accent",
    CrewStatus.ON_SCENE: "open",
    CrewStatus.IDLE: "served",
    CrewStatus.OFF_SHIFT: "muted",
}


class CrewCard(QWidget):
    """One place on the board. It shows whichever crew is there now."""

    clicked = Signal(str, object)
    pointed = Signal(str)

    def __init__(self, rules: Rules) -> None:
        super().__init__()
        self.entry: BoardEntry | None = None
        self._rules = rules
        self._short_names = short_names(rules.crews)
        self._marked = False
        self._pressed = False
        self.setFixedHeight(CARD_HEIGHT)
        self.setMouseTracking(True)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def show_entry(self, entry: BoardEntry, marked: bool) -> None:
        """Show a crew, `marked` if it is the chosen one or the one that Enter would send."""
        if (entry, marked) == (self.entry, self._marked):
            return
        self.entry = entry
        self._marked = marked
        crew = self._rules.of(entry.crew_id).crew
        lines = [f"{crew.label}: {STATUS_WORDS[entry.status]}", entry.doing.text, entry.next.text]
        self.setAccessibleName(". ".join(filter(None, lines)))
        self.setToolTip(tip("\n".join(filter(None, [*lines, crew_facts(crew, self._rules.units)]))))
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = event.button() == Qt.MouseButton.LeftButton

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._pressed = False  # its first click has been taken, and a second would undo it

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pressed and self.entry is not None and self.rect().contains(event.position().toPoint()):
            self.clicked.emit(self.entry.crew_id, event.modifiers())
        self._pressed = False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.entry is not None:
            self.pointed.emit(self.entry.crew_id)

    def paintEvent(self, event: QPaintEvent) -> None:
        entry = self.entry
        if entry is None:
            return
        theme = theming.theme
        rect = QRectF(self.rect()).adjusted(1, 1, -1, -1)
        with QPainter(self) as painter:
            canvas = Canvas(painter, theme, Frame(rect))
            if self._marked:
                canvas.use(pen(theme.accent, 2), brush(blend(theme.accent, theme.paper, 0.12)))
            else:
                canvas.use(pen(theme.line, 1), brush(theme.paper))
            painter.drawRoundedRect(rect, 6, 6)
            self._paint_heading(canvas, entry, rect)
            index = self._rules.crew_index(entry.crew_id)
            room = rect.width() - 2 * NEAR
            canvas.text(NEAR + 1, 32, elided(entry.doing.text, room), getattr(theme, entry.doing.tone))
            following = elided(entry.next.text, room - 16, SMALL, True)
            canvas.text(
                NEAR + 1, 47, following, getattr(theme, entry.next.tone), bold=entry.next.tone != "muted"
            )
            if index < NUMBERED:
                _paint_key(canvas, QPointF(rect.right() - 12, 47), str(index + 1))

    def _paint_heading(self, canvas: Canvas, entry: BoardEntry, rect: QRectF) -> None:
        theme = canvas.theme
        index = self._rules.crew_index(entry.crew_id)
        crew = self._rules.crews[index]
        tag = CrewTag(self._short_names[index], crew.flies, crew_colour(theme, index))
        width = tag_width(tag.name)
        paint_tag(canvas, QPointF(NEAR + 1 + width / 2, 14), tag)
        status = STATUS_WORDS[entry.status]
        colour = getattr(theme, STATUS_TONES[entry.status])
        canvas.text(rect.right() - NEAR + 1, 14, status, colour, bold=True, align="right")
        left = NEAR + width + 7
        room = rect.right() - NEAR - text_width(status, SMALL, True) - left - TIGHT
        name = crew.label
        if text_width(name, BODY, True) > room:
            name = name.partition(" (")[0]  # its station is better left out than cut short
        canvas.text(left, 14, elided(name, room, BODY, True), size=BODY, bold=True)


class StatusBoard(QFrame):
    """The cards, one under another. While the pointer is over them, none changes its place."""

    crew_clicked = Signal(str, object)
    pointed = Signal(str)
    left = Signal()
    """The pointer has gone, so the cards may be put in order again."""

    def __init__(self, rules: Rules) -> None:
        super().__init__()
        self.cards = [CrewCard(rules) for _ in rules.crews]
        self._held = False
        self._was_for: str | None = None
        for card in self.cards:
            card.clicked.connect(self.crew_clicked)
            card.pointed.connect(self.pointed)
        self._area: QScrollArea = scrolling(column(*self.cards, None, gap=2))
        self._area.setFrameShape(QFrame.Shape.NoFrame)
        self.setLayout(column(self._area))
        self.setAccessibleName("Crews")

    @property
    def entries(self) -> list[BoardEntry]:
        """What is shown, from the top."""
        return [card.entry for card in self.cards if card.entry is not None]

    def show_entries(self, entries: Sequence[BoardEntry], marked: str | None, fire_id: str | None) -> None:
        """Show the crews in this order, which is by their arrival at `fire_id` if there is one."""
        newly_chosen = fire_id is not None and fire_id != self._was_for
        self._was_for = fire_id
        if self._held and self.entries and not newly_chosen:
            places = [entry.crew_id for entry in self.entries]
            entries = sorted(entries, key=lambda entry: places.index(entry.crew_id))
        for card, entry in zip(self.cards, entries, strict=True):
            card.show_entry(entry, entry.crew_id == marked)
        if newly_chosen and not self._held:
            self._area.verticalScrollBar().setValue(0)

    def reveal(self, crew_id: str | None) -> None:
        """Scroll to a crew that the keyboard has come to."""
        for card in self.cards:
            if card.entry is not None and card.entry.crew_id == crew_id:
                self._area.ensureWidgetVisible(card, 0, 0)

    def crew_at(self, point: QPoint) -> str | None:
        """The id of the crew at a point of the board."""
        card = self.childAt(point)
        return card.entry.crew_id if isinstance(card, CrewCard) and card.entry else None

    def enterEvent(self, event: QEnterEvent) -> None:
        self._held = True

    def leaveEvent(self, event: QEvent) -> None:
        self._held = False
        self.left.emit()


def _paint_key(canvas: Canvas, centre: QPointF, key: str) -> None:
    """The key that chooses a crew, drawn as a key."""
    cap = QRectF(centre.x() - 6.5, centre.y() - 6.5, 13, 13)
    canvas.use(pen(canvas.theme.line, 1)).drawRoundedRect(cap, 3, 3)
    canvas.text(centre.x(), centre.y(), key, canvas.theme.muted, align="centre")
