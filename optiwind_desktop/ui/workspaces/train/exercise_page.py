"""The page on which an exercise is played."""

import math
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QElapsedTimer, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QSizePolicy, QStackedLayout, QWidget

from optiwind_desktop.drawing.core.canvas import Span
from optiwind_desktop.drawing.core.fonts import LEAD, elided
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.game import Note, ReleasedFire, Rules
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.training.aids.narration import Preview, preview
from optiwind_desktop.training.aids.unaided import unaided
from optiwind_desktop.training.course.outcome import lesson_of
from optiwind_desktop.training.playing.setup import OPPONENTS, Assistance
from optiwind_desktop.ui.widgets.basic import Banner, button, column, combo, framed, label, row
from optiwind_desktop.ui.widgets.icons import set_icon
from optiwind_desktop.ui.widgets.map_over_timeline import MapOverTimeline
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, PANEL_WIDTH, TIGHT, WIDE
from optiwind_desktop.ui.widgets.timeline_view import TimelineView
from optiwind_desktop.ui.workspaces.train.crosshair import stepped
from optiwind_desktop.ui.workspaces.train.news import News, NewsStrip, fresh_fires, news
from optiwind_desktop.ui.workspaces.train.overlay import ExerciseMap, Overlay
from optiwind_desktop.ui.workspaces.train.panel import Panel
from optiwind_desktop.ui.workspaces.train.result import ResultPanel
from optiwind_desktop.ui.workspaces.train.session import Session

TITLE_ROOM = 440
FIGURES_MS = 200
"""While the clock runs, the map follows every frame; the list and the timeline follow this often."""
PLACING = News("Choose where to wait", "Arrow keys move the crosshair. Enter sends the crew; Escape cancels.")


def live_span(rules: Rules, now: Number) -> Span:
    """A page of the timeline. It depends on the clock alone, so that it cannot tell how long the day is."""
    page = float(max(rules.window, rules.crossing / 2))
    start = page * max(math.floor(now / page) - 1, 0)
    return start - 0.03 * page, start + 3.1 * page


