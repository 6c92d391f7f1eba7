"""A fire's story in words, which tells nothing later than the moment asked about."""

from optiwind_desktop.game import FireState, Run
from optiwind_desktop.territory import Number


def fire_story(run: Run, fire_id: str, time: Number) -> str:
    fire, units = run.fire(fire_id), run.scenario.units
    clock, state = units.clock, run.state(fire, time)
    if state in (FireState.UNREPORTED, FireState.ASSESSING):
        return f"{fire.label}: {state}."
    lines = [
        f"{fire.label}, weight {units.amount(fire.weight)}",
        f"Window from {clock(fire.release)} to {clock(fire.deadline)}.",
    ]
    service, last_chance = run.service(fire_id), run.no_return(fire)
    if service is not None and state is FireState.SERVED:
        lines.append(f"Served at {clock(service.time)}.")
    elif last_chance is not None and state is not FireState.OPEN:
        since = "from the start" if last_chance == fire.release else f"after {clock(last_chance)}"
        lines.append(f"{'Lost: out' if state is FireState.LOST else 'Out'} of reach {since}.")
    return "\n".join([*lines, fire.fire.note]).strip()
