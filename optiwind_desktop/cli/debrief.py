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
from optiwind_desktop.text.numbers import format_percent
from optiwind_desktop.training.classroom import tables
from optiwind_desktop.training.classroom.data import class_data, save_results
from optiwind_desktop.training.classroom.files import files_in
from optiwind_desktop.training.classroom.results import Classroom, review_class
from optiwind_desktop.training.debrief import summary, words
from optiwind_desktop.training.debrief.data import debrief_data, save_decisions
from optiwind_desktop.training.debrief.debriefing import Debriefing, costliest, debrief
from optiwind_desktop.training.debrief.fates import beside_the_real_day
from optiwind_desktop.training.debrief.findings import findings
from optiwind_desktop.training.grading.judgement import Grade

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
    sources = arguments.runs
    output = arguments.output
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
        save_results(classroom, output)
    return Answer(class_data(classroom), _class_text(classroom))


def _may_be_a_run(path: Path) -> bool:
    """A damaged run is worth protecting too, but an earlier report in the same folder may be replaced."""
    with suppress(OSError):
        return path.is_file() and RUN_FORMAT.encode() in path.read_bytes()
    return False


def _run_text(debriefing: Debriefing) -> str:
    run = debriefing.run
    notes = [beside_the_real_day(run), *summary.caveats(debriefing)]
    if run.scenario.invented:
        notes.append("The fires are invented.")
    parts = [
        f"{summary.title(run)}\n{summary.headline(debriefing)}\n{summary.account(debriefing)}".strip(),
        f"{_scores(debriefing)}\n{summary.key_to_scores(debriefing)}",
        *(f"{each.name}. {each.seen}\n  {each.advice.rule} {each.remedy}" for each in findings(debriefing)),
        _costly_decisions(debriefing),
        "\n".join(filter(None, notes)),
    ]
    return "\n\n".join(filter(None, parts))


def _scores(debriefing: Debriefing) -> str:
    par = summary.par_to_share(debriefing)
    rows = []
    for title, run in summary.compared(debriefing):
        share = format_percent(run.served_weight / par) if par else ""
        rows.append((title, run.rules.units.amount(run.served_weight), share))
    return table(rows)


def _costly_decisions(debriefing: Debriefing) -> str:
    run = debriefing.run
    costly = [review for review in debriefing.reviews if review.costly and review.verdict != Grade.SOUND]
    rows = [
        (
            review.number,
            run.rules.units.clock(review.judgement.time),
            words.verdict_text(review).lower(),
            *words.losses(review),
            words.explanation(run, review),
        )
        for review in costliest(costly, LISTED)
    ]
    if not rows:
        return ""
    text = table(rows, ("decision", "time", "grade", "gave up", "final cost", "why"))
    if len(costly) > LISTED:
        text += f"\nand {len(costly) - LISTED:,} smaller losses; --json lists them all"
    return text


def _class_text(classroom: Classroom) -> str:
    common = tables.common_mistakes(classroom)
    sheets = [tables.results(classroom), tables.habits(classroom), common._replace(rows=common.rows[:LISTED])]
    notes = [tables.SCORING, tables.RANKING]
    if len(classroom.attempts) > len(classroom.records):
        sheets.append(tables.progress(classroom))
        notes.append(tables.PROGRESS)
    spreads = (f"{scenario}: {tables.spread(classroom, scenario)}" for scenario in classroom.scenarios)
    shown = (table(sheet.rows, sheet.header) for sheet in sheets if sheet.rows)
    return "\n\n".join((tables.summary(classroom), "\n".join(spreads), *shown, "\n".join(notes)))
