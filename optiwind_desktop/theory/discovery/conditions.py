"""What a tree needs so that the crew can serve only one fire, as slacks that must be positive.

While the crew heads for a *target*, the adversary releases a *ladder* of fires behind it, each a *rung*.
A turn makes the latest rung the target. A fire lies at its *inset* from its end of the segment.

The lengths are floats in the search, and linear forms in the linear programmes.
"""

from typing import Any, NamedTuple

Length = Any


class Target(NamedTuple):
    """A fire that the crew has just taken as its target, from `distance` away."""

    inset: Length
    time: Length
    distance: Length
    previous: "Target | None" = None


class Rung(NamedTuple):
    """A fire that is released when the crew is `short` of its target."""

    short: Length
    inset: Length


FIRST_TARGET = Target(0.0, 1.0, 1.0)


def turn_to(target: Target, rung: Rung) -> Target:
    """The rung as the next target of the fastest crew."""
    time = target.time + target.distance - rung.short
    return Target(rung.inset, time, 2 - target.inset - rung.inset - rung.short, target)


def rung_slacks(delay: Length, target: Target, rung: Rung, before: Rung | None) -> list[Length]:
    """The slacks of one rung. `before` is the rung before it in the ladder."""
    time = target.time + target.distance - rung.short
    apart = 2 - target.inset - rung.inset
    slacks = [
        rung.short + apart - 2,  # not the target and then the new fire
        time + 2 * apart - rung.short - (target.time + 2),  # not the new fire and then the target
    ]
    if before is not None:
        slacks.append(before.short - rung.short - delay)
        slacks.append(before.short - 2 * rung.short - target.inset - before.inset)  # the last rung is lost
        return slacks
    slacks.append(target.distance - rung.short - delay)
    if target.previous is not None:
        way_back = 2 - target.inset - target.previous.inset - rung.short
        slacks.append(time + way_back - (target.previous.time + 2))  # the previous target is lost
    return slacks


def chase_floors(delay: Length, target: Target, passed_inset: Length) -> list[Length]:
    """What a chase's `after` must exceed. The optimum comes from a fire at the inset `passed_inset`."""
    previous = target.previous
    assert previous is not None
    way_back = 2 - target.inset - previous.inset - target.distance
    spare = previous.time + 2 - (target.time + way_back)
    return [delay, 0.5 * spare, target.inset + passed_inset]


def chase_ceiling(target: Target) -> Length:
    """What `after` must stay under, or the crew could serve the target and then the new fire."""
    return 0.5 * target.distance
