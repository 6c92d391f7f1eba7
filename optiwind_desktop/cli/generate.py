"""Make up a day of fires. The same seed always gives the same day."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict, replace
from pathlib import Path

from optiwind_desktop.cli.common import Answer, protect, rational
from optiwind_desktop.days import PRESETS, Recipe, default_scenario, generate
from optiwind_desktop.days.crews import with_crew_count
from optiwind_desktop.files import load_scenario, save
from optiwind_desktop.game import Scenario
from optiwind_desktop.text.numbers import pluralise

FIRES = 20
SEED = 1
PRESET = "medium"
RECIPE_HELP = {
    "pace": "fires for each crew in the time that it takes to cross the territory",
    "peak": "share of the fires in the afternoon peak, 0 to 1",
    "clusters": "share of the fires in lightning clusters, 0 to 1",
    "spread": "how unequal the weights are, from 0 (equal) to 4",
}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--on",
        type=Path,
        metavar="SCENARIO",
        help="take its territory and crews (default: an invented valley)",
    )
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="SCENARIO", help="file to write")
    add_day_arguments(parser)


def add_day_arguments(parser: ArgumentParser) -> None:
    """Add the flags of invented days. Each is None unless given, so that a command can refuse it."""
    add = parser.add_argument_group("invented days").add_argument
    add("--fires", type=int, metavar="N", help=f"fires in a day (default: {FIRES})")
    add("--crews", type=int, metavar="K", help="crews, added or removed as needed (default: the scenario's)")
    add("--seed", type=int, metavar="K", help=f"which day, or the first of many (default: {SEED})")
    add("--preset", type=str.lower, choices=PRESETS, help=f"sets the four below (default: {PRESET})")
    for name, text in RECIPE_HELP.items():
        add(f"--{name}", type=rational, metavar="X", help=text)


def day_arguments(arguments: Namespace) -> tuple[int, int, Recipe]:
    """The number of fires, the seed and the recipe."""
    given = {name: float(value) for name in RECIPE_HELP if (value := getattr(arguments, name)) is not None}
    return (
        FIRES if arguments.fires is None else arguments.fires,
        SEED if arguments.seed is None else arguments.seed,
        replace(PRESETS[arguments.preset or PRESET], **given),
    )


def with_crews(scenario: Scenario, arguments: Namespace) -> Scenario:
    """The scenario with as many crews as --crews asks for."""
    return scenario if arguments.crews is None else with_crew_count(scenario, arguments.crews)


def execute(arguments: Namespace) -> Answer:
    protect(arguments.output, arguments.on)
    fires, seed, recipe = day_arguments(arguments)
    source = load_scenario(arguments.on) if arguments.on else default_scenario()
    day = generate(with_crews(source, arguments), fires, seed, recipe)
    save(day, arguments.output)
    data = {
        "fires": len(day.fires),
        "crews": len(day.rules.crews),
        "seed": seed,
        "total_weight": day.total_weight,
        **asdict(recipe),
    }
    text = f"Wrote {arguments.output}: {pluralise(len(day.fires), 'invented fire')}"
    if day.crews:
        text += f" for {pluralise(len(day.crews), 'crew')}"
    if day.fires:
        first, last = (day.units.clock(fire.time) for fire in (day.fires[0], day.fires[-1]))
        text += f", reported from {first} to {last}, weighing {day.units.amount(day.total_weight)} in all"
    return Answer(data, f"{text}.")
