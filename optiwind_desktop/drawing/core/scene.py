"""What a picture is of: a run, the runs laid over it, and a moment."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple, Self, TypeAlias, TypeVar

from optiwind_desktop.drawing.core.options import FigureOptions
from optiwind_desktop.drawing.core.theme import Stroke, Theme
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Driver, ReleasedFire, Run, Scenario, Track, Waypoint
from optiwind_desktop.policies import driver_title
from optiwind_desktop.territory import Number

if TYPE_CHECKING:
    from optiwind_desktop.optimum import Solution

Derived = TypeVar("Derived")

Stretch: TypeAlias = tuple[Number, Number]
"""From one instant to another. Exact, so that an event at either end is inside it."""


class Level(NamedTuple):
    """A weight marked across the score lane, such as a promise."""

    weight: Number
    label: str


@dataclass(frozen=True, eq=False)
class Scene:
    """A run, the runs compared with it, the instant shown and what is selected."""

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
    bound: Number | None = None
    """The most that any route can serve, if known. A solver's run that serves it is the optimum."""
    first_stroke: int = 0
    """Which of the theme's strokes `run` is drawn in. The others take those that follow."""
    options: FigureOptions = field(default_factory=FigureOptions)
    unplayed: bool = False
    """Whether only the scenario is shown: every fire open, and no route. `run` then merely holds it."""
    crew: str | None = None
    """The id of the selected crew."""
    one_of_several: bool = False
    """Whether `run` is shown alone, but beside the runs that it is compared with."""

    @classmethod
    def of_scenario(cls, scenario: Scenario) -> Self:
        """A scenario with no run: its crews stand at their bases until the last window closes."""
        zero = scenario.territory.number(0)
        end = max([zero, *(fire.deadline for fire in scenario.released)])
        first, *others = (
            Track(rules.territory, (Waypoint(zero, rules.base), Waypoint(end, rules.base)))
            for rules in scenario.rules.views
        )
        return cls(Run(scenario, Driver(""), first, (), (), other_paths=tuple(others)), unplayed=True)

    @property
    def runs(self) -> tuple[Run, ...]:
        """The run, and then those compared with it."""
        return (self.run, *self.others)

    @property
    def end(self) -> Number:
        """When the longest run ends."""
        return max(run.end for run in self.runs)

    @property
    def now(self) -> Number:
        """The instant shown."""
        return self.end if self.time is None else self.time

    @property
    def layers(self) -> list[tuple[int, Run]]:
        """The runs in the order of painting. One dashed line goes over the first; more would bury it."""
        runs = list(enumerate(self.runs))
        return runs if len(runs) == 2 else runs[::-1]

    @property
    def under_way(self) -> bool:
        """Whether the moment lies before the end of the game."""
        return self.now < self.end or not self.run.finished

    @property
    def best(self) -> int | None:
        """The index of the solver's run."""
        return next((index for index, run in enumerate(self.runs) if run.driver.kind == "optimum"), None)

    @property
    def is_proved(self) -> bool:
        """Whether the solver's run is the optimum. A run does not say so itself: only a bound can."""
        return self.best is not None and self._meets_bound(self.runs[self.best])

    def at(self, time: Number) -> Self:
        """The same scene at another instant."""
        return replace(self, time=time)

    def stretch(self, span: Stretch | None) -> Stretch:
        """The part of a time range, or of the whole game, that has been played by the scene's moment."""
        start, end = map(self.run.scenario.territory.number, span or (0, self.now))
        if self.now < start:
            raise InputError("the instant comes before the time range; choose one inside it")
        return start, min(end, self.now)

    def with_solution(self, solution: "Solution") -> Self:
        """The scene with the solver's route laid over it, in place of any earlier one."""
        bound = solution.run.served_weight if solution.proven else solution.bound
        if self.best is None:
            return replace(self, others=(*self.others, solution.run), bound=bound)
        first, *others = (solution.run if i == self.best else run for i, run in enumerate(self.runs))
        return replace(self, run=first, others=tuple(others), bound=bound, titles=self.titles[: self.best])

    def alone(self, index: int) -> Self:
        """One of the runs by itself, in the line that it has among them."""
        return replace(
            self,
            run=self.runs[index],
            others=(),
            titles=(self.title(index),),
            decision=None,
            promise=None if index else self.promise,
            first_stroke=self.first_stroke + index,
            one_of_several=self.one_of_several or bool(self.others),
        )

    def served_only_by(self, fire: ReleasedFire) -> list[int]:
        """The other runs that have served a fire by now, if this one has not."""
        served = [(service := run.service(fire.id)) and service.time <= self.now for run in self.runs]
        return [] if served[0] else [index for index, done in enumerate(served) if done]

    def title(self, index: int) -> str:
        """The name of one of the runs."""
        if index < len(self.titles):
            return self.titles[index]
        run = self.runs[index]
        if run.driver.kind != "optimum":
            return driver_title(run.driver)
        return "Optimum" if self._meets_bound(run) else "Best found"

    def stroke(self, index: int, theme: Theme) -> Stroke:
        """The line of one of the runs."""
        return theme.stroke(self.first_stroke + index)

    def _meets_bound(self, run: Run) -> bool:
        return self.bound is not None and run.served_weight >= self.bound


def derived(run: Run, make: Callable[[Run], Derived]) -> Derived:
    """`make(run)`, worked out once."""
    if make not in run.memo:
        run.memo[make] = make(run)
    value: Derived = run.memo[make]
    return value
