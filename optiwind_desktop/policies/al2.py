"""Al2: turn to each new fire while the target is still far; once it is near, hold it (Lemma 3)."""

from fractions import Fraction

from optiwind_desktop.game import LabelledNumber, Option, Order, Situation
from optiwind_desktop.policies.choosing import heading
from optiwind_desktop.policies.greedy import end_of_holding, greedy, turning_greedy
from optiwind_desktop.policies.phase import carry_on
from optiwind_desktop.theory import t1


class Al2:
    """Turns to each new fire until its target is near, and then holds that."""

    def __init__(self) -> None:
        self._declined = False
        self._greedy = False

    def decide(self, situation: Situation) -> Order:
        target = situation.target
        if self._greedy or (target is None and not situation.served):
            return greedy(situation)
        if target is None or situation.served:
            return self._give_way(situation, "a fire has been served")
        rival = situation.option(situation.new.id) if situation.new else None
        if rival is None:
            return carry_on(situation, target)
        order = self._hold(situation, target) if self._declined else self._weigh(situation, target, rival)
        why = end_of_holding(situation) if self._declined else None
        return self._give_way(situation, why) if why else order

    def _weigh(self, situation: Situation, target: Option, rival: Option) -> Order:
        rules = situation.rules
        duration = rules.units.duration
        n = max(rules.max_fires, 3)
        i = rival.fire.index + 1
        away = target.arrival - situation.free_at
        far = Fraction(2) ** (n - 1 - i) * t1(n) * rules.crossing / 2
        compared = (
            LabelledNumber(f"time to {target.fire.label}", away),
            LabelledNumber("time worth turning from", far),
        )
        if away >= far - rules.tolerance:
            reason = (
                f"{heading(situation, rival)}: {target.fire} is still {duration(away)} away, "
                f"and only a target nearer than {duration(far)} is kept."
            )
            return Order(rival.fire.id, reason=reason, compared=compared)
        self._declined = True
        reason = f"{heading(situation, target)}: it is {duration(away)} away, nearer than {duration(far)}."
        return Order(target.fire.id, reason=reason, compared=compared)

    def _hold(self, situation: Situation, target: Option) -> Order:
        reason = (
            f"{heading(situation, target)}: it was too near to leave, and no two fires can both be served."
        )
        return Order(target.fire.id, reason=reason)

    def _give_way(self, situation: Situation, why: str, compared: tuple[LabelledNumber, ...] = ()) -> Order:
        self._greedy = True
        return turning_greedy(situation, why, compared)
