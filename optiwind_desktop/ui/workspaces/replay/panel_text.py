"""What the side panel says, in words."""

from optiwind_desktop.adversaries import rematch
from optiwind_desktop.drawing.captions import rule_terms
from optiwind_desktop.drawing.core.crews import short_names_of
from optiwind_desktop.drawing.core.scene import Level
from optiwind_desktop.game import Prompt, Run, Scenario
from optiwind_desktop.optimum import Solution
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import format_apart, format_number, format_percent, pluralise
from optiwind_desktop.theory import Measure, Promise
from optiwind_desktop.ui.widgets.table import TableRow

MOST_NAMED = 4
LONGEST_UNBROKEN = 40
OCCASIONS = {
    Prompt.START: ("The day begins.", "The day begins."),
    Prompt.FREE: ("Work on scene is over.", "{} has finished on scene."),
    Prompt.ARRIVED: ("The crew has arrived.", "{} has arrived."),
    Prompt.TAKEN: ("", "Another crew has served the target of {}."),
    Prompt.ON_SHIFT: ("", "{} comes on shift."),
}
"""For a crew with no name, and for one with."""


def terms(run: Run) -> str:
    """The size of the day, and its rules."""
    return " · ".join([pluralise(len(run.fires), "fire"), *rule_terms(run.scenario)])


def standing(run: Run, solution: Solution) -> str:
    """The day's result against hindsight."""
    share = format_percent(run.ratio(solution.weight))
    if solution.proven:
        return f"By the end: {share} of the optimum, the best in hindsight."
    least, most = format_apart(solution.weight, upper=solution.bound, digits=4)
    most = f"{most} {run.scenario.units.weight}".rstrip()
    return (
        f"By the end: {share} of the best route found. "
        f"The optimum is not proved: it lies between {least} and {most}."
    )


def duel_terms(run: Run, ground: Scenario | None) -> str:
    """What an adversary does. `ground` is the scenario that lent its territory."""
    match = rematch(run)
    if match is None:
        return ""
    percent = format_number(100 * match.bound)
    sentences = [f"The fires answer one crew's moves, and hold any rule to {percent}% of the weight."]
    if match.measure is Measure.RATIO:
        sentences = [f"The fires answer one crew's moves, and hold any rule to {percent}% of the optimum."]
    if ground is not None and ground.crews:
        sentences.append("An adversary plays against one crew, so the scenario's crews are set aside.")
    return " ".join([*sentences, "Runs laid over this one face the fires as they came."])


def promise_level(run: Run, made: Promise, solution: Solution | None) -> Level | None:
    """The weight that the promise comes to on this day, if that is known."""
    if made.value is None or not run.fires:
        return None
    if made.measure is Measure.PERFORMANCE:
        return Level(made.value * run.total_weight, "promised")
    return Level(made.value * solution.weight, "promised") if solution and solution.proven else None


def occasion(run: Run, index: int) -> str:
    """What led to a decision. An adversary's fire comes with its own explanation."""
    decision = run.decisions[index]
    if decision.prompt is Prompt.RELEASE:
        fire = run.fires[decision.known - 1]
        return f"{fire} is released. {fire.fire.note}".strip()
    served = run.situation_before(index).served
    if decision.prompt is Prompt.SERVED and served:
        return f"{served[-1].fire} is served."
    nameless, named = OCCASIONS.get(decision.prompt, ("", ""))
    return named.format(run.rules.of(decision.crew).crew) if run.scenario.crews else nameless


def compared(run: Run, index: int) -> str:
    """The numbers that a decision compared, run on. A line breaks only between two of them."""
    pairs = (f"{name}: {format_number(value, 4)}" for name, value in run.decisions[index].order.compared)
    return "\u00a0· ".join(
        pair.replace(" ", "\u00a0") if len(pair) <= LONGEST_UNBROKEN else pair for pair in pairs
    )


def given_up(run: Run, index: int) -> str:
    """The fires that a decision put out of reach, heaviest first."""
    fires = sorted(run.given_up(index), key=lambda fire: -fire.weight)
    if not fires:
        return ""
    clock = run.scenario.units.clock
    named = [f"{fire}, out of reach after {clock(run.no_return(fire) or 0)}" for fire in fires[:MOST_NAMED]]
    if len(fires) > MOST_NAMED:
        named.append(f"and {len(fires) - MOST_NAMED} more")
    return f"It gave up {'; '.join(named)}."


def open_fires(run: Run, time: Number, crew: str | None = None) -> list[TableRow]:
    """The open fires, those within reach first and then the heaviest.

    An arrival is that of `crew`, or else of the crew that is on its way, or else of the soonest.
    """
    if run.finished and time >= run.end:
        return []
    situation = run.situation_at(time, crew)
    units = run.scenario.units
    names = short_names_of(run)
    arrivals: dict[str, list[tuple[bool, Number, int]]] = {}
    for index, state in enumerate(situation.crews):
        if crew in (None, state.id):
            for fire, arrival in situation.of(state.id).options:
                arrivals.setdefault(fire.id, []).append((state.target != fire.id, arrival, index))
    rows = []
    for fire in sorted(situation.open, key=lambda fire: (fire.id not in arrivals, -fire.weight)):
        cells = fire.label, format_number(fire.weight)
        if fire.id in arrivals:
            unsent, arrival, index = min(arrivals[fire.id])
            times = units.clock(arrival), units.duration(max(fire.deadline - arrival, 0))
            rows.append(TableRow(fire.id, (*cells, names[index], *times), "" if unsent else "accent"))
        else:
            barred = crew is not None and not situation.rules.crew.has_access(fire.access)
            rows.append(TableRow(fire.id, (*cells, "", "", "no access" if barred else "too late"), "muted"))
    return rows
