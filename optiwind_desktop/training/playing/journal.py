"""An exercise written down as it is played, one JSON line an entry, so that a crash loses nothing.

The program that is playing holds a lock on the file. The system drops the lock when that program dies,
which is how another one tells an abandoned exercise from one that is still running.
"""

import json
import os
import secrets
import sys
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path
from time import monotonic
from typing import Any, BinaryIO, Self

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.files.fields import Fields, check_format
from optiwind_desktop.files.folders import user_folder
from optiwind_desktop.files.jsonfile import parse_json, written
from optiwind_desktop.files.run_file import note_from_data, note_to_data, order_from_data, order_to_data
from optiwind_desktop.files.scenario_file import fire_from_data, fire_to_data
from optiwind_desktop.game import Given, Note
from optiwind_desktop.game.scenario import checked_fire
from optiwind_desktop.territory import Territory
from optiwind_desktop.training.playing.assignment import setup_from_data, setup_to_data
from optiwind_desktop.training.playing.entries import (
    Cancellation,
    DraftOrder,
    Entry,
    InstructorWindowOpened,
    Message,
    Pause,
    Reason,
    Report,
    SpeedChange,
    Tick,
)
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.setup import CROSSING_SECONDS

FORMAT = "optiwind-journal"
VERSION = 2
"""A journal has the version of the exercise in its first line."""
NAME_FORMAT = "%Y%m%d-%H%M%S"


def folder() -> Path:
    """Where the journals of exercises under way are kept."""
    return user_folder("data") / "journals"


def unfinished() -> str:
    """A summary of the latest exercise that can be resumed, or nothing."""
    journal = Journal.abandoned()
    if journal is None:
        return ""
    with closing(journal):
        return journal.summary


def discard_unfinished() -> None:
    """Delete the journal that `unfinished` describes."""
    if (journal := Journal.abandoned()) is not None:
        journal.discard()


class Journal:
    """An open, locked journal. If the disk fails, the exercise goes on and `failure` says why."""

    def __init__(self, path: Path, file: BinaryIO | None, failure: str = "") -> None:
        self.path = path
        self.failure = failure
        self.damage = ""
        """What was lost, if the exercise was resumed from the lines before a damaged one."""
        self._file = file

    @classmethod
    def begin(cls, exercise: Exercise) -> Self:
        """Start a journal, to which the exercise then writes."""
        path = folder() / f"{datetime.now():{NAME_FORMAT}}-{secrets.token_hex(4)}.jsonl"
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            journal = cls(path, path.open("xb", buffering=0))
            journal._lock(wait=True)
        except OSError as error:
            return cls(path, None, _cannot_write(error))
        setup = setup_to_data(exercise.setup)
        started = exercise.logbook.started
        journal._write({"format": FORMAT, "version": setup["version"], "started": started, "exercise": setup})
        exercise.record = journal.record
        return journal

    @classmethod
    def abandoned(cls) -> Self | None:
        """The latest journal that no running program holds. It is held from now until it is closed."""
        for path in sorted(folder().glob("*.jsonl"), key=_written_at, reverse=True):
            try:
                journal = cls(path, path.open("r+b", buffering=0))
            except OSError:
                continue
            with suppress(OSError):
                journal._lock(wait=False)
                if path.stat().st_size:  # else it is about to be written, or has just been discarded
                    return journal
            journal.close()
        return None

    @property
    def summary(self) -> str:
        """Whose exercise this is, read without building its territory."""
        assert self._file is not None
        self._file.seek(0)
        try:
            exercise = json.loads(self._file.read().partition(b"\n")[0])["exercise"]
            parts = exercise["scenario"].get("title"), exercise.get("trainee")
        except (ValueError, LookupError, TypeError, AttributeError):
            parts = None, None  # resuming will say what is wrong
        written_at = datetime.fromtimestamp(self.path.stat().st_mtime)
        return ", ".join(map(str, filter(None, (*parts, f"{written_at.day} {written_at:%B at %H:%M}"))))

    def resume(self, stopwatch: Callable[[], float] = monotonic) -> Exercise:
        """The exercise as it stood, or as it stood before the first damaged line. It writes here again.

        Raises InputError if the first line, which holds the day, cannot be read.
        """
        assert self._file is not None
        self._file.seek(0)
        content = self._file.read()
        whole, _, _torn = content.rpartition(b"\n")
        header, *lines = whole.split(b"\n")
        with error_context(str(self.path)):
            data = parse_json(header)
            check_format(data, FORMAT, VERSION)
            fields = Fields(data, data)
            setup = setup_from_data(fields.typed("exercise", dict))
            started = fields.typed("started", str, "") or _started_by_name(self.path)
            history = list(_readable_entries(setup.scenario.territory, lines))
            exercise, count = _longest_replay(lambda past: Exercise(setup, past, stopwatch, started), history)
        if count < len(lines):
            self._keep_damaged(content, count + 2, setup.scenario.units.clock(exercise.time))
        kept = sum(len(line) + 1 for line in (header, *lines[:count]))
        self._file.seek(self._file.truncate(kept))
        exercise.record = self.record
        return exercise

    def record(self, entry: Entry) -> None:
        """Add a line."""
        # What a person did must outlast a power cut. The rest follows from it, and is not worth a stall.
        self._write(_data(entry), sync=not isinstance(entry, Tick | Given))

    def close(self) -> None:
        """Let go of the file, leaving it to be resumed."""
        if self._file is not None:
            self._file.close()
            self._file = None

    def discard(self) -> None:
        """Delete the journal."""
        with suppress(OSError):
            if self._file is not None:
                self._file.truncate(0)  # while it is locked, so that nobody resumes it before it is gone
        self.close()
        with suppress(OSError):
            self.path.unlink()

    def set_aside(self) -> None:
        """Keep a journal that cannot be read, but stop offering it."""
        self.close()
        with suppress(OSError):
            self.path.rename(self.path.with_suffix(".damaged"))

    def _keep_damaged(self, content: bytes, line: int, clock: str) -> None:
        self.damage = f"The journal was damaged at line {line}, so the exercise goes on from {clock}."
        with suppress(OSError):
            self.path.with_suffix(".damaged").write_bytes(content)

    def _write(self, data: dict[str, Any], sync: bool = True) -> None:
        if self._file is None or self.failure:
            return
        line = json.dumps(data).encode() + b"\n"
        try:
            while line:
                line = line[self._file.write(line) :]
            if sync:
                os.fsync(self._file.fileno())
        except OSError as error:
            self.failure = _cannot_write(error)

    def _lock(self, wait: bool) -> None:
        assert self._file is not None
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(self._file.fileno(), msvcrt.LK_LOCK if wait else msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(self._file, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))


