"""Cutting runs at the instant when an exercise was ended, so that nothing later is judged."""

from dataclasses import replace

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Run, Scenario, orders_of, replay
from optiwind_desktop.territory import Number
from optiwind_desktop.training.playing.circumstances import circumstances_of

MOST_FIRES = 1000
"""Hindsight plans the rest of the day afresh at each decision, so the work grows with the square."""


def gradable(run: Run) -> Run:
    """The run as it is graded: one that was cut short is unfinished. Raises InputError if it is too long."""
    if len(run.fires) > MOST_FIRES:
        raise InputError(
            f"this run has {len(run.fires):,} fires, and a debrief takes at most {MOST_FIRES:,}; "
            "play a shorter stretch of time"
        )
    ended_at = circumstances_of(run).ended_at
    if ended_at is None or not run.finished:
        return run
    # Release 1.0 let the crew carry out its last orders, and what it saved by them has always counted.
    end = max([ended_at, *(service.time for service in run.services)])
    return replace(cut(run, end, run.scenario), notes=run.notes, about=run.about)


def cut(run: Run, instant: Number, day: Scenario) -> Run:
    """What a run's orders make of `day`, up to and including an instant."""
    orders = [order for order in orders_of(run) if order.time <= instant]
    return replay(day, orders, run.driver, until=instant)


def judged_day(run: Run) -> Scenario:
    """The run's day, with every window closed when the run was cut. No route can score after that."""
    if run.finished:
        return run.scenario
    fires = [
        replace(fire.fire, window=max(min(fire.deadline, run.end) - fire.release, 0)) for fire in run.fires
    ]
    return run.scenario.with_fires(fires)
