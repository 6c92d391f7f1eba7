"""Figures of runs. Qt is imported only once something is drawn."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from typing import TYPE_CHECKING, TypeAlias

from optiwind_desktop.api.checks import check_same_day
from optiwind_desktop.errors import InputError
from optiwind_desktop.files import StrPath
from optiwind_desktop.game import Run
from optiwind_desktop.optimum import Solution
from optiwind_desktop.territory import Number

if TYPE_CHECKING:
    from optiwind_desktop.export.figure import Figure as Content

Instant: TypeAlias = Number | str | datetime

NOTEBOOK_DPI = 220
"""Shown at half as many dots, so that it is sharp on any screen."""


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
    check_same_day(played[0].scenario, played)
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
