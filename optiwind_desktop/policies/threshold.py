"""The crew's side of Theorem 7: keep a near target that is a large enough share, else the heaviest fire."""

from optiwind_desktop.game import LabelledNumber, Order, Situation
from optiwind_desktop.policies.choosing import heading, ranked
from optiwind_desktop.policies.gr0 import heaviest_first
from optiwind_desktop.policies.phase import Phase, carry_on
from optiwind_desktop.theory import beta


class Threshold:
    """Keeps a target that is within one delay and is a large enough share of the weight at stake."""

    def __init__(self) -> None:
        self._phase = Phase()

    def decide(self, situation: Situation) -> Order:
        target = situation.target
        rival = self._phase.follow(situation)
        if target is None:
            return heaviest_first(situation)
        if rival is None:
            return carry_on(situation, target)
        rules = situation.rules
        duration = rules.units.duration
        needed = beta(rules.max_fires)
        away = target.arrival - situation.time
        verdict = self._phase.verdict(target, needed)
        compared = (
            LabelledNumber(f"time to {target.fire.label}", away),
            LabelledNumber("delay", rules.delay),
            *self._phase.compared(target, needed),
        )
        near = away <= rules.delay + rules.tolerance
        if near and self._phase.share(target) >= needed:
            reason = (
                f"{heading(situation, target)}: no other fire can come before we arrive, and it is {verdict}."
            )
            return Order(target.fire.id, reason=reason, compared=compared)
        best, *_ = ranked(situation, lambda option: -option.fire.weight)
        why = verdict if near else f"{duration(away)} away, more than the delay of {duration(rules.delay)}"
        who = "it" if best == target else target.fire
        reason = f"{heading(situation, best)}, the heaviest within reach: {who} is {why}."
        return Order(best.fire.id, reason=reason, compared=compared)
