"""One run of a class, graded, and boiled down to what the class view shows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from statistics import median
from typing import NamedTuple

from optiwind_desktop.game import Progress, Run
from optiwind_desktop.optimum import Solution
from optiwind_desktop.territory import Number
from optiwind_desktop.training.classroom.days import ClassDay, HandedRun
from optiwind_desktop.training.course.outcome import differs_from_lesson, lesson_of, outcome
from optiwind_desktop.training.debrief import words
from optiwind_desktop.training.debrief.flags import ending_flags, play_flags
from optiwind_desktop.training.debrief.par import Par, Rivals, adversary_bound, best_possible
from optiwind_desktop.training.debrief.phrases import at
from optiwind_desktop.training.grading.cut import cut
from optiwind_desktop.training.grading.grades import judge
from optiwind_desktop.training.grading.habits.finding import find_habits
from optiwind_desktop.training.grading.judgement import Grade, HabitKind, Judgement
from optiwind_desktop.training.grading.turns import turns_of
from optiwind_desktop.training.playing.circumstances import circumstances_of
from optiwind_desktop.training.playing.setup import Assistance

UNDATED = datetime.min.replace(tzinfo=UTC)
UNRANKED_SHARE = 1 / 8
"""A run that ends at an instant of its own needs its own optimum, and gets this share of the search time."""


class Mistake(NamedTuple):
    """One trainee's mistake, known by the heaviest fire that it gave up."""

    fire_index: int
    fire: str
    when: str
    number: int
    """Of the decision, in its debrief."""
    order: str
    explanation: str
    loss: Number


@dataclass(frozen=True)
class Attempt:
    """One run, without its record, which would make a large class slow to pass between processes."""

    path: Path
    file: str
    trainee: str
    scenario: str
    started: datetime | None
    served_weight: Number
    total_weight: Number
    unit: str
    par: Number
    par_policy: str | None
    """None where par is an adversary's bound."""
    optimum: Number
    proven: bool
    fires: int
    crews: int
    decisions: int
    """How many were graded."""
    mistakes: tuple[Mistake, ...]
    habits: tuple[HabitKind, ...]
    seconds: float | None
    """The median time to decide."""
    lesson: str
    passed: bool | None
    note: str
    complete: bool
    scored: bool
    """Whether its score means anything: it is complete, and not a lesson on some other day."""
    comparable: bool
    """Whether it is the trainee's own work, on the class's day, for as long as the class was given."""
    flags: tuple[str, ...]
    rank: int | None = None

    @property
    def ratio(self) -> float:
        """The weight saved, as a share of the optimum."""
        return min(float(self.served_weight / self.optimum), 1) if self.optimum else 1

    @property
    def share_of_par(self) -> float:
        """The weight saved, as a share of par. It may be more than 1."""
        return float(self.served_weight / self.par) if self.par else 1

    @property
    def when(self) -> datetime:
        """When it began, for sorting."""
        started = self.started or UNDATED
        return started if started.tzinfo else started.replace(tzinfo=UTC)


def attempts_at(day: ClassDay, seconds: float, progress: Progress) -> Iterator[Attempt]:
    """Each of a day's runs, graded. Par and the optimum are worked out once, for all that end together."""
    days_rivals = Rivals(day.runs[0].run.scenario)
    runs = [_as_compared(day, each.run) for each in day.runs]
    alike = [run for each, run in zip(day.runs, runs, strict=True) if day.lasted(each.run)]
    shared: Solution | None = None
    for handed, run in zip(day.runs, runs, strict=True):
        rivals = days_rivals if day.lasted(handed.run) else Rivals(run.scenario)
        if circumstances_of(run).adversary:
            solution = best_possible(run, seconds, [], progress)
        elif day.lasted(handed.run):
            shared = shared or best_possible(
                run, seconds, [*alike, *rivals.planners(run, progress)], progress
            )
            solution = shared
        else:
            solution = best_possible(run, UNRANKED_SHARE * seconds, rivals.planners(run, progress), progress)
        par = adversary_bound(run, solution.weight) or rivals.par(run)
        yield _graded(day, handed, run, par, solution, progress)


