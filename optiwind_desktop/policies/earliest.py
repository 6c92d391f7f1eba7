"""The reachable fire whose window closes first. It promises nothing."""

from optiwind_desktop.game import LabelledNumber, Order, Situation
from optiwind_desktop.policies.choosing import heading, only_choice, ranked, return_to_base


class Earliest:
    """Heads for the fire whose window closes first."""

    def decide(self, situation: Situation) -> Order:
        if len(situation.options) < 2:
            return only_choice(situation) if situation.options else return_to_base(situation)
        best, second, *_ = ranked(situation, lambda option: option.fire.deadline)
        soon, later = (situation.rules.units.clock(option.fire.deadline) for option in (best, second))
        why = f"its window closes first, at {soon} against {later} for {second.fire}"
        if soon == later:
            why = f"its window closes at {soon}, and that of {second.fire} no sooner"
        return Order(
            best.fire.id,
            reason=f"{heading(situation, best)}: {why}.",
            compared=tuple(
                LabelledNumber(f"time left for {o.fire.label}", o.fire.deadline - situation.time)
                for o in (best, second)
            ),
        )
