"""The page on which an exercise is played."""

import math
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QElapsedTimer, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QStackedLayout, QWidget

from optiwind_desktop.drawing.core.canvas import Span
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.layers import Layer
from optiwind_desktop.game import Note, ReleasedFire, Rules
from optiwind_desktop.territory import Number
from optiwind_desktop.training.aids.board import board_entry
from optiwind_desktop.training.aids.district import action, district
from optiwind_desktop.training.aids.narration import OrderPreview, preview
from optiwind_desktop.training.aids.news import NewsDesk
from optiwind_desktop.training.aids.unaided import unaided
from optiwind_desktop.training.aids.uncovered import Uncovered, uncovered
from optiwind_desktop.training.playing.setup import OPPONENTS
from optiwind_desktop.ui.widgets.basic import Banner, column, framed, label, row
from optiwind_desktop.ui.widgets.map_over_timeline import MapOverTimeline
from optiwind_desktop.ui.widgets.theme import NEAR, PANEL_WIDTH, TIGHT, WIDE
from optiwind_desktop.ui.widgets.timeline_view import TimelineView
from optiwind_desktop.ui.workspaces.train import overlay, sound
from optiwind_desktop.ui.workspaces.train.bars import ClockBar, TitleBar
from optiwind_desktop.ui.workspaces.train.board import BOARD_WIDTH, StatusBoard
from optiwind_desktop.ui.workspaces.train.controls import Controls
from optiwind_desktop.ui.workspaces.train.news import NewsStrip
from optiwind_desktop.ui.workspaces.train.panel import ExercisePanel, fixed_lines
from optiwind_desktop.ui.workspaces.train.result import ResultPanel
from optiwind_desktop.ui.workspaces.train.session import Session

FIGURES_MS = 200
"""While the clock runs, the map follows every frame; the lists and the timeline follow this often."""
QUIET_MS = 700
"""Fires that come closer together than this share one alarm."""
PLACE_NAME_ROOM = 72
"""Real fires have names as long as "135 km SW of Fort McMurray", which the list must show whole."""


