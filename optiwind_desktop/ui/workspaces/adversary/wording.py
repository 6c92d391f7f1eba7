"""A policy's reply to a hand-made day, in words."""

from typing import NamedTuple

from optiwind_desktop.adversaries.by_hand import Reply
from optiwind_desktop.game import ReleasedFire
from optiwind_desktop.game.order_text import describe_decision
from optiwind_desktop.text.numbers import format_apart, format_number, pluralise
from optiwind_desktop.theory import Measure
from optiwind_desktop.theory.limits import SAME_VALUE
from optiwind_desktop.ui.widgets.basic import Tone
from optiwind_desktop.ui.widgets.table import TableRow

FIRST_MOVE = "Click in the diagram, or press Enter, to release the first fire."

FIGURES = 5
"""With fewer, a promise of 38.1%, which is rounded down, would stand beside 0.382."""

HAIR = 1e-6
"""Some promises are only approached: Theorem 2's light fires must weigh something."""


class DuelVerdict(NamedTuple):
    """How the day stands against the goal."""

    text: str
    tone: Tone


def goal_text(reply: Reply) -> str:
    """What the reader is to aim for."""
    goal = reply.goal
    value = format_number(goal.value, FIGURES)
    if goal.is_promised:
        return f"{goal.sentence} Try to push its {goal.measure} under {value}."
    return f"{goal.sentence} Try to push its performance under {value}, which the best policy is sure of."


def score_text(reply: Reply) -> str:
    """The weights behind the two scores."""
    run = reply.run
    return (
        f"It serves a weight of {format_number(run.served_weight, 4)}, out of "
        f"{format_number(run.total_weight, 4)}. Hindsight serves "
        f"{format_number(reply.hindsight.served_weight, 4)}, so the ratio is "
        f"{format_number(reply.share(Measure.RATIO), FIGURES)}."
    )


def verdict(reply: Reply) -> DuelVerdict:
    """Whether the goal is reached, and what that does or does not show."""
    if not reply.day.fires:
        return DuelVerdict(FIRST_MOVE, "info")
    goal = reply.goal
    share = reply.share(goal.measure)
    score, aim = format_apart(share, goal.value, digits=FIGURES)
    lapsed = goal.is_promised and not reply.promise.applies
    if reply.is_under_goal and lapsed:
        return DuelVerdict(
            f"You have it under {aim}, but outside its terms. {reply.promise.sentence}", "warning"
        )
    if reply.is_under_goal and goal.is_promised:
        return DuelVerdict(
            f"You have it at {score}, under its promise of {aim}. Its proof or this program is then at "
            "fault: open the run in Replay, save it, and report it.",
            "error",
        )
    if reply.is_under_goal:
        return DuelVerdict(
            f"You have it at {score}, under the {aim} that the best policy is sure of.", "good"
        )
    if lapsed:
        return DuelVerdict(reply.promise.sentence, "warning")
    if share <= goal.value + SAME_VALUE and goal.is_promised:
        return DuelVerdict("This day holds it to exactly its promise. No day takes it lower.", "good")
    if share <= goal.value + HAIR and goal.is_promised:
        return DuelVerdict(
            "This day holds it within a millionth of its promise. No day takes it under.", "good"
        )
    if reply.day.is_full:
        return DuelVerdict(
            f"You have no fire left, and it has {score}, against {aim}. Step back, and change one.", "info"
        )
    left = pluralise(reply.day.n - len(reply.day.fires), "fire")
    return DuelVerdict(f"If you stop now it has {score}, against {aim}. You have {left} left.", "info")


def reason_text(reply: Reply, fire: ReleasedFire) -> str:
    """The policy's own reason for its answer to a fire."""
    decision = reply.answer_to(fire)
    if decision is None:
        return ""
    return decision.order.reason or f"{_answer(reply, fire)}. The policy gave no reason."


def fire_rows(reply: Reply) -> list[TableRow]:
    """A row for each fire: its place, moment and weight, and the policy's answer. Served ones are green."""
    rows = []
    for fire in reply.run.fires:
        numbers = (format_number(number, 4) for number in (fire.at, fire.release, fire.weight))
        tone = "served" if reply.run.service(fire.id) else ""
        rows.append(TableRow(fire.index, (fire.label, *numbers, _answer(reply, fire)), tone))
    return rows


def _answer(reply: Reply, fire: ReleasedFire) -> str:
    decision = reply.answer_to(fire)
    if decision is None:
        return ""
    return describe_decision(reply.run, reply.run.decisions.index(decision)).command
