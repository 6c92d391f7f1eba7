"""The three habits of crews on the move: `wasted-trip`, `doubling` and `wavering`."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import dropwhile, groupby

from optiwind_desktop.game import ReleasedFire
from optiwind_desktop.territory import Number
from optiwind_desktop.training.grading.habits.episodes import Episode, GradedRun, numbered
from optiwind_desktop.training.grading.judgement import Grade, HabitKind
from optiwind_desktop.training.grading.trips import is_under_way
from optiwind_desktop.training.grading.turns import Move, Turn, heaviest_first

SEVERAL_TURNS = 3
MANY_TURNS = 5
RESTLESS = 0.4
"""Turning a crew for this share of the day's fires is wavering, whatever each turn was worth."""


def wasted_trips(graded: GradedRun) -> Iterator[Episode]:
    """Each trip towards a fire that the crew could not reach in time."""
    for row in graded.rows:
        hopeless_target = partial(_hopeless_target, graded, row=row)
        for spell in graded.spells(row, partial(_hopeless_target, graded)):
            for fire, group in groupby(spell, key=hopeless_target):
                steps = list(group)
                end = _end_of_trip(graded, steps, row)
                if fire is not None and end is not None:
                    yield Episode(
                        kind=HabitKind.WASTED_TRIP,
                        crews=(graded.run.rules.crews[row],),
                        start=graded.turns[steps[0]].before.time,
                        end=end,
                        decisions=numbered(steps),
                        cost=graded.cost(steps, [row]),
                        targets=(fire,),
                    )


def doublings(graded: GradedRun) -> Iterator[Episode]:
    """Each spell in which a crew followed another to a fire, while a fire that either could reach waited."""
    crews = graded.run.rules.crews
    for row in graded.rows:
        for steps in graded.spells(row, partial(_left_waiting, graded)):
            end = _end_of_trip(graded, steps, row)
            turn = graded.turns[steps[0]]
            leader = _crew_ahead(turn.moves, row)
            target = turn.moves[row].target
            if end is not None and leader is not None and target is not None:
                yield Episode(
                    kind=HabitKind.DOUBLING,
                    crews=(crews[row], crews[leader]),
                    start=turn.before.time,
                    end=end,
                    decisions=numbered(steps),
                    cost=graded.cost(steps, [row, leader]),
                    targets=(target,),
                    waiting=tuple(heaviest_first(_left_waiting(graded, steps[0], row))),
                )


def waverings(graded: GradedRun) -> list[Episode]:
    """Each spell in which a crew was turned and served nothing, if that happened again and again."""
    chains = [(row, steps) for row in graded.rows for steps in _chains_of_turns(graded, row)]
    all_day = _wavers_all_day(graded, chains)
    episodes = []
    for row, steps in chains:
        moves = [graded.turns[step].moves[row] for step in steps]
        costly = any(graded.judgements[step].orders[row].strays for step in steps)
        doubtful = costly or len(steps) > 1 or _to_no_heavier_fire(moves)
        if (all_day and doubtful) or _is_aimless(moves) or _mistaken_turns(graded, row, steps) > 1:
            episodes.append(_wavering(graded, row, steps))
    return episodes


def _wavering(graded: GradedRun, row: int, chain: Sequence[int]) -> Episode:
    """A spell begins at its first doubtful turn, so that a right turn before it is not blamed."""

    def is_right(step: int) -> bool:
        lighter = _to_no_heavier_fire([graded.turns[step].moves[row]])
        return not (lighter or graded.judgements[step].known_loss)

    steps = list(dropwhile(is_right, chain)) or chain
    moves = [graded.turns[step].moves[row] for step in steps]
    left = moves[0].before.order.target
    assert left is not None
    return Episode(
        kind=HabitKind.WAVERING,
        crews=(graded.run.rules.crews[row],),
        start=moves[0].before.time,
        end=moves[-1].before.time,
        decisions=numbered(steps),
        cost=graded.cost(steps, [row]),
        targets=tuple(move.target for move in moves if move.target),
        left=graded.run.fire(left),
    )


