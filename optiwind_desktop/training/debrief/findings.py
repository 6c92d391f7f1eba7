"""What to do next time: the habits, the mistakes by their cause, and small losses that add up."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from optiwind_desktop.territory import Number
from optiwind_desktop.text.lists import format_list
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.training.course.lessons import find_lesson
from optiwind_desktop.training.debrief import words
from optiwind_desktop.training.debrief.advice import (
    FICKLE,
    ONE_AT_A_TIME,
    STUBBORN,
    Advice,
    cause_of,
    habit_advice,
)
from optiwind_desktop.training.debrief.debriefing import Debriefing, Review, costliest
from optiwind_desktop.training.debrief.habit_words import HABIT_NAMES, cost_text, habit_text
from optiwind_desktop.training.grading.habits.episodes import Episode, Habit, cost_of
from optiwind_desktop.training.grading.judgement import Grade, HabitKind

MOST_CITED = 4
MANY_SMALL_LOSSES = 3
"""This many small losses with one cause are a finding, in a run that fell short of par."""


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
    episode: Episode | None = None
    """The one that the sentence is about."""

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
    wavers = any(habit.kind is HabitKind.WAVERING for habit in debriefing.habits)
    by_cause: dict[Advice, list[Review]] = defaultdict(list)
    for review in debriefing.reviews:
        judgement = review.judgement
        counted = judgement.grade in (Grade.MISTAKE, Grade.MINOR, Grade.SOUND) and judgement.habit is None
        if counted and judgement.known_loss:
            origin = debriefing.judgements[(judgement.carries_on or review.number) - 1]
            cause = cause_of(origin)
            # To tell someone who wavers to think again at each fire would feed the habit.
            by_cause[ONE_AT_A_TIME if cause is STUBBORN and wavers else cause].append(review)
    for advice, reviews in by_cause.items():
        mistakes = [review for review in reviews if review.judgement.grade is Grade.MISTAKE]
        small_losses_count = len(reviews) - len(mistakes) >= MANY_SMALL_LOSSES and debriefing.short_of_par
        lost_by_turning = [review for review in reviews if _turn_lost_a_fire(debriefing, advice, review)]
        if mistakes:
            found.append(_of_mistakes(debriefing, advice, reviews if small_losses_count else mistakes))
        elif small_losses_count:
            found.append(_of_small_losses(debriefing, advice, reviews))
        elif lost_by_turning and debriefing.short_of_par:
            found.append(_of_small_turns(debriefing, advice, lost_by_turning))
    return sorted(found, key=lambda finding: -finding.cost)


def finding_of(found: Sequence[Finding], review: Review) -> Finding | None:
    """The finding that a decision is part of, if any."""
    for finding in found:
        if finding.habit is not None and finding.habit.kind is review.judgement.habit:
            return finding
    return next((each for each in found if each.habit is None and review.number in each.decisions), None)


def _of_habit(debriefing: Debriefing, habit: Habit) -> Finding:
    def merit(episode: Episode) -> tuple[bool, Number, Number]:
        # A decision that is part of several episodes draws only one of them on its map.
        drawn = debriefing.reviews[episode.decisions[0] - 1].episode is episode
        return drawn, episode.cost.weight, episode.end - episode.start

    example = max(habit.episodes, key=merit)
    return Finding(
        name=HABIT_NAMES[habit.kind],
        seen=habit_text(debriefing.run, habit, example, debriefing.most_lost),
        advice=habit_advice(habit.kind, len(debriefing.run.paths) > 1),
        decisions=tuple(sorted({episode.decisions[0] for episode in habit.episodes})),
        example=example.decisions[0],
        cost=min(habit.cost.weight, debriefing.most_lost),
        habit=habit,
        episode=example,
    )


def _of_mistakes(debriefing: Debriefing, advice: Advice, reviews: Sequence[Review]) -> Finding:
    """Mistakes with one cause, and perhaps many small losses with the same."""
    mistakes = [review for review in reviews if review.judgement.grade is Grade.MISTAKE]
    [worst] = costliest(mistakes, 1)
    cost = cost_of(debriefing.run, [review.judgement for review in reviews])
    name = f"{advice.fault}: {pluralise(len(mistakes), 'mistake')}"
    if len(reviews) > len(mistakes):
        name += f" and {len(reviews) - len(mistakes):,} small losses"
    harm = words.turn_text if _is_turn(advice, worst) else words.harm_done
    seen = f"Decision {worst.number}: {harm(debriefing.run, worst.judgement)}"
    if worst.judgement.carries_on:
        seen += f" It carried on from decision {worst.judgement.carries_on}."
    if len(reviews) > 1:
        seen += f" That is the worst of the {len(reviews):,}."
        seen += f" {cost_text(debriefing.run, cost, debriefing.most_lost)}"
    numbers = tuple(review.number for review in reviews)
    return Finding(name, seen, advice, numbers, worst.number, min(cost.weight, debriefing.most_lost))


def _is_turn(advice: Advice, review: Review) -> bool:
    """Whether this decision is the turn itself, and not a later one that kept to it."""
    return advice.fault == FICKLE.fault and review.judgement.costly_turn is not None


def _turn_lost_a_fire(debriefing: Debriefing, advice: Advice, review: Review) -> bool:
    turn = review.judgement.costly_turn
    left = turn.previous if turn and _is_turn(advice, review) else None
    return left is not None and debriefing.run.no_return(left) is not None


def _of_small_turns(debriefing: Debriefing, advice: Advice, reviews: Sequence[Review]) -> Finding:
    """One or two turns that gave up too little to be mistakes, but lost the fire that the crew left."""
    [worst] = costliest(reviews, 1)
    cost = cost_of(debriefing.run, [review.judgement for review in reviews])
    name = f"{advice.fault}: {'small losses' if len(reviews) > 1 else 'a small loss'}"
    seen = f"Decision {worst.number}: {words.turn_text(debriefing.run, worst.judgement)}"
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
        f"{advice.fault}: small losses",
        seen,
        advice,
        numbers,
        worst.number,
        min(cost.weight, debriefing.most_lost),
    )
