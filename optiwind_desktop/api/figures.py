"""Figures of scenarios, runs and comparisons. Qt is imported only once something is drawn."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from typing import TYPE_CHECKING, TypeAlias

from optiwind_desktop.api.checks import check_same_day
from optiwind_desktop.errors import InputError
from optiwind_desktop.files import StrPath
from optiwind_desktop.game import Run, Scenario
from optiwind_desktop.optimum import Solution
from optiwind_desktop.territory import Number

if TYPE_CHECKING:
    from optiwind_desktop.compare import Comparison
    from optiwind_desktop.drawing.core.scene import Scene
    from optiwind_desktop.export.figure import Paper, Plate, SceneFigure

Instant: TypeAlias = Number | str | datetime

NOTEBOOK_DPI = 220
"""Shown at half as many dots, so that it is sharp on any screen."""


def figure(
    *runs: "Run | Solution | Scenario | Comparison",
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
    header: bool = True,
    legend: bool = True,
    credit: bool = True,
    times: bool = True,
    labels: bool = True,
    basemap: bool = True,
    maths: bool = False,
    notes: Mapping[Instant, str] | None = None,
    moved: Mapping[str, tuple[float, float]] | None = None,
    cone: Instant | None = None,
    distances: bool = False,
    magnify: str | Sequence[str] = (),
) -> "Figure":
    """Make a figure of runs of one scenario, of a scenario alone, or of a comparison.

    The fires show their fate under the first run. Each option is that of `optiwind export`: `notes` maps a
    fire or an instant to its text, and `moved` maps a fire to where its label goes, in heights of text to
    the right and up. A chart takes only `title`, `maths` and the options for the page.

    >>> figure(run, best, preset="column", header=False, notes={"f2": "too late"}).save("figure.pdf")
    """
    from optiwind_desktop.drawing.core.options import FigureOptions
    from optiwind_desktop.drawing.sheet import Layout
    from optiwind_desktop.export.choices import with_additions
    from optiwind_desktop.export.figure import Paper, SceneFigure
    from optiwind_desktop.export.times import read_instant, read_span

    sides = (size, None) if isinstance(size, int | float) else size
    paper = Paper.named(preset, theme, transparent, sides)
    if len(runs) == 1 and not isinstance(runs[0], Run | Solution | Scenario):
        return Figure(_chart(runs[0], paper, title, maths))
    scene = _scene(runs)
    scenario = scene.run.scenario
    options = with_additions(
        FigureOptions(times=times, labels=labels, basemap=basemap, maths=maths, distances=distances),
        scenario,
        notes=(notes or {}).items(),
        moved=moved,
        cone=cone,
        magnify=_several(magnify),
        on_map=view != "timeline",
    )
    span = read_span(scene, start, end)
    layout = Layout(view, _several(lanes), side_by_side, span, title, None, header, legend, credit)
    scene = replace(scene, options=options, time=None if at is None else read_instant(scenario, at))
    layout.check(scene)
    return Figure(SceneFigure(scene, layout, paper))


class Figure:
    """A figure that can be saved, made by `figure`. A notebook shows it inline."""

    def __init__(self, content: "SceneFigure | Plate") -> None:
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
        """Write the format that the suffix names: png, svg or pdf; of runs, also gif, mp4, csv or geojson.

        `width` is in pixels, and `duration` is a film's in seconds. A CSV's `table` may also be
        "decisions" or "crews".
        """
        from optiwind_desktop.export.figure import SceneFigure

        content = replace(self._content, paper=self._content.paper.resolved(dpi, width))
        if isinstance(content, SceneFigure):
            content = replace(content, table=table, seconds=duration)
        content.save(path)

    def __repr__(self) -> str:
        return f"<Figure {self._content.title!r}, {self._content.paper.page.width:.0f} mm wide>"

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        from optiwind_desktop.export.still import encode

        content = self._content
        page = replace(content.page, dpi=NOTEBOOK_DPI)
        image = encode(content.picture, "png", page, content.paper.theme, content.paper.transparent)
        return image, {"width": page.pixels[0] // 2}


def _scene(shown: Sequence[object]) -> "Scene":
    from optiwind_desktop.drawing.core.scene import Scene

    if len(shown) == 1 and isinstance(shown[0], Scenario):
        return Scene.of_scenario(shown[0])
    runs = [
        each.run if isinstance(each, Solution) else each for each in shown if isinstance(each, Run | Solution)
    ]
    if not runs or len(runs) < len(shown):
        raise InputError(
            "a figure shows runs and solutions, or one scenario; make a run with run() or solve()"
        )
    check_same_day(runs[0].scenario, runs)
    scene = Scene(runs[0], tuple(runs[1:]))
    bounds = [scene.with_solution(each).bound or 0 for each in shown if isinstance(each, Solution)]
    return replace(scene, bound=min(bounds, default=None))


def _chart(subject: object, paper: "Paper", title: str | None, maths: bool) -> "Plate":
    from optiwind_desktop.compare import Comparison
    from optiwind_desktop.export.charts import comparison_plate
    from optiwind_desktop.theory import Measure

    if not isinstance(subject, Comparison):
        raise InputError(
            "a figure shows runs and solutions, a scenario or a comparison; make a run with run()"
        )
    return comparison_plate(subject, Measure.PERFORMANCE, paper, title, maths)


def _several(names: str | Sequence[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)
