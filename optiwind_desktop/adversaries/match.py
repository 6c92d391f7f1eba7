"""An adversary set up on a territory, ready for a policy or a person."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from optiwind_desktop.adversaries.base import Adversary
from optiwind_desktop.adversaries.catalogue import entry_of, find_adversary
from optiwind_desktop.adversaries.contest import AdversaryFires
from optiwind_desktop.adversaries.scripted import Scripted
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Driver, Policy, Run, Scenario, play
from optiwind_desktop.policies import find_policy
from optiwind_desktop.policies.catalogue import Entry
from optiwind_desktop.territory import Number
from optiwind_desktop.territory.base import TOLERANCE
from optiwind_desktop.theory import Measure, format_delay
from optiwind_desktop.theory.limits import checked
from optiwind_desktop.theory.scale import tidy

FINEST_ON_A_MAP = 100 * TOLERANCE
"""The least margin that floating point can tell from nothing, with room for rounding."""


@dataclass(frozen=True)
class Match:
    """Play `source` on `scenario`, which has no fires of its own. It may be played any number of times."""

    scenario: Scenario
    source: AdversaryFires
    about: Mapping[str, str]
    """For `Run.about`: all that `rematch` needs."""

    @property
    def adversary(self) -> Adversary:
        return self.source.adversary

    @property
    def bound(self) -> Number:
        return self.adversary.bound

    @property
    def measure(self) -> Measure:
        return self.adversary.measure

    def play(self, policy_name: str | Entry) -> Run:
        entry = find_policy(policy_name)
        return self.against(entry.create(), Driver(entry.name))

    def follow(self, moves: str) -> Run:
        """Against a crew that keeps and turns as `moves` says, such as "ktk"."""
        crew = Scripted(moves)
        return self.against(crew, crew.driver)

    def against(self, crew: Policy, driver: Driver) -> Run:
        return replace(play(self.scenario, crew, driver, self.source), about=self.about)


def create(
    name: str,
    n: int | None = None,
    delay: object = None,
    on: Scenario | None = None,
    measure: Measure | str = Measure.PERFORMANCE,
) -> Match:
    """An adversary on the paper's territory, or along a diameter of the scenario `on`, in its units.

    `delay` is the paper's T. Left out, it and `n` are the scenario's, or else the adversary's example.
    """
    entry = find_adversary(name)
    if measure not in list(Measure):
        raise InputError(f"there is no measure {measure!r}; choose performance or ratio")
    if n is None:
        own = on.rules.max_fires if on else 0
        n = own if max(entry.fewest, 2) <= own <= entry.most else entry.example[0]
    if delay is None:
        delay = tidy(2 * on.delay / _crossing(on)) if on else entry.example[1]
    number = checked(n, delay)
    match = set_up_match(entry.build(n, number, Measure(measure)), on, n, number)
    about = {**match.about, "adversary": entry.name}
    return replace(match, about=about if entry.maker else {**about, "measure": str(measure)})


def set_up_match(
    adversary: Adversary, on: Scenario | None = None, n: int | None = None, delay: Fraction | None = None
) -> Match:
    """Set up any strategy. The crew is told `n` and `delay`, which are by default the strategy's own."""
    n, delay = n or adversary.n, adversary.delay if delay is None else delay
    setting = on or Scenario(adversary.home())
    if not setting.territory.exact and adversary.margin < FINEST_ON_A_MAP:
        raise InputError(
            f"with {n} fires the releases crowd closer than a {setting.territory.kind} is measured; "
            "use fewer fires, or a segment or a star, which are exact"
        )
    entry, crossing = entry_of(adversary), _crossing(setting)
    title = entry.title if entry else "Adversary"
    scenario = replace(
        setting,
        fires=(),
        max_fires=n,
        delay=delay * crossing / 2,
        # Round a hole the diameter is only an upper bound, and so long a window would let the crew off.
        window=None if setting.rules.crossing - crossing <= setting.rules.tolerance else crossing,
        on_scene=0,
        title=_title(title, on, n, delay),
        briefing=entry.summary if entry else "",
        invented=on is not None and (on.invented or bool(on.units.length)),
    )
    about = {"n": str(n), "T": str(delay)}
    return Match(scenario, AdversaryFires(adversary, scenario.rules), about)


def duel(
    adversary: str,
    policy: str,
    n: int | None = None,
    delay: object = None,
    on: Scenario | None = None,
    measure: Measure | str = Measure.PERFORMANCE,
) -> Run:
    """Play a policy against an adversary. The run's scenario holds the fires as they came."""
    return create(adversary, n, delay, on, measure).play(policy)


def rematch(run: Run) -> Match | None:
    """The match that a run came from, to try another crew or to branch. None if it was no duel."""
    about = run.about
    if not {"adversary", "n", "T"} <= about.keys() or not re.fullmatch(r"\d{1,6}", about["n"]):
        return None
    measure = about.get("measure", Measure.PERFORMANCE)
    match = create(about["adversary"], int(about["n"]), about["T"], run.scenario, measure)
    return replace(match, scenario=replace(match.scenario, title=run.scenario.title))


def _crossing(scenario: Scenario) -> Number:
    return scenario.rules.travel(*scenario.territory.ends)


def _title(adversary: str, on: Scenario | None, n: int, delay: Fraction) -> str:
    setting = on.title.partition(", against “")[0] if on and not on.title.startswith("Against “") else ""
    if setting:
        return f"{setting}, against “{adversary}”"
    plain = on is None or not on.units.time
    return f"Against “{adversary}”, n = {n}, T = {format_delay(delay)}" if plain else f"Against “{adversary}”"
