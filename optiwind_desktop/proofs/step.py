"""One step of a proof: a claim, its formula, its checks and what its picture shows."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from optiwind_desktop.proofs.checks import Check
from optiwind_desktop.proofs.figures import Moment, Panel


class Erratum(NamedTuple):
    """A slip in the paper. `printed` plays the printed form, and its checks exhibit the fault."""

    note: str
    printed: "Step"


@dataclass(frozen=True)
class Step:
    title: str
    claim: str
    formula: str
    checks: Sequence[Check]
    moment: Moment | None = None
    panels: Sequence[Panel] = ()
    choice: int | None = None
    """Which of the crew's moves the reader makes at this step."""
    erratum: Erratum | None = None
    as_printed: bool = False

    @property
    def forms(self) -> tuple["Step", ...]:
        return (self,) if self.erratum is None else (self, self.erratum.printed)
