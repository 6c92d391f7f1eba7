"""An exercise written down as it is played, one JSON line an entry, so that a crash loses nothing.

The program that is playing holds a lock on the file. The system drops the lock when that program dies,
which is how another one tells an abandoned exercise from one that is still running.
"""

import json
import os
import secrets
import sys
from collections.abc import Callable
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path
from time import monotonic
from typing import Any, BinaryIO, Self

from optiwind_desktop.errors import error_context
from optiwind_desktop.files.fields import Fields, check_format
from optiwind_desktop.files.folders import user_folder
from optiwind_desktop.files.jsonfile import parse_json, written
from optiwind_desktop.files.run_file import note_from_data, note_to_data, order_from_data, order_to_data
from optiwind_desktop.files.scenario_file import fire_from_data, fire_to_data
from optiwind_desktop.game import Fire, Given, Note
from optiwind_desktop.game.scenario import checked_fire
from optiwind_desktop.territory import Territory
from optiwind_desktop.training.playing.assignment import setup_from_data, setup_to_data
from optiwind_desktop.training.playing.entries import Cancellation, Draft, Entry, Reason, Tick
from optiwind_desktop.training.playing.exercise import Exercise

FORMAT = "optiwind-journal"
VERSION = 1


def folder() -> Path:
    return user_folder("data") / "journals"


def unfinished() -> str:
    """A summary of the latest exercise that can be resumed, or nothing."""
    journal = Journal.abandoned()
    if journal is None:
        return ""
    with closing(journal):
        return journal.summary


def discard_unfinished() -> None:
    if (journal := Journal.abandoned()) is not None:
        journal.discard()


class Journal:
    """An open, locked journal. If the disk fails, the exercise goes on and `failure` says why."""

    def __init__(self, path: Path, file: BinaryIO | None, failure: str = "") -> None:
        self.path = path
        self.failure = failure
        self._file = file

    @classmethod
    def begin(cls, exercise: Exercise) -> Self:
        path = folder() / f"{datetime.now():%Y%m%d-%H%M%S}-{secrets.token_hex(4)}.jsonl"
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            journal = cls(path, path.open("xb", buffering=0))
            journal._lock(wait=True)
        except OSError as error:
            return cls(path, None, _cannot_write(error))
        journal._write({"format": FORMAT, "version": VERSION, "exercise": setup_to_data(exercise.setup)})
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
        """The exercise as it stood, writing to this journal again."""
        assert self._file is not None
        self._file.seek(0)
        whole, newline, _torn = self._file.read().rpartition(b"\n")
        header, *lines = whole.split(b"\n")
        with error_context(str(self.path)):
            data = parse_json(header)
            check_format(data, FORMAT, VERSION)
            setup = setup_from_data(Fields(data, data).typed("exercise", dict))
            territory = setup.scenario.territory
            history = [_entry(territory, line, f"line {row}") for row, line in enumerate(lines, start=2)]
            exercise = Exercise(setup, history, stopwatch)
        self._file.seek(self._file.truncate(len(whole + newline)))
        exercise.record = self.record
        return exercise

    def record(self, entry: Entry) -> None:
        # What a person did must outlast a power cut. The rest follows from it, and is not worth a stall.
        self._write(_data(entry), sync=not isinstance(entry, Tick | Given))

    def close(self) -> None:
        """Let go of the file, leaving it to be resumed."""
        if self._file is not None:
            self._file.close()
            self._file = None

    def discard(self) -> None:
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
        case Draft(given):
            return {"draft": order_to_data(given)}
        case Reason(decision, text):
            return {"reason": text, "decision": decision}
        case Note():
            return {"note": note_to_data(entry)}
        case Fire():
            return {"fire": fire_to_data(entry)}
        case Cancellation(fire_id):
            return {"cancel": fire_id}
        case Tick(time):
            return {"time": written(time)}


def _entry(territory: Territory, line: bytes, where: str) -> Entry:
    with error_context(where):
        data = parse_json(line)
        fields = Fields(data, data)
        if "order" in data:
            return order_from_data(territory, data["order"], "order")
        if "draft" in data:
            return Draft(order_from_data(territory, data["draft"], "draft"))
        if "reason" in data:
            return Reason(fields.typed("decision", int), fields.typed("reason", str))
        if "note" in data:
            return note_from_data(territory, data["note"], "note")
        if "fire" in data:
            return checked_fire(territory, fire_from_data(data["fire"], "fire"))
        if "cancel" in data:
            return Cancellation(fields.typed("cancel", str))
        return Tick(territory.number(fields.required("time")))
