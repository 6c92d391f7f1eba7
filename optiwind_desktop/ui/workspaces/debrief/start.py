"""The first page: the latest exercises, and the ways to open others."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from optiwind_desktop.training.classroom.files import KeptExercise, latest_exercises
from optiwind_desktop.training.debrief import words
from optiwind_desktop.training.debrief.debriefing import BAD_LUCK
from optiwind_desktop.training.grading.judgement import Grade
from optiwind_desktop.ui.widgets.basic import button, column, label, row, scrolling, titled_card
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.table import Table, TableRow
from optiwind_desktop.ui.widgets.theme import APART, GAP, WIDE
from optiwind_desktop.ui.workspaces.debrief.badge import Badge

EXPLAINED = (Grade.SOUND, BAD_LUCK, Grade.MINOR, Grade.HABIT, Grade.MISTAKE)


class DebriefStartActions(NamedTuple):
    """What the buttons of the start page do."""

    open_run: Callable[[], object]
    open_class: Callable[[], object]
    own_class: Callable[[], object]
    train: Callable[[], object]


class DebriefStartPage(QWidget):
    """The page that lists this computer's latest exercises, and explains the grades."""

    def __init__(self, ways: DebriefStartActions) -> None:
        super().__init__()
        self.recent = Table("Latest exercises", ("Trainee", "Scenario", "Started"), wide=1)
        self._nothing = label(
            "None yet. Finish an exercise in Train, and it is kept here.", "muted", wrap=True
        )
        self._listing = Job(self)
        self._listing.done.connect(self._show_latest)
        self.debrief = button(
            "Debrief", lambda: self.recent.opened.emit(self.recent.key), "primary", "debrief"
        )
        self.own_class = button("See them all as a class", ways.own_class, icon="people")
        self.open_run = button("Open a run…", ways.open_run, icon="open")
        self.open_class = button("Open a class folder…", ways.open_class, icon="people")
        self.train = button("Go to Train", ways.train, icon="train")
        latest = titled_card(
            "Latest exercises on this computer",
            self._nothing,
            row(self.train, None),
            (self.recent, 99),
            None,
            row(self.debrief, self.own_class, None),
        )
        one = label("A file that a trainee handed in, or a policy's run saved from Replay.", "muted", True)
        many = label("Everyone's results against par, the class's habits, and progress.", "muted", True)
        meanings = (
            row(
                column(Badge(verdict), None),
                (label(f"{words.VERDICTS[verdict]}. {words.MEANINGS[verdict]}", wrap=True), 1),
            )
            for verdict in EXPLAINED
        )
        others = column(
            titled_card("One run", one, row(self.open_run, None)),
            titled_card("A whole class", many, row(self.open_class, None)),
            (titled_card("Graded only on what could be known", *meanings, None), 1),
            gap=GAP,
        )
        body = row((latest, 3), (others, 2), gap=WIDE)
        page = column(label("Debrief", "display"), (body, 1), gap=GAP, margin=(APART, WIDE))
        self.setLayout(column(scrolling(page)))
        self._show_latest([])

    @property
    def first_control(self) -> QWidget:
        """What takes the focus when the page opens."""
        return self.recent if self.recent.rows else self.open_run

    def refresh(self) -> None:
        """Read the latest exercises again."""
        self._listing.start(latest_exercises)

    def _show_latest(self, kept: list[KeptExercise]) -> None:
        self.recent.show_rows([TableRow(each.path, each[1:]) for each in kept])
        self._nothing.setVisible(not kept)
        self.train.setVisible(not kept)
        for widget in (self.recent, self.debrief, self.own_class):
            widget.setVisible(bool(kept))
        had_focus = self.open_run.hasFocus()
        if kept and self.recent.key is None:
            self.recent.select(kept[0].path)
        if had_focus:
            self.first_control.setFocus()
