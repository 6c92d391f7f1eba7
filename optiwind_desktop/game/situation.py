"""The past and the present, and the two protocols that act on them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol, TypeVar, overload

from optiwind_desktop.game.fire import Fire, ReleasedFire
from optiwind_desktop.game.orders import Option, Order, Prompt, Service
from optiwind_desktop.game.rules import Rules
from optiwind_desktop.game.track import Track
from optiwind_desktop.territory import Number, Place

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
class Situation:
    """All that a dispatcher may know. It holds nothing of the future."""

    rules: Rules
    time: Number
    place: Place
    free_at: Number
    """When the crew can next move: now, unless it is at work."""
    prompt: Prompt
    order: Order
    """The order in force."""
    released: Sequence[ReleasedFire]
    served: Sequence[Service]
    open: Sequence[ReleasedFire]
    """Released, unserved and inside their windows, oldest first; some may be out of reach."""

    @cached_property
    def options(self) -> tuple[Option, ...]:
        """The reachable fires, oldest first."""
        return self._reachable(self.place, self.free_at, self.open)

    @property
    def target(self) -> Option | None:
        """The fire that the crew is heading for, while it can be reached."""
        return self.option(self.order.target)

    @property
    def new(self) -> ReleasedFire | None:
        """The fire whose release prompted this decision."""
        return self.released[-1] if self.prompt is Prompt.RELEASE else None

    def option(self, fire_id: str | None) -> Option | None:
        return next((option for option in self.options if option.fire.id == fire_id), None)

    def preference(self, option: Option) -> tuple[bool, Number, int]:
        """The sort key that breaks ties: the current target, then the nearest, then the oldest."""
        return option.fire.id != self.order.target, option.arrival, option.fire.index

    def after(self, option: Option) -> tuple[Option, ...]:
        """The options left after serving one."""
        others = [other.fire for other in self.options if other.fire.id != option.fire.id]
        return self._reachable(option.fire.at, option.arrival + option.fire.on_scene, others)

    def cost(self, option: Option) -> list[ReleasedFire]:
        """The fires that going to one would put out of reach, less those served on the way."""
        kept = {option.fire.id, *(other.fire.id for other in self.after(option))}
        lost = [other for other in self.options if other.fire.id not in kept]
        return [other.fire for other in lost if not self._on_the_way(other, option)]

    def _on_the_way(self, other: Option, option: Option) -> bool:
        via = other.arrival + self.rules.travel(other.fire.at, option.fire.at)
        return not other.fire.on_scene and via <= option.arrival + self.rules.tolerance

    def _reachable(self, start: Place, leave: Number, fires: Sequence[ReleasedFire]) -> tuple[Option, ...]:
        rules = self.rules
        lengths = rules.territory.distances(start, [fire.at for fire in fires])
        options = (Option(f, leave + length / rules.speed) for f, length in zip(fires, lengths, strict=True))
        return tuple(option for option in options if rules.in_time(option.arrival, option.fire))


class Policy(Protocol):
    """A source of orders. One object drives one run, so it may remember."""

    def decide(self, situation: Situation) -> Order: ...


class FireSource(Protocol):
    """A source of fires: a scenario's list, an adversary, an instructor."""

    def next_report(self, situation: Situation, course: Track) -> Fire | None:
        """The next fire if the crew keeps to `course`, or None if there would be none.

        This is a forecast. The engine asks again whenever the course or the situation changes, so only a
        fire that shows up in `situation.released` has happened.
        """
