"""Each decision of a run, graded on what could be known when it was taken."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Order, Prompt, ReleasedFire, Run, Track, orders_of, replay
from optiwind_desktop.game.no_return import point_of_no_return
from optiwind_desktop.optimum import EFFORT, Plan, best_plan
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.training.grading.reference_policies import ReferencePolicies
from optiwind_desktop.training.grading.turns import State, Turn, carried_out, shortfall, turns_of, weight_of

MOST_FIRES = 1000
"""Hindsight plans the rest of the day afresh at each decision, so the work grows with the square."""
PROVABLE = 18
"""With more fires than this in reach a proof is unlikely, so each search gets a third of the effort."""
SECOND_LOOK = 3 * EFFORT
"""Before an order is blamed, the search for a way to make it work gets more effort than its rival had."""
TOO_CLOSE = 0.03
"""Two unproved plans within this share of each other may differ only by the luck of the search."""
NEAR_ENOUGH = Fraction(1, 10)
"""A smaller loss is too petty to call a mistake. It is a share of the plan at stake, not of the whole day,
which would let the future into the grade and forgive an idle afternoon."""
REACTION_SECONDS = 6
REACTION_CROSSINGS = 0.1
"""The same allowance on the game's clock, for a trainee who paused to think or gave no order."""


class Grade(StrEnum):
    """How a decision stands against the best plan over the fires known then."""

    SOUND = "sound"
    DEFENSIBLE = "defensible"
    """It gave something up, but a policy whose promise applies would have done the same."""
    EXCUSED = "excused"
    """The clock ran on while the trainee took in the news."""
    MINOR = "minor"
    """It gave up so little of what was at stake that it passes."""
    MISTAKE = "mistake"
    UNGRADED = "ungraded"
    """Inherited from an earlier try, or the optimum's, which knows the future."""


class LostFire(NamedTuple):
    """A fire of the better plan that the order put out of reach, and when."""

    fire: ReleasedFire
    time: Number


@dataclass(frozen=True)
class Judgement:
    """One decision, with its grade and the plans that the grade rests on."""

    index: int | None
    """Among the run's decisions; None where the order in force was left to stand."""
    time: Number
    place: Place
    prompt: Prompt
    known: int
    """How many fires had been released."""
    choices: int
    """How many of them were within reach."""
    order: Order
    target: ReleasedFire | None
    previous: ReleasedFire | None
    """The fire that the crew was heading for."""
    ends: Number
    """When the next decision came."""
    until: Number
    """How far the order was followed in judging it."""
    best: tuple[ReleasedFire, ...]
    """The best plan found over the fires known."""
    kept: tuple[ReleasedFire, ...]
    """The best of those that the order left open."""
    known_loss: Number
    proven: bool
    grade: Grade = Grade.SOUND
    slips: tuple[LostFire, ...] = ()
    matching_policy: str = ""
    """The policy that makes it defensible."""


def gradable(run: Run) -> Run:
    """The run, played out under its last order if it was saved in mid-day."""
    if len(run.fires) > MOST_FIRES:
        raise InputError(
            f"this run has {len(run.fires):,} fires, and a debrief takes at most {MOST_FIRES:,}; "
            "play a shorter stretch of time"
        )
    if run.finished:
        return run
    played_out = replay(run.scenario, orders_of(run), run.driver)
    return replace(played_out, notes=run.notes, about={**run.about, "ended": "early"})


def judge(run: Run, turns: Sequence[Turn] | None = None) -> Iterator[Judgement]:
    book, reflexes = ReferencePolicies(run), ReactionAllowance(run)
    turns = turns_of(run) if turns is None else turns
    inherited = run.about.get("inherited", "")
    first_own = int(inherited) if inherited.isdecimal() and len(inherited) < 10 else 0
    given, carried = 0, tuple[ReleasedFire, ...]()
    for turn, following in zip(turns, (*turns[1:], None), strict=True):
        book.follow(turn.before)
        judgement, certain = _weigh(turn, carried)
        carried = judgement.kept
        given += turn.index is not None
        excused = reflexes.excuse(turn, following, bool(judgement.known_loss))
        if run.driver.kind == "optimum" or 0 < given <= first_own:
            yield replace(judgement, grade=Grade.UNGRADED)
        elif not certain and judgement.known_loss <= TOO_CLOSE * weight_of(judgement.best):
            yield judgement
        elif matching_policy := book.matching_policy(turn.before, turn.order.target):
            yield replace(judgement, grade=Grade.DEFENSIBLE, matching_policy=matching_policy)
        elif excused:
            yield replace(judgement, grade=Grade.EXCUSED)
        else:
            minor = judgement.known_loss < NEAR_ENOUGH * weight_of(judgement.best)
            yield replace(judgement, grade=Grade.MINOR if minor else Grade.MISTAKE)


