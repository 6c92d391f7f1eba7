"""An adversary set up on a territory, ready for a policy or a person."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from optiwind_desktop.adversaries.base import Adversary
from optiwind_desktop.adversaries.catalogue import AdversaryEntry, entry_of, find_adversary
from optiwind_desktop.adversaries.contest import AdversaryFires
from optiwind_desktop.adversaries.discovered import Discovered
from optiwind_desktop.adversaries.scripted import Scripted
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Driver, Policy, Run, Scenario, play
from optiwind_desktop.policies import find_policy
from optiwind_desktop.policies.catalogue import Entry
from optiwind_desktop.territory import Number
from optiwind_desktop.territory.base import TOLERANCE
from optiwind_desktop.theory import Measure, format_delay
from optiwind_desktop.theory.limits import DISCOVERED, checked
from optiwind_desktop.theory.scale import tidy
from optiwind_desktop.theory.wording import format_share

FINEST_ON_A_MAP = 100 * TOLERANCE
"""The least margin that floating point can tell from nothing, with room for rounding."""

ONE_CREW_ONLY = (
    "An adversary plays against one crew, at the scenario's own base and speed. "
    "The scenario's crews are set aside."
)


@dataclass(frozen=True)
class Match:
    """Play `source` on `scenario`, which has no fires of its own. It may be played any number of times."""

    scenario: Scenario
    source: AdversaryFires
    about: Mapping[str, str]
    """For `Run.about`: all that `rematch` needs."""

    def __repr__(self) -> str:
        entry = entry_of(self.adversary)
        name = entry.name if entry else type(self.adversary).__name__
        delay = format_delay(Fraction(self.about["T"]))
        bound = format_share(self.bound)
        return f"<Match: {name}, n = {self.about['n']}, T = {delay}, {self.measure} ≤ {bound}>"

    @property
    def adversary(self) -> Adversary:
        """The strategy that is played."""
        return self.source.adversary

    @property
    def bound(self) -> Number:
        """The share of `measure` that no crew can beat."""
        return self.adversary.bound

    @property
    def measure(self) -> Measure:
        """What the adversary holds down."""
        return self.adversary.measure

    def play(self, policy_name: str | Entry) -> Run:
        """The run of a policy, given by its name or its catalogue entry."""
        entry = find_policy(policy_name)
        return self.against(entry.create(), Driver(entry.name))

    def follow(self, moves: str) -> Run:
        """Against a crew that keeps and turns as `moves` says, such as "ktk"."""
        crew = Scripted(moves)
        return self.against(crew, crew.driver)

    def against(self, crew: Policy, driver: Driver) -> Run:
        """The run of any source of orders."""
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
    if n is None:
        own = on.rules.max_fires if on else 0
        n = own if max(entry.fewest, 2) <= own <= entry.most else entry.example[0]
    if delay is None:
        delay = tidy(2 * on.delay / _crossing(on)) if on else entry.example[1]
    number = checked(n, delay)
    return _named_match(entry, entry.build(n, number, _measure(measure)), n, number, on, measure)


def recreate(name: str, n: int, delay: object, on: Scenario, measure: Measure | str) -> Match:
    """The match that a saved run or exercise names.

    A game against a discovered adversary is saved under that name, even if `best` picked it. So in a file,
    `best` always means the strongest of the others, as it did before there were any discovered ones.
    """
    entry = find_adversary(name)
    adversary = entry.build(n, delay, _measure(measure), discovered=False)
    return _named_match(entry, adversary, n, checked(n, delay), on, measure)


def set_up_match(
    adversary: Adversary, on: Scenario | None = None, n: int | None = None, delay: Fraction | None = None
) -> Match:
    """Set up any strategy. The crew is told `n` and `delay`, which are by default the strategy's own."""
    n = n or adversary.n
    if delay is None:
        delay = adversary.delay
    setting = on or Scenario(adversary.home())
    if not setting.territory.exact and adversary.margin < FINEST_ON_A_MAP:
        raise InputError(
            f"with {n} fires the releases crowd closer than a {setting.territory.kind} is measured; "
            "use fewer fires, or a segment or a star, which are exact"
        )
    entry = entry_of(adversary)
    crossing = _crossing(setting)
    title = entry.title if entry else "Adversary"
    briefing = [entry.summary] if entry else []
    if setting.crews:
        briefing.append(ONE_CREW_ONLY)
    scenario = replace(
        setting,
        fires=(),
        crews=(),
        max_fires=n,
        delay=delay * crossing / 2,
        # Round a hole the diameter is only an upper bound, and so long a window would let the crew off.
        window=None if setting.rules.crossing - crossing <= setting.rules.tolerance else crossing,
        on_scene=0,
        title=_title(title, on, n, delay),
        briefing=" ".join(briefing),
        invented=on is not None and (on.invented or bool(on.units.length)),
    )
    about = {"n": str(n), "T": str(delay)}
    return Match(scenario, AdversaryFires(adversary, scenario.rules), about)


def duel(
    adversary: str,
    policy: str | Entry,
    n: int | None = None,
    delay: object = None,
    on: Scenario | None = None,
    measure: Measure | str = Measure.PERFORMANCE,
) -> Run:
    """Play a policy against an adversary, with one crew. The run's scenario holds the fires as they came.

    `delay` is the paper's T, and `on` lends its territory and units. Raises InputError for an unknown name,
    or for values outside the adversary's range.

    >>> float(duel("small-delay", "gr0", n=4, delay="1/4").performance)
    0.25
    """
    return create(adversary, n, delay, on, measure).play(policy)


def rematch(run: Run) -> Match | None:
    """The match that a run came from, to try another crew or to branch. None if it was no duel."""
    about = run.about
    if not {"adversary", "n", "T"} <= about.keys() or not re.fullmatch(r"\d{1,6}", about["n"]):
        return None
    measure = about.get("measure", Measure.PERFORMANCE)
    match = recreate(about["adversary"], int(about["n"]), about["T"], run.scenario, measure)
    return replace(match, scenario=replace(match.scenario, title=run.scenario.title))


def _named_match(
    entry: AdversaryEntry, adversary: Adversary, n: int, delay: Fraction, on: Scenario | None, measure: str
) -> Match:
    match = set_up_match(adversary, on, n, delay)
    if isinstance(adversary, Discovered):
        return replace(match, about={**match.about, "adversary": DISCOVERED[adversary.measure]})
    about = {**match.about, "adversary": entry.name}
    if entry.maker is None:
        about["measure"] = str(measure)
    return replace(match, about=about)


def _measure(name: str) -> Measure:
    if name not in list(Measure):
        raise InputError(f"there is no measure {name!r}; choose performance or ratio")
    return Measure(name)


def _crossing(scenario: Scenario) -> Number:
    return scenario.rules.travel(*scenario.territory.ends)


def _title(adversary: str, on: Scenario | None, n: int, delay: Fraction) -> str:
    if on is not None and on.title:
        if on.crews:
            return f"{on.title}, with one crew only, against “{adversary}”"
        return f"{on.title}, against “{adversary}”"
    if on is not None and on.crews:
        return f"One crew only, against “{adversary}”"
    if on is not None and on.units.time:
        return f"Against “{adversary}”"
    return f"Against “{adversary}”, n = {n}, T = {format_delay(delay)}"
