"""Draw a scenario or a run: a picture (PNG, SVG, PDF), a film (GIF, MP4) or its data (CSV, GeoJSON)."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from dataclasses import replace
from pathlib import Path

from optiwind_desktop.cli.common import Answer, positive, progress_line, protect
from optiwind_desktop.cli.run_report import add_seconds, solve_aloud
from optiwind_desktop.drawing.core.options import FigureOptions
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.theme import THEMES
from optiwind_desktop.drawing.sheet import VIEWS, Layout
from optiwind_desktop.drawing.timeline import LANES
from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.export.choices import with_additions
from optiwind_desktop.export.figure import DATA, FILM_SECONDS, FORMATS, Paper, SceneFigure
from optiwind_desktop.export.page import PRESETS
from optiwind_desktop.export.signals import exit_tidily, on_ending_signal
from optiwind_desktop.export.still import VECTORS, format_of
from optiwind_desktop.export.tables import COLUMNS
from optiwind_desktop.export.times import read_instant, read_span
from optiwind_desktop.files import load
from optiwind_desktop.game import Run, Scenario
from optiwind_desktop.policies import run_policy
from optiwind_desktop.policies.own import choose_policy, distinct

DEFAULT_POLICY = "gr1"
OPTIMUM = "optimum"
NO_RUN = "none"
SWITCHES = {
    "header": "the scenario's title, the rules and the scores",
    "legend": "the key to the symbols",
    "credit": "the sources, and the word that fires are invented",
    "times": "the times of services, turns and waits",
    "labels": "the fires' names",
    "basemap": "the built-in map behind a real territory",
}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("source", type=Path, metavar="SCENARIO_OR_RUN")
    parser.add_argument(
        "-o", "--output", required=True, type=Path, metavar="FILE", help="its ending is its format"
    )
    what = parser.add_argument_group("what to show").add_argument
    what(
        "--policy",
        type=_names,
        action="extend",
        metavar="NAME[,NAME]",
        help=f"policies, or `{OPTIMUM}`, to play on a scenario (default {DEFAULT_POLICY}) or lay over a run; "
        f"`{NO_RUN}` draws the scenario alone",
    )
    what("--view", choices=VIEWS, default="both", help="default: both")
    what("--lanes", type=_names, default=[], metavar="LANE[,LANE]", help=f"from {', '.join(LANES)}")
    what("--side-by-side", action="store_true", help="a panel for each run")
    what("--at", metavar="TIME", help="the instant: a number, 14:32 or 2022-08-09T14:32 (default: the end)")
    what("--from", dest="start", metavar="TIME", help="the start of the time range")
    what("--to", dest="end", metavar="TIME", help="the end of the time range")
    what("--title", metavar="TEXT", help='instead of the scenario\'s; "" for none')
    what("--table", choices=COLUMNS, default="trajectory", help="which table a CSV holds")
    words = parser.add_argument_group("the words").add_argument
    for name, meaning in SWITCHES.items():
        words(f"--no-{name}", dest=name, action="store_false", help=f"leave out {meaning}")
    words("--maths", action="store_true", help="typeset $...$ in names, notes and the title")
    words(
        "--note",
        nargs=2,
        action="append",
        default=[],
        metavar=("FIRE_OR_TIME", "TEXT"),
        help="a note, with an arrow to a fire, or to the crew at an instant",
    )
    words(
        "--move-label",
        nargs=3,
        action="append",
        default=[],
        metavar=("FIRE", "RIGHT", "UP"),
        help="put a fire's label, or `note1`, so many heights of text from its mark",
    )
    measures = parser.add_argument_group("on a segment").add_argument
    measures("--cone", metavar="TIME", help="shade where the crew can still get to from this instant")
    measures("--distances", action="store_true", help="at each release, how far the crew is from its target")
    measures("--magnify", action="append", default=[], metavar="FIRE", help="enlarge this fire's deadline")
    page = parser.add_argument_group("the page").add_argument
    page("--preset", choices=PRESETS, default="page", help="default: page, as in a journal")
    page("--size", type=_size, metavar="MM[xMM]", help="the width, or width and height, in millimetres")
    page("--width", type=int, metavar="PX", help="the width in pixels of a PNG or a film")
    page("--dpi", type=positive, help="the resolution, instead of --width")
    page("--theme", choices=THEMES, default="light", help="default: light")
    page("--transparent", action="store_true", help="no background")
    page(
        "--duration", type=positive, default=FILM_SECONDS, metavar="S", help="of a film (default %(default)g)"
    )
    add_seconds(parser)


def execute(arguments: Namespace) -> Answer:
    output = arguments.output
    kind = format_of(output, FORMATS)
    protect(output, arguments.source)
    paper = Paper.named(arguments.preset, arguments.theme, arguments.transparent, arguments.size).resolved(
        arguments.dpi, arguments.width
    )
    source = load(arguments.source)
    scenario = source.scenario if isinstance(source, Run) else source
    with error_context("--at"):
        time = None if arguments.at is None else read_instant(scenario, arguments.at)
    options = with_additions(
        FigureOptions(
            times=arguments.times,
            labels=arguments.labels,
            maths=arguments.maths,
            distances=arguments.distances,
            basemap=arguments.basemap,
        ),
        scenario,
        notes=arguments.note,
        moved={name: (right, up) for name, right, up in arguments.move_label},
        cone=arguments.cone,
        magnify=arguments.magnify,
        on_map=arguments.view != "timeline",
    )
    scene = replace(_scene(source, arguments.policy or [], arguments.seconds), options=options)
    with error_context("--from and --to"):
        span = read_span(scene, arguments.start, arguments.end)
    layout = Layout(arguments.view, tuple(arguments.lanes), arguments.side_by_side, span, arguments.title)
    layout = replace(layout, header=arguments.header, legend=arguments.legend, credit=arguments.credit)
    shown = scene if time is None else scene.at(time)
    figure = SceneFigure(shown, layout, paper, arguments.table, arguments.duration).in_format(kind)
    with on_ending_signal(exit_tidily), progress_line("Drawing the film") as show:
        figure.save(output, show if figure.film else None)
    runs = [] if scene.unplayed else [scene.title(index) for index in range(len(scene.runs))]
    facts = [", ".join(runs) or "the scenario"]
    if kind not in DATA:
        facts.append(figure.page.in_words(with_pixels=kind not in VECTORS))
    text = f"Wrote {output}: {'; '.join(facts)}."
    return Answer({"file": str(output), "format": kind, "runs": runs}, text)


def _scene(source: Scenario | Run, wanted: list[str], seconds: float) -> Scene:
    """The first run named is the one whose fate the fires show."""
    scenario = source.scenario if isinstance(source, Run) else source
    runs = [source] if isinstance(source, Run) else []
    names = list(dict.fromkeys(wanted))
    if names == [NO_RUN]:
        return Scene.of_scenario(scenario)
    if NO_RUN in names:
        raise InputError(f"--policy: `{NO_RUN}` draws the scenario with no run, so give it alone")
    if not (names or runs):
        names = [DEFAULT_POLICY]
    policies = distinct(choose_policy(name) for name in names if name != OPTIMUM)
    position = len(runs) + names.index(OPTIMUM) if OPTIMUM in names else None
    runs += [run_policy(scenario, policy) for policy in policies]
    if position is None:
        return Scene(runs[0], tuple(runs[1:]))
    solution = solve_aloud(scenario, seconds, runs)
    runs.insert(position, solution.run)
    return Scene(runs[0], tuple(runs[1:])).with_solution(solution)


def _names(text: str) -> list[str]:
    names = [name.strip() for name in text.split(",")]
    return [name if ".py" in name.lower() else name.lower() for name in names]


def _size(text: str) -> tuple[float, float | None]:
    width, by, height = text.lower().replace("×", "x").partition("x")
    try:
        return positive(width), positive(height) if by else None
    except ArgumentTypeError:
        raise ArgumentTypeError(f"{text!r} is not a size; write one such as 120 or 120x80") from None
