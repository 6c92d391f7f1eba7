"""What the window remembers between starts. Nothing here may ever stop it from starting."""

from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from optiwind_desktop.errors import InputError
from optiwind_desktop.files.folders import user_folder
from optiwind_desktop.files.jsonfile import read_json, write_json

Value = TypeVar("Value", str, int, bool, list[str])

MOST_RECENT = 8


class Settings:
    """The remembered settings.

    Read and written at each use, so that two open windows do not undo each other's changes.
    """

    def __init__(self) -> None:
        self.path = user_folder("config") / "settings.json"

    def get(self, key: str, default: Value) -> Value:
        """The value of a key. `default` also stands in for a value of the wrong kind."""
        value: Value = self._read().get(key, default)
        if type(value) is not type(default):
            return default
        return [item for item in value if isinstance(item, str)] if isinstance(value, list) else value

    def set(self, key: str, value: Value) -> None:
        """Remember a value."""
        with suppress(InputError, OSError):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            write_json(self.path, {"format": "optiwind-settings", "version": 1, **self._read(), key: value})

    @property
    def recent_files(self) -> list[Path]:
        """The files last opened or saved, newest first."""
        return [Path(name) for name in self.get("recent", [""]) if name]

    def remember_file(self, path: Path) -> None:
        """Put a file first among the recent ones."""
        paths = dict.fromkeys([path.absolute(), *self.recent_files])
        self.set("recent", [str(each) for each in paths][:MOST_RECENT])

    def _read(self) -> dict[str, Any]:
        try:
            return read_json(self.path)
        except InputError:
            return {}
