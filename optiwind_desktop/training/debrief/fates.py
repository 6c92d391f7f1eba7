"""What became of each fire, beside what became of it on the real day."""

from statistics import median

from optiwind_desktop.game import ReleasedFire, Run
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.training.debrief.debriefing import Debriefing
from optiwind_desktop.training.debrief.phrases import at, short_time, span


def fate(debriefing: Debriefing, fire: ReleasedFire) -> str:
    """Who saved a fire and when, or how it was lost."""
    run = debriefing.run
    units = run.rules.units
    service = run.service(fire.id)
    last_chance = run.no_return(fire)
    if service is not None and run.rules.listed_crews:
        return f"Saved {at(units, service.time)} by {run.crew_of(fire.id)}"
    if service is not None:
        return f"Saved {at(units, service.time)}"
    if last_chance is None:
        return "Still in reach at the end"
    if last_chance <= fire.release:
        return "Lost: never within reach"
    return f"Lost: out of reach {at(units, last_chance)}, under decision {debriefing.deciding(fire.id)}"


def has_real_arrivals(run: Run) -> bool:
    """Whether the day records when the real crews came."""
    return any(fire.fire.real_arrival is not None for fire in run.fires)


def real_arrival(run: Run, fire: ReleasedFire) -> str:
    """When the real crew came, for a narrow column. Empty if that is not on record."""
    time = fire.fire.real_arrival
    return "" if time is None else short_time(run.rules.units, time)


def beside_the_real_day(run: Run) -> str:
    """The usual time from report to arrival, here and on the real day. Empty if they cannot be compared."""
    here = []
    real = []
    for fire, time in run.services:
        if fire.fire.real_arrival is not None:
            here.append(float(time - fire.report))
            real.append(float(fire.fire.real_arrival - fire.report))
    if not here:
        return ""
    units = run.rules.units
    return (
        f"The real arrival is on record for {pluralise(len(here), 'fire')} saved here. From report to "
        f"arrival typically took {span(units, median(here))} here, and {span(units, median(real))} on the "
        "real day, which had other crews."
    )
