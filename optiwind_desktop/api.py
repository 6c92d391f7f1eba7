"""What a script or a notebook calls. Qt is imported only once something is drawn."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import datetime
from typing import TYPE_CHECKING, TypeAlias

from optiwind_desktop import optimum
from optiwind_desktop.errors import InputError
from optiwind_desktop.files import StrPath
from optiwind_desktop.game import Driver, Order, Policy, Run, Scenario, Situation, play
from optiwind_desktop.optimum import Solution
from optiwind_desktop.policies import run_policy
from optiwind_desktop.policies.own import checked_policy, choose_policy, object_policy
from optiwind_desktop.territory import Number

if TYPE_CHECKING:
    from optiwind_desktop.export.figure import Figure as Content

Instant: TypeAlias = Number | str | datetime

NOTEBOOK_DPI = 220
"""Shown at half as many dots, so that it is sharp on any screen."""


def run(scenario: Scenario, policy: str | Policy | Callable[[Situation], Order], *, name: str = "") -> Run:
    """Play a policy: one of ours by name, a function of the situation, or an object with `decide`.

    `name` is what figures and files call a policy of your own.
    """
    _check_scenario(scenario)
    if isinstance(policy, str):
        played = run_policy(scenario, choose_policy(policy))
        return replace(played, driver=Driver(name)) if name else played
    return play(scenario, checked_policy(policy), Driver(object_policy(policy, name).name))


def solve(scenario: Scenario, *, seconds: float = 10, runs: Iterable[Run] = ()) -> Solution:
    """The best route in hindsight that `seconds` of search find, and never a worse one than any of `runs`."""
    _check_scenario(scenario)
    if not 0 < seconds < math.inf:
        raise InputError(f"seconds: must be more than 0, not {seconds}")
    runs = list(runs)
    _check_same_day(scenario, runs)
    return optimum.solve(scenario, seconds, runs)


def figure(
    *runs: Run | Solution,
    view: str = "both",
    lanes: Sequence[str] = (),
    side_by_side: bool = False,
    at: Instant | None = None,
    start: Instant | None = None,
    end: Instant | None = None,
    title: str | None = None,
    preset: str = "page",
    size: float | tuple[float, float] | None = None,
    theme: str = "light",
    transparent: bool = False,
) -> "Figure":
    """A figure of runs of one scenario. The first is the one whose fate the fires show."""
    from optiwind_desktop.drawing.core.scene import Scene
    from optiwind_desktop.drawing.sheet import Layout
    from optiwind_desktop.export.figure import Figure as Content
    from optiwind_desktop.export.figure import Paper
    from optiwind_desktop.export.times import read_instant, read_span

    played = [each.run if isinstance(each, Solution) else each for each in runs]
    if not played or not all(isinstance(each, Run) for each in played):
        raise InputError("a figure shows runs and solutions; make one with run() or solve()")
    _check_same_day(played[0].scenario, played)
    scene = Scene(played[0], tuple(played[1:]))
    if solutions := [each for each in runs if isinstance(each, Solution)]:
        scene = replace(scene, bound=min(scene.with_solution(each).bound or 0 for each in solutions))
    names = (lanes,) if isinstance(lanes, str) else tuple(lanes)
    layout = Layout(view, names, side_by_side, read_span(scene, start, end), title)
    if at is not None:
        scene = scene.at(read_instant(scene.run.scenario, at))
    sides = (size, None) if isinstance(size, int | float) else size
    return Figure(Content(scene, layout, Paper.named(preset, theme, transparent, sides)))


class Figure:
    """Made by `figure`. A notebook shows it inline."""

    def __init__(self, content: "Content") -> None:
        self._content = content

    def save(
        self,
        path: StrPath,
        *,
        width: int | None = None,
        dpi: float | None = None,
        duration: float = 12,
        table: str = "trajectory",
    ) -> None:
        """Write the format that the suffix names: png, svg, pdf, gif, mp4, csv or geojson.

        `width` is in pixels, `duration` is a film's in seconds, and a CSV's `table` may be "decisions".
        """
        paper = self._content.paper.resolved(dpi, width)
        replace(self._content, paper=paper, table=table, seconds=duration).save(path)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        from optiwind_desktop.export.still import encode

        content, page = self._content, replace(self._content.page, dpi=NOTEBOOK_DPI)
        image = encode(content.picture, "png", page, content.paper.theme, content.paper.transparent)
        return image, {"width": page.pixels[0] // 2}


def _check_scenario(scenario: object) -> None:
    if not isinstance(scenario, Scenario):
        raise InputError(
            f"a Scenario is needed, not a {type(scenario).__name__}; use load(), or a run's .scenario"
        )


def _check_same_day(scenario: Scenario, runs: Iterable[Run]) -> None:
    if any((each.rules, each.fires) != (scenario.rules, scenario.released) for each in runs):
        raise InputError("these runs are of different scenarios; give runs of one")
