"""A range of the chart in words, and the duel that shows it."""

from fractions import Fraction

from optiwind_desktop.adversaries import ADVERSARIES
from optiwind_desktop.drawing.charts.bounds import Pick
from optiwind_desktop.game import Scenario
from optiwind_desktop.policies import POLICIES
from optiwind_desktop.theory import (
    DelayRange,
    Measure,
    Status,
    bounds,
    delay_ranges,
    format_delay,
    paper_delay,
    promise,
)
from optiwind_desktop.theory.discovery.certificate_file import SHIPPED_FIRES
from optiwind_desktop.theory.limits import DISCOVERED, defender, strongest
from optiwind_desktop.theory.promises import on_the_papers_segment
from optiwind_desktop.theory.wording import bound_text, evidence_sentences, fault_sentence, format_share
from optiwind_desktop.ui.widgets.requests import PlayAdversary, ShowDuel

MEANINGS = {
    Status.PROVED: "Proved: some policy always gets this, and none can promise more.",
    Status.CLAIMED: "Claimed: only the range is proved.",
    Status.OPEN: "Open: the value is not known, only that it lies between these two.",
}


def range_at(n: int, measure: Measure, delay: Fraction) -> Pick:
    """The range that holds a delay."""
    return Pick(
        measure, next(step for step in delay_ranges(n, measure) if step.end is None or delay < step.end)
    )


def refuted_ranges(n: int) -> list[Pick]:
    """The ranges in which an adversary holds every crew under the paper's value."""
    picks = (Pick(measure, delays) for measure in Measure for delays in delay_ranges(n, measure))
    return [pick for pick in picks if fault_text(n, pick)]


def fault_text(n: int, pick: Pick) -> str:
    """That the paper's value for a range is wrong. Empty if it is not."""
    return fault_sentence(n, _shown_at(pick.delays), pick.measure)


def status_text(n: int, pick: Pick) -> str:
    """How well a range's value is known, and what that rests on."""
    grounds = evidence_sentences(n, _shown_at(pick.delays), pick.measure)
    fault = fault_text(n, pick)  # it has a line of its own
    return " ".join([MEANINGS[pick.delays.bound.status], *(each for each in grounds if each != fault)])


def duel_for(n: int, pick: Pick) -> ShowDuel:
    """The adversary behind the upper bound, on its own terms, against the policy that promises most there."""
    name, fires, delay, _ = strongest(n, _shown_at(pick.delays), pick.measure)
    name = name if ADVERSARIES[name].allows(fires, delay) else "best"  # where nothing can hurt the crew
    return ShowDuel(name, defender(fires, delay), fires, delay)


def attack_for(n: int, pick: Pick) -> PlayAdversary:
    """The reader against the policy behind the lower bound."""
    delay = _shown_at(pick.delays)
    return PlayAdversary(defender(n, delay), n, delay)


def duel_text(n: int, pick: Pick) -> str:
    """Who plays whom in a range's duel."""
    duel = duel_for(n, pick)
    policy = POLICIES[duel.policy].title
    adversary = ADVERSARIES[duel.adversary].title
    return (
        f"The duel, at T = {format_delay(duel.delay)}: {policy} against “{adversary}”. {borrowing(n, pick)}"
    ).strip()


def borrowing(n: int, pick: Pick) -> str:
    """Why a duel has another n or T than its range, if it has."""
    duel = duel_for(n, pick)
    end = pick.delays.end
    fires = min(duel.n, SHIPPED_FIRES[-1]) if duel.adversary in DISCOVERED.values() else duel.n
    if fires < n:
        return f"The strongest adversary known for this range uses only {fires} fires."
    if end is not None and duel.delay >= end:
        return "The strongest adversary known for this range waits longer than it must."
    return ""


def scenario_text(scenario: Scenario) -> str:
    """Where the open scenario stands, and how far the segment's bounds speak for it."""
    rules = scenario.rules
    n = rules.max_fires
    delay = paper_delay(rules)
    real = f" ({rules.units.duration(rules.delay)})" if rules.units.time else ""
    if not n:
        return f"T = {format_delay(delay)}{real}. It has no fires yet."
    where = f"n = {n:,} and T = {format_delay(delay)}{real}"
    if not scenario.has_paper_crew:
        return (
            f"{where}. These bounds are for one crew that can serve any fire at any time, so they say "
            "nothing of a scenario with its own crews, or with limits on access."
        )
    game = promise(scenario, "gr0")
    bound = bounds(n, delay).performance
    if not game.applies:
        return f"{where}. {game.sentence}"
    if on_the_papers_segment(rules):
        return f"{where}, where the best performance is {bound_text(bound)} ({bound.status})."
    return (
        f"{where}. No policy can promise a performance over {format_share(bound.upper)} here. The chart "
        "is for a segment with a central base; elsewhere the best may be less."
    )


def _shown_at(delays: DelayRange) -> Fraction:
    """Its first delay, but for T = 0, where the releases crowd too closely to watch."""
    return delays.start or (delays.end or Fraction(2)) / 2
