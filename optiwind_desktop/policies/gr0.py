"""GR0: the heaviest reachable fire. It always serves the day's heaviest, hence 1/n (Lemma 1)."""

from optiwind_desktop.game import LabelledNumber, Order, Situation
from optiwind_desktop.policies.choosing import heading, only_choice, ranked, return_to_base


class Gr0:
    def decide(self, situation: Situation) -> Order:
        if len(situation.options) < 2:
            return only_choice(situation) if situation.options else return_to_base(situation)
        best, second, *_ = ranked(situation, lambda option: -option.fire.weight)
        why = f"it is the heaviest fire within reach, ahead of {second.fire}"
        if best.fire.weight == second.fire.weight:
            why = f"{second.fire} is no heavier"
        return Order(
            best.fire.id,
            reason=f"{heading(situation, best)}: {why}.",
            compared=tuple(
                LabelledNumber(f"weight of {o.fire.label}", o.fire.weight) for o in (best, second)
            ),
        )
