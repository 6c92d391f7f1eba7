"""A whole run in words: the score beside par, what the difference is put down to, and the caveats."""

from collections.abc import Iterator
from typing import NamedTuple

from optiwind_desktop.game import Run
from optiwind_desktop.policies import driver_title
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import format_number, format_percent, pluralise
from optiwind_desktop.training.course.outcome import lesson_of, outcome
from optiwind_desktop.training.debrief.debriefing import Debriefing
from optiwind_desktop.training.debrief.findings import findings
from optiwind_desktop.training.debrief.flags import gave_no_orders, remarks_on_play
from optiwind_desktop.training.debrief.par import Par
from optiwind_desktop.training.debrief.phrases import at, faults_text
from optiwind_desktop.training.grading.judgement import Grade
from optiwind_desktop.training.grading.turns import shortfall
from optiwind_desktop.training.playing.circumstances import Ending
from optiwind_desktop.training.playing.setup import OPPONENTS

PAR = "Par is what a good computer dispatcher saved on the same day, seeing no more than the trainee did."
SIMPLE_RULES = {"nearest": "Nearest first", "gr0": "Heaviest first", "gr1": "Hold or turn"}
"""The policies that are shown beside par, by the names that a trainer would use."""


class Compared(NamedTuple):
    """A run that is shown in a debrief, and its name there."""

    title: str
    run: Run


def title(run: Run) -> str:
    """Who played what."""
    return f"{driver_title(run.driver)} · {run.scenario.title or 'Untitled scenario'}"


def compared(debriefing: Debriefing) -> list[Compared]:
    """The run, par, the best possible, the opponent and the simple rules, as far as they are worked out."""
    run = debriefing.run
    solution = debriefing.solution
    opponent = debriefing.opponent
    par_run = debriefing.par.run if debriefing.par else None
    shown = [Compared(driver_title(run.driver), run)]
    if par_run is not None:
        shown.append(Compared("Par", par_run))
    if solution is not None and (run.driver.kind != "optimum" or debriefing.gap):
        shown.append(Compared("Best possible" if solution.proven else "Best found", solution.run))
    if debriefing.circumstances.adversary:
        return shown  # the fires were aimed at this run, so any rule would have had an easier task
    if opponent is not None:
        shown.append(Compared(OPPONENTS[opponent.driver.name], opponent))
    named_already = {run.driver, opponent.driver if opponent else None}
    for rival in debriefing.rivals:
        if rival.driver.name in SIMPLE_RULES and rival.driver not in named_already:
            shown.append(Compared(SIMPLE_RULES[rival.driver.name], rival))
    return shown


def par_to_share(debriefing: Debriefing) -> Number:
    """The par of which scores are given as shares. It is 0 where a share would mislead."""
    if debriefing.par is None or debriefing.against_adversary or not debriefing.circumstances.complete:
        return 0
    return debriefing.par.weight


def key_to_scores(debriefing: Debriefing) -> str:
    """What the compared scores are."""
    sentences = ["Weight saved, and its share of par." if par_to_share(debriefing) else "Weight saved."]
    if not debriefing.against_adversary:
        sentences.append(PAR)
    sentences.append("The best possible is planned with every fire known in advance.")
    return " ".join(sentences)


def headline(debriefing: Debriefing) -> str:
    """How the run ended if it was cut short, its score beside par, and only then the best possible."""
    run = debriefing.run
    sentences = [_ending(debriefing)]
    if not run.fires:
        sentences.append("No fire came.")
    else:
        sentences += ["No orders were given." if gave_no_orders(run) else "", *_scores(debriefing)]
    return " ".join(filter(None, sentences))


def verdict(run: Run) -> str:
    """The verdict on a lesson, as Train gave it. Other runs have none."""
    if lesson_of(run) is None:
        return ""
    result = outcome(run)
    if result.success is None:
        return "The lesson's goal is not judged."
    return "Lesson passed." if result.success else "Lesson not passed."


