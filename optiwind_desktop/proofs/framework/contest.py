"""Proofs that play an adversary. The reader answers each release, and the engine plays every branch."""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache, cached_property
from itertools import permutations
from typing import ClassVar

from optiwind_desktop import adversaries
from optiwind_desktop.adversaries import Match
from optiwind_desktop.adversaries.base import TreeAdversary
from optiwind_desktop.game import ReleasedFire, Run
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Check, Term, check, worded
from optiwind_desktop.proofs.framework.figures import CaseNode, Moment, Tree, Trip
from optiwind_desktop.proofs.framework.notation import format_value, typeset
from optiwind_desktop.proofs.framework.parts import called, sub
from optiwind_desktop.proofs.framework.proof import Proof
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.territory import Number, Segment, Star
from optiwind_desktop.theory import Measure
from optiwind_desktop.theory.games import KEEP, TURN


class BranchRuns:
    """A match played down each of its branches, once."""

    def __init__(self, match: Match, measure: Measure = Measure.PERFORMANCE) -> None:
        self.match, self.measure = match, measure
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
        moves = self._branch(moves)
        if moves not in self._runs:
            self._runs[moves] = self.match.follow(moves)
        return self._runs[moves]

    def best(self, run: Run) -> Number:
        """The weight that the crew is measured against."""
        return parts.hindsight(run).weight if self.measure is Measure.RATIO else run.total_weight

    @cached_property
    def tree(self) -> CaseNode:
        return self._case("")

    def _case(self, moves: str) -> CaseNode:
        run = self.run(moves)
        index = self.first + len(moves) + 1
        if self.match.adversary.cue(moves) is None or index >= len(run.fires):
            served = " and ".join(called(s.fire) for s in run.services if s.fire.index >= self.first)
            return CaseNode(moves, f"serves {served or 'nothing'}", value=run.ratio(self.best(run)))
        fire = run.fires[index]
        label = f"{called(fire)} at {_where(run, fire)}"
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
        ending = [self._outcome(run), *([self._hindsight(run)] if self.measure is Measure.RATIO else [])]
        return [*self._argument, *releases, *ending, self._every_case(moves), *self._conclusion]

    @cached_property
    def _conclusion(self) -> list[Step]:
        return list(self.conclude())

    @cached_property
    def _answered(self) -> Callable[[str], Step]:
        """The release that the last of some moves answers. Branches share these steps."""
        return cache(lambda moves: self._release(self.contest.run(moves), moves[:-1]))

    def _release(self, run: Run, moves: str) -> Step:
        fire = run.fires[self.contest.first + len(moves) + 1]
        now, situation = fire.release, parts.at_release(run, fire)
        target = (situation.target or situation.options[0]).fire
        short = parts.short_of(run, fire, target.at)
        pairs = permutations((option.fire for option in situation.options), 2)
        both = min((parts.trip(run, now, *pair) for pair in pairs), key=lambda trip: trip.late)
        checks = [parts.arrives("Even the best pair of fires is one too many", both)]
        if self.delay:  # with none, the check could not fail
            checks.insert(0, parts.delay_kept(run.fires[fire.index - 1 : fire.index + 1], self.T))
        did = {"": "The crew is", KEEP: "The crew kept going, and is", TURN: "The crew turned, and is"}
        claim = (
            f"{did[moves[-1:]]} ${short.symbols}$ = {format_value(short.value, 3)} "
            f"short of {called(target)} when "
        )
        claim += f"{called(fire)} comes at {_where(run, fire)}. "
        gaps, focus = [parts.gap_to(run, fire, target.at)], [target.index, fire.index]
        shown, reach = both, parts.ONE
        if earlier := _passed_over(run, target, fire):
            shown, lost = self._lost(run, earlier, fire, target)
            checks.append(lost)
            gaps.append(parts.gap_to(run, earlier, target.at))
            focus.append(earlier.index)
            reach = Fraction(parts.short_of(run, earlier, target.at).value / short.value)
            claim += f"That is under half of ${sub('d', earlier)}$, so {called(earlier)} is out of reach: "
            claim += f"turning now would be {format_value(shown.late, 3)} late for it. "
        else:
            claim += (
                f"Serving one and then crossing to the other would be {format_value(both.late, 3)} late. "
            )
        third = next((option.fire for option in situation.options if option.fire not in (target, fire)), None)
        if third is not None:
            claim += f"Turning to {called(third)} is no better: it is as far, and closes sooner. "
        claim += f"Only one can be served: keep going to {called(target)}, or turn to {called(fire)}?"
        value = typeset(short.value)
        formula = " = ".join(dict.fromkeys((short.symbols, self.short(moves), value)))
        formula += rf", \qquad {sub('w', fire)} = {typeset(fire.weight)}"
        title = f"Closing on {called(target)}"
        return Step(
            f"{called(fire)} comes: keep or turn?",
            claim,
            formula,
            checks,
            Moment(run, now, focus, cone=True, trips=[shown], gaps=gaps),
            [
                parts.approach_lens(title, now + short.value, target.at, short.value, reach),
                parts.deadline_lens(shown),
            ],
            choice=len(moves),
        )

    def _lost(
        self, run: Run, earlier: ReleasedFire, fire: ReleasedFire, target: ReleasedFire
    ) -> tuple[Trip, Check]:
        before, after = (parts.short_of(run, each, target.at) for each in (earlier, fire))
        lost = check(f"{called(earlier)} is past its point of no return", 2 * after, "<", before)
        return parts.trip(run, fire.release, earlier), lost

    def _outcome(self, run: Run) -> Step:
        served = [service for service in run.services if service.fire.index >= self.contest.first]
        fire, time = served[0]
        others = (other for other in run.fires[self.contest.first :] if other != fire)
        miss = min((parts.trip(run, time, other) for other in others), key=lambda trip: trip.late)
        near = [miss] if miss.late <= 1 else []
        how = (
            f": the crew would be {format_value(miss.late, 3)} late for {called(miss.fire)}, the nearest miss"
        )
        return Step(
            "The crew serves one",
            f"The crew reaches {called(fire)}, and the adversary stops. Every other fire of the contest is "
            f"lost{how if near else ', and by a long way'}.",
            r"\text{performance} = \frac{\text{served}}{\text{total}} = " + typeset(run.performance),
            [
                check("One fire of the contest is served", worded("fires", len(served)), "=", 1),
                check("No more than $n$ fires came", worded("fires", len(run.fires)), "<=", self.N),
                check("The crew is held to the bound", parts.share(run), "<=", self.bound),
            ],
            Moment(run, time, cone=True, trips=near),
            [parts.weight_bars(run), parts.deadline_lens(miss)],
        )

    def _hindsight(self, run: Run) -> Step:
        shuttle, best = parts.shuttle(run), parts.hindsight(run)
        return Step(
            "Hindsight serves them all",
            "A crew that knew the day would leave at time 0, and be at one end or the other at times 1, 3, 5 "
            "and so on. Every window holds one of those visits (the diamonds). So the optimum is the total "
            "weight, and the ratio is as low as the performance.",
            rf"\text{{ratio}} = \frac{{\text{{served}}}}{{\text{{optimum}}}} = "
            rf"{typeset(run.ratio(best.weight))}",
            [
                check(
                    "The shuttle misses nothing",
                    worded("shuttle", shuttle.served_weight),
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
        )

    def _every_case(self, moves: str) -> Step:
        count = len(self.tree.leaves)
        return Step(
            "Every choice ends this way",
            f"There are {count} ways to keep and turn, and each is played to its end; yours is marked. None "
            f"gives more than {format_value(self.bound.value, 4)} as "
            f"its {self.measure}. The releases wait for the "
            "crew's place, not the clock, so dawdling gains nothing; and a crew that gives up gets less.",
            rf"\max_{{\text{{choices}}}}\ \text{{{self.measure}}} \le {self.bound.symbols}",
            [check(f"The best of the {count} leaves", worded("best", self.tree.best), "<=", self.bound)],
            panels=[Tree(f"The {self.measure} at each leaf", self.tree, moves)],
        )


def _passed_over(run: Run, target: ReleasedFire, fire: ReleasedFire) -> ReleasedFire | None:
    """The latest fire at the new one's place that the crew has driven straight away from."""
    since = run.fires[target.index + 1 : fire.index]
    return next((earlier for earlier in reversed(since) if earlier.at == fire.at), None)


def _where(run: Run, fire: ReleasedFire) -> str:
    territory = run.scenario.territory
    if isinstance(territory, Segment):
        return "+1" if fire.at > 0 else "−1"
    return "ABC"[(territory.tips if isinstance(territory, Star) else territory.ends).index(fire.at)]