def _started_by_name(path: Path) -> str:
    """When an exercise began, for a journal of release 1.0, which kept that in its name alone."""
    try:
        started = datetime.strptime(path.stem.rpartition("-")[0], NAME_FORMAT)
        return started.astimezone().isoformat(timespec="seconds")
    except (ValueError, OSError, OverflowError):
        return ""


def _longest_replay(
    replay: Callable[[Sequence[Entry]], Exercise], history: Sequence[Entry]
) -> tuple[Exercise, int]:
    """The exercise that the most entries lead to, and their number. A line may read well and not fit."""

    def fails(count: int) -> bool:
        try:
            replay(history[:count])
        except InputError:
            return True
        return False

    with suppress(InputError):
        return replay(history), len(history)
    count = bisect_left(range(1, len(history) + 1), True, key=fails)
    return replay(history[:count]), count


def _written_at(path: Path) -> int:
    try:
        return path.stat().st_mtime_ns
    except OSError:  # another program has just finished with it
        return 0


def _cannot_write(error: OSError) -> str:
    return f"The journal in {folder()} cannot be written ({error.strerror}), so a crash would lose orders."


def _data(entry: Entry) -> dict[str, Any]:
    match entry:
        case Given():
            return {"order": order_to_data(entry)}
        case DraftOrder(given):
            return {"draft": order_to_data(given)}
        case Reason(decision, text):
            return {"reason": text, "decision": decision}
        case Note():
            return {"note": note_to_data(entry)}
        case Message(time, text):
            return {"note": note_to_data(Note(time, text)), "sent": True}
        case Report(fire, ahead_of):
            return {"fire": fire_to_data(fire), "ahead_of": ahead_of or None}
        case Pause(time):
            return {"time": written(time), "paused": True}
        case SpeedChange(time, crossing_seconds):
            return {"time": written(time), "crossing_seconds": crossing_seconds}
        case InstructorWindowOpened(time):
            return {"time": written(time), "instructor_window": True}
        case Cancellation(fire_id):
            return {"cancel": fire_id}
        case Tick(time):
            return {"time": written(time)}


def _readable_entries(territory: Territory, lines: Sequence[bytes]) -> Iterator[Entry]:
    """The entries before the first line that cannot be read."""
    with suppress(InputError):
        for line in lines:
            yield _entry(territory, parse_json(line))


def _entry(territory: Territory, data: dict[str, Any]) -> Entry:
    fields = Fields(data, data)
    if "order" in data:
        return order_from_data(territory, data["order"], "order")
    if "draft" in data:
        return DraftOrder(order_from_data(territory, data["draft"], "draft"))
    if "reason" in data:
        return Reason(fields.typed("decision", int), fields.typed("reason", str))
    if "note" in data:
        note = note_from_data(territory, data["note"], "note")
        return Message(*note) if fields.typed("sent", bool, False) else note
    if "fire" in data:
        fire = checked_fire(territory, fire_from_data(data["fire"], "fire"))
        return Report(fire, fields.typed("ahead_of", str, ""))
    if "cancel" in data:
        return Cancellation(fields.typed("cancel", str))
    time = territory.number(fields.required("time"))
    if "paused" in data:
        return Pause(time)
    if "instructor_window" in data:
        return InstructorWindowOpened(time)
    if "crossing_seconds" in data:
        speed = fields.typed("crossing_seconds", int)
        if speed not in CROSSING_SECONDS:
            raise InputError("crossing_seconds: not a speed of the clock")
        return SpeedChange(time, speed)
    return Tick(time)
