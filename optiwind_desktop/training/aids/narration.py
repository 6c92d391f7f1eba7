"""An exercise in words. Every sentence is made from a situation, which holds nothing of the future."""

from collections.abc import Sequence
from typing import NamedTuple

from optiwind_desktop.game import Option, Order, ReleasedFire, Rules, Run, Situation
from optiwind_desktop.territory import Number, Place

MOST_NAMED = 3


class Preview(NamedTuple):
    """What an order would do: where it leads, and the fires that it would put out of reach."""

    goal: Place
    costs: Sequence[ReleasedFire]
    sentence: str


def listed(fires: Sequence[ReleasedFire], comma: str = ", ", last: str = " and ") -> str:
    """The first few fires by name: "Ridge (3), Mill Creek (8) and 5 more"."""
    names = [str(fire) for fire in fires[:MOST_NAMED]]
    if len(fires) > MOST_NAMED:
        names[-1] = f"{len(fires) - MOST_NAMED + 1} more"
    return last.join(filter(None, (comma.join(names[:-1]), *names[-1:])))


def conditions(rules: Rules) -> list[str]:
    """The rules, for a briefing."""
    units = rules.units
    span = units.duration if units.time else lambda time: f"{units.duration(time)} units of time"
    unit = f", in {units.weight}" if units.weight else ""
    return [
        f"Your one crew crosses the territory in {span(rules.crossing)}, and can turn at any moment.",
        f"The ring round a fire is its time left. Arrive before it runs out: usually {span(rules.window)}.",
        f"Each fire holds the crew for {span(rules.on_scene)}."
        if rules.on_scene
        else "Reaching a fire is enough to save it, even in passing.",
        f"New fires come at least {span(rules.delay)} apart."
        if rules.delay
        else "New fires can come at any moment, even several at once.",
        f"The number beside a fire is its weight: what you save by reaching it{unit}.",
    ]


def timing(now: Situation, fire: ReleasedFire) -> str:
    units, option = now.rules.units, now.option(fire.id)
    if option is None:
        late = now.free_at + now.rules.travel(now.place, fire.at) - fire.deadline
        return f"Out of reach: the crew would be {units.duration(late)} too late."
    spare = units.duration(option.spare) if option.spare > now.rules.tolerance else "nothing"
    # Bare times are read as spans: an adversary's instants differ in the tenth decimal.
    when = (
        f"at {units.clock(option.arrival)}"
        if units.start
        else f"in {units.duration(option.arrival - now.time)}"
    )
    return f"The crew can be there {when}, with {spare} to spare."


def preview(now: Situation, fire: ReleasedFire) -> Preview:
    option = now.option(fire.id)
    if option is None:
        return Preview(fire.at, (), f"{fire}. {timing(now, fire)}")
    costs = sorted(now.cost(option), key=lambda other: -other.weight)
    cost = f"Going there costs {listed(costs)}." if costs else "Going there costs no other fire."
    return Preview(fire.at, costs, f"{fire}. {timing(now, fire)} {cost}")


def too_late(now: Situation, plan: Sequence[ReleasedFire]) -> list[ReleasedFire]:
    """The fires of a plan that the crew would not reach in time, taking them in order."""
    rules, place, time = now.rules, now.place, now.free_at
    late, waiting = [], list(plan)
    while waiting:
        fire = waiting.pop(0)
        leg = rules.travel(place, fire.at)
        if not rules.in_time(time + leg, fire):
            late.append(fire)
            continue
        waiting = [
            other for other in waiting if not _passed(rules, place, time, other, Option(fire, time + leg))
        ]
        place, time = fire.at, time + leg + fire.on_scene
    return late


def _passed(rules: Rules, start: Place, leave: Number, fire: ReleasedFire, goal: Option) -> bool:
    there = leave + rules.travel(start, fire.at)
    on_the_way = there + rules.travel(fire.at, goal.fire.at) <= goal.arrival + rules.tolerance
    return on_the_way and not fire.on_scene and rules.in_time(there, fire)


def order_text(run: Run, order: Order) -> str:
    if order.target is not None:
        return f"Go to {listed([run.fire(key) for key in (order.target, *order.then)], ', then ', ', then ')}"
    if order.place is None:
        return "Hold position"
    return "Wait at the base" if order.place == run.rules.base else "Wait at the chosen place"
