"""Small named days, and trainees who play them, for the tests of the debrief."""

from dataclasses import replace
from datetime import datetime

from optiwind_desktop.files import save
from optiwind_desktop.game import Driver, Engine, Fire, Order, Scenario, Units, orders_of, replay
from optiwind_desktop.territory import Segment

UNITS = Units("km", "min", "ha", datetime(2025, 8, 12, 14, 0))
RIDGE = Fire(28, 0, 3, "ridge", "Ridge", window=30)
MILL = Fire(4, 0, 8, "mill", "Mill Creek", window=20)
"""From the base at 20 it has 4 minutes to spare, so 2 minutes towards Ridge lose it."""


def road(*fires, **changes):
    """Forty kilometres at one a minute, from 14:00, with the base in the middle."""
    return Scenario(Segment(0, 40), fires, units=UNITS, **({"title": "Road"} | changes))


def played(scenario, *orders, name="Sam", **about):
    """Each order is (time, a fire's id or an Order). Events in between are left unanswered."""
    engine = Engine(scenario)
    for time, order in orders:
        while engine.advance(scenario.territory.number(time)) is not None:
            pass
        engine.give(Order(order) if isinstance(order, str) else order)
    while engine.advance() is not None:
        pass
    return replace(engine.run(Driver(name, "person")), about=about)


def blunder(name="Sam", **about):
    """A mistake at 14:00, and then bad luck: nobody could know of Quarry, out of reach from Ridge."""
    day = road(RIDGE, MILL, Fire(0, 50, 5, "quarry", "Quarry", window=22))
    return played(
        day, (0, Order("ridge", reason="It is <b>near</b> & small", seconds=4.2)), name=name, **about
    )


def faultless(name="Sam", **about):
    return played(blunder().scenario, (0, "mill"), (16, Order(place=20)), (50, "quarry"), name=name, **about)


def cut_short(run, time, ending):
    """The run as it would have been saved if ended at an instant: "called" by the instructor, or "early"."""
    orders = [order for order in orders_of(run) if order.time <= time]
    part = replay(run.scenario, orders, run.driver, until=run.scenario.territory.number(time))
    return replace(part, about={**run.about, "ended": ending})


def hand_in(parent):
    """A class folder: Sam improves, Lee blunders, Noor does not, and one file is no run."""
    folder = parent / "Class of 25"
    (folder / "noor").mkdir(parents=True)
    save(blunder("=Lee", started="2025-09-01T09:00:00+02:00"), folder / "lee.json")
    save(faultless("Noor"), folder / "noor" / "run.json")
    save(faultless("sam", started="2025-09-02T09:00"), folder / "sam-a.json")
    save(blunder("Sam", started="2025-09-01T09:00"), folder / "sam-b.json")
    (folder / "notes.txt").write_text("Room 4")
    return folder
