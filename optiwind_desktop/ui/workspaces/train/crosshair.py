"""Choosing a place with the arrow keys."""

from optiwind_desktop.territory import Place, Territory

STEPS = 40
"""Presses to cross the map."""


def stepped(territory: Territory, place: Place, across: int, up: int) -> Place:
    """The next place in a direction. It slides along roads and shores, and jumps over a lake."""
    left, bottom, right, top = territory.bounds
    step = max(right - left, top - bottom) / STEPS
    x, y = territory.point(place)
    for count in range(1, STEPS + 1):
        found = territory.nearest((x + across * step * count, y + up * step * count))
        found_x, found_y = territory.point(found)
        if (found_x - x) * across + (found_y - y) * up > step / 10:
            return found
    return place
