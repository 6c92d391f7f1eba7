"""Where an exercise's fires come from, and how its record is closed when they stop coming."""

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import (
    Engine,
    Fire,
    FireSource,
    Run,
    Scenario,
    Situation,
    Track,
    orders_of,
    retrace,
)
from optiwind_desktop.training.playing.day import Day
from optiwind_desktop.training.playing.setup import Setup


class Closable:
    """A source of fires that can be turned off."""

    def __init__(self, source: FireSource) -> None:
        self.closed = False
        self._source = source

    def next_report(self, situation: Situation, course: Track) -> Fire | None:
        return None if self.closed else self._source.next_report(situation, course)


def stage(setup: Setup, day: Day | None) -> tuple[Scenario, Closable]:
    """The rules to play by, and the fires: the day's, or else the adversary's."""
    if day is not None:
        return setup.scenario, Closable(day)
    from optiwind_desktop.training.playing.contest import arena

    assert setup.contest is not None
    scenario, source = arena(setup.scenario, setup.contest)
    return scenario, Closable(source)


def as_saved(run: Run, scenario: Scenario) -> Run:
    """A saved run ends with its last fire, so orders given while waiting for one that never came must go."""
    engine = Engine(scenario)
    for order in orders_of(run):
        try:
            retrace(engine, [order])
        except InputError:
            break
    while engine.advance() is not None:
        pass
    return engine.run(run.driver)
