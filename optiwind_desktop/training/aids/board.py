"""The status board: what each crew is doing, and how soon it could be at a chosen fire."""

from typing import NamedTuple

from optiwind_desktop.game import ReleasedFire, Situation
from optiwind_desktop.game.activities import CrewStatus
from optiwind_desktop.territory import Number
from optiwind_desktop.text.lists import format_list
from optiwind_desktop.text.orders import Action
from optiwind_desktop.training.aids.narration import time_or_wait
from optiwind_desktop.training.playing.turns import plan_of, too_late

STATUS_WORDS = {
    CrewStatus.TRAVELLING: "Travelling",
    CrewStatus.ON_SCENE: "On scene",
    CrewStatus.IDLE: "Free",
    CrewStatus.OFF_SHIFT: "Off shift",
}


class BoardLine(NamedTuple):
    """A line of text, and the name of its colour in the theme."""

    text: str = ""
    tone: str = "muted"


class BoardEntry(NamedTuple):
    """One crew on the board."""

    crew_id: str
    status: CrewStatus
    doing: BoardLine
    next: BoardLine
    """Its queue; or for a chosen fire, when it could be there."""


def board_entry(view: Situation, aided: bool, chosen: ReleasedFire | None = None) -> BoardEntry:
    """The entry of the crew whose view this is. Without aids it gives no arrival time."""
    plan = plan_of(view, view.crew)
    late = too_late(view, plan) if aided else []
    status = status_of(view)
    if status is CrewStatus.TRAVELLING:
        doing = _on_the_way(view, plan[0] if plan else None, aided)
        plan = plan[1:]
    else:
        doing = _standing(view, status)
    if chosen is not None and (arrival := _arrival(view, chosen, aided)).text:
        following = arrival
    elif missed := [fire.label for fire in plan if fire in late]:
        following = BoardLine(f"Too late for {format_list(missed)}", "danger")
    elif plan:
        following = BoardLine(f"Next: {', '.join(fire.label for fire in plan)}", "accent")
    elif status is not CrewStatus.TRAVELLING and view.order.place not in (None, view.place):
        following = BoardLine(f"Next: {Action.MOVE.command()}", "accent")
    elif status is not CrewStatus.OFF_SHIFT and view.rules.crew.until is not None:
        following = BoardLine(f"Shift ends at {view.rules.units.clock(view.rules.crew.until)}")
    else:
        following = BoardLine()
    return BoardEntry(view.crew.id, status, doing, following)


def status_of(view: Situation) -> CrewStatus:
    """What a crew is doing, or will be as soon as the clock moves."""
    if view.time < view.rules.crew.start:
        return CrewStatus.OFF_SHIFT
    if view.free_at > view.time:
        return CrewStatus.ON_SCENE
    if not view.rules.on_shift(view.time):
        return CrewStatus.OFF_SHIFT
    if view.order.target is not None or view.order.place not in (None, view.place):
        return CrewStatus.TRAVELLING
    return CrewStatus.IDLE


def team_summary(now: Situation) -> str:
    """How many crews have each status: "Travelling: 2. Free: 1."."""
    statuses = [status_of(now.of(crew)) for crew in now.crews]
    return " ".join(
        f"{word}: {statuses.count(key)}." for key, word in STATUS_WORDS.items() if key in statuses
    )


def _standing(view: Situation, status: CrewStatus) -> BoardLine:
    crew = view.rules.crew
    clock = view.rules.units.clock
    if status is CrewStatus.OFF_SHIFT and view.time < crew.start:
        return BoardLine(f"Starts at {clock(crew.start)}")
    if status is CrewStatus.OFF_SHIFT:
        return BoardLine("Its shift is over")
    if status is CrewStatus.IDLE:
        return BoardLine("At its base" if view.place == view.rules.base else "Waiting in the field")
    # A situation does not say who served what, but this crew is at its fire, and is free when that ends.
    at_work = (each.fire for each in reversed(view.served) if each.end == view.free_at)
    fire = min(at_work, key=lambda fire: view.rules.travel(view.place, fire.at))
    return BoardLine(f"Until {clock(view.free_at)} · {fire.label}", "foreground")


def _on_the_way(view: Situation, target: ReleasedFire | None, aided: bool) -> BoardLine:
    if target is None:
        action = Action.RETURN_TO_BASE if view.order.place == view.rules.base else Action.MOVE
        return BoardLine(action.subject(), "foreground")
    claim = view.claims.get(target.id)
    if not aided:
        return BoardLine(f"To {target.label}", "foreground")
    if view.target is None:
        return BoardLine(f"Too late for {target.label}", "danger")
    if claim is not None and claim.crew.id != view.crew.id:
        return BoardLine(f"{claim.crew.label} gets there first", "warning")
    return BoardLine(_due(view, view.target.arrival, target), "foreground")


def _due(view: Situation, arrival: Number, fire: ReleasedFire) -> str:
    """The time comes first, since a long name is cut short."""
    when = time_or_wait(view, arrival)
    return f"Due {when} · {fire.label}" if view.rules.units.start else f"Due in {when} · {fire.label}"


def _arrival(view: Situation, fire: ReleasedFire, aided: bool) -> BoardLine:
    rules = view.rules
    if not rules.crew.has_access(fire.access):
        return BoardLine("Cannot go: aircraft only" if fire.access == "air" else "Cannot go: ground only")
    if not aided:
        return BoardLine()
    arrival = view.crew.arrival(fire)
    when = time_or_wait(view, arrival)
    if not rules.on_shift(arrival):
        return BoardLine("Off shift by then")
    if not rules.in_time(arrival, fire):
        late = rules.units.duration(arrival - fire.deadline)
        return BoardLine(f"Would be {late} late, at {when}", "danger")
    spare = rules.units.duration(max(fire.deadline - arrival, 0))
    return BoardLine(f"Can be there {when}, {spare} spare", "served")
