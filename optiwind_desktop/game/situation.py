"""The past and the present, and the two protocols that act on them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, Protocol, TypeVar, overload

from optiwind_desktop.game.fire import Fire, ReleasedFire
from optiwind_desktop.game.orders import Option, Order, Prompt, Service
from optiwind_desktop.game.passing import served_in_passing
from optiwind_desktop.game.rules import CrewRef, Rules
from optiwind_desktop.game.track import Track
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.text.numbers import format_number, pluralise

Item = TypeVar("Item")


class Prefix(Sequence[Item]):
    """The first items of a sequence that only grows. Copying them at every event would be quadratic."""

    def __init__(self, items: Sequence[Item], length: int | None = None) -> None:
        self._items = items
        self._range = range(len(items) if length is None else length)

    def __len__(self) -> int:
        return len(self._range)

    @overload
    def __getitem__(self, index: int) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> list[Item]: ...
    def __getitem__(self, index: int | slice) -> Item | list[Item]:
        if isinstance(index, slice):
            return [self._items[i] for i in self._range[index]]
        return self._items[self._range[index]]


@dataclass(frozen=True)
class CrewState:
    """A crew at one instant: where it is, when it can next move, and the order in force."""

    rules: Rules = field(repr=False)
    """The rules as this crew sees them."""
    place: Place
    free_at: Number
    order: Order

    @property
    def id(self) -> str:
        return self.rules.crew.id

    @property
    def name(self) -> str:
        return self.rules.crew.name

    @property
    def label(self) -> str:
        return self.rules.crew.label

    @property
    def base(self) -> Place:
        return self.rules.base

    @property
    def speed(self) -> Number:
        return self.rules.speed

    @property
    def flies(self) -> bool:
        return self.rules.crew.flies

    @property
    def target(self) -> str | None:
        """The id of the fire that it was last sent to, which may since have been served or lost."""
        return self.order.target

    def arrival(self, fire: ReleasedFire) -> Number:
        """When it would be at a fire, going straight there as soon as it is free."""
        return self.free_at + self.rules.travel(self.place, fire.at)

    def __str__(self) -> str:
        return self.label


class Arrival(NamedTuple):
    """When a crew would be at a fire, and whether it would then serve it."""

    crew: CrewState
    time: Number
    serves: bool


@dataclass(frozen=True, repr=False)
class Situation:
    """All that a dispatcher may know, as one crew sees it. It holds nothing of the future.

    `rules`, `place`, `free_at`, `order` and `options` are those of `crew`. `of` gives another crew's view.
    """

    rules: Rules
    time: Number
    place: Place
    free_at: Number
    """When the crew can next move: now, unless it is at work or its shift has not begun."""
    prompt: Prompt
    order: Order
    """The order in force."""
    released: Sequence[ReleasedFire]
    served: Sequence[Service]
    open: Sequence[ReleasedFire]
    """Released, unserved and inside their windows, oldest first; some may be out of reach."""
    team: tuple[CrewState, ...] = ()
    """Every crew, where there are several. Read `crews`, which also covers a lone one."""

    def __repr__(self) -> str:
        return f"<Situation at {format_number(self.time, 6)}: {pluralise(len(self.options), 'option')}>"

    @cached_property
    def crew(self) -> CrewState:
        """The crew whose view this is."""
        return CrewState(self.rules, self.place, self.free_at, self.order)

    @property
    def crews(self) -> tuple[CrewState, ...]:
        """Every crew, this one included, in the scenario's order."""
        return self.team or (self.crew,)

    @property
    def others(self) -> list[CrewState]:
        """Every crew but this one."""
        return [crew for crew in self.team if crew.id != self.rules.crew.id]

    def of(self, crew: CrewRef) -> "Situation":
        """The same instant as another crew sees it."""
        state = self.crews[self.rules.crew_index(crew)]
        if state.id == self.rules.crew.id:
            return self
        concerns_all = self.prompt in (Prompt.START, Prompt.RELEASE)
        return replace(
            self,
            rules=state.rules,
            place=state.place,
            free_at=state.free_at,
            order=state.order,
            prompt=self.prompt if concerns_all else Prompt.UNASKED,
        )

    def with_order(self, order: Order) -> "Situation":
        """The situation just after an order is given, leaving aside any fire that it serves at once."""
        crew = order.crew or self.crew.id
        team = tuple(replace(each, order=order) if each.id == crew else each for each in self.team)
        return replace(self, order=order if crew == self.crew.id else self.order, team=team)

    @cached_property
    def options(self) -> tuple[Option, ...]:
        """The fires that this crew can still serve, oldest first, even if another is heading for them."""
        return self._reachable(self.place, self.free_at, self.open)

    @property
    def target(self) -> Option | None:
        """The fire that the crew is heading for, while it can be reached."""
        return self.option(self.order.target)

    @property
    def new(self) -> ReleasedFire | None:
        """The fire whose release prompted this decision."""
        return self.released[-1] if self.prompt is Prompt.RELEASE else None

    @cached_property
    def claims(self) -> dict[str, Arrival]:
        """For each fire that a crew is on its way to serve, by id, the crew that will be there first."""
        open_by_id = {fire.id: fire for fire in self.open}
        claims: dict[str, Arrival] = {}
        for crew in self.crews:
            fire = open_by_id.get(crew.target or "")
            if fire is None:
                continue
            arrival = _arrival(crew, fire)
            if arrival.serves and (fire.id not in claims or arrival.time < claims[fire.id].time):
                claims[fire.id] = arrival
        return claims

    def unclaimed(self) -> "Situation":
        """This situation without the fires that other crews are on their way to serve."""
        if not self.team:
            return self
        taken = {fire for fire, claim in self.claims.items() if claim.crew.id != self.crew.id}
        return replace(self, open=tuple(fire for fire in self.open if fire.id not in taken))

    def arrivals(self, fire: ReleasedFire) -> list[Arrival]:
        """When each crew would be at a fire: those that would serve it first, and then the soonest."""
        arrivals = [_arrival(crew, fire) for crew in self.crews]
        return sorted(arrivals, key=lambda arrival: (not arrival.serves, arrival.time))

    def option(self, fire_id: str | None) -> Option | None:
        """The option of a fire, or None if this crew cannot serve it."""
        return next((option for option in self.options if option.fire.id == fire_id), None)

    def preference(self, option: Option) -> tuple[bool, Number, int]:
        """The sort key that breaks ties: the current target, then the nearest, then the oldest."""
        return option.fire.id != self.order.target, option.arrival, option.fire.index

    def after(self, option: Option) -> tuple[Option, ...]:
        """The options left to this crew after serving one."""
        others = [other.fire for other in self.options if other.fire.id != option.fire.id]
        return self._reachable(option.fire.at, option.arrival + option.fire.on_scene, others)

    def cost(self, option: Option) -> list[ReleasedFire]:
        """The fires that going to one would put out of every crew's reach, less those served on the way."""
        kept = {option.fire.id, *(other.fire.id for other in self.after(option))}
        lost = [other.fire for other in self.options if other.fire.id not in kept]
        on_the_way = served_in_passing(self.rules, self.place, self.free_at, option.fire.at, lost)
        passed = {service.fire.id for service in on_the_way}
        return [fire for fire in lost if fire.id not in passed and not self._left_to_others(fire)]

    def _left_to_others(self, fire: ReleasedFire) -> bool:
        """Whether another crew can serve a fire without giving up the one that it is heading for."""
        for crew in self.others:
            claim = self.claims.get(crew.target or "")
            arrival = crew.arrival(fire)
            if claim is not None and claim.crew.id == crew.id and crew.target != fire.id:
                first = next(other for other in self.open if other.id == crew.target)
                arrival = claim.time + first.on_scene + crew.rules.travel(first.at, fire.at)
            if crew.rules.can_serve(arrival, fire):
                return True
        return False

    def _reachable(self, start: Place, leave: Number, fires: Sequence[ReleasedFire]) -> tuple[Option, ...]:
        rules = self.rules
        lengths = rules.territory.distances(start, [fire.at for fire in fires])
        options = (Option(f, leave + length / rules.speed) for f, length in zip(fires, lengths, strict=True))
        return tuple(option for option in options if rules.can_serve(option.arrival, option.fire))


def _arrival(crew: CrewState, fire: ReleasedFire) -> Arrival:
    time = crew.arrival(fire)
    return Arrival(crew, time, crew.rules.can_serve(time, fire))


class Policy(Protocol):
    """A source of orders. One object drives one run, so it may remember."""

    def decide(self, situation: Situation) -> Order | Sequence[Order]:
        """The order for the crew that is asked, or orders for several crews, each naming its own."""


class FireSource(Protocol):
    """A source of fires: a scenario's list, an adversary, an instructor."""

    def next_report(self, situation: Situation, course: Track) -> Fire | None:
        """The next fire if the crew keeps to `course`, or None if there would be none.

        This is a forecast. The engine asks again whenever the course or the situation changes, so only a
        fire that shows up in `situation.released` has happened.
        """
