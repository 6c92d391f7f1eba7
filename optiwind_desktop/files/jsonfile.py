"""Reading and writing our JSON files, whatever an editor has done to their encoding."""

import json
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from optiwind_desktop.errors import InputError, unreadable
from optiwind_desktop.files.atomic import StrPath, write_text
from optiwind_desktop.territory.numbers import MAX_DIGITS, exact

MAX_BYTES = 128 * 2**20
_TOO_LONG = 10**MAX_DIGITS


def read_json(path: StrPath) -> dict[str, Any]:
    """The file's top-level object. Decimals keep every digit. The caller names the file in errors."""
    file = Path(path)
    try:
        if file.is_dir():
            raise InputError("this is a folder; give a file")
        with file.open("rb") as stream:
            raw = b"" if file.stat().st_size > MAX_BYTES else stream.read(MAX_BYTES + 1)
        if max(file.stat().st_size, len(raw)) > MAX_BYTES:
            raise InputError(f"the file is larger than the limit of {MAX_BYTES // 2**20} MB")
    except OSError as error:
        raise unreadable(file, error) from None
    return parse_json(raw)


def parse_json(raw: bytes) -> dict[str, Any]:
    """The top-level object of JSON in any usual encoding."""
    if not raw.strip():
        raise InputError("the file is empty")
    try:
        data = json.loads(
            raw, parse_float=_decimal, parse_int=_integer, parse_constant=str, object_pairs_hook=_no_repeats
        )
    except UnicodeDecodeError:
        raise InputError("this is not UTF-8 text; if it is a scenario, save it again as UTF-8") from None
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        cure = "correct it there" if "{" in error.doc[:2000] else "use `import` for fire records"
        raise InputError(f"not valid JSON at {where} ({error.msg}); {cure}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply to be one of our files") from None
    if not isinstance(data, dict):
        raise InputError('the file must hold one JSON object, with a "format" key')
    return data


def write_json(path: StrPath, data: dict[str, Any]) -> None:
    """One key a line, and one fire or order a line, so that the file reads and compares well."""
    write_text(path, _laid_out(data, "") + "\n")


def written(value: Any) -> Any:
    """A number or a place as JSON that reads back as exactly the same value."""
    if isinstance(value, tuple | list):
        return [written(part) for part in value]
    if not isinstance(value, Fraction):
        return value
    if max(abs(value.numerator), value.denominator) >= _TOO_LONG:
        raise InputError(
            f"a number has grown past {MAX_DIGITS:,} digits, so the file could not be opened again; "
            "write the scenario's numbers with fewer digits"
        )
    if value.denominator == 1:
        return value.numerator
    return float(value) if Fraction(repr(float(value))) == value else str(value)


def plain(value: Any) -> Any:
    """Anything as JSON whose numbers are plain numbers, for other programs to read."""
    if isinstance(value, dict):
        return {key: plain(part) for key, part in value.items()}
    if isinstance(value, tuple | list):
        return [plain(part) for part in value]
    if isinstance(value, Fraction):
        return value.numerator if value.denominator == 1 else float(value)
    return value


def _laid_out(value: Any, indent: str) -> str:
    inner = indent + " "
    if isinstance(value, dict) and (not indent or "format" in value):
        lines = [f"{inner}{json.dumps(key)}: {_laid_out(part, inner)}" for key, part in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + ",\n".join(inner + _laid_out(part, inner) for part in value) + f"\n{indent}]"
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def _decimal(text: str) -> float | Decimal:
    """A float where that loses nothing, which keeps long borders quick to read."""
    if len(text) <= 25 and repr(number := float(text)) == text:
        return number
    exact(text)
    return Decimal(text)


def _integer(text: str) -> int:
    return int(exact(text)) if len(text) > MAX_DIGITS else int(text)


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key, value in pairs:
        if key in data:
            raise InputError(f"the key {key!r} is given twice in one object; keep one")
        data[key] = value
    return data
