"""The first page: the course, and the other ways to begin an exercise."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QLineEdit, QSizePolicy, QWidget

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, blend, brush, pen
from optiwind_desktop.drawing.core.fonts import BODY, SMALL, elided, text_width
from optiwind_desktop.game import FireState
from optiwind_desktop.training.course.lessons import LESSONS, Lesson
from optiwind_desktop.training.course.progress import LessonRecord, Progress
from optiwind_desktop.training.playing.journal import unfinished
from optiwind_desktop.ui.widgets.basic import (
    Banner,
    button,
    column,
    framed,
    label,
    row,
    scrolling,
    titled_card,
)
from optiwind_desktop.ui.widgets.theme import APART, GAP, NEAR, TIGHT, WIDE, theming
from optiwind_desktop.ui.workspaces.train.adversary_form import AdversaryForm

MOST_NAME = 60


class StartActions(NamedTuple):
    """What the first page's buttons do."""

    lesson: Callable[[str], object]
    scenario: Callable[[], object]
    generated: Callable[[], object]
    adversary: Callable[[str, int, object], object]
    file: Callable[[], object]
    resume: Callable[[], object]
    discard: Callable[[], object]
    play_adversary: Callable[[], object]


def name_field() -> QLineEdit:
    """A field for the trainee's name."""
    field = QLineEdit(maxLength=MOST_NAME, placeholderText="Your name")
    field.setAccessibleName("Your name")
    return field


class LessonRow(QAbstractButton):
    """One lesson of the course, with the trainee's standing in it."""

    def __init__(self, number: int, lesson: Lesson) -> None:
        super().__init__()
        self.number = number
        self.lesson = lesson
        self.standing = LessonRecord()
        self.is_next = False
        self.setAccessibleName(f"Lesson {number}: {lesson.title}")
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.setMaximumHeight(64)

    def minimumSizeHint(self) -> QSize:
        return QSize(360, 42)

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = theming.theme
        rect = QRectF(self.rect()).adjusted(1, 1, -1, -1)
        middle = rect.center().y()
        status, status_colour = self._status()
        with QPainter(self) as painter:
            canvas = Canvas(painter, theme, Frame(rect))
            fill = brush(blend(theme.accent, theme.paper, 0.1)) if self.underMouse() else None
            outline = pen(theme.accent, 1.5) if self.hasFocus() else None
            canvas.use(outline, fill).drawRoundedRect(rect, 6, 6)
            self._paint_number(canvas, QPointF(26, middle))
            room = rect.width() - 52 - text_width(status, SMALL, True) - 2 * GAP
            canvas.text(52, middle - 9, elided(self.lesson.title, room, BODY, True), size=BODY, bold=True)
            canvas.text(52, middle + 9, elided(self.lesson.idea, room, BODY), theme.muted, BODY)
            canvas.text(rect.right() - GAP, middle, status, status_colour, bold=True, align="right")

    def _status(self) -> tuple[str, str]:
        """The words at the right, and their colour."""
        tries, passed = self.standing
        if passed:
            return "Passed", theming.theme.served
        colour = theming.theme.accent if self.is_next else theming.theme.muted
        if tries:
            return "1 try" if tries == 1 else f"{tries} tries", colour
        return "Start here" if self.is_next else "", colour

    def _paint_number(self, canvas: Canvas, centre: QPointF) -> None:
        theme = canvas.theme
        if self.standing.passed:
            marks.paint_fire(canvas, centre, 13, FireState.SERVED)
            return
        if self.is_next:
            canvas.use(pen(theme.accent, 1.5), brush(theme.accent)).drawEllipse(centre, 13, 13)
        else:
            canvas.use(pen(theme.line, 1.5)).drawEllipse(centre, 13, 13)
        colour = theme.on_accent if self.is_next else theme.muted
        canvas.text(centre.x(), centre.y(), str(self.number), colour, BODY, bold=True, align="centre")


class StartPage(QWidget):
    """The course, beside the other ways to begin."""

    def __init__(self, begin: StartActions) -> None:
        super().__init__()
        self.name = name_field()
        self.name.setFixedWidth(220)
        self.name.textChanged.connect(self._show_progress)
        self.resume = button("Resume", begin.resume, "primary", "play")
        self.waiting = Banner(self.resume, button("Discard", begin.discard))
        self.lessons = [LessonRow(number, lesson) for number, lesson in enumerate(LESSONS, start=1)]
        for each in self.lessons:
            each.clicked.connect(partial(_ignoring_checked, begin.lesson, each.lesson.key))
        self.tally = label(role="muted")
        self.scenario_name = label(role="muted", wrap=True)
        self.play_scenario = button("Play it", begin.scenario, icon="play")
        self.invent = button("Invent a day…", begin.generated, icon="dice")
        self.adversary = AdversaryForm(begin.adversary, begin.play_adversary)
        heading = row(label("The course", "heading"), None, self.tally, margin=(GAP, TIGHT))
        course = framed(
            column(heading, *((each, 9) for each in self.lessons), None, gap=0, margin=NEAR), "card"
        )
        handed = label("Open the file that your trainer gave you.", "muted", wrap=True)
        others = column(
            titled_card("The open scenario", self.scenario_name, row(self.play_scenario, self.invent, None)),
            titled_card("A handed-out exercise", handed, row(button("Open…", begin.file, icon="open"), None)),
            titled_card("An adversary", self.adversary),
            None,
            gap=GAP,
        )
        header = row(label("Take the controls", "display"), None, label("Trainee", "muted"), self.name)
        body = row((course, 3), (others, 2), gap=WIDE)
        page = column(header, self.waiting, (body, 1), gap=GAP, margin=(APART, WIDE))
        self.setLayout(column(scrolling(page)))

    def refresh(self, scenario_name: str) -> None:
        self.scenario_name.setText(
            f"{scenario_name[:120]}. Play its own fires, or a new day on the same ground."
        )
        summary = unfinished()
        self.waiting.say(summary and f"An exercise was left unfinished: {summary}.", "warning")
        self._show_progress()

    def focus_next_lesson(self) -> None:
        next((each for each in self.lessons if each.is_next), self.lessons[0]).setFocus()

    def _show_progress(self) -> None:
        progress = Progress.load()
        progress.trainee = self.name.text()
        to_do = [lesson for lesson in LESSONS if lesson.key not in progress.passed()]
        self.tally.setText(f"{len(LESSONS) - len(to_do)} of {len(LESSONS)} passed")
        for each in self.lessons:
            each.standing = progress.standing(each.lesson.key)
            each.is_next = each.lesson in to_do[:1]
            each.update()


def _ignoring_checked(start: Callable[[str], object], key: str, checked: bool = False) -> None:
    start(key)
