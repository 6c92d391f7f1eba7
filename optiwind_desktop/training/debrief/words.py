"""One decision in words, the same on screen, on paper and at the command line."""

from optiwind_desktop.game import Prompt, Run, Units
from optiwind_desktop.territory import Number
from optiwind_desktop.text.lists import MOST_NAMED, format_few
from optiwind_desktop.text.numbers import format_percent
from optiwind_desktop.training.debrief.debriefing import BAD_LUCK, Review
from optiwind_desktop.training.debrief.habit_words import HABIT_NAMES, episode_text
from optiwind_desktop.training.debrief.phrases import at, capitalised, crew_names, route, thinking_time
from optiwind_desktop.training.grading.grades import NEAR_ENOUGH
from optiwind_desktop.training.grading.judgement import Grade, Judgement
from optiwind_desktop.training.grading.reference_policies import HEAVIEST_FIRST
from optiwind_desktop.training.grading.turns import weight_of
from optiwind_desktop.training.playing.circumstances import circumstances_of

VERDICTS = {
    Grade.SOUND: "Sound",
    BAD_LUCK: "Bad luck",
    Grade.DEFENSIBLE: "Defensible",
    Grade.EXCUSED: "Excused",
    Grade.MINOR: "Small loss",
    Grade.HABIT: "Habit",
    Grade.MISTAKE: "Mistake",
    Grade.UNGRADED: "Not graded",
}
MEANINGS = {
    Grade.SOUND: "No plan for the fires reported by then would have saved more.",
    BAD_LUCK: "Sound, but a later fire made it costly, and par lost that too.",
    Grade.DEFENSIBLE: "Gave something up, as would a rule that is proved to do well on the worst day.",
    Grade.EXCUSED: "The clock ran on before there was time to react. It is not counted.",
    Grade.MINOR: f"Gave up less than {format_percent(NEAR_ENOUGH)} of what could be saved. Many add up.",
    Grade.HABIT: "Part of a habit: an idle crew, poor cover, a wasted trip, wavering or doubling up.",
    Grade.MISTAKE: "A plan for the fires reported by then would have saved clearly more.",
    Grade.UNGRADED: "Taken over from an earlier run, or given with knowledge of the future.",
}
GAVE_UP = "“Gave up” is the weight given up against the best plan for the fires reported by then."
FINAL_COST = "“Final cost” is how much less could still be saved afterwards, counting the fires to come."
SAME_INSTANT = 1e-6
"""As a share of a crossing: the same point of no return, found along two copies of one course."""


def verdict_text(review: Review) -> str:
    """The verdict, or for a habit, its name."""
    habit = review.judgement.habit
    if habit is not None and review.judgement.grade is Grade.HABIT:
        return HABIT_NAMES[habit]
    return VERDICTS[review.verdict]


def news(run: Run, judgement: Judgement) -> str:
    """What called for the decision."""
    crew = capitalised(crew_names(run, [judgement.asked]))
    served = [service.fire for service in run.services_of(judgement.asked) if service.time <= judgement.time]
    match judgement.prompt:
        case Prompt.START:
            return "The day begins."
        case Prompt.RELEASE:
            return f"New fire: {run.fires[judgement.known - 1]}."
        case Prompt.SERVED if served:
            return f"{crew} reaches {served[-1]}."
        case Prompt.FREE if served:
            return f"{crew} has finished at {served[-1]}."
        case Prompt.ARRIVED:
            return f"{crew} arrives."
        case Prompt.ON_SHIFT:
            return f"{crew} comes on shift."
    return ""


def order_text(judgement: Judgement) -> str:
    """The main order, and any other that is new or that the better plan would change."""
    main = judgement.main
    free = (each for each in judgement.orders if each is not main and not each.busy)
    others = [each for each in free if each.changed or each.strays]
    commands = [each.text.command for each in (main, *others)]
    if is_at_work(judgement):
        commands[0] = f"{main.text.crew or 'The crew'} is at work"
    return "; ".join(commands)


def is_at_work(judgement: Judgement) -> bool:
    """Whether all there is to say of the main order is that its crew is working on a fire."""
    return judgement.main.only_works and judgement.time >= judgement.main.crew.start


