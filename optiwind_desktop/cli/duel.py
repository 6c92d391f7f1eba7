"""Play a policy against an adversary, which watches the crew and releases the fires that hurt it most."""

from argparse import ArgumentParser, Namespace
from fractions import Fraction
from pathlib import Path
from typing import Any

from optiwind_desktop.adversaries import ADVERSARIES, create, entry_of
from optiwind_desktop.adversaries.match import ONE_CREW_ONLY
from optiwind_desktop.cli.common import Answer, add_policy, protect, rational, warn
from optiwind_desktop.cli.run_report import add_seconds, run_answer, solve_aloud
from optiwind_desktop.files import load_scenario, save
from optiwind_desktop.files.scenario_file import scenario_to_data
from optiwind_desktop.policies.own import choose_policy
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.theory import Measure

NUMERIC_KEYS = {"from", "to", "arms", "base", "speed", "delay", "window", "at", "time", "weight"}


def configure(parser: ArgumentParser) -> None:
    ranges = "; ".join(f"{entry.name} ({entry.range})" for entry in ADVERSARIES.values())
    parser.add_argument("--adversary", required=True, metavar="NAME", help=f"one of {ranges}")
    add_policy(parser)
    parser.add_argument("-n", type=int, metavar="N", help="the most fires (default: one that suits)")
    parser.add_argument(
        "-T",
        dest="delay",
        type=rational,
        metavar="DELAY",
        help="the delay, where a crossing takes 2, such as 2/3 (default: as in --on, or one that suits)",
    )
    parser.add_argument(
        "--measure",
        choices=[measure.value for measure in Measure],
        default=Measure.PERFORMANCE,
        help="what the adversary best is to hold down (default: performance)",
    )
    parser.add_argument(
        "--on", type=Path, metavar="SCENARIO", help="play along a diameter of this scenario's territory"
    )
    parser.add_argument("--save", type=Path, metavar="RUN", help="write the run to this file")
    add_seconds(parser)


def execute(arguments: Namespace) -> Answer:
    policy = choose_policy(arguments.policy)
    protect(arguments.save, arguments.on)
    ground = load_scenario(arguments.on) if arguments.on else None
    match = create(arguments.adversary, arguments.n, arguments.delay, ground, arguments.measure)
    if ground is not None and ground.crews:
        warn(ONE_CREW_ONLY)
    run = match.play(policy)
    if arguments.save:
        save(run, arguments.save)
    entry = entry_of(match.adversary)
    assert entry is not None
    data = {
        "adversary": entry.name,
        "scenario": _with_plain_numbers(scenario_to_data(run.scenario)),
        "bound": match.bound,
        "measure": match.measure.value,
    }
    rows = [
        ("adversary", f"{entry.name} ({entry.source})"),
        ("bound", f"no crew's {match.measure} can exceed {format_number(match.bound, 6)}"),
    ]
    return run_answer(run, solve_aloud(run.scenario, arguments.seconds, [run]), data, rows)


def _with_plain_numbers(value: Any, key: str = "") -> Any:
    """A file spells a third as "1/3", but --json promises plain numbers. --save keeps them exact."""
    if isinstance(value, dict) and key != "units":
        return {name: _with_plain_numbers(part, name) for name, part in value.items()}
    if isinstance(value, list):
        return [_with_plain_numbers(part, key) for part in value]
    return Fraction(value) if isinstance(value, str) and key in NUMERIC_KEYS else value
