"""Drop a file of fires, see what was understood, cut it to an exercise, and play the day."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date, datetime
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QGuiApplication, QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QProgressBar, QPushButton, QStackedWidget, QTabWidget, QWidget

from optiwind_desktop.game import Scenario
from optiwind_desktop.importing.background import BACKGROUND_PATTERNS
from optiwind_desktop.importing.day import RowNote
from optiwind_desktop.importing.formats.file_sets import (
    FIRE_FORMATS,
    FIRE_PATTERNS,
    TERRITORY_FORMATS,
    TERRITORY_PATTERNS,
)
from optiwind_desktop.importing.importer import can_lend
from optiwind_desktop.importing.options import BUSIEST_PART
from optiwind_desktop.importing.preview import ImportPreview, ImportProblem, preview
from optiwind_desktop.importing.request import NO_CUT, ImportRequest
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.ui.dialogs.importing.day_form import DayForm
from optiwind_desktop.ui.dialogs.importing.first_fires import FirstFiresView
from optiwind_desktop.ui.dialogs.importing.forms import FiresForm, TerritoryForm
from optiwind_desktop.ui.dialogs.importing.histogram import Histogram
from optiwind_desktop.ui.dialogs.importing.options_form import PANEL
from optiwind_desktop.ui.dialogs.importing.period_strip import PeriodStrip
from optiwind_desktop.ui.dialogs.importing.preview_map import PreviewMap
from optiwind_desktop.ui.dialogs.importing.priorities_page import PrioritiesPage
from optiwind_desktop.ui.dialogs.importing.question import QuestionBox
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.basic import button, column, framed, label, row, scrolling
from optiwind_desktop.ui.widgets.dialogs import dropped_files
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.table import Table, TableRow
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, TIGHT, WIDE

_BOUNDARIES = f"Boundaries and roads ({TERRITORY_PATTERNS});;All files (*)"
_RECORDS = f"Fire records ({FIRE_PATTERNS});;All files (*)"
_MAPS = f"Maps and layers ({BACKGROUND_PATTERNS});;All files (*)"
_FIRES = ("Choose the fires", _RECORDS, ImportRequest.with_fires)
_SIDE = 310
_MAP, _PRIORITIES, _LEFT_OUT, _ADJUSTED = range(4)

_FIRST_REQUEST = ImportRequest().with_options({"exercise": True, "part": BUSIEST_PART})

RequestEdit = Callable[[ImportRequest], ImportRequest]


class ImportDialog(QDialog):
    """The import dialog. `scenario` is its result, once accepted; the one passed in lends its territory."""

    def __init__(
        self, parent: QWidget | None, paths: Sequence[Path] = (), scenario: Scenario | None = None
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import fires and their territory")
        self.setAcceptDrops(True)
        self.scenario: Scenario | None = None
        self.shown = ImportPreview(_FIRST_REQUEST)
        self._opened = scenario if scenario and can_lend(scenario) else None
        self._request = _FIRST_REQUEST
        self._edits: list[RequestEdit] = []
        self._is_searching = False
        self._reading = Job(self, process=True)
        self._measuring = Job(self)

        self.territory_form = TerritoryForm()
        self.fires_form = FiresForm()
        self.day_form = DayForm()
        self.priorities = PrioritiesPage()
        self.question = QuestionBox()
        self.map = PreviewMap()
        self.clock = PeriodStrip()
        self.histogram = Histogram()
        self.first_fires = FirstFiresView()
        self.left_out = Table("Rows left out", ("Row", "Why"), numeric=[0], wide=1)
        self.adjusted = Table("Rows adjusted", ("Row", "What was done"), numeric=[0], wide=1)
        self.tabs = QTabWidget()
        self._stage = QStackedWidget()
        self.prompt = label(role="title")
        self._detail = label(role="muted", wrap=True)
        self.choose_button = button("Choose a file…", partial(self._browse, *_FIRES), "primary", "import")
        self._notes_heading = label("Worth knowing", "heading")
        self.notes = label(role="muted", wrap=True)
        self.status = label()
        self._progress = QProgressBar(maximum=0, textVisible=False)
        self.cancel_button = button("Cancel", self.reject)
        self.play_button = button("Play this day", self._finish, "primary")
        self._lay_out()
        self._connect()
        self._show(self.shown)
        self.fires_form.browse.setFocus()
        if paths or self._opened:
            self.add_files(paths)

    @property
    def settled(self) -> bool:
        """Whether what is shown follows from all that the user has chosen."""
        return not (self._reading.busy or self._measuring.busy)

    def add_files(self, paths: Sequence[Path]) -> None:
        """Take files whose purposes are to be told from their content."""
        self._replace_file(lambda request: replace(request, dropped=(*request.dropped, *map(Path, paths))))

    def paste(self) -> None:
        """Take the rows, or the files, that are on the clipboard."""
        self._take(QGuiApplication.clipboard().mimeData())

    def change(self, changes: dict[str, Any]) -> None:
        """Set some of the import's options."""
        self._edit(lambda request: request.with_options(changes))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if dropped_files(event.mimeData()) or event.mimeData().hasText():
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        self._take(event.mimeData())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in a field only confirms that field."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif isinstance(focused := self.focusWidget(), QPushButton):
            focused.click()

    def done(self, result: int) -> None:
        self._reading.cancel()
        self._measuring.cancel()
        self.scenario = self.shown.scenario if result and self.shown.ready else None
        super().done(result)

    def _lay_out(self) -> None:
        for text in (self.prompt, self._detail):
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._progress.setFixedWidth(120)
        under_the_map = column(self.first_fires, margin=(NEAR, TIGHT))
        self.tabs.addTab(
            framed(column((self.map, 1), self.clock, self.histogram, under_the_map, gap=1)), "Map"
        )
        self.tabs.addTab(framed(column(self.priorities)), "Priorities")
        self.tabs.addTab(self.left_out, "")
        self.tabs.addTab(self.adjusted, "")
        choose = row(None, self.choose_button, None)
        invitation = column(None, self.prompt, self._detail, NEAR, choose, None, margin=3 * WIDE)
        self._stage.addWidget(framed(invitation, "card"))
        self._stage.addWidget(self.tabs)
        self.notes.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        files = scrolling(column(self.fires_form, self.territory_form, None, gap=WIDE, margin=(WIDE, GAP)))
        self._side = scrolling(
            column(self.day_form, NEAR, self._notes_heading, self.notes, None, margin=(WIDE, GAP))
        )
        files.setFixedWidth(PANEL)
        self._side.setFixedWidth(_SIDE)
        self._middle = middle = column(self.question, (self._stage, 1))
        foot = row(
            self._progress, (self.status, 1), self.cancel_button, self.play_button, margin=(WIDE, NEAR)
        )
        self.setLayout(column((row(files, (middle, 1), self._side, gap=0), 1), framed(foot, "foot"), gap=0))
        room = self.screen().availableSize()
        parent = self.parentWidget()
        room = parent.window().size() if parent else room
        self.resize(min(room.width() - 40, 1400), min(room.height() - 50, 860))

    def _connect(self) -> None:
        for form in (self.territory_form, self.fires_form, self.day_form, self.priorities):
            form.changed.connect(self.change)
        self.question.answered.connect(self.change)
        self.histogram.picked.connect(lambda day: self.change({"day": day, **NO_CUT}))
        self.clock.picked.connect(self._pick_period)
        self.day_form.period_picked.connect(self._pick_period)
        self.map.district_drawn.connect(
            lambda corners: self.change({"district": corners, "offer": 1, "crews": None})
        )
        self.map.part_clicked.connect(lambda part: self.change({"part": part}))
        self._connect_files()
        self._reading.reported.connect(self._show_search)
        self._reading.done.connect(self._arrive)
        self._measuring.done.connect(self.accept)
        for job in (self._reading, self._measuring):
            job.failed.connect(self._fail)
            job.busy_changed.connect(self._show_state)
        QShortcut(QKeySequence.StandardKey.Paste, self, self.paste)

    def _connect_files(self) -> None:
        territory = self.territory_form
        exercise = self.day_form.exercise
        for signal, title, kinds, put in (
            (territory.browsed, "Choose the territory", _BOUNDARIES, _with_territory_or_fires),
            (territory.background_browsed, "Choose your own map", _MAPS, ImportRequest.with_background),
            (self.fires_form.browsed, *_FIRES),
            (exercise.stations_browsed, "Choose the stations", _RECORDS, ImportRequest.with_stations),
        ):
            signal.connect(partial(self._browse, title, kinds, put))
        territory.background_removed.connect(
            lambda: self._edit(lambda request: request.with_background(None))
        )
        exercise.stations_removed.connect(lambda: self._edit(lambda request: request.with_stations(None)))
        territory.region.chosen.connect(lambda name: self._edit(lambda request: request.with_region(name)))
        self.fires_form.pasted.connect(self.paste)

    def _pick_period(self, start: datetime, end: datetime) -> None:
        self.change(
            {"since": start.isoformat(), "until": end.isoformat(), "day": None, "offer": 1, "crews": None}
        )

    def _browse(self, title: str, kinds: str, put: Callable[[ImportRequest, Path], ImportRequest]) -> None:
        paths = dialogs.choose_files(self, title, kinds)
        if len(paths) == 1:
            self._replace_file(lambda request: put(request, paths[0]))
        elif paths:
            self.add_files(paths)

    def _take(self, data: QMimeData | None) -> None:
        if data is not None and (paths := dropped_files(data)):
            self.add_files(paths)
        elif data is not None and (rows := data.text()).strip():
            self._replace_file(lambda request: request.with_fires(rows))
        else:
            dialogs.complain(self, "There is nothing to paste.", "Copy the rows, with their header, first.")

    def _edit(self, edit: RequestEdit) -> None:
        """An edit waits for the reading under way, since its process holds the files that it needs."""
        self._edits.append(edit)
        if not self._reading.busy:
            self._read()

    def _replace_file(self, edit: RequestEdit) -> None:
        self._edits.append(edit)
        self._read()

    def _read(self) -> None:
        self._measuring.cancel()
        while self._edits:
            self._request = self._edits.pop(0)(self._request)
        self._is_searching = False
        self._reading.start(preview, self._request, self._opened, report_as="searching")

    def _show_search(self, so_far: ImportPreview) -> None:
        """Show a new file's fires while its exercises are looked for. A cut that is on show stays."""
        self._is_searching = True
        if self.shown.clock is None and not self._edits:
            self._show(so_far)
        self._show_state()

    def _arrive(self, shown: ImportPreview) -> None:
        self._request = shown.request
        if self._edits:
            self._read()
        else:
            self._show(shown)

    def _fail(self, why: str) -> None:
        self._request = replace(self._request, dropped=())
        self._show(ImportPreview(self._request, ImportProblem(f"{why[:1].upper()}{why[1:]}.")))

    def _show(self, shown: ImportPreview) -> None:
        self.shown = shown
        for view in (
            self.territory_form,
            self.fires_form,
            self.day_form,
            self.priorities,
            self.map,
            self.first_fires,
        ):
            view.show_preview(shown)
        self.question.show_problem(shown.problem)
        self.clock.show_clock(shown.clock)
        # Under an exercise, a day or two are all on the clock, and the map needs the room.
        is_season = len(shown.season) > 2 or not shown.is_cutting
        self.histogram.show_season(shown.season if is_season else {}, _day_shown(shown))
        self.tabs.setTabVisible(_PRIORITIES, shown.taken is not None)
        for tab, table, title, entries, count in (
            (_LEFT_OUT, self.left_out, "Left out", shown.skipped, shown.counts[0]),
            (_ADJUSTED, self.adjusted, "Adjusted", shown.adjusted, shown.counts[1]),
        ):
            table.show_rows(_rows(entries, count))
            self.tabs.setTabText(tab, f"{title} ({count:,})")
            self.tabs.setTabEnabled(tab, count > 0)
        self.notes.setText("\n\n".join(shown.notes))
        self._notes_heading.setVisible(bool(shown.notes))
        self._stage.setCurrentIndex(int(shown.scenario is not None))
        self._side.setVisible(bool(shown.scenario or shown.notes))
        self._middle.setContentsMargins(0, GAP, WIDE if self._side.isHidden() else 0, GAP)
        self._show_state()
        fires = self.fires_form
        done_with = (self.choose_button, fires.browse, fires.paste, self.territory_form.browse)
        if shown.ready and self.focusWidget() in (None, *done_with, self.cancel_button):
            self.play_button.setFocus()

    def _show_state(self) -> None:
        shown = self.shown
        busy = not self.settled
        self._progress.setVisible(busy)
        self.choose_button.setVisible(shown.request.fires is None and not busy)
        self.play_button.setEnabled(shown.ready and not busy)
        is_bare = shown.scenario is not None and shown.request.fires is None
        self.play_button.setText("Use this territory" if is_bare else "Play this day")
        if busy:
            doing = "Trying districts, periods and crews…" if self._is_searching else "Reading…"
            self.status.setText(doing)
            prompt = (doing, "")
        else:
            self.status.setText(_summary(shown))
            prompt = _prompt(shown.request)
        self.prompt.setText(prompt[0])
        self._detail.setText(prompt[1])

    def _finish(self) -> None:
        """Measure the territory first, which would otherwise stall the window as it opens the day."""
        self._measuring.start(getattr, self.shown.scenario, "released")


