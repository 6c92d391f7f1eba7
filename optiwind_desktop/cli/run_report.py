"""A run as `run`, `optimum` and `duel` print it."""

from argparse import ArgumentParser
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from optiwind_desktop.cli.common import Answer, positive, progress_line, table
from optiwind_desktop.game import Crew, Run, Scenario
from optiwind_desktop.optimum import SECONDS, Solution, solve
from optiwind_desktop.policies import driver_title
from optiwind_desktop.text.numbers import format_percent
from optiwind_desktop.theory import promise

LISTED = 20
"""The most services that the table for people lists."""


def add_seconds(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--seconds",
        type=positive,
        default=SECONDS,
        metavar="S",
        help=f"the longest to search for the optimum (default {SECONDS:g})",
    )


def solve_aloud(scenario: Scenario, seconds: float = SECONDS, runs: Iterable[Run] = ()) -> Solution:
    """Solve, showing progress on standard error if that is a terminal."""
    with progress_line("Searching for the optimum") as show:
        return solve(scenario, seconds, runs, None if show is None else lambda share, _: show(share))


def run_answer(
    run: Run,
    solution: Solution | None,
    data: Mapping[str, Any] | None = None,
    rows: Sequence[tuple[str, str]] = (),
) -> Answer:
    """A command's answer about a run.

    Without a solution, `optimum` and `ratio` are null. `data` adds keys, and `rows` lines for people.
    """
    keys = _data(run, solution)
    if run.driver.kind == "policy":
        made = promise(run.scenario, run.driver.name)
        keys["promise"] = made._asdict()
        rows = [*rows, ("promise", made.sentence)]
    return Answer({**keys, **(data or {})}, _text(run, solution, rows))


def _data(run: Run, solution: Solution | None) -> dict[str, Any]:
    return {
        "policy": run.driver.name,
        "served": [
            {"id": fire.id, "time": time, "crew": _server(run, fire.id).id} for fire, time in run.services
        ],
        "served_weight": run.served_weight,
        "total_weight": run.total_weight,
        "performance": run.performance,
        "optimum": solution
        and {"weight": solution.weight, "bound": solution.bound, "proven": solution.proven},
        "ratio": solution and run.ratio(solution.weight),
        "path": list(run.path.waypoints),
        "decisions": [
            {
                "time": decision.time,
                "target": decision.order.target,
                "reason": decision.order.reason,
                "crew": decision.crew,
            }
            for decision in run.decisions
        ],
        "crews": [
            {
                "id": crew.id,
                "path": list(run.path_of(crew).waypoints),
                "served": [{"id": fire.id, "time": time} for fire, time in run.services_of(crew)],
            }
            for crew in run.rules.crews
        ],
    }


def _server(run: Run, fire_id: str) -> Crew:
    return run.rules.of(run.served_by.get(fire_id)).crew


def _text(run: Run, solution: Solution | None, extra: Sequence[tuple[str, str]]) -> str:
    units = run.rules.units
    rows = [
        ("driver", driver_title(run.driver)),
        ("fires served", f"{len(run.services):,} of {len(run.fires):,}"),
        ("weight served", f"{units.amount(run.served_weight)} of {units.amount(run.total_weight)}"),
        ("performance", format_percent(run.performance)),
    ]
    if solution is not None:
        rows += _optimum_rows(run, solution)
    if run.scenario.invented:
        rows.append(("fires", "invented"))
    parts = [table([*rows, *extra])]
    if run.services:
        parts.append(_services_table(run))
    return "\n\n".join(parts)


def _services_table(run: Run) -> str:
    units = run.rules.units
    header = ["served at", "fire", "weight"]
    if run.scenario.crews:
        header.append("crew")
    rows = [
        (units.clock(time), fire.label, units.amount(fire.weight), _server(run, fire.id))[: len(header)]
        for fire, time in run.services[:LISTED]
    ]
    more = len(run.services) - LISTED
    if more > 0:
        return f"{table(rows, header)}\nand {more:,} more; --json lists them all"
    return table(rows, header)


def _optimum_rows(run: Run, solution: Solution) -> list[tuple[str, str]]:
    amount = run.rules.units.amount
    ratio = format_percent(run.ratio(solution.weight))
    if solution.proven:
        rows = [("optimum", f"{amount(solution.weight)}, proved"), ("ratio", ratio)]
    else:
        rows = [
            (
                "best found",
                f"{amount(solution.weight)}, not proved: the optimum is at most {amount(solution.bound)}",
            ),
            (
                "ratio",
                f"{ratio} of the best found; at least "
                f"{format_percent(run.ratio(solution.bound))} of the optimum",
            ),
        ]
    return rows[:1] if run.driver.kind == "optimum" else rows
