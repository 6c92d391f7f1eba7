"""Invented days of fires, made from a seed."""

from optiwind_desktop.days.generator import generate
from optiwind_desktop.days.recipe import PRESETS, Recipe, find_recipe
from optiwind_desktop.days.valley import default_scenario

__all__ = ["PRESETS", "Recipe", "default_scenario", "find_recipe", "generate"]
