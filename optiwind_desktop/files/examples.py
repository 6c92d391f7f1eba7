"""The scenarios that ship with the program. All their fires are invented."""

from typing import NamedTuple

from optiwind_desktop.errors import InputError
from optiwind_desktop.files.documents import load_scenario
from optiwind_desktop.game import Scenario
from optiwind_desktop.resources import RESOURCES


class Example(NamedTuple):
    """What an example's card says."""

    title: str
    summary: str


EXAMPLES = {
    "mistral": Example("Mistral over the Var", "Three engines and a helicopter"),
    "algarve-roads": Example("Algarve roads", "Three engines share one coast"),
    "island": Example("Heron Island", "Round a bay and a lake"),
    "valleys": Example("Five valleys", "Every trip passes the town"),
    "ring-road": Example("The ring road", "Two ways round to every fire"),
    "lightning-day": Example("Lightning day", "100 fires and one helicopter"),
    "forest-roads": Example("Forest roads", "Each fire takes time on scene"),
    "two-fires": Example("Two fires, one crew", "The smallest hard choice"),
    "golden": Example("Three golden fires", "The paper's worst day of three"),
    "lured": Example("Lured to and fro", "Heaviest first saves 1 in 5"),
}
DEFAULT_EXAMPLE = "island"
"""What the window holds until a scenario is opened. It has one crew, so every workspace applies to it."""


def load_example(name: str) -> Scenario:
    """The example of that name. Raises InputError if there is none."""
    if name not in EXAMPLES:
        raise InputError(f"there is no example {name!r}; choose from {', '.join(EXAMPLES)}")
    return load_scenario(RESOURCES / "examples" / f"{name}.json")
