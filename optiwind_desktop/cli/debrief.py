"""Grade the decisions of a saved run. Several runs, or a folder of them, give the class view."""

from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path

from optiwind_desktop.cli.common import Answer, protect, table, warn
from optiwind_desktop.cli.run_report import add_seconds
from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.files import load_run
from optiwind_desktop.files.jsonfile import plain, write_json
from optiwind_desktop.files.run_file import FORMAT as RUN_FORMAT
from optiwind_desktop.policies import driver_title
from optiwind_desktop.text.numbers import format_percent
from optiwind_desktop.training.classroom import tables
from optiwind_desktop.training.classroom.files import files_in
from optiwind_desktop.training.classroom.results import Classroom, review_class
from optiwind_desktop.training.debrief import words
from optiwind_desktop.training.debrief.advice import advice
from optiwind_desktop.training.debrief.data import debrief_data, save_decisions
from optiwind_desktop.training.debrief.debriefing import Debriefing, costliest, debrief

SUFFIXES = (".pdf", ".csv", ".json")
LISTED = 20
"""The most decisions that the text for people lists."""


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("runs", nargs="+", type=Path, metavar="RUN", help="a run file, or a folder of them")
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help="write a report (.pdf), a table (.csv) or .json"
    )
    add_seconds(parser)


def execute(arguments: Namespace) -> Answer:
    sources, output = arguments.runs, arguments.output
    if output is not None and output.suffix.lower() not in SUFFIXES:
        raise InputError(f"{output}: the suffix chooses the format; end the name in .pdf, .csv or .json")
    protect(output, *sources)
    if len(sources) == 1 and not sources[0].is_dir():
        answer = _one_run(sources[0], arguments.seconds, output)
    else:
        answer = _a_class(sources, arguments.seconds, output)
    if output is None:
        return answer
    if output.suffix.lower() == ".json":
        write_json(output, plain(answer.data))
    return answer._replace(text=f"{answer.text}\n\nWrote {output}")


def _one_run(path: Path, seconds: float, output: Path | None) -> Answer:
    run = load_run(path)
    with error_context(str(path)):
        debriefing = debrief(run, seconds)
    if output is not None and output.suffix.lower() == ".pdf":
        from optiwind_desktop.export.report import save_report

        save_report(debriefing, output)
    elif output is not None and output.suffix.lower() == ".csv":
        save_decisions(debriefing, output)
    return Answer(debrief_data(debriefing), _run_text(debriefing))


def _a_class(sources: list[Path], seconds: float, output: Path | None) -> Answer:
    if output is not None and _may_be_a_run(output):
        protect(output, *(file.path for file in files_in(sources)))
    classroom = review_class(sources, seconds)
    for file, reason in classroom.skipped:
        warn(f"left out {file}: {reason}")
    if not classroom.attempts:
        named = ", ".join(map(str, sources))
        raise InputError(f"{named}: there is no run to debrief here; give run files, or a folder of them")
    if output is not None and output.suffix.lower() == ".pdf":
        from optiwind_desktop.export.report_class import save_class_report

        save_class_report(classroom, output)
    elif output is not None and output.suffix.lower() == ".csv":
        tables.save_results(classroom, output)
    return Answer(tables.class_data(classroom), _class_text(classroom))


def _may_be_a_run(path: Path) -> bool:
    """A damaged run is worth protecting too, but an earlier report in the same folder may be replaced."""
    with suppress(OSError):
        return path.is_file() and RUN_FORMAT.encode() in path.read_bytes()
    return False


def _run_text(debriefing: Debriefing) -> str:
    run, solution = debriefing.run, debriefing.solution
    assert solution is not None
    units = run.rules.units
    crews = [(driver_title(each.driver), each) for each in (run, *debriefing.rivals)]
    crews.append(("Optimum" if solution.proven else "Best found", solution.run))
    scores = [
        (name, units.amount(r.served_weight), format_percent(r.ratio(solution.weight))) for name, r in crews
    ]
    parts = [f"{words.title(run)}\n{words.headline(debriefing)}\n{words.account(debriefing)}", table(scores)]
    costly = [review for review in debriefing.reviews if review.costly]
    rows = [
        (r.number, units.clock(r.judgement.time), r.verdict, *words.losses(r), words.explanation(run, r))
        for r in costliest(costly, LISTED)
    ]
    if rows:
        more = (
            f"\nand {len(costly) - LISTED:,} smaller losses; --json lists them all" if costly[LISTED:] else ""
        )
        parts.append(table(rows, ("decision", "time", "grade", "known", "hindsight", "why")) + more)
    parts.append("\n".join(f"{each.habit.rule} {each.detail}" for each in advice(debriefing)))
    parts.append("\n".join(words.caveats(debriefing) + ["The fires are invented."] * run.scenario.invented))
    return "\n\n".join(filter(None, parts))


def _class_text(classroom: Classroom) -> str:
    stumbles = tables.stumbles(classroom)
    sheets = (
        tables.results(classroom),
        stumbles._replace(rows=stumbles.rows[:LISTED]),
        tables.progress(classroom),
    )
    shown = (table(sheet.rows, sheet.header) for sheet in sheets if sheet.rows)
    return "\n\n".join((tables.summary(classroom), *shown, f"{tables.scoring(classroom)}\n{tables.PROGRESS}"))
