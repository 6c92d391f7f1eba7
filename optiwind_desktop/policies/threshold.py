"""The crew's side of Theorem 7: keep a near target that is a large enough share, else the heaviest fire."""

from optiwind_desktop.game import LabelledNumber, Order, Situation
from optiwind_desktop.policies.choosing import heading, ranked
from optiwind_desktop.policies.gr0 import Gr0
from optiwind_desktop.policies.phase import Phase, carry_on
from optiwind_desktop.theory import beta


class Threshold:
    def __init__(self) -> None:
        self._phase = Phase()

    def decide(self, situation: Situation) -> Order:
        target, rival = situation.target, self._phase.follow(situation)
        if target is None:
            return Gr0().decide(situation)
        if rival is None:
            return carry_on(target)
        rules, duration = situation.rules, situation.rules.units.duration
        needed, away = beta(rules.max_fires), target.arrival - situation.time
        verdict = self._phase.verdict(target, needed)
        compared = (
            LabelledNumber(f"time to {target.fire.label}", away),
            LabelledNumber("delay", rules.delay),
            *self._phase.compared(target, needed),
        )
        near = away <= rules.delay + rules.tolerance
        if near and self._phase.share(target) >= needed:
            reason = (
                f"Keep going to {target.fire}: no other fire can come before we arrive, and it is {verdict}."
            )
            return Order(target.fire.id, reason=reason, compared=compared)
        best, *_ = ranked(situation, lambda option: -option.fire.weight)
        why = verdict if near else f"{duration(away)} away, more than the delay of {duration(rules.delay)}"
        who = "it" if best == target else target.fire
        reason = f"{heading(situation, best)}, the heaviest within reach: {who} is {why}."
        return Order(best.fire.id, reason=reason, compared=compared)
