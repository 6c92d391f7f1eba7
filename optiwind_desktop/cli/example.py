"""List the examples that ship with the program, or write one to a scenario file."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from optiwind_desktop.cli.common import Answer, table
from optiwind_desktop.errors import InputError
from optiwind_desktop.files import save
from optiwind_desktop.files.examples import EXAMPLES, load_example


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="leave it out to list them")
    parser.add_argument("-o", "--output", type=Path, metavar="SCENARIO")


def execute(arguments: Namespace) -> Answer:
    if arguments.name is None and arguments.output is None:
        listed = [{"name": name, **example._asdict()} for name, example in EXAMPLES.items()]
        return Answer({"examples": listed}, table(list(entry.values()) for entry in listed))
    if arguments.name is None or arguments.output is None:
        raise InputError("give both a name and a file, as in `optiwind example island -o island.json`")
    scenario = load_example(arguments.name)
    save(scenario, arguments.output)
    data = {"output": str(arguments.output), "fires": len(scenario.fires)}
    return Answer(
        data, f"Wrote {scenario.title}, with {len(scenario.fires)} invented fires, to {arguments.output}"
    )
