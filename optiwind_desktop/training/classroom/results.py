"""A class at a glance: who played what, where most went wrong, and who is improving."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Progress
from optiwind_desktop.training.classroom.attempts import Attempt, Mistake, attempts_at
from optiwind_desktop.training.classroom.days import HandedRun, class_days
from optiwind_desktop.training.classroom.files import HandedIn, Skipped, files_in, read_run, run_key
from optiwind_desktop.training.debrief.debriefing import SECONDS
from optiwind_desktop.training.grading.judgement import HabitKind
from optiwind_desktop.training.grading.turns import shortfall

SEVERAL = 2
"""A mistake is common once this many trainees have made it."""


class CommonMistake(NamedTuple):
    """A fire that the trainees `wrong`, of the `faced` who met it, gave up by a mistake; and an example."""

    scenario: str
    wrong: tuple[str, ...]
    faced: int
    example: Attempt
    mistake: Mistake


class ClassHabit(NamedTuple):
    """A habit, and the trainees in whose latest tries it was seen."""

    kind: HabitKind
    trainees: tuple[str, ...]


class TraineeRecord(NamedTuple):
    """One trainee's attempts, oldest first."""

    trainee: str
    attempts: tuple[Attempt, ...]

    def tries(self, scenario: str) -> list[Attempt]:
        """The attempts at one scenario."""
        return [attempt for attempt in self.attempts if attempt.scenario == scenario]

    def shown(self, scenario: str) -> Attempt | None:
        """The try at a scenario that stands for the trainee: the ranked one, or else the latest."""
        tries = self.tries(scenario)
        ranked = [attempt for attempt in tries if attempt.rank is not None]
        return next(reversed(ranked or tries), None)

    @property
    def lessons_passed(self) -> int:
        """How many different lessons were passed."""
        return len({attempt.lesson for attempt in self.attempts if attempt.passed})

    @property
    def scored(self) -> list[Attempt]:
        """The attempts that have a score. Only they can show progress."""
        return [attempt for attempt in self.attempts if attempt.scored]

    @property
    def halves(self) -> list[Sequence[Attempt]]:
        """The earlier scored attempts and the later, or the only one. A middle one is in neither."""
        attempts = self.scored
        half = len(attempts) // 2
        if not half:
            return [attempts] if attempts else []
        return [attempts[:half], attempts[-half:]]

    @property
    def shares_of_par(self) -> list[float]:
        """The average of each half."""
        return [fmean(attempt.share_of_par for attempt in half) for half in self.halves]

    @property
    def mistake_rates(self) -> list[float]:
        """Each half's mistakes as a share of its decisions, or a long day would look like a relapse."""
        return [
            sum(len(each.mistakes) for each in half) / max(sum(each.decisions for each in half), 1)
            for half in self.halves
        ]


@dataclass(frozen=True)
class Classroom:
    """The graded runs of a class, and the files that were left out."""

    attempts: tuple[Attempt, ...] = ()
    """By trainee, then oldest first."""
    skipped: tuple[Skipped, ...] = ()

    @cached_property
    def scenarios(self) -> list[str]:
        """The scenarios, in the order in which the class first met them."""
        by_date = sorted(self.attempts, key=lambda attempt: (attempt.when, attempt.scenario))
        return list(dict.fromkeys(attempt.scenario for attempt in by_date))

    @cached_property
    def records(self) -> list[TraineeRecord]:
        """One for each trainee, by name."""
        names = dict.fromkeys(attempt.trainee for attempt in self.attempts)
        return [TraineeRecord(name, tuple(a for a in self.attempts if a.trainee == name)) for name in names]

    def ranked(self, scenario: str) -> list[Attempt]:
        """The ranked attempts at a scenario, best first."""
        ranked = (each for each in self.attempts if each.scenario == scenario and each.rank is not None)
        return sorted(ranked, key=lambda each: each.rank or 0)

    @cached_property
    def habits(self) -> list[ClassHabit]:
        """The habits seen, the most widespread first."""
        trainees: dict[HabitKind, list[str]] = defaultdict(list)
        for record in self.records:
            shown = filter(None, map(record.shown, self.scenarios))
            for kind in {kind for attempt in shown for kind in attempt.habits}:
                trainees[kind].append(record.trainee)
        habits = [ClassHabit(kind, tuple(trainees[kind])) for kind in HabitKind if trainees[kind]]
        return sorted(habits, key=lambda habit: -len(habit.trainees))

    @cached_property
    def common_mistakes(self) -> list[CommonMistake]:
        """Those that caught the most trainees first, then the costliest. Each trainee counts once."""
        attempts = [attempt for attempt in self.attempts if attempt.comparable]
        wrong: dict[tuple[str, int], dict[str, tuple[Attempt, Mistake]]] = defaultdict(dict)
        for attempt in attempts:
            for mistake in attempt.mistakes:
                wrong[attempt.scenario, mistake.fire_index].setdefault(attempt.trainee, (attempt, mistake))
        found = []
        for (scenario, index), cases in wrong.items():
            if len(cases) >= SEVERAL:
                faced = {
                    each.trainee for each in attempts if each.scenario == scenario and each.fires > index
                }
                orders = Counter(mistake.order for _, mistake in cases.values())
                example = max(cases.values(), key=lambda case: (orders[case[1].order], -case[1].loss))
                found.append(CommonMistake(scenario, tuple(cases), len(faced), *example))
        return sorted(
            found, key=lambda each: (-len(each.wrong), each.faced, each.scenario, -each.mistake.loss)
        )


