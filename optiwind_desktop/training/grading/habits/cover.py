"""The habit `cover`: idle crews leave clearly more ground out of reach of a new fire than they need to.

Cover only matters as a fire comes, so it is measured then. It is compared with the cover that the standing
crews would have given had they set out for good posts when they began to stand. A crew that was simply left
where it finished is held to more than one that was placed: it must also cover for the most urgent kind of
fire seen so far, and in good time.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from optiwind_desktop.game import Crew, ReleasedFire, Run, Situation, Track, Waypoint
from optiwind_desktop.game.cover import RECENT_FIRES, SAMPLES, best_posts, coverage, next_free, usual_window
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.training.grading.habits.episodes import Cost, Episode, Gap, GradedRun, numbered
from optiwind_desktop.training.grading.judgement import HabitKind
from optiwind_desktop.training.grading.turns import weight_of

CLEAR_GAP = 0.1
"""A smaller share of the territory, left uncovered, is not clearly more than need be."""
SLIGHT_GAP = 1 / SAMPLES
"""Any gap at all is enough for a crew that was left where it finished, if the gap in good time is clear."""
GOOD_TIME = Fraction(2, 3)
"""As a share of the usual window."""
ENOUGH_GAPS = 0.5
"""The gaps of a day make a habit once they add up to this, which is the number of fires that they would lose
on average. They also do if one of them lost a fire, or is that of a crew left where it finished."""

Moved = dict[int, Place]
"""Where crews could have been, by their index. The one that has stood longest comes first."""


class _Since(NamedTuple):
    """When a crew began to stand, and in which step."""

    time: Number
    step: int


def cover_episodes(graded: GradedRun) -> list[Episode]:
    """An episode for each new fire that found a gap, if the gaps amount to a habit."""
    episodes = list(_gaps(graded))
    total = sum(each.gap.possible - each.gap.covered for each in episodes if each.gap)
    if total >= ENOUGH_GAPS or any(each.cost.weight or _of_crew_left(graded.run, each) for each in episodes):
        return episodes
    return []


def _of_crew_left(run: Run, episode: Episode) -> bool:
    return any(_was_left(run, crew, episode.end) for crew in episode.crews)


def _was_left(run: Run, crew: Crew, time: Number) -> bool:
    """Whether a crew has not moved since the last fire that it served."""
    served = [service for service in run.services_of(crew) if service.time < time]
    path = run.path_of(crew)
    return bool(served) and all(place == served[-1].fire.at for _, place in path.cut(served[-1].time, time))


def _gaps(graded: GradedRun) -> Iterator[Episode]:
    standing: dict[int, _Since] = {}
    last_release = None
    for step, turn in enumerate(graded.turns):
        for row, move in enumerate(turn.moves):
            there = move.before.free_at + move.before.rules.travel(move.before.place, move.goal)
            still_busy = there >= turn.after.time and there > move.before.time
            if move.target is not None or still_busy or not graded.answerable(step, row):
                standing.pop(row, None)
            elif row not in standing or there > move.before.time:
                standing[row] = _Since(there, step)
        if not turn.interrupted or turn.after.time == last_release:
            continue
        last_release = turn.after.time
        idle = {
            row: since
            for row, since in standing.items()
            if turn.after.time - since.time >= graded.grace(step) and not _has_work(graded, step, row)
        }
        if idle and (episode := _episode(graded, step, idle)):
            yield episode


def _has_work(graded: GradedRun, step: int, row: int) -> bool:
    """A crew that stands while it could be sent to a fire is idle, which is another habit."""
    view = graded.turns[step].after.of(graded.run.rules.crews[row])
    return any(view.option(fire.id) for fire in graded.unclaimed(step, row))


def _episode(graded: GradedRun, step: int, idle: dict[int, _Since]) -> Episode | None:
    run = graded.run
    turn = graded.turns[step]
    now = turn.after
    usual = usual_window(turn.before)
    found = _gap(now, idle, usual, CLEAR_GAP)
    left = {row: since for row, since in idle.items() if _was_left(run, run.rules.crews[row], now.time)}
    if found is None and left:
        shortest = min(fire.deadline - fire.release for fire in turn.before.released[-RECENT_FIRES:])
        if _gap(now, left, shortest, SLIGHT_GAP):
            found = _gap(now, left, min(shortest, GOOD_TIME * usual), CLEAR_GAP)
    if found is None:
        return None
    gap, moved = found
    first = min(idle[row] for row in moved)
    missed = _missed(graded, now, moved)
    return Episode(
        kind=HabitKind.COVER,
        crews=tuple(run.rules.crews[row] for row in moved),
        start=first.time,
        end=now.time,
        decisions=numbered(range(first.step, step + 1)),
        cost=Cost(weight_of(missed), missed),
        gap=gap,
    )


def _gap(now: Situation, idle: dict[int, _Since], window: Number, least: float) -> tuple[Gap, Moved] | None:
    """The gap in cover for a fire with this window, if moving these crews up would close `least` of it."""
    rules = now.rules.reference
    starts = next_free(now)
    cover = coverage(rules, starts, now.time, window)
    if cover.share > 1 - least:
        return None
    posts = best_posts(rules, starts, [rules.crews[row].id for row in idle], now.time, window)
    moved = {}
    for row, since in sorted(idle.items(), key=lambda each: each[1]):
        crew_id, place, _ = starts[row]
        if posts[crew_id] != place:
            course = Track.towards(rules.of(crew_id), Waypoint(since.time, place), posts[crew_id], since.time)
            moved[row] = course.place_at(now.time)
    better = [start._replace(place=moved.get(row, start.place)) for row, start in enumerate(starts)]
    possible = coverage(rules, better, now.time, window).share
    if possible - cover.share < least:
        return None
    uncovered = (place for place, reached in zip(cover.places, cover.covered, strict=True) if not reached)
    return Gap(window, cover.share, possible, tuple(moved.values()), tuple(uncovered)), moved


def _missed(graded: GradedRun, now: Situation, moved: Moved) -> tuple[ReleasedFire, ...]:
    """The heaviest fire of this instant that no crew could reach, but a crew that had moved up could."""
    run = graded.run
    views = run.rules.views
    missed = [
        fire
        for fire in run.fires
        if fire.release == now.time
        and run.no_return(fire) == fire.release
        and any(
            views[row].can_serve(now.time + views[row].travel(place, fire.at), fire)
            for row, place in moved.items()
        )
    ]
    return tuple(sorted(missed, key=lambda fire: -fire.weight)[:1])
