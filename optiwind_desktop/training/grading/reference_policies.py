"""What the policies with a promise would have ordered, had they stood where the crew stood."""

from dataclasses import replace

from optiwind_desktop.game import Prompt, Run, Scenario, Situation
from optiwind_desktop.policies import POLICIES
from optiwind_desktop.theory import promise

FORGETFUL = "gr0"
BY_PHASE = ("gr1", "gr1-unknown-n", "threshold")
"""These start afresh whenever the crew has no target."""
BY_DAY = ("al1", "al2", "al3")
"""These have nothing to say to a crew that has once left their path."""


class ReferencePolicies:
    """It is shown each situation of a run in turn. A rule that only says "keep going" to a target that it
    would never have chosen vouches for nothing, so each counts only while the crew has kept in step."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._empty = replace(run.scenario, fires=(), max_fires=run.rules.max_fires)
        names = (name for name in (FORGETFUL, *BY_PHASE, *BY_DAY) if promise(self._empty, name).applies)
        self._policies = {name: POLICIES[name].create() for name in names}
        self._choices: dict[str, str | None] = {}
        self._astray: set[str] = set()
        self._so_far: Scenario = self._empty

    def follow(self, now: Situation) -> None:
        if now.prompt is Prompt.UNASKED and self._choices:
            return  # a person is still answering the last event
        self._astray |= {name for name, key in self._choices.items() if key not in (None, now.order.target)}
        self._astray -= {FORGETFUL, *(BY_PHASE if now.target is None else ())}
        self._choices = {
            name: policy.decide(now).target
            for name, policy in self._policies.items()
            if name not in self._astray
        }

    def matching_policy(self, now: Situation, target: str | None) -> str:
        """A policy that would give this order, and whose promise applies to the day so far; or nothing."""
        driver = self._run.driver
        names = [driver.name] if driver.kind == "policy" and driver.name in POLICIES else []
        option = now.option(target)
        if option is not None:
            names += [name for name, key in self._choices.items() if key == target]
            heaviest = max(other.fire.weight for other in now.options)
            names += [FORGETFUL] if option.fire.weight == heaviest else []
        if names and len(self._so_far.fires) != len(now.released):
            self._so_far = replace(self._empty, fires=[fire.fire for fire in now.released])
        return next((name for name in names if promise(self._so_far, name).applies), "")