def review_class(
    sources: Sequence[Path],
    seconds: float = SECONDS,
    report: Callable[[float, Classroom | None], None] = lambda share, classroom: None,
) -> Classroom:
    """Grade the runs in some files and folders. Raises InputError if one is missing or holds too many.

    `report` is told the share done, with the class so far after each day. It may raise `Cancelled`.
    """
    runs, skipped = _read(files_in(sources), lambda share: report(0.1 * share, None))
    attempts: list[Attempt] = []

    def done() -> float:
        return 0.1 + 0.9 * len(attempts) / len(runs)

    for day in class_days(runs):
        for attempt in attempts_at(day, seconds, lambda _: report(done(), None)):
            attempts.append(attempt)
        report(done(), _assembled(attempts, skipped))
    return _assembled(attempts, skipped)


def _read(files: Sequence[HandedIn], progress: Progress) -> tuple[list[HandedRun], list[Skipped]]:
    runs = []
    skipped = []
    seen: dict[str, str] = {}
    for count, file in enumerate(files):
        progress(count / len(files))
        try:
            run = read_run(file.path)
        except InputError as error:
            skipped.append(Skipped(file.name, str(error)))
            continue
        if (key := run_key(run)) in seen:
            skipped.append(Skipped(file.name, f"this is the same run as {seen[key]}"))
        else:
            seen[key] = file.name
            runs.append(HandedRun(file, run))
    return runs, skipped


def _assembled(attempts: Sequence[Attempt], skipped: Sequence[Skipped]) -> Classroom:
    """Names that differ only in their capitals are one trainee."""
    ordered = sorted(attempts, key=lambda attempt: (attempt.trainee.casefold(), attempt.when, attempt.file))
    spellings = {attempt.trainee.casefold(): attempt.trainee for attempt in reversed(ordered)}
    named = [replace(attempt, trainee=spellings[attempt.trainee.casefold()]) for attempt in ordered]
    return Classroom(tuple(_with_ranks(named)), tuple(skipped))


def _with_ranks(attempts: Sequence[Attempt]) -> Iterator[Attempt]:
    """Each trainee's latest comparable try at a scenario is ranked. Equal scores share a rank."""
    latest: dict[str, dict[str, Attempt]] = defaultdict(dict)
    for attempt in attempts:
        if attempt.comparable:
            latest[attempt.scenario][attempt.trainee] = attempt
    tries: Counter[tuple[str, str]] = Counter()
    for attempt in attempts:
        tries[attempt.trainee, attempt.scenario] += 1
        count = tries[attempt.trainee, attempt.scenario]
        flags = (*attempt.flags, f"try {count} at this day") if count > 1 else attempt.flags
        rank = None
        rivals = latest[attempt.scenario]
        if rivals.get(attempt.trainee) is attempt:
            rank = 1 + sum(bool(shortfall(_mark(other), _mark(attempt))) for other in rivals.values())
        yield replace(attempt, flags=flags, rank=rank)


def _mark(attempt: Attempt) -> float:
    """An adversary gives each trainee other weights, so only shares of its bound can be compared."""
    return float(attempt.served_weight) if attempt.par_policy else attempt.share_of_par
