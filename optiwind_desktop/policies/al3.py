"""Al3: Al2 while the weights stay nearly equal and no two fires can be served, then greedy (Theorem 6)."""

from fractions import Fraction

from optiwind_desktop.game import LabelledNumber, Order, Situation
from optiwind_desktop.policies.al2 import Al2
from optiwind_desktop.policies.greedy import end_of_holding
from optiwind_desktop.theory import al3_margin, kappa, omegas


class Al3(Al2):
    """Al2 for as long as the weights are nearly equal, and then the heaviest plan."""

    def __init__(self) -> None:
        super().__init__()
        self._floors: list[Fraction] = []

    def decide(self, situation: Situation) -> Order:
        if self._greedy or len(situation.released) < 2:
            return super().decide(situation)
        n = max(situation.rules.max_fires, 3)
        margin = al3_margin(n)
        self._floors = self._floors or omegas(n, margin)
        first = situation.released[0]
        latest = situation.released[-1]
        least = first.weight * self._floors[min(latest.index, n - 1)]
        most = first.weight * kappa(n, margin)
        if not least <= latest.weight <= most:
            compared = (
                LabelledNumber(f"weight of {latest.label}", latest.weight),
                LabelledNumber("least weight that counts as equal", least),
                LabelledNumber("greatest weight that counts as equal", most),
            )
            differs = "heavier" if latest.weight > most else "lighter"
            return self._give_way(situation, f"{latest.label} is {differs} than {first}", compared)
        why = end_of_holding(situation)
        return self._give_way(situation, why) if why else super().decide(situation)
