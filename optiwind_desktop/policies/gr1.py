"""GR1: keep the target while it is a large enough share of the phase, else take the new fire (Theorem 2)."""

from fractions import Fraction

from optiwind_desktop.game import Order, Rules, Situation
from optiwind_desktop.policies.choosing import heading
from optiwind_desktop.policies.gr0 import heaviest_first
from optiwind_desktop.policies.phase import Phase, carry_on
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import gr1_share


class Gr1:
    """Keeps its target while that is a large enough share of the weight at stake."""

    def __init__(self) -> None:
        self._phase = Phase()
        self._needed: Number | None = None

    def share_needed(self, rules: Rules) -> Number:
        return gr1_share(rules)

    def decide(self, situation: Situation) -> Order:
        target = situation.target
        rival = self._phase.follow(situation)
        if target is None:
            return heaviest_first(situation)
        if rival is None:
            return carry_on(situation, target)
        if self._needed is None:
            self._needed = self.share_needed(situation.rules)
        needed = self._needed
        verdict = self._phase.verdict(target, needed)
        compared = self._phase.compared(target, needed)
        if self._phase.share(target) >= needed:
            reason = f"{heading(situation, target)}: with {rival.fire} counted, it is {verdict}."
            return Order(target.fire.id, reason=reason, compared=compared)
        reason = f"{heading(situation, rival)}: {target.fire} is now {verdict}."
        return Order(rival.fire.id, reason=reason, compared=compared)


class Gr1UnknownN(Gr1):
    """GR1 for a dispatcher who is not told the number of fires."""

    def share_needed(self, rules: Rules) -> Number:
        return Fraction(1, 4)  # alpha's limit (Proposition 8)
