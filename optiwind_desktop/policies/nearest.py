"""Nearest first, or with several crews, closest forces. It promises nothing."""

from optiwind_desktop.game import LabelledNumber, Option, Order, Situation
from optiwind_desktop.policies.choosing import (
    heading,
    only_choice,
    ranked,
    return_to_base,
    stay_until_free,
    why_this_crew,
)


class Nearest:
    """Heads for the nearest fire. Of several crews, the free one nearest to an unclaimed fire goes first."""

    directs_several_crews = True

    def decide(self, situation: Situation) -> Order:
        if situation.team:
            return _closest_forces(situation)
        if len(situation.options) < 2:
            return only_choice(situation) if situation.options else return_to_base(situation)
        best, second, *_ = ranked(situation, lambda option: option.arrival)
        near = best.arrival - situation.free_at
        far = second.arrival - situation.free_at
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


def _closest_forces(situation: Situation) -> Order:
    if situation.free_at > situation.time:
        return stay_until_free(situation)
    target = situation.unclaimed().target
    if target is not None:
        return Order(
            target.fire.id, reason=f"{heading(situation, target)}: a crew that is sent is not turned."
        )
    option = _pair_free_crews(situation).get(situation.crew.id)
    if option is None:
        return return_to_base(situation)
    trip = option.arrival - situation.time
    away = situation.rules.units.duration(trip)
    reason = f"{heading(situation, option)}: it is the closest crew left free, {away} away."
    return Order(
        option.fire.id,
        reason=f"{reason} {why_this_crew(situation, option.fire)}",
        compared=(LabelledNumber(f"time to {option.fire.label}", trip),),
    )


def _pair_free_crews(situation: Situation) -> dict[str, Option]:
    """The fire of each free crew, by the crew's id, taking the shortest trips first."""
    sent = {claim.crew.id for claim in situation.claims.values()}
    free = [crew for crew in situation.crews if crew.id not in sent and crew.free_at <= situation.time]
    trips = [(crew.id, option) for crew in free for option in situation.of(crew).options]
    taken = set(situation.claims)
    pairs: dict[str, Option] = {}
    for crew, option in sorted(trips, key=lambda trip: trip[1].arrival):
        if crew not in pairs and option.fire.id not in taken:
            pairs[crew] = option
            taken.add(option.fire.id)
    return pairs
