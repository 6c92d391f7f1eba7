"""A comparison as data: for JSON, and for a spreadsheet."""

from typing import Any

from optiwind_desktop.compare.results import Comparison
from optiwind_desktop.compare.statistics import Estimate
from optiwind_desktop.compare.trial import Row
from optiwind_desktop.files import StrPath, write_csv
from optiwind_desktop.theory import Measure


def records(comparison: Comparison) -> list[dict[str, Any]]:
    """One for each setting, day and policy."""
    return [_record(comparison, row) for row in comparison.rows]


def summaries(comparison: Comparison) -> list[dict[str, Any]]:
    """One for each setting and policy."""
    return [
        {
            **_setting(comparison, setting),
            "policy": policy,
            **{measure.value: _summary(comparison, policy, measure, setting) for measure in Measure},
            "promise": comparison.summary(policy, Measure.PERFORMANCE, setting).promise._asdict(),
            "unproved": len(comparison.unproved(setting)),
        }
        for setting in comparison.study.settings
        for policy in comparison.study.policies
    ]


def save_csv(comparison: Comparison, path: StrPath) -> None:
    rows = records(comparison)
    for row in rows:
        if isinstance(row.get("base"), tuple):
            row["base"] = f"({', '.join(f'{float(part):.12g}' for part in row['base'])})"
        optimum = row.pop("optimum")
        row.update(optimum=optimum["weight"], bound=optimum["bound"], proven=optimum["proven"])
    write_csv(path, list(rows[0]), ([_cell(value) for value in row.values()] for row in rows))


def _cell(value: object) -> object:
    """Without the dust that summing floats leaves."""
    return float(f"{value:.12g}") if isinstance(value, float) else value


def _record(comparison: Comparison, row: Row) -> dict[str, Any]:
    days = comparison.study.days
    return {
        "scenario": days.name(row.day),
        "invented": days.invented(row.day),
        **_setting(comparison, row.setting),
        "policy": row.policy,
        "fires": row.fires,
        "fires_served": row.served,
        "served_weight": row.served_weight,
        "total_weight": row.total_weight,
        "performance": row.share(Measure.PERFORMANCE),
        "ratio": row.share(Measure.RATIO),
        "promise": row.promise.value,
        "promise_measure": row.promise.measure,
        "optimum": {"weight": row.optimum, "bound": row.bound, "proven": row.proven},
    }


def _setting(comparison: Comparison, setting: int) -> dict[str, Any]:
    sweep = comparison.study.sweep
    return {} if sweep is None else {sweep.kind: sweep.shown(setting)}


def _summary(comparison: Comparison, policy: str, measure: Measure, setting: int) -> dict[str, Any]:
    summary = comparison.summary(policy, measure, setting)
    return {
        **_estimate(summary.average),
        "behind": _estimate(summary.behind),
        "worst": summary.worst.share(measure),
        "worst_day": comparison.study.days.name(summary.worst.day),
    }


def _estimate(estimate: Estimate) -> dict[str, Any]:
    low, high = estimate.interval or (None, None)
    return {"mean": estimate.mean, "low": low, "high": high}
