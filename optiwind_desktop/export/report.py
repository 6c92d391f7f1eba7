"""The after-action report: what was planned, what happened, why, and what to do next time."""

from collections.abc import Iterator, Sequence
from statistics import median

from optiwind_desktop.drawing.captions import provenance
from optiwind_desktop.drawing.charts.debrief import day_scene, first_runs, scores_panel
from optiwind_desktop.drawing.charts.decision import decision_panel
from optiwind_desktop.drawing.core.fonts import SMALL
from optiwind_desktop.drawing.sheet import Layout, sheet
from optiwind_desktop.export.application import ensure_application
from optiwind_desktop.export.document import Block, Heading, Paragraph, PrintedTable, Together, save_document
from optiwind_desktop.export.report_parts import illustration, instructors_remarks
from optiwind_desktop.files import StrPath
from optiwind_desktop.game import Run
from optiwind_desktop.policies import POLICIES
from optiwind_desktop.territory import Number
from optiwind_desktop.text.lists import format_list
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.training.course.outcome import lesson_of, outcome
from optiwind_desktop.training.debrief import fates, summary, words
from optiwind_desktop.training.debrief.debriefing import Debriefing, Review, costliest
from optiwind_desktop.training.debrief.findings import Finding, findings
from optiwind_desktop.training.debrief.flags import remarks_on_play
from optiwind_desktop.training.debrief.moment import PlanKind, decision_moment
from optiwind_desktop.training.debrief.phrases import at, date_text, short_time, span, thinking_time
from optiwind_desktop.training.grading.judgement import Grade
from optiwind_desktop.training.playing.setup import Assistance, Pace

MOST_FINDINGS = 5
MOST_OTHERS = 2
MOST_FATES = 40
MOST_CREWS_NAMED = 8
FULL_LOG = 40
"""A longer log leaves out the decisions that changed nothing, at no cost."""
PACES = {
    Pace.TURNS: "The exercise was played turn by turn.",
    Pace.CLOCK: "The exercise was played against a running clock.",
}
ASSISTANCE = {
    Assistance.NONE: "No aids were shown.",
    Assistance.AIDS: "Arrival times and previews were shown.",
    Assistance.HINTS: "Hints were on offer.",
}


def save_report(debriefing: Debriefing, path: StrPath) -> int:
    """Write a finished debriefing as a PDF. Returns the number of pages."""
    ensure_application()
    found = findings(debriefing)
    blocks = [
        *_opening(debriefing, found),
        *_planned(debriefing),
        *_happened(debriefing),
        *_why(debriefing, found),
        *_next_time(debriefing, found),
        instructors_remarks(),
        *_fates(debriefing),
        *_log(debriefing),
    ]
    return save_document(blocks, path, f"After-action report: {summary.title(debriefing.run)}")


def _opening(debriefing: Debriefing, found: Sequence[Finding]) -> Iterator[Block]:
    run = debriefing.run
    date = date_text(debriefing.circumstances.started)
    yield Heading("After-action report", 1)
    yield Paragraph(" · ".join(filter(None, (summary.title(run), date))), muted=True)
    yield Heading(summary.headline(debriefing))
    yield Paragraph(summary.account(debriefing))
    if flags := remarks_on_play(run):
        yield Paragraph(f"Take note: {' '.join(flags)}", bold=True)
    if rules := list(dict.fromkeys(each.advice.rule for each in found[:MOST_FINDINGS])):
        yield Paragraph(f"Next time: {' '.join(rules)}", bold=True)
    yield illustration(scores_panel(debriefing), summary.key_to_scores(debriefing))
    notes = [note for note in summary.caveats(debriefing) if note not in flags]
    notes += [run.scenario.estimates, provenance(day_scene(debriefing))]
    if any(notes):
        yield Paragraph(" ".join(filter(None, notes)), muted=True, size=SMALL)


