"""A debrief as plain data, for other programs and for the Python API."""

from dataclasses import dataclass
from typing import Any

from optiwind_desktop.files.atomic import StrPath, write_csv
from optiwind_desktop.files.jsonfile import plain
from optiwind_desktop.game import ReleasedFire, Run
from optiwind_desktop.territory import Number
from optiwind_desktop.training.debrief import summary, words
from optiwind_desktop.training.debrief.debriefing import SECONDS, Debriefing, Review, debrief
from optiwind_desktop.training.debrief.findings import Finding, findings
from optiwind_desktop.training.debrief.flags import ending_flags, play_flags

COLUMNS = (
    "decision", "time", "clock", "order", "target", "grade", "bad_luck", "known_loss", "known_proven",
    "hindsight_loss", "hindsight_proven", "seconds", "reason", "explanation", "better", "crew", "habit",
)  # fmt: skip

Record = dict[str, Any]


@dataclass(frozen=True, repr=False)
class RunDebrief:
    """A graded run. Printing it gives the summary; its lists hold plain dictionaries, as `--json` does."""

    served_weight: Number
    par: Number
    """What the better planning policy saved, or against an adversary, its bound."""
    optimum: Number
    """The most that could be saved with every fire known, or if not `proven`, the most found."""
    proven: bool
    luck: Number
    complete: bool
    mistakes: int
    habits: list[Record]
    findings: list[Record]
    decisions: list[Record]
    fires: list[Record]
    flags: list[str]
    text: str
    debriefing: Debriefing
    """The full record, from which a report is printed. Its fields are not part of the stable API."""

    def records(self) -> list[Record]:
        """A dictionary for each of the decisions, ready for a data frame."""
        return self.decisions

    def __repr__(self) -> str:
        amount = self.debriefing.run.rules.units.amount
        habits = ", ".join(habit["kind"] for habit in self.habits) or "none"
        incomplete = "" if self.complete else ", incomplete"
        return (
            f"<RunDebrief: saved {amount(self.served_weight)}, par {amount(self.par)}, "
            f"mistakes: {self.mistakes}, habits: {habits}{incomplete}>"
        )

    def __str__(self) -> str:
        return self.text


def debrief_run(run: Run, seconds: float = SECONDS) -> RunDebrief:
    """Grade a run against par, searching at most `seconds` for the optimum.

    Raises InputError if the run has more than 1,000 fires.
    """
    debriefing = debrief(run, seconds)
    data = plain(debrief_data(debriefing))
    lines = [summary.headline(debriefing), summary.account(debriefing)]
    lines += [f"{each.name}. {each.seen} {each.advice.rule}" for each in findings(debriefing)]
    return RunDebrief(
        served_weight=data["served_weight"],
        par=data["par"]["weight"],
        optimum=data["optimum"]["weight"],
        proven=data["optimum"]["proven"],
        luck=data["luck"],
        complete=data["complete"],
        mistakes=data["mistakes"],
        habits=data["habits"],
        findings=data["findings"],
        decisions=data["decisions"],
        fires=data["fires"],
        flags=data["flags"],
        text="\n".join(filter(None, [*lines, *summary.caveats(debriefing)])),
        debriefing=debriefing,
    )


def debrief_data(debriefing: Debriefing) -> Record:
    """A finished debriefing as the command's JSON."""
    run = debriefing.run
    solution = debriefing.solution
    par = debriefing.par
    assert solution is not None and par is not None
    # The opponent comes last, so that its score is the one that the trainee saw.
    policies = [*debriefing.rivals, *filter(None, [debriefing.opponent])]
    found = findings(debriefing)
    return {
        "driver": run.driver.name,
        "scenario": run.scenario.title,
        "served_weight": run.served_weight,
        "total_weight": run.total_weight,
        "optimum": {"weight": solution.weight, "bound": solution.bound, "proven": solution.proven},
        "ratio": run.ratio(solution.weight),
        "policies": {each.driver.name: each.served_weight for each in policies if each.driver != run.driver},
        "mistakes": len(debriefing.mistakes),
        "decisions": [_decision(run, review) for review in debriefing.reviews],
        "par": {"weight": par.weight, "policy": par.policy},
        "luck": debriefing.luck,
        "complete": debriefing.circumstances.complete,
        "habits": [_habit(each) for each in found if each.habit],
        "findings": [_finding(each) for each in found],
        "fires": [_fire(run, fire) for fire in run.fires],
        "flags": [*ending_flags(run), *play_flags(run)],
        "summary": f"{summary.headline(debriefing)} {summary.account(debriefing)}".strip(),
    }


def save_decisions(debriefing: Debriefing, path: StrPath) -> None:
    """Write the log of decisions as CSV."""
    rows = []
    for review in debriefing.reviews:
        record = _decision(debriefing.run, review)
        record["better"] = "; ".join(record["better"])
        rows.append(list(record.values()))
    write_csv(path, COLUMNS, rows)


def _habit(finding: Finding) -> Record:
    assert finding.habit is not None and finding.episode is not None
    return {
        "kind": str(finding.habit.kind),
        "time": finding.episode.start,
        "text": finding.seen,
        "count": len(finding.habit.episodes),
        "cost": finding.cost,
        "lesson": finding.advice.lesson,
        "decision": finding.example,
    }


def _finding(finding: Finding) -> Record:
    return {
        "name": finding.name,
        "text": finding.seen,
        "advice": finding.advice.rule,
        "cost": finding.cost,
        "lesson": finding.advice.lesson,
        "decisions": list(finding.decisions),
    }


def _fire(run: Run, fire: ReleasedFire) -> Record:
    service = run.service(fire.id)
    crew = run.crew_of(fire.id)
    return {
        "id": fire.id,
        "weight": fire.weight,
        "release": fire.release,
        "deadline": fire.deadline,
        "arrival": service.time if service else None,
        "crew": crew.id if crew else None,
        "real_arrival": fire.fire.real_arrival,
    }


def _decision(run: Run, review: Review) -> Record:
    judgement = review.judgement
    assert review.hindsight is not None
    values = (
        review.number,
        judgement.time,
        run.rules.units.clock(judgement.time),
        words.order_text(judgement),
        judgement.main.order.target,
        str(judgement.grade),
        review.unlucky,
        judgement.known_loss,
        judgement.proven,
        review.hindsight.loss,
        review.hindsight.proven,
        judgement.seconds,
        judgement.reason,
        words.explanation(run, review),
        [fire.id for fire in judgement.best] if judgement.known_loss else [],
        judgement.main.crew.id,
        str(judgement.habit) if judgement.habit else None,
    )
    return dict(zip(COLUMNS, values, strict=True))
