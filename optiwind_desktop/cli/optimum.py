"""Find the best route for a crew that knows every fire in advance."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from optiwind_desktop.cli.common import Answer, protect
from optiwind_desktop.cli.run_report import add_seconds, run_answer, solve_aloud
from optiwind_desktop.files import load_scenario, save


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("scenario", type=Path, metavar="SCENARIO")
    parser.add_argument("--save", type=Path, metavar="RUN", help="write the route to this file, as a run")
    add_seconds(parser)


def execute(arguments: Namespace) -> Answer:
    protect(arguments.save, arguments.scenario)
    solution = solve_aloud(load_scenario(arguments.scenario), arguments.seconds)
    if arguments.save:
        save(solution.run, arguments.save)
    return run_answer(solution.run, solution)
