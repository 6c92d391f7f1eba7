"""Play a scenario under a policy, and measure the result against the optimum."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from optiwind_desktop.cli.common import Answer, add_policy, protect
from optiwind_desktop.cli.run_report import add_seconds, run_answer, solve_aloud
from optiwind_desktop.files import load_scenario, save
from optiwind_desktop.policies import run_policy
from optiwind_desktop.policies.own import choose_policy


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("scenario", type=Path, metavar="SCENARIO")
    add_policy(parser)
    parser.add_argument("--save", type=Path, metavar="RUN", help="write the run to this file")
    parser.add_argument("--no-optimum", action="store_true", help="do not search for the optimum")
    add_seconds(parser)


def execute(arguments: Namespace) -> Answer:
    policy = choose_policy(arguments.policy)
    protect(arguments.save, arguments.scenario)
    scenario = load_scenario(arguments.scenario)
    run = run_policy(scenario, policy)
    if arguments.save:
        save(run, arguments.save)
    solution = None if arguments.no_optimum else solve_aloud(scenario, arguments.seconds, [run])
    return run_answer(run, solution)
