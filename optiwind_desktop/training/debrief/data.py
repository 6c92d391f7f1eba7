"""A debrief as data for other programs."""

from typing import Any

from optiwind_desktop.files.atomic import StrPath, write_csv
from optiwind_desktop.training.debrief import words
from optiwind_desktop.training.debrief.debriefing import Debriefing, Review

COLUMNS = (
    "decision", "time", "clock", "order", "target", "grade", "bad_luck", "known_loss", "known_proven",
    "hindsight_loss", "hindsight_proven", "seconds", "reason", "explanation", "better",
)  # fmt: skip


def debrief_data(debriefing: Debriefing) -> dict[str, Any]:
    run, solution = debriefing.run, debriefing.solution
    assert solution is not None
    return {
        "driver": run.driver.name,
        "scenario": run.scenario.title,
        "served_weight": run.served_weight,
        "total_weight": run.total_weight,
        "optimum": {"weight": solution.weight, "bound": solution.bound, "proven": solution.proven},
        "ratio": run.ratio(solution.weight),
        "policies": {rival.driver.name: rival.served_weight for rival in debriefing.rivals},
        "mistakes": len(debriefing.mistakes),
        "decisions": [_decision(debriefing, review) for review in debriefing.reviews],
    }


def save_decisions(debriefing: Debriefing, path: StrPath) -> None:
    rows = (_decision(debriefing, review) for review in debriefing.reviews)
    write_csv(path, COLUMNS, ([*(row | {"better": "; ".join(row["better"])}).values()] for row in rows))


def _decision(debriefing: Debriefing, review: Review) -> dict[str, Any]:
    run, (number, judgement, hindsight) = debriefing.run, review
    assert hindsight is not None
    values = (
        number,
        judgement.time,
        run.rules.units.clock(judgement.time),
        words.order_text(run, judgement),
        judgement.order.target,
        str(judgement.grade),
        review.unlucky,
        judgement.known_loss,
        judgement.proven,
        hindsight.loss,
        hindsight.proven,
        judgement.order.seconds,
        judgement.order.reason,
        words.explanation(run, review),
        [fire.id for fire in judgement.best] if judgement.known_loss else [],
    )
    return dict(zip(COLUMNS, values, strict=True))
