"""The after-action report: what was planned, what happened, why, and what to do next time."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median

from optiwind_desktop.drawing.captions import provenance
from optiwind_desktop.drawing.charts.debrief import day_scene, decision_panel, scores_panel
from optiwind_desktop.drawing.core.fonts import SMALL
from optiwind_desktop.drawing.core.panels import Panel
from optiwind_desktop.drawing.sheet import Layout, sheet
from optiwind_desktop.export.application import ensure_application
from optiwind_desktop.export.document import (
    Block,
    Heading,
    Illustration,
    Paragraph,
    Table,
    Together,
    save_document,
)
from optiwind_desktop.export.page import PRESETS
from optiwind_desktop.files import StrPath
from optiwind_desktop.game import Rules, Run
from optiwind_desktop.policies import POLICIES, driver_title
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.training.aids.narration import listed
from optiwind_desktop.training.course.outcome import lesson_of, outcome
from optiwind_desktop.training.debrief import words
from optiwind_desktop.training.debrief.advice import advice
from optiwind_desktop.training.debrief.debriefing import Debriefing, Review, costliest
from optiwind_desktop.training.grading.grades import Grade, Judgement

MOST_DRAWN = 4
MOST_OTHERS = 3
MOST_ADVICE = 4
MOST_FATES = 12
TALLEST_FIGURE = 540
FULL_LOG = 40
"""A longer log leaves out the orders that merely stood, at no cost."""
PACES = {"turns": "turn by turn", "clock": "against a running clock"}
ASSISTANCE = {"none": "with no aids", "aids": "with arrival times and previews", "hints": "with hints"}


def save_report(debriefing: Debriefing, path: StrPath) -> int:
    """Returns the number of pages."""
    ensure_application()
    parts = _opening, _planned, _happened, _why, _next_time, _log
    blocks = [block for part in parts for block in part(debriefing)]
    return save_document(blocks, path, f"After-action report: {words.title(debriefing.run)}")


def _figure(panel: Panel, caption: str = "") -> Illustration:
    height = panel.height(PRESETS["handout"].page.room.width())
    return Illustration(panel.paint, min(height, TALLEST_FIGURE), caption)


def _opening(debriefing: Debriefing) -> Iterator[Block]:
    run, scene = debriefing.run, day_scene(debriefing)
    date = words.date_text(words.started(run.about))
    yield Heading("After-action report", 1)
    yield Paragraph(" · ".join(filter(None, (words.title(run), date))), muted=True)
    yield Heading(words.headline(debriefing))
    yield Paragraph(f"{words.account(debriefing)} {words.worst_mistake(debriefing)}".strip())
    if found := advice(debriefing)[:MOST_ADVICE]:
        yield Paragraph(f"Next time: {' '.join(each.habit.rule for each in found)}", bold=True)
    proven = debriefing.solution is not None and debriefing.solution.proven
    unit = f", in {run.rules.units.weight}," if run.rules.units.weight else ""
    caption = (
        f"Weight saved{unit} and its share of the {'optimum' if proven else 'best found'}, a route planned "
        "with every fire known in advance. The other crews follow fixed rules, and know only the past."
    )
    yield _figure(scores_panel(scene), caption)
    if notes := " ".join((*words.caveats(debriefing), provenance(scene))).strip():
        yield Paragraph(notes, muted=True, size=SMALL)


def _terms(rules: Rules) -> str:
    span = rules.units.duration
    terms = [f"One crew, which takes {span(rules.crossing)} to cross the territory."]
    terms.append(f"As a rule, a fire had to be reached within {span(rules.window)} of appearing")
    terms[-1] += f", and held the crew for {span(rules.on_scene)}." if rules.on_scene else "."
    if rules.delay:
        terms.append(f"New fires came at least {span(rules.delay)} apart.")
    unit = f", in {rules.units.weight}" if rules.units.weight else ""
    return " ".join([*terms, f"The number after a fire's name is its weight: what reaching it saves{unit}."])


def _planned(debriefing: Debriefing) -> Iterator[Block]:
    run, lesson = debriefing.run, lesson_of(debriefing.run)
    yield Heading("What was planned")
    if run.scenario.briefing:
        yield Paragraph(run.scenario.briefing)
    goal = lesson.goal if lesson else "Save as much weight as possible."
    yield Paragraph(f"The aim: {goal[0].lower()}{goal[1:]} {_terms(run.rules)}")
    played = [PACES.get(run.about.get("pace", "")), ASSISTANCE.get(run.about.get("assistance", ""))]
    if any(played):
        yield Paragraph(f"The exercise was played {', '.join(filter(None, played))}.")
    elif run.driver.kind == "policy" and run.driver.name in POLICIES:
        yield Paragraph(
            f"The rule in command: {driver_title(run.driver)}. {POLICIES[run.driver.name].summary}"
        )
    first = next((j for j in debriefing.judgements if j.target and j.grade is not Grade.UNGRADED), None)
    if first is not None and first.target is not None:
        known = {fire.id: fire for fire in run.fires}
        plan = words.route([first.target, *(known[key] for key in first.order.then if key in known)])
        reason = f" The reason given: “{first.order.reason}”" if first.order.reason else ""
        yield Paragraph(f"The first plan, {words.at(run.rules.units, first.time)}: {plan}.{reason}")


def _happened(debriefing: Debriefing) -> Iterator[Block]:
    run, scene = debriefing.run, day_scene(debriefing)
    yield Heading("What happened")
    yield Paragraph(_story(run))
    if lesson_of(run) or ("adversary" in run.about and run.driver.kind == "person"):
        result = outcome(run)
        headline = "The lesson's goal was not met" if result.success is False else result.headline
        yield Paragraph(f"{headline}. {result.detail}")
    if run.notes:
        yield Table(
            ("Time", "Instructor's note"), [(run.rules.units.clock(t), text) for t, text in run.notes]
        )
    if run.fires:
        yield from _fates(debriefing)
        pair = replace(scene, others=scene.others[:1] if scene.best == 1 else ())
        yield _figure(sheet(pair, Layout("map", side_by_side=True, title="The routes")))
        lanes = Layout("timeline", ("windows", "decisions", "score"), title="The timeline")
        yield _figure(sheet(pair, lanes))


def _fates(debriefing: Debriefing) -> Iterator[Block]:
    """Every fire or, on a long day, the heaviest."""
    run, clock = debriefing.run, debriefing.run.rules.units.clock
    fires = sorted(run.fires, key=lambda fire: -fire.weight)[:MOST_FATES]
    rows = []
    for fire in sorted(fires, key=lambda fire: fire.index):
        service, last_chance = run.service(fire.id), run.no_return(fire)
        if service is not None:
            fate = f"Saved {words.at(run.rules.units, service.time)}"
        elif last_chance is None or last_chance <= fire.release:
            fate = "Lost: never within reach"
        else:
            fate = f"Lost: out of reach {words.at(run.rules.units, last_chance)}"
            fate += f", under decision {debriefing.deciding(fire.id)}"
        rows.append((str(fire), clock(fire.release), clock(fire.deadline), fate))
    name = "Fire" if len(fires) == len(run.fires) else f"The {len(fires)} heaviest fires"
    yield Table((name, "Appeared", "Deadline", "Outcome"), rows)


def _story(run: Run) -> str:
    if not run.fires:
        return "No fire came."
    units = run.rules.units
    saved = sorted((service.fire for service in run.services), key=lambda fire: -fire.weight)
    lost = sorted((fire for fire in run.fires if not run.service(fire.id)), key=lambda fire: -fire.weight)
    sentences = [
        f"{pluralise(len(run.fires), 'fire')} came, the first {words.at(units, run.fires[0].release)}.",
        f"The crew saved {len(saved):,}: {listed(saved)}." if saved else "The crew saved none.",
        f"It lost {len(lost):,}: {listed(lost)}." if lost else "",
    ]
    times = [decision.order.seconds for decision in run.decisions if decision.order.seconds is not None]
    if len(times) > 1:
        usual, longest = words.thinking_time(median(times)), words.thinking_time(max(times))
        sentences.append(f"An order typically took {usual} to give, and the slowest {longest}.")
    return " ".join(filter(None, sentences))


def _why(debriefing: Debriefing) -> Iterator[Block]:
    run = debriefing.run
    repeats = _repeats(debriefing.mistakes)
    firsts = [review for review in debriefing.mistakes if review.number in repeats]
    costs = {review.number: review.cost for review in debriefing.mistakes}
    firsts.sort(key=lambda review: -max(costs[n] for n in (review.number, *repeats[review.number])))
    mistakes = firsts[:MOST_DRAWN]
    untold = Grade.MISTAKE, Grade.SOUND, Grade.UNGRADED, *([Grade.MINOR] if mistakes else [])
    others = costliest([r for r in debriefing.reviews if r.costly and r.verdict not in untold], MOST_OTHERS)
    introduction = "Each decision is graded only on the fires known when it was taken."
    if len(mistakes) < len(repeats):
        introduction += f" The costliest mistakes come first; the log has all {len(debriefing.mistakes)}."
    elif not mistakes and not others:
        introduction += " None gave anything up."
    cases = [
        [*_account(run, review, repeats[review.number]), _figure(decision_panel(run, review, tallest=230))]
        for review in mistakes
    ]
    first, *rest = [*cases, *([*_account(run, review, ())] for review in others)] or [[]]
    yield Together([Heading("Why"), Paragraph(introduction), *first])
    yield from map(Together, rest)


def _repeats(mistakes: Sequence[Review]) -> dict[int, list[int]]:
    """Each first mistake, with the numbers of those that only carried on with it and gave up no more."""
    chains: list[list[Review]] = []
    for review in mistakes:
        this = review.judgement
        follows = chains and chains[-1][-1].number == review.number - 1 and this.previous == this.target
        if follows and this.known_loss <= chains[-1][0].judgement.known_loss:
            chains[-1].append(review)
        else:
            chains.append([review])
    return {first.number: [each.number for each in rest] for first, *rest in chains}


def _account(run: Run, review: Review, repeats: Sequence[int]) -> Iterator[Block]:
    yield Heading(f"{words.VERDICTS[review.verdict]}. {words.caption(run, review)}", 3)
    kept = f"The order was kept up to decision {repeats[-1]}." if repeats else ""
    yield Paragraph(f"{words.news(run, review.judgement)} {words.explanation(run, review)} {kept}".strip())
    if said := words.own_words(review.judgement):
        yield Paragraph(said, muted=True)


def _next_time(debriefing: Debriefing) -> Iterator[Block]:
    yield Heading("What to do next time")
    found = advice(debriefing)[:MOST_ADVICE]
    for each in found:
        yield Together([Heading(each.habit.rule, 3), Paragraph(each.detail)])
    if not found:
        yield Paragraph(words.nothing_to_change(debriefing))


def _log(debriefing: Debriefing) -> Iterator[Block]:
    run, reviews = debriefing.run, debriefing.reviews
    units = run.rules.units
    shown = [r for r in reviews if len(reviews) <= FULL_LOG or r.costly or not _routine(run, r.judgement)]
    unit = f" Both are in {units.weight}." if units.weight else ""
    left_out = len(reviews) - len(shown)
    orders = pluralise(left_out, "order")
    routine = f" Left out: {orders} that only carried on, at no cost." if left_out else ""
    yield Heading("Log of decisions")
    yield Paragraph(
        f"“Known” is {words.KNOWN_LOSS} “Hindsight” is {words.HINDSIGHT_LOSS}{unit}{routine}",
        muted=True,
        size=SMALL,
    )
    header = ["No.", "Time", "Order", "Took", "Grade", "Known", "Hindsight", "Reason given, and comment"]
    yield Table(header, [_log_row(run, review) for review in shown], right=(0, 3, 5, 6))
    meanings = [(words.VERDICTS[key], text) for key, text in words.MEANINGS.items() if debriefing.tally[key]]
    yield Together([Heading("The grades", 3), Table((), meanings)])


def _routine(run: Run, judgement: Judgement) -> bool:
    """A policy gives an order, with a reason, even when it changes nothing."""
    if run.driver.kind == "person":
        return judgement.order.standing and not judgement.order.reason
    return judgement.target == judgement.previous


def _log_row(run: Run, review: Review) -> Sequence[str]:
    judgement = review.judgement
    order = words.order_text(run, judgement)
    reason = judgement.order.reason.removeprefix(f"{order}: ")
    comment = words.harm_done(run, judgement) if review.verdict == Grade.MISTAKE else ""
    return (
        str(review.number),
        words.short_time(run.rules.units, judgement.time),
        words.order_text(run, judgement, brief=True),
        words.thinking_time(judgement.order.seconds),
        words.VERDICTS[review.verdict],
        *words.losses(review),
        f"{reason and f'“{reason}”'} {comment}".strip(),
    )
