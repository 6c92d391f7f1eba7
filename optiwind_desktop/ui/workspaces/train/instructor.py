"""The instructor's window, for a second screen: the fires to come, and the means to change them."""

from collections.abc import Callable
from itertools import islice

from PySide6.QtCore import QElapsedTimer, QPointF, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QCheckBox, QLayout, QWidget

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.labels import short
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.extent import action_bounds
from optiwind_desktop.drawing.map.layers import FunctionLayer, MapCanvas
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import FireState, ReleasedFire
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.training.aids.board import team_summary
from optiwind_desktop.training.aids.briefing import has_priorities
from optiwind_desktop.training.aids.narration import order_in_force
from optiwind_desktop.training.playing.circumstances import Ending
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.basic import Banner, button, column, framed, label, row
from optiwind_desktop.ui.widgets.icons import set_icon
from optiwind_desktop.ui.widgets.map_view import MapView
from optiwind_desktop.ui.widgets.table import Table, TableRow
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, TIGHT, WIDE
from optiwind_desktop.ui.workspaces.train.fire_form import InstructorForm, text_field
from optiwind_desktop.ui.workspaces.train.session import Session

REFRESH_MS = 250
MOST_LISTED = 200
MOST_DRAWN = 12


class InstructorWindow(QWidget):
    """The whole day on a map and in a list, with the means to change it, to write, and to call time."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self._session = session
        self._exercise = session.exercise
        self._coming: list[ReleasedFire] = []
        self._since = QElapsedTimer()
        self.setWindowTitle("Instructor – OptiWind Desktop")
        self.map = MapView()
        self.map.set_extra_layers([FunctionLayer(self._paint_coming)])
        self.map.clicked.connect(self._choose_place)
        self.status = label(role="muted", wrap=True)
        self.clock = label(role="title")
        self.call_time = button("Call time…", self._call_time, icon="stop")
        self.keep_note = button("Keep as a note", self._leave_note, icon="note")
        self.keep_note.setToolTip("The trainee does not see it until the debrief")
        self.send = button("Send to the trainee", self._send_message)
        self.pause = button("Pause", self._toggle, "primary", "pause")
        self.pause.setFixedWidth(110)
        self.note = text_field("Note", "A private note for the debrief, or a message")
        self.note.returnPressed.connect(self._leave_note)
        self.message = Banner()
        self._editor = framed(self._editor_layout(), "panel")
        self._editor.setFixedWidth(430)
        self._editor.setEnabled(self._exercise.day is not None)
        top = row(
            self.pause,
            self.clock,
            (self.status, 1),
            self.call_time,
            gap=GAP,
            margin=(WIDE, NEAR),
        )
        notes = row((self.note, 1), self.keep_note, self.send, margin=(WIDE, NEAR))
        stage = column((self.map, 1), framed(column(self.message, notes, gap=0), "foot"), gap=0)
        self.setLayout(column(framed(top, "bar"), (row((stage, 1), self._editor, gap=0), 1), gap=0))
        self.resize(1080, 640)
        others = [screen for screen in QGuiApplication.screens() if screen is not parent.screen()]
        if others:
            self.move(others[0].availableGeometry().center() - self.rect().center())
        if self._exercise.day is None:
            self.message.say("The adversary chooses its own fires. You can pause, and leave notes.")
        session.changed.connect(self.refresh)
        session.moved.connect(self._follow)
        self._edit(None)
        self.map.fit(action_bounds(session.setup.scenario))

    def refresh(self) -> None:
        """Show the exercise as it now stands."""
        session = self._session
        exercise = self._exercise
        now = exercise.situation
        run = exercise.run
        units = now.rules.units
        self._coming = list(islice(exercise.day.coming(now.released), MOST_LISTED)) if exercise.day else []
        self.fires.show_rows([self._row(fire) for fire in self._coming])
        if self.form.edited is not None and self.form.edited.id in {fire.id for fire in now.released}:
            self.message.say(
                f"{self.form.edited.label} has reached the trainee, and cannot be changed now.", "warning"
            )
            self._edit(None)
        self.clock.setText(units.clock(now.time))
        saved = units.amount(run.served_weight)
        doing = team_summary(now) if now.team else f"Order: {order_in_force(now)}."
        self.status.setText(f"{run.driver.name} has saved {saved}. {doing}")
        self.pause.setText("Pause" if session.running else "Resume")
        set_icon(self.pause, "pause" if session.running else "play")
        self.map.show_scene(Scene(run, time=run.end))
        self._since.start()

    def _row(self, fire: ReleasedFire) -> TableRow:
        clock = self._session.setup.scenario.units.clock
        day = self._exercise.day
        reported = "by you" if day and day.was_put_ahead(fire.id) else clock(fire.report)
        weight = fire.priority or format_number(fire.weight)
        return TableRow(fire.id, (fire.label, weight, reported, clock(fire.release)))

    def _follow(self) -> None:
        if self.isVisible() and self._since.hasExpired(REFRESH_MS):
            self.refresh()

    def _editor_layout(self) -> QLayout:
        rules = self._session.setup.scenario.rules
        units = rules.units
        weight = "Priority" if has_priorities(self._session.setup.scenario) else "Weight"
        self.fires = Table("Fires to come", ("Fire", weight, "Reported", "Trainee sees"), numeric=(1, 2, 3))
        self.fires.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.fires.chosen.connect(self._edit)
        self.form = InstructorForm(self._session.setup.scenario)
        self.form.submitted.connect(self._apply)
        self.heading = label(role="section")
        self.apply = button("", self._apply, "primary")
        self.now = button("Report now", lambda: self._apply(at_once=True))
        self.cancel = button("Cancel fire", self._cancel)
        self.new = button("New fire", lambda: self._edit(None), "quiet", "add")
        self.hold_open = QCheckBox("Keep the exercise going after the last fire")
        self.hold_open.setChecked(self._exercise.held_open)
        self.hold_open.toggled.connect(self._hold_open)
        delay = f"The delay is kept: the trainee sees fires at least {units.duration(rules.delay)} apart."
        return column(
            label("FIRES TO COME", "section"),
            (self.fires, 1),
            label(
                delay if rules.delay else "The trainee sees each fire as it is reported.", "small", wrap=True
            ),
            self.hold_open,
            TIGHT,
            self.heading,
            self.form,
            row(self.apply, self.now, self.cancel, None, self.new, gap=TIGHT),
            margin=(WIDE, GAP),
        )

    def _edit(self, fire_id: str | None) -> None:
        """Fill the form with a coming fire, or clear it for a new one."""
        fire = next((fire.fire for fire in self._coming if fire.id == fire_id), None)
        self.form.show_fire(fire)
        self.heading.setText("CHANGE THIS FIRE" if fire else "REPORT A NEW FIRE")
        self.apply.setText("Change" if fire else "Report the fire")
        for control in (self.now, self.cancel, self.new):
            control.setVisible(fire is not None)
        self.fires.select(fire_id)
        self.refresh()

    def _choose_place(self, page_point: QPointF) -> None:
        if self._exercise.day is not None:
            territory = self._session.setup.scenario.territory
            self.form.choose_place(territory.nearest(self.map.frame.data(page_point)))
            self.map.repaint_moving()

    def _apply(self, at_once: bool = False) -> None:
        def report() -> str:
            exercise = self._exercise
            rules = self._session.setup.scenario.rules
            fire = exercise.report(self.form.read(exercise.time), at_once)
            self._edit(None)
            release = next((each.release for each in self._coming if each.id == fire.id), None)
            if release is None:
                return f"{fire.label} has been reported."
            clock = rules.units.clock(release)
            if release > fire.time:
                return f"The trainee will see {fire.label} at {clock}, once the delay has passed."
            return f"The trainee will see {fire.label} at {clock}."

        self._attempt(report)

    def _cancel(self) -> None:
        def cancel() -> str:
            fire = self.form.edited
            assert fire is not None
            self._exercise.cancel(fire.id)
            self._edit(None)
            return f"{fire.label} is cancelled."

        self._attempt(cancel)

    def _leave_note(self) -> None:
        def note() -> str:
            self._exercise.note(self.note.text())
            self.note.clear()
            return "The note is kept for the debrief. The trainee does not see it."

        self._attempt(note)

    def _send_message(self) -> None:
        def send() -> str:
            self._exercise.send_message(self.note.text())
            self.note.clear()
            return "The message is on the trainee's screen."

        self._attempt(send)

    def _call_time(self) -> None:
        self._session.pause(by_instructor=True)
        detail = (
            "The exercise ends here, and nothing later is judged. In a class, the run is ranked "
            "only if time is called on half of the trainees or more, at about this time."
        )
        question = f"Call time at {self.clock.text()}?"
        if dialogs.ask(self, question, detail, "Call time", "Play on") is dialogs.Choice.ACCEPT:
            self._session.end(Ending.TIME_CALLED)

    def _attempt(self, change: Callable[[], str]) -> None:
        try:
            self.message.say(change(), "good")
        except InputError as error:
            self.message.say(str(error), "error")
        else:
            self._session.touched()

    def _toggle(self) -> None:
        if self._session.running:
            self._session.pause(by_instructor=True)
        else:
            self._session.play()

    def _hold_open(self, held: bool) -> None:
        self._exercise.held_open = held

    def _paint_coming(self, canvas: MapCanvas) -> None:
        drawn = [(fire, canvas.locate(fire.at)) for fire in self._coming[:MOST_DRAWN]]
        for _, page_point in drawn:
            marks.paint_fire(canvas, page_point, 8, FireState.ASSESSING)
            canvas.labels.reserve_mark(page_point, 8)
        for fire, page_point in drawn:
            canvas.labels.place(page_point, 10, short(fire.label), canvas.theme.muted)
        if self.form.place is not None:
            marks.paint_selection(canvas, canvas.locate(self.form.place), 6)
