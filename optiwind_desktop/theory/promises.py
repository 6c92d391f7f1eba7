"""Which promise a policy makes on a scenario, or which condition stands in the way."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from optiwind_desktop.game import Rules, Scenario
from optiwind_desktop.territory import Number, Segment, Star, Territory
from optiwind_desktop.text.numbers import format_number, pluralise
from optiwind_desktop.text.units import SECONDS
from optiwind_desktop.theory.limits import HALF
from optiwind_desktop.theory.measures import Measure
from optiwind_desktop.theory.minimax import minimax_applies, minimax_rule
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
    """What a policy is sure of on any day under this scenario's rules, or why it is sure of nothing."""
    name = policy_name.strip().lower()
    terms = TERMS.get(name)
    if terms is None:
        return Promise(False, None, None, "This policy makes no promise about the worst day.")
    try:
        _need_unlimited_crews(scenario)
        _need_the_papers_game(scenario)
        if terms is not _gr1_unknown_n:
            _need_count(scenario.rules, len(scenario.fires))
        if _has_one_plain_crew(scenario.rules):
            return terms(scenario)
        if name == "gr0":
            return _k_in_n(scenario.rules)
        raise _Unmet(_why_not_one_plain_crew(scenario.rules))
    except _Unmet as unmet:
        return Promise(False, None, None, f"No promise applies: {unmet}.")


def on_the_papers_segment(rules: Rules) -> bool:
    """Whether the territory is a line, with the base at its middle."""
    return _is_a_line(rules.territory) and paper_radius(rules) == 1


def _one_in_n(scenario: Scenario) -> Promise:
    return _saves(scenario.rules.of(), Fraction(1, max(scenario.rules.of().max_fires, 1)), spaced=False)


def _k_in_n(rules: Rules) -> Promise:
    """Ours: a target is only dropped when k heavier fires exist, and any crew can reach any new fire."""
    for view in rules.views:
        if view.speed < rules.speed:
            raise _Unmet(
                f"every crew must be at least as fast as the scenario's speed, and {view.crew} is not"
            )
        # Only a crew that flies can be based outside the territory.
        if (
            view.crew.flies
            and view.territory.farthest(view.base) / view.speed > rules.crossing + rules.tolerance
        ):
            raise _Unmet(
                f"every crew must be able to reach any new fire, and {view.crew} is based too far off"
            )
    crews = len(rules.crews)
    share = min(Fraction(crews, max(rules.max_fires, 1)), Fraction(1))
    saves = "every one" if share == 1 else f"at least {_at_least(share)}"
    sentence = (
        f"With {pluralise(crews, 'crew')} and at most {pluralise(rules.max_fires, 'fire')}, this rule always "
        f"saves {saves}. This is our extension of the paper's promise for one crew."
    )
    return Promise(True, Measure.PERFORMANCE, share, sentence)


def _gr1(scenario: Scenario) -> Promise:
    rules = scenario.rules.of()
    _need_delay(rules, Fraction(1))
    made = _saves(rules, gr1_share(rules))
    if paper_radius(rules) == 1 or paper_delay(rules) >= 2:
        return made
    ours = (
        "Some places are over half a crossing from the base, so this figure is our extension of the paper's."
    )
    return made._replace(sentence=f"{made.sentence} {ours}")


def _gr1_unknown_n(scenario: Scenario) -> Promise:
    _need_delay(scenario.rules.of(), Fraction(1))
    sentence = f"With any number of fires{_apart(scenario.rules.of())}, this rule always saves at least 25%."
    return Promise(True, Measure.PERFORMANCE, Fraction(1, 4), sentence)


def _al1(scenario: Scenario) -> Promise:
    n = _need_three_on_a_line(scenario.rules.of())
    _need_delay(scenario.rules.of(), t0(n))
    return _saves(scenario.rules.of(), Fraction(1, n) + eps(n))


def _al2(scenario: Scenario) -> Promise:
    n = _need_fires_at_the_ends(scenario)
    sentence = (
        f"If {n:,} fires come{_apart(scenario.rules.of())}, all at the two ends, then either this rule "
        "gets a chance to serve two of them, or even hindsight could not serve them all."
    )
    return Promise(True, None, None, sentence)


def _al3(scenario: Scenario) -> Promise:
    n = _need_fires_at_the_ends(scenario)
    value = Fraction(1, n) + al3_margin(n)
    sentence = (
        f"With at most {n:,} fires{_apart(scenario.rules.of())}, all at the two ends, this rule always "
        f"saves at least {_at_least(value)} of what hindsight could."
    )
    return Promise(True, Measure.RATIO, value, sentence)


