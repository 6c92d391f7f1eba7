"""What the user may decide about an import, and the questions that a file can raise."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any, Literal, NamedTuple

from optiwind_desktop.errors import InputError
from optiwind_desktop.game.priority import PRIORITIES, Priority

DateOrder = Literal["dmy", "mdy", "ymd"]
Side = Literal["east", "west"]
WeightScale = Literal["recorded", "log", "equal"]

BUSIEST_PART = 0


@dataclass(frozen=True)
class RegionOptions:
    """How a boundary or a road map becomes a territory."""

    layer: str = ""
    features: tuple[str, ...] = ()
    """The names to keep. None at all means every feature."""
    part: int = 1
    """Counted from the largest. `BUSIEST_PART` is the one with the most fires."""
    hull: bool = False
    fill: bool = False
    """Whether lines are a border rather than roads."""
    territory_crs: str = ""
    territory_swap_axes: bool = False
    use: Literal["polygons", "lines"] | None = None
    """Which shapes to take from a file that has both."""


@dataclass(frozen=True)
class RecordOptions:
    """How a table of fires is read. An empty column name means: find it."""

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
    order: DateOrder | None = None
    decimal: str = ""
    timezone: str = ""
    snap: float = 1.0
    all_rows: bool = False
    """Whether to keep the rows that repeat a fire, or that seem not to be fires."""


@dataclass(frozen=True)
class DayOptions:
    """Which fires make the day, and how it is played."""

    day: date | Literal["busiest"] | None = None
    since: str = ""
    until: str = ""
    scale: WeightScale = "recorded"
    merge: float = 0.0
    speed: float | None = None
    """In km/h. None takes the suggestion, as it does for `delay`, in minutes."""
    delay: float | None = None
    place_names: bool = False
    """Whether a fire with no name of its own is called by its place."""


class FireEdit(NamedTuple):
    """What the user has changed of one fire of an exercise. None leaves the estimate."""

    fire_id: str
    level: int | None = None
    """Its place among the priorities."""
    window: float | None = None
    on_scene: float | None = None

    def applied(self, priorities: Sequence[Priority], estimated_level: int) -> Priority:
        """The fire's priority, with its own figures where it has any."""
        priority = priorities[estimated_level if self.level is None else self.level]
        if self.window is not None:
            priority = priority._replace(window=self.window)
        if self.on_scene is not None:
            priority = priority._replace(on_scene=self.on_scene)
        return priority


@dataclass(frozen=True)
class ExerciseOptions:
    """Whether the records are cut to an exercise, and how."""

    exercise: bool = False
    offer: int = 1
    """Which of the districts and periods on offer, counted from the best."""
    district: tuple[tuple[float, float], ...] = ()
    """The longitude and latitude of each corner of the user's own district."""
    crews: int | None = None
    """None takes the suggestion."""
    offers_suit_crews: bool = False
    """Whether the offers are found for that number. In the window they stay put while it is changed."""
    stations: Path | None = None
    priorities: tuple[Priority, ...] = PRIORITIES
    fire_edits: tuple[FireEdit, ...] = ()


class QuestionReply(NamedTuple):
    """One answer to a question: how it reads, and the options that it sets."""

    label: str
    changes: dict[str, Any]


class Question(InputError):
    """Something that the file cannot settle. The window offers `replies`; a command prints `flags`.

    `typed` is the option that takes any other answer, where the replies cannot list them all.
    """

    def __init__(self, text: str, flags: str, replies: Sequence[QuestionReply] = (), typed: str = "") -> None:
        super().__init__(text)
        self.flags = flags
        self.replies = tuple(replies)
        self.typed = typed

    def __str__(self) -> str:
        return f"{self.text}; {self.flags}"

    @property
    def text(self) -> str:
        """What is in doubt, without the flags that settle it."""
        return str(self.args[0])


def quoted(value: object, length: int = 40) -> str:
    """A piece of the user's file, short enough and plain enough for a message."""
    text = "".join(letter if letter.isprintable() else " " for letter in str(value)[: length + 1])
    return f'"{text[: length - 1]}…"' if len(text) > length else f'"{text}"'


def quoted_list(names: Sequence[str], most: int = 12, length: int = 40) -> str:
    """The first few names, each in quotes."""
    shown = ", ".join(quoted(name, length) for name in names[:most])
    if len(names) > most:
        return f"{shown} and {len(names) - most:,} more"
    return shown