def _weigh(turn: Turn, carried: Sequence[ReleasedFire]) -> tuple[Judgement, bool]:
    """The figures of a turn, and whether it is certain that no plan makes up for the order."""
    now, rules = turn.before, turn.before.rules
    fires = [option.fire for option in now.options]
    course, state = carried_out(turn)
    left = [fire for fire in fires if fire not in state.gained]

    def after(start: Sequence[ReleasedFire | str], effort: int) -> Plan:
        plan = best_plan(rules, state.place, state.free_at, left, effort, start)
        gained = weight_of(state.gained)
        return Plan((*state.gained, *plan.order), gained + plan.weight, gained + plan.bound, plan.proven)

    usual = EFFORT if len(fires) <= PROVABLE else EFFORT // 3
    kept = best = after(turn.order.then or carried, usual)
    if state != State(now.place, now.free_at, ()) and len(kept.order) < len(fires):
        best = best_plan(rules, now.place, now.free_at, fires, usual, kept.order)
        if shortfall(best.weight, kept.weight) and not kept.proven:
            kept = max(kept, after(best.order, SECOND_LOOK), key=lambda plan: plan.weight)
    loss = shortfall(best.weight, kept.weight)
    judgement = Judgement(
        index=turn.index,
        time=now.time,
        place=now.place,
        prompt=now.prompt,
        known=len(now.released),
        choices=len(fires),
        order=turn.order,
        target=turn.target,
        previous=now.target.fire if now.target else None,
        ends=turn.after.time,
        until=state.free_at,
        best=best.order if loss else kept.order,
        kept=kept.order,
        known_loss=loss,
        proven=best.proven and kept.proven,
        slips=_slips(turn, course, state, [f for f in best.order if f not in kept.order]) if loss else (),
    )
    return judgement, bool(loss and shortfall(best.weight, kept.bound))


def _slips(turn: Turn, course: Track, state: State, dropped: Sequence[ReleasedFire]) -> tuple[LostFire, ...]:
    """Those of the dropped fires that even a direct trip could no longer save, heaviest first."""
    now, rules = turn.before, turn.before.rules
    work = state.gained[-1].on_scene if state.gained else 0
    arrival = max(state.free_at - work, now.time)
    path = Track(rules.territory, course.cut(now.time, arrival))
    slips = []
    for fire in sorted(dropped, key=lambda fire: -fire.weight):
        if not rules.in_time(state.free_at + rules.travel(state.place, fire.at), fire):
            time = point_of_no_return(rules, path, lambda time: time, fire)
            slips.append(LostFire(fire, arrival if time is None else max(time, now.time)))
    return tuple(slips)


class ReactionAllowance:
    """On a running clock, an order stands by itself until the trainee has had time to answer the news."""

    def __init__(self, run: Run) -> None:
        self._applies = run.driver.kind == "person" and run.about.get("pace") == "clock"
        self._allowance = REACTION_CROSSINGS * run.rules.crossing
        self._due_since: Number | None = None

    def excuse(self, turn: Turn, following: Turn | None, costly: bool) -> bool:
        now = turn.before
        idle = bool(now.options) and turn.order.target is None and now.free_at <= now.time
        if not (self._applies and turn.order.standing and (costly or idle)):
            self._due_since = None
            return False
        # A stream of news does not renew the allowance, or doing nothing all day would be excused.
        fresh = self._due_since is None
        self._due_since = now.time if self._due_since is None else self._due_since
        if turn.after.time - self._due_since <= self._allowance:
            return True
        answer = following.order if following and following.before.prompt is Prompt.UNASKED else Order()
        return fresh and answer.seconds is not None and answer.seconds <= REACTION_SECONDS
