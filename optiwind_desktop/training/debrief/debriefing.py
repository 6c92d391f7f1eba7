"""The debrief of one run: its grades, its rivals, the optimum, and what hindsight makes of it."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from time import monotonic
from typing import Any, NamedTuple

from optiwind_desktop.game import Run
from optiwind_desktop.optimum import Solution, solve
from optiwind_desktop.policies import POLICIES, run_policy
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import promise
from optiwind_desktop.training.debrief.hindsight import Hindsight, hindsight
from optiwind_desktop.training.grading.grades import Grade, Judgement, gradable, judge
from optiwind_desktop.training.grading.turns import shortfall, turns_of

SECONDS = 8.0
NEWS_SECONDS = 0.4
"""How often work in hand is reported."""

BAD_LUCK = "bad luck"

Changes = dict[str, Any]
"""New values for some fields of a `Debriefing`. Whole copies would send the same runs again and again."""


class Review(NamedTuple):
    """One decision. `hindsight` is None until it has been worked out."""

    number: int
    judgement: Judgement
    hindsight: Hindsight | None

    @property
    def unlucky(self) -> bool:
        """The grade is blind to the future; this is the one thing that the future adds to it."""
        return self.judgement.grade is Grade.SOUND and bool(self.hindsight and self.hindsight.loss)

    @property
    def verdict(self) -> str:
        return BAD_LUCK if self.unlucky else str(self.judgement.grade)

    @property
    def cost(self) -> Number:
        """For ranking. With both losses, the order that lost a fire outranks those that risked it."""
        return self.judgement.known_loss + (self.hindsight.loss if self.hindsight else 0)

    @property
    def costly(self) -> bool:
        return self.cost > 0


def costliest(reviews: Iterable[Review], most: int) -> list[Review]:
    """In order of time."""
    return sorted(sorted(reviews, key=lambda review: -review.cost)[:most], key=lambda review: review.number)


@dataclass(frozen=True)
class Debriefing:
    """It fills in: first the grades, then the rivals, the optimum and the hindsight."""

    run: Run
    judgements: tuple[Judgement, ...] = ()
    rivals: tuple[Run, ...] = ()
    solution: Solution | None = None
    hindsight: tuple[Hindsight, ...] = ()
    doing: str = "Grading the decisions"
    """Empty once all is done."""
    done: float = 0
    """The share of the whole work."""

    @property
    def reviews(self) -> list[Review]:
        return [
            Review(number, judgement, self.hindsight[number - 1] if self.hindsight else None)
            for number, judgement in enumerate(self.judgements, start=1)
        ]

    @property
    def mistakes(self) -> list[Review]:
        return [review for review in self.reviews if review.judgement.grade is Grade.MISTAKE]

    @property
    def gap(self) -> Number:
        return shortfall(self.solution.weight, self.run.served_weight) if self.solution else 0

    @property
    def causes(self) -> dict[str, Number]:
        """The gap, by verdict. A decision answers for no more than it knowingly gave up; the rest is luck."""
        causes: dict[str, Number] = dict.fromkeys((Grade.MISTAKE, BAD_LUCK, *Grade), 0)
        for judgement, (loss, *_) in zip(self.judgements, self.hindsight, strict=False):
            grade = judgement.grade
            own = loss if grade is Grade.UNGRADED else 0 if grade is Grade.SOUND else judgement.known_loss
            causes[grade] += min(own, loss)
            causes[BAD_LUCK] += shortfall(loss, own)
        return {str(cause): weight for cause, weight in causes.items() if weight}

    @property
    def tally(self) -> Counter[str]:
        return Counter(review.verdict for review in self.reviews)

    def deciding(self, fire_id: str) -> int | None:
        """The number of the decision under which a fire was served, or passed out of reach."""
        fire, service = self.run.fire(fire_id), self.run.service(fire_id)
        time = service.time if service else self.run.no_return(fire)
        earlier = (n for n, each in enumerate(self.judgements, 1) if time is not None and each.time < time)
        return max(earlier, default=1 if self.judgements else None)


def debrief(
    run: Run, seconds: float = SECONDS, report: Callable[[Changes], None] | None = None
) -> Debriefing:
    """`seconds` is the longest to search for the optimum. `report` may raise `Cancelled`."""
    run = gradable(run)
    work = _Work(Debriefing(run), report)
    turns = turns_of(run)
    judgements: list[Judgement] = []
    for judgement in judge(run, turns):
        judgements.append(judgement)
        work.pulse(0.4 * len(judgements) / len(turns), judgements=tuple(judgements))
    work.tell(judgements=tuple(judgements), doing="Playing the policies", done=0.4)
    for name in _rival_names(run):
        rival = run_policy(run.scenario, name, lambda share: work.pulse(0.45))
        work.tell(rivals=(*work.debriefing.rivals, rival))
    work.tell(doing="Searching for the best route in hindsight", done=0.5)
    runs = (run, *work.debriefing.rivals)
    solution = solve(run.scenario, seconds, runs, lambda share, _: work.pulse(0.5 + 0.25 * share))
    work.tell(solution=solution, doing="Telling mistakes from bad luck", done=0.75)
    losses, solution = hindsight(run, turns, solution, lambda share: work.pulse(0.75 + 0.25 * share))
    work.tell(solution=solution, hindsight=tuple(losses), doing="", done=1)
    return work.debriefing


def _rival_names(run: Run) -> list[str]:
    """A novice's rule, the best of the paper's that applies, a planner, and whoever the trainee raced."""
    textbook = "gr1" if promise(run.scenario, "gr1").applies else "gr0"
    names = dict.fromkeys(("nearest", textbook, "replan", run.about.get("opponent", "")))
    own = run.driver.name if run.driver.kind == "policy" else ""
    return [name for name in names if name in POLICIES and name != own]


class _Work:
    def __init__(self, debriefing: Debriefing, report: Callable[[Changes], None] | None) -> None:
        self.debriefing, self._report, self._told = debriefing, report, monotonic()

    def tell(self, **changes: Any) -> None:
        self.debriefing = replace(self.debriefing, **changes)
        if self._report is not None:
            self._report(changes)
        self._told = monotonic()

    def pulse(self, done: float, **changes: Any) -> None:
        if monotonic() > self._told + NEWS_SECONDS:
            self.tell(done=done, **changes)
