"""The few instants that explain a run, each with a sentence."""

from collections.abc import Iterator
from typing import NamedTuple

from optiwind_desktop.game import Prompt, Run
from optiwind_desktop.territory import Number


class Moment(NamedTuple):
    time: Number
    text: str
    fire: str | None = None
    stake: float = 0


def key_moments(run: Run, start: Number, end: Number, most: int) -> list[Moment]:
    """Those with the most weight at stake, spread over the time shown, and then its end."""
    events = sorted((e for e in _events(run) if start <= e.time < end), key=lambda event: -event.stake)
    chosen: list[Moment] = []
    for apart in (float(end - start) / (2 * most), float(end - start) / (10 * most), 0.0):
        for event in events:
            if len(chosen) < most - 1 and all(
                abs(float(event.time - other.time)) > apart for other in chosen
            ):
                chosen.append(event)
    return [*sorted(chosen, key=lambda event: event.time), Moment(end, _outcome(run, end))]


def _events(run: Run) -> Iterator[Moment]:
    """A choice between fires counts for more than what came of it."""
    target = None
    for decision in run.decisions:
        order = decision.order
        if decision.prompt is Prompt.RELEASE or order.target not in (None, target):
            new = run.fires[decision.known - 1] if decision.prompt is Prompt.RELEASE else None
            heading = run.fire(order.target) if order.target else None
            weight = max(
                (fire.weight for fire in (new, heading if order.target != target else None) if fire),
                default=0,
            )
            news = f"{new} is released. " if new else ""
            deed = order.reason or (f"The crew heads for {heading}." if heading else "")
            factor = 3 if len(decision.options) > 1 else 1.5
            if fire := new or heading:
                yield Moment(decision.time, (news + deed).strip(), fire.id, factor * float(weight))
        target = order.target
    for service in run.services:
        fire = service.fire
        yield Moment(service.time, f"The crew serves {fire}.", fire.id, 2 * float(fire.weight))
    for fire in run.fires:
        if (time := run.no_return(fire)) is not None and time > fire.release:
            yield Moment(
                time, f"Last chance for {fire}: after this it is out of reach.", fire.id, float(fire.weight)
            )


def _outcome(run: Run, time: Number) -> str:
    served = sum(service.time <= time for service in run.services)
    released = sum(fire.release <= time for fire in run.fires)
    when = "In the end" if run.finished and time >= run.end else "So far"
    return f"{when} the crew has served {served:,} of {released:,} {'fire' if released == 1 else 'fires'}."
