"""An order of a game in the words of `text.orders`."""

from typing import NamedTuple

from optiwind_desktop.game.fire import ReleasedFire
from optiwind_desktop.game.orders import Order
from optiwind_desktop.game.rules import Rules
from optiwind_desktop.game.run import Run
from optiwind_desktop.game.situation import Situation
from optiwind_desktop.territory import Place
from optiwind_desktop.text.orders import Action


class OrderText(NamedTuple):
    """What an order does, to which fire, and the crew's name where the scenario lists crews."""

    action: Action
    fire: ReleasedFire | None
    crew: str

    @property
    def command(self) -> str:
        """The order as it is given: "Send Heli 1 to Ridge (3)"."""
        return self.action.command(self.fire, self.crew)

    @property
    def subject(self) -> str:
        """The order as a sentence is about it: "Sending Heli 1 to Ridge (3)"."""
        return self.action.subject(self.fire, self.crew)


def crew_name(rules: Rules) -> str:
    """How a sentence names the crew whose view this is: not at all, where the scenario lists none."""
    return rules.crew.label if rules.listed_crews else ""


def describe_order(situation: Situation, order: Order) -> OrderText:
    """The words for an order that is about to be given."""
    if order.crew is not None:
        situation = situation.of(order.crew)
    fire = None
    if order.target is not None:
        fire = next(fire for fire in reversed(situation.released) if fire.id == order.target)
    target = situation.target
    return _describe(situation.rules, situation.place, order, fire, target.fire.id if target else None)


def describe_decision(run: Run, index: int) -> OrderText:
    """The words for the order of a run's decision."""
    decision = run.decisions[index]
    order = decision.order
    previous = run.previous_decision(index)
    heading_for = None if previous is None else run.decisions[previous].order.target
    if all(option.fire.id != heading_for for option in decision.options):
        heading_for = None
    fire = None if order.target is None else run.fire(order.target)
    return _describe(run.rules.of(decision.crew), decision.place, order, fire, heading_for)


def _describe(
    rules: Rules, place: Place, order: Order, fire: ReleasedFire | None, heading_for: str | None
) -> OrderText:
    if fire is not None and heading_for is None:
        action = Action.GO
    elif fire is not None:
        action = Action.KEEP_GOING if heading_for == fire.id else Action.TURN
    elif order.place == rules.base:
        action = Action.WAIT_AT_BASE if place == rules.base else Action.RETURN_TO_BASE
    elif order.place is None or order.place == place:
        action = Action.HOLD
    else:
        action = Action.MOVE
    return OrderText(action, fire, crew_name(rules))
