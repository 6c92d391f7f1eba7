"""A class at a glance: who played what, where most went wrong, and who is improving."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from statistics import fmean, median
from typing import NamedTuple
from unicodedata import normalize

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Progress, Run
from optiwind_desktop.optimum import solve
from optiwind_desktop.policies import driver_title, run_policy
from optiwind_desktop.territory import Number
from optiwind_desktop.training.classroom.files import HandedIn, Skipped, day_key, files_in, read_run, run_key
from optiwind_desktop.training.course.outcome import lesson_of, outcome
from optiwind_desktop.training.debrief import words
from optiwind_desktop.training.debrief.debriefing import SECONDS
from optiwind_desktop.training.grading.grades import Grade, judge

UNDATED = datetime.min.replace(tzinfo=UTC)
SHAPED_IN_PLAY = {"adversary", "edited", "ended"}
"""Runs with these facts have fires of their own, yet are the same exercise as others of their title."""


class Moment(NamedTuple):
    """A point that every trainee passes, wherever their crew is: the stretch after one release."""

    known: int
    text: str


class Lapse(NamedTuple):
    """One trainee's mistake at a moment."""

    moment: Moment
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
    decisions: int
    faced: frozenset[Moment]
    lapses: tuple[Lapse, ...]
    seconds: float | None
    """The median time to decide."""
    lesson: str
    passed: bool | None
    note: str
    optimum: Number = 0
    proven: bool = False

    @property
    def ratio(self) -> float:
        return min(float(self.served_weight / self.optimum), 1) if self.optimum else 1


class Stumble(NamedTuple):
    """A moment at which `wrong` of the `faced` trainees made a mistake, and the commonest one."""

    scenario: str
    moment: Moment
    wrong: tuple[str, ...]
    faced: int
    example: Attempt
    lapse: Lapse


