"""The bars above and below an exercise: its title and its ways out, and the controls of the clock."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QFrame, QSizePolicy

from optiwind_desktop.drawing.core.fonts import LEAD, TITLE, elided, text_width
from optiwind_desktop.training.course.outcome import lesson_of
from optiwind_desktop.ui.widgets.basic import Item, button, column, combo, label, row
from optiwind_desktop.ui.widgets.icons import set_icon
from optiwind_desktop.ui.widgets.settings import Settings
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, TIGHT, WIDE
from optiwind_desktop.ui.workspaces.train.session import Session

TITLE_ROOM = 400
SOUND_SETTING = "train.sound"


class TitleBar(QFrame):
    """Whose exercise this is, the switches for its aids and its sound, and the ways to end it."""

    def __init__(self, session: Session, instruct: Callable[[], object], end: Callable[[], object]) -> None:
        super().__init__()
        setup = session.setup
        lesson = lesson_of(session.exercise.run)
        facts = [setup.driver.name]
        if lesson is not None:
            facts.append(lesson.goal)
        if setup.origin:
            facts.append("Second try")
        title = label(elided(setup.title, TITLE_ROOM, LEAD, True), "heading")
        detail = label("  ·  ".join(facts), "muted")
        detail.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        tags = [column(None, label("Invented fires", "tag"), None)] if setup.scenario.invented else []
        self.cover = _switch("Cover", "Shade the ground that no crew could reach in time. Key: C")
        self.cover.setChecked(session.aided and session.selection.several_crews)
        self.sound = _switch("Sound", "Sound an alarm for each new fire. Key: M")
        self.sound.setChecked(Settings().get(SOUND_SETTING, True))
        self.sound.toggled.connect(lambda on: Settings().set(SOUND_SETTING, on))
        self._buttons = button("Instructor", instruct, icon="screen"), button("End…", end, icon="stop")
        self.setProperty("role", "bar")
        parts: list[Item] = [title, (detail, 1), *tags, self.cover, self.sound, *self._buttons]
        self.setLayout(row(*parts, gap=GAP, margin=(WIDE, TIGHT + 2)))
        self.cover.setVisible(session.aided)

    def show_over(self) -> None:
        """Disable all that only an exercise under way has a use for."""
        for control in (self.cover, *self._buttons):
            control.setEnabled(False)


class ClockBar(QFrame):
    """Go and pause, the orders that need no place, the time, and the clock's speed."""

    def __init__(self, session: Session, hold: Callable[[], object], to_base: Callable[[], object]) -> None:
        super().__init__()
        self._session = session
        self.go = button("Go", session.toggle, "primary", "play")
        self.go.setFixedWidth(88)
        self.skip = button("Next event", session.skip, icon="last")
        self.hold = button("Hold", hold)
        self.to_base = button("To base", to_base, icon="base")
        buttons = self.go, self.skip, self.hold, self.to_base
        for control, key in zip(buttons, ("Space", "N", "H", "B"), strict=True):
            control.setToolTip(f"Key: {key}")
        speeds = ((text, speed) for speed, text in session.clock.speeds.items())
        self.speed = combo("Speed of the clock", speeds)
        self.speed.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.speed.activated.connect(lambda: session.set_speed(self.speed.currentData()))
        self.time = label(role="title")
        self.time.setFixedSize(72, 30)  # or every tick would lay the window out again
        self.time.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.setProperty("role", "foot")
        self.setLayout(row(*buttons, None, self.time, self.speed, margin=(WIDE, NEAR)))

    def show_time(self, text: str) -> None:
        """Set the clock. Its room only ever grows, as it does when a date is added after midnight."""
        self.time.setText(text)
        width = round(text_width(text, TITLE, True)) + NEAR
        if width > self.time.width():
            self.time.setFixedWidth(width + WIDE)

    def show_state(self) -> None:
        """Show whether the clock runs, and offer only what the trainee may do."""
        session = self._session
        clock = session.clock
        under_way = not session.exercise.finished
        self.go.setText("Pause" if session.running else "Go")
        set_icon(self.go, "pause" if session.running else "play")
        self.speed.setCurrentIndex(self.speed.findData(clock.crossing_seconds))
        self.go.setEnabled(under_way and (clock.may_pause or not session.running))
        self.skip.setEnabled(under_way and clock.may_skip)
        self.speed.setEnabled(under_way and clock.may_change_speed)
        self.hold.setEnabled(under_way)
        self.to_base.setEnabled(under_way)


def _switch(text: str, explanation: str) -> QCheckBox:
    box = QCheckBox(text)
    box.setToolTip(explanation)
    box.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Space must go on meaning Go
    return box