class ExercisePage(QWidget):
    """The board of crews, the map over the timeline, and the panel."""

    def __init__(self, session: Session, instruct: Callable[[], object], end: Callable[[], object]) -> None:
        super().__init__()
        self.session = session
        self.selection = session.selection
        self.result: ResultPanel | None = None
        self.layers: list[Layer] = []
        """What the exercise adds to the map at present."""
        self._desk = NewsDesk(session.exercise, session.clock, session.selection)
        self._preview: OrderPreview | None = None
        self._uncovered: Uncovered | None = None
        self._figures = QElapsedTimer()
        self._last_alarm = QElapsedTimer()
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.title_bar = TitleBar(session, instruct, end)
        self.news = NewsStrip()
        self.warning = Banner()
        self.message = Banner()
        self.map = overlay.ExerciseMap()
        self.board = StatusBoard(session.exercise.rules)
        self.cover_line = fixed_lines(2, "small")
        self.panel = ExercisePanel(session)
        self.controls = Controls(session, self.map, self.board, self.panel.fires)
        self.clock_bar = ClockBar(session, self.controls.hold, self.controls.return_to_base)
        self.timeline = TimelineView(_lanes(session), live=True)
        self._lay_out()
        self._connect()
        self._show_event()
        self.fit_district()

    @property
    def scene(self) -> Scene:
        """What the trainee may see: no private note, and no move of the opponent's until the end."""
        exercise = self.session.exercise
        run = exercise.run
        if run.notes:
            run = replace(run, notes=tuple(Note(*message) for message in exercise.logbook.messages))
        time = None if run.finished else run.end
        opponent = self.session.opponent_run
        if exercise.finished and opponent is not None:
            return Scene(run, (opponent,), time, titles=(run.driver.name, OPPONENTS[opponent.driver.name]))
        selection = self.selection
        return Scene(
            run if self.session.aided else unaided(run),
            time=time,
            fire=selection.fire or selection.pointed_fire,
            titles=(run.driver.name,),
            crew=self.selection.marked_crew if selection.several_crews else None,
        )

    def ask_reason(self) -> None:
        """Go to the field for a reason. At a turn with no new order, it is the reason for carrying on."""
        self.session.pause()
        self.session.exercise.carry_on()
        self.session.touched()
        self.panel.reasons.field.setFocus()

    def fit_district(self) -> None:
        """Show the crews' ground, and every fire so far."""
        self.map.fit(district(self.session.exercise.situation))

    def fit_action(self) -> None:
        """Show just the open fires and the crews."""
        self.map.fit(action(self.session.exercise.situation))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self.controls.take_key(event):
            super().keyPressEvent(event)

    def show_result(self, result: ResultPanel) -> None:
        """Put the result in the panel's place."""
        self.result = result
        self._side.setCurrentIndex(self._side.addWidget(result))
        self._board_frame.hide()
        self.title_bar.show_over()
        result.show_opponent(self.session.opponent_run)
        self.setFocus()  # not on a button, which one press of Space too many would set off

    # Showing

    def _show_event(self) -> None:
        session = self.session
        exercise = session.exercise
        new_fires = self.selection.follow_events()
        if new_fires and not exercise.finished:
            self._raise_alarm()
            self._bring_into_view(new_fires)
        self.clock_bar.show_state()
        self.warning.say(session.journal.failure, "error")
        messages = exercise.logbook.messages
        self.message.say(f"From the instructor: {messages[-1].text}" if messages else "", "warning")
        if not exercise.finished:
            self.panel.show_event()
        if self.result is not None:
            self.result.show_opponent(session.opponent_run)
        self._show_figures()

    def _reveal_picks(self) -> None:
        self.panel.fires.reveal(self.selection.pointed_fire)
        self.board.reveal(self.selection.marked_crew)

    def _bring_into_view(self, fires: list[ReleasedFire]) -> None:
        """Widen the map to a fire outside it, unless the trainee has panned or zoomed it by hand."""
        frame = self.map.frame
        points = (frame.at(self.session.exercise.rules.territory.point(fire.at)) for fire in fires)
        if self.map.fitted and not all(map(frame.rect.contains, points)):
            self.fit_district()

    def _raise_alarm(self) -> None:
        QApplication.alert(self.window())
        just_sounded = self._last_alarm.isValid() and self._last_alarm.elapsed() < QUIET_MS
        if self.title_bar.sound.isChecked() and not just_sounded:
            self._last_alarm.start()
            sound.sound_alarm()

    def _show_frame(self) -> None:
        if self._figures.hasExpired(FIGURES_MS):
            self._show_figures()
        else:
            self._show_map()

    def _show_figures(self) -> None:
        exercise = self.session.exercise
        self._preview = self._preview_now()
        self._uncovered = None
        span = None
        if not exercise.finished:
            if self.session.aided and self.title_bar.cover.isChecked():
                self._uncovered = uncovered(exercise.situation)
            self.cover_line.setText(self._uncovered.sentence if self._uncovered else "")
            self.panel.show_moment(self._preview)
            self._show_board()
            span = live_span(exercise.rules, exercise.time)
        self.news.say(self._desk.latest())
        self.timeline.show_scene(self.scene, span)
        self._show_map()
        self._figures.start()

    def _preview_now(self) -> OrderPreview | None:
        fire = self.selection.fire_in_view
        if fire is None or not self.session.aided or self.session.exercise.finished:
            return None
        view = self.session.exercise.situation.of(self.selection.crew_in_view())
        # A preview is of going straight there, which is not the plan for a fire in the queue.
        return None if fire.id in view.order.then else preview(view, fire)

    def _show_board(self) -> None:
        selection = self.selection
        if not selection.several_crews:
            return
        now = self.session.exercise.situation
        fire = selection.fire_in_view if selection.fire or selection.pointing else None
        entries = [board_entry(now.of(crew), self.session.aided, fire) for crew in selection.crews_in_order()]
        self.board.show_entries(entries, self.selection.marked_crew, selection.fire)

    def _show_map(self) -> None:
        exercise = self.session.exercise
        scene = self.scene
        self.layers = [] if exercise.finished else self._layers(scene)
        self.map.set_extra_layers(self.layers)
        self.map.show_scene(scene)
        self.clock_bar.show_time(exercise.rules.units.clock(exercise.time))

    def _layers(self, scene: Scene) -> list[Layer]:
        selection = self.selection
        now = self.session.exercise.situation
        layers: list[Layer] = [overlay.PlansLayer(scene, now)]
        if self._uncovered is not None:
            layers.append(overlay.CoverLayer(self._uncovered))
        if fresh := self._desk.fresh_fires():
            seconds = float(now.time - fresh[-1].release) / self.session.clock.rate
            layers.append(overlay.AlarmLayer(scene, fresh, seconds))
        if self._preview is not None and (selection.pointing or selection.fire is not None):
            layers.append(overlay.PreviewLayer(scene, self._preview))
        if selection.crosshair is not None:
            layers.append(overlay.CrosshairLayer(now.of(selection.crew), selection.crosshair))
        return layers

    # Building

    def _lay_out(self) -> None:
        several = self.selection.several_crews
        if several:
            views = MapOverTimeline("train crews", self.map, self.timeline, on_segment=60, otherwise=82)
        else:
            views = MapOverTimeline("train", self.map, self.timeline, on_segment=50, otherwise=76)
        views.suit(self.session.setup.scenario.territory)
        crews = column(label("CREWS", "section"), (self.board, 1), self.cover_line, gap=TIGHT, margin=NEAR)
        self._board_frame = framed(crews, "rail")
        self._board_frame.setFixedWidth(BOARD_WIDTH)
        self._side = QStackedLayout()
        side = framed(self._side, "panel")
        self._side.addWidget(self.panel)
        on_real_ground = bool(self.session.setup.scenario.projection)
        side.setFixedWidth(PANEL_WIDTH + 2 * WIDE + (PLACE_NAME_ROOM if on_real_ground else 0))
        middle = row(self._board_frame, (views, 1), gap=0)
        stage = column(self.news, self.warning, (middle, 1), self.message, self.clock_bar, gap=0)
        self.setLayout(column(self.title_bar, (row((stage, 1), side, gap=0), 1), gap=0))
        self._board_frame.setVisible(several)

    def _connect(self) -> None:
        panel = self.panel
        sources = self.controls.looked, panel.fires.left, self.board.left, panel.sorting.activated
        for signal in (*sources, self.title_bar.cover.toggled):
            signal.connect(self._show_figures)
        self.controls.clicked.connect(self.setFocus)
        self.controls.steered.connect(self._reveal_picks)
        panel.reasons.field.left.connect(self.setFocus)
        self.session.moved.connect(self._show_frame)
        self.session.changed.connect(self._show_event)


def live_span(rules: Rules, now: Number) -> Span:
    """A page of the timeline. It depends on the clock alone, so that it cannot tell how long the day is."""
    page = float(max(rules.window, rules.crossing / 2))
    start = page * max(math.floor(now / page) - 1, 0)
    return start - 0.03 * page, start + 3.1 * page


def _lanes(session: Session) -> tuple[str, ...]:
    """A segment needs little height, and leaves room for the picture of place against time."""
    on_segment = session.setup.scenario.territory.kind == "segment"
    return ("position",) if on_segment and session.aided else ("windows",)
