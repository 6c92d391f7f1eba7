"""An exercise in real time: the timer that drives its clock, and the thread in which its opponent thinks."""

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from optiwind_desktop.game import Run
from optiwind_desktop.training.playing.circumstances import Ending
from optiwind_desktop.training.playing.clock import Clock
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.journal import Journal
from optiwind_desktop.training.playing.opponent import Opponent, has_caught_up
from optiwind_desktop.training.playing.selection import Selection
from optiwind_desktop.training.playing.setup import Assistance
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.player import FRAME_MS, LONGEST_FRAME_MS


class Session(QObject):
    """One sitting of an exercise. The trainee's page and the instructor's window both follow its signals."""

    moved = Signal()
    """Only the clock has changed."""
    changed = Signal()
    """An order, an event, an edit, a start or a stop."""
    ended = Signal()

    def __init__(self, parent: QObject, exercise: Exercise, journal: Journal) -> None:
        super().__init__(parent)
        self.exercise = exercise
        self.journal = journal
        self.setup = setup = exercise.setup
        self.clock = Clock(exercise)
        self.selection = Selection(exercise)
        self.aided = setup.assistance is not Assistance.NONE
        self.opponent_run: Run | None = None
        self._opponent = Opponent(setup.scenario, setup.opponent, setup.start) if setup.opponent else None
        self._thinking = Job(self)
        self._thinking.done.connect(self._opponent_moved)
        self._over = False
        self._watch = QElapsedTimer()
        self._timer = QTimer(self, interval=FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(lambda: self.tick(min(self._watch.restart(), LONGEST_FRAME_MS) / 1000))
        self._move_opponent()

    @property
    def running(self) -> bool:
        """Whether time is passing."""
        return self.clock.running and not self.exercise.finished

    def play(self) -> None:
        """Let the clock run."""
        self.clock.start()
        self.touched()

    def pause(self, by_instructor: bool = False) -> None:
        """Stop the clock, if whoever asks may."""
        if self.running:
            self.clock.pause(by_instructor)
            self.touched()

    def toggle(self) -> None:
        """The trainee's Go and Pause."""
        if self.running:
            self.pause()
        else:
            self.play()

    def skip(self) -> None:
        """Jump to the next thing to decide, and stop there."""
        self.clock.skip()
        self.touched()

    def set_speed(self, crossing_seconds: int) -> None:
        """Choose one of the clock's speeds."""
        self.clock.set_speed(crossing_seconds)
        self.touched()

    def shift_speed(self, steps: int) -> None:
        """Go faster, or slower if `steps` is negative."""
        self.clock.shift_speed(steps)
        self.touched()

    def end(self, ending: Ending) -> None:
        """Cut the exercise short."""
        self.exercise.end(ending)
        self.touched()

    def touched(self) -> None:
        """Bring everything up to date. Call this after anything has been done to the exercise."""
        if not self.running:
            self._timer.stop()
        elif not self._timer.isActive():
            self._watch.start()
            self._timer.start()
        self._move_opponent()
        self.changed.emit()
        if self.exercise.finished and not self._over:
            self._over = True
            self.ended.emit()

    def tick(self, seconds: float) -> None:
        """Let so many real seconds pass."""
        if self.clock.tick(seconds):
            self.touched()
        else:
            self._move_opponent()
            self.moved.emit()

    def close(self) -> None:
        """End the sitting. An exercise that has been begun stays in its journal, to be resumed."""
        self._timer.stop()
        self._thinking.cancel()
        self.exercise.checkpoint()
        if self.exercise.untouched:
            self.journal.discard()
        self.journal.close()
        self.deleteLater()

    def _move_opponent(self) -> None:
        if self._opponent is None or self._thinking.busy:
            return
        run = self.exercise.run
        if self.opponent_run is not None and has_caught_up(self.opponent_run, run):
            return
        coasted = self._opponent.coast(run)
        if coasted is None:
            self._thinking.start(self._opponent.catch_up, run, report_as="progress")
        else:
            self.opponent_run = coasted

    def _opponent_moved(self, run: Run) -> None:
        self.opponent_run = run
        self._move_opponent()
        if self.running:
            self.moved.emit()
        else:
            self.changed.emit()
