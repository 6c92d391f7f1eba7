"""The Home workspace."""

import math
from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QGridLayout, QPushButton, QVBoxLayout, QWidget

from optiwind_desktop.files.examples import EXAMPLES, load_example
from optiwind_desktop.training.course.lessons import LESSONS
from optiwind_desktop.training.course.progress import Progress
from optiwind_desktop.ui.widgets.basic import (
    button,
    column,
    framed,
    label,
    literal,
    row,
    scrolling,
    set_role,
    tip,
)
from optiwind_desktop.ui.widgets.icons import set_icon
from optiwind_desktop.ui.widgets.requests import Request, TakeLesson
from optiwind_desktop.ui.widgets.theme import APART, GAP, TIGHT, WIDE
from optiwind_desktop.ui.widgets.workspace import Shell, Workspace
from optiwind_desktop.ui.workspaces.home.cards import Card, PictureCard

EXAMPLE_ROWS = 2
SIDE_WIDTH = 290
RECENT_SHOWN = 6


class HomeWorkspace(Workspace):
    """The first page: a start for each kind of user, the examples, the lessons and the recent files."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self.examples = {name: PictureCard(*example) for name, example in EXAMPLES.items()}
        grid = QGridLayout()
        grid.setSpacing(GAP)
        columns = math.ceil(len(EXAMPLES) / EXAMPLE_ROWS)
        for place, (name, card) in enumerate(self.examples.items()):
            card.clicked.connect(partial(self._open_example, name))
            grid.addWidget(card, *divmod(place, columns))
        main = column(
            label("OptiWind Desktop", "display"),
            label(
                "More fires than the crews can reach. Choose, then see what the choice cost.", "lead", True
            ),
            GAP,
            self._starts(),
            GAP,
            row(label("Watch an example", "heading"), label("Invented fires", "tag"), None, gap=GAP),
            (grid, 100),
            None,
            label("A training model: fires do not spread in it, and it is not for live operations.", "small"),
            margin=(APART, WIDE),
        )
        self._lessons = column(gap=0)
        self._recent = column(gap=0)
        self._passed = label(role="small")
        lessons = row(label("Lessons", "heading"), None, self._passed)
        side = column(
            lessons, self._lessons, GAP, label("Recent files", "heading"), self._recent, None, margin=WIDE
        )
        panel = framed(column(scrolling(side)), "panel")
        panel.setFixedWidth(SIDE_WIDTH)
        self.setLayout(row((main, 1), panel, gap=0))
        self._waiting = list(EXAMPLES)
        self._picture_timer = QTimer(self, singleShot=True, interval=20)
        self._picture_timer.timeout.connect(self._paint_next_example)

    def enter(self, request: Request | None) -> None:
        passed = Progress.load().passed()
        self._passed.setText(f"{sum(lesson.key in passed for lesson in LESSONS)} of {len(LESSONS)} passed")
        _refill(
            self._lessons,
            (
                _link(
                    one.title,
                    one.idea,
                    "check" if one.key in passed else "next",
                    partial(self._learn, one.key),
                )
                for one in LESSONS
            ),
        )
        paths = [path for path in self.shell.settings.recent_files if path.is_file()][:RECENT_SHOWN]
        links = [
            _link(path.name, str(path), "open", partial(self.shell.open_files, [path])) for path in paths
        ]
        _refill(self._recent, links or [label("Files that you open or save will be here.", "muted", True)])

    def paintEvent(self, event: QPaintEvent) -> None:
        # The pictures come one at a time, once the page is up: the polygons need the geometry library.
        if self._waiting and not self._picture_timer.isActive():
            self._picture_timer.start()

    def _starts(self) -> QGridLayout:
        """One card for each kind of user."""
        shell = self.shell
        starts: tuple[tuple[str, Card, Callable[[], object]], ...] = (
            (
                "For trainers",
                Card("Make an exercise", "From a list of your fires", "import"),
                shell.import_files,
            ),
            (
                "For trainees",
                Card("Take the controls", "Lessons and exercises", "train"),
                partial(shell.go, "train"),
            ),
            (
                "For students and lecturers",
                Card("Read the proofs", "And play either side", "proofs"),
                partial(shell.go, "proofs"),
            ),
            (
                "For authors",
                Card("Draw a territory", "For a figure or a policy", "design"),
                shell.new_scenario,
            ),
        )
        grid = QGridLayout()
        grid.setHorizontalSpacing(GAP)
        grid.setVerticalSpacing(TIGHT)
        for place, (reader, card, start) in enumerate(starts):
            card.clicked.connect(lambda _=False, start=start: start())
            grid.addWidget(label(reader, "muted"), 0, place)
            grid.addWidget(card, 1, place)
            grid.setColumnStretch(place, 1)
        return grid

    def _paint_next_example(self) -> None:
        from optiwind_desktop.drawing.thumbnail import thumbnail

        name = self._waiting.pop(0)
        self.examples[name].picture = partial(thumbnail, scenario=load_example(name))
        self.update()

    def _open_example(self, name: str) -> None:
        self.shell.open_scenario(load_example(name))

    def _learn(self, lesson: str) -> None:
        self.shell.go(TakeLesson(lesson))


def _link(text: str, hint: str, icon: str, follow: Callable[[], object]) -> QPushButton:
    link = button("", follow)
    link.setText(literal(link.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, SIDE_WIDTH - 76)))
    link.setToolTip(tip(hint))
    set_role(link, "link")
    set_icon(link, icon)
    return link


def _refill(box: QVBoxLayout, widgets: Iterable[QWidget]) -> None:
    while (item := box.takeAt(0)) is not None:
        if (old := item.widget()) is not None:
            old.hide()
            old.deleteLater()
    for widget in widgets:
        box.addWidget(widget)
