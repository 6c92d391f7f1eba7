"""The clock of a replay."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from optiwind_desktop.game import Run
from optiwind_desktop.territory import Number

SPEEDS = (0.125, 0.25, 0.5, 1, 2, 4, 8, 16, 32)
FRAME_MS = 16
LONGEST_FRAME_MS = 100
"""After a stall the clock carries on, rather than leap over what happened."""

SECONDS_A_WINDOW = 5
LONGEST_DAY_SECONDS = 180


class Player(QObject):
    """The clock of a replay. Steps land exactly on events, so instants too close for a float stay apart."""

    moved = Signal()
    changed = Signal()
    """It has started, stopped, or changed speed or run."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.time: Number = 0
        self.end: Number = 0
        self.speed: float = 1
        self.run: Run | None = None
        self.loop: tuple[float, float] | None = None
        """The time range that playback goes round, if one is selected."""
        self._rate: Number = 1
        self._watch = QElapsedTimer()
        self._timer = QTimer(self, interval=FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    def load(self, run: Run | None, others: Sequence[Run] = ()) -> None:
        """The events are `run`'s. The time is kept, where it still exists."""
        self.run = run
        if run is None:
            self.pause()
        else:
            self.end = max(each.end for each in (run, *others))
            window = float(run.rules.window or run.rules.crossing)
            self._rate = max(min(window, float(self.end)) / SECONDS_A_WINDOW, self.end / LONGEST_DAY_SECONDS)
            self.seek(self.time)
        self.changed.emit()

    def play(self) -> None:
        if self.run is not None and self.end > 0:
            start, end = self.loop or (0, self.end)
            if not start <= self.time < end:
                self.seek(start)
            self._watch.start()
            self._timer.start()
            self.changed.emit()

    def pause(self) -> None:
        if self.playing:
            self._timer.stop()
            self.changed.emit()

    def toggle(self) -> None:
        (self.pause if self.playing else self.play)()

    def seek(self, time: Number) -> None:
        self.time = min(max(time, 0), self.end)
        self.moved.emit()

    def stop_at(self, time: Number) -> None:
        self.pause()
        self.seek(time)

    def step(self, forwards: bool) -> None:
        if self.run is not None:
            times = [0, *self.run.event_times, self.end]
            place = bisect_right(times, self.time) if forwards else bisect_left(times, self.time) - 1
            self.stop_at(times[min(max(place, 0), len(times) - 1)])

    def set_loop(self, loop: tuple[float, float] | None) -> None:
        """Play this time range round and round, or with None the whole day once."""
        self.loop = loop
        self.changed.emit()

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self.changed.emit()

    def shift_speed(self, notches: int) -> None:
        self.set_speed(SPEEDS[min(max(SPEEDS.index(self.speed) + notches, 0), len(SPEEDS) - 1)])

    def _tick(self) -> None:
        seconds = min(self._watch.restart(), LONGEST_FRAME_MS) / 1000
        time = self.time + seconds * self._rate * self.speed
        if self.loop is not None:
            start, end = self.loop
            self.seek(time if start <= time < min(end, self.end) else start)
            return
        self.seek(time)
        if self.time >= self.end:
            self.pause()
