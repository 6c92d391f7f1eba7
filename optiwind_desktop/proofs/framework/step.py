"""One step of a proof: a claim, its formula, its checks and what its picture shows."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from optiwind_desktop.proofs.framework.checks import Check
from optiwind_desktop.proofs.framework.figures import Lens, Moment, Panel
from optiwind_desktop.proofs.framework.text import ProofText


class Erratum(NamedTuple):
    """A slip in the paper. `printed` plays the printed form, and its checks exhibit the fault."""

    note: str
    printed: "Step"


@dataclass(frozen=True)
class Step:
    """One step of a proof."""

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
    values: str = ""
    """The n and T that it is played at, where they are not the reader's."""
    argument: str = ""
    """The key of its general argument, among its proof's `text.arguments`."""
    event: str = ""
    """At a choice, what has just happened, such as "$f_2$ comes"."""
    policy: str = ""
    """The policy whose promise it shows, in a proof that is otherwise about an adversary."""
    opening: ProofText | None = None
    """What the page before the first step says. A step has none."""

    def __post_init__(self) -> None:
        needed = [panel for panel in self.panels if not isinstance(panel, Lens) or panel.magnifies]
        object.__setattr__(self, "panels", needed)

    @property
    def forms(self) -> tuple["Step", ...]:
        """The step, and then its printed form if it has one."""
        return (self,) if self.erratum is None else (self, self.erratum.printed)