def _planned(debriefing: Debriefing) -> Iterator[Block]:
    run = debriefing.run
    circumstances = debriefing.circumstances
    lesson = lesson_of(run)
    yield Heading("What was planned")
    if run.scenario.briefing:
        yield Paragraph(run.scenario.briefing)
    goal = (
        f"The lesson's goal: {lesson.goal}" if lesson else "The aim was to save as much weight as possible."
    )
    yield Paragraph(" ".join([goal, *_terms(run)]))
    conditions = []
    if circumstances.pace:
        conditions.append(PACES[circumstances.pace])
    if circumstances.assistance:
        conditions.append(ASSISTANCE[circumstances.assistance])
    if run.driver.kind == "policy" and run.driver.name in POLICIES:
        conditions.append(f"A rule gave the orders. {POLICIES[run.driver.name].summary}")
    if conditions:
        yield Paragraph(" ".join(conditions))


def _terms(run: Run) -> Iterator[str]:
    rules = run.rules
    units = rules.units
    if len(rules.crews) > 1:
        yield f"There were {len(rules.crews)} crews: {format_list(rules.crews, MOST_CREWS_NAMED)}."
    else:
        yield f"There was one crew, which takes {span(units, rules.of().crossing)} to cross the territory."
    windows = [fire.deadline - fire.release for fire in run.fires] or [rules.window]
    yield f"A fire had to be reached within {_range(run, windows)} of appearing."
    if any(work := [fire.on_scene for fire in run.fires]):
        yield f"Work on scene took {_range(run, work)}."
    if rules.delay:
        yield f"New fires came at least {span(units, rules.delay)} apart."
    if units.weight:
        yield f"The number after a fire's name is its weight: what reaching it saves, in {units.weight}."
    else:
        yield "The number after a fire's name is its weight: what reaching it saves."


def _range(run: Run, lengths: Sequence[Number]) -> str:
    ends = dict.fromkeys(span(run.rules.units, length) for length in (min(lengths), max(lengths)))
    return " to ".join(ends)


def _happened(debriefing: Debriefing) -> Iterator[Block]:
    run = debriefing.run
    yield Heading("What happened")
    yield Paragraph(" ".join(filter(None, _story(run))))
    if debriefing.circumstances.complete and (lesson_of(run) or debriefing.against_adversary):
        yield Paragraph(f"{summary.verdict(run)} {outcome(run).detail}".strip())
    if run.notes:
        notes = [(run.rules.units.clock(note.time), note.text) for note in run.notes]
        yield PrintedTable(("Time", "Instructor's note"), notes)
    if run.fires and run.end > 0:
        pair = first_runs(day_scene(debriefing), 2)
        yield illustration(sheet(pair, Layout("map", side_by_side=True, title="The routes", credit=False)))
        lanes = Layout("timeline", ("crews", "score"), title="The timeline", header=False, credit=False)
        yield illustration(sheet(pair, lanes))


def _story(run: Run) -> Iterator[str]:
    if not run.fires:
        yield "No fire came."
        return
    units = run.rules.units
    lost = [fire for fire in run.fires if run.no_return(fire) is not None]
    count = pluralise(len(run.fires), "fire")
    if run.finished:
        yield f"{count} came, the first {at(units, run.fires[0].release)}."
    else:
        yield f"{count} had come when the exercise was ended, {at(units, run.end)}."
    yield f"Fires saved: {len(run.services):,}. Lost: {len(lost):,}."
    if len(lost) > 1:
        yield f"The heaviest lost was {max(lost, key=lambda fire: fire.weight)}."
    times = [decision.order.seconds for decision in run.decisions if decision.order.seconds is not None]
    if len(times) > 1:
        usual = thinking_time(median(times))
        yield f"An order typically took {usual} to give, and the slowest {thinking_time(max(times))}."
    yield fates.beside_the_real_day(run)


def _fates(debriefing: Debriefing) -> Iterator[Block]:
    """Every fire or, on a long day, the heaviest."""
    run = debriefing.run
    units = run.rules.units
    fires = sorted(run.fires, key=lambda fire: -fire.weight)[:MOST_FATES]
    if not fires:
        return
    header = ["Fire", "Reported", "Deadline", "Outcome"]
    if len(fires) < len(run.fires):
        header[0] = f"The {len(fires)} heaviest fires"
    if real := fates.has_real_arrivals(run):
        header.append("Real arrival")
    rows = []
    for fire in sorted(fires, key=lambda fire: fire.index):
        row = [str(fire), short_time(units, fire.report), short_time(units, fire.deadline)]
        row.append(fates.fate(debriefing, fire))
        if real:
            row.append(fates.real_arrival(run, fire))
        rows.append(row)
    yield Heading("The fires")
    yield PrintedTable(header, rows)
    if real and any("+" in row[-1] for row in rows):
        yield Paragraph("A real arrival marked +1 was on the next day, and so on.", muted=True, size=SMALL)


