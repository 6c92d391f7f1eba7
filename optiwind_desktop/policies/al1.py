"""Al1: hold the first fire until something clearly better comes, then be greedy (Theorem 5)."""

from optiwind_desktop.game import LabelledNumber, Order, Situation
from optiwind_desktop.game.order_text import describe_order
from optiwind_desktop.policies.greedy import end_of_holding, greedy, turning_greedy
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.theory import eps, kappa


class Al1:
    """Holds the first fire until a much heavier one comes, or two can both be served."""

    def __init__(self) -> None:
        self._greedy = False

    def decide(self, situation: Situation) -> Order:
        if self._greedy or (len(situation.released) < 2 and not situation.served):
            return greedy(situation)
        n = max(situation.rules.max_fires, 2)
        first = situation.released[0]
        latest = situation.released[-1]
        limit = first.weight * kappa(n, eps(n))
        compared = (
            LabelledNumber(f"weight of {latest.label}", latest.weight),
            LabelledNumber("weight worth turning for", limit),
        )
        if latest.weight > limit:
            self._greedy = True
            return turning_greedy(
                situation, f"{latest.label} weighs over {format_number(limit, 4)}", compared
            )
        if why := end_of_holding(situation):
            self._greedy = True
            return turning_greedy(situation, why)
        command = describe_order(situation, Order(first.id)).command
        reason = (
            f"{command}: {latest} weighs no more than {format_number(limit, 4)}, "
            "and no two fires can both be served."
        )
        return Order(first.id, reason=reason, compared=compared)
