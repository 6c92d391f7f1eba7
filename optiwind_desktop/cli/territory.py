"""Measure a scenario's territory: its diameter, the ends of one, its centre and its radius."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from optiwind_desktop.cli.common import Answer, table
from optiwind_desktop.files import load_scenario
from optiwind_desktop.territory import Place
from optiwind_desktop.text.numbers import format_number


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("scenario", type=Path, metavar="SCENARIO")


def execute(arguments: Namespace) -> Answer:
    scenario = load_scenario(arguments.scenario)
    territory, units = scenario.territory, scenario.units
    keys = ("kind", "diameter", "ends", "centre", "radius", "centred")
    rows = [
        ("kind", territory.kind),
        ("diameter", f"{format_number(territory.diameter, 6)} {units.length}"),
        ("ends", " and ".join(map(_format_place, territory.ends))),
        ("centre", _format_place(territory.centre)),
        ("radius", f"{format_number(territory.radius, 6)} {units.length}"),
        ("centred", "yes" if territory.centred else "no"),
    ]
    return Answer({key: getattr(territory, key) for key in keys}, table(rows))


def _format_place(place: Place) -> str:
    return f"[{', '.join(map(_format_place, place))}]" if isinstance(place, tuple) else f"{float(place):.8g}"