def _as_compared(day: ClassDay, run: Run) -> Run:
    if day.called_at is None or not day.lasted(run) or (not run.finished and run.end == day.called_at):
        return run
    return replace(cut(run, day.called_at, run.scenario), about=run.about)


def _graded(
    day: ClassDay, handed: HandedRun, run: Run, par: Par, solution: Solution, progress: Progress
) -> Attempt:
    """`run` is the run handed in, perhaps cut at the instant at which the class is compared."""
    turns = turns_of(run)
    judgements = []
    for judgement in judge(run, turns):
        progress(0)
        judgements.append(judgement)
    habits, marked = find_habits(run, turns, judgements)
    graded = [each for each in marked if each.grade is not Grade.UNGRADED]
    times = [each.seconds for each in graded if each.seconds is not None]
    lesson = lesson_of(run)
    return Attempt(
        path=handed.file.path,
        file=handed.file.name,
        trainee=handed.trainee,
        scenario=day.label,
        started=circumstances_of(run).started,
        served_weight=run.served_weight,
        total_weight=run.total_weight,
        unit=run.rules.units.weight,
        par=par.weight,
        par_policy=par.policy,
        optimum=solution.weight,
        proven=solution.proven,
        fires=len(run.fires),
        crews=len(run.paths),
        decisions=len(graded),
        mistakes=tuple(_mistakes(run, marked)),
        habits=tuple(habit.kind for habit in habits),
        seconds=median(times) if times else None,
        lesson=lesson.key if lesson else "",
        passed=outcome(handed.run).success if lesson else None,
        note=_note(handed.run),
        complete=circumstances_of(handed.run).complete,
        scored=circumstances_of(handed.run).complete and not differs_from_lesson(handed.run),
        comparable=_is_comparable(day, handed.run),
        flags=tuple(_flags(day, handed.run, run)),
    )


def _is_comparable(day: ClassDay, run: Run) -> bool:
    circumstances = circumstances_of(run)
    if circumstances.inherited or circumstances.branched_from or run.driver.kind == "optimum":
        return False
    on_an_odd_day = day.differs and (len(day.trainees) == 1 or circumstances.edited)
    return day.lasted(run) and not on_an_odd_day and not differs_from_lesson(run)


def _flags(day: ClassDay, handed_in: Run, compared: Run) -> Iterator[str]:
    yield from ending_flags(handed_in)
    if circumstances_of(handed_in).complete and not day.lasted(handed_in):
        yield "not ranked, as most of the class played for longer"
    if compared is not handed_in:
        yield f"compared as it stood {at(compared.rules.units, compared.end)}"
    if day.differs and not differs_from_lesson(handed_in):
        yield "the day differs from the rest of the class's"
    yield from play_flags(handed_in)
    if circumstances_of(handed_in).assistance is Assistance.HINTS:
        yield "played with hints"


def _note(run: Run) -> str:
    """The short form of the flags that release 1.0 wrote, which programs may still read."""
    circumstances = circumstances_of(run)
    remarks = {
        "second try": bool(circumstances.branched_from),
        "ended early": not run.finished,
        "day edited": circumstances.edited,
        "with hints": circumstances.assistance is Assistance.HINTS,
    }
    return ", ".join(text for text, applies in remarks.items() if applies)


def _mistakes(run: Run, judgements: Sequence[Judgement]) -> Iterator[Mistake]:
    adversary = circumstances_of(run).adversary
    for number, judgement in enumerate(judgements, start=1):
        if judgement.grade is not Grade.MISTAKE:
            continue
        fire = judgement.dropped[0]
        name = str(fire)
        when = f"Once {fire} had appeared, {at(run.rules.units, fire.release)}"
        if adversary:  # its times and weights answer each trainee's own moves
            name = f"Fire {fire.index + 1}"
            when = f"Once fire {fire.index + 1} had appeared"
        why = f"{words.harm_done(run, judgement)} {words.better_plan(run, judgement)}"
        yield Mistake(fire.index, name, when, number, words.order_text(judgement), why, judgement.known_loss)
