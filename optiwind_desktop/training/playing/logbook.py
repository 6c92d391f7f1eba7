"""What an exercise keeps beside its orders: reasons, notes, messages, and how the clock was used."""

from dataclasses import replace
from datetime import datetime

from optiwind_desktop.game import Note, Run
from optiwind_desktop.territory import Number
from optiwind_desktop.training.playing.circumstances import AFTER_THE_LAST_ORDER
from optiwind_desktop.training.playing.entries import (
    InstructorWindowOpened,
    LogEntry,
    Message,
    Pause,
    Reason,
    SpeedChange,
)
from optiwind_desktop.training.playing.setup import Setup


class Logbook:
    """The entries of an exercise that change nothing in the game. `circumstances_of` reads them back."""

    def __init__(self, setup: Setup, started: str = "") -> None:
        self.started = started or datetime.now().astimezone().isoformat(timespec="seconds")
        self.notes = list(setup.start.notes)
        """Every note and message, as the run keeps them."""
        self.messages: list[Message] = []
        self.crossing_seconds = setup.crossing_seconds
        """The speed that was last chosen for a running clock."""
        self.window_opened_at: Number | None = None
        """When the instructor's window was first opened."""
        self._setup = setup
        self._reasons: dict[int, str] = {}
        self._pauses = 0
        self._speed_changes = 0

    def add(self, entry: LogEntry) -> None:
        """Take in one entry."""
        match entry:
            case Reason(decision, text):
                self._reasons[decision] = text
            case Note():
                self.notes.append(entry)
            case Message(time, text):
                self.messages.append(entry)
                self.notes.append(Note(time, f"Message to the trainee: {text}"))
            case Pause():
                self._pauses += 1
            case SpeedChange(_, crossing_seconds):
                self._speed_changes += 1
                self.crossing_seconds = crossing_seconds
            case InstructorWindowOpened(time) if self.window_opened_at is None:
                self.window_opened_at = time

    def annotate(self, run: Run, facts: dict[str, str]) -> Run:
        """The run with its reasons, its notes and its `about`, to which `facts` are added."""
        decisions = list(run.decisions)
        for index, reason in self._reasons.items():
            if 0 <= index < len(decisions):
                order = replace(decisions[index].order, reason=reason)
                decisions[index] = replace(decisions[index], order=order)
        about = {"started": self.started, **self._setup.about(), **facts}
        if self._pauses:
            about["pauses"] = str(self._pauses)
        if self._speed_changes:
            about["speed_changes"] = str(self._speed_changes)
        if (opened := self.window_opened_at) is not None:
            ordered = any(each.time >= opened and not each.order.standing for each in decisions)
            about["instructor_window"] = "opened" if ordered else AFTER_THE_LAST_ORDER
        notes = tuple(note._replace(time=min(note.time, run.end)) for note in self.notes)
        return replace(run, decisions=tuple(decisions), notes=notes, about=about)