def _wavers_all_day(graded: GradedRun, chains: Sequence[tuple[int, Sequence[int]]]) -> bool:
    """Whether the day's turns make a habit together, though few may have come one after another."""
    moves = [graded.turns[step].moves[row] for row, steps in chains for step in steps]
    if len(moves) >= max(MANY_TURNS, RESTLESS * len(graded.run.fires)) and _to_no_heavier_fire(moves) > 1:
        return True
    mistaken = sum(_mistaken_turns(graded, row, steps) for row, steps in chains)
    if len(graded.rows) > 1:
        pointless = sum(_is_pointless(graded.turns[step], row) for row, steps in chains for step in steps)
        return len(moves) >= SEVERAL_TURNS and max(mistaken, pointless) >= len(moves) / MANY_TURNS
    # A lone crew has to be turned far more often, as there is nobody else to send.
    return mistaken > max(1, len(moves) / 2)


def _is_pointless(turn: Turn, row: int) -> bool:
    """Whether a crew left its fire with nobody, for one that weighs no more."""
    left = turn.moves[row].before.order.target
    taken_over = any(left == move.order.target or left in move.order.then for move in turn.moves)
    return not taken_over and bool(_to_no_heavier_fire([turn.moves[row]]))


def _mistaken_turns(graded: GradedRun, row: int, steps: Sequence[int]) -> int:
    judgements = (graded.judgements[step] for step in steps)
    return sum(each.grade is Grade.MISTAKE and each.orders[row].strays for each in judgements)


def _is_aimless(moves: Sequence[Move]) -> bool:
    """Whether these turns go back and forth, or are many and often to no heavier fire."""
    targets = [moves[0].before.order.target, *(move.order.target for move in moves)]
    turns_back = len(targets) - len(set(targets))
    if len(moves) >= SEVERAL_TURNS and turns_back > 1:
        return True
    return len(moves) >= MANY_TURNS and _to_no_heavier_fire(moves) >= len(moves) // 2


def _hopeless_target(graded: GradedRun, step: int, row: int) -> ReleasedFire | None:
    """The fire that a crew is travelling to in vain. Its window may have closed while the order stood."""
    move = graded.turns[step].moves[row]
    now = move.before
    if move.busy or move.goal == now.place:
        return None
    if move.target is not None:
        return None if now.option(move.target.id) else move.target
    if move.index is None and now.order.target is not None:
        fire = graded.run.fire(now.order.target)
        return None if graded.run.service(fire.id) else fire
    return None


def _end_of_trip(graded: GradedRun, steps: Sequence[int], row: int) -> Number | None:
    """When a crew's trip ended, or None if it was called off soon enough to be a mere slip of the hand."""
    last = graded.turns[steps[-1]]
    now = last.moves[row].before
    arrival = now.time + now.rules.travel(now.place, last.moves[row].goal)
    if arrival <= last.after.time:
        return arrival
    lasted = last.after.time - graded.turns[steps[0]].before.time
    return last.after.time if lasted >= graded.grace(steps[0]) / 2 else None


def _crew_ahead(moves: Sequence[Move], row: int) -> int | None:
    """Another crew that will serve this crew's target first, though this one would be in time too."""
    target = moves[row].order.target
    options = {
        other: move.before.option(target) for other, move in enumerate(moves) if move.order.target == target
    }
    arrivals = {other: option.arrival for other, option in options.items() if option}
    if row not in arrivals or not is_under_way(moves[row]):
        return None
    first = min(arrivals, key=arrivals.__getitem__)
    return None if first == row else first


def _left_waiting(graded: GradedRun, step: int, row: int) -> list[ReleasedFire]:
    leader = _crew_ahead(graded.turns[step].moves, row)
    if leader is None:
        return []
    return [*graded.unclaimed(step, row), *graded.unclaimed(step, leader)]


def _chains_of_turns(graded: GradedRun, row: int) -> Iterator[list[int]]:
    """The steps at which a crew was turned from one fire to another, between one service and the next."""
    crew = graded.run.rules.crews[row]
    chain: list[int] = []
    set_out: Number = 0
    for step, turn in enumerate(graded.turns):
        move = turn.moves[row]
        if move.busy:
            set_out = move.before.free_at
        elif move.changed:
            abandoned = any(fire.id == move.before.order.target for fire in move.before.open)
            has_travelled = turn.before.time > set_out
            if abandoned and has_travelled and move.target and graded.answerable(step, row):
                chain.append(step)
            set_out = turn.before.time
        if chain and any(graded.run.crew_of(service.fire.id) == crew for service in turn.services):
            yield chain
            chain = []
    if chain:
        yield chain


def _to_no_heavier_fire(moves: Sequence[Move]) -> int:
    """How many of these turns left a fire within reach for one that weighed no more."""
    pairs = ((move.before.target, move.target) for move in moves)
    return sum(new.weight <= old.fire.weight for old, new in pairs if old and new)