def account(debriefing: Debriefing) -> str:
    """The verdict, what the grading found, what a shortfall is put down to, and what was luck."""
    if not debriefing.run.fires:
        return ""
    sentences = (verdict(debriefing.run), _fires_saved(debriefing), *_faults(debriefing), _luck(debriefing))
    return " ".join(filter(None, sentences))


def nothing_to_change(debriefing: Debriefing) -> str:
    """What to say in place of advice, where there is no finding."""
    run = debriefing.run
    if not debriefing.circumstances.complete:
        return "Play the exercise to its end. Too little of it was played to judge."
    if lesson_of(run) and outcome(run).success is False:
        return "Read the briefing again, and take the lesson once more."
    if not run.finished:
        return "Nothing to change in the part that was played."
    if not debriefing.short_of_par:
        return "Nothing to change. Try a busier day, a faster clock or fewer aids."
    if any(judgement.known_loss for judgement in debriefing.judgements):
        return "Go through the decisions that gave something up, and compare them with the better plans."
    return "Compare the routes with par's, above all where the crews waited."


def caveats(debriefing: Debriefing) -> list[str]:
    """All that a reader should know before trusting the figures."""
    run = debriefing.run
    solution = debriefing.solution
    amount = run.rules.units.amount
    notes = []
    if not run.finished:
        notes.append(f"Every score is as it stood {at(run.rules.units, run.end)}. Nothing later is judged.")
    notes += remarks_on_play(run)
    if solution is not None and not solution.proven:
        notes.append(
            f"The best possible is not proved: it lies between {amount(solution.weight)} and "
            f"{amount(solution.bound)}."
        )
    unproved = [j.known_loss for j in debriefing.judgements if not j.proven]
    unproved += [later.loss for later in debriefing.hindsight if not later.proven]
    if any(unproved):
        notes.append("A figure marked ≈ rests on the best plans found, not on proved ones.")
    return notes


def _ending(debriefing: Debriefing) -> str:
    run = debriefing.run
    circumstances = debriefing.circumstances
    when = at(run.rules.units, run.end)
    if circumstances.ending is Ending.PLAYED_OUT:
        return ""
    if circumstances.ending is Ending.TIME_CALLED:
        return f"Time was called {when}."
    if circumstances.fires_in_day:
        return (
            f"Incomplete: stopped {when}, after {len(run.fires):,} of {circumstances.fires_in_day:,} fires."
        )
    return f"Incomplete: stopped {when}, after {pluralise(len(run.fires), 'fire')}."


def _scores(debriefing: Debriefing) -> Iterator[str]:
    run = debriefing.run
    par = debriefing.par
    solution = debriefing.solution
    amount = run.rules.units.amount
    saved = "nothing"
    if run.served_weight:
        saved = f"{format_number(run.served_weight)} of {amount(run.total_weight)}"
    if par is None:
        yield f"Saved {saved}."
    elif debriefing.against_adversary and run.finished:
        yield _against_the_bound(debriefing, par)
    elif debriefing.against_adversary:
        yield f"Saved {saved} by then."
    elif not run.finished and solution is not None and not solution.weight:
        yield "No fire could have been reached by then."
    else:
        yield f"Saved {saved}, against a par of {amount(par.weight)}."
        # A run that its trainee stopped must not read as the best that anyone could do.
        if solution is not None and debriefing.circumstances.complete:
            best = amount(solution.weight)
            yield f"The best possible was {best}." if solution.proven else f"The best found was {best}."


def _against_the_bound(debriefing: Debriefing, par: Par) -> str:
    """In shares, since the adversary gives each crew other fires, and its bound is no weight of these."""
    assert par.bound is not None and debriefing.solution is not None
    run = debriefing.run
    bound = format_percent(par.bound)
    if par.of_optimum:
        share = format_percent(run.ratio(debriefing.solution))
        return f"Saved {share} of the best possible, against the adversary's bound of {bound}."
    return f"Saved {format_percent(run.performance)} of the weight, against the adversary's bound of {bound}."


