"""Make up a day of fires. The same seed always gives the same day."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict, replace
from pathlib import Path

from optiwind_desktop.cli.common import Answer, protect, rational
from optiwind_desktop.days import PRESETS, Recipe, default_scenario, generate
from optiwind_desktop.files import load_scenario, save

FIRES, SEED, PRESET = 20, 1, "medium"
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
    """Each is None unless given, so that a command can refuse one that it would not use."""
    add = parser.add_argument_group("invented days").add_argument
    add("--fires", type=int, metavar="N", help=f"fires in a day (default: {FIRES})")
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


def execute(arguments: Namespace) -> Answer:
    protect(arguments.output, arguments.on)
    fires, seed, recipe = day_arguments(arguments)
    source = load_scenario(arguments.on) if arguments.on else default_scenario()
    day = generate(source, fires, seed, recipe)
    save(day, arguments.output)
    data = {
        "fires": len(day.fires),
        "seed": seed,
        "total_weight": day.total_weight,
        **asdict(recipe),
    }
    text = f"Wrote {arguments.output}: {len(day.fires):,} invented fire{'' if len(day.fires) == 1 else 's'}"
    if day.fires:
        first, last = (day.units.clock(fire.time) for fire in (day.fires[0], day.fires[-1]))
        text += f", reported from {first} to {last}, weighing {day.units.amount(day.total_weight)} in all"
    return Answer(data, f"{text}.")