class ExercisePage(QWidget):
    def __init__(self, session: Session, instruct: Callable[[], object], end: Callable[[], object]) -> None:
        super().__init__()
        self.session = session
        self.pointed: str | None = None
        self.crosshair: Place | None = None
        self.result: ResultPanel | None = None
        self._aided = session.setup.assistance is not Assistance.NONE
        self._preview: Preview | None = None
        self._known = 0
        self._figures = QElapsedTimer()
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

        territory = session.setup.scenario.territory
        self.news, self.warning, self.map, self.panel = NewsStrip(), Banner(), ExerciseMap(), Panel(session)
        self.message = Banner()
        # A segment needs little height, and leaves room for the picture of place against time.
        on_segment = territory.kind == "segment"
        self.timeline = TimelineView(("position",) if on_segment and self._aided else ("windows",), live=True)
        views = MapOverTimeline("train", self.map, self.timeline, on_segment=50, otherwise=76)
        views.suit(territory)
        self._side = QStackedLayout()
        side = framed(self._side, "panel")
        self._side.addWidget(self.panel)
        side.setFixedWidth(PANEL_WIDTH + 2 * WIDE)
        stage = column(self.news, self.warning, self.message, (views, 1), self._foot(), gap=0)
        self.setLayout(column(self._bar(instruct, end), (row((stage, 1), side, gap=0), 1), gap=0))

        for source in (self.map, self.panel.fires):
            source.fire_clicked.connect(self._fire_clicked)
            source.pointed.connect(self.point_at)
        self.map.ground_clicked.connect(self.wait_at)
        self.panel.sorting.activated.connect(self._show_figures)
        self.panel.reason.left.connect(self.setFocus)
        session.moved.connect(self._show_frame)
        session.changed.connect(self._show_event)
        self._show_event()

    @property
    def scene(self) -> Scene:
        """What the trainee may see: no private note, and no move of the opponent's until the end."""
        exercise = self.session.exercise
        messages = tuple(Note(*message) for message in exercise.logbook.messages)
        run = replace(exercise.run, notes=messages) if exercise.run.notes else exercise.run
        opponent = self.session.opponent_run
        if exercise.finished and opponent is not None:
            titles = (run.driver.name, OPPONENTS[opponent.driver.name])
            return Scene(run, (opponent,), None if run.finished else run.end, titles=titles)
        shown = run if self._aided else unaided(run)
        return Scene(shown, (), None if run.finished else run.end, self.pointed, titles=(run.driver.name,))

    # Orders

    def point_at(self, fire_id: str | None) -> None:
        fire_id = fire_id if self._open_fire(fire_id) else None
        if fire_id != self.pointed:
            self.pointed = fire_id
            self._show_figures()

    def steer(self, across: int, up: int) -> None:
        """The arrow keys: they move the crosshair while there is one, and else go through the list."""
        if self.crosshair is None:
            self.point_at(self.panel.fires.neighbour(self.pointed, across - up))
        else:
            self.crosshair = stepped(self.session.setup.scenario.territory, self.crosshair, across, up)
            self._show_figures()

    def confirm(self, queue: bool = False) -> None:
        exercise = self.session.exercise
        if self.crosshair is not None:
            self.wait_at(self.crosshair)
        elif self.pointed is not None and self._open_fire(self.pointed):
            (exercise.queue if queue else exercise.send)(self.pointed)
            self.session.touched()

    def wait_at(self, place: Place) -> None:
        if not self.session.exercise.finished:
            self.crosshair = None
            self.session.exercise.wait_at(place)
            self.session.touched()

    def return_to_base(self) -> None:
        self.wait_at(self.session.setup.scenario.rules.base)

    def hold(self) -> None:
        self.session.exercise.hold()
        self.session.touched()

    def choose_place(self) -> None:
        self.crosshair, self.pointed = self.session.exercise.situation.place, None
        self._show_figures()

    def ask_reason(self) -> None:
        """At a turn with no new order, the reason is for carrying on."""
        self.session.pause()
        self.session.exercise.carry_on()
        self.session.touched()
        self.panel.reason.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and (self.crosshair is not None or self.pointed):
            self.crosshair = self.pointed = None
            self._show_figures()
        else:
            super().keyPressEvent(event)

    def show_result(self, result: ResultPanel) -> None:
        self.result = result
        self._side.setCurrentIndex(self._side.addWidget(result))
        result.show_opponent(self.session.opponent_run)
        self.setFocus()  # not on a button, which one press of Space too many would set off

    def _fire_clicked(self, fire_id: str, modifiers: Qt.KeyboardModifier) -> None:
        if self._open_fire(fire_id):
            self.crosshair, self.pointed = None, fire_id
            self.confirm(queue=bool(modifiers & Qt.KeyboardModifier.ShiftModifier))
            self.setFocus()
        else:
            self.wait_at(self.session.exercise.run.fire(fire_id).at)

    def _open_fire(self, fire_id: str | None) -> ReleasedFire | None:
        return next((fire for fire in self.session.exercise.situation.open if fire.id == fire_id), None)

    # Showing

    def _show_event(self) -> None:
        session, exercise = self.session, self.session.exercise
        released = exercise.situation.released
        if len(released) > self._known and not exercise.finished:
            QApplication.alert(self.window())
            # Against the clock, the choice must not move under a finger that is on its way to Enter.
            if session.clock.by_turns and len(released) == self._known + 1:
                self.pointed = released[-1].id
        self._known = len(released)
        self.go.setText("Pause" if session.running else "Go")
        set_icon(self.go, "pause" if session.running else "play")
        self.speed.setCurrentIndex(self.speed.findData(session.clock.crossing_seconds))
        self.warning.say(session.journal.failure, "error")
        for control in self._controls:
            control.setEnabled(not exercise.finished)
        if not exercise.finished:
            self.go.setEnabled(session.clock.may_pause or not session.running)
            self.skip.setEnabled(session.clock.may_skip)
            self.speed.setEnabled(session.clock.may_change_speed)
        messages = exercise.logbook.messages
        self.message.say(f"From the instructor: {messages[-1].text}" if messages else "", "warning")
        if exercise.finished:
            self.crosshair = None
        else:
            self.panel.show_event()
        if self.result is not None:
            self.result.show_opponent(session.opponent_run)
        self._show_figures()

    def _show_frame(self) -> None:
        if self._figures.hasExpired(FIGURES_MS):
            self._show_figures()
        else:
            self._show_map()

    def _show_figures(self) -> None:
        exercise = self.session.exercise
        fire = self._open_fire(self.pointed)
        self.pointed = fire.id if fire else None
        queued = fire in exercise.plan_of()[1:]  # a preview is of going straight there, which is not the plan
        self._preview = preview(exercise.situation, fire) if fire and self._aided and not queued else None
        if not exercise.finished:
            self.panel.show_moment(self.pointed, self._preview)
        self.news.say(news(self.session) if self.crosshair is None else PLACING)
        span = None if exercise.finished else live_span(exercise.situation.rules, exercise.time)
        self.timeline.show_scene(self.scene, span)
        self._show_map()
        self._figures.start()

    def _show_map(self) -> None:
        session, exercise = self.session, self.session.exercise
        now, fresh = exercise.situation, fresh_fires(self.session)
        ripple = float(now.time - fresh[-1].release) / session.clock.rate if fresh else 0
        scene = self.scene
        overlay = Overlay(
            scene,
            now,
            exercise.plan_of(),
            exercise.order_of().place,
            fresh,
            ripple,
            self._preview,
            self.crosshair,
        )
        self.map.marks = None if exercise.finished else overlay
        self.map.show_scene(scene)
        self.clock.setText(now.rules.units.clock(now.time))

    # Layout

    def _bar(self, instruct: Callable[[], object], end: Callable[[], object]) -> QWidget:
        setup, lesson = self.session.setup, lesson_of(self.session.exercise.run)
        facts = [setup.driver.name, lesson.goal if lesson else "", "Second try" if setup.origin else ""]
        title, detail = (
            label(elided(setup.title, TITLE_ROOM, LEAD, True), "heading"),
            label("  ·  ".join(filter(None, facts)), "muted"),
        )
        detail.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        tags = [label("Invented fires", "tag")] if setup.scenario.invented else []
        buttons = button("Instructor", instruct, icon="screen"), button("End…", end, icon="stop")
        self._controls += buttons
        centred = (column(None, tag, None) for tag in tags)
        return framed(row(title, (detail, 1), *centred, *buttons, gap=GAP, margin=(WIDE, TIGHT + 2)), "bar")

    def _foot(self) -> QWidget:
        session = self.session
        self.go = button("Go", session.toggle, "primary", "play")
        self.go.setFixedWidth(96)
        self.skip = button("Next event", session.skip, icon="last")
        self.hold_button = button("Hold", self.hold)
        self.base_button = button("To base", self.return_to_base, icon="base")
        self.speed = combo(
            "Speed of the clock", ((text, speed) for speed, text in session.clock.speeds.items())
        )
        self.speed.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.speed.activated.connect(lambda: session.set_speed(self.speed.currentData()))
        self.clock = label(role="title")
        self.clock.setFixedSize(190, 30)  # or every tick would lay the window out again
        self.clock.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        buttons = self.go, self.skip, self.hold_button, self.base_button
        for control, key in zip(buttons, ("Space", "N", "H", "B"), strict=True):
            control.setToolTip(f"Key: {key}")
        self._controls: list[QWidget] = [*buttons, self.speed]
        return framed(row(*buttons, None, self.clock, NEAR, self.speed, margin=(WIDE, NEAR)), "foot")