def _fires_saved(debriefing: Debriefing) -> str:
    run = debriefing.run
    par_run = debriefing.par.run if debriefing.par else None
    count = f"{len(run.services):,} of {pluralise(len(run.fires), 'fire')}"
    if not run.finished:
        within_reach = sum(not run.service(fire.id) and run.no_return(fire) is None for fire in run.fires)
        return f"Reached {count}, with {within_reach or 'none'} still in reach."
    if par_run is None:
        return f"Reached {count}."
    return f"Reached {count}, where par reached {len(par_run.services):,}."


def _faults(debriefing: Debriefing) -> Iterator[str]:
    graded = [each for each in debriefing.judgements if each.grade is not Grade.UNGRADED]
    found = findings(debriefing)
    faults = faults_text(len(debriefing.mistakes), len(debriefing.habits))
    decisions = pluralise(len(graded), "decision")
    if not graded:
        yield "No decision is graded."
        return
    if not found and lesson_of(debriefing.run) and (result := outcome(debriefing.run)).success is False:
        # A lesson's briefing tells what is coming, which the grades of single decisions do not count on.
        yield f"No single decision was a mistake, but the goal asks for more. {result.detail}"
        return
    if found and not (debriefing.mistakes or debriefing.habits):
        yield f"In {decisions} there was no clear mistake, but some weight was given up."
    elif debriefing.circumstances.complete:
        yield f"In {decisions}, the grading found {faults}."
    else:
        yield f"In the {decisions} before it stopped, the grading found {faults}."
    if repeats := sum(review.judgement.carries_on is not None for review in debriefing.mistakes):
        yield f"Of the mistakes, {repeats:,} only carried on from an earlier decision."
    if debriefing.against_adversary:
        return
    short = debriefing.run.rules.units.amount(debriefing.short_of_par)
    if not debriefing.short_of_par:
        yield "Par was reached all the same." if found else ""
    elif len(graded) < len(debriefing.judgements):
        yield f"The shortfall of {short} against par includes any that the inherited orders caused."
    elif found and _is_any_loss_traced(debriefing):
        yield f"The shortfall of {short} against par is put down to these faults."
    elif found:
        yield f"Par saved {short} more, though no loss can be traced to a habit."
    elif not debriefing.run.finished:
        yield f"Par was {short} ahead at that instant, by choices that looked equal at the time."
    elif any(each.known_loss for each in graded):
        yield f"Par saved {short} more, through a few losses that pass and choices that looked equal."
    else:
        yield f"Par saved {short} more, by choices that looked equal at the time."


def _is_any_loss_traced(debriefing: Debriefing) -> bool:
    by_orders = any(judgement.known_loss for judgement in debriefing.judgements)
    return by_orders or any(habit.cost.weight for habit in debriefing.habits)


def _luck(debriefing: Debriefing) -> str:
    run = debriefing.run
    if debriefing.against_adversary:
        return _adversary(debriefing)
    if not debriefing.luck or not debriefing.circumstances.complete:
        return ""
    luck = run.rules.units.amount(debriefing.luck)
    if not run.finished:
        return f"With foresight, another {luck} could have been saved by then. That much is bad luck."
    return f"Another {luck} was lost to bad luck: par missed it too, and only foresight could have saved it."


def _adversary(debriefing: Debriefing) -> str:
    run = debriefing.run
    assert debriefing.par is not None
    aimed = "An adversary placed each fire to hurt the orders given, and nobody can save more than its bound."
    if not run.finished:
        return aimed
    # An adversary's weights are rounded, so a crew that matches it may fall short by a hair.
    if shortfall(debriefing.par.weight * 0.99, run.served_weight):
        return f"{aimed} This run fell short of it."
    return f"{aimed} This run did as well as anyone can."
