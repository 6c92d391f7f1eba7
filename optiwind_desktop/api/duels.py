"""Duels of a policy against an adversary."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from optiwind_desktop import adversaries
from optiwind_desktop.api.checks import check_scenario
from optiwind_desktop.api.figures import figure
from optiwind_desktop.api.playing import AnyPolicy, policy_and_driver, solve
from optiwind_desktop.game import Run, Scenario
from optiwind_desktop.optimum import Solution
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import Measure


@dataclass(frozen=True, repr=False)
class Duel:
    """A policy's game against an adversary, which holds the `measure` of every policy to `bound` at most."""

    adversary: str
    run: Run
    solution: Solution
    """The best route in hindsight through the fires as they came."""
    measure: str
    bound: Number

    @property
    def performance(self) -> Number:
        """The weight served as a share of all the weight."""
        return self.run.performance

    @property
    def ratio(self) -> Number:
        """The weight served as a share of the optimum."""
        return self.run.ratio(self.solution)

    @property
    def score(self) -> Number:
        """The performance or the ratio, whichever `measure` names."""
        return self.ratio if self.measure == Measure.RATIO else self.performance

    def records(self) -> list[dict[str, Any]]:
        """One flat record, in a list, so that many duels add up to a data frame."""
        about = self.run.about
        record = {
            "adversary": self.adversary,
            "policy": self.run.driver.name,
            "n": int(about["n"]),
            "T": float(Fraction(about["T"])),
            "fires": len(self.run.fires),
            "measure": self.measure,
            "bound": float(self.bound),
            "score": float(self.score),
            "performance": float(self.performance),
            "ratio": float(self.ratio),
            "proven": self.solution.proven,
        }
        return [record]

    def __repr__(self) -> str:
        return (
            f"<Duel of {self.run.driver.name} against {self.adversary}: "
            f"{self.measure} {float(self.score):.4g}, bound {float(self.bound):.4g}>"
        )

    def _repr_png_(self) -> object:
        return figure(self.run, self.solution)._repr_png_()


def duel(
    adversary: str,
    policy: AnyPolicy,
    n: int | None = None,
    delay: Number | str | None = None,
    *,
    measure: str = "performance",
    on: Scenario | None = None,
    name: str = "",
    seconds: float = 10,
) -> Duel:
    """Play a policy, with one crew, against an adversary such as "best".

    `n` is the most fires, and `delay` the paper's T, where a crossing takes 2. `measure` is what "best" holds
    down. `on` lends its territory. Raises InputError if the adversary does not play that `n` and `delay`.

    >>> duel("best", "gr1", n=2, delay=0).bound
    Fraction(1, 2)
    """
    if on is not None:
        check_scenario(on)
    match = adversaries.create(adversary, n, delay, on, measure)
    run = match.against(*policy_and_driver(policy, name))
    solution = solve(run.scenario, seconds=seconds, runs=[run])
    return Duel(run.about["adversary"], run, solution, match.measure.value, match.bound)
