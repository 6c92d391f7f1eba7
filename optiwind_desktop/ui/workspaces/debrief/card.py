"""The words beside the map: the day in brief, or one decision."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame

from optiwind_desktop.training.debrief import summary, words
from optiwind_desktop.training.debrief.debriefing import Debriefing, Review
from optiwind_desktop.training.debrief.findings import Finding, finding_of, findings
from optiwind_desktop.training.debrief.phrases import at
from optiwind_desktop.ui.widgets.basic import button, column, framed, label, row, scrolling, tip
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, TIGHT
from optiwind_desktop.ui.workspaces.debrief.badge import Badge
from optiwind_desktop.ui.workspaces.debrief.decisions import MOST_TOURED

WIDTH = 312
MOST_RULES = 3


class DebriefCard(QFrame):
    """The text beside the map, which tells either the whole day or one decision."""

    again_wanted = Signal()
    tour_wanted = Signal()
    lesson_wanted = Signal(str)
    """A lesson's key."""

    def __init__(self) -> None:
        super().__init__()
        self._debriefing: Debriefing | None = None
        self._findings: list[Finding] = []
        self._lesson = ""
        self.badge = Badge()
        self.heading = label(role="heading", wrap=True)
        self._when = label(role="small")
        self.order = label(role="strong", wrap=True)
        self.text = label(wrap=True)
        self.aside = label(role="muted", wrap=True)
        self.gave_up = label(role="strong")
        self.final_cost = label(role="strong")
        gave_up = framed(row(label("Gave up", "muted"), self.gave_up, gap=TIGHT))
        final_cost = framed(row(label("Final cost", "muted"), self.final_cost, gap=TIGHT))
        gave_up.setToolTip(tip(words.GAVE_UP))
        final_cost.setToolTip(tip(words.FINAL_COST))
        self.try_again = button("Try again from here", self.again_wanted.emit, "primary", "again")
        self.try_again.setToolTip(tip("Take the controls at this moment, with the future hidden (T)"))
        self.lesson = button("Lesson", lambda: self.lesson_wanted.emit(self._lesson), icon="train")
        self.go_through = button("Go through the losses", self.tour_wanted.emit, "primary", "next")
        buttons = row((self.try_again, 1), self.lesson, gap=TIGHT)
        self._foot = framed(column(row(gave_up, None, final_cost), buttons, gap=TIGHT))
        title = row(self.badge, (self.heading, 1), self._when, gap=TIGHT + 2)
        story = scrolling(column(title, self.order, self.text, self.aside, None, gap=TIGHT))
        self.setLayout(column((story, 1), self._foot, self.go_through, gap=TIGHT, margin=(GAP, NEAR)))
        self.setFixedWidth(WIDTH)
        self.setStyleSheet(
            "DebriefCard { background: palette(base); border-right: 1px solid palette(window); }"
        )

    def show_day(self, debriefing: Debriefing) -> None:
        """Tell the whole day, as far as it has been worked out."""
        text = f"{debriefing.doing}…"
        advice = ""
        if not debriefing.doing:
            text = summary.account(debriefing)
            rules = list(dict.fromkeys(each.advice.rule for each in self._findings_of(debriefing)))
            advice = summary.nothing_to_change(debriefing)
            if rules:
                advice = "\n• ".join(["Next time:", *rules[:MOST_RULES]])
        self._say(summary.headline(debriefing), text, advice)
        losses = sum(review.costly for review in debriefing.reviews)
        if losses > MOST_TOURED:
            self.go_through.setText(f"Go through the {MOST_TOURED} costliest")
        else:
            self.go_through.setText("Go through the losses")
        self.go_through.setVisible(bool(losses))

    def show_decision(self, debriefing: Debriefing, review: Review) -> None:
        """Tell one decision, with the advice of any finding that it is part of."""
        run = debriefing.run
        units = run.rules.units
        number, judgement, later, *_ = review
        finding = finding_of(self._findings_of(debriefing), review)
        asides = [words.own_words(judgement)]
        if finding is not None:
            asides.insert(0, f"{finding.advice.rule} {finding.advice.how}")
            self._lesson = finding.advice.lesson
            self.lesson.setToolTip(tip(f"Take the lesson “{finding.lesson_title}”"))
        self.lesson.setVisible(finding is not None)
        self._say(
            words.verdict_text(review),
            words.explanation(run, review),
            "\n".join(filter(None, asides)),
            f"{words.news(run, judgement)} {words.order_text(judgement)}.".strip(),
            review.verdict,
        )
        self._when.setText(f"Decision {number}, {at(units, judgement.time)}")
        self.gave_up.setText(words.loss_text(units, judgement.known_loss, judgement.proven))
        self.final_cost.setText(words.loss_text(units, later.loss, later.proven) if later else "…")
        self.go_through.hide()

    def _findings_of(self, debriefing: Debriefing) -> list[Finding]:
        """Kept, since the card is filled at every frame of a playback."""
        if debriefing is not self._debriefing:
            self._debriefing = debriefing
            self._findings = findings(debriefing)
        return self._findings

    def _say(self, heading: str, text: str, aside: str, order: str = "", verdict: str = "") -> None:
        self.badge.verdict = verdict
        self.badge.update()
        for part in (self.badge, self._when, self.order, self._foot):
            part.setVisible(bool(verdict))
        self.heading.setText(heading)
        self.order.setText(order)
        self.text.setText(text)
        self.aside.setText(aside)
