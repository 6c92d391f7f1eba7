"""Where a reader is in a proof, and what they have chosen on the way."""

from collections.abc import Sequence

from optiwind_desktop.proofs.framework.figures import Weights
from optiwind_desktop.proofs.framework.proof import Proof
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.territory import Number

OPENING = -1
"""The index of the page with the statement. It comes before the steps, and is not counted among them."""


class Reading:
    """A reader's place in a proof: the step, the branch and the weights."""

    def __init__(self, proof: Proof, moves: str | None = None) -> None:
        self.proof = proof
        self.index = 0
        self.printed = False
        """Whether a step with an erratum is shown as the paper has it."""
        self._answered = 0
        """How many of `moves` the reader has made or gone past. The rest only fill out a branch."""
        self._weights: Sequence[Number] = ()
        self._take(proof.usual_moves if moves is None else moves)

    @property
    def corrected_step(self) -> Step:
        """The present step, in our form even while the paper's is shown."""
        return self.proof.opening if self.index == OPENING else self.steps[self.index]

    @property
    def step(self) -> Step:
        """The present step, in the form that is shown."""
        step = self.corrected_step
        return step.erratum.printed if self.printed and step.erratum else step

    @property
    def general(self) -> str:
        """The general argument of the present step. The opening and a printed form have none."""
        return self.proof.general(self.step)

    @property
    def caption(self) -> str:
        """Which proof, step and values these are."""
        if self.index == OPENING:
            return self.proof.source
        values = self.step.values or self.proof.values
        return f"{self.proof.source} · step {self.index + 1} of {len(self.steps)} · {values}"

    @property
    def case(self) -> str | None:
        """The moves made before this step; None until the first choice comes up."""
        if self.step.choice is not None:
            return self.moves[: self.step.choice]
        return self.moves if self._choices_passed else None

    @property
    def weights(self) -> Weights | None:
        """The chart of weights to drag, if the present step has one."""
        return next((panel for panel in self.step.panels if isinstance(panel, Weights)), None)

    def answer_to(self, step: Step) -> str | None:
        """The reader's move at a step. None if it asks for none, or they have not yet got past it."""
        if step.choice is None or step.choice >= self._answered:
            return None
        return self.moves[step.choice]

    def forget_answers_ahead(self) -> None:
        """Leave this step's question, and every later one, open again."""
        self._answered = self._choices_passed

    def go_to(self, index: int) -> None:
        """Show the step nearest to this index, which may be `OPENING`."""
        self.index = min(max(index, OPENING), len(self.steps) - 1)
        self.printed = False
        self._answered = max(self._answered, self._choices_passed)

    def choose(self, move: str) -> None:
        """Answer this step's fire, and go on."""
        if self.step.choice is not None:
            self.go_to_case(self.moves[: self.step.choice] + move)

    def go_to_case(self, moves: str) -> None:
        """Show the release that answers these moves, or at a leaf, how the game ends."""
        if not self.moves.startswith(moves):
            self._take(moves)
            self._answered = 0
        first = next((index for index, step in enumerate(self.steps) if step.choice is not None), None)
        if first is not None:
            self.go_to(first + min(len(moves), len(self.moves)))

    def weigh(self, weights: Sequence[Number]) -> None:
        """Take the weights that the reader has dragged, held to the chart's range."""
        if self.weights is not None:
            lightest, heaviest = (2.0**power for power in self.weights.doublings)
            self._weights = [min(max(weight, lightest), heaviest) for weight in weights]
            self._take(self.moves)

    def resume(self, earlier: "Reading") -> None:
        """Take up the place of a reading of the same proof at other values."""
        self._take(earlier.moves)
        places = [(step.argument, step.choice) for step in self.steps]
        place = (earlier.corrected_step.argument, earlier.corrected_step.choice)
        self.go_to(places.index(place) if place in places else earlier.index)
        self.printed = earlier.printed

    @property
    def _choices_passed(self) -> int:
        return sum(step.choice is not None for step in self.steps[: max(self.index, 0)])

    def _take(self, moves: str) -> None:
        self.steps = self.proof.steps(moves, self._weights)
        tree = self.proof.tree
        self.moves = "" if tree is None else tree.leaf(moves).moves