def caption(run: Run, review: Review) -> str:
    """A decision's number, time and orders."""
    when = at(run.rules.units, review.judgement.time)
    return f"Decision {review.number}, {when}: {order_text(review.judgement)}"


def explanation(run: Run, review: Review) -> str:
    """Why a decision has its verdict."""
    judgement = review.judgement
    habit = episode_text(run, review.episode) if review.episode else ""
    if judgement.grade is Grade.UNGRADED:
        if run.driver.kind == "optimum":
            return "This plan knows the fires to come, so its orders are not graded."
        return "This order was taken over from an earlier run, so it is not graded here."
    if judgement.grade is Grade.SOUND:
        return _sound(run, review)
    if not judgement.known_loss:
        return habit
    harm = f"{harm_done(run, judgement)} {better_plan(run, judgement)}"
    match judgement.grade:
        case Grade.HABIT:
            return f"{habit} {better_plan(run, judgement)}"
        case Grade.DEFENSIBLE if judgement.matching_policy == HEAVIEST_FIRST:
            return f"It passes: taking the heaviest fire is proved to limit the worst day's loss. {harm}"
        case Grade.DEFENSIBLE:
            return f"It passes: a rule that is proved to limit the worst day's loss does the same. {harm}"
        case Grade.EXCUSED:
            return f"The clock ran on before there was time to react, so this is not counted. {harm}"
        case Grade.MINOR:
            return f"It gave up less than {format_percent(NEAR_ENOUGH)} of what could be saved. {harm}"
    return " ".join(filter(None, (harm, habit or _reprieve(run, review))))


def harm_done(run: Run, judgement: Judgement) -> str:
    """What the orders did to the fires of the better plan."""
    units = run.rules.units
    main = judgement.main
    several = sum(each.strays for each in judgement.orders) > 1
    doing = "These orders" if several else main.text.subject
    if not judgement.lost:
        dropped = format_few(judgement.dropped)
        if len(judgement.orders) > 1:
            return f"{doing} left too little time for {dropped} as well as the other fires."
        others = [fire for fire in judgement.kept if fire != main.target]
        rest = format_few([fire for fire in judgement.best if fire in others] or others) or "the rest"
        return f"{doing} left too little time, {at(units, judgement.until)}, for {dropped} as well as {rest}."
    fire, time = judgement.lost[0]
    lost_at = run.no_return(fire)
    # A later order may have saved the fire, or lost it sooner.
    slack = SAME_INSTANT * run.rules.crossing
    happened = lost_at is not None and (abs(float(lost_at - time)) <= slack or lost_at <= judgement.ends)
    more = [each.fire for each in judgement.lost[1:]]
    also = f", along with {format_few(more)}" if more else ""
    if happened:
        return f"{doing} put {fire} out of reach {at(units, time)}{also}."
    return f"{doing} would have put {fire} out of reach {at(units, time)}{also}."


def turn_text(run: Run, judgement: Judgement) -> str:
    """Which crew was turned from which fire, and what became of that fire."""
    turn = judgement.costly_turn
    assert turn is not None and turn.previous is not None and turn.target is not None
    when = capitalised(at(run.rules.units, judgement.time))
    crew = crew_names(run, [turn.crew])
    towards = f"a newer fire, {turn.target}" if turn.target.index > turn.previous.index else str(turn.target)
    turned = (
        f"{when} {crew} was turned from {turn.previous}, which it would have reached in time, to {towards}."
    )
    if run.no_return(turn.previous) is None:
        return f"{turned} {harm_done(run, judgement)}"
    return f"{turned} {turn.previous} was lost."


def better_plan(run: Run, judgement: Judgement) -> str:
    """The plan that would have saved more, and by how much."""
    amount = run.rules.units.amount
    best = weight_of(judgement.best)
    kept = weight_of(judgement.kept)
    opening = "Better" if judgement.proven else "A better plan found"
    if len(judgement.orders) > 1:
        return f"{opening}: {_team_plan(judgement)}. That saves another {amount(judgement.known_loss)}."
    plan = route(judgement.best)
    if amount(best) == amount(kept):
        return f"{opening}: {plan}, saving another {amount(judgement.known_loss)}."
    return f"{opening}: {plan}, saving {amount(best)} instead of {amount(kept) if kept else 'nothing'}."


