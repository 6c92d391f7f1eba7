"""The adversaries that `optiwind discover` found, played from their shipped certificates."""

from fractions import Fraction

from optiwind_desktop.adversaries.base import Cue, Weighted
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import Measure
from optiwind_desktop.theory.discovery.certificate_file import shipped_certificate


class Discovered(Weighted):
    """The strongest tree known for the performance. Allowed over seven fires, it still uses seven."""

    def __init__(self, n: int, delay: Fraction) -> None:
        super().__init__(n, delay)
        self.certificate = shipped_certificate(n, delay, self.measure)
        self._cues = self.certificate.cues(delay)
        # Every margin shrinks evenly, to nothing at the end of the range. The least distance is one of them.
        remaining = (self.certificate.end - delay) / (self.certificate.end - self.certificate.start)
        self.margin = remaining * min(cue.short for cue in self.certificate.first.values())

    def cue(self, moves: str) -> Cue | None:
        return self._cues.get(moves)

    @property
    def bound(self) -> Number:
        return self.certificate.value


class DiscoveredRatio(Discovered):
    """The strongest tree known for the ratio."""

    measure = Measure.RATIO
