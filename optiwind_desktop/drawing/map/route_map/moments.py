"""The few instants that explain a run, each with a caption."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from optiwind_desktop.game import Decision, FireState, ReleasedFire, Run
from optiwind_desktop.game.order_text import crew_name
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import pluralise

MOST_FIRES_WITH_REASONS = 15
LONGEST_REASON = 100
"""On a busier day, or at greater length, a reason is about plans that a small map cannot show."""


class KeyMoment(NamedTuple):
    """An instant, its caption, and the ids of the fires that the caption names, its subject first."""

    time: Number
    text: str
    fires: tuple[str, ...] = ()
    stake: float = 0
    crew_index: int | None = None
    """Of the crew that the caption names."""


def key_moments(run: Run, start: Number, end: Number, most: int) -> list[KeyMoment]:
    """At `most` so many moments between two instants: those with the most at stake, and then the last.

    No fire is the subject of two while another could be, and one close to another counts for less.
    """
    events = [event for event in _events(run) if start <= event.time < end]
    well_apart = float(end - start) / most
    chosen: list[KeyMoment] = []

    def worth(event: KeyMoment) -> tuple[bool, float]:
        is_new = all(event.fires[0] != other.fires[0] for other in chosen)
        gap = min((abs(float(event.time - other.time)) for other in chosen), default=well_apart)
        return is_new, event.stake * min(gap / well_apart, 1)

    while events and len(chosen) < most - 1:
        chosen.append(max(events, key=worth))
        events = [event for event in events if event.time != chosen[-1].time]
    return [*sorted(chosen, key=lambda event: event.time), _outcome(run, end)]


def _events(run: Run) -> Iterator[KeyMoment]:
    """A fire that turns a crew counts for most, and one that changes nothing for least."""
    given = {
        time: list(group) for time, group in groupby(enumerate(run.decisions), key=lambda pair: pair[1].time)
    }
    for fire in run.fires:
        yield _release(run, fire, given.get(fire.release, ()))
        time = run.no_return(fire)
        if time is not None and time > fire.release:
            text = f"Last chance for {fire}: after this it is out of reach."
            yield KeyMoment(time, text, (fire.id,), 2.5 * float(fire.weight))
    for fire, time in run.services:
        crew_index = run.rules.crew_index(run.crew_of(fire.id))
        crew = _name(run, crew_index)
        if time < fire.deadline:
            text = f"{crew} serves {fire}, with {run.scenario.units.duration(fire.deadline - time)} to spare."
        else:
            text = f"{crew} serves {fire}, just in time."
        yield KeyMoment(time, text, (fire.id,), 2 * float(fire.weight), crew_index)


def _release(run: Run, fire: ReleasedFire, decisions: Sequence[tuple[int, Decision]]) -> KeyMoment:
    """A fire's release, and what the orders of that instant do about it."""
    response = ""
    other = None
    crew_index = None
    factor = 1.0
    sent = [(index, decision) for index, decision in decisions if decision.order.target == fire.id]
    if sent:
        index, decision = sent[-1]
        crew_index = run.rules.crew_index(decision.crew)
        crew = _name(run, crew_index)
        other = _target_before(run, index)
        if other is None:
            response = f"{crew} heads for it."
            factor = 1.5
        else:
            response = f"{crew} turns to it, away from {other}."
            factor = 3
    elif not run.was_ever_in_reach(fire):
        response = "It cannot be reached in time."
        factor = 2.2
    elif len(run.paths) > 1:
        response = "No crew is sent to it for now."
    elif decisions and (target := decisions[-1][1].order.target) is not None:
        other = run.fire(target)
        response = f"{_name(run, 0)} goes to {other} instead."
    if decisions and len(run.paths) == 1 and len(run.fires) <= MOST_FIRES_WITH_REASONS:
        reason = decisions[-1][1].order.reason
        if 0 < len(reason) <= LONGEST_REASON:
            response = reason
    named = (fire.id,) if other is None else (fire.id, other.id)
    return KeyMoment(
        fire.release,
        f"{fire} is released. {response}".strip(),
        named,
        factor * float(fire.weight),
        crew_index,
    )


def _target_before(run: Run, index: int) -> ReleasedFire | None:
    """The other fire that a decision's crew was heading for, and could still have served."""
    decision = run.decisions[index]
    previous = run.previous_decision(index)
    target = None if previous is None else run.decisions[previous].order.target
    if target == decision.order.target:
        return None
    return next((option.fire for option in decision.options if option.fire.id == target), None)


def _name(run: Run, crew_index: int) -> str:
    return crew_name(run.rules.views[crew_index]) or "The crew"


def _outcome(run: Run, time: Number) -> KeyMoment:
    served = sum(service.time <= time for service in run.services)
    released = [fire for fire in run.fires if fire.release <= time]
    tally = f"{served:,} of {pluralise(len(released), 'fire')}"
    if not released:
        return KeyMoment(time, "No fire has been released.")
    if run.finished and time >= run.end:
        text = f"The day ends with {tally} served."
    else:
        text = f"So far: {tally} served."
    lost = [fire for fire in released if run.state(fire, time) is FireState.LOST]
    if not lost:
        return KeyMoment(time, text)
    heaviest = max(lost, key=lambda fire: fire.weight)
    if len(lost) == 1:
        return KeyMoment(time, f"{text} {heaviest} is lost.", (heaviest.id,))
    return KeyMoment(time, f"{text} The heaviest loss is {heaviest}.", (heaviest.id,))
