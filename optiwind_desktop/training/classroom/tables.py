"""A class in words and tables, the same on screen, on paper and at the command line."""

from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from optiwind_desktop.game import Units
from optiwind_desktop.text.lists import format_list
from optiwind_desktop.text.numbers import format_number, format_percent, pluralise
from optiwind_desktop.training.classroom.attempts import Attempt
from optiwind_desktop.training.classroom.results import Classroom, CommonMistake, TraineeRecord
from optiwind_desktop.training.course.lessons import find_lesson
from optiwind_desktop.training.debrief.advice import habit_advice
from optiwind_desktop.training.debrief.habit_words import HABIT_NAMES
from optiwind_desktop.training.debrief.phrases import capitalised, date_text, faults_text, thinking_time

SCORING = (
    "A score is the weight saved as a share of par: what a good computer dispatcher saved on the same day, "
    "seeing no more than the trainee."
)
RANKING = (
    "Only a trainee's latest complete try, on the same day as the rest and all their own work, is ranked."
)
PROGRESS = "Each arrow leads from the average of a trainee's earlier complete runs to that of the later ones."
NO_COMMON_MISTAKE = "No mistake was made by more than one trainee."
NO_HABIT = "No habit was seen."
RESULTS = {True: "lesson passed", False: "lesson not passed", None: ""}


class TextTable(NamedTuple):
    """A table of text. `numeric` holds the columns that align right."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    numeric: Sequence[int] = ()


def summary(classroom: Classroom) -> str:
    """The size of the class."""
    parts = (
        pluralise(len(classroom.attempts), "run"),
        pluralise(len(classroom.records), "trainee"),
        pluralise(len(classroom.scenarios), "scenario"),
    )
    return " · ".join(parts)


def score(attempt: Attempt) -> str:
    """The share of par. An incomplete run has none, or stopping while ahead would look like a result."""
    if attempt.scored:
        return format_percent(attempt.share_of_par)
    return "Not judged" if attempt.complete else "Incomplete"


def faults(attempt: Attempt) -> str:
    """The counts of mistakes and habits."""
    if not attempt.decisions:
        return "not graded"
    if not (attempt.complete or attempt.mistakes or attempt.habits):
        return ""
    return faults_text(len(attempt.mistakes), len(attempt.habits))


def habit_names(attempt: Attempt) -> str:
    """An attempt's habits, by name."""
    return capitalised(", ".join(HABIT_NAMES[kind].lower() for kind in attempt.habits))


def remarks(attempt: Attempt) -> str:
    """A lesson's verdict, and the flags."""
    return capitalised("; ".join(filter(None, (RESULTS[attempt.passed], *attempt.flags))))


def spread(classroom: Classroom, scenario: str) -> str:
    """How the ranked runs of a scenario lie against par."""
    ranked = classroom.ranked(scenario)
    if not ranked:
        return "No run is ranked."
    shares = [attempt.share_of_par for attempt in ranked]
    if len(ranked) == 1:
        return f"One run is ranked, at {format_percent(shares[0])} of par."
    reached = sum(round(share, 9) >= 1 for share in shares)
    return (
        f"{reached} of {len(ranked)} reached par. Scores run from {format_percent(min(shares))} to "
        f"{format_percent(max(shares))}, and the middle one is {format_percent(median(shares))}."
    )


def mistake_story(common: CommonMistake) -> str:
    """Who made a common mistake, and how it went in one run."""
    return (
        f"It caught {format_list(common.wrong)}. In {common.example.trainee}'s run, at decision "
        f"{common.mistake.number}: {common.mistake.explanation}"
    )


def standings(classroom: Classroom, scenario: str) -> TextTable:
    """One scenario's results, a row for each trainee: those ranked, and then the rest."""
    rows = [
        (
            str(attempt.rank or "–"),
            attempt.trainee,
            format_number(attempt.served_weight),
            format_number(attempt.par),
            score(attempt),
            str(len(attempt.mistakes)) if attempt.decisions else "–",
            habit_names(attempt),
            remarks(attempt),
        )
        for attempt in standing_order(classroom, scenario)
    ]
    header = "Rank", "Trainee", "Saved", "Par", "Score", "Mistakes", "Habits", "Flags"
    return TextTable(header, rows, (0, 2, 3, 4, 5))


def standing_order(classroom: Classroom, scenario: str) -> list[Attempt]:
    """The attempts in the order of `standings`."""
    shown = filter(None, (record.shown(scenario) for record in classroom.records))
    return sorted(shown, key=lambda attempt: (attempt.rank is None, attempt.rank or 0))


def results(classroom: Classroom) -> TextTable:
    """Every run."""
    header = "Trainee", "Scenario", "Started", "Saved", "Score", "Rank", "Mistakes", "To decide", "Flags"
    rows = [
        (
            attempt.trainee,
            attempt.scenario,
            date_text(attempt.started),
            f"{format_number(attempt.served_weight)} of "
            f"{Units(weight=attempt.unit).amount(attempt.total_weight)}",
            score(attempt),
            str(attempt.rank or "–"),
            str(len(attempt.mistakes)) if attempt.decisions else "–",
            thinking_time(attempt.seconds),
            remarks(attempt),
        )
        for attempt in classroom.attempts
    ]
    return TextTable(header, rows, (3, 4, 5, 6, 7))


def habits(classroom: Classroom) -> TextTable:
    """The class's habits, each with the lesson that teaches it."""
    several_crews = any(attempt.crews > 1 for attempt in classroom.attempts)
    rows = [
        (
            HABIT_NAMES[kind],
            f"{len(trainees)} of {len(classroom.records)}",
            find_lesson(habit_advice(kind, several_crews).lesson).title,
            ", ".join(trainees),
        )
        for kind, trainees in classroom.habits
    ]
    return TextTable(("Habit", "Seen in", "Lesson", "Who"), rows)


def common_mistakes(classroom: Classroom) -> TextTable:
    """The mistakes that several made."""
    rows = [
        (
            f"{len(each.wrong)} of {each.faced}",
            each.scenario,
            each.mistake.fire,
            each.mistake.order,
        )
        for each in classroom.common_mistakes
    ]
    return TextTable(("Got it wrong", "Scenario", "Fire given up", "A typical order"), rows)


def progress(classroom: Classroom) -> TextTable:
    """Each trainee's earlier runs against the later ones."""
    header = "Trainee", "Complete runs", "Lessons passed", "Score", "Decisions mistaken"
    return TextTable(header, [_progress_row(record) for record in classroom.records], (1, 2, 3, 4))


def skipped(classroom: Classroom) -> TextTable:
    """The files that were left out."""
    return TextTable(("File", "Why it was left out"), classroom.skipped)


def _progress_row(record: TraineeRecord) -> Sequence[str]:
    return (
        record.trainee,
        str(len(record.scored)),
        str(record.lessons_passed),
        " → ".join(map(format_percent, record.shares_of_par)),
        " → ".join(map(format_percent, record.mistake_rates)),
    )
