"""The words for an order, which are the same on every screen and page."""

from enum import Enum
from typing import NamedTuple


class Wording(NamedTuple):
    """One action as a command and as the subject of a sentence, without and with the crew's name."""

    command: str
    named_command: str
    subject: str
    named_subject: str


class Action(Enum):
    """What an order has a crew do."""

    GO = Wording("Go to {fire}", "Send {crew} to {fire}", "Going to {fire}", "Sending {crew} to {fire}")
    KEEP_GOING = Wording(
        "Keep going to {fire}",
        "Keep {crew} going to {fire}",
        "Keeping on to {fire}",
        "Keeping {crew} going to {fire}",
    )
    TURN = Wording("Turn to {fire}", "Turn {crew} to {fire}", "Turning to {fire}", "Turning {crew} to {fire}")
    HOLD = Wording(
        "Hold position", "Hold {crew} in position", "Holding position", "Holding {crew} in position"
    )
    WAIT_AT_BASE = Wording(
        "Wait at the base", "Keep {crew} at its base", "Waiting at the base", "Keeping {crew} at its base"
    )
    RETURN_TO_BASE = Wording(
        "Return to the base",
        "Send {crew} back to its base",
        "Returning to the base",
        "Sending {crew} back to its base",
    )
    MOVE = Wording("Move to cover", "Move {crew} to cover", "Moving to cover", "Moving {crew} to cover")

    def command(self, fire: object = "", crew: str = "") -> str:
        """The order as it is given: "Go to Ridge (3)", or with a crew, "Send Heli 1 to Ridge (3)"."""
        pattern = self.value.named_command if crew else self.value.command
        return pattern.format(fire=fire, crew=crew)

    def subject(self, fire: object = "", crew: str = "") -> str:
        """The order as a sentence is about it: "Going to Ridge (3)"."""
        pattern = self.value.named_subject if crew else self.value.subject
        return pattern.format(fire=fire, crew=crew)
