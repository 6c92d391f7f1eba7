"""A class as tables for people, and as data for other programs."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from optiwind_desktop.files.atomic import StrPath, write_csv
from optiwind_desktop.game import Units
from optiwind_desktop.text.numbers import format_number, format_percent, pluralise
from optiwind_desktop.training.classroom.results import Attempt, Classroom, Record, Stumble
from optiwind_desktop.training.debrief.words import date_text, thinking_time

RESULT_KEYS = (
    "trainee", "scenario", "started", "served_weight", "total_weight", "optimum", "proven", "ratio",
    "decisions", "mistakes", "median_seconds", "lesson", "passed", "note", "file",
)  # fmt: skip
PROGRESS = "Each arrow leads from the average of a trainee's earlier runs to that of the later ones."
RESULTS = {True: "passed", False: "not passed", None: ""}


class Sheet(NamedTuple):
    """A table of text. `numeric` holds the columns that align right."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    numeric: Sequence[int] = ()


def summary(classroom: Classroom) -> str:
    parts = (
        pluralise(len(classroom.attempts), "run"),
        pluralise(len(classroom.records), "trainee"),
        pluralise(len(classroom.scenarios), "scenario"),
    )
    return " · ".join(parts)


def scoring(classroom: Classroom) -> str:
    text = "A score is the weight saved, as a share of the most that could be saved with hindsight."
    if all(attempt.proven for attempt in classroom.attempts):
        return text
    return f"{text} One marked ≈ is a share of the best route found, which is not proved best."


def stumble_story(stumble: Stumble) -> str:
    who = f"It caught {', '.join(stumble.wrong)}. " if len(stumble.wrong) > 1 else ""
    return f"{who}In {stumble.example.trainee}'s run: {stumble.lapse.explanation}"


def score(attempt: Attempt) -> str:
    return f"{'' if attempt.proven else '≈ '}{format_percent(attempt.ratio)}"


def results(classroom: Classroom) -> Sheet:
    header = "Trainee", "Scenario", "Started", "Saved", "Score", "Mistakes", "To decide", "Note"
    rows = [
        (
            attempt.trainee,
            attempt.scenario,
            date_text(attempt.started),
            f"{format_number(attempt.served_weight)} of "
            f"{Units(weight=attempt.unit).amount(attempt.total_weight)}",
            score(attempt),
            str(len(attempt.lapses)),
            thinking_time(attempt.seconds),
            ", ".join(filter(None, (RESULTS[attempt.passed], attempt.note))),
        )
        for attempt in classroom.attempts
    ]
    return Sheet(header, rows, (3, 4, 5, 6))


def stumbles(classroom: Classroom) -> Sheet:
    rows = [
        (f"{len(each.wrong)} of {each.faced}", each.scenario, each.moment.text, each.lapse.order)
        for each in classroom.stumbles
    ]
    return Sheet(("Got it wrong", "Scenario", "When", "Commonest mistake"), rows)


def progress(classroom: Classroom) -> Sheet:
    header = "Trainee", "Runs", "Lessons passed", "Score", "Orders mistaken"
    return Sheet(header, [_progress_row(record) for record in classroom.records], (1, 2, 3, 4))


def skipped(classroom: Classroom) -> Sheet:
    return Sheet(("File", "Why it was left out"), classroom.skipped)


def class_data(classroom: Classroom) -> dict[str, Any]:
    return {
        "runs": [dict(zip(RESULT_KEYS, _values(attempt), strict=True)) for attempt in classroom.attempts],
        "common_mistakes": [
            {
                "scenario": each.scenario,
                "when": each.moment.text,
                "trainees": list(each.wrong),
                "faced": each.faced,
                "order": each.lapse.order,
                "explanation": each.lapse.explanation,
            }
            for each in classroom.stumbles
        ],
        "progress": [
            {
                "trainee": record.trainee,
                "ratios": [attempt.ratio for attempt in record.attempts],
                "mistakes": [len(attempt.lapses) for attempt in record.attempts],
                "lessons_passed": record.lessons_passed,
            }
            for record in classroom.records
        ],
        "skipped": [each._asdict() for each in classroom.skipped],
    }


def save_results(classroom: Classroom, path: StrPath) -> None:
    write_csv(path, RESULT_KEYS, map(_values, classroom.attempts))


def _progress_row(record: Record) -> Sequence[str]:
    def change(earlier: str, later: str) -> str:
        return f"{earlier} → {later}" if len(record.attempts) > 1 else later

    return (
        record.trainee,
        str(len(record.attempts)),
        str(record.lessons_passed),
        change(*map(format_percent, record.ratios)),
        change(*map(format_percent, record.mistakes)),
    )


def _values(attempt: Attempt) -> tuple[object, ...]:
    return (
        attempt.trainee,
        attempt.scenario,
        attempt.started and attempt.started.isoformat(),
        attempt.served_weight,
        attempt.total_weight,
        attempt.optimum,
        attempt.proven,
        attempt.ratio,
        attempt.decisions,
        len(attempt.lapses),
        attempt.seconds,
        attempt.lesson,
        attempt.passed,
        attempt.note,
        attempt.file,
    )
