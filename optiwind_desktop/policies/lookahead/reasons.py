"""The orders of `lookahead`, with their reasons in words."""

from optiwind_desktop.game import LabelledNumber, Option, Order, Situation
from optiwind_desktop.game.order_text import describe_order
from optiwind_desktop.policies.choosing import heading, return_to_base, why_no_fire
from optiwind_desktop.policies.lookahead.posts import Post
from optiwind_desktop.text.numbers import format_percent

CLEAR_LEAD = 0.25
"""In typical fires."""

CLEAR_COVER = 0.02


def order_to_go(situation: Situation, route: list[Option], rival: Option, lead: float) -> Order:
    """The order to start on a route. `lead` is its value over that of the best route from the rival."""
    weight = sum(option.fire.weight for option in route)
    if lead > CLEAR_LEAD:
        verdict = f"that looks better than starting with {rival.fire}"
    elif lead > 1e-6:
        verdict = f"that narrowly beats starting with {rival.fire}"
    else:
        verdict = f"starting with {rival.fire} looks no better"
    why = f"allowing for the fires likely to come, {verdict}"
    if len(route) > 1:
        amount = situation.rules.units.amount(weight)
        why = f"it starts a route of {len(route)} fires weighing {amount}, and {why}"
    return Order(
        route[0].fire.id,
        reason=f"{heading(situation, route[0])}: {why}.",
        compared=(
            LabelledNumber(f"weight on the route from {route[0].fire.label}", weight),
            LabelledNumber(f"lead over starting with {rival.fire.label}, in typical fires", round(lead, 3)),
        ),
        then=tuple(option.fire.id for option in route[1:]),
    )


def order_to_wait(situation: Situation, post: Post) -> Order:
    """The order for a crew that has no fire to go to."""
    rules = situation.rules
    if post.place == rules.base:
        return return_to_base(situation)
    command = describe_order(situation, Order(place=post.place)).command
    cause = why_no_fire(situation) if situation.team else "no fire is within reach"
    if post.beside is not None:
        where = f"at the site of {post.beside.label}"
    elif post.place == rules.territory.centre:
        where = "at the centre"
    else:
        where = "there"
    duration = rules.units.duration
    if post.covered > post.covered_from_base + CLEAR_COVER:
        gain = (
            f"with it {where}, a new fire could be reached in time on {format_percent(post.covered)} of the "
            f"ground, against {format_percent(post.covered_from_base)} with it at its base."
        )
        compared = (
            LabelledNumber("share covered from there", post.covered),
            LabelledNumber("share covered from the base", post.covered_from_base),
        )
    elif post.trip < post.trip_from_base and duration(post.trip) != duration(post.trip_from_base):
        gain = (
            f"with it {where}, the next fire is likely to be {duration(post.trip)} from a crew, "
            f"against {duration(post.trip_from_base)} with it at its base."
        )
        compared = (
            LabelledNumber("likely trip from there", post.trip),
            LabelledNumber("likely trip from the base", post.trip_from_base),
        )
    else:
        return Order(
            place=post.place, reason=f"{command}: {cause}, so it waits {where} for the fires to come."
        )
    return Order(place=post.place, reason=f"{command}: {cause}, and {gain}", compared=compared)
