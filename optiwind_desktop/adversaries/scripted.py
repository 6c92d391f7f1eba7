"""A crew that keeps or turns as it is told, to walk one branch of an adversary's tree."""

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Driver, Order, Situation
from optiwind_desktop.policies.gr0 import heaviest_first
from optiwind_desktop.policies.phase import carry_on
from optiwind_desktop.text.orders import Action
from optiwind_desktop.theory.games import KEEP, TURN


class Scripted:
    """Each fire that rivals the target takes the next letter of `moves`, k or t. After the last, it keeps."""

    def __init__(self, moves: str = "") -> None:
        if set(moves) - {KEEP, TURN}:
            raise InputError(f"moves are written with k for keep and t for turn, such as ktk, not {moves!r}")
        self.driver = Driver(", ".join("keep" if move == KEEP else "turn" for move in moves) or "keep")
        self._moves = iter(moves)

    def decide(self, situation: Situation) -> Order:
        target = situation.target
        new = situation.new
        if target is None:
            return heaviest_first(situation)
        if new is None or situation.option(new.id) is None:
            return carry_on(situation, target)
        if next(self._moves, KEEP) == TURN:
            return Order(new.id, reason=f"{Action.TURN.command(new)}, and leave {target.fire}.")
        return Order(target.fire.id, reason=f"{Action.KEEP_GOING.command(target.fire)}, and leave {new}.")
