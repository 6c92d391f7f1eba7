"""How a run was played, as its `about` records it: the conditions, the ending, and anything irregular."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import TypeVar

from optiwind_desktop.game import Run
from optiwind_desktop.territory import Number
from optiwind_desktop.training.playing.setup import Assistance, Pace

Choice = TypeVar("Choice", bound=StrEnum)

AFTER_THE_LAST_ORDER = "after-last-order"
"""The value of `instructor_window` where the look cannot have helped, as when it was to call time."""
OLD_WINDOW_NOTE = "Instructor window opened"
"""Release 1.0 recorded a look at the instructor's window as a note with this text."""
MOST_DIGITS = 9


class Ending(StrEnum):
    """Why a run ends where it does. The values are those of `about["ended"]`."""

    PLAYED_OUT = ""
    """Every fire was saved or lost."""
    TIME_CALLED = "called"
    """The instructor ended it. The run is whole up to that instant."""
    STOPPED_EARLY = "early"
    """The trainee ended it, or saved it in mid-day. The run is incomplete."""


@dataclass(frozen=True)
class Circumstances:
    """The facts of `Run.about`, typed. What a run does not record, or garbles, has its default."""

    ending: Ending = Ending.PLAYED_OUT
    ended_at: Number | None = None
    """The instant at which the run was cut short; None if it was played out."""
    fires_in_day: int | None = None
    """How many fires the whole day held, where a run that was cut short says so."""
    started: datetime | None = None
    pace: Pace | None = None
    crossing_seconds: int | None = None
    """The speed that a running clock was set to at the start."""
    assistance: Assistance | None = None
    opponent: str = ""
    lesson: str = ""
    adversary: str = ""
    branched_from: str = ""
    """Whose run this is a second try of."""
    inherited: int = 0
    """How many of the first decisions are said to be another's. At most all of them."""
    edited: bool = False
    """Whether the instructor added, changed or cancelled a fire."""
    saw_instructor_window: bool = False
    """Whether the window that lists the fires to come was opened on this computer."""
    pauses: int = 0
    """How often the trainee stopped a running clock. The instructor's pauses are not counted."""
    speed_changes: int = 0
    looked_after_last_order: bool = False
    """Whether no order followed the look at the instructor's window."""
    """How often the trainee changed the speed of a running clock."""

    @property
    def complete(self) -> bool:
        """Whether the trainee played for as long as the exercise lasted."""
        return self.ending is not Ending.STOPPED_EARLY


def circumstances_of(run: Run) -> Circumstances:
    """Read how a run was played. Any run will do: a policy's, an old release's or an edited one."""
    about = run.about
    ending = _ending(run)
    old_window_note = any(note.text == OLD_WINDOW_NOTE for note in run.notes)
    return Circumstances(
        ending=ending,
        ended_at=None if ending is Ending.PLAYED_OUT else _ended_at(run),
        fires_in_day=_count(about.get("fires_in_day")),
        started=_moment(about.get("started", "")),
        pace=_choice(Pace, about.get("pace")),
        crossing_seconds=_count(about.get("crossing_seconds")),
        assistance=_choice(Assistance, about.get("assistance")),
        opponent=about.get("opponent", ""),
        lesson=about.get("lesson", ""),
        adversary=about.get("adversary", ""),
        branched_from=about.get("branched_from", ""),
        inherited=min(_count(about.get("inherited")) or 0, len(run.decisions)),
        edited="edited" in about,
        saw_instructor_window="instructor_window" in about or old_window_note,
        looked_after_last_order=about.get("instructor_window") == AFTER_THE_LAST_ORDER,
        pauses=_count(about.get("pauses")) or 0,
        speed_changes=_count(about.get("speed_changes")) or 0,
    )


def _ending(run: Run) -> Ending:
    if run.about.get("ended") == Ending.TIME_CALLED:
        return Ending.TIME_CALLED
    if "ended" in run.about or not run.finished:
        return Ending.STOPPED_EARLY
    return Ending.PLAYED_OUT


def _ended_at(run: Run) -> Number:
    if not run.finished:
        return run.end
    # Release 1.0 let the crew play on, and kept no instant: take the last at which the trainee was there.
    orders = [decision.time for decision in run.decisions if not decision.order.standing]
    releases = [fire.release for fire in run.fires]
    return max([run.scenario.territory.number(0), *orders, *releases])


def _count(text: str | None) -> int | None:
    if text is None or not text.isdecimal() or len(text) > MOST_DIGITS:
        return None
    return int(text)


def _moment(text: str) -> datetime | None:
    with suppress(ValueError):
        return datetime.fromisoformat(text)
    return None


def _choice(kind: type[Choice], text: str | None) -> Choice | None:
    return next((choice for choice in kind if choice == text), None)
