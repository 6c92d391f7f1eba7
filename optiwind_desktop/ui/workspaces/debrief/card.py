"""The words beside the map: the day in brief, or one decision."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame

from optiwind_desktop.training.debrief import words
from optiwind_desktop.training.debrief.advice import advice
from optiwind_desktop.training.debrief.debriefing import Debriefing, Review
from optiwind_desktop.ui.widgets.basic import button, column, framed, label, row, scrolling, tip
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, TIGHT
from optiwind_desktop.ui.workspaces.debrief.badge import Badge
from optiwind_desktop.ui.workspaces.debrief.decisions import MOST_TOURED

WIDTH = 312
MOST_RULES = 3


class Card(QFrame):
    """The text beside the map, which tells either the whole day or one decision."""

    def __init__(self, try_again: Callable[[], object], go_through: Callable[[], object]) -> None:
        super().__init__()
        self.badge = Badge()
        self.heading, self._when = label(role="heading", wrap=True), label(role="small")
        self.order, self.text = label(role="strong", wrap=True), label(wrap=True)
        self.aside = label(role="muted", wrap=True)
        self.known, self.hindsight = label(role="strong"), label(role="strong")
        known = framed(row(label("Given up on what was known", "muted"), None, self.known))
        hindsight = framed(row(label("Lost with hindsight", "muted"), None, self.hindsight))
        known.setToolTip(tip(f"The known loss is {words.KNOWN_LOSS}"))
        hindsight.setToolTip(tip(f"The hindsight loss is {words.HINDSIGHT_LOSS}"))
        self.try_again = button("Try again from here", try_again, "primary", "again")
        self.try_again.setToolTip(tip("Take the controls at this moment, with the future hidden (T)"))
        self.go_through = button("Go through the losses", go_through, "primary", "next")
        self._foot = framed(column(known, hindsight, TIGHT, self.try_again, gap=2))
        title = row(self.badge, (self.heading, 1), self._when, gap=TIGHT + 2)
        story = scrolling(column(title, self.order, self.text, self.aside, None, gap=TIGHT))
        self.setLayout(column((story, 1), self._foot, self.go_through, gap=TIGHT, margin=(GAP, NEAR)))
        self.setFixedWidth(WIDTH)
        self.setStyleSheet("Card { background: palette(base); border-right: 1px solid palette(window); }")

    def show_day(self, debriefing: Debriefing) -> None:
        text, tips = f"{debriefing.doing}…", ""
        if not debriefing.doing:
            rules = [f"• {each.habit.rule}" for each in advice(debriefing)[:MOST_RULES]]
            tips = "\n".join(["Next time:", *rules]) if rules else words.nothing_to_change(debriefing)
            text = f"{words.account(debriefing)}\n\n{words.worst_mistake(debriefing)}".strip()
        self._say(words.headline(debriefing), text, tips)
        losses = sum(review.costly for review in debriefing.reviews)
        self.go_through.setText(
            f"Go through the {f'{MOST_TOURED} costliest' if losses > MOST_TOURED else 'losses'}"
        )
        self.go_through.setVisible(bool(losses))

    def show_decision(self, debriefing: Debriefing, review: Review) -> None:
        run, (number, judgement, later) = debriefing.run, review
        units = run.rules.units
        self._say(
            words.VERDICTS[review.verdict],
            words.explanation(run, review),
            words.own_words(judgement),
            f"{words.news(run, judgement)} {words.order_text(run, judgement)}.".strip(),
            review.verdict,
        )
        self._when.setText(f"Decision {number}, {words.at(units, judgement.time)}")
        self.known.setText(words.loss_text(units, judgement.known_loss, judgement.proven))
        self.hindsight.setText(words.loss_text(units, later.loss, later.proven) if later else "…")
        self.go_through.hide()

    def _say(self, heading: str, text: str, aside: str, order: str = "", verdict: str = "") -> None:
        self.badge.verdict = verdict
        self.badge.update()
        for part in (self.badge, self._when, self.order, self._foot):
            part.setVisible(bool(verdict))
        self.heading.setText(heading)
        self.order.setText(order)
        self.text.setText(text)
        self.aside.setText(aside)
