"""Proofs that play an adversary. The reader answers each release, and the engine plays every branch."""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property
from typing import ClassVar

from optiwind_desktop import adversaries
from optiwind_desktop.adversaries import Match
from optiwind_desktop.adversaries.base import TreeAdversary
from optiwind_desktop.game import Run
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.branch_steps import outcome_step, place_name, release_step
from optiwind_desktop.proofs.framework.checks import Term, check, worded
from optiwind_desktop.proofs.framework.figures import CaseNode, Moment, Tree
from optiwind_desktop.proofs.framework.notation import format_value, typeset
from optiwind_desktop.proofs.framework.parts import called
from optiwind_desktop.proofs.framework.proof import Proof
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import Measure
from optiwind_desktop.theory.games import KEEP, TURN


class BranchRuns:
    """A match played down each of its branches, once."""

    def __init__(self, match: Match, measure: Measure = Measure.PERFORMANCE) -> None:
        self.match = match
        self.measure = measure
        self.first = len(match.adversary.prelude)
        """The index of the fire that opens the contest."""
        self._runs: dict[str, Run] = {}

    def _branch(self, moves: str) -> str:
        """The moves down to a leaf: cut short if there are too many, and filled up with keeps."""
        done = ""
        while self.match.adversary.cue(done):
            done += moves[len(done) : len(done) + 1] or KEEP
        return done

    def run(self, moves: str) -> Run:
        """The run down the branch that starts with these moves."""
        moves = self._branch(moves)
        if moves not in self._runs:
            self._runs[moves] = self.match.follow(moves)
        return self._runs[moves]

    def best(self, run: Run) -> Number:
        """The weight that the crew is measured against."""
        return parts.hindsight(run).weight if self.measure is Measure.RATIO else run.total_weight

    @cached_property
    def tree(self) -> CaseNode:
        """Every branch, with the crew's share at each leaf."""
        return self._case("")

    def _case(self, moves: str) -> CaseNode:
        run = self.run(moves)
        index = self.first + len(moves) + 1
        if self.match.adversary.cue(moves) is None or index >= len(run.fires):
            served = " and ".join(called(s.fire) for s in run.services if s.fire.index >= self.first)
            return CaseNode(moves, f"serves {served or 'nothing'}", value=run.ratio(self.best(run)))
        fire = run.fires[index]
        label = f"{called(fire)} at {place_name(run, fire)}"
        label += "" if fire.weight == 1 else f", weight {format_value(fire.weight, 3)}"
        return CaseNode(moves, label, index, branches=[self._case(moves + move) for move in (KEEP, TURN)])


class ContestProof(Proof):
    """The argument, then the game down the reader's branch, then every branch at once, then `conclude`."""

    adversary: ClassVar[str]
    measure: ClassVar[Measure] = Measure.PERFORMANCE

    @property
    @abstractmethod
    def bound(self) -> Term:
        """What the theorem says no crew beats. It is stated here, and never asked of the adversary."""

    def match(self) -> Match:
        """The adversary, set up for the reader's n and T."""
        return adversaries.create(self.adversary, self.n, self.delay)

    def short(self, moves: str) -> str:
        """In symbols, how far short the crew is at the release that answers these moves."""
        adversary = self.contest.match.adversary
        release = adversary.game.release(moves) if isinstance(adversary, TreeAdversary) else None
        if release is None:
            return "e"
        terms = (f"{count:+}{unit}" for count, unit in zip(release[0], ("", "T", "e"), strict=True) if count)
        return "".join(terms).replace("1T", "T").replace("1e", "e").removeprefix("+")

    def conclude(self) -> Iterator[Step]:
        """Any steps that follow the case tree."""
        return iter(())

    @cached_property
    def contest(self) -> BranchRuns:
        """The match's runs, which all the steps share."""
        return BranchRuns(self.match(), self.measure)

    @property
    def tree(self) -> CaseNode:
        return self.contest.tree

    @property
    def challenge(self) -> str | None:
        return self.adversary

    def steps(self, moves: str | None = None, weights: Sequence[Number] = ()) -> list[Step]:
        moves = self.tree.leaf(self.usual_moves if moves is None else moves).moves
        run = self.contest.run(moves)
        releases = [self._answered(moves[: done + 1]) for done in range(len(moves))]
        ending = [outcome_step(run, self.contest.first, moves, self.N, self.bound)]
        if self.measure is Measure.RATIO:
            ending.append(self.hindsight_step(run))
        return [*self._argument, *releases, *ending, self._every_case(moves), *self._conclusion]

    @cached_property
    def _conclusion(self) -> list[Step]:
        return list(self.conclude())

    @cached_property
    def _answered(self) -> Callable[[str], Step]:
        """The release that the last of some moves answers. Branches share these steps."""

        def step(moves: str) -> Step:
            before = moves[:-1]
            run = self.contest.run(moves)
            cue = self.contest.match.adversary.cue(before)
            assert cue is not None
            fire = run.fires[self.contest.first + len(moves)]
            return release_step(run, fire, before, self.short(before), is_chase=cue.chase is not None)

        return cache(step)

    def hindsight_step(self, run: Run) -> Step:
        """The step that shows, for the ratio, what the optimum serves on the reader's branch."""
        shuttle = parts.shuttle(run)
        best = parts.hindsight(run)
        return Step(
            "Hindsight serves them all",
            "A crew that knew the day would leave at time 0, and be at one end or the other at times 1, 3, 5 "
            "and so on. Every window holds one of those visits (the diamonds). So the optimum is the total "
            "weight, and the ratio is as low as the performance. The real crew serves only what is ticked.",
            rf"\text{{ratio}} = \frac{{\text{{served}}}}{{\text{{optimum}}}} = "
            rf"{typeset(run.ratio(best.weight))}",
            [
                check(
                    "That route misses nothing",
                    worded("route", shuttle.served_weight),
                    "=",
                    worded("total", run.total_weight),
                ),
                check(
                    "The ratio is held to the bound",
                    worded("served", run.served_weight) / worded("optimum", best.weight),
                    "<=",
                    self.bound,
                ),
            ],
            Moment(run, max(parts.last_event(shuttle), parts.last_event(run)), other=shuttle),
            argument="hindsight",
        )

    def _every_case(self, moves: str) -> Step:
        count = len(self.tree.leaves)
        return Step(
            "Every choice ends this way",
            f"There are {count} ways to keep and turn, and each is played to its end; yours is marked. None "
            f"gives more than {format_value(self.bound.value, 4)} as "
            f"its {self.measure}. The releases wait for the "
            "crew, so dawdling gains nothing; and a crew that gives up gets less.",
            rf"\max_{{\text{{choices}}}}\ \text{{{self.measure}}} \le {self.bound.symbols}",
            [check(f"The best of the {count} leaves", worded("best", self.tree.best), "<=", self.bound)],
            panels=[Tree(f"The {self.measure} at each leaf", self.tree, moves)],
            argument="every-case",
        )
