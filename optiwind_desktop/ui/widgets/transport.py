"""The buttons, slider and keys that drive a player."""

from fractions import Fraction

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QFrame, QSlider, QStyle

from optiwind_desktop.ui.widgets.basic import button, combo, label, row, tool
from optiwind_desktop.ui.widgets.icons import set_icon
from optiwind_desktop.ui.widgets.player import SPEEDS, Player
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, TIGHT
from optiwind_desktop.ui.widgets.timeline_view import TimelineView
from optiwind_desktop.ui.widgets.workspace import Workspace

NOTCHES = 2000
HANDLE = 14


class Scrubber(QSlider):
    """A slider on which a click goes straight to that moment. Qt's own only takes a step towards it."""

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            along = round(event.position().x() - HANDLE / 2)
            length = self.width() - HANDLE
            self.setValue(QStyle.sliderValueFromPosition(self.minimum(), self.maximum(), along, length))
        super().mousePressEvent(event)


class Transport(QFrame):
    """The bar under a replay. It adds its commands, with their keys, to the workspace's menu."""

    def __init__(self, workspace: Workspace, player: Player) -> None:
        super().__init__()
        self.setProperty("role", "foot")
        self._player = player
        self._workspace = workspace
        command = workspace.command
        self._play = command("Play or pause", player.toggle, "Space", icon="play")
        back = command("Previous event", lambda: player.step(False), "Left", icon="previous")
        forward = command("Next event", lambda: player.step(True), "Right", icon="next")
        first = command("Go to the start", lambda: player.stop_at(0), "Home", icon="first")
        last = command("Go to the end", lambda: player.stop_at(player.end), "End", icon="last")
        command("Faster", lambda: player.shift_speed(1), "+", "=")
        command("Slower", lambda: player.shift_speed(-1), "-")

        self.slider = Scrubber(Qt.Orientation.Horizontal)
        self.slider.setMaximum(NOTCHES)
        self.slider.setSingleStep(NOTCHES // 200)
        self.slider.setPageStep(NOTCHES // 20)
        self.slider.setAccessibleName("Time")
        self.slider.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.slider.valueChanged.connect(lambda notch: player.stop_at(player.end * notch / NOTCHES))
        self.speed = combo("Playback speed", ((f"{Fraction(speed)}×", speed) for speed in SPEEDS))
        self.speed.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.speed.activated.connect(lambda place: player.set_speed(SPEEDS[place]))
        self.clock = label(role="heading")
        self.clock.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        buttons = row(*map(tool, (first, back, self._play, forward, last)), gap=0)
        self.loop = button("", role="quiet", icon="close")
        self.loop.setToolTip(
            "Playback goes round this time range, and Export starts from it. Click to clear it."
        )
        parts = buttons, (self.slider, 1), self.loop, self.clock, self.speed
        self.setLayout(row(*parts, gap=GAP, margin=(NEAR, TIGHT)))
        player.moved.connect(self._show_time)
        player.changed.connect(self._show_state)
        self._show_state()

    def loop_on(self, timeline: TimelineView) -> None:
        """Let a time range be selected on `timeline`, by mouse and by keys, and loop playback in it."""
        timeline.offer_range()
        timeline.range_changed.connect(self._player.set_loop)
        self.loop.clicked.connect(lambda: timeline.select_range(None))
        command = self._workspace.command
        command("Start the time range here", timeline.start_range_here, "I")
        command("End the time range here", timeline.end_range_here, "O")
        command("Clear the time range", lambda: timeline.select_range(None), "Shift+Backspace")

    def _show_time(self) -> None:
        player = self._player
        with QSignalBlocker(self.slider):
            self.slider.setValue(round(NOTCHES * player.time / player.end) if player.end else 0)
        self.clock.setText(player.run.scenario.units.clock(player.time) if player.run else "")

    def _show_state(self) -> None:
        player = self._player
        set_icon(self._play, "pause" if player.playing else "play")
        self.speed.setCurrentIndex(SPEEDS.index(player.speed))
        self.setEnabled(player.run is not None)
        self.loop.setVisible(player.run is not None and player.loop is not None)
        if player.run is not None and player.loop is not None:
            start, end = map(player.run.scenario.units.clock, player.loop)
            self.loop.setText(f"Loop {start} to {end}")
        # A fixed size, or every tick of the clock would lay the window out again.
        longest = player.run.scenario.units.clock(player.end) if player.run else ""
        self.clock.setFixedSize(max(9 * len(longest) + GAP, 84), 26)
        self._show_time()
