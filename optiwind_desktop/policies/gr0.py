"""GR0: the heaviest reachable fire. It always serves the day's heaviest, hence 1/n (Lemma 1).

With k crews it serves the k heaviest, since a target is only dropped when k heavier fires exist.
"""

from dataclasses import replace

from optiwind_desktop.game import LabelledNumber, Order, ReleasedFire, Situation
from optiwind_desktop.policies.choosing import (
    heading,
    only_choice,
    ranked,
    return_to_base,
    stay_until_free,
    why_this_crew,
)


class Gr0:
    """Heads for the heaviest fire within reach, and with k crews, for the k heaviest."""

    directs_several_crews = True

    def decide(self, situation: Situation) -> Order | list[Order]:
        if not situation.team:
            return heaviest_first(situation)
        targets = _targets(situation)
        orders = []
        for crew in situation.crews:
            fire = targets.get(crew.id)
            if crew.id == situation.crew.id or (fire is not None and fire.id != crew.target):
                orders.append(replace(_team_order(situation.of(crew), fire), crew=crew.id))
        return orders


def heaviest_first(situation: Situation) -> Order:
    """GR0's order for one crew, which the paper's other rules fall back on."""
    if len(situation.options) < 2:
        return only_choice(situation) if situation.options else return_to_base(situation)
    best, second, *_ = ranked(situation, lambda option: -option.fire.weight)
    why = f"it is the heaviest fire within reach, ahead of {second.fire}"
    if best.fire.weight == second.fire.weight:
        why = f"{second.fire} is no heavier"
    return Order(
        best.fire.id,
        reason=f"{heading(situation, best)}: {why}.",
        compared=tuple(LabelledNumber(f"weight of {o.fire.label}", o.fire.weight) for o in (best, second)),
    )


def _targets(situation: Situation) -> dict[str, ReleasedFire]:
    """Each crew's fire, by the crew's id. A fire with no crew takes a spare one, or the lightest target's."""
    claims = situation.claims
    targets = {claims[fire.id].crew.id: fire for fire in situation.open if fire.id in claims}
    for fire in sorted(situation.open, key=lambda fire: -fire.weight):
        all_on_heavier = all(target.weight >= fire.weight for target in targets.values())
        if len(targets) == len(situation.crews) and all_on_heavier:
            break
        if any(target.id == fire.id for target in targets.values()):
            continue
        able = [arrival.crew.id for arrival in situation.arrivals(fire) if arrival.serves]
        held = {crew: targets[crew].weight if crew in targets else 0 for crew in able}
        lightest = min(able, key=held.__getitem__, default=None)
        if lightest is not None and held[lightest] < fire.weight:
            targets[lightest] = fire
    return targets


def _team_order(situation: Situation, fire: ReleasedFire | None) -> Order:
    option = None if fire is None else situation.option(fire.id)
    if option is None:
        return stay_until_free(situation) if situation.free_at > situation.time else return_to_base(situation)
    command = heading(situation, option)
    target = situation.target
    compared = [LabelledNumber(f"weight of {option.fire.label}", option.fire.weight)]
    if target == option:
        reason = f"{command}: no heavier fire needs this crew."
    elif target is not None and target.fire.weight < option.fire.weight:
        reason = (
            f"{command}: of the crews that can serve it, this one had the lightest target, {target.fire}."
        )
        compared.append(LabelledNumber(f"weight of {target.fire.label}", target.fire.weight))
    else:
        alternative = why_this_crew(situation, option.fire)
        reason = f"{command}: it is the heaviest fire within its reach that has no crew. {alternative}"
    return Order(option.fire.id, reason=reason, compared=tuple(compared))
