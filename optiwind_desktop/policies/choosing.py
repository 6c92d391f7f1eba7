"""What several policies share: the way home, and picking one fire by a measure."""

from collections.abc import Callable

from optiwind_desktop.game import Option, Order, Situation
from optiwind_desktop.territory import Number


def return_to_base(situation: Situation) -> Order:
    base = situation.rules.base
    action = "wait at" if situation.place == base else "return to"
    return Order(place=base, reason=f"No fire is within reach, so {action} the base.")


def ranked(situation: Situation, measure: Callable[[Option], Number]) -> list[Option]:
    """The reachable fires, least `measure` first, with ties broken in the usual way."""
    return sorted(situation.options, key=lambda option: (measure(option), situation.preference(option)))


def heading(situation: Situation, option: Option) -> str:
    """How a reason starts: "Keep going to Ridge (3)", "Turn to Ridge (3)" or "Go to Ridge (3)"."""
    target = situation.target
    if target is None:
        return f"Go to {option.fire}"
    return f"Keep going to {option.fire}" if target.fire.id == option.fire.id else f"Turn to {option.fire}"


def only_choice(situation: Situation) -> Order:
    [option] = situation.options
    return Order(option.fire.id, reason=f"{heading(situation, option)}: it is the only fire within reach.")
