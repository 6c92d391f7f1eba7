"""Each decision of a run, graded on what could be known when it was taken."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from optiwind_desktop.game import Run
from optiwind_desktop.training.grading.judgement import Grade, Judgement
from optiwind_desktop.training.grading.reaction import ReactionAllowance
from optiwind_desktop.training.grading.reference_policies import ReferencePolicies
from optiwind_desktop.training.grading.trips import Trip, is_under_way, judged_trip, no_trip, without_doubles
from optiwind_desktop.training.grading.turns import Turn, turns_of, weight_of
from optiwind_desktop.training.grading.weighing import Routes, Weighed, weigh
from optiwind_desktop.training.playing.circumstances import circumstances_of

TOO_CLOSE = 0.03
"""Two unproved plans within this share of each other may differ only by the luck of the search."""
NEAR_ENOUGH = Fraction(1, 10)
"""A smaller loss is too petty to call a mistake. It is a share of the plan at stake, not of the whole day,
which would let the future into the grade and forgive an idle afternoon."""


def judge(run: Run, turns: Sequence[Turn] | None = None) -> Iterator[Judgement]:
    """A judgement for each turn, in order. Habits are found afterwards, since they span several."""
    if turns is None:
        turns = turns_of(run)
    references = ReferencePolicies(run)
    allowance = ReactionAllowance(run)
    inherited = circumstances_of(run).inherited
    orders_so_far = 0
    following = (*turns[1:], None)
    for turn, next_turn, (judgement, certain) in zip(turns, following, _weighed(run, turns), strict=True):
        references.follow(turn.before)
        excused = allowance.excuses(turn, next_turn, judgement)
        orders_so_far = max([orders_so_far, *(m.index + 1 for m in turn.moves if m.index is not None)])
        at_stake = weight_of(judgement.best)
        if run.driver.kind == "optimum" or 0 < orders_so_far <= inherited:
            yield replace(judgement, grade=Grade.UNGRADED)
        elif not certain and judgement.known_loss <= TOO_CLOSE * at_stake:
            yield judgement
        elif matching_policy := references.matching_policy(turn):
            yield replace(judgement, grade=Grade.DEFENSIBLE, matching_policy=matching_policy)
        elif excused:
            yield replace(judgement, grade=Grade.EXCUSED)
        elif judgement.known_loss < NEAR_ENOUGH * at_stake:
            yield replace(judgement, grade=Grade.MINOR)
        else:
            yield replace(judgement, grade=Grade.MISTAKE)


def _weighed(run: Run, turns: Sequence[Turn]) -> Iterator[Weighed]:
    """Each turn's figures. A trip is charged to the turn that ordered it, and not to other crews' turns."""
    trips: list[Trip] = []
    last_plan: Routes = {}
    strayed_at: dict[str, int] = {}
    for number, turn in enumerate(turns):
        fresh_start = number == 0 or turns[number - 1].interrupted or len(turn.moves) == 1
        before = []
        after = []
        for row, move in enumerate(turn.moves):
            carries_on = not (fresh_start or move.changed) and is_under_way(turns[number - 1].moves[row])
            if carries_on and trips[row].free_at > turn.before.time:
                before.append(trips[row])
                after.append(trips[row])
            else:
                before.append(no_trip(move))
                after.append(judged_trip(run, turns, number, row))
        trips = without_doubles(after)
        weighed = weigh(turn, before, trips, last_plan)
        last_plan = {each.crew.id: each.kept for each in weighed.judgement.orders}
        for each in weighed.judgement.orders:
            if each.changed:
                strayed_at.pop(each.crew.id, None)
        first = strayed_at.get(weighed.judgement.main.crew.id) if weighed.judgement.known_loss else None
        for each in weighed.judgement.orders:
            if each.strays:
                strayed_at.setdefault(each.crew.id, number + 1)
        yield weighed._replace(judgement=replace(weighed.judgement, carries_on=first))
