"""What to compare: which days, which policies, and under which settings."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from optiwind_desktop.compare.sweep import Sweep
from optiwind_desktop.days import PRESETS, Recipe, generate
from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.files import load_scenario
from optiwind_desktop.game import Progress, Scenario
from optiwind_desktop.game.scenario import check_fire_count
from optiwind_desktop.policies import find_policy
from optiwind_desktop.territory import Territory

DEFAULT_POLICIES = ("nearest", "earliest", "gr0", "gr1", "replan", "lookahead")
MAX_DAYS = 10_000


@dataclass(frozen=True)
class InventedDays:
    """Day k, from 0, is the one that `generate` makes from the seed `seed + k`."""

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
    days: InventedDays | GivenDays
    policies: Sequence[str] = DEFAULT_POLICIES
    sweep: Sweep | None = None

    def __post_init__(self) -> None:
        policies = tuple(dict.fromkeys(find_policy(name).name for name in self.policies))
        object.__setattr__(self, "policies", policies)
        if not policies:
            raise InputError("there is nothing to compare; choose at least one policy")
        _check_count(self.days.count)
        if self.sweep is not None and isinstance(self.days, GivenDays):
            for name, scenario in zip(self.days.names, self.days.scenarios, strict=True):
                with error_context(name):
                    self.sweep.check(scenario)

    @property
    def settings(self) -> range:
        return range(1 if self.sweep is None else len(self.sweep.values))

    @property
    def present(self) -> int:
        """The setting that leaves the scenario as it is, or else the first."""
        return 0 if self.sweep is None else self.sweep.present or 0

    def scenario(self, day: int, setting: int) -> Scenario:
        """The fires are made before the setting is applied, so every setting meets the same ones."""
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
