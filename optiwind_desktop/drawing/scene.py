"""What a picture is of: a run, the runs laid over it, and a moment."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from optiwind_desktop.drawing.theme import Stroke, Theme
from optiwind_desktop.game import Run
from optiwind_desktop.policies import driver_title
from optiwind_desktop.territory import Number

Derived = TypeVar("Derived")


class Level(NamedTuple):
    """A weight marked across the score lane, such as a promise."""

    weight: Number
    label: str


@dataclass(frozen=True, eq=False)
class Scene:
    run: Run
    """The run whose fate the fires show."""
    others: tuple[Run, ...] = ()
    time: Number | None = None
    """None is the end of the longest run."""
    fire: str | None = None
    """The selected fire."""
    decision: int | None = None
    """The selected decision of `run`."""
    promise: Level | None = None
    titles: tuple[str, ...] = ()
    """Names for the runs, where their drivers' are not enough: "Optimum", "Best found"."""
    colours: Mapping[str, str] = field(default_factory=dict)
    """A fire's own colour, by id, in place of its state's."""

    @property
    def runs(self) -> tuple[Run, ...]:
        return (self.run, *self.others)

    @property
    def end(self) -> Number:
        return max(run.end for run in self.runs)

    @property
    def now(self) -> Number:
        return self.end if self.time is None else self.time

    def title(self, index: int) -> str:
        if index < len(self.titles):
            return self.titles[index]
        driver = self.runs[index].driver
        # A run does not say whether it was proved best, so only a title may call it the optimum.
        return "Best route found" if driver.kind == "optimum" else driver_title(driver)

    def stroke(self, index: int, theme: Theme) -> Stroke:
        return theme.stroke(index)


def derived(run: Run, make: Callable[[Run], Derived]) -> Derived:
    """`make(run)`, worked out once."""
    if make not in run.memo:
        run.memo[make] = make(run)
    value: Derived = run.memo[make]
    return value
