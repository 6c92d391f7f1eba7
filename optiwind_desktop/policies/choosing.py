"""What several policies share: the way home, picking one fire by a measure, and how a reason reads."""

from collections.abc import Callable

from optiwind_desktop.game import Option, Order, ReleasedFire, Situation
from optiwind_desktop.game.order_text import describe_order
from optiwind_desktop.game.situation import Arrival, CrewState
from optiwind_desktop.territory import Number


def return_to_base(situation: Situation) -> Order:
    """The order for a crew that has no fire to go to."""
    base = situation.rules.base
    if situation.rules.listed_crews:
        command = describe_order(situation, Order(place=base)).command
        return Order(place=base, reason=f"{command}: {why_no_fire(situation)}.")
    if situation.place == base:
        return Order(place=base, reason="No fire is within reach, so wait at the base.")
    return Order(place=base, reason="No fire is within reach, so return to the base.")


def why_no_fire(situation: Situation) -> str:
    """Why one of several crews is sent to no fire, as a clause."""
    if situation.unclaimed().options:
        return "the plan gives it none of the fires within its reach"
    return "no fire within its reach needs it"


def stay_until_free(situation: Situation) -> Order:
    """The order for a crew that is at work or not yet on shift, and will be asked again when it is free."""
    command = describe_order(situation, Order()).command
    free = situation.rules.units.clock(situation.free_at)
    if situation.time < situation.rules.crew.start:
        return Order(reason=f"{command}: its shift starts at {free}.")
    return Order(reason=f"{command}: it is at work until {free}.")


def ranked(situation: Situation, measure: Callable[[Option], Number]) -> list[Option]:
    """The reachable fires, least `measure` first, with ties broken in the usual way."""
    return sorted(situation.options, key=lambda option: (measure(option), situation.preference(option)))


def heading(situation: Situation, option: Option) -> str:
    """How a reason starts: "Keep going to Ridge (3)", or with crews, "Send Heli 1 to Ridge (3)"."""
    return describe_order(situation, Order(option.fire.id)).command


def only_choice(situation: Situation) -> Order:
    """The order for a crew that has exactly one option."""
    [option] = situation.options
    if situation.team:
        why = "it is the only fire within its reach that no other crew is heading for"
    else:
        why = "it is the only fire within reach"
    return Order(option.fire.id, reason=f"{heading(situation, option)}: {why}.")


def why_this_crew(situation: Situation, fire: ReleasedFire) -> str:
    """The other crew that might have gone instead of this one, and what speaks against it, as a sentence.

    For example: "Engine 2 is nearer, but would arrive 6 min late." It is empty if there is no other crew.
    """
    own = situation.crew
    others = [arrival for arrival in situation.arrivals(fire) if arrival.crew.id != own.id]
    if not others:
        return ""
    lead = others[0].time - own.arrival(fire)
    if others[0].serves and lead < -situation.rules.tolerance:
        return _why_not_sooner(situation, others[0], -lead)
    if nearer := nearer_crew(situation, fire):
        return _why_not_nearer(situation, nearer, fire)
    if not others[0].serves:
        return "No other crew can serve it in time."
    if lead <= situation.rules.tolerance:
        return f"{others[0].crew} would be there no sooner."
    return f"{others[0].crew} would be there {situation.rules.units.duration(lead)} later."


def nearer_crew(situation: Situation, fire: ReleasedFire) -> Arrival | None:
    """The arrival of the crew that is nearest to a fire, if it is nearer than this one."""

    def distance(crew: CrewState) -> Number:
        return crew.rules.territory.distance(crew.place, fire.at)

    nearest = min(situation.arrivals(fire), key=lambda arrival: distance(arrival.crew))
    return nearest if distance(nearest.crew) < distance(situation.crew) else None


def _why_not_sooner(situation: Situation, other: Arrival, lead: Number) -> str:
    sooner = situation.rules.units.duration(lead)
    target = situation.of(other.crew).target
    if target is not None:
        return f"{other.crew} could be there {sooner} sooner, but was heading for {target.fire}."
    free = situation.rules.units.clock(other.crew.free_at)
    if situation.time < other.crew.rules.crew.start:
        return f"{other.crew} could be there {sooner} sooner, but its shift only starts at {free}."
    if other.crew.free_at > situation.time:
        return f"{other.crew} could be there {sooner} sooner, but is at work until {free}."
    return f"{other.crew} could be there {sooner} sooner, but this rule takes the crews one by one."


def _why_not_nearer(situation: Situation, other: Arrival, fire: ReleasedFire) -> str:
    rules = other.crew.rules
    duration = rules.units.duration
    if not rules.crew.has_access(fire.access):
        return f"{other.crew} is nearer, but has no access to it."
    if not rules.in_time(other.time, fire):
        return f"{other.crew} is nearer, but would arrive {duration(other.time - fire.deadline)} late."
    if not other.serves:
        return f"{other.crew} is nearer, but would be off shift."
    later = other.time - situation.crew.arrival(fire)
    if later <= rules.tolerance:
        return f"{other.crew} is nearer, but would be there no sooner."
    return f"{other.crew} is nearer, but would be there {duration(later)} later."
