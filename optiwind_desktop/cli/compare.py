"""Run policies over scenario files, folders of them, or invented days, and say how each did."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from optiwind_desktop.cli.common import Answer, progress_line, protect, table
from optiwind_desktop.cli.generate import RECIPE_HELP, add_day_arguments, day_arguments, with_crews
from optiwind_desktop.compare import (
    DEFAULT_POLICIES,
    Comparison,
    GivenDays,
    InventedDays,
    Study,
    load_days,
    run_study,
    tables,
    wording,
)
from optiwind_desktop.compare.study import scenario_files
from optiwind_desktop.compare.sweep import parse_named_sweep
from optiwind_desktop.days import default_scenario
from optiwind_desktop.errors import InputError
from optiwind_desktop.files import load_scenario
from optiwind_desktop.policies import POLICIES
from optiwind_desktop.policies.own import choose_policy
from optiwind_desktop.theory import Measure

DAYS = 100
FIGURES = (".png", ".svg", ".pdf")


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("scenarios", nargs="*", type=Path, metavar="SCENARIO", help="files, or folders of them")
    add(
        "--policies",
        default=",".join(DEFAULT_POLICIES),
        metavar="A,B",
        help="each ours or FILE.py:NAME, or `all` (default: %(default)s)",
    )
    add("--policy", action="append", default=[], metavar="NAME", help="one more, such as FILE.py:NAME")
    add(
        "--days",
        type=int,
        metavar="N",
        help=f"invent N days on the one SCENARIO; with none, on an invented valley (default there: {DAYS})",
    )
    add(
        "--sweep",
        metavar="WHAT[=VALUES]",
        help='play each day with several values: crews=2,3,4, delay=0,5, speed=100,200, "base=10,20;30,5", '
        "or new-base, for where one more crew should be",
    )
    add("-o", "--output", type=Path, metavar="FILE.csv", help="write a row for each day and policy")
    add("--figure", type=Path, metavar="FILE", help="draw the result as PNG, SVG or PDF")
    add("--title", metavar="TEXT", help='of the figure, instead of the days played; "" for none')
    add(
        "--measure",
        choices=[measure.value for measure in Measure],
        default=Measure.PERFORMANCE.value,
        help="of the figure and the verdict (default: %(default)s)",
    )
    add("--workers", type=int, metavar="N", help="processes to use (default: one a core)")
    add_day_arguments(parser)


def execute(arguments: Namespace) -> Answer:
    files = scenario_files(arguments.scenarios)
    _check_output(arguments.output, (".csv",), files)
    _check_output(arguments.figure, FIGURES, files)
    if arguments.title is not None and not arguments.figure:
        raise InputError("--title is for the figure; add --figure FILE, or leave it out")
    study = _study(arguments, files)
    comparison = _run(study, arguments.workers)
    measure = Measure(arguments.measure)
    if arguments.output:
        tables.save_csv(comparison, arguments.output)
    if arguments.figure:
        _draw(comparison, measure, arguments.title, arguments.figure)
    data = {"rows": tables.records(comparison), "summary": tables.summaries(comparison)}
    return Answer(data, _text(comparison, measure))


def _check_output(path: Path | None, endings: tuple[str, ...], inputs: list[Path]) -> None:
    protect(path, *inputs)
    if path is not None and (path.suffix.lower() not in endings or path.is_dir()):
        raise InputError(f"{path}: cannot be written; give a file name that ends in {' or '.join(endings)}")


def _study(arguments: Namespace, files: list[Path]) -> Study:
    names = [name for name in arguments.policies.split(",") if name.strip()]
    policies = list(POLICIES.values()) if names == ["all"] else [choose_policy(name) for name in names]
    policies += [choose_policy(name) for name in arguments.policy]
    days = _days(arguments, files)
    sweep = None if arguments.sweep is None else parse_named_sweep(days.on, arguments.sweep)
    return Study.of(days, policies, sweep)


def _days(arguments: Namespace, files: list[Path]) -> InventedDays | GivenDays:
    if files and arguments.days is None:
        for name in ("fires", "crews", "seed", "preset", *RECIPE_HELP):
            if getattr(arguments, name) is not None:
                raise InputError(f"--{name} is for invented days; add --days N, or leave it out")
        return load_days(files)
    if len(files) > 1:
        raise InputError(f"--days invents days on one scenario, not {len(files):,}; name just one")
    on = load_scenario(files[0]) if files else default_scenario()
    on = with_crews(on, arguments)
    return InventedDays(on, DAYS if arguments.days is None else arguments.days, *day_arguments(arguments))


def _run(study: Study, workers: int | None) -> Comparison:
    if workers is None and study.days.count * len(study.settings) == 1:
        workers = 1
    with progress_line("Playing the days") as show:
        return run_study(study, workers, show)


def _draw(comparison: Comparison, measure: Measure, title: str | None, path: Path) -> None:
    from optiwind_desktop.export.charts import comparison_plate
    from optiwind_desktop.export.figure import Paper

    comparison_plate(comparison, measure, Paper.named("page"), title).save(path)


def _text(comparison: Comparison, measure: Measure) -> str:
    study = comparison.study
    parts = [f"{wording.days_text(study)}."]
    for each in Measure:
        heading = f"{each.capitalize()}: weight served, as a share of {wording.whole(comparison, each)}"
        body = _ranking(comparison, each) if study.sweep is None else _sweep(comparison, each)
        parts.append(f"{heading}\n{body}")
    leader = comparison.ranking(measure, study.present)[0].policy
    parts += [wording.sweep_verdict(comparison, measure, leader), wording.caution(comparison)]
    return "\n\n".join(filter(None, parts))


def _ranking(comparison: Comparison, measure: Measure) -> str:
    rows = [
        (*wording.cells(summary, measure, rank == 0), comparison.study.days.name(summary.worst.day))
        for rank, summary in enumerate(comparison.ranking(measure))
    ]
    return table(rows, (*wording.HEADERS, "Its worst day"))


def _sweep(comparison: Comparison, measure: Measure) -> str:
    study = comparison.study
    sweep = study.sweep
    assert sweep is not None
    rows = []
    for setting in study.settings:
        label = sweep.label(setting)
        if sweep.variable.is_place:
            label += f" ({sweep.format_setting(setting)})"
        for rank, summary in enumerate(comparison.ranking(measure, setting)):
            leads = rank == 0
            rows.append((label if leads else "", *wording.cells(summary, measure, leads)))
    return table(rows, (sweep.variable.noun.capitalize(), *wording.HEADERS))
