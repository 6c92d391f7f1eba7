"""What came of a study: a row for each day and policy, and their summaries."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from statistics import fmean
from typing import Any, NamedTuple

from optiwind_desktop.compare.statistics import Estimate, estimate
from optiwind_desktop.compare.study import Study
from optiwind_desktop.compare.trial import Row
from optiwind_desktop.files.jsonfile import plain
from optiwind_desktop.game.notebook import ShownAsFigure
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.theory import Measure, Promise


class Summary(NamedTuple):
    """One policy under one setting, by one measure."""

    policy: str
    rows: Sequence[Row]
    """The worst day first."""
    average: Estimate
    behind: Estimate
    """How far it trails the policy with the best average."""
    promise: Promise
    """The one that holds on every day."""

    @property
    def worst(self) -> Row:
        """The day on which it did worst."""
        return self.rows[0]

    @property
    def typical(self) -> Row:
        """Its median day."""
        return self.rows[len(self.rows) // 2]


@dataclass(frozen=True, eq=False)
class Comparison(ShownAsFigure):
    """A finished study. `records()` gives it as rows for a data frame."""

    study: Study
    rows: Sequence[Row]
    """In order of setting, day and policy."""
    _rankings: dict[tuple[Measure, int], list[Summary]] = field(default_factory=dict, repr=False)

    def __repr__(self) -> str:
        days = pluralise(self.study.days.count, "day")
        ranking = self.ranking(Measure.PERFORMANCE, self.study.present)
        scores = ", ".join(f"{summary.policy} {summary.average.mean:.1%}" for summary in ranking)
        return f"<Comparison over {days}: {scores}>"

    def records(self) -> list[dict[str, Any]]:
        """One flat record for each setting, day and policy."""
        return [plain(self._record(row)) for row in self.rows]

    def days(self, policy: str, setting: int = 0) -> Sequence[Row]:
        """A policy's rows under a setting, in order of day."""
        return self._days[policy, setting]

    def ranking(self, measure: Measure, setting: int = 0) -> list[Summary]:
        """Each policy's summary, the best average first."""
        if (measure, setting) not in self._rankings:
            days = [self.days(policy, setting) for policy in self.study.policies]
            days.sort(key=lambda rows: -fmean(row.share(measure) for row in rows))
            self._rankings[measure, setting] = [
                Summary(
                    policy=rows[0].policy,
                    rows=sorted(rows, key=lambda row: row.share(measure)),
                    average=estimate([row.share(measure) for row in rows], 0, 1),
                    behind=difference(days[0], rows, measure),
                    promise=self._weakest_promise(rows),
                )
                for rows in days
            ]
        return self._rankings[measure, setting]

    def summary(self, policy: str, measure: Measure, setting: int = 0) -> Summary:
        """One policy's summary."""
        return next(summary for summary in self.ranking(measure, setting) if summary.policy == policy)

    def unproved(self, setting: int) -> list[Row]:
        """A row for each day whose optimum is only the best found."""
        return [row for row in self.days(self.study.policies[0], setting) if not row.proven]

    @cached_property
    def _days(self) -> dict[tuple[str, int], list[Row]]:
        days: dict[tuple[str, int], list[Row]] = {}
        for row in self.rows:
            days.setdefault((row.policy, row.setting), []).append(row)
        return days

    def _record(self, row: Row) -> dict[str, Any]:
        days = self.study.days
        return {
            "scenario": days.name(row.day),
            "invented": days.invented(row.day),
            **self.study.setting_record(row.setting),
            "policy": row.policy,
            "fires": row.fires,
            "fires_served": row.served,
            "served_weight": row.served_weight,
            "total_weight": row.total_weight,
            "performance": row.share(Measure.PERFORMANCE),
            "ratio": row.share(Measure.RATIO),
            "promise": row.promise.value,
            "promise_measure": row.promise.measure,
            "optimum": row.optimum,
            "bound": row.bound,
            "proven": row.proven,
        }

    def _weakest_promise(self, rows: Sequence[Row]) -> Promise:
        row = min(rows, key=lambda row: (row.promise.applies, row.promise.value or 0))
        if all(other.promise == row.promise for other in rows):
            return row.promise
        return row.promise._replace(sentence=f"{self.study.days.name(row.day)}: {row.promise.sentence}")


def difference(these: Sequence[Row], those: Sequence[Row], measure: Measure, tries: int = 1) -> Estimate:
    """The mean difference of two results, day by day, so that the luck that both met cancels out."""
    gaps = [a.share(measure) - b.share(measure) for a, b in zip(these, those, strict=True)]
    return estimate(gaps, -1, 1, tries)
