"""The phase that GR1 and the threshold rule weigh their target against."""

from optiwind_desktop.game import LabelledNumber, Option, Order, Situation
from optiwind_desktop.policies.choosing import heading
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import format_percent


class Phase:
    """The weight at stake: a target taken while the crew had none, and each fire released since."""

    def __init__(self) -> None:
        self._weight: Number = 0

    def follow(self, situation: Situation) -> Option | None:
        """Note what has happened. Gives the new fire if it rivals a target, which calls for a choice."""
        if situation.target is None:
            self._weight = 0
            return None
        self._weight = self._weight or situation.target.fire.weight
        rival = situation.option(situation.new.id) if situation.new else None
        if rival is not None:
            self._weight += rival.fire.weight
        return rival

    def share(self, target: Option) -> Number:
        return target.fire.weight / self._weight

    def compared(self, target: Option, needed: Number) -> tuple[LabelledNumber, ...]:
        return (
            LabelledNumber(f"weight of {target.fire.label}", target.fire.weight),
            LabelledNumber("weight at stake", self._weight),
            LabelledNumber(f"share of {target.fire.label}", self.share(target)),
            LabelledNumber("share needed", needed),
        )

    def verdict(self, target: Option, needed: Number) -> str:
        """How a reason ends: "40% of the weight at stake, and 33% is enough"."""
        share = self.share(target)
        has = format_percent(share)
        needs = format_percent(needed)
        if share >= needed:
            return f"{has} of the weight at stake, and {needs} is enough"
        if has == needs:
            return f"just under the {needs} of the weight at stake that it needs"
        return f"only {has} of the weight at stake, and needs {needs}"


def carry_on(situation: Situation, target: Option) -> Order:
    """The order to keep a target that nothing has challenged."""
    return Order(target.fire.id, reason=f"{heading(situation, target)}: no new fire rivals it.")