def _why(debriefing: Debriefing, found: Sequence[Finding]) -> Iterator[Block]:
    run = debriefing.run
    introduction = "Each decision is graded only on the fires reported when it was taken."
    if len(found) > MOST_FINDINGS:
        introduction += f" These are the {MOST_FINDINGS} costliest of {len(found)} findings; the log has all."
    cases = [list(_finding(debriefing, each)) for each in found[:MOST_FINDINGS]]
    passes = [r for r in debriefing.reviews if _is_worth_telling(run, r)]
    for review in costliest(passes, MOST_OTHERS):
        heading = Heading(f"{words.verdict_text(review)}. {words.caption(run, review)}", 3)
        cases.append([heading, Paragraph(words.explanation(run, review))])
    first, *rest = cases or [[Paragraph("No mistake or habit was found.")]]
    yield Together([Heading("Why"), Paragraph(introduction), *first])
    yield from map(Together, rest)


def _is_worth_telling(run: Run, review: Review) -> bool:
    """Of the losses that pass. Bad luck from a fire that came hours later teaches nothing."""
    if review.unlucky and review.surprise is not None:
        return review.surprise.release - review.judgement.time <= run.rules.window
    return review.verdict == Grade.DEFENSIBLE


def _finding(debriefing: Debriefing, finding: Finding) -> Iterator[Block]:
    run = debriefing.run
    review = debriefing.reviews[finding.example - 1]
    yield Heading(finding.name, 3)
    yield Paragraph(finding.seen)
    if decision_moment(run, review).plan_kind is PlanKind.BETTER:
        yield Paragraph(words.better_plan(run, review.judgement))
    caption = f"{words.caption(run, review)}. {words.own_words(review.judgement)}".strip()
    yield illustration(decision_panel(run, review, tallest=290), caption)


def _next_time(debriefing: Debriefing, found: Sequence[Finding]) -> Iterator[Block]:
    yield Heading("What to do next time")
    told = set()
    for each in found[:MOST_FINDINGS]:
        if each.advice not in told:
            told.add(each.advice)
            yield Together([Heading(each.advice.rule, 3), Paragraph(each.remedy)])
    if not found:
        yield Paragraph(summary.nothing_to_change(debriefing))


def _log(debriefing: Debriefing) -> Iterator[Block]:
    run = debriefing.run
    reviews = debriefing.reviews
    shown = [review for review in reviews if len(reviews) <= FULL_LOG or not _is_routine(review)]
    notes = [words.GAVE_UP, words.FINAL_COST]
    if left_out := len(reviews) - len(shown):
        notes.append(f"Left out: {pluralise(left_out, 'decision')} that changed nothing and gave nothing up.")
    yield Heading("Log of decisions")
    yield Paragraph(" ".join(notes), muted=True, size=SMALL)
    header = ["No.", "Time", "Order", "Took", "Grade", "Gave up", "Final cost", "Reason given, and comment"]
    yield PrintedTable(header, [_log_row(run, review) for review in shown], right=(0, 3, 5, 6))
    meanings = [(words.VERDICTS[key], text) for key, text in words.MEANINGS.items() if debriefing.tally[key]]
    yield Together([Heading("The grades", 3), PrintedTable((), meanings)])


def _is_routine(review: Review) -> bool:
    judgement = review.judgement
    explained = any(order.reason and order.seconds is not None for order in judgement.given)
    return not (
        review.costly or explained or any(each.changed and not each.only_works for each in judgement.orders)
    )


def _log_row(run: Run, review: Review) -> Sequence[str]:
    judgement = review.judgement
    comments = []
    if judgement.reason:
        reason = judgement.reason.removeprefix(f"{judgement.main.text.command}: ")
        comments.append(f"“{reason}”")
    if review.verdict == Grade.MISTAKE:
        comments.append(f"Gave up {format_list(judgement.dropped, 2)}.")
    return (
        str(review.number),
        short_time(run.rules.units, judgement.time),
        words.order_text(judgement),
        thinking_time(judgement.seconds),
        words.verdict_text(review),
        *words.losses(review),
        " ".join(comments),
    )
