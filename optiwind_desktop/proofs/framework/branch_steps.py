"""The steps down one branch of a contest: each release, and how the game ends."""

from dataclasses import replace
from fractions import Fraction

from optiwind_desktop.game import ReleasedFire, Run
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.figures import Lens, Moment
from optiwind_desktop.proofs.framework.notation import format_value, typeset
from optiwind_desktop.proofs.framework.parts import called, sub
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.territory import Segment, Star
from optiwind_desktop.text.numbers import format_apart
from optiwind_desktop.theory.games import KEEP, TURN

SEEMS_TO_TOUCH = Fraction(1, 6)
"""A turn nearer than this to a fire looks, in the whole diagram, like an arrival."""

_CREW_IS = {
    "": "The crew is {short} short of {target} when {fire} comes at {place}.",
    KEEP: "The crew kept going, and is {short} short of {target} when {fire} comes at {place}.",
    TURN: "The crew turned, and is {short} short of {target} when {fire} comes at {place}.",
}


def place_name(run: Run, fire: ReleasedFire) -> str:
    """Where a fire is: a signed number on the segment, and elsewhere the letter of its end."""
    territory = run.scenario.territory
    if isinstance(territory, Segment):
        distance = format_apart(abs(fire.at), 1)[0]  # a place near an end must not read as the end
        return f"+{distance}" if fire.at > 0 else f"−{distance}"
    ends = territory.tips if isinstance(territory, Star) else territory.ends
    return "ABC"[ends.index(fire.at)]


def release_step(run: Run, fire: ReleasedFire, moves: str, symbols: str, is_chase: bool) -> Step:
    """The release that answers `moves`. `symbols` is the distance short as a formula, if it has one."""
    situation = parts.at_release(run, fire)
    target = (situation.target or situation.options[0]).fire
    short = parts.short_of(run, fire, target.at)
    shown = parts.best_pair(run, fire)
    checks = [parts.arrives("No two fires can both be served", shown)]
    if delay := run.rules.delay:  # with none, the check could not fail
        checks.insert(0, parts.delay_kept(run.fires[fire.index - 1 : fire.index + 1], named("T", delay)))
    distance = f"${short.symbols}$ = {format_value(short.value, 3)}"
    names = {"target": called(target), "fire": called(fire), "place": place_name(run, fire)}
    sentences = [_CREW_IS[moves[-1:]].format(short=distance, **names)]
    if is_chase:
        sentences.append(f"That is on hindsight's way to {called(target)}.")
    gaps = [parts.gap_to(run, fire, target.at)]
    focus = [target.index, fire.index]
    reach = parts.ONE
    if earlier := _passed_over(run, target, fire):
        shown = parts.trip(run, fire.release, earlier)
        before = parts.short_of(run, earlier, target.at)
        checks.append(parts.arrives(f"{called(earlier)} is past its point of no return", shown))
        gaps.append(parts.gap_to(run, earlier, target.at))
        focus.append(earlier.index)
        reach = Fraction(before.value / short.value)
        sentences.append(
            f"That is under half of ${before.symbols}$, and {called(earlier)} is out of reach: turning now "
            f"would be {format_value(shown.late, 3)} late for it."
        )
    else:
        sentences.append(f"Serving one and then the other would be {format_value(shown.late, 3)} late.")
    third = next((option.fire for option in situation.options if option.fire not in (target, fire)), None)
    if third is not None:
        sentences.append(f"Turning to {called(third)} is no better: it is as far, and closes sooner.")
    sentences.append(f"Only one can be served: keep going to {called(target)}, or turn to {called(fire)}?")
    spellings = dict.fromkeys(filter(None, (short.symbols, symbols, typeset(short.value))))
    arrival = fire.release + short.value
    return Step(
        f"{called(fire)} comes: keep or turn?",
        " ".join(sentences),
        rf"{' = '.join(spellings)}, \qquad {sub('w', fire)} = {typeset(fire.weight)}",
        checks,
        Moment(run, fire.release, focus, cone=True, trips=[shown], gaps=gaps),
        [
            parts.approach_lens(f"Closing on {called(target)}", arrival, target.at, short.value, reach),
            parts.deadline_lens(shown),
        ],
        choice=len(moves),
        argument="release",
        event=f"{called(fire)} comes",
    )


def outcome_step(run: Run, lights: int, moves: str, n: Term, bound: Term) -> Step:
    """The end of the branch `moves`. The first `lights` fires came before the contest."""
    contest = run.fires[lights:]
    served = [service for service in run.services if service.fire.index >= lights]
    fire, time = served[0]
    miss = min((parts.trip(run, time, other) for other in contest if other != fire), key=lambda t: t.late)
    title = "The crew serves one"
    sentences = [f"The crew reaches {called(fire)}, and the adversary stops."]
    others = "Every other fire"
    if lights:
        others = "Every other fire of the contest"
        title = "The crew serves one fire of the contest"
        sentences.append("Any earlier tick is a light fire from before the contest, worth almost nothing.")
    moment = Moment(run, time, [each.index for each in contest], cone=True)
    lens = parts.deadline_lens(miss)
    if miss.late <= 1:
        moment = replace(moment, trips=[miss])
        sentences.append(
            f"{others} is lost: the crew would be {format_value(miss.late, 3)} late "
            f"for {called(miss.fire)}, the nearest miss."
        )
    else:
        sentences.append(f"{others} is lost.")
    if turn := _nearest_turn(run, lights, moves):
        left, rival = turn
        short = parts.short_of(run, rival, left.at).value
        sentences.append(
            f"Its line only seems to touch {called(left)}: it turned {format_value(short, 3)} short."
        )
        if short < miss.late:
            moment = replace(moment, gaps=[parts.gap_to(run, rival, left.at)])
            reach = Fraction(5, 2)
            name = f"The turn short of {called(left)}"
            lens = Lens(name, "the turn", rival.release, left.at, short, reach, reach, reach)
    return Step(
        title,
        " ".join(sentences),
        r"\text{performance} = \frac{\text{served}}{\text{total}} = " + typeset(run.performance),
        [
            check(title, worded("fires", len(served)), "=", 1),
            check("No more than $n$ fires came", worded("fires", len(run.fires)), "<=", n),
            check("The crew is held to the bound", parts.share(run), "<=", bound),
        ],
        moment,
        [parts.weight_bars(run), lens],
        argument="outcome",
    )


def _nearest_turn(run: Run, lights: int, moves: str) -> tuple[ReleasedFire, ReleasedFire] | None:
    """The target that the crew seems to touch most nearly, and the fire that it turned to instead."""
    target, *rivals = run.fires[lights:]
    turns = {}
    for rival, move in zip(rivals, moves, strict=False):
        if move == TURN:
            turns[parts.short_of(run, rival, target.at).value] = (target, rival)
            target = rival
    if turns and min(turns) < SEEMS_TO_TOUCH:
        return turns[min(turns)]
    return None


def _passed_over(run: Run, target: ReleasedFire, fire: ReleasedFire) -> ReleasedFire | None:
    """The latest fire on the new one's side that the crew has driven straight away from."""
    since = run.fires[target.index + 1 : fire.index]
    # On the segment every fire since the target came behind the crew, though not always at the very end.
    on_a_line = isinstance(run.scenario.territory, Segment)
    return next((earlier for earlier in reversed(since) if on_a_line or earlier.at == fire.at), None)
