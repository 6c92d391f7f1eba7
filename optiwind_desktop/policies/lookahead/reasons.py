"""The orders of `lookahead`, with their reasons in words."""

from optiwind_desktop.game import LabelledNumber, Option, Order, Situation
from optiwind_desktop.policies.choosing import heading, return_to_base
from optiwind_desktop.policies.lookahead.forecast import Post

CLEAR_LEAD = 0.25


def order_to_go(situation: Situation, route: list[Option], rival: Option, lead: float, futures: int) -> Order:
    """`lead` is the route's rating over the rival's, and `futures` how many they were rehearsed in."""
    weight, amount = sum(option.fire.weight for option in route), situation.rules.units.amount
    start = f"it starts a route of {len(route)} fires weighing {amount(weight)}, and, " if route[1:] else ""
    how = f"tried against {futures} imagined futures" if futures else "allowing for the fires likely to come"
    edge = "better than" if lead > CLEAR_LEAD else "slightly better than" if lead > 1e-6 else "as good as"
    return Order(
        route[0].fire.id,
        reason=f"{heading(situation, route[0])}: {start}{how}, it looks {edge} starting with {rival.fire}.",
        compared=(
            LabelledNumber(f"weight on the route from {route[0].fire.label}", weight),
            LabelledNumber(f"rating, over starting with {rival.fire.label}", round(lead, 3)),
        ),
        then=tuple(option.fire.id for option in route[1:]),
    )


def order_to_wait(situation: Situation, post: Post) -> Order:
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
