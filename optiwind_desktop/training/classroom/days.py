"""Sorting a class's runs into the days that they played, so that like is compared with like."""

import json
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from statistics import median_low
from typing import NamedTuple
from unicodedata import normalize

from optiwind_desktop.files.scenario_file import scenario_to_data
from optiwind_desktop.game import Run
from optiwind_desktop.policies import driver_title
from optiwind_desktop.territory import Number
from optiwind_desktop.training.classroom.files import HandedIn
from optiwind_desktop.training.course.outcome import differs_from_lesson, lesson_of
from optiwind_desktop.training.playing.circumstances import circumstances_of

NOT_RULES = ("title", "briefing", "fires", "max_fires", "version", "credit", "estimates", "background")
NEARLY_AS_LONG = 0.8
"""Time is called on each computer at a slightly different instant. Runs this close are compared."""


class HandedRun(NamedTuple):
    """A run, and the file that it was read from."""

    file: HandedIn
    run: Run

    @property
    def trainee(self) -> str:
        """The name in the run, tidied."""
        return tidied(driver_title(self.run.driver)) or "Unnamed"


@dataclass
class ClassDay:
    """The runs that faced the same fires, or adversary, under the same rules. The fullest comes first."""

    runs: list[HandedRun] = field(default_factory=list)
    label: str = ""
    """The title, and a number if another day has the same title."""
    differs: bool = False
    """Whether as many trainees, or more, played another day of this title."""

    @property
    def trainees(self) -> set[str]:
        """Who played it."""
        return {each.trainee.casefold() for each in self.runs}

    @cached_property
    def called_at(self) -> Number | None:
        """The instant at which the runs are compared, where time was called on at least half of them."""
        ends = [_end(each.run) for each in self.runs if circumstances_of(each.run).complete]
        if not ends or median_low(ends) == math.inf:
            return None
        return min(end for end in ends if end >= NEARLY_AS_LONG * median_low(ends))

    def lasted(self, run: Run) -> bool:
        """Whether a run was played for as long as the class was given."""
        if not circumstances_of(run).complete:
            return False
        return run.finished or (self.called_at is not None and run.end >= self.called_at)


def class_days(runs: Iterable[HandedRun]) -> list[ClassDay]:
    """The days played. A lesson's own day, or else the one that most played, keeps the plain title."""
    by_title: dict[str, list[HandedRun]] = defaultdict(list)
    for each in runs:
        by_title[tidied(each.run.scenario.title) or "Untitled scenario"].append(each)
    days = []
    for title, titled in by_title.items():
        namesakes = sorted(_same_fires(titled), key=_claim_to_the_title, reverse=True)
        number = 0
        for day in namesakes:
            # A day that the instructor changed in play is still that exercise.
            changed_in_play = number and all(circumstances_of(each.run).edited for each in day.runs)
            if not changed_in_play:
                number += 1
            day.label = title if changed_in_play or number == 1 else f"{title} (day {number})"
            day.differs = not _is_a_lessons(day) and any(_outnumbers(other, day) for other in namesakes)
        days += namesakes
    return days


def tidied(name: str) -> str:
    """A name in one spelling. Computers differ in how they store an accent, and typists in their spaces."""
    return " ".join(normalize("NFC", name).split())


def _same_fires(runs: Sequence[HandedRun]) -> Iterator[ClassDay]:
    by_rules: dict[str, list[ClassDay]] = defaultdict(list)
    for each in sorted(runs, key=lambda each: (not each.run.finished, -len(each.run.fires))):
        days = by_rules[_rules_key(each.run)]
        fitting = [day for day in days if _is_part_of(each.run, day.runs[0].run)]
        if fitting:
            max(fitting, key=lambda day: len(day.runs)).runs.append(each)
        else:
            days.append(ClassDay([each]))
    for days in by_rules.values():
        yield from days


def _rules_key(run: Run) -> str:
    data = scenario_to_data(replace(run.scenario, fires=(), background=None))
    contest = [run.about.get(key) for key in ("adversary", "n", "T", "measure")]
    return json.dumps([{key: data[key] for key in data if key not in NOT_RULES}, contest])


def _is_part_of(run: Run, fullest: Run) -> bool:
    """A run that was cut short holds only the day's first fires. An adversary has other fires for each."""
    if circumstances_of(run).adversary:
        return True
    if run.finished:
        return run.fires == fullest.fires
    if run.fires != fullest.fires[: len(run.fires)]:
        return False
    # In release 1.0 the crew of a run that was stopped played on, past fires that it never saw.
    unseen = fullest.fires[len(run.fires) :]
    return not circumstances_of(run).complete or all(fire.release >= run.end for fire in unseen)


def _end(run: Run) -> Number:
    return math.inf if run.finished else run.end


def _is_a_lessons(day: ClassDay) -> bool:
    return any(lesson_of(each.run) and not differs_from_lesson(each.run) for each in day.runs)


def _claim_to_the_title(day: ClassDay) -> tuple[bool, int, bool, int]:
    unchanged = not all(circumstances_of(each.run).edited for each in day.runs)
    return _is_a_lessons(day), len(day.trainees), unchanged, len(day.runs)


def _outnumbers(other: ClassDay, day: ClassDay) -> bool:
    """Of two days with an equal claim, nobody can say which was handed out, so each differs."""
    if other is day or other.trainees == day.trainees:
        return False
    return _claim_to_the_title(other)[:3] >= _claim_to_the_title(day)[:3]
