"""What the policies with a promise would have ordered, had they stood where the crews stood."""

from dataclasses import replace
from fractions import Fraction

from optiwind_desktop.game import Prompt, Run, Scenario, Situation
from optiwind_desktop.game.play import order_from
from optiwind_desktop.policies import POLICIES
from optiwind_desktop.theory import promise
from optiwind_desktop.training.grading.turns import Turn
from optiwind_desktop.training.playing.circumstances import circumstances_of

LEAST_PROMISE = Fraction(1, 5)
"""A promise excuses an order only if it is of at least this share. One fire in 135 is worth nothing."""

HEAVIEST_FIRST = "gr0"
BY_PHASE = ("gr1", "gr1-unknown-n", "threshold")
"""These start afresh whenever the crew has no target."""
BY_DAY = ("al1", "al2", "al3")
"""These have nothing to say to a crew that has once left their path."""


class ReferencePolicies:
    """The policies that may vouch for an order. Show it each situation of a run, in turn.

    A rule that only says "keep going" to a target that it would never have chosen vouches for nothing, so
    each counts only while the crew has kept in step with it.
    """

    def __init__(self, run: Run) -> None:
        self._run = run
        self._circumstances = circumstances_of(run)
        self._so_far = replace(run.scenario, fires=(), max_fires=run.rules.max_fires)
        one_crew = len(run.rules.crews) == 1
        names = [name for name in (*BY_PHASE, *BY_DAY) if one_crew and self._counts(self._so_far, name)]
        self._policies = {name: POLICIES[name].create() for name in names}
        self._choices: dict[str, str | None] = {}
        self._astray: set[str] = set()

    def follow(self, now: Situation) -> None:
        """Ask each policy that is still in step what it would do."""
        if now.prompt is Prompt.UNASKED and self._choices:
            return  # a person is still answering the last event
        self._astray |= {name for name, key in self._choices.items() if key not in (None, now.order.target)}
        if now.target is None:
            self._astray -= set(BY_PHASE)
        self._choices = {
            name: order_from(policy, now).target
            for name, policy in self._policies.items()
            if name not in self._astray
        }

    def matching_policy(self, turn: Turn) -> str:
        """A policy that would give these orders, and whose promise counts on the day so far; or nothing."""
        driver = self._run.driver
        names = []
        if driver.kind == "policy" and driver.name in POLICIES:
            names.append(driver.name)
        if _takes_the_heaviest(turn):
            names.append(HEAVIEST_FIRST)
        target = turn.moves[0].order.target
        if target is not None:
            names += [name for name, key in self._choices.items() if key == target]
        released = turn.before.released
        if names and len(self._so_far.fires) != len(released):
            self._so_far = replace(self._so_far, fires=[fire.fire for fire in released])
        return next((name for name in names if self._counts(self._so_far, name)), "")

    def _counts(self, scenario: Scenario, name: str) -> bool:
        made = promise(scenario, name)
        if not made.applies:
            return False
        if self._circumstances.adversary:
            return True  # it plays for the worst day, so a promise is all that anyone can have
        if self._circumstances.lesson:
            return False  # a lesson has its own goal, and an order that misses it must not pass
        share = made.value or Fraction(1, max(scenario.rules.max_fires, 1))
        return share >= LEAST_PROMISE


def _takes_the_heaviest(turn: Turn) -> bool:
    """Whether the crews head for the heaviest fires within reach, one each."""
    targets = {move.target for move in turn.moves if move.target and move.before.option(move.target.id)}
    heaviest = sorted((fire.weight for fire in turn.reachable), reverse=True)[: len(turn.moves)]
    return bool(targets) and sorted((fire.weight for fire in targets), reverse=True) == heaviest