def own_words(judgement: Judgement) -> str:
    """The time that the orders took, and the reason given for them."""
    main = judgement.main
    sentences = []
    if judgement.seconds is not None:
        sentences.append(f"Decided in {thinking_time(judgement.seconds)}.")
    elif not judgement.given and judgement.prompt is not Prompt.START:
        from_queue = main.changed and main.target is not None
        sentences.append("Taken from the queue." if from_queue else "No new order was given.")
    if judgement.reason:
        sentences.append(f"Reason given: “{judgement.reason}”")
    return " ".join(sentences)


def loss_text(units: Units, loss: Number, proven: bool) -> str:
    """A loss, marked if it rests on a plan that is not proved best."""
    return units.amount(loss) if proven or not loss else f"≈ {units.amount(loss)}"


def losses(review: Review) -> tuple[str, str]:
    """What was given up, and the final cost, for a table that gives the unit once and leaves 0 blank."""
    judgement = review.judgement
    later = review.hindsight
    return (
        loss_text(Units(), judgement.known_loss, judgement.proven) if judgement.known_loss else "",
        loss_text(Units(), later.loss, later.proven) if later and later.loss else "",
    )


def _team_plan(judgement: Judgement) -> str:
    """The routes of the crews that the better plan uses otherwise."""
    differing = [each for each in judgement.orders if each.strays] or [judgement.main]
    differing.sort(key=lambda each: (each is not judgement.main, not each.best))
    parts = []
    for each in differing[:MOST_NAMED]:
        parts.append(f"{each.crew} to {route(each.best)}" if each.best else f"{each.crew} kept free")
    return "; ".join(parts)


def _reprieve(run: Run, review: Review) -> str:
    """Why a mistake cost nothing in the end, if it did not."""
    judgement = review.judgement
    if review.hindsight is None or review.hindsight.loss:
        return ""
    if judgement.ends < judgement.until:
        return f"There was a chance to think again {at(run.rules.units, judgement.ends)}."
    return "As the day turned out it cost nothing, but nobody could count on that."


def _sound(run: Run, review: Review) -> str:
    judgement = review.judgement
    if review.keeps_to and not judgement.known_loss:
        return f"Nothing more was given up. The trip's cost is counted under decision {review.keeps_to}."
    if review.hindsight is not None and review.hindsight.loss:
        return f"Sound on what had been reported. {_with_hindsight(run, review, review.hindsight.loss)}"
    if not judgement.choices:
        return "No fire was within reach, so nothing could be given up."
    if judgement.known_loss:
        more = run.rules.units.amount(judgement.known_loss)
        return f"Too close to call: a plan saves another {more}, but the search is not that exact."
    if len(judgement.kept) == judgement.choices == 1:
        return f"Nothing was given up: {judgement.kept[0]} could still be saved."
    if len(judgement.kept) == judgement.choices:
        return f"Nothing was given up: all {judgement.choices} fires in reach could still be saved."
    plan = route(judgement.kept) if len(judgement.orders) == 1 else "these orders leave possible"
    if judgement.proven:
        return f"No plan for the fires reported saves more than {plan}."
    return f"No plan found for the fires reported saves more than {plan}."


def _with_hindsight(run: Run, review: Review, loss: Number) -> str:
    units = run.rules.units
    fire = review.surprise
    more = units.amount(loss)
    if fire is None:
        return f"Only a search after the day found a way to save another {more}."
    appeared = at(units, fire.release)
    if circumstances_of(run).adversary:
        return f"The adversary answered with {fire} {appeared}. It has an answer to every order."
    if review.unlucky:
        return (
            f"Nobody could know that {fire} would appear {appeared}. Someone who did could have saved "
            f"another {more}."
        )
    return (
        f"With {fire} appearing {appeared}, another choice would have saved {more} more. It looked no better "
        "at the time."
    )
