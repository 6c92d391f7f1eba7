"""What to compare: which days, which policies, and under which settings."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

from optiwind_desktop.compare.sweep import Sweep
from optiwind_desktop.days import PRESETS, Recipe, generate
from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.files import load_scenario
from optiwind_desktop.game import Progress, Scenario
from optiwind_desktop.game.scenario import check_fire_count
from optiwind_desktop.policies import POLICIES, find_policy
from optiwind_desktop.policies.catalogue import Entry
from optiwind_desktop.policies.own import distinct
from optiwind_desktop.territory import Territory

DEFAULT_POLICIES = ("nearest", "earliest", "gr0", "gr1", "replan", "lookahead")
MAX_DAYS = 10_000


@dataclass(frozen=True)
class InventedDays:
    """Invented days on one scenario. Day k, from 0, is the one that `generate` makes from `seed + k`."""

    on: Scenario
    count: int = 100
    fires: int = 20
    seed: int = 1
    recipe: Recipe = PRESETS["medium"]

    def __post_init__(self) -> None:
        check_fire_count(self.fires)

    def invented(self, day: int) -> bool:
        return True

    def name(self, day: int) -> str:
        return f"seed {self.seed + day}"

    def scenario(self, day: int) -> Scenario:
        return generate(self.on, self.fires, self.seed + day, self.recipe)


@dataclass(frozen=True)
class GivenDays:
    """Days that already exist, each with a name."""

    names: Sequence[str]
    scenarios: Sequence[Scenario]

    @property
    def on(self) -> Scenario:
        return self.scenarios[0]

    @property
    def count(self) -> int:
        return len(self.scenarios)

    def invented(self, day: int) -> bool:
        return self.scenarios[day].invented

    def name(self, day: int) -> str:
        return self.names[day]

    def scenario(self, day: int) -> Scenario:
        return self.scenarios[day]


@dataclass(frozen=True)
class Study:
    """A comparison to make: the days, the policies by name, and any sweep."""

    days: InventedDays | GivenDays
    policies: Sequence[str] = DEFAULT_POLICIES
    sweep: Sweep | None = None
    own: Sequence[Entry] = ()
    """The entries of those `policies` that are not ours."""

    @classmethod
    def of(
        cls, days: InventedDays | GivenDays, policies: Iterable[Entry], sweep: Sweep | None = None
    ) -> Self:
        """A study of these policies, ours or the user's."""
        entries = distinct(policies)
        own = tuple(entry for entry in entries if entry.name not in POLICIES)
        return cls(days, [entry.name for entry in entries], sweep, own)

    def __post_init__(self) -> None:
        policies = tuple(dict.fromkeys(self.entry(name).name for name in self.policies))
        object.__setattr__(self, "policies", policies)
        if not policies:
            raise InputError("there is nothing to compare; choose at least one policy")
        _check_count(self.days.count)
        if self.sweep is not None and isinstance(self.days, GivenDays):
            for name, scenario in zip(self.days.names, self.days.scenarios, strict=True):
                with error_context(name):
                    self.sweep.check(scenario)

    def entry(self, policy: str) -> Entry:
        """The policy of this name."""
        return next((entry for entry in self.own if entry.name == policy), None) or find_policy(policy)

    @property
    def settings(self) -> range:
        """The index of each value of the sweep, or just 0."""
        return range(1 if self.sweep is None else len(self.sweep.values))

    @property
    def present(self) -> int:
        """The setting that leaves the scenario as it is, or else the first."""
        return 0 if self.sweep is None else self.sweep.present or 0

    def setting_record(self, setting: int) -> dict[str, Any]:
        """The column that names a setting in a table, if there is a sweep."""
        return {} if self.sweep is None else {self.sweep.kind: self.sweep.shown(setting)}

    def scenario(self, day: int, setting: int) -> Scenario:
        """A day under a setting. The fires are made first, so every setting meets the same ones."""
        scenario = self.days.scenario(day)
        return scenario if self.sweep is None else self.sweep.apply(scenario, setting)


def scenario_files(paths: Sequence[Path]) -> list[Path]:
    """The files named, with each folder standing for its JSON files in order of name."""
    files: list[Path] = []
    for path in paths:
        if not path.is_dir():
            files.append(path)
            continue
        found = [file for file in path.glob("[!.]*") if file.suffix.lower() == ".json" and file.is_file()]
        if not found:
            raise InputError(f"{path}: this folder holds no scenario; choose one with .json files in it")
        files += sorted(found, key=lambda file: file.name)
    return files


def load_days(paths: Sequence[Path], progress: Progress | None = None) -> GivenDays:
    """The scenarios in these files and folders."""
    files = scenario_files(paths)
    _check_count(len(files))
    territories: dict[Territory, Territory] = {}
    scenarios = []
    for file in files:
        scenario = load_scenario(file)
        # Days on one territory share one copy, so that it is prepared once a worker and not once a day.
        scenarios.append(
            replace(scenario, territory=territories.setdefault(scenario.territory, scenario.territory))
        )
        if progress is not None:
            progress(len(scenarios) / len(files))
    names = [file.name for file in files]
    return GivenDays(names if len(set(names)) == len(names) else [str(file) for file in files], scenarios)


def _check_count(days: int) -> None:
    if not 1 <= days <= MAX_DAYS:
        raise InputError(f"days: must be from 1 to {MAX_DAYS:,}, not {days:,}")
