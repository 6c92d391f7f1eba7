"""Whether an exercise is a contest: what the simple rules and the planner save on it."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Literal

from optiwind_desktop.game import Scenario
from optiwind_desktop.policies.catalogue import run_policy
from optiwind_desktop.text.numbers import format_percent

SIMPLE_RULES = ("nearest", "gr0", "earliest")
PLANNER = "replan"
POLICIES = (*SIMPLE_RULES, PLANNER)

HOPELESS = 0.55
EASY = 0.9
"""A day is hard but not hopeless if the planner saves a share of the weight between these."""

_CLEAR_LEAD = 0.02
_AIM = 0.76
"""Other things being equal, the exercise is taken in which the planner saves nearest to this."""

_RULE_AIM = 0.68
"""What a simple rule usually saves where the planner saves `_AIM`."""

_EASILY_DIRECTED = 5
_COST_OF_A_CREW = 0.012
"""A trainee has only one pair of hands, so each crew beyond `_EASILY_DIRECTED` must earn this much lead."""

Verdict = Literal["contest", "even", "easy", "hopeless"]

_VERDICTS: dict[Verdict, str] = {
    "contest": "A contest: hard but not hopeless, and planning beats every rule of thumb.",
    "even": "A poor contest: it is hard, but a rule of thumb does about as well as planning, or better.",
    "easy": "No contest: nearly everything can be saved.",
    "hopeless": "No contest: even good dispatching loses much of the day.",
}


@dataclass(frozen=True)
class Scores:
    """The share of an exercise's weight that each simple rule saves, and the planner."""

    shares: dict[str, float]

    @property
    def planner(self) -> float:
        return self.shares[PLANNER]

    @property
    def lead(self) -> float:
        """By how much the planner beats the best simple rule."""
        return self.planner - max(self.shares[name] for name in SIMPLE_RULES)

    @property
    def verdict(self) -> Verdict:
        if self.planner > EASY:
            return "easy"
        if self.planner < HOPELESS:
            return "hopeless"
        return "contest" if self.lead >= _CLEAR_LEAD else "even"

    def quality(self, crews: int) -> float:
        """Higher for a better exercise: one in the right range of hardness, in which planning pays."""
        quality = (
            self.lead - abs(self.planner - _AIM) / 5 - _COST_OF_A_CREW * max(crews - _EASILY_DIRECTED, 0)
        )
        if HOPELESS <= self.planner <= EASY:
            quality += 1
        return quality

    @property
    def headline(self) -> str:
        return _VERDICTS[self.verdict]

    @property
    def sentence(self) -> str:
        """The four scores, in a trainer's words."""
        nearest, heaviest, earliest, planner = (format_percent(self.shares[name]) for name in POLICIES)
        return (
            f"Sending the closest crew saves {nearest} of the weight, highest priority first {heaviest}, and "
            f"most urgent first {earliest}. The planner, which sees no more than a trainee, saves {planner}."
        )


def score(scenario: Scenario) -> Scores:
    """Play the exercise with each simple rule and the planner."""
    return Scores({name: _share(scenario, name) for name in POLICIES})


def best_crew_count(with_crews: Callable[[int], Scenario], counts: range) -> tuple[int, Scores]:
    """The number of crews that makes the best contest, and the scores with it.

    Playing is slow, so one rule finds the two likeliest numbers by bisection, and only those are scored.
    """
    scenario_for = cache(with_crews)

    @cache
    def share(count: int, policy: str) -> float:
        return _share(scenario_for(count), policy)

    first_enough = bisect_left(counts, _RULE_AIM, key=lambda count: share(count, "gr0"))
    likeliest = counts[max(first_enough - 1, 0) : first_enough + 1]
    tried = {count: Scores({name: share(count, name) for name in POLICIES}) for count in likeliest}
    best = max(tried, key=lambda count: tried[count].quality(count))
    return best, tried[best]


def _share(scenario: Scenario, policy: str) -> float:
    return float(run_policy(scenario, policy).performance)
