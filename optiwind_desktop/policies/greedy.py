"""Where Al1, Al2 and Al3 end up: the heaviest plan of one or two reachable fires."""

from dataclasses import replace

from optiwind_desktop.game import LabelledNumber, Option, Order, Situation
from optiwind_desktop.policies.choosing import heading, ranked
from optiwind_desktop.policies.gr0 import heaviest_first
from optiwind_desktop.text.numbers import format_number


def best_pair(situation: Situation) -> tuple[Option, Option] | None:
    """The heaviest two fires that can both be served, in the order to serve them."""
    by_weight = ranked(situation, lambda option: -option.fire.weight)
    best = None
    best_key = None
    for first in by_weight:
        if best_key is not None and first.fire.weight + by_weight[0].fire.weight < -best_key[0]:
            break
        second = max(situation.after(first), key=lambda option: option.fire.weight, default=None)
        if second is not None:
            key = -(first.fire.weight + second.fire.weight), situation.preference(first)
            if best_key is None or key < best_key:
                best = first, second
                best_key = key
    return best


def greedy(situation: Situation) -> Order:
    """The order that starts the heaviest plan of one or two fires."""
    pair = best_pair(situation)
    if pair is None:
        return heaviest_first(situation)
    first, second = pair
    alone, *_ = ranked(situation, lambda option: -option.fire.weight)
    together = first.fire.weight + second.fire.weight
    compared = (
        LabelledNumber(f"weight of {first.fire.label} and {second.fire.label}", together),
        LabelledNumber(f"weight of {alone.fire.label}", alone.fire.weight),
    )
    if (-alone.fire.weight, situation.preference(alone)) < (-together, situation.preference(first)):
        reason = (
            f"{heading(situation, alone)}: the best pair within reach weighs only {format_number(together)}."
        )
        return Order(alone.fire.id, reason=reason, compared=compared)
    reason = (
        f"{heading(situation, first)}, then {second.fire}: together they weigh {format_number(together)}, "
        "the most of any one or two fires within reach."
    )
    return Order(first.fire.id, reason=reason, compared=compared, then=(second.fire.id,))


def turning_greedy(situation: Situation, why: str, compared: tuple[LabelledNumber, ...] = ()) -> Order:
    """The first greedy order, which also says what ended the earlier rule."""
    order = greedy(situation)
    if not situation.options:
        return order
    reason = f"{order.reason} From now on the heaviest plan decides, as {why}."
    return replace(order, reason=reason, compared=(*compared, *order.compared))


def end_of_holding(situation: Situation) -> str | None:
    """What ends the holding of a target in all three rules, if it has happened."""
    if situation.served:
        return "a fire has been served"
    if situation.target is None:
        return "the fire held is out of reach" if len(situation.released) > 1 else None
    return "two fires can both be served" if best_pair(situation) else None
