"""Every policy by name. A policy's module is imported when it is first used."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Driver, Policy, Progress, Run, Scenario, play
from optiwind_desktop.policies.each_crew import EachCrew


@dataclass(frozen=True)
class Entry:
    """A policy as the catalogue lists it. `maker` says where its class is, as "module:Class"."""

    name: str
    title: str
    summary: str
    maker: str

    def create(self) -> Policy:
        """A fresh policy, for one run."""
        make: Callable[[], Policy] = resolve_name(f"optiwind_desktop.policies.{self.maker}")
        return make() if getattr(make, "directs_several_crews", False) else EachCrew(make)


POLICIES = {
    entry.name: entry
    for entry in (
        Entry("gr0", "Heaviest first (GR0)", "Heads for the heaviest fire within reach.", "gr0:Gr0"),
        Entry("gr1", "Hold or turn (GR1)", "Keeps its target while it is a large enough share.", "gr1:Gr1"),
        Entry("nearest", "Nearest first", "Heads for the nearest fire.", "nearest:Nearest"),
        Entry("earliest", "Most urgent first", "Heads for the earliest deadline.", "earliest:Earliest"),
        Entry("replan", "Replan", "Follows the best route through the fires known now.", "replan:Replan"),
        Entry("lookahead", "Look ahead", "Plans for fires like those seen so far.", "lookahead:Lookahead"),
        Entry("gr1-unknown-n", "GR1, n unknown", "GR1 with a fixed share of a quarter.", "gr1:Gr1UnknownN"),
        Entry("threshold", "Threshold", "Keeps a near target that is a large share.", "threshold:Threshold"),
        Entry("al1", "Al1", "Holds the first fire until something clearly better comes.", "al1:Al1"),
        Entry("al2", "Al2", "Turns to each new fire while the target is still far.", "al2:Al2"),
        Entry("al3", "Al3", "Al2 while the weights are nearly equal, then greedy.", "al3:Al3"),
        Entry("minimax", "Minimax", "Has the best worst day that a segment allows.", "minimax:Minimax"),
    )
}


def find_policy(name: str | Entry) -> Entry:
    """One of our policies by name, or the entry given. It never loads code, so a file may supply the name."""
    if isinstance(name, Entry):
        return name
    entry = POLICIES.get(name.strip().lower())
    if entry is None:
        raise InputError(f"there is no policy {name!r}; choose from {', '.join(POLICIES)}, or FILE.py:NAME")
    return entry


def run_policy(scenario: Scenario, name: str | Entry, progress: Progress | None = None) -> Run:
    """The run that a policy makes of a scenario."""
    entry = find_policy(name)
    return play(scenario, entry.create(), Driver(entry.name), progress=progress)


def driver_title(driver: Driver) -> str:
    """A driver's name as legends and tables show it."""
    entry = POLICIES.get(driver.name) if driver.kind == "policy" else None
    return entry.title if entry else driver.name[:1].upper() + driver.name[1:]
