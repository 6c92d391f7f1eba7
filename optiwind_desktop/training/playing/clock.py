"""An exercise's clock: how real seconds become the day's time, and who may stop or hurry it."""

import math

from optiwind_desktop.game import Rules
from optiwind_desktop.text.units import SECONDS
from optiwind_desktop.training.playing.entries import Pause, SpeedChange
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.setup import CROSSING_SECONDS, Pace

TURN_SPEED_UP = 10
"""Nobody has to react between turns, so the crews' moves are played this much faster."""
CHECKPOINT_SECONDS = 1
USUAL_WINDOW_SECONDS = 30
LONGEST_WINDOW_SECONDS = 300


class Clock:
    """The clock of one exercise. It moves only when `tick` is told how much real time has passed."""

    def __init__(self, exercise: Exercise) -> None:
        self.running = False
        self.paused_by_instructor = False
        self.crossing_seconds = exercise.logbook.crossing_seconds
        self._exercise = exercise
        self._setup = exercise.setup
        self._quiet_seconds = 0.0
        self._unsaved_seconds = 0.0
        # A pause counts when play goes on, so the one before ending does not, and a resumed sitting does.
        self._paused_by_trainee = exercise.time > self._setup.start.time

    @property
    def by_turns(self) -> bool:
        """Whether the clock stops by itself wherever there is something to decide."""
        return self._setup.pace is Pace.TURNS

    @property
    def may_pause(self) -> bool:
        """Whether the trainee may stop the clock. The instructor always may."""
        return self.by_turns or not self._setup.lock_pause

    @property
    def may_change_speed(self) -> bool:
        """Whether the trainee may choose another speed."""
        return self.by_turns or not self._setup.lock_speed

    @property
    def may_skip(self) -> bool:
        """Whether the trainee may jump to the next event, which both hurries the clock and stops it."""
        return self.may_pause and self.may_change_speed

    @property
    def rate(self) -> float:
        """The day's time that passes in one real second."""
        return float(self._setup.scenario.rules.crossing) / self._real_seconds(self.crossing_seconds)

    @property
    def speeds(self) -> dict[int, str]:
        """The speeds on offer, slowest first, each with its words."""
        rules = self._setup.scenario.rules
        offered = speeds_for(rules, self._setup.crossing_seconds)
        return {speed: format_clock_speed(rules, self._real_seconds(speed)) for speed in offered}

    def start(self) -> None:
        """Let the clock run. Turn by turn, that confirms the orders as they stand."""
        if self._exercise.finished:
            return
        if self.by_turns:
            self._exercise.carry_on()
        self._count_pause()
        self.running = True
        self.paused_by_instructor = False
        self._quiet_seconds = 0

    def pause(self, by_instructor: bool = False) -> None:
        """Stop the clock, unless it is the trainee who asks and the hand-out forbids it."""
        if not self.running or not (by_instructor or self.may_pause):
            return
        self.running = False
        self.paused_by_instructor = by_instructor
        self._paused_by_trainee = not by_instructor
        self._exercise.checkpoint()

    def skip(self) -> None:
        """Jump to the next thing to decide, and stop there."""
        if not self.may_skip:
            return
        self._count_pause()
        self.running = False
        self.paused_by_instructor = False
        self._paused_by_trainee = True
        self._exercise.next_turn()
        self._exercise.checkpoint()

    def set_speed(self, crossing_seconds: int) -> None:
        """Choose one of `speeds`, unless the hand-out forbids it."""
        if not self.may_change_speed or crossing_seconds == self.crossing_seconds:
            return
        self.crossing_seconds = crossing_seconds
        if not self.by_turns:
            self._exercise.log(SpeedChange(self._exercise.time, crossing_seconds))

    def shift_speed(self, steps: int) -> None:
        """Go faster by so many of `speeds`, or slower if `steps` is negative."""
        speeds = sorted({*self.speeds, self.crossing_seconds}, reverse=True)
        index = speeds.index(self.crossing_seconds) + steps
        self.set_speed(speeds[min(max(index, 0), len(speeds) - 1)])

    def tick(self, seconds: float) -> bool:
        """Let so many real seconds pass. True if anything has happened beyond the crews' moving."""
        exercise = self._exercise
        rules = self._setup.scenario.rules
        events = self._count_events()
        # Between turns, a long quiet spell speeds up. It does so blindly, or its pace would tell its length.
        if self.by_turns and all(crew.target is None for crew in exercise.situation.crews):
            self._quiet_seconds += seconds
        else:
            self._quiet_seconds = 0
        step = seconds * self.rate * (1 + self._quiet_seconds**2)
        decimals = 7 - math.floor(math.log10(rules.crossing))  # short numbers keep exact arithmetic quick
        until = rules.territory.number(round(float(exercise.time) + step, decimals))
        halted = exercise.advance(until, halt=self.by_turns)
        self._unsaved_seconds += seconds
        if halted or self._unsaved_seconds >= CHECKPOINT_SECONDS:
            self._unsaved_seconds = 0
            exercise.checkpoint()
        if halted or exercise.finished:
            self.running = False
            return True
        return self._count_events() != events

    def _count_events(self) -> tuple[int, int, int]:
        now = self._exercise.situation
        return len(now.released), len(now.served), len(now.open)

    def _real_seconds(self, crossing_seconds: int) -> float:
        return crossing_seconds / TURN_SPEED_UP if self.by_turns else crossing_seconds

    def _count_pause(self) -> None:
        if self._paused_by_trainee and not self.by_turns:
            self._exercise.log(Pause(self._exercise.time))
        self._paused_by_trainee = False


def speeds_for(rules: Rules, chosen: int) -> list[int]:
    """The speeds worth offering, slowest first: the slow ones only where windows are short for the ground."""
    return [
        speed
        for speed in CROSSING_SECONDS
        if speed <= max(chosen, 240) or _window_seconds(rules, speed) <= LONGEST_WINDOW_SECONDS
    ]


def usual_speed(rules: Rules) -> int:
    """The speed at which a fire's window lasts about half a minute, and a crossing no less."""
    slow_enough = [speed for speed in CROSSING_SECONDS if speed >= USUAL_WINDOW_SECONDS]
    return min(reversed(slow_enough), key=lambda s: abs(_window_seconds(rules, s) - USUAL_WINDOW_SECONDS))


def format_clock_speed(rules: Rules, crossing_seconds: float) -> str:
    """A speed of the clock in words: "An hour takes 45 s"."""
    if not rules.units.time:
        return f"A crossing takes {_real_time(crossing_seconds)}"
    crossing = float(rules.crossing) * SECONDS[rules.units.time]
    if crossing < 10 * 60:
        return f"A minute takes {_real_time(crossing_seconds * 60 / crossing)}"
    return f"An hour takes {_real_time(crossing_seconds * 3600 / crossing)}"


def _window_seconds(rules: Rules, crossing_seconds: int) -> float:
    return float(rules.window / rules.crossing) * crossing_seconds


def _real_time(seconds: float) -> str:
    if seconds >= 120:
        return f"{seconds / 60:.0f} min"
    if seconds >= 2:
        return f"{seconds:.0f} s"
    return f"{seconds:.2g} s"
