"""What to do next time: mistakes sorted by the habit behind them, each with the lesson that teaches it."""

from collections import defaultdict
from typing import NamedTuple

from optiwind_desktop.game import Run
from optiwind_desktop.training.course.lessons import find_lesson
from optiwind_desktop.training.debrief.debriefing import Debriefing, Review, costliest
from optiwind_desktop.training.grading.grades import Judgement

MOST_CITED = 4


class Habit(NamedTuple):
    """A rule of thumb, how to apply it, and the key of the lesson that teaches it."""

    rule: str
    how: str
    lesson: str


LATE = Habit(
    "Leave in time.",
    "A fire is lost at its point of no return, long before its window closes. Wait only while every fire "
    "that you want has time to spare.",
    "no-return",
)
HOPELESS = Habit(
    "Let a lost fire go.", "Check that the crew can still arrive in time before you send it.", "no-return"
)
WRONG_WAY_ROUND = Habit(
    "Take first the fire that cannot wait.",
    "The target was worth having, but it had time to spare and another fire did not.",
    "no-return",
)
FICKLE = Habit(
    "Finish before you turn.",
    "Turning throws away the distance covered. Ask first whether the new fire can wait.",
    "changing-your-mind",
)
STUBBORN = Habit(
    "Think again at each new fire.",
    "An order that was right when it was given may not be right after the next report.",
    "fast-reconnaissance",
)
LIGHT = Habit(
    "Ask what a trip costs.",
    "A short trip is no gain if it puts a heavier fire out of reach.",
    "heavy-or-near",
)
ONE_AT_A_TIME = Habit(
    "Compare whole trips.",
    "Add up all that each route can save before you pick its first fire.",
    "two-in-one",
)
OFF_CENTRE = Habit(
    "Use the quiet spells.",
    "This was not a mistake, but a fire that came next could have been reached from the base. With nothing "
    "to do, go back to the middle.",
    "where-to-wait",
)


class Advice(NamedTuple):
    """A rule of thumb, with the decisions that broke it."""

    habit: Habit
    reviews: list[Review]

    @property
    def detail(self) -> str:
        numbers = [str(review.number) for review in costliest(self.reviews, MOST_CITED)]
        more = len(self.reviews) - MOST_CITED
        *first, last = [*numbers, f"{more} more"] if more > 0 else numbers
        cited = f"decisions {', '.join(first)} and {last}" if first else f"decision {last}"
        return f"{self.habit.how} See {cited}. Lesson: “{find_lesson(self.habit.lesson).title}”."


def advice(debriefing: Debriefing) -> list[Advice]:
    """The costliest habit first."""
    habits: dict[Habit, list[Review]] = defaultdict(list)
    for review in debriefing.mistakes:
        habits[habit_behind(debriefing.run, review.judgement)].append(review)
    for review in debriefing.reviews:
        if caught_off_centre(debriefing.run, review):
            habits[OFF_CENTRE].append(review)
    found = [Advice(habit, reviews) for habit, reviews in habits.items()]
    return sorted(found, key=lambda each: -sum(review.judgement.known_loss for review in each.reviews))


def habit_behind(run: Run, judgement: Judgement) -> Habit:
    target, rules = judgement.target, run.rules
    dropped = [fire for fire in judgement.best if fire not in judgement.kept]
    if target is None:
        return LATE
    if not rules.in_time(judgement.time + rules.travel(judgement.place, target.at), target):
        return HOPELESS
    if judgement.previous == target:
        return STUBBORN
    if judgement.previous in dropped:
        return FICKLE
    if target in judgement.best:
        return WRONG_WAY_ROUND
    return LIGHT if any(fire.weight > target.weight for fire in dropped) else ONE_AT_A_TIME


def caught_off_centre(run: Run, review: Review) -> bool:
    """Whether an idle crew missed a fire that it could have reached, had it gone back to the base."""
    judgement, rules = review.judgement, run.rules
    if judgement.choices or judgement.order.place == rules.base or not (review.unlucky and review.hindsight):
        return False
    home = run.free_at(judgement.time) + rules.travel(judgement.place, rules.base)
    return any(
        run.no_return(fire) == fire.release
        and rules.in_time(max(home, fire.release) + rules.travel(rules.base, fire.at), fire)
        for fire in review.hindsight.dropped
    )
