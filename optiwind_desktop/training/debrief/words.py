"""A debrief in words, the same on screen, on paper and at the command line."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from optiwind_desktop.game import Prompt, ReleasedFire, Run, Units
from optiwind_desktop.policies import POLICIES, driver_title
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import format_percent, pluralise
from optiwind_desktop.training.aids.narration import MOST_NAMED, listed
from optiwind_desktop.training.debrief.advice import caught_off_centre
from optiwind_desktop.training.debrief.debriefing import BAD_LUCK, Debriefing, Review, costliest
from optiwind_desktop.training.grading.grades import NEAR_ENOUGH, Grade, Judgement
from optiwind_desktop.training.grading.turns import weight_of

VERDICTS = {
    Grade.SOUND: "Sound",
    BAD_LUCK: "Bad luck",
    Grade.DEFENSIBLE: "Defensible",
    Grade.EXCUSED: "Excused",
    Grade.MINOR: "Minor",
    Grade.MISTAKE: "Mistake",
    Grade.UNGRADED: "Not graded",
}
CAUSES = {
    Grade.MISTAKE: "mistakes",
    BAD_LUCK: "bad luck",
    Grade.DEFENSIBLE: "defensible choices",
    Grade.EXCUSED: "reaction time",
    Grade.MINOR: "minor losses",
    Grade.UNGRADED: "ungraded orders",
}
MEANINGS = {
    Grade.SOUND: "No plan over the fires known then would have saved more.",
    BAD_LUCK: "Sound, but a fire that nobody could know of made it costly.",
    Grade.DEFENSIBLE: "Gave something up, as would a rule proved to limit the worst day's loss. It passes.",
    Grade.EXCUSED: "The clock ran on before there was time to react. It is not counted.",
    Grade.MINOR: f"Gave up less than {format_percent(NEAR_ENOUGH)} of what could be saved then. It passes.",
    Grade.MISTAKE: "A plan over the fires known then would have saved clearly more.",
    Grade.UNGRADED: "Taken over from an earlier run, or given with knowledge of the future.",
}
KNOWN_LOSS = "the weight given up against the best plan over the fires known then."
HINDSIGHT_LOSS = "the drop, until the next decision, in the best final score still possible."
SAME_INSTANT = 1e-6
"""As a share of a crossing: the same point of no return, found along two copies of one course."""


def mistakes_text(count: int) -> str:
    return pluralise(count, "mistake") if count else "no mistakes"


def at(units: Units, time: Number) -> str:
    if units.start:
        return f"at {units.clock(time)}"
    if not time:
        return "at the start"
    return f"after {units.clock(time)}" if units.time else f"at time {units.clock(time)}"


def short_time(units: Units, time: Number) -> str:
    """For a narrow column: a later day is a count, not a date."""
    moment = units.moment(time)
    if moment is None or units.start is None:
        return units.clock(time)
    days = (moment.date() - units.start.date()).days
    return f"{moment:%H:%M} +{days}" if days else f"{moment:%H:%M}"


def title(run: Run) -> str:
    return f"{driver_title(run.driver)} · {run.scenario.title or 'Untitled scenario'}"


def started(about: Mapping[str, str]) -> datetime | None:
    """When an exercise began, by the trainee's own clock."""
    try:
        return datetime.fromisoformat(about.get("started", ""))
    except ValueError:
        return None


def date_text(moment: datetime | None) -> str:
    return f"{moment.day} {moment:%b %Y, %H:%M}" if moment else ""


def thinking_time(seconds: float | None) -> str:
    if seconds is None:
        return ""
    if seconds < 90:
        return f"{seconds:.1f} s" if seconds < 10 else f"{seconds:.0f} s"
    return f"{seconds / 60:,.0f} min"


def route(fires: Sequence[ReleasedFire]) -> str:
    """A long one names its heaviest fire too, which is usually the point of it."""
    text, heaviest = listed(fires, ", then ", ", then "), max(fires, key=lambda f: f.weight, default=None)
    unnamed = len(fires) > MOST_NAMED and heaviest not in fires[: MOST_NAMED - 1]
    return f"{text} including {heaviest}" if unnamed else text


def news(run: Run, judgement: Judgement) -> str:
    """What called for the decision."""
    if judgement.prompt is Prompt.RELEASE:
        return f"New fire: {run.fires[judgement.known - 1]}."
    served = next((s.fire for s in reversed(run.services) if s.time <= judgement.time), None)
    return {
        Prompt.START: "The day begins.",
        Prompt.SERVED: f"The crew reaches {served}.",
        Prompt.FREE: f"Work at {served} is over.",
        Prompt.ARRIVED: "The crew arrives.",
    }.get(judgement.prompt, "")


def order_text(run: Run, judgement: Judgement, brief: bool = False) -> str:
    if brief and judgement.target is not None and judgement.previous == judgement.target:
        return f"On to {judgement.target}"
    return _order_forms(run, judgement)[0]


