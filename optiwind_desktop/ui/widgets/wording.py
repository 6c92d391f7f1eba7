"""Fires, decisions and crews in words, which tell nothing later than the moment asked about."""

from bisect import bisect_right

from optiwind_desktop.game import Crew, FireState, Run
from optiwind_desktop.game.activities import CrewStatus
from optiwind_desktop.game.order_text import describe_decision
from optiwind_desktop.territory import Number
from optiwind_desktop.text.access import access_text

OUT_OF_REACH = {
    (True, True): "Lost: out of reach from the start.",
    (True, False): "Lost: out of reach after {}.",
    (False, True): "Out of reach from the start.",
    (False, False): "Out of reach after {}.",
}
"""By whether the fire is lost, and whether it never could be reached."""


def describe_fire(run: Run, fire_id: str, time: Number) -> str:
    """A fire's weight, its window, and what has become of it."""
    fire = run.fire(fire_id)
    units = run.scenario.units
    clock = units.clock
    state = run.state(fire, time)
    if state in (FireState.UNREPORTED, FireState.ASSESSING):
        return f"{fire.label}: {state}."
    lines = [
        f"{fire.label}, weight {units.amount(fire.weight)}",
        f"Window from {clock(fire.release)} to {clock(fire.deadline)}.",
    ]
    if access := access_text(fire.access):
        lines.append(access)
    service = run.service(fire_id)
    last_chance = run.no_return(fire)
    if service is not None and state is FireState.SERVED:
        if run.scenario.crews:
            lines.append(f"Served by {run.crew_of(fire_id)} at {clock(service.time)}.")
        else:
            lines.append(f"Served at {clock(service.time)}.")
    elif last_chance is not None and state is not FireState.OPEN:
        sentence = OUT_OF_REACH[state is FireState.LOST, last_chance == fire.release]
        lines.append(sentence.format(clock(last_chance)))
    return "\n".join([*lines, fire.fire.note]).strip()


def decision_text(run: Run, index: int) -> str:
    """What a decision ordered, and why. A policy's reason says what it ordered; a person's may not."""
    reason = run.decisions[index].order.reason
    if reason and run.driver.kind != "person":
        return reason
    command = describe_decision(run, index).command
    return f"{command}: “{reason}”" if reason else f"{command}."


def crew_status(run: Run, crew: Crew, time: Number) -> str:
    """What a crew is doing at an instant, in a few words."""
    day = run.activities(crew)
    if not day or (run.finished and time >= run.end):
        return ""
    activity = day[max(bisect_right(day, time, key=lambda each: each.start) - 1, 0)]
    if activity.fire is None:
        return str(activity.status)
    name = run.fire(activity.fire).label
    return f"at {name}" if activity.status is CrewStatus.ON_SCENE else f"to {name}"
