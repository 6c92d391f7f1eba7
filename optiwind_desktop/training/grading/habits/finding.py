"""Finding a run's habits, and marking the decisions that belong to them."""

from collections.abc import Sequence
from dataclasses import replace

from optiwind_desktop.game import Run
from optiwind_desktop.training.grading.habits.cover import cover_episodes
from optiwind_desktop.training.grading.habits.episodes import Episode, GradedRun, Habit
from optiwind_desktop.training.grading.habits.idle import idle_episodes
from optiwind_desktop.training.grading.habits.travelling import doublings, wasted_trips, waverings
from optiwind_desktop.training.grading.judgement import Grade, Judgement
from optiwind_desktop.training.grading.turns import Turn

FINDERS = (wasted_trips, doublings, waverings, idle_episodes, cover_episodes)
"""A decision that is part of two habits is marked with the earlier of them here."""


def find_habits(
    run: Run, turns: Sequence[Turn], judgements: Sequence[Judgement]
) -> tuple[tuple[Habit, ...], tuple[Judgement, ...]]:
    """The run's habits, costliest first, and its judgements with those habits marked."""
    graded = GradedRun(run, turns, judgements)
    marked = list(judgements)
    habits = []
    for find in FINDERS:
        episodes = sorted(find(graded), key=lambda episode: episode.start)
        if episodes:
            habits.append(Habit(episodes[0].kind, tuple(episodes)))
        for episode in episodes:
            for number in episode.decisions:
                marked[number - 1] = _marked(marked[number - 1], episode, number)
    for step, judgement in enumerate(marked):
        if judgement.habit is None and judgement.carries_on is not None:
            marked[step] = replace(judgement, habit=marked[judgement.carries_on - 1].habit)
    return tuple(sorted(habits, key=lambda habit: -habit.cost.weight)), tuple(marked)


def _marked(judgement: Judgement, episode: Episode, number: int) -> Judgement:
    """Later decisions of an episode are left alone if they are about another crew."""
    own = next(each for each in judgement.orders if each.crew == episode.crews[0])
    about_these_crews = judgement.main.crew in episode.crews
    if judgement.habit is not None:
        return judgement
    if judgement.grade is Grade.MISTAKE:
        return replace(judgement, habit=episode.kind) if about_these_crews else judgement
    if about_these_crews:
        return replace(judgement, habit=episode.kind, grade=Grade.HABIT)
    if number == episode.decisions[0]:
        return replace(judgement, habit=episode.kind, grade=Grade.HABIT, main=own)
    return judgement