def caption(run: Run, review: Review) -> str:
    when = at(run.rules.units, review.judgement.time)
    return f"Decision {review.number}, {when}: {order_text(run, review.judgement)}"


def explanation(run: Run, review: Review) -> str:
    judgement = review.judgement
    if judgement.grade is Grade.SOUND:
        return _bad_luck(run, review) if review.unlucky else _sound(run, judgement)
    if judgement.grade is Grade.UNGRADED:
        if run.driver.kind == "optimum":
            return "The optimum knows the fires to come, so its orders are not graded."
        return "This order was taken over from an earlier run, so it is not graded here."
    harm = f"{harm_done(run, judgement)} {better_plan(run, judgement)}"
    if judgement.grade is Grade.DEFENSIBLE:
        matching_policy = POLICIES[judgement.matching_policy].title
        rule = (
            f"“{matching_policy}” would do the same, and that rule "
            f"is proved to limit the loss on the worst day"
        )
        return f"It passes: {rule}. {harm}"
    if judgement.grade is Grade.EXCUSED:
        return f"The clock ran on before there was time to react, so this is not counted. {harm}"
    if judgement.grade is Grade.MINOR:
        return (
            f"It passes, as it gave up less than {format_percent(NEAR_ENOUGH)} of what could be saved. {harm}"
        )
    if review.hindsight is None or review.hindsight.loss:
        return harm
    if judgement.ends < judgement.until:
        return f"{harm} A new fire gave a chance to think again {at(run.rules.units, judgement.ends)}."
    return f"{harm} With hindsight it cost nothing, but that was luck."


def harm_done(run: Run, judgement: Judgement) -> str:
    units, doing = run.rules.units, _order_forms(run, judgement)[1]
    if not judgement.slips:
        both = sorted((f for f in judgement.best if f not in judgement.kept), key=lambda fire: -fire.weight)
        rest = [fire for fire in judgement.best if fire in judgement.kept and fire != judgement.target]
        others = listed(rest or [fire for fire in judgement.kept if fire != judgement.target])
        when = at(units, judgement.until)
        return f"{doing} left too little time, {when}, for {listed(both)} as well as {others or 'the rest'}."
    fire, time = judgement.slips[0]
    lost, slack = run.no_return(fire), SAME_INSTANT * run.rules.crossing
    # A later order may have saved the fire, or lost it sooner.
    happened = lost is not None and (abs(float(lost - time)) <= slack or lost <= judgement.ends)
    more = [slip.fire for slip in judgement.slips[1:]]
    also = f", and {listed(more)} too" if more else ""
    return f"{doing} {'put' if happened else 'was set to put'} {fire} out of reach {at(units, time)}{also}."


def better_plan(run: Run, judgement: Judgement) -> str:
    amount = run.rules.units.amount
    best, kept = weight_of(judgement.best), weight_of(judgement.kept)
    against = f"another {amount(judgement.known_loss)}" if amount(best) == amount(kept) else ""
    saves = against or f"{amount(best)} instead of {amount(kept) if kept else 'nothing'}"
    return (
        f"{'Better' if judgement.proven else 'A better plan found'}: {route(judgement.best)}, saving {saves}."
    )


def surprise(review: Review) -> ReleasedFire | None:
    """The fire to come that made the difference: one that was lost, or else the first in the plan."""
    fires = (*review.hindsight.dropped, *review.hindsight.plan) if review.hindsight else ()
    return next((fire for fire in fires if fire.index >= review.judgement.known), None)


def headline(debriefing: Debriefing) -> str:
    run, solution = debriefing.run, debriefing.solution
    amount = run.rules.units.amount
    if not run.fires:
        return "No fire came."
    saved = f"Saved {amount(run.served_weight)} of {amount(run.total_weight)}"
    if solution is None:
        return f"{saved}."
    if solution.proven and not debriefing.gap:
        return f"{saved}: nobody could have saved more."
    best = "the most that anyone could" if solution.proven else "the best route found"
    return f"{saved}: {format_percent(run.ratio(solution.weight))} of {best}."


def account(debriefing: Debriefing) -> str:
    """How the grades came out, and where the difference from the optimum went."""
    run, mistakes = debriefing.run, len(debriefing.mistakes)
    amount = run.rules.units.amount
    graded = sum(judgement.grade is not Grade.UNGRADED for judgement in debriefing.judgements)
    grades = f"{mistakes_text(mistakes).capitalize()} in {pluralise(graded, 'decision')}."
    grades = grades if graded else "No decision is graded."
    causes = [(amount(weight), CAUSES[cause]) for cause, weight in debriefing.causes.items()]
    if not causes:
        return grades
    gap = f"Knowing the whole day, a crew could have saved another {amount(debriefing.gap)}"
    if len(causes) == 1:
        return f"{grades} {gap}, all of it lost to {causes[0][1]}."
    *first, last = (f"{weight} {'' if n else 'went '}to {cause}" for n, (weight, cause) in enumerate(causes))
    return f"{grades} {gap}: {', '.join(first)} and {last}."


