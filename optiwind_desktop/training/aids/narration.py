"""An exercise in words. Every sentence is made from a situation, which holds nothing of the future.

A `view` is a situation as the crew in question sees it.
"""

from collections.abc import Sequence
from typing import NamedTuple

from optiwind_desktop.game import ReleasedFire, Run, Situation
from optiwind_desktop.game.order_text import OrderText, crew_name, describe_decision, describe_order
from optiwind_desktop.territory import Number
from optiwind_desktop.text.access import access_text
from optiwind_desktop.text.lists import format_few, format_sequence
from optiwind_desktop.text.orders import Action

LONGEST_LIST = 48
"""In letters. A preview counts fires whose names would take more."""


class OrderPreview(NamedTuple):
    """What sending a crew to a fire would do, and the fires that it would put out of every crew's reach."""

    view: Situation
    fire: ReleasedFire
    costs: Sequence[ReleasedFire]
    sentence: str


def time_or_wait(now: Situation, time: Number) -> str:
    """An instant near the present, for a table: the clock without a date, or with no clock, the wait."""
    units = now.rules.units
    moment = units.moment(time)
    return units.duration(time - now.time) if moment is None else f"{moment:%H:%M}"


def timing(view: Situation, fire: ReleasedFire) -> str:
    """When a crew could be at a fire, or why it could not serve it."""
    rules = view.rules
    units = rules.units
    crew = crew_name(rules) or "The crew"
    arrival = view.crew.arrival(fire)
    if not rules.crew.has_access(fire.access):
        return access_text(fire.access)
    if not rules.in_time(arrival, fire):
        return f"{crew} would be {units.duration(arrival - fire.deadline)} too late."
    if not rules.on_shift(arrival):
        return f"{crew} would be off shift by then."
    spare = "nothing"
    if fire.deadline - arrival > rules.tolerance:
        spare = units.duration(fire.deadline - arrival)
    if units.start:
        return f"{crew} can be there at {units.clock(arrival)}, with {spare} to spare."
    # Bare times are read as spans: an adversary's instants differ in the tenth decimal.
    return f"{crew} can be there in {units.duration(arrival - view.time)}, with {spare} to spare."


def work_text(now: Situation, fire: ReleasedFire) -> str:
    """How long a fire holds its crew; nothing if reaching it is enough."""
    return f"The work takes {now.rules.units.duration(fire.on_scene)}." if fire.on_scene else ""


def preview(view: Situation, fire: ReleasedFire) -> OrderPreview:
    """What would come of sending a crew straight to a fire."""
    sentence = f"{fire}. {timing(view, fire)}"
    option = view.option(fire.id)
    if option is None:
        return OrderPreview(view, fire, (), sentence)
    if fire.on_scene:
        sentence += f" {work_text(view, fire)}"
    costs = sorted(view.cost(option), key=lambda other: -other.weight)
    claim = view.claims.get(fire.id)
    if claim is not None and claim.crew.id != view.crew.id:
        sentence += f" {claim.crew.label} is on its way already."
    elif len(format_few(costs)) > LONGEST_LIST and len(costs) > 1:
        weight = view.rules.units.amount(sum(other.weight for other in costs))
        sentence += f" Going there costs {len(costs)} fires, weighing {weight}."
    elif costs:
        sentence += f" Going there costs {format_few(costs)}."
    elif view.team and view.target is not None and view.target.fire.id != fire.id:
        sentence += f" It would turn away from {view.target.fire}."
    else:
        sentence += " Going there costs no other fire."
    return OrderPreview(view, fire, costs, sentence)


def order_in_force(view: Situation) -> str:
    """The order that a crew has, with its queue."""
    order = view.order
    queue = [fire for key in order.then for fire in view.open if fire.id == key]
    text = describe_order(view, order)
    if text.fire is not None:
        text = text._replace(action=Action.GO)  # "keep going" would be odd for an order that is just given
    return _with_queue(text, queue)


def decision_with_queue(run: Run, index: int) -> str:
    """The order of one of a run's decisions, with its queue."""
    queue = [run.fire(key) for key in run.decisions[index].order.then]
    return _with_queue(describe_decision(run, index), queue)


def _with_queue(order: OrderText, queue: Sequence[ReleasedFire]) -> str:
    return f"{order.command}, then {format_sequence(queue)}" if queue else order.command
