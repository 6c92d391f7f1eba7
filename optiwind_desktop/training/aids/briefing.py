"""The rules and the crews, as a briefing states them. Nothing here tells of the day's own fires."""

from optiwind_desktop.game import Crew, Rules, Scenario
from optiwind_desktop.territory import Number
from optiwind_desktop.text.units import Units


def conditions(rules: Rules, priorities: bool) -> list[str]:
    """The rules, a sentence or two each. With named `priorities`, those set the windows."""
    lines = []
    if len(rules.crews) > 1:
        lines.append("One crew is enough for any fire. A crew can be turned at any moment on its way.")
    else:
        crossing = _span(rules.units, rules.territory.diameter / rules.of().speed)
        lines.append(f"Your one crew crosses the territory in {crossing}, and can turn at any moment.")
    if priorities:
        lines.append("The ring round a fire is its time left. A crew must arrive before it runs out.")
        lines.append("A fire holds its crew for a time, which you are told when it is reported.")
    else:
        lines += _usual_times(rules)
    if rules.delay:
        lines.append(f"New fires come at least {_span(rules.units, rules.delay)} apart.")
    else:
        lines.append("New fires can come at any moment, even several at once.")
    if rules.units.weight:
        lines.append(f"The number beside a fire is its weight: what you save there, in {rules.units.weight}.")
    else:
        lines.append("The number beside a fire is its weight: what you save by reaching it.")
    return lines


def has_priorities(scenario: Scenario) -> bool:
    """Whether its fires go by named priorities."""
    return any(fire.priority for fire in scenario.fires)


def crew_facts(crew: Crew, units: Units) -> str:
    """How a crew travels, and when it works."""
    pace = units.speed(crew.speed or 0)
    sentences = [f"By air, at {pace}." if crew.flies else f"On the ground, at {pace}."]
    if crew.start and crew.until is not None:
        sentences.append(f"On shift from {units.clock(crew.start)} to {units.clock(crew.until)}.")
    elif crew.start:
        sentences.append(f"On shift from {units.clock(crew.start)}.")
    elif crew.until is not None:
        sentences.append(f"On shift until {units.clock(crew.until)}.")
    return " ".join(sentences)


def _usual_times(rules: Rules) -> list[str]:
    window = _span(rules.units, rules.window)
    ring = f"The ring round a fire is its time left. Arrive before it runs out: usually {window}."
    if rules.on_scene:
        return [ring, f"A fire usually holds its crew for {_span(rules.units, rules.on_scene)}."]
    return [ring, "Reaching a fire is enough to save it, even in passing."]


def _span(units: Units, time: Number) -> str:
    return units.duration(time) if units.time else f"{units.duration(time)} units of time"