def worst_mistake(debriefing: Debriefing) -> str:
    """The one to talk about first."""
    if not debriefing.mistakes:
        return ""
    [worst] = costliest(debriefing.mistakes, 1)
    which = "The costliest" if len(debriefing.mistakes) > 1 else "The mistake"
    return f"{which} was decision {worst.number}. {harm_done(debriefing.run, worst.judgement)}"


def caveats(debriefing: Debriefing) -> list[str]:
    run, solution = debriefing.run, debriefing.solution
    amount, notes = run.rules.units.amount, []
    if solution is not None and not solution.proven:
        notes.append(
            f"The optimum is not proved: it lies between {amount(solution.weight)} and "
            f"{amount(solution.bound)}. Hindsight is measured against the best route found."
        )
    if not all(j.proven for j in debriefing.judgements) or not all(h.proven for h in debriefing.hindsight):
        notes.append("A figure marked ≈ rests on the best plans found, not on proved ones.")
    if "adversary" in run.about:
        notes.append("An adversary aimed these fires at this crew. The other crews had the easier task.")
    if "ended" in run.about:
        notes.append("The exercise was cut short, so only the fires that had appeared by then count.")
    if "branched_from" in run.about:
        notes.append("This is a second try: the trainee may have seen what was coming.")
    return notes


def nothing_to_change(debriefing: Debriefing) -> str:
    if not debriefing.gap:
        return "Nothing to change. Try a busier day, a faster clock or fewer aids."
    if debriefing.tally[Grade.DEFENSIBLE] or debriefing.tally[Grade.MINOR]:
        return "Every order passes. To save more still, compare whole trips, as the better plans show."
    return "Decide the same way again. What was lost was not lost through poor judgement."


def own_words(judgement: Judgement) -> str:
    """The reason given for an order, and the time that it took."""
    order = judgement.order
    reason = f"Reason given: “{order.reason}”" if order.reason else ""
    took = f"Decided in {thinking_time(order.seconds)}." if order.seconds is not None else ""
    stood = (
        "Taken from the queue."
        if judgement.target not in (None, judgement.previous)
        else "No new order was given."
    )
    stood = stood if order.standing and judgement.prompt is not Prompt.START else ""
    return " ".join(filter(None, (took or stood, reason)))


def loss_text(units: Units, loss: Number, proven: bool) -> str:
    return f"{'' if proven else '≈ '}{units.amount(loss)}"


def losses(review: Review) -> tuple[str, str]:
    """The known loss and the hindsight loss for a table, which gives the unit once and leaves 0 blank."""
    judgement, later, bare = review.judgement, review.hindsight, Units()
    return (
        loss_text(bare, judgement.known_loss, judgement.proven) if judgement.known_loss else "",
        loss_text(bare, later.loss, later.proven) if later and later.loss else "",
    )


def _order_forms(run: Run, judgement: Judgement) -> tuple[str, str]:
    """The order as it is given, and as the subject of a sentence."""
    target, place, base = judgement.target, judgement.order.place, run.rules.base
    if target is not None:
        if judgement.previous == target:
            return f"Keep going to {target}", f"Carrying on to {target}"
        if judgement.previous is not None:
            return f"Turn to {target}", f"Turning to {target}"
        return f"Go to {target}", f"Going to {target}"
    if place in (None, judgement.place):
        if judgement.place == base:
            return "Wait at the base", "Waiting at the base"
        return "Hold position", "Holding position"
    if place == base:
        return "Return to the base", "Returning to the base"
    return "Move and wait", "Moving to wait elsewhere"


def _sound(run: Run, judgement: Judgement) -> str:
    if not judgement.choices:
        return "No fire was within reach, so nothing could be given up."
    if judgement.known_loss:
        more = run.rules.units.amount(judgement.known_loss)
        return f"Too close to call: a plan saves another {more}, but the search is not that exact."
    if len(judgement.kept) == judgement.choices:
        kept = judgement.kept[0] if judgement.choices == 1 else f"all {judgement.choices} fires in reach"
        return f"Nothing was given up: {kept} could still be saved."
    found = "No plan" if judgement.proven else "No plan found"
    return f"{found} over the fires known saves more than {route(judgement.kept)}."


def _bad_luck(run: Run, review: Review) -> str:
    assert review.hindsight is not None
    units, fire = run.rules.units, surprise(review)
    more = units.amount(review.hindsight.loss)
    if fire is None:
        return f"Sound on what was known. Only a search after the day found a way to save another {more}."
    first = review.hindsight.plan[0]
    early = "early " if first.index >= review.judgement.known else ""
    move = f"setting out {early}for {'it' if first == fire else first}"
    hint = " Going back to the base would have helped." if caught_off_centre(run, review) else ""
    return (
        f"Sound on what was known. Nobody could know that {fire} would appear "
        f"{at(units, fire.release)}. With hindsight, {move} would have saved another {more}.{hint}"
    )
