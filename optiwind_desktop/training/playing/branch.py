"""Trying again from a moment of a run: a new exercise that shares its past."""

from dataclasses import replace

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Given, Run, orders_of
from optiwind_desktop.territory import Number
from optiwind_desktop.training.playing.circumstances import Ending, circumstances_of
from optiwind_desktop.training.playing.clock import usual_speed
from optiwind_desktop.training.playing.contest import contest_of
from optiwind_desktop.training.playing.setup import (
    CROSSING_SECONDS,
    OPPONENTS,
    Assistance,
    Pace,
    Setup,
    StartPosition,
)


def branch(run: Run, time: Number) -> Setup:
    """Take over at an instant. The run itself is not touched.

    The orders of that instant are left out, since they are the answer. An adversary plays on live.
    """
    time = min(max(run.scenario.territory.number(time), 0), run.end)
    orders = [order for order in orders_of(run) if order.time < time - run.rules.tolerance]
    now = run.situation_at(time)
    if time == run.end and (run.finished or not any(now.of(crew).options for crew in now.crews)):
        raise InputError("nothing is left to decide at the end of the run; go back to an earlier moment")
    if run.driver.kind == "optimum":
        orders = [_without_foresight(order) for order in orders]
    facts = circumstances_of(run)
    contest = contest_of(run)
    whole_day = facts.ending is Ending.PLAYED_OUT and not facts.edited
    speed = facts.crossing_seconds
    return Setup(
        run.scenario,
        trainee=run.driver.name if run.driver.kind == "person" else "",
        pace=facts.pace or Pace.TURNS,
        crossing_seconds=speed if speed and speed in CROSSING_SECONDS else usual_speed(run.rules),
        assistance=facts.assistance or Assistance.AIDS,
        opponent=facts.opponent if facts.opponent in OPPONENTS and not contest else "",
        lesson=facts.lesson if whole_day else "",
        contest=contest,
        start=StartPosition(tuple(orders), time, tuple(note for note in run.notes if note.time < time)),
        origin=_whose(run),
    )


def _whose(run: Run) -> str:
    """Who gave a run's orders, in a trainer's words."""
    if run.driver.kind == "person":
        return run.driver.name
    if run.driver.kind == "policy" and run.driver.name in OPPONENTS:
        return f"the {OPPONENTS[run.driver.name]}"
    return "the computer"


def _without_foresight(given: Given) -> Given:
    """The optimum's reasons and plans name fires that nobody could know of yet."""
    return given._replace(order=replace(given.order, reason="", compared=(), then=()))
