"""Taking typed values out of a JSON object, with errors that name the field."""

from collections.abc import Collection
from difflib import get_close_matches
from typing import Any, TypeVar

from optiwind_desktop.errors import InputError

Kind = TypeVar("Kind")

_WORDS = {str: "text in quotes", int: "a whole number", bool: "true or false", list: "a list [...]"}


class Fields:
    """A JSON object with known keys. Others are let through, unless they look like a misspelling."""

    def __init__(self, data: object, keys: Collection[str], where: str = "") -> None:
        if not isinstance(data, dict):
            raise InputError(f"{where}: must be an object {{...}}")
        self._data: dict[str, Any] = data
        self._prefix = f"{where}." if where else ""
        for key in data.keys() - keys:
            absent = [known for known in keys if known not in data]
            for meant in get_close_matches(key.strip().lower()[:40], absent, n=1, cutoff=0.78):
                raise InputError(f"{self._prefix}{key}: unknown key; did you mean {meant!r}?")

    def required(self, key: str) -> Any:
        """The value of a key. Raises InputError if it is missing."""
        if self._data.get(key) is None:
            raise InputError(f"{self._prefix}{key}: missing; add it")
        return self._data[key]

    def optional(self, key: str, default: Any = None) -> Any:
        """The value of a key, or the default."""
        value = self._data.get(key)
        return default if value is None else value

    def typed(self, key: str, kind: type[Kind], default: Kind | None = None) -> Kind:
        """The value, which must be of `kind`. Without a default it is required."""
        value = self.required(key) if default is None else self.optional(key, default)
        if kind is int and isinstance(value, str | float) and str(value).removesuffix(".0").isdecimal():
            value = int(str(value).removesuffix(".0")[:30])
        if kind is str and type(value) is int:
            value = str(value)
        if type(value) is not kind:
            raise InputError(f"{self._prefix}{key}: must be {_WORDS.get(kind, 'an object {...}')}")
        if isinstance(value, str):
            value = value.encode(errors="replace").decode()  # JSON can spell half a character
        checked: Kind = value
        return checked


def check_format(data: dict[str, Any], name: str, latest: int) -> int:
    """The version of a file in the format `name`. Raises InputError for another format or a later version."""
    if data.get("format") != name:
        found = f"is {str(data['format'])[:40]!r}" if "format" in data else "missing"
        cure = "use `import` for GeoJSON" if "type" in data else f'expected "{name}"'
        raise InputError(f"format: {found}; {cure}")
    version = Fields({"version": data.get("version")}, ["version"]).typed("version", int)
    if not 1 <= version <= latest:
        cure = "update OptiWind Desktop" if version > latest else f"use {latest}"
        raise InputError(f"version: {version} is not one that this release reads (up to {latest}); {cure}")
    return version
