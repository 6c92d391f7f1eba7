"""A rule for one crew, run for several: each applies it to the fires that no other crew has claimed."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

from optiwind_desktop.game import Order, Policy, Situation
from optiwind_desktop.game.play import order_from
from optiwind_desktop.policies.choosing import stay_until_free, why_this_crew


class EachCrew:
    """One copy of a rule for each crew, since a rule may remember what its crew has done."""

    def __init__(self, make_rule: Callable[[], Policy]) -> None:
        self._rules: dict[str, Policy] = defaultdict(make_rule)

    def decide(self, situation: Situation) -> Order | Sequence[Order]:
        if not situation.team:
            return self._rules[situation.crew.id].decide(situation)
        order = self._order_for(situation)
        dropped = situation.target
        if dropped is None or dropped.fire.id == order.target:
            return order
        # An idle crew is not asked again before the next event, by when the dropped fire may be lost.
        after = situation.with_order(order)
        for arrival in after.arrivals(dropped.fire):
            view = after.of(arrival.crew)
            idle = view.target is None and view.free_at <= view.time
            if arrival.serves and idle and arrival.crew.id != situation.crew.id:
                return [order, self._order_for(view)]
        return order

    def _order_for(self, situation: Situation) -> Order:
        crew = situation.crew.id
        if situation.free_at > situation.time:
            # Claiming a fire now would keep a free crew from it.
            return replace(stay_until_free(situation), crew=crew)
        unclaimed = situation.unclaimed()
        order = order_from(self._rules[crew], unclaimed)
        option = situation.option(order.target)
        if option is None:
            return order
        sentences = [order.reason]
        if 1 < len(unclaimed.options) < len(situation.options):
            # Without this, a rule's "heaviest fire within reach" would be false.
            sentences.append("Fires that other crews are heading for are not counted.")
        if order.target != situation.order.target:
            sentences.append(why_this_crew(situation, option.fire))
        return replace(order, reason=" ".join(filter(None, sentences)))
