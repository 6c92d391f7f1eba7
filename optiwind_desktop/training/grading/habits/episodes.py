"""Habits and their episodes, and the view of a graded run in which they are looked for."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from optiwind_desktop.game import Crew, ReleasedFire, Run
from optiwind_desktop.game.cover import usual_window
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.text.units import SECONDS
from optiwind_desktop.training.grading.judgement import Grade, HabitKind, Judgement
from optiwind_desktop.training.grading.reaction import answered_at_once, on_the_clock
from optiwind_desktop.training.grading.turns import Move, Turn, heaviest_first, weight_of

GRACE_CROSSINGS = 0.1
GRACE_WINDOWS = 0.125
GRACE_SECONDS = 600
"""A spell is too short to mark if it is under the least of these three."""

BLAMELESS = (Grade.UNGRADED, Grade.EXCUSED, Grade.DEFENSIBLE)


class Cost(NamedTuple):
    """What a fault cost: at most `weight`, and these `fires`, heaviest first."""

    weight: Number = 0
    fires: tuple[ReleasedFire, ...] = ()


class Gap(NamedTuple):
    """The share of the territory that crews could reach `within` a time, and could have from `posts`."""

    within: Number
    covered: float
    possible: float
    posts: tuple[Place, ...]
    uncovered: tuple[Place, ...]
    """Sample places that no crew could reach."""


@dataclass(frozen=True)
class Episode:
    """One spell in which a habit was seen."""

    kind: HabitKind
    crews: tuple[Crew, ...]
    start: Number
    end: Number
    decisions: tuple[int, ...]
    """The numbers of the decisions in force, counted from 1."""
    cost: Cost
    targets: tuple[ReleasedFire, ...] = ()
    """The fires that the crews were sent to."""
    waiting: tuple[ReleasedFire, ...] = ()
    """The fires within their reach to which nobody was sent, heaviest first."""
    gap: Gap | None = None
    left: ReleasedFire | None = None
    """The fire that a wavering crew was first turned from."""


class Habit(NamedTuple):
    """All the episodes of one kind, in order of time."""

    kind: HabitKind
    episodes: tuple[Episode, ...]

    @property
    def cost(self) -> Cost:
        """The cost of all the episodes, counting each fire once."""
        fires = heaviest_first(fire for each in self.episodes for fire in each.cost.fires)
        return Cost(min(sum(each.cost.weight for each in self.episodes), weight_of(fires)), tuple(fires))


def cost_of(run: Run, judgements: Sequence[Judgement]) -> Cost:
    """What these decisions knowingly gave up, but no more than the dropped fires that were then lost."""
    dropped = (fire for judgement in judgements for fire in judgement.dropped)
    lost = heaviest_first(fire for fire in dropped if run.no_return(fire) is not None)
    given_up = sum(judgement.known_loss for judgement in judgements)
    return Cost(min(given_up, weight_of(lost)), tuple(lost))


@dataclass(frozen=True)
class GradedRun:
    """A run with its turns and their judgements. `step` is a turn's index, and `row` a crew's."""

    run: Run
    turns: Sequence[Turn]
    judgements: Sequence[Judgement]

    @property
    def rows(self) -> range:
        """The index of each crew."""
        return range(len(self.run.rules.crews))

    def grace(self, step: int) -> float:
        """How long a crew may stand, at this point of the day, before it is worth a remark."""
        rules = self.run.rules
        limits = [GRACE_CROSSINGS * rules.crossing, GRACE_WINDOWS * usual_window(self.turns[step].before)]
        if rules.units.time:
            limits.append(GRACE_SECONDS / SECONDS[rules.units.time])
        return float(min(limits))

    def answerable(self, step: int, row: int) -> bool:
        """Whether the dispatcher answers for what a crew did in this turn."""
        if self.judgements[step].grade in BLAMELESS:
            return False
        following = self.turns[step + 1] if step + 1 < len(self.turns) else None
        left_standing = self.turns[step].moves[row].order.standing
        return not (left_standing and answered_at_once(following) and on_the_clock(self.run))

    def spells(self, row: int, seen: Callable[[int, int], object]) -> Iterator[list[int]]:
        """Each unbroken row of steps in which `seen(step, row)` holds, and the dispatcher answers for it."""

        def counts(step: int) -> bool:
            return self.answerable(step, row) and bool(seen(step, row))

        for counted, steps in groupby(range(len(self.turns)), key=counts):
            if counted:
                yield list(steps)

    def unclaimed(self, step: int, row: int) -> list[ReleasedFire]:
        """The fires within a crew's reach that no crew is heading for, and no other has queued in time."""
        moves = self.turns[step].moves
        claimed = {move.order.target for move in moves if move.before.option(move.order.target)}
        claimed.update(key for move in moves if move is not moves[row] for key in _queued_in_time(move))
        return [option.fire for option in moves[row].before.options if option.fire.id not in claimed]

    def cost(self, steps: Sequence[int], rows: Sequence[int]) -> Cost:
        """The cost of those steps in which one of these crews strayed from the best plan."""
        judgements = (self.judgements[step] for step in steps)
        return cost_of(self.run, [j for j in judgements if any(j.orders[row].strays for row in rows)])


def _queued_in_time(move: Move) -> Iterator[str]:
    """The ids of the fires in a crew's queue that it would be in time for."""
    now = move.before
    if not move.order.then:
        return
    open_fires = {fire.id: fire for fire in now.open}
    place = now.place
    time = now.free_at
    for fire in filter(None, (move.target, *map(open_fires.get, move.order.then))):
        arrival = time + now.rules.travel(place, fire.at)
        if now.rules.can_serve(arrival, fire):
            yield fire.id
            place = fire.at
            time = arrival + fire.on_scene


def numbered(steps: Sequence[int]) -> tuple[int, ...]:
    """Steps as the numbers of their decisions."""
    return tuple(step + 1 for step in steps)
