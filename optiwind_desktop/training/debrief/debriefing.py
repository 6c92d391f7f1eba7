"""The debrief of one run: its grades and habits, par, the best possible, and what hindsight makes of it."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from time import monotonic
from typing import Any, NamedTuple

from optiwind_desktop.game import ReleasedFire, Run
from optiwind_desktop.optimum import Solution
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import promise
from optiwind_desktop.training.debrief.hindsight import Hindsight, hindsight
from optiwind_desktop.training.debrief.par import PAR_POLICIES, Par, Rivals, adversary_bound, best_possible
from optiwind_desktop.training.grading.cut import gradable
from optiwind_desktop.training.grading.grades import judge
from optiwind_desktop.training.grading.habits.episodes import Episode, Habit
from optiwind_desktop.training.grading.habits.finding import find_habits
from optiwind_desktop.training.grading.judgement import Grade, Judgement
from optiwind_desktop.training.grading.turns import shortfall, turns_of
from optiwind_desktop.training.playing.circumstances import Circumstances, circumstances_of
from optiwind_desktop.training.playing.opponent import opponent_run
from optiwind_desktop.training.playing.setup import OPPONENTS

SECONDS = 8.0
NEWS_SECONDS = 0.4
"""How often work in hand is reported."""

BAD_LUCK = "bad luck"

Changes = dict[str, Any]
"""New values for some fields of a `Debriefing`. Whole copies would send the same runs again and again."""


class Review(NamedTuple):
    """One decision, with all that is known of it afterwards. `hindsight` is None until it is worked out."""

    number: int
    judgement: Judgement
    hindsight: Hindsight | None = None
    episode: Episode | None = None
    """The episode of a habit that it belongs to."""
    unlucky: bool = False
    """Whether it was sound, and lost a fire that par lost too."""
    keeps_to: int | None = None
    """The number of the mistake that sent its crew on the trip that it merely keeps to."""

    @property
    def verdict(self) -> str:
        """The grade, or bad luck."""
        return BAD_LUCK if self.unlucky else str(self.judgement.grade)

    @property
    def cost(self) -> Number:
        """A cost to rank by, in which an order that lost a fire outranks those that risked it."""
        return self.judgement.known_loss + (self.hindsight.loss if self.hindsight else 0)

    @property
    def costly(self) -> bool:
        """Whether it is worth going through: it lost something, or it begins an episode of a habit."""
        return self.cost > 0 or (self.episode is not None and self.episode.decisions[0] == self.number)

    @property
    def surprise(self) -> ReleasedFire | None:
        """The fire to come that made the difference: one that was lost, or else the first in the plan."""
        if self.hindsight is None:
            return None
        planned = (fire for route in self.hindsight.routes.values() for fire in route)
        fires = (*self.hindsight.dropped, *sorted(planned, key=lambda fire: fire.index))
        return next((fire for fire in fires if fire.index >= self.judgement.known), None)


def costliest(reviews: Iterable[Review], most: int) -> list[Review]:
    """The `most` costliest, in order of time."""
    by_cost = sorted(reviews, key=lambda review: -review.cost)
    return sorted(by_cost[:most], key=lambda review: review.number)


@dataclass(frozen=True)
class Debriefing:
    """All that is made of one run. It fills in: the grades and habits, par, the optimum, then hindsight."""

    run: Run
    judgements: tuple[Judgement, ...] = ()
    habits: tuple[Habit, ...] = ()
    par: Par | None = None
    rivals: tuple[Run, ...] = ()
    """Policies on the same fires, cut at the same instant."""
    opponent: Run | None = None
    """The policy that the trainee raced, as it was raced."""
    solution: Solution | None = None
    hindsight: tuple[Hindsight, ...] = ()
    doing: str = "Grading the decisions"
    """Empty once all is done."""
    done: float = 0
    """The share of the whole work."""

    @cached_property
    def circumstances(self) -> Circumstances:
        """How the run was played."""
        return circumstances_of(self.run)

    @cached_property
    def reviews(self) -> list[Review]:
        """Every decision, numbered from 1."""
        episodes = {
            (habit.kind, number): episode
            for habit in self.habits
            for episode in sorted(habit.episodes, key=lambda each: (each.cost.weight, each.end))
            for number in episode.decisions
        }
        unlucky = self._unlucky()
        reviews = []
        for number, judgement in enumerate(self.judgements, start=1):
            later = self.hindsight[number - 1] if self.hindsight else None
            episode = episodes.get((judgement.habit, number)) if judgement.habit else None
            keeps_to = self._keeps_to(number)
            reviews.append(Review(number, judgement, later, episode, number in unlucky, keeps_to))
        return reviews

    @property
    def mistakes(self) -> list[Review]:
        """The decisions that were graded as mistakes."""
        return [review for review in self.reviews if review.judgement.grade is Grade.MISTAKE]

    @property
    def against_adversary(self) -> bool:
        """Whether an adversary chose the fires, so that par is its bound and nothing is luck."""
        return self.par is not None and self.par.run is None

    @property
    def gap(self) -> Number:
        """The optimum less the score."""
        return shortfall(self.solution.weight, self.run.served_weight) if self.solution else 0

    @property
    def most_lost(self) -> Number:
        """The most that any fault can have cost: the gap, or until that is known, all that was not saved."""
        return self.gap if self.solution else shortfall(self.run.total_weight, self.run.served_weight)

    @property
    def short_of_par(self) -> Number:
        """Par less the score, or 0 if par was reached."""
        return shortfall(self.par.weight, self.run.served_weight) if self.par else 0

    @property
    def luck(self) -> Number:
        """The optimum less the greater of par and the score."""
        if self.solution is None or self.par is None or self.against_adversary:
            return 0
        return shortfall(self.solution.weight, max(self.par.weight, self.run.served_weight))

    @property
    def tally(self) -> Counter[str]:
        """How many decisions have each verdict."""
        return Counter(review.verdict for review in self.reviews)

    def deciding(self, fire_id: str) -> int | None:
        """The number of the decision under which a fire was served, given up or passed out of reach."""
        service = self.run.service(fire_id)
        time = service.time if service else self.run.no_return(self.run.fire(fire_id))
        earlier = (n for n, each in enumerate(self.judgements, 1) if time is not None and each.time < time)
        last = max(earlier, default=1 if self.judgements else None)
        if last is None or service is not None:
            return last
        suspects = (last, *self._mistaken_trips[last - 1].values())
        guilty = (n for n in suspects if any(fire.id == fire_id for fire in self.judgements[n - 1].dropped))
        return next(guilty, last)

    @cached_property
    def _mistaken_trips(self) -> list[dict[str, int]]:
        """For each decision: by crew id, the number of the mistake whose trip that crew is on."""
        mistaken: dict[str, int] = {}
        trips = []
        for number, judgement in enumerate(self.judgements, start=1):
            for order in judgement.orders:
                if order.changed or order.target is None:
                    mistaken.pop(order.crew.id, None)
                if order.strays and order.target is not None and judgement.grade is Grade.MISTAKE:
                    mistaken.setdefault(order.crew.id, number)
            trips.append(dict(mistaken))
        return trips

    def _keeps_to(self, number: int) -> int | None:
        judgement = self.judgements[number - 1]
        if judgement.grade is not Grade.SOUND:
            return None
        return self._mistaken_trips[number - 1].get(judgement.main.crew.id)

    def _unlucky(self) -> set[int]:
        """The sound decisions that lost what par lost too, costliest first until the luck is used up."""
        par_run = self.par.run if self.par else None
        unexplained = self.luck
        unlucky = set()
        for number, later in sorted(enumerate(self.hindsight, start=1), key=lambda each: -each[1].loss):
            if unexplained <= 0 or par_run is None:
                break
            judgement = self.judgements[number - 1]
            sound = judgement.grade is Grade.SOUND and not judgement.main.only_works
            blameless = sound and self._keeps_to(number) is None
            if blameless and any(par_run.service(fire.id) is None for fire in later.dropped):
                unlucky.add(number)
                unexplained -= later.loss
        return unlucky


def debrief(
    run: Run, seconds: float = SECONDS, report: Callable[[Changes], None] | None = None
) -> Debriefing:
    """Grade a run and compare it. Raises InputError if it has too many fires.

    `seconds` is the longest to search for the optimum. `report` is told of each stage, and may raise
    `Cancelled`.
    """
    run = gradable(run)
    work = _Work(Debriefing(run), report)
    turns = turns_of(run)
    judgements: list[Judgement] = []
    for judgement in judge(run, turns):
        judgements.append(judgement)
        work.pulse(0.3 * len(judgements) / len(turns), judgements=tuple(judgements))
    habits, marked = find_habits(run, turns, judgements)
    work.tell(judgements=marked, habits=habits, doing="Working out par", done=0.3)

    def playing(share: float) -> None:
        work.pulse(0.4)

    circumstances = work.debriefing.circumstances
    rivals = Rivals(run.scenario)
    if not circumstances.adversary:
        work.tell(par=rivals.par(run, playing))
    rival_runs = tuple(rivals.beside(run, name, playing) for name in _rival_names(run))
    opponent = None
    if circumstances.opponent in OPPONENTS:
        opponent = opponent_run(run, circumstances.opponent, playing)
    work.tell(rivals=rival_runs, opponent=opponent, doing="Searching for the best possible", done=0.5)

    others = [*rival_runs, *filter(None, [opponent])]
    solution = best_possible(run, seconds, others, lambda share: work.pulse(0.5 + 0.25 * share))
    par = adversary_bound(run, solution.weight) or rivals.par(run, playing)
    work.tell(par=par, solution=solution, doing="Telling mistakes from bad luck", done=0.75)
    losses, solution = hindsight(run, turns, solution, lambda share: work.pulse(0.75 + 0.25 * share))
    work.tell(solution=solution, hindsight=tuple(losses), doing="", done=1)
    return work.debriefing


def _rival_names(run: Run) -> list[str]:
    """A novice's rule, the best of the paper's that applies, and the two that set par."""
    textbook = "gr1" if promise(run.scenario, "gr1").applies else "gr0"
    return ["nearest", textbook, *PAR_POLICIES]


class _Work:
    """A debriefing as it fills in, with whoever is to be told."""

    def __init__(self, debriefing: Debriefing, report: Callable[[Changes], None] | None) -> None:
        self.debriefing = debriefing
        self._report = report
        self._told = monotonic()

    def tell(self, **changes: Any) -> None:
        self.debriefing = replace(self.debriefing, **changes)
        if self._report is not None:
            self._report(changes)
        self._told = monotonic()

    def pulse(self, done: float, **changes: Any) -> None:
        if monotonic() > self._told + NEWS_SECONDS:
            self.tell(done=done, **changes)
