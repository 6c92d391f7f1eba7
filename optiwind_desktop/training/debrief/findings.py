"""What to do next time: the habits, the mistakes by their cause, and small losses that add up."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from optiwind_desktop.territory import Number
from optiwind_desktop.text.lists import format_list
from optiwind_desktop.training.course.lessons import find_lesson
from optiwind_desktop.training.debrief import words
from optiwind_desktop.training.debrief.debriefing import Debriefing, Review, costliest
from optiwind_desktop.training.debrief.habit_words import HABIT_NAMES, cost_text, habit_text
from optiwind_desktop.training.grading.habits.episodes import Habit, cost_of
from optiwind_desktop.training.grading.judgement import Grade, HabitKind, Judgement

MOST_CITED = 4
MANY_SMALL_LOSSES = 3
"""This many small losses with one cause are a finding, in a run that fell short of par."""


class Advice(NamedTuple):
    """A rule of thumb, how to apply it, and the key of the lesson that teaches it."""

    rule: str
    how: str
    lesson: str


LATE = Advice(
    "Leave in time.",
    "A fire is lost at its point of no return, long before its window closes. Wait only while every fire "
    "that you want has time to spare.",
    "no-return",
)
HOPELESS = Advice(
    "Let a lost fire go.", "Check that the crew can still arrive in time before you send it.", "no-return"
)
WRONG_WAY_ROUND = Advice(
    "Take first the fire that cannot wait.",
    "The fire was worth having, but it had time to spare and another did not.",
    "no-return",
)
FICKLE = Advice(
    "Finish before you turn.",
    "Turning throws away the distance covered. Ask first whether the new fire can wait.",
    "changing-your-mind",
)
STUBBORN = Advice(
    "Think again at each new fire.",
    "An order that was right when it was given may not be right after the next report.",
    "fast-reconnaissance",
)
LIGHT = Advice(
    "Ask what a trip costs.",
    "A short trip is no gain if it puts a heavier fire out of reach.",
    "heavy-or-near",
)
ONE_AT_A_TIME = Advice(
    "Compare whole trips.",
    "Add up all that each route can save before you pick its first fire.",
    "two-in-one",
)
WRONG_CREW = Advice(
    "Choose the crew as well as the fire.",
    "Before you send a crew, ask whether another fire needs that crew more.",
    "two-in-one",
)
HABIT_ADVICE = {
    HabitKind.IDLE: Advice(
        "Keep crews working.",
        "Send a free crew while a fire is within its reach. The time to spare will be needed for the next.",
        "slow-reconnaissance",
    ),
    HabitKind.COVER: Advice(
        "Use the quiet spells.",
        "When a crew has nothing to do, move it to where it can reach the ground that no other crew covers.",
        "where-to-wait",
    ),
    HabitKind.WASTED_TRIP: HOPELESS,
    HabitKind.WAVERING: FICKLE,
    HabitKind.DOUBLING: Advice(
        "Send one crew to each fire.",
        "One crew always suffices. Check who is on the way already before you send another.",
        "two-in-one",
    ),
}


class Finding(NamedTuple):
    """Something to do better, with the evidence for it."""

    name: str
    seen: str
    advice: Advice
    decisions: tuple[int, ...]
    """The numbers of the decisions that show it, in order."""
    example: int
    """The number of the one to show on the map."""
    cost: Number
    habit: Habit | None = None

    @property
    def lesson_title(self) -> str:
        """The title of the lesson that teaches it."""
        return find_lesson(self.advice.lesson).title

    @property
    def remedy(self) -> str:
        """What to do, where to look, and which lesson to take."""
        others = [number for number in self.decisions if number != self.example]
        shown = sorted([self.example, *others[: MOST_CITED - 2]])
        if len(self.decisions) == 1:
            cited = f"decision {self.example}"
        else:
            unshown = [number for number in self.decisions if number not in shown]
            numbers = sorted(shown + unshown) if len(unshown) == 1 else shown + unshown
            cited = f"decisions {format_list(numbers, MOST_CITED)}"
        return f"{self.advice.how} See {cited}. Lesson: “{self.lesson_title}”."


def findings(debriefing: Debriefing) -> list[Finding]:
    """Every finding, the costliest first. A decision that is part of a habit counts under that alone."""
    found = [_of_habit(debriefing, habit) for habit in debriefing.habits]
    by_cause: dict[Advice, list[Review]] = defaultdict(list)
    for review in debriefing.reviews:
        judgement = review.judgement
        counted = judgement.grade in (Grade.MISTAKE, Grade.MINOR, Grade.SOUND) and judgement.habit is None
        if counted and judgement.known_loss:
            by_cause[cause_of(judgement)].append(review)
    for advice, reviews in by_cause.items():
        mistakes = [review for review in reviews if review.judgement.grade is Grade.MISTAKE]
        if len(reviews) - len(mistakes) >= MANY_SMALL_LOSSES and debriefing.short_of_par:
            found.append(_of_small_losses(debriefing, advice, [r for r in reviews if r not in mistakes]))
        if mistakes:
            found.append(_of_mistakes(debriefing, advice, mistakes))
    return sorted(found, key=lambda finding: -finding.cost)


def finding_of(found: Sequence[Finding], review: Review) -> Finding | None:
    """The finding that a decision is part of, if any."""
    for finding in found:
        if finding.habit is not None and finding.habit.kind is review.judgement.habit:
            return finding
    return next((each for each in found if each.habit is None and review.number in each.decisions), None)


def cause_of(judgement: Judgement) -> Advice:
    """The rule of thumb that a costly decision broke."""
    main = judgement.main
    target = main.target
    if target is None:
        return LATE
    if target not in judgement.kept:
        return HOPELESS if len(judgement.orders) == 1 else WRONG_CREW
    if main.previous == target:
        return STUBBORN
    if main.previous in judgement.dropped:
        return FICKLE
    if target in main.best:
        return WRONG_WAY_ROUND
    if target in judgement.best:
        return WRONG_CREW
    return LIGHT if any(fire.weight > target.weight for fire in judgement.dropped) else ONE_AT_A_TIME


def _of_habit(debriefing: Debriefing, habit: Habit) -> Finding:
    example = habit.worst.decisions[0]
    return Finding(
        name=HABIT_NAMES[habit.kind],
        seen=habit_text(debriefing.run, habit, debriefing.most_lost),
        advice=HABIT_ADVICE[habit.kind],
        decisions=tuple(sorted({episode.decisions[0] for episode in habit.episodes})),
        example=example,
        cost=min(habit.cost.weight, debriefing.most_lost),
        habit=habit,
    )


def _of_mistakes(debriefing: Debriefing, advice: Advice, reviews: Sequence[Review]) -> Finding:
    [worst] = costliest(reviews, 1)
    cost = cost_of(debriefing.run, [review.judgement for review in reviews])
    name = "Mistake" if len(reviews) == 1 else f"{len(reviews):,} mistakes of one kind"
    seen = f"Decision {worst.number}: {words.harm_done(debriefing.run, worst.judgement)}"
    numbers = tuple(review.number for review in reviews)
    return Finding(name, seen, advice, numbers, worst.number, min(cost.weight, debriefing.most_lost))


def _of_small_losses(debriefing: Debriefing, advice: Advice, reviews: Sequence[Review]) -> Finding:
    [worst] = costliest(reviews, 1)
    cost = cost_of(debriefing.run, [review.judgement for review in reviews])
    seen = (
        f"{len(reviews):,} decisions each gave a little up in the same way, and that adds up. "
        f"{cost_text(debriefing.run, cost, debriefing.most_lost)}"
    )
    numbers = tuple(review.number for review in reviews)
    return Finding(
        "Small losses", seen, advice, numbers, worst.number, min(cost.weight, debriefing.most_lost)
    )