def _threshold(scenario: Scenario) -> Promise:
    rules = scenario.rules.of()
    _need_a_line(rules)
    if rules.max_fires > 4:
        raise _Unmet(f"this rule's share is proved for up to four fires, not {rules.max_fires:,}")
    _need_delay(rules, HALF)
    if paper_delay(rules) >= 1:
        raise _Unmet(
            f"this rule is for delays under {_span(rules, rules.crossing / 2)}, and the delay here is "
            f"{_span(rules, rules.delay)}; GR1 covers that"
        )
    return _saves(rules, beta(rules.max_fires))


def _minimax(scenario: Scenario) -> Promise:
    rules = scenario.rules.of()
    delay = paper_delay(rules)
    if delay >= 1:
        return _gr1(scenario)
    if not on_the_papers_segment(rules) or not minimax_applies(rules.max_fires, delay):
        return _one_in_n(scenario)  # it plays heaviest first there
    made = _saves(rules, minimax_rule(rules.max_fires, delay).share)
    return made._replace(sentence=f"{made.sentence} The proof is ours, and is not peer reviewed.")


TERMS: dict[str, Callable[[Scenario], Promise]] = {
    "gr0": _one_in_n,
    "replan": _one_in_n,
    "gr1": _gr1,
    "gr1-unknown-n": _gr1_unknown_n,
    "al1": _al1,
    "al2": _al2,
    "al3": _al3,
    "threshold": _threshold,
    "minimax": _minimax,
}


def _has_one_plain_crew(rules: Rules) -> bool:
    """Whether the crew is the paper's, but for its name and its base."""
    view = rules.of()
    return len(rules.crews) == 1 and view.speed == rules.speed and view.territory == rules.territory


def _why_not_one_plain_crew(rules: Rules) -> str:
    if len(rules.crews) > 1:
        return f"this rule's promise is for one crew, and there are {len(rules.crews)}"
    return f"the crew must travel on the ground at the scenario's speed, and {rules.crews[0]} does not"


def _need_unlimited_crews(scenario: Scenario) -> None:
    for crew in scenario.crews:
        if crew.start or crew.until is not None:
            raise _Unmet(f"every crew must be on duty all day, and {crew} has a shift")
    for fire in scenario.fires:
        if fire.access != "any":
            raise _Unmet(f"any crew must be able to serve any fire, and access to {fire.label} is limited")


def _need_the_papers_game(scenario: Scenario) -> None:
    rules = scenario.rules
    windows = [fire.deadline - fire.release for fire in scenario.released] or [rules.window]
    odd = next((w for w in windows if not -rules.tolerance <= w - rules.crossing <= rules.tolerance), None)
    if odd is not None:
        needed = _span(rules, rules.crossing)
        here = _span(rules, odd)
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
        expected = pluralise(rules.max_fires, "fire")
        raise _Unmet(f"the rule was told to expect at most {expected}, and there are {fires:,}")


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
    n = _need_three_on_a_line(scenario.rules.of())
    _need_delay(scenario.rules, t1(n))
    inner = next((fire for fire in scenario.released if fire.at not in scenario.territory.ends), None)
    if inner is not None:
        raise _Unmet(f"every fire must be at one of the two ends, and {inner.label} is not")
    return n


def _saves(rules: Rules, value: Number, spaced: bool = True) -> Promise:
    saves = "every one" if value == 1 else f"at least {_at_least(value)}"
    apart = _apart(rules) if spaced else ""
    sentence = f"With at most {pluralise(rules.max_fires, 'fire')}{apart}, this rule always saves {saves}."
    return Promise(True, Measure.PERFORMANCE, value, sentence)


def _at_least(share: Number) -> str:
    """A percentage rounded down, since a promise must not be rounded up."""
    scale = 10 ** (2 - math.floor(math.log10(100 * share)))
    return f"{format_number(math.floor(100 * share * scale + 1e-9) / scale)}%"


def _apart(rules: Rules) -> str:
    return f", {_span(rules, rules.delay)} apart"


def _span(rules: Rules, time: Number) -> str:
    """A duration, with decimals where whole minutes would hide the difference that matters."""
    if not rules.units.time:
        return format_number(time, 4)
    minutes = float(time) * SECONDS[rules.units.time] / 60
    if abs(minutes - round(minutes)) < 1e-6:
        return rules.units.duration(time)
    return f"{format_number(minutes, 4)} min"
