"""The nearest reachable fire: what an untrained dispatcher does. It promises nothing."""

from optiwind_desktop.game import LabelledNumber, Order, Situation
from optiwind_desktop.policies.choosing import heading, only_choice, ranked, return_to_base


class Nearest:
    def decide(self, situation: Situation) -> Order:
        if len(situation.options) < 2:
            return only_choice(situation) if situation.options else return_to_base(situation)
        best, second, *_ = ranked(situation, lambda option: option.arrival)
        near, far = (option.arrival - situation.free_at for option in (best, second))
        duration = situation.rules.units.duration
        why = f"it is the nearest, {duration(near)} away against {duration(far)} for {second.fire}"
        if duration(near) == duration(far):
            why = f"it is {duration(near)} away, and {second.fire} is no nearer"
        return Order(
            best.fire.id,
            reason=f"{heading(situation, best)}: {why}.",
            compared=(
                LabelledNumber(f"time to {best.fire.label}", near),
                LabelledNumber(f"time to {second.fire.label}", far),
            ),
        )
