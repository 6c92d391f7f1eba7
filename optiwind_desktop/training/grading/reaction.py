"""The time that a person is allowed for taking in the news, on a running clock."""

from optiwind_desktop.game import Prompt, Run
from optiwind_desktop.territory import Number
from optiwind_desktop.training.grading.judgement import Judgement
from optiwind_desktop.training.grading.turns import Turn
from optiwind_desktop.training.playing.circumstances import circumstances_of
from optiwind_desktop.training.playing.setup import Pace

REACTION_SECONDS = 6
REACTION_CROSSINGS = 0.1
"""The same allowance on the game's clock, for a trainee who paused to think or gave no order."""


class ReactionAllowance:
    """Excuses an order that stood by itself before there was time to answer. Show it every turn, in order."""

    def __init__(self, run: Run) -> None:
        self._applies = on_the_clock(run)
        self._allowance = REACTION_CROSSINGS * run.rules.crossing
        self._due_since: Number | None = None

    def excuses(self, turn: Turn, following: Turn | None, judgement: Judgement) -> bool:
        """Whether this turn passed within the allowance."""
        idle = any(move.target is None and not move.busy and move.before.options for move in turn.moves)
        if not (self._applies and judgement.main.order.standing and (judgement.known_loss or idle)):
            self._due_since = None
            return False
        # A stream of news does not renew the allowance, or doing nothing all day would be excused.
        fresh = self._due_since is None
        if self._due_since is None:
            self._due_since = turn.before.time
        if turn.after.time - self._due_since <= self._allowance:
            return True
        return fresh and answered_at_once(following)


def on_the_clock(run: Run) -> bool:
    """Whether a person played this run while the clock ran by itself."""
    return run.driver.kind == "person" and circumstances_of(run).pace is Pace.CLOCK


def answered_at_once(following: Turn | None) -> bool:
    """Whether a turn is a person's own order, given within the allowance of the event before it."""
    if following is None or following.before.prompt is not Prompt.UNASKED:
        return False
    seconds = [move.order.seconds for move in following.moves if move.order.seconds is not None]
    return bool(seconds) and min(seconds) <= REACTION_SECONDS
