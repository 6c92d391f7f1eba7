"""Anything about how a run was played that makes it unlike the others."""

from optiwind_desktop.game import Run
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.training.course.outcome import differs_from_lesson
from optiwind_desktop.training.debrief.phrases import at, capitalised
from optiwind_desktop.training.playing.circumstances import Ending, circumstances_of


def gave_no_orders(run: Run) -> bool:
    """Whether fires came, and the dispatcher never sent a crew anywhere."""
    own = run.decisions[circumstances_of(run).inherited :]
    if not run.fires or (run.decisions and not own):
        return False
    sent = (each for each in own if not each.order.standing)
    return all(each.order.target is None and each.order.place in (None, each.place) for each in sent)


def ending_flags(run: Run) -> list[str]:
    """How the run ended, if it was cut short, and whether it had no orders."""
    ending = circumstances_of(run).ending
    when = at(run.rules.units, run.end)
    flags = []
    if ending is Ending.STOPPED_EARLY:
        flags.append(f"incomplete: stopped early {when}")
    elif ending is Ending.TIME_CALLED:
        flags.append(f"time was called {when}")
    if gave_no_orders(run):
        flags.append("no orders were given")
    return flags


def play_flags(run: Run) -> list[str]:
    """What may have made the run easier or harder than it was meant to be, as short phrases."""
    circumstances = circumstances_of(run)
    flags = []
    if differs_from_lesson(run):
        flags.append("the day differs from the lesson")
    if circumstances.edited:
        flags.append("the instructor changed the day")
    if circumstances.inherited:
        flags.append(f"{pluralise(circumstances.inherited, 'order')} inherited from an earlier run")
    if circumstances.branched_from:
        flags.append("a second try, perhaps knowing the fires to come")
    if circumstances.looked_after_last_order:
        flags.append("the instructor's window was opened, but only after the last order")
    elif circumstances.saw_instructor_window:
        flags.append("the instructor's window was opened")
    if circumstances.pauses:
        flags.append(f"{pluralise(circumstances.pauses, 'pause')} of the clock")
    if circumstances.speed_changes:
        flags.append(f"{pluralise(circumstances.speed_changes, 'change')} of the clock's speed")
    return flags


def remarks_on_play(run: Run) -> list[str]:
    """The same flags, each as a note that stands by itself."""
    return [f"{capitalised(flag)}." for flag in play_flags(run)]
