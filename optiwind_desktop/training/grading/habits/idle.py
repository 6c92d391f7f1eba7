"""The habit `idle`: a crew stands, with no good reason, while an unclaimed fire is within its reach.

There are three good reasons. The wait was short. Few fires were waiting, and all were saved in the end. Or
they were so light, beside the day's others so far, that the crew was better kept in hand.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from optiwind_desktop.game import ReleasedFire
from optiwind_desktop.territory import Number
from optiwind_desktop.training.grading.habits.episodes import Episode, GradedRun, numbered
from optiwind_desktop.training.grading.judgement import HabitKind
from optiwind_desktop.training.grading.turns import heaviest_first, weight_of

MANY_WAITING = 3
"""With this many fires waiting, standing is marked even if every one is saved later."""


class _Stand(NamedTuple):
    """The part of one turn in which a crew stood with these fires within its reach."""

    start: Number
    end: Number
    waiting: list[ReleasedFire]


def idle_episodes(graded: GradedRun) -> Iterator[Episode]:
    """Each spell in which a crew stood idle."""
    for row in graded.rows:
        for steps in graded.spells(row, partial(_stand, graded)):
            stands = [stand for step in steps if (stand := _stand(graded, step, row))]
            episode = Episode(
                kind=HabitKind.IDLE,
                crews=(graded.run.rules.crews[row],),
                start=stands[0].start,
                end=stands[-1].end,
                decisions=numbered(steps),
                cost=graded.cost(steps, [row]),
                waiting=tuple(heaviest_first(fire for stand in stands for fire in stand.waiting)),
            )
            if not _has_good_reason(graded, episode, stands):
                yield episode


def _stand(graded: GradedRun, step: int, row: int) -> _Stand | None:
    turn = graded.turns[step]
    move = turn.moves[row]
    if move.target is not None or move.busy:
        return None
    rules = move.before.rules
    start = move.before.time + rules.travel(move.before.place, move.goal)
    if start > turn.after.time:
        return None
    waiting = []
    last_chance = start
    for fire in graded.unclaimed(step, row):
        trip = rules.travel(move.goal, fire.at)
        if rules.can_serve(start + trip, fire):
            waiting.append(fire)
            last_chance = max(last_chance, rules.latest_arrival(fire) - trip)
    return _Stand(start, min(turn.after.time, last_chance), waiting) if waiting else None


def _has_good_reason(graded: GradedRun, episode: Episode, stands: Sequence[_Stand]) -> bool:
    last_step = episode.decisions[-1] - 1
    if sum(stand.end - stand.start for stand in stands) < graded.grace(last_step):
        return True
    if max(len(stand.waiting) for stand in stands) >= MANY_WAITING:
        return False
    lost = [fire for fire in episode.waiting if graded.run.no_return(fire) is not None]
    so_far = graded.turns[last_step].before.released
    return weight_of(lost) < weight_of(so_far) / len(so_far)
