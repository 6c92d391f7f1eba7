"""Which promise a policy makes on a scenario, or which condition stands in the way."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from optiwind_desktop.game import Rules, Scenario
from optiwind_desktop.territory import Number, Segment, Star, Territory
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.text.units import SECONDS
from optiwind_desktop.theory.limits import HALF, TWO_THIRDS, Measure
from optiwind_desktop.theory.scale import gr1_share, paper_delay, paper_radius
from optiwind_desktop.theory.sequences import al3_margin, beta, eps, t0, t1


class Promise(NamedTuple):
    """`value` is a share of `measure`. Both are None if nothing applies, or no share is named (Al2)."""

    applies: bool
    measure: Measure | None
    value: Number | None
    sentence: str


class _Unmet(Exception):
    """A condition of the promise fails. The message finishes "No promise applies: ..."."""


def promise(scenario: Scenario, policy_name: str) -> Promise:
    terms = TERMS.get(policy_name.strip().lower())
    if terms is None:
        return Promise(False, None, None, "This rule makes no promise about the worst day.")
    try:
        _need_the_papers_game(scenario)
        if terms is not _gr1_unknown_n:
            _need_count(scenario.rules, len(scenario.fires))
        return terms(scenario)
    except _Unmet as unmet:
        return Promise(False, None, None, f"No promise applies: {unmet}.")


def on_the_papers_segment(rules: Rules) -> bool:
    return _is_a_line(rules.territory) and paper_radius(rules) == 1


def _one_in_n(scenario: Scenario) -> Promise:
    return _saves(scenario.rules, Fraction(1, max(scenario.rules.max_fires, 1)), spaced=False)


def _gr1(scenario: Scenario) -> Promise:
    rules = scenario.rules
    _need_delay(rules, Fraction(1))
    made = _saves(rules, gr1_share(rules))
    if paper_radius(rules) == 1 or paper_delay(rules) >= 2:
        return made
    ours = (
        "Some places are over half a crossing from the base, so this figure is our extension of the paper's."
    )
    return made._replace(sentence=f"{made.sentence} {ours}")


def _gr1_unknown_n(scenario: Scenario) -> Promise:
    _need_delay(scenario.rules, Fraction(1))
    sentence = f"With any number of fires{_apart(scenario.rules)}, this rule always saves at least 25%."
    return Promise(True, Measure.PERFORMANCE, Fraction(1, 4), sentence)


def _al1(scenario: Scenario) -> Promise:
    n = _need_three_on_a_line(scenario.rules)
    _need_delay(scenario.rules, t0(n))
    return _saves(scenario.rules, Fraction(1, n) + eps(n))


def _al2(scenario: Scenario) -> Promise:
    n = _need_fires_at_the_ends(scenario)
    sentence = (
        f"If {n:,} fires come{_apart(scenario.rules)}, all at the two ends, then either this rule gets a "
        "chance to serve two of them, or even hindsight could not serve them all."
    )
    return Promise(True, None, None, sentence)


def _al3(scenario: Scenario) -> Promise:
    n = _need_fires_at_the_ends(scenario)
    value = Fraction(1, n) + al3_margin(n)
    sentence = (
        f"With at most {n:,} fires{_apart(scenario.rules)}, all at the two ends, this rule always saves at "
        f"least {_at_least(value)} of what hindsight could."
    )
    return Promise(True, Measure.RATIO, value, sentence)


def _threshold(scenario: Scenario) -> Promise:
    rules = scenario.rules
    _need_a_line(rules)
    _need_delay(rules, HALF if rules.max_fires <= 4 else TWO_THIRDS)
    if paper_delay(rules) >= 1:
        raise _Unmet(
            f"this rule is for delays under {_span(rules, rules.crossing / 2)}, and the delay here is "
            f"{_span(rules, rules.delay)}; GR1 covers that"
        )
    made = _saves(rules, beta(rules.max_fires))
    if rules.max_fires <= 4:
        return made
    return made._replace(sentence=f"{made.sentence} This is claimed, without a full proof.")


TERMS: dict[str, Callable[[Scenario], Promise]] = {
    "gr0": _one_in_n,
    "replan": _one_in_n,
    "gr1": _gr1,
    "gr1-unknown-n": _gr1_unknown_n,
    "al1": _al1,
    "al2": _al2,
    "al3": _al3,
    "threshold": _threshold,
}


def _need_the_papers_game(scenario: Scenario) -> None:
    rules = scenario.rules
    windows = [fire.deadline - fire.release for fire in scenario.released] or [rules.window]
    odd = next((w for w in windows if not -rules.tolerance <= w - rules.crossing <= rules.tolerance), None)
    if odd is not None:
        needed, here = _span(rules, rules.crossing), _span(rules, odd)
        if here == needed:
            here = "slightly less" if odd < rules.crossing else "slightly longer"
        raise _Unmet(
            f"every window must last one crossing of the territory, {needed}, and one here lasts {here}"
        )
    work = max((fire.on_scene for fire in scenario.released), default=rules.on_scene)
    if work:
        raise _Unmet(f"fires must take no time on scene, and one here takes {_span(rules, work)}")


def _need_count(rules: Rules, fires: int) -> None:
    if fires > rules.max_fires:
        raise _Unmet(
            f"the rule was told to expect at most {_fires(rules.max_fires)}, and there are {fires:,}"
        )


def _need_delay(rules: Rules, least: Fraction) -> None:
    if paper_delay(rules) < least:
        needed = _span(rules, rules.crossing * least / 2) if float(least) else "some time"
        here = f"the delay here is {_span(rules, rules.delay)}" if rules.delay else "there is no delay here"
        raise _Unmet(f"fires must come at least {needed} apart, and {here}")


def _is_a_line(territory: Territory) -> bool:
    return isinstance(territory, Segment) or (isinstance(territory, Star) and len(territory.arms) <= 2)


def _need_a_line(rules: Rules) -> None:
    if not _is_a_line(rules.territory):
        raise _Unmet(f"the territory must be a segment, and this one is a {rules.territory.kind}")
    if paper_radius(rules) != 1:
        raise _Unmet("the base must be at the middle of the segment")


def _need_three_on_a_line(rules: Rules) -> int:
    _need_a_line(rules)
    if rules.max_fires < 3:
        raise _Unmet(f"this rule is for days of three fires or more, not {rules.max_fires}")
    return rules.max_fires


def _need_fires_at_the_ends(scenario: Scenario) -> int:
    n = _need_three_on_a_line(scenario.rules)
    _need_delay(scenario.rules, t1(n))
    inner = next((fire for fire in scenario.released if fire.at not in scenario.territory.ends), None)
    if inner is not None:
        raise _Unmet(f"every fire must be at one of the two ends, and {inner.label} is not")
    return n


def _saves(rules: Rules, value: Number, spaced: bool = True) -> Promise:
    saves = "every one" if value == 1 else f"at least {_at_least(value)}"
    apart = _apart(rules) if spaced else ""
    sentence = f"With at most {_fires(rules.max_fires)}{apart}, this rule always saves {saves}."
    return Promise(True, Measure.PERFORMANCE, value, sentence)


def _at_least(share: Number) -> str:
    """A percentage rounded down, since a promise must not be rounded up."""
    scale = 10 ** (2 - math.floor(math.log10(100 * share)))
    return f"{format_number(math.floor(100 * share * scale + 1e-9) / scale)}%"


def _fires(n: int) -> str:
    return "1 fire" if n == 1 else f"{n:,} fires"


def _apart(rules: Rules) -> str:
    return f", {_span(rules, rules.delay)} apart"


def _span(rules: Rules, time: Number) -> str:
    """A duration, with decimals where whole minutes would hide the difference that matters."""
    if not rules.units.time:
        return format_number(time, 4)
    minutes = float(time) * SECONDS[rules.units.time] / 60
    return (
        rules.units.duration(time)
        if abs(minutes - round(minutes)) < 1e-6
        else f"{format_number(minutes, 4)} min"
    )
