"""What the user may decide about an import, and the questions that a file can raise."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal, NamedTuple

from optiwind_desktop.errors import InputError

Order = Literal["dmy", "mdy", "ymd"]
Side = Literal["east", "west"]
Scale = Literal["recorded", "log", "equal"]


@dataclass(frozen=True)
class RegionOptions:
    layer: str = ""
    features: tuple[str, ...] = ()
    """The names to keep. None at all means every feature."""
    part: int = 1
    """Counted from the largest."""
    hull: bool = False
    fill: bool = False
    """Whether lines are a border rather than roads."""
    territory_crs: str = ""
    territory_swap_axes: bool = False


@dataclass(frozen=True)
class RecordOptions:
    """An empty column name means: find it."""

    sheet: str = ""
    x: str = ""
    y: str = ""
    time: str = ""
    weight: str = ""
    name: str = ""
    crs: str = ""
    swap_axes: bool = False
    west: bool = False
    south: bool = False
    letter_o: Side | None = None
    order: Order | None = None
    decimal: str = ""
    timezone: str = ""
    snap: float = 1.0


@dataclass(frozen=True)
class DayOptions:
    day: date | Literal["busiest"] | None = None
    since: str = ""
    until: str = ""
    scale: Scale = "recorded"
    merge: float = 0.0
    speed: float | None = None
    """In km/h. None takes the suggestion, as it does for `delay`, in minutes."""
    delay: float | None = None


class Reply(NamedTuple):
    """One answer to a question: how it reads, and the options that it sets."""

    label: str
    changes: dict[str, Any]


class Question(InputError):
    """Something that the file cannot settle. The window offers `replies`; a command prints `flags`.

    `typed` is the option that takes any other answer, where the replies cannot list them all.
    """

    def __init__(self, text: str, flags: str, replies: Sequence[Reply] = (), typed: str = "") -> None:
        super().__init__(f"{text}; {flags}")
        self.flags = flags
        self.replies = tuple(replies)
        self.typed = typed


def quoted(value: object, length: int = 40) -> str:
    """A piece of the user's file, short enough and plain enough for a message."""
    text = "".join(letter if letter.isprintable() else " " for letter in str(value)[: length + 1])
    return f'"{text[: length - 1]}…"' if len(text) > length else f'"{text}"'


def listed(names: Sequence[str], most: int = 12) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(map(quoted, names[:most])) + more
