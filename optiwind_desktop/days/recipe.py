"""What kind of day to invent."""

from dataclasses import dataclass

from optiwind_desktop.errors import InputError

RANGES = {"pace": (0.1, 100.0), "peak": (0.0, 1.0), "clusters": (0.0, 1.0), "spread": (0.0, 4.0)}


@dataclass(frozen=True)
class Recipe:
    """The kind of day to invent. No measure has a unit, so it is about as hard on any territory."""

    pace: float
    """How many fires come for each crew, on average, in the time that it takes to cross the territory."""
    peak: float
    """The share of the fires that belong to the afternoon peak."""
    clusters: float
    """The share of the fires that lightning storms start close together."""
    spread: float
    """The standard deviation of the weights' logarithm: at 0 they are equal."""

    def __post_init__(self) -> None:
        for name, (least, most) in RANGES.items():
            value = getattr(self, name)
            if not least <= value <= most:
                raise InputError(f"{name}: must be from {least:g} to {most:g}, not {float(value):g}")

    @property
    def name(self) -> str:
        """Its preset's, or empty."""
        return next((name for name, preset in PRESETS.items() if preset == self), "")


PRESETS = {
    "easy": Recipe(pace=1.5, peak=0.3, clusters=0.4, spread=0.5),
    "medium": Recipe(pace=4, peak=0.5, clusters=0.5, spread=0.8),
    "hard": Recipe(pace=10, peak=0.7, clusters=0.5, spread=1.0),
}


def find_recipe(preset: str | Recipe) -> Recipe:
    """The recipe given, or the preset of that name. Raises InputError if there is none."""
    if isinstance(preset, Recipe):
        return preset
    recipe = PRESETS.get(preset.strip().lower())
    if recipe is None:
        raise InputError(f"there is no preset {preset!r}; choose from {', '.join(PRESETS)}")
    return recipe
