"""What the side panel says, in words."""

from optiwind_desktop.adversaries import rematch
from optiwind_desktop.drawing.core.scene import Level
from optiwind_desktop.game import Prompt, Run
from optiwind_desktop.optimum import Solution
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import format_number, format_percent
from optiwind_desktop.theory import Measure, Promise
from optiwind_desktop.ui.widgets.table import Row

MOST_NAMED = 4
LONGEST_UNBROKEN = 40


def terms(run: Run) -> str:
    rules, units = run.rules, run.scenario.units
    fires = "1 fire" if len(run.fires) == 1 else f"{len(run.fires):,} fires"
    work = f" · on scene {units.duration(rules.on_scene)}" if rules.on_scene else ""
    return (
        f"{fires} · speed {units.pace(rules.speed)} · delay {units.duration(rules.delay)} · "
        f"window {units.duration(rules.window)}{work}"
    )


def standing(run: Run, solution: Solution) -> str:
    """The day's result against hindsight."""
    share = format_percent(run.ratio(solution.weight))
    if solution.proven:
        return f"By the end: {share} of the optimum, the best in hindsight."
    least = format_number(solution.weight, 4)
    most = f"{format_number(solution.bound, 4)} {run.scenario.units.weight}".rstrip()
    return (
        f"By the end: {share} of the best route found. "
        f"The optimum is not proved: it lies between {least} and {most}."
    )


def duel_terms(run: Run) -> str:
    match = rematch(run)
    if match is None:
        return ""
    whole = "the optimum" if match.measure is Measure.RATIO else "the weight"
    return (
        f"The fires answer the crew's moves, and hold any rule to "
        f"{format_number(100 * match.bound)}% of {whole}. "
        "Runs laid over this one face the fires as they came."
    )


def promise_level(run: Run, made: Promise, solution: Solution | None) -> Level | None:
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
    return {
        Prompt.START: "The day begins.",
        Prompt.FREE: "Work on scene is over.",
        Prompt.ARRIVED: "The crew has arrived.",
    }.get(decision.prompt, "")


def order_text(run: Run, index: int) -> str:
    """A policy's reason says what it ordered; a person's may not."""
    order = run.decisions[index].order
    if order.reason and run.driver.kind != "person":
        return order.reason
    what = "Hold" if order.place is None else "Go and wait"
    what = what if order.target is None else f"Go to {run.fire(order.target)}"
    return f"{what}: “{order.reason}”" if order.reason else f"{what}."


def compared(run: Run, index: int) -> str:
    """Run on, to spare the panel's height; a line breaks only between two of them."""
    pairs = (f"{name}: {format_number(value, 4)}" for name, value in run.decisions[index].order.compared)
    return "\u00a0· ".join(
        pair.replace(" ", "\u00a0") if len(pair) <= LONGEST_UNBROKEN else pair for pair in pairs
    )


def given_up(run: Run, index: int) -> str:
    fires = sorted(run.given_up(index), key=lambda fire: -fire.weight)
    if not fires:
        return ""
    clock = run.scenario.units.clock
    named = [f"{fire}, out of reach after {clock(run.no_return(fire) or 0)}" for fire in fires[:MOST_NAMED]]
    more = [f"and {len(fires) - MOST_NAMED} more"] if len(fires) > MOST_NAMED else []
    return f"It gave up {'; '.join(named + more)}."


def open_fires(run: Run, time: Number) -> list[Row]:
    """Heaviest first."""
    if run.finished and time >= run.end:
        return []
    situation, units = run.situation_at(time), run.scenario.units
    options = {option.fire.id: option for option in situation.options}
    rows = []
    for fire in sorted(situation.open, key=lambda fire: (fire.id not in options, -fire.weight)):
        option = options.get(fire.id)
        times = (units.clock(option.arrival), units.duration(option.spare)) if option else ("", "too far")
        tone = "muted" if option is None else "accent" if fire.id == situation.order.target else ""
        rows.append(Row(fire.id, (fire.label, format_number(fire.weight), *times), tone))
    return rows
