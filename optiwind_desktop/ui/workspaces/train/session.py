"""An exercise in real time: its clock, its journal and its opponent."""

import math

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from optiwind_desktop.game import Run
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.journal import Journal
from optiwind_desktop.training.playing.opponent import Opponent
from optiwind_desktop.training.playing.setup import CROSSING_SECONDS, Pace
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.player import FRAME_MS, LONGEST_FRAME_MS

TURN_HASTE = 10
"""Nobody has to react between turns, so the crew's moves are played this much faster."""
CHECKPOINT_SECONDS = 1


class Session(QObject):
    moved = Signal()
    """Only the clock has changed."""
    changed = Signal()
    """An order, an event, an edit, a start or a stop."""
    ended = Signal()

    def __init__(self, parent: QObject, exercise: Exercise, journal: Journal) -> None:
        super().__init__(parent)
        self.exercise, self.journal, self.setup = exercise, journal, exercise.setup
        self.crossing_seconds = self.setup.crossing_seconds
        self.rival: Run | None = None
        self.paused_by_instructor = False
        self._opponent = Opponent(self.setup) if self.setup.opponent else None
        self._thinking = Job(self)
        self._thinking.done.connect(self._rival_moved)
        self._over = False
        self._quiet_seconds = self._unsaved_seconds = 0.0
        self._watch = QElapsedTimer()
        self._timer = QTimer(self, interval=FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(lambda: self.tick(min(self._watch.restart(), LONGEST_FRAME_MS) / 1000))
        self._move_rival()

    @property
    def running(self) -> bool:
        return self._timer.isActive()

    @property
    def by_turns(self) -> bool:
        return self.setup.pace is Pace.TURNS

    @property
    def rate(self) -> float:
        """Time on the exercise's clock to one real second."""
        return self.rate_at(self.crossing_seconds)

    def rate_at(self, crossing_seconds: int) -> float:
        haste = TURN_HASTE if self.by_turns else 1
        return haste * float(self.setup.scenario.rules.crossing) / crossing_seconds

    def play(self) -> None:
        if not self.exercise.finished:
            if self.by_turns:
                self.exercise.carry_on()
            self.paused_by_instructor, self._quiet_seconds = False, 0
            self._watch.start()
            self._timer.start()
            self.changed.emit()

    def pause(self, by_instructor: bool = False) -> None:
        if self.running:
            self._timer.stop()
            self.paused_by_instructor = by_instructor
            self.exercise.checkpoint()
            self.changed.emit()

    def toggle(self) -> None:
        (self.pause if self.running else self.play)()

    def skip(self) -> None:
        """Jump to the next thing to decide, and stop there."""
        self._timer.stop()
        self.exercise.next_turn()
        self.exercise.checkpoint()
        self.touched()

    def set_speed(self, crossing_seconds: int) -> None:
        self.crossing_seconds = crossing_seconds
        self.changed.emit()

    def shift_speed(self, notches: int) -> None:
        place = CROSSING_SECONDS.index(self.crossing_seconds) + notches
        self.set_speed(CROSSING_SECONDS[min(max(place, 0), len(CROSSING_SECONDS) - 1)])

    def end_early(self) -> None:
        self.exercise.end_early()
        self.touched()

    def touched(self) -> None:
        """To be called after anything has been done to the exercise."""
        if self.exercise.finished:
            self._timer.stop()
        self._move_rival()
        self.changed.emit()
        if self.exercise.finished and not self._over:
            self._over = True
            self.ended.emit()

    def tick(self, seconds: float) -> None:
        exercise, rules = self.exercise, self.setup.scenario.rules
        before = self._events()
        # Between turns, a long quiet spell speeds up. It does so blindly, or its pace would tell its length.
        self._quiet_seconds = 0 if exercise.plan or not self.by_turns else self._quiet_seconds + seconds
        step = seconds * self.rate * (1 + self._quiet_seconds**2)
        decimals = 6 - math.floor(math.log10(rules.crossing))  # short numbers keep exact arithmetic quick
        until = rules.territory.number(round(float(exercise.time) + step, decimals))
        halted = exercise.advance(until, halt=self.by_turns)
        self._unsaved_seconds += seconds
        if halted or self._unsaved_seconds >= CHECKPOINT_SECONDS:
            self._unsaved_seconds = 0
            exercise.checkpoint()
        if halted:
            self._timer.stop()
        if halted or exercise.finished or self._events() != before:
            self.touched()
        else:
            self._move_rival()
            self.moved.emit()

    def close(self) -> None:
        """An exercise that has been begun stays in its journal, to be resumed."""
        self.pause()
        self._thinking.cancel()
        if self.exercise.untouched:
            self.journal.discard()
        self.journal.close()
        self.deleteLater()

    def _events(self) -> tuple[int, int, int]:
        now = self.exercise.situation
        return len(now.released), len(now.served), len(now.open)

    def _move_rival(self) -> None:
        if self._opponent is None or self._thinking.busy or (self.rival and self.rival.finished):
            return
        run = self.exercise.run
        if (rival := self._opponent.coast(run)) is not None:
            self.rival = rival
        else:
            self._thinking.start(self._opponent.catch_up, run, report_as="progress")

    def _rival_moved(self, rival: Run) -> None:
        self.rival = rival
        self._move_rival()
        (self.moved if self.running else self.changed).emit()
