"""A range of the chart in words, and the duel that shows it."""

from fractions import Fraction

from optiwind_desktop.adversaries import ADVERSARIES
from optiwind_desktop.drawing.charts.bounds import Pick, share_text
from optiwind_desktop.game import Scenario
from optiwind_desktop.policies import POLICIES
from optiwind_desktop.theory import (
    Bound,
    DelayRange,
    Measure,
    Status,
    bounds,
    delay_ranges,
    format_delay,
    paper_delay,
    promise,
)
from optiwind_desktop.theory.limits import defender, strongest
from optiwind_desktop.theory.promises import on_the_papers_segment
from optiwind_desktop.ui.widgets.requests import ShowDuel

MEANINGS = {
    Status.PROVED: "Proved: some policy always gets this, and none can promise more",
    Status.CLAIMED: "Claimed: no policy can promise more, and one is said to get it, without a full proof",
    Status.OPEN: "Open: the value is not known, only that it lies between these two",
}


def range_at(n: int, measure: Measure, delay: Fraction) -> Pick:
    return Pick(
        measure, next(step for step in delay_ranges(n, measure) if step.end is None or delay < step.end)
    )


def delays_text(delays: DelayRange) -> str:
    start, end, _ = delays
    if end is None:
        return f"T ≥ {format_delay(start)}" if start else "any T"
    return f"{format_delay(start)} ≤ T < {format_delay(end)}" if start else f"T < {format_delay(end)}"


def value_text(bound: Bound) -> str:
    upper = share_text(bound.upper)
    return f"{share_text(bound.lower)} to {upper}" if bound.status == Status.OPEN else upper


def status_text(bound: Bound) -> str:
    return f"{MEANINGS[bound.status]} ({bound.source})."


def duel_for(n: int, pick: Pick) -> ShowDuel:
    """The adversary behind the upper bound, on its own terms, against the policy that promises most there."""
    name, fires, delay, _ = strongest(n, _shown_at(pick.delays), pick.measure)
    name = name if ADVERSARIES[name].allows(fires, delay) else "best"  # where nothing can hurt the crew
    return ShowDuel(name, defender(fires, delay, pick.measure), fires, delay)


def duel_text(n: int, pick: Pick) -> str:
    duel = duel_for(n, pick)
    policy, adversary = POLICIES[duel.policy].title, ADVERSARIES[duel.adversary].title
    return (
        f"The duel, at T = {format_delay(duel.delay)}: {policy} against “{adversary}”. {borrowing(n, pick)}"
    ).strip()


def borrowing(n: int, pick: Pick) -> str:
    """Why a duel has another n or T than its range, if it has."""
    duel, end = duel_for(n, pick), pick.delays.end
    if duel.n < n:
        return f"The strongest adversary known for this range uses only {duel.n} fires."
    if end is not None and duel.delay >= end:
        return "The strongest adversary known for this range waits longer than it must."
    return ""


def scenario_text(scenario: Scenario) -> str:
    """Where the open scenario stands, and how far the segment's bounds speak for it."""
    rules = scenario.rules
    n, delay = rules.max_fires, paper_delay(rules)
    real = f" ({rules.units.duration(rules.delay)})" if rules.units.time else ""
    if not n:
        return f"T = {format_delay(delay)}{real}. It has no fires yet."
    where = f"n = {n:,} and T = {format_delay(delay)}{real}"
    game, bound = promise(scenario, "gr0"), bounds(n, delay).performance
    if not game.applies:
        return f"{where}. {game.sentence}"
    if on_the_papers_segment(rules):
        return f"{where}, where the best performance is {value_text(bound)} ({bound.status})."
    return (
        f"{where}. No policy can promise a performance over {share_text(bound.upper)} here. The chart is for "
        "a segment with a central base; elsewhere the best may be less."
    )


def _shown_at(delays: DelayRange) -> Fraction:
    """Its first delay, but for T = 0, where the releases crowd too closely to watch."""
    return delays.start or (delays.end or Fraction(2)) / 2
