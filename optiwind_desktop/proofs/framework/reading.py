"""Where a reader is in a proof, and what they have chosen on the way."""

from collections.abc import Sequence

from optiwind_desktop.proofs.framework.figures import Weights
from optiwind_desktop.proofs.framework.proof import Proof
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.territory import Number


class Reading:
    """A reader's place in a proof: the step, the branch and the weights."""

    def __init__(self, proof: Proof, moves: str | None = None) -> None:
        self.proof = proof
        self.index = 0
        self.printed = False
        """Whether a step with an erratum is shown as the paper has it."""
        self._weights: Sequence[Number] = ()
        self._take(proof.usual_moves if moves is None else moves)

    @property
    def step(self) -> Step:
        step = self.steps[self.index]
        return step.erratum.printed if self.printed and step.erratum else step

    @property
    def caption(self) -> str:
        values = self.step.values or self.proof.values
        return f"{self.proof.source} · step {self.index + 1} of {len(self.steps)} · {values}"

    @property
    def case(self) -> str | None:
        """The moves made before this step; None until the first choice comes up."""
        if self.step.choice is not None:
            return self.moves[: self.step.choice]
        return self.moves if any(step.choice is not None for step in self.steps[: self.index]) else None

    @property
    def weights(self) -> Weights | None:
        return next((panel for panel in self.step.panels if isinstance(panel, Weights)), None)

    def go_to(self, index: int) -> None:
        self.index, self.printed = min(max(index, 0), len(self.steps) - 1), False

    def choose(self, move: str) -> None:
        """Answer this step's fire, and go on."""
        if self.step.choice is not None:
            self.go_to_case(self.moves[: self.step.choice] + move)

    def go_to_case(self, moves: str) -> None:
        """Show the release that answers these moves, or at a leaf, how the game ends."""
        if not self.moves.startswith(moves):
            self._take(moves)
        first = next((index for index, step in enumerate(self.steps) if step.choice is not None), None)
        if first is not None:
            self.go_to(first + min(len(moves), len(self.moves)))

    def weigh(self, weights: Sequence[Number]) -> None:
        if self.weights is not None:
            lightest, heaviest = (2.0**power for power in self.weights.doublings)
            self._weights = [min(max(weight, lightest), heaviest) for weight in weights]
            self._take(self.moves)

    def resume(self, earlier: "Reading") -> None:
        """Take up the place of a reading of the same proof at other values."""
        self._take(earlier.moves)
        titles, title = [step.title for step in self.steps], earlier.step.title
        self.go_to(titles.index(title) if title in titles else earlier.index)
        self.printed = earlier.printed

    def _take(self, moves: str) -> None:
        self.steps = self.proof.steps(moves, self._weights)
        tree = self.proof.tree
        self.moves = "" if tree is None else tree.leaf(moves).moves
