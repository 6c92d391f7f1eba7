"""Make up a day of fires. The same seed always gives the same day."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict, replace
from pathlib import Path

from optiwind_desktop.cli.common import Answer, protect, rational
from optiwind_desktop.days import PRESETS, Recipe, default_scenario, generate
from optiwind_desktop.files import load_scenario, save

RECIPE_HELP = {
    "pace": "fires in the time the crew takes to cross the territory, on average",
    "peak": "share of the fires in the afternoon peak, 0 to 1",
    "clusters": "share of the fires in lightning clusters, 0 to 1",
    "spread": "how unequal the weights are, from 0 (equal) to 4",
}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--on",
        type=Path,
        metavar="SCENARIO",
        help="take its territory and crew (default: an invented valley)",
    )
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="SCENARIO", help="file to write")
    add_day_arguments(parser)


def add_day_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("invented days")
    group.add_argument("--fires", type=int, default=20, metavar="N", help="fires in a day (default: 20)")
    group.add_argument("--seed", type=int, default=1, metavar="K", help="which day (default: 1)")
    group.add_argument(
        "--preset",
        type=str.lower,
        choices=PRESETS,
        default="medium",
        help="sets the four below (default: medium)",
    )
    for name, text in RECIPE_HELP.items():
        group.add_argument(f"--{name}", type=rational, metavar="X", help=text)


def recipe_of(arguments: Namespace) -> Recipe:
    given = {name: getattr(arguments, name) for name in RECIPE_HELP}
    return replace(PRESETS[arguments.preset], **{k: float(v) for k, v in given.items() if v is not None})


def execute(arguments: Namespace) -> Answer:
    protect(arguments.output, arguments.on)
    recipe = recipe_of(arguments)
    source = load_scenario(arguments.on) if arguments.on else default_scenario()
    day = generate(source, arguments.fires, arguments.seed, recipe)
    save(day, arguments.output)
    data = {
        "fires": len(day.fires),
        "seed": arguments.seed,
        "total_weight": day.total_weight,
        **asdict(recipe),
    }
    text = f"Wrote {arguments.output}: {len(day.fires):,} invented fire{'' if len(day.fires) == 1 else 's'}"
    if day.fires:
        first, last = (day.units.clock(fire.time) for fire in (day.fires[0], day.fires[-1]))
        text += f", reported from {first} to {last}, weighing {day.units.amount(day.total_weight)} in all"
    return Answer(data, f"{text}.")
