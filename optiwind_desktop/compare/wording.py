"""A comparison in plain words, for the window, the figures and the command line alike."""

import math

from optiwind_desktop.compare.results import Comparison, Summary, difference
from optiwind_desktop.compare.statistics import Estimate
from optiwind_desktop.compare.study import InventedDays, Study
from optiwind_desktop.compare.trial import Row
from optiwind_desktop.compare.variables import CrewCount
from optiwind_desktop.game import Driver
from optiwind_desktop.policies import driver_title
from optiwind_desktop.text.numbers import format_number, pluralise
from optiwind_desktop.theory import Measure, Promise

HEADERS = ("Policy", "Average", "95% interval", "Behind the best", "Worst day", "Promise")


def title(policy: str) -> str:
    """A policy's name as a table shows it."""
    return driver_title(Driver(policy))


def share(value: float) -> str:
    """A share to one decimal, as policies often differ by less than a point. It reads 100% only if it is."""
    return "100%" if value > 1 - 1e-12 else f"{min(100 * value, 99.9):.1f}%"


def whole(comparison: Comparison, measure: Measure) -> str:
    """What the measure is a share of."""
    if measure is Measure.PERFORMANCE:
        return "the day's total weight"
    proved = not any(map(comparison.unproved, comparison.study.settings))
    return f"the best route {'' if proved else 'found '}in hindsight"


def days_text(study: Study) -> str:
    """Which days were played: "100 invented days of 20 fires"."""
    days = study.days
    if not isinstance(days, InventedDays):
        made_up = sum(scenario.invented for scenario in days.scenarios)
        if made_up == days.count:
            return pluralise(days.count, "invented day")
        return pluralise(days.count, "day") + (f", {made_up:,} of them invented" if made_up else "")
    seeds = f"seeds {days.seed} to {days.seed + days.count - 1}" if days.count > 1 else days.name(0)
    kind = f"{days.recipe.name}, " if days.recipe.name else ""
    where = f" on “{days.on.title}”" if days.on.title else ""
    return (
        f"{pluralise(days.count, 'invented day')} of {pluralise(days.fires, 'fire')} ({kind}{seeds}){where}"
    )


def cells(summary: Summary, measure: Measure, leads: bool) -> tuple[str, ...]:
    """A policy's row, under `HEADERS`."""
    interval = summary.average.interval
    behind = _points(summary.behind.mean) if summary.behind.mean else "level"
    if summary.behind.interval and summary.behind.mean and not summary.behind.clear_of_zero:
        behind += ", may be luck"
    return (
        title(summary.policy),
        share(summary.average.mean),
        f"{share(interval[0])} to {share(interval[1])}" if interval else "–",
        "–" if leads else behind,
        share(summary.worst.share(measure)),
        promised(summary.promise),
    )


def promised(promise: Promise) -> str:
    """A promise as a table's cell."""
    if promise.value is None:
        return "not a share" if promise.applies else "none here"
    scale = 10 ** (1 - math.floor(math.log10(promise.value)))  # rounded down: a promise must not grow
    text = f"{format_number(100 * math.floor(promise.value * scale + 1e-9) / scale)}%"
    return f"{text} of hindsight" if promise.measure is Measure.RATIO else text


def verdict(comparison: Comparison, measure: Measure, setting: int) -> str:
    """Which policy did best, and whether its lead may be luck."""
    best, *rest = comparison.ranking(measure, setting)
    saved = f"{share(best.average.mean)} of {whole(comparison, measure)}"
    if len(best.rows) > 1:
        saved += " on average"
    if not rest:
        return f"{title(best.policy)} served {saved}."
    second = rest[0]
    if not second.behind.mean:
        return f"{title(best.policy)} and {title(second.policy)} are level at the top, with {saved}."
    lead = f"Its lead over {title(second.policy)}, {_points(second.behind.mean)}, {_trust(second.behind)}."
    return f"{title(best.policy)} did best, with {saved}. {lead}"


def sweep_verdict(comparison: Comparison, measure: Measure, policy: str) -> str:
    """What the best of the other settings is worth against the scenario's own, or else against the first."""
    sweep = comparison.study.sweep
    if sweep is None or len(sweep.values) < 2:
        return verdict(comparison, measure, 0)
    means = [comparison.summary(policy, measure, each).average.mean for each in comparison.study.settings]
    if isinstance(sweep.variable, CrewCount):
        return _worth_of_crews(comparison, measure, policy, means)
    start = comparison.study.present
    other = max((each for each in comparison.study.settings if each != start), key=means.__getitem__)
    gain = difference(comparison.days(policy, other), comparison.days(policy, start), measure, len(means) - 1)
    present = "," if sweep.present is None else ", as now,"
    opening = (
        f"With {sweep.phrase(start)}{present} {title(policy)} serves {share(means[start])} of "
        f"{whole(comparison, measure)}. The best other choice is {sweep.phrase(other)}"
    )
    if not gain.mean:
        return f"{opening}, which changes nothing."
    verb = "gains" if gain.mean > 0 else "loses"
    return f"{opening}: it {verb} {_points(abs(gain.mean))}, which {_trust(gain)}."


def _worth_of_crews(comparison: Comparison, measure: Measure, policy: str, means: list[float]) -> str:
    """What each step up in the number of crews gains."""
    sweep = comparison.study.sweep
    assert sweep is not None
    sentences = [
        f"With {sweep.phrase(0)}, {title(policy)} serves {share(means[0])} of {whole(comparison, measure)}."
    ]
    for setting in range(1, len(means)):
        gain = difference(comparison.days(policy, setting), comparison.days(policy, setting - 1), measure)
        step = f"Going to {sweep.phrase(setting)}"
        if not gain.mean:
            sentences.append(f"{step} changes nothing.")
            continue
        verb = "gains" if gain.mean > 0 else "loses"
        doubt = "" if gain.clear_of_zero else f", which {_trust(gain)}"
        sentences.append(f"{step} {verb} {_points(abs(gain.mean))}{doubt}.")
    return " ".join(sentences)


def caution(comparison: Comparison, setting: int | None = None) -> str:
    """A warning of unproved optima, under this setting or else under all. Empty if there are none."""
    settings = comparison.study.settings if setting is None else [setting]
    unproved = [row for each in settings for row in comparison.unproved(each)]
    if not unproved:
        return ""
    days = comparison.study.days.count * len(settings)
    doubt = sum(1 - row.optimum / row.bound for row in unproved if row.bound) / days
    return (
        f"On {len(unproved):,} of {pluralise(days, 'day')} the optimum was not proved, so the ratio is "
        f"against the best route found: its average may be up to {_points(doubt)} too high."
    )


def describe_day(comparison: Comparison, row: Row) -> str:
    """One policy's day, as a tooltip tells it."""
    study = comparison.study
    setting = "" if study.sweep is None else f", with {study.sweep.phrase(row.setting)}"
    best = "the optimum" if row.proven else "the best route found (not proved)"
    return (
        f"{title(row.policy)}, {study.days.name(row.day)}{setting}\n"
        f"Served {row.served:,} of {pluralise(row.fires, 'fire')}: "
        f"{share(row.share(Measure.PERFORMANCE))} of "
        f"the weight, and {share(row.share(Measure.RATIO))} of {best}."
    )


def _points(gap: float) -> str:
    return "under 0.1 points" if 0 < gap < 0.0005 else f"{100 * gap:.1f} points"


def _trust(gap: Estimate) -> str:
    if gap.interval is None:
        return "rests on one day"
    return "is more than luck" if gap.clear_of_zero else "may be luck"
