"""What the fires to come are expected to cost a route through those that are known.

A fire that is planned for later may be given up for a newcomer, and time spent now is not there for one. Both
cost more, the faster that fires are coming. Times are in crossings, and weights in typical fires.
"""

from typing import NamedTuple, TypeVar

from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.sources import Floats

Amount = TypeVar("Amount", float, Floats)

BUSY = 8
"""A rate, in fires to a crossing for each crew, that others are measured against."""

TIME = 0.4
LATENESS = 0.3
"""The prices at that rate."""

TIGHT = 0.2
"""With this little time to spare, a fire late in the route is easily lost to a newcomer."""


class Prices(NamedTuple):
    """The price of a crew's time, and of leaving a fire until later."""

    time: float
    lateness: float
    """How fast the risk to a fire grows as it waits."""

    @classmethod
    def expected(cls, forecast: Forecast) -> "Prices":
        """A lone crew's prices at the rate that is forecast."""
        load = min(forecast.rate / BUSY, 5)
        return cls(TIME * load, LATENESS * load)

    def of_time(self, start: Amount, end: Amount) -> Amount:
        """The cost of being busy for a spell. A later one is cheaper: the plan will have changed by then."""
        return self.time * (end - start) / (1 + 5 * (start + end))

    def of_waiting(self, weight: Amount, arrival: Amount, spare: Amount) -> Amount:
        """The weight that a wait puts at risk. Of a heavy fire it is a small part: few would displace it."""
        late = self.lateness * arrival
        risk = late / (1 + late) * (0.15 + 0.4 / (TIGHT + abs(spare)))
        loss: Amount = risk * weight**0.5
        return loss
