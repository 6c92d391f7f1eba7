"""What grading says of one decision. These records hold no situation, so they pass between processes."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from optiwind_desktop.game import Crew, Order, Prompt, ReleasedFire
from optiwind_desktop.game.order_text import OrderText
from optiwind_desktop.territory import Number, Place

Route = tuple[ReleasedFire, ...]


class Grade(StrEnum):
    """How a decision stands against the best plan over the fires known then."""

    SOUND = "sound"
    DEFENSIBLE = "defensible"
    """It gave something up, but so would a policy whose promise is worth something."""
    EXCUSED = "excused"
    """The clock ran on while the trainee took in the news."""
    MINOR = "minor"
    """It gave up little of what was at stake."""
    MISTAKE = "mistake"
    UNGRADED = "ungraded"
    """Inherited from an earlier try, or the optimum's, which knows the future."""
    HABIT = "habit"
    """It is no mistake on the fires known, but it is part of a habit."""


class HabitKind(StrEnum):
    """The five habits that instructors mark."""

    IDLE = "idle"
    COVER = "cover"
    WASTED_TRIP = "wasted-trip"
    WAVERING = "wavering"
    DOUBLING = "doubling"


class LostFire(NamedTuple):
    """A fire of the better plan that the orders put out of reach, and when."""

    fire: ReleasedFire
    time: Number


class CrewOrder(NamedTuple):
    """One crew's part in a decision."""

    crew: Crew
    decision: int | None
    """Its index among the run's decisions; None where the order in force was left to stand."""
    place: Place
    order: Order
    text: OrderText
    target: ReleasedFire | None
    previous: ReleasedFire | None
    """The fire that the crew was heading for, if it could still reach it."""
    changed: bool
    busy: bool
    """Whether the crew was at work, or its shift had not begun."""
    best: Route
    """Its route in the best plan found over the fires known."""
    kept: Route
    """Its route in the best plan that the orders left open."""
    strays: bool
    """Whether the best plan had another first step for it, which it was free to take."""

    @property
    def only_works(self) -> bool:
        """Whether the crew cannot move yet, and has been told nothing about afterwards."""
        return self.busy and self.target is None and self.order.place in (None, self.place)


@dataclass(frozen=True)
class Judgement:
    """The orders of one instant, with their grade and the plans that the grade rests on."""

    time: Number
    prompt: Prompt
    asked: Crew
    """The crew whose event called for the decision."""
    known: int
    """How many fires had been released."""
    choices: int
    """How many of them were within some crew's reach."""
    orders: tuple[CrewOrder, ...]
    """One for each crew, in the scenario's order."""
    main: CrewOrder
    """The one that the grade is most about."""
    ends: Number
    """When the next decision came."""
    until: Number
    """How far the main order was followed in judging it."""
    known_loss: Number
    proven: bool
    lost: tuple[LostFire, ...] = ()
    """Heaviest first."""
    grade: Grade = Grade.SOUND
    matching_policy: str = ""
    """The policy that makes it defensible."""
    habit: HabitKind | None = None
    carries_on: int | None = None
    """The number of an earlier decision whose costly order this one merely keeps to."""

    @property
    def best(self) -> Route:
        """The fires of the best plan found, crew after crew."""
        return tuple(fire for each in self.orders for fire in each.best)

    @property
    def kept(self) -> Route:
        """The fires of the best plan that the orders left open, crew after crew."""
        return tuple(fire for each in self.orders for fire in each.kept)

    @property
    def dropped(self) -> list[ReleasedFire]:
        """The fires of the best plan that the plan left open does without, heaviest first."""
        kept = {fire.id for fire in self.kept}
        return sorted((fire for fire in self.best if fire.id not in kept), key=lambda fire: -fire.weight)

    @property
    def costly_turn(self) -> CrewOrder | None:
        """The order that turned a crew to another fire, and so gave up the one that it was heading for."""
        turned = {each.previous: each for each in self.orders if each.target not in (None, each.previous)}
        return next((turned[fire] for fire in self.dropped if fire in turned), None)

    @property
    def given(self) -> list[Order]:
        """The orders that the dispatcher gave now, as against those that merely stood."""
        return [each.order for each in self.orders if each.decision is not None and not each.order.standing]

    @property
    def seconds(self) -> float | None:
        """How long a person took to give the last of the orders."""
        return max((order.seconds for order in self.given if order.seconds is not None), default=None)

    @property
    def reason(self) -> str:
        """The reason given for the main order, or failing that, for any new one."""
        orders = (self.main, *(each for each in self.orders if each.changed or each.decision is not None))
        return next((each.order.reason for each in orders if each.order.reason), "")
