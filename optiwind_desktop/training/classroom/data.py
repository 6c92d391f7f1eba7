"""A class as plain data, for other programs and for the Python API."""

from dataclasses import dataclass
from pathlib import Path

from optiwind_desktop.files.atomic import StrPath, write_csv
from optiwind_desktop.files.jsonfile import plain
from optiwind_desktop.training.classroom import tables
from optiwind_desktop.training.classroom.attempts import Attempt
from optiwind_desktop.training.classroom.results import Classroom, review_class
from optiwind_desktop.training.debrief.data import Record
from optiwind_desktop.training.debrief.debriefing import SECONDS

RESULT_KEYS = (
    "trainee", "scenario", "started", "served_weight", "total_weight", "optimum", "proven", "ratio",
    "decisions", "mistakes", "median_seconds", "lesson", "passed", "note", "file",
    "par", "share_of_par", "complete", "rank", "habits", "flags",
)  # fmt: skip


@dataclass(frozen=True, repr=False)
class ClassDebrief:
    """A graded class. Its lists hold plain dictionaries, as `--json` does."""

    runs: list[Record]
    common_mistakes: list[Record]
    progress: list[Record]
    skipped: list[Record]
    habits: list[Record]
    classroom: Classroom
    """The full record, from which a report is printed. Its fields are not part of the stable API."""

    def records(self) -> list[Record]:
        """A dictionary for each of the runs, ready for a data frame."""
        return self.runs

    def __repr__(self) -> str:
        return f"<ClassDebrief: {tables.summary(self.classroom)}>"


def debrief_folder(*paths: StrPath, seconds: float = SECONDS) -> ClassDebrief:
    """Grade the runs in some folders or files, searching at most `seconds` for each day's optimum.

    Raises InputError if a path does not exist. A file that is no run is listed in `skipped`.
    """
    classroom = review_class([Path(path) for path in paths], seconds)
    return ClassDebrief(**plain(class_data(classroom)), classroom=classroom)


def class_data(classroom: Classroom) -> dict[str, list[Record]]:
    """A class as the command's JSON."""
    return {
        "runs": [_run(attempt) for attempt in classroom.attempts],
        "common_mistakes": [
            {
                "scenario": each.scenario,
                "when": each.mistake.when,
                "trainees": list(each.wrong),
                "faced": each.faced,
                "order": each.mistake.order,
                "explanation": each.mistake.explanation,
                "fire": each.mistake.fire,
            }
            for each in classroom.common_mistakes
        ],
        "progress": [
            {
                "trainee": record.trainee,
                "ratios": [attempt.ratio for attempt in record.scored],
                "mistakes": [len(attempt.mistakes) for attempt in record.scored],
                "lessons_passed": record.lessons_passed,
                "shares_of_par": [attempt.share_of_par for attempt in record.scored],
            }
            for record in classroom.records
        ],
        "skipped": [each._asdict() for each in classroom.skipped],
        "habits": [{"kind": str(kind), "trainees": list(trainees)} for kind, trainees in classroom.habits],
    }


def save_results(classroom: Classroom, path: StrPath) -> None:
    """Write a row for each run as CSV."""
    rows = []
    for attempt in classroom.attempts:
        record = _run(attempt)
        record["habits"] = "; ".join(record["habits"])
        record["flags"] = "; ".join(record["flags"])
        rows.append(list(record.values()))
    write_csv(path, RESULT_KEYS, rows)


def _run(attempt: Attempt) -> Record:
    values = (
        attempt.trainee,
        attempt.scenario,
        attempt.started and attempt.started.isoformat(),
        attempt.served_weight,
        attempt.total_weight,
        attempt.optimum,
        attempt.proven,
        attempt.ratio,
        attempt.decisions,
        len(attempt.mistakes),
        attempt.seconds,
        attempt.lesson,
        attempt.passed,
        attempt.note,
        attempt.file,
        attempt.par,
        attempt.share_of_par if attempt.scored else None,
        attempt.complete,
        attempt.rank,
        [str(kind) for kind in attempt.habits],
        list(attempt.flags),
    )
    return dict(zip(RESULT_KEYS, values, strict=True))
