"""How a finished exercise went, and keeping it."""

import math
import re
import secrets
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from optiwind_desktop.files import save
from optiwind_desktop.files.folders import user_folder
from optiwind_desktop.game import Run
from optiwind_desktop.text.numbers import format_percent
from optiwind_desktop.training.course.lessons import LESSONS, Lesson
from optiwind_desktop.training.course.progress import Progress
from optiwind_desktop.training.playing.contest import against_the_bound
from optiwind_desktop.training.playing.setup import OPPONENTS


class Outcome(NamedTuple):
    headline: str
    detail: str
    success: bool | None = None
    """None where there was no goal, or it could not be judged."""


def lesson_of(run: Run) -> Lesson | None:
    return next((lesson for lesson in LESSONS if lesson.key == run.about.get("lesson")), None)


def outcome(run: Run) -> Outcome:
    lesson = lesson_of(run)
    unjudged = (
        "so the goal is not judged." if lesson or "adversary" in run.about else "so its score stands alone."
    )
    if "ended" in run.about:
        return Outcome("Ended early", f"The exercise was cut short, {unjudged}")
    if "edited" in run.about:
        return Outcome("Exercise complete", f"The instructor changed the day, {unjudged}")
    if lesson is not None and run.served_weight >= lesson.weight:
        return Outcome("Lesson passed", lesson.moral, True)
    if lesson is not None:
        return Outcome("Not yet", lesson.advice, False)
    if (verdict := against_the_bound(run)) is not None:
        beaten, sentence = verdict
        return Outcome("You beat the bound" if beaten else "The bound held", sentence, beaten or None)
    if not run.fires:
        return Outcome("Exercise complete", "No fire came.")
    if len(run.services) == len(run.fires):
        return Outcome("Every fire saved", "Nobody could have done better.", True)
    return Outcome(
        "Exercise complete",
        f"You saved {format_percent(run.performance)} of the weight. "
        f"The debrief shows how much could have been "
        "saved, and tells mistakes from bad luck.",
    )


def race_result(run: Run, rival: Run) -> str:
    name, own, other = OPPONENTS[rival.driver.name], run.served_weight, rival.served_weight
    if not rival.finished:
        return f"The {name} crew is still out…"
    verdict = "a draw" if math.isclose(own, other) else "you won" if own > other else "it won"
    return f"The {name} crew saved {rival.scenario.units.amount(other)}: {verdict}."


def records_folder() -> Path:
    return user_folder("data") / "exercises"


def file_name(run: Run) -> str:
    words = re.findall(r"\w+", f"{run.driver.name[:30]} {run.scenario.title[:40]}".lower())
    return "-".join([*words, f"{datetime.now():%Y%m%d-%H%M}"])[-100:] + ".json"


def keep(run: Run) -> Path:
    """Put a finished exercise among this computer's records, and count it if it was a lesson."""
    with suppress(OSError):  # saving then says what is wrong
        records_folder().mkdir(parents=True, exist_ok=True)
    path = records_folder() / file_name(run).replace(".json", f"-{secrets.token_hex(2)}.json")
    save(run, path)
    lesson, success = lesson_of(run), outcome(run).success
    if lesson is not None and success is not None:
        progress = Progress.load()
        progress.trainee = run.driver.name
        progress.add(lesson.key, success)
        progress.save()
    return path
