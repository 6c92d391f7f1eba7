"""The orders of `lookahead`, with their reasons in words."""

from optiwind_desktop.game import LabelledNumber, Option, Order, Situation
from optiwind_desktop.policies.choosing import heading, return_to_base
from optiwind_desktop.policies.lookahead.forecast import Post

CLEAR_LEAD = 0.25


def order_to_go(situation: Situation, route: list[Option], rival: Option, lead: float) -> Order:
    """The order to start on a route. `lead` is its value over that of the best route from the rival."""
    weight = sum(option.fire.weight for option in route)
    if lead > CLEAR_LEAD:
        verdict = f"Allowing for the fires likely to come, that looks better than starting with {rival.fire}."
    elif lead > 1e-6:
        verdict = f"Allowing for the fires likely to come, that narrowly beats starting with {rival.fire}."
    else:
        verdict = f"Allowing for the fires likely to come, starting with {rival.fire} looks no better."
    choice = f"{heading(situation, route[0])}."
    if len(route) > 1:
        amount = situation.rules.units.amount(weight)
        choice = f"{heading(situation, route[0])}: it starts a route of {len(route)} fires weighing {amount}."
    return Order(
        route[0].fire.id,
        reason=f"{choice} {verdict}",
        compared=(
            LabelledNumber(f"weight on the route from {route[0].fire.label}", weight),
            LabelledNumber(f"lead over starting with {rival.fire.label}, in typical fires", round(lead, 3)),
        ),
        then=tuple(option.fire.id for option in route[1:]),
    )


def order_to_wait(situation: Situation, post: Post) -> Order:
    """The order for a crew with no fire within reach."""
    rules = situation.rules
    if post.place == rules.base:
        return return_to_base(situation)
    away, from_base = (share * float(rules.crossing) for share in (post.away, post.from_base))
    where = "at the centre" if post.beside is None else f"where {post.beside.label} was"
    duration = rules.units.duration
    return Order(
        place=post.place,
        reason=(
            f"No fire is within reach, so wait {where}: the next is likely to be "
            f"{duration(away)} from there, against {duration(from_base)} from the base."
        ),
        compared=(
            LabelledNumber("likely trip from there", away),
            LabelledNumber("likely trip from the base", from_base),
        ),
    )
