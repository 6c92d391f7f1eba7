"""The game: fires, scenarios, the engine, and the record that it leaves."""

from optiwind_desktop.game.crew import Crew
from optiwind_desktop.game.engine import Engine
from optiwind_desktop.game.fire import Fire, ReleasedFire
from optiwind_desktop.game.orders import Decision, LabelledNumber, Option, Order, Prompt, Service
from optiwind_desktop.game.play import Given, Progress, drive, orders_of, play, replay, retrace
from optiwind_desktop.game.rules import Rules
from optiwind_desktop.game.run import Driver, FireState, Note, Run
from optiwind_desktop.game.scenario import Scenario
from optiwind_desktop.game.situation import FireSource, Policy, Situation
from optiwind_desktop.game.track import Track, Waypoint
from optiwind_desktop.text.numbers import format_number, format_percent
from optiwind_desktop.text.units import Units

# Released names, which programs may still import.
Figure = LabelledNumber
figure = format_number
percent = format_percent

__all__ = [
    "Crew", "Decision", "Driver", "Engine", "Figure", "Fire", "FireSource", "FireState", "Given",
    "LabelledNumber", "Note", "Option", "Order", "Policy", "Progress", "Prompt", "ReleasedFire", "Rules",
    "Run", "Scenario", "Service", "Situation", "Track", "Units", "Waypoint", "drive", "figure", "orders_of",
    "percent", "play", "replay", "retrace",
]  # fmt: skip
