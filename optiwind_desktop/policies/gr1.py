"""GR1: keep the target while it is a large enough share of the phase, else take the new fire (Theorem 2)."""

from fractions import Fraction

from optiwind_desktop.game import Order, Rules, Situation
from optiwind_desktop.policies.gr0 import Gr0
from optiwind_desktop.policies.phase import Phase, carry_on
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import gr1_share


class Gr1:
    def __init__(self) -> None:
        self._phase = Phase()
        self._needed: Number | None = None

    def share_needed(self, rules: Rules) -> Number:
        return gr1_share(rules)

    def decide(self, situation: Situation) -> Order:
        target, rival = situation.target, self._phase.follow(situation)
        if target is None:
            return Gr0().decide(situation)
        if rival is None:
            return carry_on(target)
        self._needed = needed = self._needed or self.share_needed(situation.rules)
        verdict, compared = self._phase.verdict(target, needed), self._phase.compared(target, needed)
        if self._phase.share(target) >= needed:
            reason = f"Keep going to {target.fire}: with {rival.fire} counted, it is {verdict}."
            return Order(target.fire.id, reason=reason, compared=compared)
        reason = f"Turn to {rival.fire}: {target.fire} is now {verdict}."
        return Order(rival.fire.id, reason=reason, compared=compared)


class Gr1UnknownN(Gr1):
    def share_needed(self, rules: Rules) -> Number:
        return Fraction(1, 4)  # alpha's limit (Proposition 8)
