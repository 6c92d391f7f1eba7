"""Minimax: the crew with the best performance that can be promised on the segment. The rule is ours.

It books each fire at the end that lies beyond it, and so only ever chooses between two ends. A fire booked
ahead joins the target. At a fire booked behind, it turns if the weight behind is over a limit, which
`theory.minimax` works out.
"""

from collections.abc import Callable

from optiwind_desktop.game import LabelledNumber, Option, Order, ReleasedFire, Rules, Situation
from optiwind_desktop.policies.choosing import heading
from optiwind_desktop.policies.gr0 import heaviest_first
from optiwind_desktop.policies.gr1 import Gr1
from optiwind_desktop.territory import Place
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.theory import paper_delay
from optiwind_desktop.theory.minimax import MinimaxRule, minimax_applies, minimax_rule
from optiwind_desktop.theory.promises import on_the_papers_segment


class Minimax:
    """The best rule known for the scenario: GR1 for a long delay, our own under it, and else GR0."""

    def __init__(self) -> None:
        self._decide: Callable[[Situation], Order] | None = None

    def decide(self, situation: Situation) -> Order:
        if self._decide is None:
            self._decide = _rule_for(situation.rules)
        return self._decide(situation)


def _rule_for(rules: Rules) -> Callable[[Situation], Order]:
    delay = paper_delay(rules)
    if delay >= 1:
        return Gr1().decide
    if on_the_papers_segment(rules) and minimax_applies(rules.max_fires, delay):
        return BookAtTheEnds(minimax_rule(rules.max_fires, delay)).decide
    return heaviest_first


class BookAtTheEnds:
    """Plays a `MinimaxRule`. A phase starts at a release, and lasts until the target's fires are served."""

    def __init__(self, rule: MinimaxRule) -> None:
        self._rule = rule
        self._end: Place | None = None
        self._booked: list[tuple[ReleasedFire, Place]] = []
        """The phase's fires, each with its end."""
        self._first_drive = True
        """Until the crew first turns or ends a phase."""

    def decide(self, situation: Situation) -> Order:
        new = situation.option(situation.new.id) if situation.new else None
        if self._end is not None and self._next_stop(situation) is None:
            self._end = None
            self._booked = []
            self._first_drive = False
        if new is not None:
            end = self._end_beyond(situation, new.fire)
            self._booked.append((new.fire, end))
            if self._end is None:
                self._end = end
                return self._order(situation, "no other fire is at stake")
            if end != self._end:
                return self._keep_or_turn(situation, end)
            return self._order(situation, "the new fire lies the same way")
        if self._end is None:
            # The promise holds wherever the crew is between phases, so it may as well pick up what is left.
            return heaviest_first(situation)
        return self._order(situation, "no new fire rivals it")

    def _keep_or_turn(self, situation: Situation, other_end: Place) -> Order:
        rules = situation.rules
        at_stake = float(sum(fire.weight for fire, _ in self._booked))
        behind = self._weight_within_reach(situation, other_end)
        ahead = self._weight_within_reach(situation, self._end)
        short = 2 * rules.travel(situation.place, self._end) / rules.crossing
        fires_left = max(self._rule.n - len(situation.released), 0)
        limit = self._rule.limit(fires_left, short, at_stake, ahead if self._first_drive else 0)
        compared = (
            LabelledNumber("weight behind, still within reach", behind),
            LabelledNumber("most that may be left behind", limit),
            LabelledNumber("weight ahead", ahead),
            LabelledNumber("weight at stake", at_stake),
            LabelledNumber("fires that may still come", fires_left),
        )
        weight, most = format_number(behind), format_number(limit)
        if behind <= limit:
            why = f"the weight behind, {weight}, is within the {most} that may be left"
            return self._order(situation, why, compared)
        self._end = other_end
        self._first_drive = False
        why = f"the weight that way, {weight}, is over the {most} that may be left"
        return self._order(situation, why, compared)

    def _order(self, situation: Situation, why: str, compared: tuple[LabelledNumber, ...] = ()) -> Order:
        stop = self._next_stop(situation)
        assert stop is not None
        return Order(stop.fire.id, reason=f"{heading(situation, stop)}: {why}.", compared=compared)

    def _next_stop(self, situation: Situation) -> Option | None:
        """The nearest fire that is booked at the crew's end and can still be served."""
        booked = {fire.id for fire, end in self._booked if end == self._end}
        stops = [option for option in situation.options if option.fire.id in booked]
        return min(stops, key=lambda option: option.arrival, default=None)

    def _weight_within_reach(self, situation: Situation, end: Place) -> float:
        """Of the fires booked at an end, those whose windows would still be open on reaching that end."""
        arrival = situation.time + situation.rules.travel(situation.place, end)
        fires = (fire for fire, booked_at in self._booked if booked_at == end)
        return float(sum(fire.weight for fire in fires if situation.rules.in_time(arrival, fire)))

    def _end_beyond(self, situation: Situation, fire: ReleasedFire) -> Place:
        distance = situation.rules.territory.distance
        one, other = situation.rules.territory.ends
        return one if distance(fire.at, one) < distance(situation.place, one) else other