def _with_territory_or_fires(request: ImportRequest, path: Path) -> ImportRequest:
    """Someone with one file may press either Browse, so a first file is told from its content."""
    if request.fires is None:
        return replace(request, dropped=(*request.dropped, path))
    return request.with_territory(path)


def _prompt(request: ImportRequest) -> tuple[str, str]:
    """The heading and the advice that stand where there is no map yet."""
    if request.territory or request.region_name:
        return "No map yet", ""
    if request.fires is None:
        return (
            "Drop a file of fires here",
            f"It may be {FIRE_FORMATS}, and rows can be pasted too. That is all that is needed.\n"
            "You can also drop a boundary or a road map, a list of stations, or your own map.",
        )
    return "Where are these fires?", f"Find their region by name, or drop its boundary: {TERRITORY_FORMATS}."


def _day_shown(shown: ImportPreview) -> date | None:
    if shown.taken and shown.taken.first.date() in shown.season:
        return shown.taken.first.date()
    return shown.day


def _rows(entries: Sequence[RowNote], count: int) -> list[TableRow]:
    rows = [TableRow(entry.row, (str(entry.row), entry.reason)) for entry in entries]
    if count > len(rows):
        rows.append(
            TableRow(
                -1, ("", f"and {count - len(rows):,} more; `optiwind import --json` lists them all"), "muted"
            )
        )
    return rows


def _summary(shown: ImportPreview) -> str:
    if shown.scenario is None or not shown.ready:
        return "Settle the question above to go on." if shown.problem and shown.problem.is_question else ""
    if not shown.rows:
        return "Drop a file of fires too, or place them yourself in Design."
    kept = len(shown.scenario.fires)
    left_out = shown.counts[0]
    unplayed = "at other places or times" if shown.taken else "on other days"
    parts = {"to play": kept, unplayed: shown.rows - kept - left_out, "left out": left_out}
    return f"{pluralise(shown.rows, 'row')}: " + ", ".join(
        f"{count:,} {fate}" for fate, count in parts.items() if count
    )
