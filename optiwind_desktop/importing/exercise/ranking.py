"""Which cuts make the best exercises, found by playing each with the policies."""

from datetime import datetime
from typing import NamedTuple

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.exercise.bases import Team
from optiwind_desktop.importing.exercise.contest import Scores, best_crew_count, score
from optiwind_desktop.importing.exercise.draft import Draft
from optiwind_desktop.importing.options import DayOptions, ExerciseOptions

MOST_OFFERS = 4

BURST = 15
"""Reports within so many minutes come all at once."""

_COST_OF_A_BURST = 0.1

_MERIT = 0.1
"""How much a cut's merit, as a share of the best one's, counts beside the planner's lead."""

_GOOD_LEAD = 0.07
"""The search can stop at a contest in which the planner leads by this much."""

_WORK = 1100
_WORK_ON_VARIANTS = 900
"""Trials go on until their fires times their crews add up to this. A limit of time would not repeat."""


class Offer(NamedTuple):
    """A district and a period, with the team that suits it and what the policies then score."""

    district: str
    first: datetime
    last: datetime
    fires: int
    width: int
    """The kilometres between its two farthest fires."""
    team: Team
    scores: Scores

    @property
    def crews(self) -> int:
        """How many it has."""
        return self.team.crews

    @property
    def hours(self) -> float:
        """From the first report to the last."""
        return (self.last.timestamp() - self.first.timestamp()) / 3600

    @property
    def when(self) -> str:
        """The date, and the times of the first and last reports."""
        return f"{self.first.day} {self.first:%b %Y, %H:%M} to {self.last:%H:%M}"


class _Trial(NamedTuple):
    draft: Draft
    merit: float
    team: Team
    scores: Scores

    @property
    def offer(self) -> Offer:
        draft = self.draft
        return Offer(draft.district_name, *draft.period, len(draft.rows), draft.width, self.team, self.scores)

    @property
    def rank(self) -> float:
        rank = self.scores.quality(self.team.crews) + _MERIT * self.merit
        return rank - _COST_OF_A_BURST if 60 * self.offer.hours < BURST else rank

    @property
    def is_good(self) -> bool:
        return self.scores.verdict == "contest" and self.scores.lead >= _GOOD_LEAD

    @property
    def work(self) -> int:
        return len(self.draft.rows) * self.team.crews


def best_offers(drafts: list[Draft], merits: list[float], crews: int | None) -> list[tuple[Offer, Draft]]:
    """The drafts that make the best contests, with `crews` or with the number that suits each.

    The likeliest come first, since a long list is not all tried. Raises InputError if none can be staffed.
    """
    trials: list[_Trial] = []
    faults = []
    for draft, merit in zip(drafts, merits, strict=True):
        is_spent = sum(trial.work for trial in trials) >= _WORK
        if len(trials) >= MOST_OFFERS and (is_spent or any(trial.is_good for trial in trials)):
            break
        try:
            trials.append(
                _Trial(draft, merit, *suggest_team(draft, DayOptions(), ExerciseOptions(crews=crews)))
            )
        except InputError as error:  # the stations may be those of another district on offer
            faults.append(error)
    if not trials:
        raise faults[0]
    if not any(trial.is_good for trial in trials):
        trials = _with_best_variants(_best_first(trials))
    return [(trial.offer, trial.draft) for trial in _best_first(trials)[:MOST_OFFERS]]


def suggest_team(draft: Draft, day: DayOptions, options: ExerciseOptions) -> tuple[Team, Scores]:
    """The usual team of the user's size, or of the size that makes the best contest, and its scores."""
    counts = range(options.crews, options.crews + 1) if options.crews else draft.crew_counts
    crews, scores = best_crew_count(
        lambda count: draft.scenario(draft.usual_team(count), day, options), counts
    )
    return draft.usual_team(crews), scores


def _with_best_variants(trials: list[_Trial]) -> list[_Trial]:
    """Try the first few with other bases and aircraft, which change a day less than a whole crew does."""
    improved = []
    work = 0
    for trial in trials:
        variants = [trial]
        for team in trial.team.variants() if work < _WORK_ON_VARIANTS else ():
            scores = score(trial.draft.scenario(team, DayOptions(), ExerciseOptions()))
            variants.append(trial._replace(team=team, scores=scores))
            work += trial.work
        improved.append(_best_first(variants)[0])
    return improved


def _best_first(trials: list[_Trial]) -> list[_Trial]:
    return sorted(trials, key=lambda trial: -trial.rank)
