"""OptiWind Desktop: fire crews, a day of fires, and what any dispatcher can promise.

The names in `__all__` are the Python API, described in docs/api.md. Each is imported when it is first used,
since every command starts by importing this package. Type checkers read them from `__init__.pyi`.
"""

from importlib import import_module

__version__ = "1.0.0"

_HOMES = {
    "api": ("Figure", "figure", "run", "solve"),
    "api.comparing": ("compare_policies",),
    "api.days": ("generate", "import_day"),
    "api.debriefing": ("debrief",),
    "api.duels": ("duel",),
    "errors": ("InputError", "InputWarning"),
    "files": ("load", "save"),
    "game": ("Crew", "Fire", "Order", "Run", "Scenario", "Situation", "Units"),
    "optimum": ("Solution",),
    "territory": ("Segment", "Star"),
    "territory.network": ("Network",),
    "territory.polygon": ("Polygon",),
    "theory": ("bounds",),
}

__all__ = sorted(name for names in _HOMES.values() for name in names)


def __getattr__(name: str) -> object:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{home}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
