"""A comparison as data: for JSON, and for a spreadsheet."""

from typing import Any

from optiwind_desktop.compare.results import Comparison
from optiwind_desktop.compare.statistics import Estimate
from optiwind_desktop.files import StrPath, write_csv
from optiwind_desktop.theory import Measure


def records(comparison: Comparison) -> list[dict[str, Any]]:
    """The JSON of each setting, day and policy, in which the optimum is an object as it is for a run."""
    rows = comparison.records()
    for row in rows:
        row["optimum"] = {"weight": row["optimum"], "bound": row.pop("bound"), "proven": row.pop("proven")}
    return rows


def summaries(comparison: Comparison) -> list[dict[str, Any]]:
    """The JSON of each setting and policy."""
    return [
        {
            **comparison.study.setting_record(setting),
            "policy": policy,
            **{measure.value: _summary(comparison, policy, measure, setting) for measure in Measure},
            "promise": comparison.summary(policy, Measure.PERFORMANCE, setting).promise._asdict(),
            "unproved": len(comparison.unproved(setting)),
        }
        for setting in comparison.study.settings
        for policy in comparison.study.policies
    ]


def save_csv(comparison: Comparison, path: StrPath) -> None:
    """Write a row for each setting, day and policy."""
    rows = comparison.records()
    write_csv(path, list(rows[0]), ([_cell(value) for value in row.values()] for row in rows))


def _cell(value: object) -> object:
    """A value for a spreadsheet, without the noise that summing floats leaves."""
    if isinstance(value, list):
        return f"({', '.join(f'{float(part):.12g}' for part in value)})"
    return float(f"{value:.12g}") if isinstance(value, float) else value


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