class Record(NamedTuple):
    """One trainee's attempts, oldest first."""

    trainee: str
    attempts: tuple[Attempt, ...]

    def tries(self, scenario: str) -> list[Attempt]:
        return [attempt for attempt in self.attempts if attempt.scenario == scenario]

    @property
    def lessons_passed(self) -> int:
        return len({attempt.lesson for attempt in self.attempts if attempt.passed})

    @property
    def halves(self) -> tuple[Sequence[Attempt], Sequence[Attempt]]:
        """The earlier attempts and the later. Of an odd number, the middle one is in neither."""
        half = max(len(self.attempts) // 2, 1)
        return self.attempts[:half], self.attempts[-half:]

    @property
    def ratios(self) -> tuple[float, float]:
        earlier, later = (fmean(attempt.ratio for attempt in half) for half in self.halves)
        return earlier, later

    @property
    def mistakes(self) -> tuple[float, float]:
        """As a share of the decisions, so that a long day does not look like a relapse."""
        earlier, later = (
            sum(len(a.lapses) for a in half) / max(sum(a.decisions for a in half), 1) for half in self.halves
        )
        return earlier, later


@dataclass(frozen=True)
class Classroom:
    """The graded runs of a class, and the files that were left out."""

    attempts: tuple[Attempt, ...] = ()
    """By trainee, then oldest first."""
    skipped: tuple[Skipped, ...] = ()

    @cached_property
    def scenarios(self) -> list[str]:
        """In the order in which the class first met them."""
        return list(dict.fromkeys(attempt.scenario for attempt in sorted(self.attempts, key=_when)))

    @cached_property
    def records(self) -> list[Record]:
        names = dict.fromkeys(attempt.trainee for attempt in self.attempts)
        return [Record(name, tuple(a for a in self.attempts if a.trainee == name)) for name in names]

    @cached_property
    def stumbles(self) -> list[Stumble]:
        """Those that caught the most trainees first, then the costliest. Each trainee counts once."""
        faced: dict[tuple[str, Moment], set[str]] = defaultdict(set)
        wrong: dict[tuple[str, Moment], dict[str, tuple[Attempt, Lapse]]] = defaultdict(dict)
        for attempt in self.attempts:
            for moment in attempt.faced:
                faced[attempt.scenario, moment].add(attempt.trainee)
            for lapse in attempt.lapses:
                wrong[attempt.scenario, lapse.moment].setdefault(attempt.trainee, (attempt, lapse))
        found = []
        for key, cases in wrong.items():
            orders = Counter(lapse.order for _, lapse in cases.values())
            example = max(cases.values(), key=lambda case: orders[case[1].order])
            found.append(Stumble(*key, tuple(cases), len(faced[key]), *example))
        return sorted(found, key=lambda each: (-len(each.wrong), each.faced, each.scenario, -each.lapse.loss))


def review_class(
    sources: Sequence[Path],
    seconds: float = SECONDS,
    report: Callable[[float, Classroom | None], None] = lambda share, classroom: None,
) -> Classroom:
    """`report` is told the share done, with the class so far after each day. It may raise `Cancelled`."""
    days, skipped = _sorted_into_days(files_in(sources), lambda share: report(0.1 * share, None))
    total, attempts = sum(map(len, days)), list[Attempt]()
    labels = _Labels()

    def pulse(_: float = 0, __: object = None) -> None:
        report(0.1 + 0.9 * len(attempts) / total, None)

    for day in days:
        runs = [run for _, run in day]
        scenario = runs[0].scenario
        solution = solve(scenario, seconds, [*runs, run_policy(scenario, "replan", pulse)], pulse)
        for file, run in day:
            attempt = _attempt(file, run, labels.of(run), pulse)
            attempts.append(replace(attempt, optimum=solution.weight, proven=solution.proven))
        report(0.1 + 0.9 * len(attempts) / total, _assembled(attempts, skipped))
    return _assembled(attempts, skipped)


def _sorted_into_days(
    files: Sequence[HandedIn], progress: Progress
) -> tuple[list[list[tuple[HandedIn, Run]]], list[Skipped]]:
    """Runs of one day share a search for its optimum, so that all are measured against the same figure."""
    days: dict[str, list[tuple[HandedIn, Run]]] = defaultdict(list)
    seen: dict[str, str] = {}
    skipped = []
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
            days[day_key(run)].append((file, run))
    return list(days.values()), skipped


def _attempt(file: HandedIn, run: Run, scenario: str, progress: Progress) -> Attempt:
    faced, lapses, graded, times = set(), [], 0, []
    for number, judgement in enumerate(judge(run), start=1):
        progress(0)
        if judgement.grade is Grade.UNGRADED:
            continue
        graded += 1
        times += [] if judgement.order.seconds is None else [judgement.order.seconds]
        if judgement.choices:
            faced.add(moment := _moment(run, judgement.known))
            if judgement.grade is Grade.MISTAKE:
                why = f"{words.harm_done(run, judgement)} {words.better_plan(run, judgement)}"
                lapses.append(
                    Lapse(moment, number, words.order_text(run, judgement), why, judgement.known_loss)
                )
    lesson = lesson_of(run)
    notes = {"branched_from": "second try", "ended": "ended early", "edited": "day edited"}
    remarks = [text for fact, text in notes.items() if fact in run.about]
    return Attempt(
        path=file.path,
        file=file.name,
        trainee=_tidied(driver_title(run.driver)) or "Unnamed",
        scenario=scenario,
        started=words.started(run.about),
        served_weight=run.served_weight,
        total_weight=run.total_weight,
        unit=run.rules.units.weight,
        decisions=graded,
        faced=frozenset(faced),
        lapses=tuple(lapses),
        seconds=median(times) if times else None,
        lesson=lesson.key if lesson else "",
        passed=outcome(run).success if lesson else None,
        note=", ".join(remarks + ["with hints"] * (run.about.get("assistance") == "hints")),
    )


def _moment(run: Run, known: int) -> Moment:
    fire = run.fires[known - 1]
    if "adversary" in run.about:  # its times and weights answer each trainee's own moves
        return Moment(known, f"Once fire {known} had appeared")
    return Moment(known, f"Once {fire} had appeared, {words.at(run.rules.units, fire.release)}")


def _tidied(name: str) -> str:
    """Computers differ in how they store an accent, and typists in their spaces."""
    return " ".join(normalize("NFC", name).split())


def _when(attempt: Attempt) -> datetime:
    started = attempt.started or UNDATED
    return started if started.tzinfo else started.replace(tzinfo=UTC)


def _assembled(attempts: Sequence[Attempt], skipped: Sequence[Skipped]) -> Classroom:
    """Names that differ only in their capitals are one trainee."""
    ordered = sorted(attempts, key=lambda attempt: (attempt.trainee.casefold(), _when(attempt), attempt.file))
    spellings = {attempt.trainee.casefold(): attempt.trainee for attempt in reversed(ordered)}
    named = (replace(attempt, trainee=spellings[attempt.trainee.casefold()]) for attempt in ordered)
    return Classroom(tuple(named), tuple(skipped))


class _Labels:
    """Different days that share a title must not share a column."""

    def __init__(self) -> None:
        self._days: dict[str, dict[str, int]] = defaultdict(dict)

    def of(self, run: Run) -> str:
        title = _tidied(run.scenario.title) or "Untitled scenario"
        if SHAPED_IN_PLAY & run.about.keys():
            return title
        days = self._days[title]
        number = days.setdefault(day_key(run), len(days) + 1)
        return title if number == 1 else f"{title} (day {number})"
