"""Who has tried and passed which lessons on this computer."""

from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, Self

from optiwind_desktop.errors import InputError
from optiwind_desktop.files.fields import Fields, check_format
from optiwind_desktop.files.folders import user_folder
from optiwind_desktop.files.jsonfile import read_json, write_json

FORMAT = "optiwind-progress"
VERSION = 1
NAMELESS = "Trainee"


class LessonRecord(NamedTuple):
    """One trainee's record in one lesson."""

    tries: int = 0
    passed: bool = False


@dataclass
class Progress:
    """Every trainee's standings, by name, since computers are shared. Load it afresh before each change."""

    trainee: str = ""
    """Who played last."""
    standings: dict[str, dict[str, LessonRecord]] = field(default_factory=dict)
    damaged: bool = False

    @classmethod
    def load(cls) -> Self:
        """What this computer has kept. A damaged file gives a fresh start, and is set aside on saving."""
        if not _path().exists():
            return cls()
        try:
            data = read_json(_path())
            check_format(data, FORMAT, VERSION)
            fields = Fields(data, data)
            everyone = fields.typed("trainees", dict)
            return cls(
                fields.typed("trainee", str, ""), {name: _standings(everyone, name) for name in everyone}
            )
        except InputError:
            return cls(damaged=True)

    def standing(self, lesson: str) -> LessonRecord:
        """The present trainee's record in a lesson."""
        return self.standings.get(_key(self.trainee), {}).get(lesson, LessonRecord())

    def passed(self) -> set[str]:
        """The keys of the lessons that the present trainee has passed."""
        return {key for key, one in self.standings.get(_key(self.trainee), {}).items() if one.passed}

    def add(self, lesson: str, passed: bool) -> None:
        """Count a try. A pass is never taken back."""
        before = self.standing(lesson)
        own = self.standings.setdefault(_key(self.trainee), {})
        own[lesson] = LessonRecord(before.tries + 1, before.passed or passed)

    def save(self) -> None:
        """Write it back. Raises InputError if that fails."""
        path = _path()
        with suppress(OSError):  # writing then says what is wrong
            path.parent.mkdir(parents=True, exist_ok=True)
            if self.damaged:
                path.replace(path.with_suffix(".damaged"))
        self.damaged = False
        everyone = {
            name: {key: one._asdict() for key, one in own.items()} for name, own in self.standings.items()
        }
        write_json(
            path, {"format": FORMAT, "version": VERSION, "trainee": self.trainee, "trainees": everyone}
        )


def _path() -> Path:
    return user_folder("data") / "progress.json"


def _key(name: str) -> str:
    return " ".join(name.casefold().split()) or NAMELESS.casefold()


def _standings(everyone: dict[str, object], name: str) -> dict[str, LessonRecord]:
    own = Fields(everyone, everyone).typed(name, dict)
    entries = {key: Fields(value, LessonRecord._fields, key) for key, value in own.items()}
    return {
        key: LessonRecord(one.typed("tries", int), one.typed("passed", bool)) for key, one in entries.items()
    }
