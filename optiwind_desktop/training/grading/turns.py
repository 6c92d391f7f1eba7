"""A run as a chain of turns, each leading from one state of play to the next."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from optiwind_desktop.game import Engine, Order, Prompt, ReleasedFire, Run, Service, Situation
from optiwind_desktop.territory import Number, Place

ROUNDING = 1e-12
"""Float weights that differ by less than this share are the same weight, summed in another order."""


@dataclass(frozen=True)
class Move:
    """One crew's part in a turn: what it saw, and the order that it then followed."""

    before: Situation
    order: Order
    index: int | None
    """Among the run's decisions. None where the order in force was left to stand."""

    @cached_property
    def target(self) -> ReleasedFire | None:
        """The fire that the order names, whether or not the crew can reach it in time."""
        return next((fire for fire in self.before.open if fire.id == self.order.target), None)

    @property
    def goal(self) -> Place:
        """Where the order sends the crew."""
        if self.target is not None:
            return self.target.at
        return self.before.place if self.order.place is None else self.order.place

    @property
    def busy(self) -> bool:
        """Whether the crew cannot move yet, being at work or before its shift."""
        return self.before.free_at > self.before.time

    @property
    def changed(self) -> bool:
        """Whether the order differs from the one that was in force."""
        old = self.before.order
        if self.order.target is not None or old.target is not None:
            return self.order.target != old.target
        old_goal = self.before.place if old.place is None else old.place
        return bool(self.goal != old_goal)


@dataclass(frozen=True)
class Turn:
    """The orders of one instant, between the situation that they answered and the next."""

    before: Situation
    """As seen by the crew whose event called for the turn."""
    moves: tuple[Move, ...]
    """One for each crew, in the scenario's order."""
    after: Situation
    """What the next turn found, or the end of the run."""

    @property
    def services(self) -> list[Service]:
        """What was served during the turn."""
        return list(self.after.served[len(self.before.served) :])

    @property
    def interrupted(self) -> bool:
        """Whether it was a new fire that ended the turn."""
        return len(self.after.released) > len(self.before.released)

    @cached_property
    def reachable(self) -> list[ReleasedFire]:
        """The fires that some crew could still serve, oldest first."""
        fires = {option.fire.index: option.fire for move in self.moves for option in move.before.options}
        return [fires[index] for index in sorted(fires)]


class _Opening(NamedTuple):
    """A situation, and the indices of the decisions that answered it."""

    situation: Situation
    answers: list[int]


def turns_of(run: Run) -> list[Turn]:
    """A turn for the orders of each instant, and one for each event that no order answered."""
    openings = [*_answered(run), *(_Opening(situation, []) for situation in _unanswered(run))]
    openings.sort(key=lambda each: (each.situation.time, each.situation.prompt is not Prompt.START))
    ends = [*(each.situation for each in openings[1:]), run.situation_at(run.end)]
    return [
        Turn(opening.situation, _moves(run, opening), end)
        for opening, end in zip(openings, ends, strict=True)
    ]


def shortfall(best: Number, got: Number) -> Number:
    """How far `got` is under `best`, with float noise taken for nothing."""
    noise = ROUNDING * best if isinstance(best, float) else 0
    return best - got if best - got > noise else 0


def weight_of(fires: Iterable[ReleasedFire]) -> Number:
    """The fires' weights, added up."""
    return sum(fire.weight for fire in fires)


def heaviest_first(fires: Iterable[ReleasedFire]) -> list[ReleasedFire]:
    """The fires, each once, by falling weight."""
    return sorted(dict.fromkeys(fires), key=lambda fire: -fire.weight)


def _answered(run: Run) -> list[_Opening]:
    """Orders belong together if nothing happened between them: no time, no release and no service."""

    def state_of_play(index: int) -> object:
        decision = run.decisions[index]
        return decision.time, decision.known, decision.served

    openings = []
    for _, group in groupby(range(len(run.decisions)), key=state_of_play):
        indices = list(group)
        decisions = [run.decisions[index] for index in indices]
        asked = next((each for each in decisions if each.prompt is not Prompt.UNASKED), decisions[0])
        situation = run.situation_before(indices[0]).of(asked.crew)
        openings.append(_Opening(replace(situation, prompt=asked.prompt), indices))
    return openings


def _unanswered(run: Run) -> list[Situation]:
    tolerance = run.rules.tolerance
    events = {service.end: (Prompt.FREE, run.crew_of(service.fire.id)) for service in run.services}
    events |= {service.time: (Prompt.SERVED, run.crew_of(service.fire.id)) for service in run.services}
    events |= {fire.release: (Prompt.RELEASE, None) for fire in run.fires}
    answered = [decision.time for decision in run.decisions]
    found = []
    if not answered or answered[0] > 0:
        found.append(replace(Engine(run.scenario).situation, prompt=Prompt.START))
    for time, (prompt, crew) in events.items():
        nearest = bisect_left(answered, time - tolerance)
        has_answer = nearest < len(answered) and answered[nearest] <= time + tolerance
        if not has_answer and time <= run.end:
            found.append(replace(run.situation_at(time, crew), prompt=prompt))
    return found


def _moves(run: Run, opening: _Opening) -> tuple[Move, ...]:
    last_answers = {run.decisions[index].crew: index for index in opening.answers}
    moves = []
    for crew in run.rules.crews:
        view = opening.situation.of(crew)
        index = last_answers.get(crew.id)
        order = _left_standing(view) if index is None else run.decisions[index].order
        moves.append(Move(view, order, index))
    return tuple(moves)


def _left_standing(now: Situation) -> Order:
    """The order in force. The engine keeps a crew on its course even when the target's window has closed."""
    order = now.order
    if order.target is None:
        return Order(place=order.place, standing=True)
    target = next(fire for fire in reversed(now.released) if fire.id == order.target)
    if target in now.open:
        return Order(target.id, then=order.then, standing=True)
    return Order(place=None if target.at == now.place else target.at, standing=True)
