"""A figure's notes, moved labels and measures, as the command and the API are given them."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

from optiwind_desktop.drawing.core.fonts import SMALL
from optiwind_desktop.drawing.core.options import FigureNote, FigureOptions, Offset, note_key
from optiwind_desktop.drawing.timeline.position_labels import bar_key
from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.export.times import read_instant
from optiwind_desktop.game import Scenario
from optiwind_desktop.text.lists import format_list


def with_additions(
    options: FigureOptions,
    scenario: Scenario,
    *,
    notes: Iterable[tuple[object, str]] = (),
    moved: Mapping[str, tuple[float, float]] | None = None,
    cone: object = None,
    magnify: Iterable[str] = (),
    on_map: bool = True,
) -> FigureOptions:
    """The options with these additions, in which fires are named and times are typed.

    Raises InputError for a fire or a time that the scenario does not have.
    """
    with error_context("note"):
        read_notes = tuple(read_note(scenario, where, text) for where, text in notes)
    with error_context("magnify"):
        magnified = tuple(dict.fromkeys(find_fire(scenario, name) for name in magnify))
    with error_context("cone"):
        instant = None if cone is None else read_instant(scenario, cone)
    pins = {}
    with error_context("moved label"):
        for name, offset in (moved or {}).items():
            pins[_label_key(scenario, name, len(read_notes), on_map)] = _offset(offset)
    return replace(options, notes=read_notes, pins=pins, cone=instant, magnified=magnified)


def find_fire(scenario: Scenario, name: str) -> str:
    """The id of the fire with this id, or else this name. Raises InputError unless there is just one."""
    found = _fires_called(scenario, name)
    if len(found) > 1:
        raise InputError(f"several fires are called {name!r}; give one's id: {format_list(found, 6, 'or')}")
    if not found:
        known = format_list((fire.label for fire in scenario.released), 6)
        raise InputError(f"there is no fire {name!r}; the scenario has {known or 'none'}")
    return found[0]


def read_note(scenario: Scenario, where: object, text: str) -> FigureNote:
    """A note on a fire, or on the crew at an instant. A fire's name wins over a time."""
    if not isinstance(text, str) or not text.strip():
        raise InputError(f"the note on {where!r} has no text")
    if isinstance(where, str) and _fires_called(scenario, where):
        return FigureNote(text, find_fire(scenario, where))
    try:
        return FigureNote(text, time=read_instant(scenario, where))
    except InputError:
        raise InputError(f"{where!r} is neither a fire nor a time") from None


def _fires_called(scenario: Scenario, name: str) -> list[str]:
    name = str(name).strip()
    by_id = [fire.id for fire in scenario.released if fire.id == name]
    return by_id or [fire.id for fire in scenario.released if fire.label.casefold() == name.casefold()]


def _label_key(scenario: Scenario, name: str, notes: int, on_map: bool) -> str:
    """Notes are counted from 1, as "note1"."""
    for number in range(notes):
        if name == f"note{number + 1}":
            return note_key(number)
    fire = find_fire(scenario, name)
    return fire if on_map else bar_key(fire)


def _offset(offset: tuple[float, float]) -> Offset:
    """From heights of text to the right and up, to page units to the right and down."""
    try:
        right, up = map(float, offset)
    except (TypeError, ValueError):
        right = up = math.nan
    if not math.isfinite(right + up):
        raise InputError(f"{offset!r} is not two numbers, right and up")
    return right * SMALL, -up * SMALL
