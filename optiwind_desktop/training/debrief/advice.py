"""The rules of thumb that a debrief teaches, and which of them a fault broke."""

from typing import NamedTuple

from optiwind_desktop.training.debrief.habit_words import HABIT_NAMES
from optiwind_desktop.training.grading.judgement import HabitKind, Judgement


class Advice(NamedTuple):
    """A fault's name, the rule of thumb against it, how to apply it, and the key of its lesson."""

    fault: str
    rule: str
    how: str
    lesson: str


LATE = Advice(
    "Left too late",
    "Leave in time.",
    "A fire is lost at its point of no return, long before its window closes. Wait only while every fire "
    "that you want has time to spare.",
    "no-return",
)
HOPELESS = Advice(
    "Sent to a lost fire",
    "Let a lost fire go.",
    "Check that the crew can still arrive in time before you send it.",
    "no-return",
)
WRONG_WAY_ROUND = Advice(
    "Wrong fire first",
    "Take first the fire that cannot wait.",
    "The fire was worth having, but it had time to spare and another did not.",
    "no-return",
)
FICKLE = Advice(
    "Turned too soon",
    "Finish before you turn.",
    "Turning throws away the distance covered. Ask first whether the new fire can wait.",
    "changing-your-mind",
)
FICKLE_TEAM = FICKLE._replace(
    how="Before you turn a crew, ask whether the new fire can wait, or another crew can take one of the two."
)
STUBBORN = Advice(
    "Kept going too long",
    "Think again at each new fire.",
    "An order that was right when it was given may not be right after the next report.",
    "fast-reconnaissance",
)
LIGHT = Advice(
    "Lighter fire chosen",
    "Ask what a trip costs.",
    "A short trip is no gain if it puts a heavier fire out of reach.",
    "heavy-or-near",
)
ONE_AT_A_TIME = Advice(
    "Poorer route chosen",
    "Compare whole trips.",
    "Add up all that each route can save before you pick its first fire.",
    "two-in-one",
)
WRONG_CREW = Advice(
    "Wrong crew sent",
    "Choose the crew as well as the fire.",
    "Before you send a crew, ask whether another fire needs that crew more.",
    "closest-forces",
)
HABIT_ADVICE = {
    HabitKind.IDLE: Advice(
        HABIT_NAMES[HabitKind.IDLE],
        "Keep crews working.",
        "Send a free crew while a fire is within its reach. The time to spare will be needed for the next.",
        "slow-reconnaissance",
    ),
    HabitKind.COVER: Advice(
        HABIT_NAMES[HabitKind.COVER],
        "Use the quiet spells.",
        "When a crew has nothing to do, move it to where it can reach the ground that no other crew covers.",
        "where-to-wait",
    ),
    HabitKind.WASTED_TRIP: HOPELESS,
    HabitKind.WAVERING: FICKLE,
    HabitKind.DOUBLING: Advice(
        HABIT_NAMES[HabitKind.DOUBLING],
        "Send one crew to each fire.",
        "One crew always suffices. Check who is on the way already before you send another.",
        "closest-forces",
    ),
}


def habit_advice(kind: HabitKind, several_crews: bool) -> Advice:
    """What to do about a habit. Covering for other crews has a lesson of its own."""
    if kind is HabitKind.COVER and several_crews:
        return HABIT_ADVICE[kind]._replace(lesson="move-up")
    if kind is HabitKind.WAVERING and several_crews:
        return FICKLE_TEAM
    return HABIT_ADVICE[kind]


def cause_of(judgement: Judgement) -> Advice:
    """The rule of thumb that a costly decision broke."""
    main = judgement.main
    target = main.target
    turn = judgement.costly_turn
    if turn is not None and turn.target in judgement.kept:
        return habit_advice(HabitKind.WAVERING, several_crews=len(judgement.orders) > 1)
    if target is None:
        return LATE
    if target not in judgement.kept:
        return HOPELESS if len(judgement.orders) == 1 else WRONG_CREW
    if main.previous == target:
        return STUBBORN
    if target in main.best:
        return WRONG_WAY_ROUND
    if target in judgement.best:
        return WRONG_CREW
    return LIGHT if any(fire.weight > target.weight for fire in judgement.dropped) else ONE_AT_A_TIME
