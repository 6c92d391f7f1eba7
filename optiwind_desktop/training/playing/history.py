"""Going over an exercise's past again: a journal's entries, and the orders of a finished run."""

from collections.abc import Iterable
from typing import NamedTuple

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Engine, Given, Order, Run, Scenario, orders_of, retrace
from optiwind_desktop.territory import Number
from optiwind_desktop.training.playing.day import Day
from optiwind_desktop.training.playing.entries import Cancellation, DraftOrder, Entry, Reason, Report, Tick
from optiwind_desktop.training.playing.logbook import Logbook
from optiwind_desktop.training.playing.setup import StartPosition


class History(NamedTuple):
    """The orders that were given, those that were still in hand, and how far the clock had come."""

    orders: list[Given]
    drafts: list[Order]
    time: Number


def apply_entries(
    start: StartPosition, entries: Iterable[Entry], day: Day | None, logbook: Logbook
) -> History:
    """Make the entries' edits to `day`, put their remarks in `logbook`, and return the rest.

    Edits only ever touch fires to come, so they can all be made before the orders are given again.
    """
    orders = list(start.orders)
    drafts: dict[str | None, Order] = {}
    time = start.time
    for entry in entries:
        match entry:
            case Given():
                orders.append(entry)
                drafts.pop(entry.order.crew, None)
                time = max(time, entry.time)
            case DraftOrder(given):
                drafts[given.order.crew] = given.order
                time = max(time, given.time)
            case Tick(reached):
                time = max(time, reached)
            case Report():
                editable(day).put(entry)
            case Cancellation(fire_id):
                editable(day).remove(fire_id)
            case Reason():
                logbook.add(entry)
            case _:
                logbook.add(entry)
                time = max(time, entry.time)
    return History(orders, list(drafts.values()), time)


def editable(day: Day | None) -> Day:
    """The day, or an InputError against an adversary, where there is none."""
    if day is None:
        raise InputError("an adversary chooses its own fires, so they cannot be edited")
    return day


def as_saved(run: Run, scenario: Scenario) -> Run:
    """A run as its file gives it back, which ends with the last fire.

    Orders that were given while waiting for a fire that never came are dropped.
    """
    engine = Engine(scenario)
    for order in orders_of(run):
        try:
            retrace(engine, [order])
        except InputError:
            break
    while engine.advance() is not None:
        pass
    return engine.run(run.driver)
