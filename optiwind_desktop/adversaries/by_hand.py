"""A person as the adversary: they release fires on the paper's segment, and a policy answers each."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from optiwind_desktop.adversaries.match import duel
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Decision, Fire, Prompt, ReleasedFire, Run, Scenario
from optiwind_desktop.optimum import solve
from optiwind_desktop.policies.catalogue import Entry, run_policy
from optiwind_desktop.territory import Number, Segment
from optiwind_desktop.text.numbers import format_number, pluralise
from optiwind_desktop.theory import Measure, Promise, bounds, format_delay, promise
from optiwind_desktop.theory.limits import SAME_VALUE, checked

MOST_FIRES = 12
LATEST_TIME = 100
LIGHTEST = Fraction(1, 10**12)
HEAVIEST = Fraction(10**6)


@dataclass(frozen=True)
class HandMadeDay:
    """The fires that a person has released so far, of at most `n`, with the delay kept."""

    n: int
    delay: Fraction
    fires: tuple[Fire, ...] = ()

    def __post_init__(self) -> None:
        checked(self.n, self.delay)
        if self.n > MOST_FIRES:
            raise InputError(f"by hand, a day has at most {MOST_FIRES} fires")
        if self.delay > 2:
            raise InputError("the delay must be at most 2, as from there on a crew can serve every fire")

    @property
    def is_full(self) -> bool:
        """Whether every fire has been released."""
        return len(self.fires) == self.n

    @property
    def earliest(self) -> Number:
        """The first instant at which the next fire may come."""
        return self.fires[-1].time + self.delay if self.fires else Fraction(0)

    @property
    def scenario(self) -> Scenario:
        """The day as a policy is told of it."""
        title = f"Your fires, n = {self.n}, T = {format_delay(self.delay)}"
        return Scenario(Segment(), self.fires, delay=self.delay, max_fires=self.n, title=title)

    def with_fire(self, place: Number, time: Number, weight: Number) -> "HandMadeDay":
        """The day with one more fire. Raises InputError, with the rule that it would break."""
        if self.is_full:
            raise InputError(f"the policy was told of at most {pluralise(self.n, 'fire')}; step back first")
        if not -1 <= place <= 1:
            raise InputError("the place must be from −1 to +1")
        if time < self.earliest:
            earliest = format_number(self.earliest, 6)
            rule = "to keep the delay" if self.fires else "when the day starts"
            raise InputError(f"the moment must be {earliest} or later, {rule}")
        if time > LATEST_TIME:
            raise InputError(f"the moment must be {LATEST_TIME} at the latest")
        if not LIGHTEST <= weight <= HEAVIEST:
            raise InputError("the weight must be over 0, and at most a million")
        fire = Fire(place, time, weight, id=f"f{len(self.fires) + 1}")
        return replace(self, fires=(*self.fires, fire))

    def without_last(self) -> "HandMadeDay":
        """The day as it was before its last release."""
        return replace(self, fires=self.fires[:-1])


class Goal(NamedTuple):
    """The share to push a policy under. If the policy has no promise, it is what the best one is sure of."""

    measure: Measure
    value: Number
    is_promised: bool
    sentence: str
    """The promise in words, or why there is none."""


class Reply(NamedTuple):
    """What a policy makes of the fires so far, if no more come."""

    day: HandMadeDay
    run: Run
    hindsight: Run
    goal: Goal
    promise: Promise
    """As it stands on this very day: a fire off the ends can take it away."""

    def share(self, measure: Measure) -> Number:
        """The policy's score by either measure."""
        if measure is Measure.RATIO:
            return self.run.ratio(self.hindsight.served_weight)
        return self.run.performance

    @property
    def is_under_goal(self) -> bool:
        """Whether the score is under the goal by more than rounding."""
        return self.share(self.goal.measure) < self.goal.value - SAME_VALUE

    def answer_to(self, fire: ReleasedFire) -> Decision | None:
        """The order that the policy gave at a release."""
        at_release = (Prompt.RELEASE, fire.index + 1)
        return next((each for each in self.run.decisions if (each.prompt, each.known) == at_release), None)

    def arrival(self) -> tuple[ReleasedFire, Number] | None:
        """The fire that the crew will serve next, and when, if there is time for a release before then."""
        later = (service for service in self.run.services if service.time > self.day.earliest)
        return next(((service.fire, service.time) for service in later), None)


def reply_to(day: HandMadeDay, policy: Entry) -> Reply:
    """Play a policy on the day from its start. It sees no fire early, so its earlier orders stand."""
    run = run_policy(day.scenario, policy)
    best = solve(run.scenario, runs=[run]).run
    return Reply(day, run, best, goal_against(day, policy), promise(run.scenario, policy.name))


def goal_against(day: HandMadeDay, policy: Entry) -> Goal:
    """The policy's promise under the day's n and T, or else the best one that any policy has."""
    made = promise(replace(day, fires=()).scenario, policy.name)
    if made.measure is not None and made.value is not None:
        return Goal(made.measure, made.value, True, made.sentence)
    return Goal(Measure.PERFORMANCE, bounds(day.n, day.delay).performance.lower, False, made.sentence)


def reply_to_strongest(day: HandMadeDay, policy: Entry) -> Reply:
    """The reply to the fires that the strongest known adversary releases against this policy."""
    measure = goal_against(day, policy).measure
    played = duel("best", policy, day.n, day.delay, measure=measure)
    fires = tuple(Fire(fire.at, fire.release, fire.weight, id=fire.id) for fire in played.fires)
    return reply_to(replace(day, fires=fires), policy)
