"""The territory that days are invented on when no other is given."""

from datetime import datetime
from functools import cache

from optiwind_desktop.game import Scenario, Units

OUTLINE = (
    (0, 18), (5, 8), (15, 5), (22, 0), (34, 2), (42, 7), (54, 6), (60, 15), (57, 26), (49, 30), (46, 39),
    (35, 42), (27, 37), (16, 39), (6, 32),
)  # fmt: skip
LAKE = ((36, 15), (42, 14), (46, 18), (43, 22), (38, 21))


@cache
def default_scenario() -> Scenario:
    """An invented valley, 60 km across, with a lake and a crew that drives at 60 km/h."""
    from optiwind_desktop.territory.polygon import Polygon

    return Scenario(
        Polygon(OUTLINE, [LAKE]),
        speed=1,
        delay=2,
        title="Larch Valley",
        units=Units("km", "min", "ha", datetime(2025, 8, 1, 12)),
        invented=True,
    )
