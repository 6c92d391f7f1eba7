"""All that is settled before an exercise starts."""

from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Driver, Given, Note, Scenario
from optiwind_desktop.territory import Number
from optiwind_desktop.training.course.progress import NAMELESS

OPPONENTS = {"nearest": "Novice", "gr0": "Regular", "replan": "Veteran", "lookahead": "Expert"}
"""The policy behind each difficulty, easiest first."""

CROSSING_SECONDS = (3840, 1920, 960, 480, 240, 120, 60, 30, 15, 8, 4)
"""The clock's speeds, as the real seconds that the crew takes to cross the territory."""


class Pace(StrEnum):
    """Whether the clock waits for the trainee, or runs."""

    TURNS = "turns"
    CLOCK = "clock"


class Assistance(StrEnum):
    """How much is worked out for the trainee."""

    NONE = "none"
    AIDS = "aids"
    """Arrival times, time to spare, and previews of what an order would cost."""
    HINTS = "hints"


class Contest(NamedTuple):
    """An adversary by name, with the paper's n and T."""

    adversary: str
    fires: int
    delay: Fraction
    measure: str = "performance"
    """Only the adversary "best" heeds it."""


@dataclass(frozen=True)
class StartPosition:
    """A moment of a game, as the orders that lead to it."""

    orders: tuple[Given, ...] = ()
    time: Number = 0
    notes: tuple[Note, ...] = ()


@dataclass(frozen=True)
class Setup:
    """An exercise before its first order: the day, the trainee and the conditions."""

    scenario: Scenario
    """Against an adversary, only its ground and its rules count."""
    trainee: str = ""
    pace: Pace = Pace.TURNS
    crossing_seconds: int = 30
    assistance: Assistance = Assistance.AIDS
    opponent: str = ""
    lesson: str = ""
    contest: Contest | None = None
    start: StartPosition = field(default_factory=StartPosition)
    origin: str = ""
    """Whose run `start` was taken from, if this is a second try."""
    fixed: bool = False
    """Whether a trainer handed it out, so that the trainee may not change the conditions."""
    lock_pause: bool = False
    """Whether only the instructor may stop a running clock."""
    lock_speed: bool = False
    """Whether a running clock keeps the speed that it starts with."""

    @property
    def left_to_the_instructor(self) -> bool:
        """Whether no fire will come unless one is reported by hand."""
        return not self.scenario.fires and self.contest is None

    def __post_init__(self) -> None:
        if self.opponent and self.opponent not in OPPONENTS:
            raise InputError(f"opponent: {self.opponent[:40]!r} is not one of {', '.join(OPPONENTS)}")
        if self.opponent and self.contest:
            raise InputError("opponent: an adversary aims its fires at one crew; leave the opponent out")
        if self.crossing_seconds not in CROSSING_SECONDS:
            raise InputError(f"crossing_seconds: must be one of {', '.join(map(str, CROSSING_SECONDS))}")

    @property
    def title(self) -> str:
        """The scenario's title, or a stand-in."""
        return self.scenario.title or "Untitled scenario"

    @property
    def driver(self) -> Driver:
        """The trainee, as the run names them."""
        return Driver(" ".join(self.trainee.split()) or NAMELESS, "person")

    def about(self) -> dict[str, str]:
        """The conditions, as a run file keeps them."""
        facts = {
            "pace": str(self.pace),
            "assistance": str(self.assistance),
            "opponent": self.opponent,
            "lesson": self.lesson,
        }
        if self.pace is Pace.CLOCK:
            facts["crossing_seconds"] = str(self.crossing_seconds)
        if self.contest:
            facts |= dict(zip(("adversary", "n", "T", "measure"), map(str, self.contest), strict=True))
            if self.contest.adversary != "best":
                del facts["measure"]
        if self.origin:
            facts |= {"branched_from": self.origin, "inherited": str(len(self.start.orders))}
        return {key: value for key, value in facts.items() if value}
