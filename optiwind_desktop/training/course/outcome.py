"""How a finished exercise went, and keeping it."""

import math
import re
import secrets
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from optiwind_desktop.files import save
from optiwind_desktop.files.folders import user_folder
from optiwind_desktop.game import Run
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import format_number, format_percent
from optiwind_desktop.training.course.lessons import LESSONS, Lesson
from optiwind_desktop.training.course.progress import Progress
from optiwind_desktop.training.playing.circumstances import Ending, circumstances_of
from optiwind_desktop.training.playing.contest import against_the_bound, is_contest
from optiwind_desktop.training.playing.opponent import has_caught_up
from optiwind_desktop.training.playing.setup import OPPONENTS


class Outcome(NamedTuple):
    """The verdict on an exercise. The result panel, the debrief and the class all print this one."""

    headline: str
    detail: str
    success: bool | None = None
    """None where there was no goal, or it could not be judged."""


def lesson_of(run: Run) -> Lesson | None:
    """The lesson that a run says it is a try at."""
    key = circumstances_of(run).lesson
    return next((lesson for lesson in LESSONS if lesson.key == key), None)


def differs_from_lesson(run: Run) -> bool:
    """Whether a run names a lesson, but was played on another day or under other rules.

    A run that was cut short need only hold the lesson's first fires.
    """
    lesson = lesson_of(run)
    if lesson is None:
        return False
    setup = lesson.setup()
    played_out = circumstances_of(run).ending is Ending.PLAYED_OUT
    if setup.contest is not None:
        return not is_contest(run, setup.scenario, setup.contest)
    expected = setup.scenario.released if played_out else setup.scenario.released[: len(run.fires)]
    same_rules = replace(run.rules, max_fires=0) == replace(setup.scenario.rules, max_fires=0)
    return not same_rules or run.fires != expected


def outcome(run: Run) -> Outcome:
    """The verdict on a run: on its lesson's goal, on its adversary's bound, or else just its score."""
    facts = circumstances_of(run)
    lesson = lesson_of(run)
    if facts.ending is not Ending.PLAYED_OUT:
        return _cut_short(run, has_goal=bool(lesson or facts.adversary))
    if facts.edited and lesson is not None:
        return Outcome("Exercise complete", "The instructor changed the day, so the goal is not judged.")
    if differs_from_lesson(run):
        return Outcome("Not judged", "This day differs from the lesson's, so the goal is not judged.")
    if lesson is not None and run.served_weight >= lesson.weight:
        return Outcome("Lesson passed", lesson.moral, True)
    if lesson is not None:
        return Outcome("Not yet", lesson.advice, False)
    if (verdict := against_the_bound(run)) is not None:
        beaten, sentence = verdict
        if beaten:
            return Outcome("You beat the bound", sentence, True)
        return Outcome("The bound held", sentence)
    if not run.fires:
        return Outcome("Exercise complete", "No fire came.")
    if len(run.services) == len(run.fires):
        return Outcome("Every fire saved", "Nobody could have done better.", True)
    share = format_percent(run.performance)
    return Outcome(
        "Exercise complete",
        f"You saved {share} of the weight. Par is what a good computer dispatcher saved, seeing no more than "
        "you did. The debrief tells mistakes from bad luck.",
    )


def beside_par(run: Run, par: Number) -> str:
    """Par, and how far the score is from it."""
    name = "Par" if run.finished else "Par by then"
    gap = format_number(abs(float(run.served_weight - par)))
    if math.isclose(run.served_weight, par):
        return f"{name} is {format_number(par)}: you are level"
    if run.served_weight > par:
        return f"{name} is {format_number(par)}: you are {gap} ahead"
    return f"{name} is {format_number(par)}: you are {gap} short"


def race_result(run: Run, opponent: Run) -> str:
    """How the trainee did against the opponent, in a sentence."""
    name = OPPONENTS[opponent.driver.name]
    if not has_caught_up(opponent, run):
        return f"The {name} is still playing…"
    saved = opponent.scenario.units.amount(opponent.served_weight)
    if circumstances_of(run).ending is not Ending.PLAYED_OUT:
        return f"By then the {name} had saved {saved}."
    if math.isclose(run.served_weight, opponent.served_weight):
        return f"The {name} saved {saved}: a draw."
    if run.served_weight > opponent.served_weight:
        return f"The {name} saved {saved}: you won."
    return f"The {name} saved {saved}: you lost."


def _cut_short(run: Run, has_goal: bool) -> Outcome:
    facts = circumstances_of(run)
    clock = run.rules.units.clock(facts.ended_at or 0)
    if facts.ending is Ending.TIME_CALLED:
        headline = "Time called"
        detail = f"The instructor ended the exercise at {clock}. Nothing after that is judged."
    else:
        headline = "Incomplete"
        detail = f"The exercise was stopped early, at {clock}. It is not ranked with those played to the end."
    if has_goal:
        detail += " The goal is neither passed nor failed."
    return Outcome(headline, detail)


def records_folder() -> Path:
    """Where every finished exercise is kept."""
    return user_folder("data") / "exercises"


def file_name(run: Run) -> str:
    """A name for a run's file, from its trainee, its title and the time."""
    words = re.findall(r"\w+", f"{run.driver.name[:30]} {run.scenario.title[:40]}".lower())
    return "-".join([*words, f"{datetime.now():%Y%m%d-%H%M}"])[-100:] + ".json"


def keep(run: Run) -> Path:
    """Put a finished exercise among this computer's records, and count it if it was a lesson."""
    with suppress(OSError):  # saving then says what is wrong
        records_folder().mkdir(parents=True, exist_ok=True)
    path = records_folder() / file_name(run).replace(".json", f"-{secrets.token_hex(2)}.json")
    save(run, path)
    lesson = lesson_of(run)
    success = outcome(run).success
    if lesson is not None and success is not None:
        progress = Progress.load()
        progress.trainee = run.driver.name
        progress.add(lesson.key, success)
        progress.save()
    return path
