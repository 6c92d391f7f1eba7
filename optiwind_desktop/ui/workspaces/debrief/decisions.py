"""The panel at the right: the scores, and the lists of findings, decisions and fires."""

from enum import Enum

from PySide6.QtWidgets import QFrame, QTabWidget

from optiwind_desktop.drawing.charts.debrief import TONES, scores_panel
from optiwind_desktop.drawing.core.crews import short_names_of
from optiwind_desktop.game import Crew, ReleasedFire, Run
from optiwind_desktop.training.debrief import fates, summary, words
from optiwind_desktop.training.debrief.debriefing import Debriefing, Review, costliest
from optiwind_desktop.training.debrief.findings import findings
from optiwind_desktop.training.debrief.phrases import short_time
from optiwind_desktop.training.grading.judgement import Grade, Judgement
from optiwind_desktop.ui.widgets.basic import column, combo, framed, label, row, tip
from optiwind_desktop.ui.widgets.picture import PictureWidget
from optiwind_desktop.ui.widgets.table import Table, TableRow
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, TIGHT
from optiwind_desktop.ui.workspaces.debrief.findings import FindingList

WIDTH = 432
MOST_TOURED = 8
"""A busy day has a hundred small losses, and a class has time for a few."""
REAL_COLUMN = 4


class DecisionFilter(Enum):
    """Which decisions are listed. The values are the menu's words."""

    ALL = "All"
    COSTLY = "Those that cost something"
    FAULTS = "Mistakes and habits"
    COSTLIEST = f"The {MOST_TOURED} costliest"

    def among(self, reviews: list[Review]) -> list[Review]:
        """Those that it lets through."""
        if self is DecisionFilter.ALL:
            return reviews
        if self is DecisionFilter.FAULTS:
            return [review for review in reviews if review.verdict in (Grade.MISTAKE, Grade.HABIT)]
        costly = [review for review in reviews if review.costly]
        return costly if self is DecisionFilter.COSTLY else costliest(costly, MOST_TOURED)


class DecisionPanel(QFrame):
    """The scores of the day, above a tab for each list."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "panel")
        self.setFixedWidth(WIDTH)
        self._debriefing: Debriefing | None = None
        self._saved = label(role="section")
        self._against = label(role="section")
        self._scores = PictureWidget("Scores")
        self.caveats = label(role="small", wrap=True)
        self.invented = label("Invented fires", "tag")
        self.findings = FindingList()
        self.filter = combo("Which decisions to list", ((each.value, each) for each in DecisionFilter))
        self.filter.currentIndexChanged.connect(self._list_decisions)
        self.table = Table("Decisions", ("No.", "Time", "Order", "Grade", "Gave up"), (0, 4), wide=2)
        self.fires = Table("Fires", ("Fire", "Report", "Arrival", "Crew", "Real day"))
        self.real_day = label(role="small", wrap=True)
        self._decisions_tab = framed(
            column(
                row(label("Show", "muted"), self.filter, None), (self.table, 1), gap=TIGHT, margin=(0, NEAR)
            )
        )
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.addTab(self.findings, "")
        self.tabs.addTab(self._decisions_tab, "")
        self.tabs.addTab(framed(column((self.fires, 1), self.real_day, gap=TIGHT, margin=(0, NEAR))), "")
        heads = row(self._saved, self.invented, None, self._against)
        self.setLayout(
            column(heads, self._scores, self.caveats, (self.tabs, 1), gap=TIGHT, margin=(GAP, NEAR))
        )

    def show_debriefing(self, debriefing: Debriefing) -> None:
        """Show all that has been worked out so far."""
        self._debriefing = debriefing
        run = debriefing.run
        self._saved.setText(f"SAVED, OF {run.rules.units.amount(run.total_weight)}")
        self._against.setText("SHARE OF PAR" if summary.par_to_share(debriefing) else "")
        self.invented.setVisible(run.scenario.invented)
        scores = scores_panel(debriefing)
        self._scores.setFixedHeight(round(scores.height(WIDTH)))
        self._scores.show_picture(scores.paint)
        self._scores.setAccessibleDescription(summary.headline(debriefing))
        self._scores.setToolTip(tip(summary.key_to_scores(debriefing)))
        self.caveats.setText(" ".join(summary.caveats(debriefing)))
        self.caveats.setVisible(bool(self.caveats.text()))
        if debriefing.doing:
            self.findings.show_findings([], f"{debriefing.doing}…")
            self.tabs.setTabText(0, "To work on")
        else:
            found = findings(debriefing)
            self.findings.show_findings(found, "No mistake or habit was found.")
            self.tabs.setTabText(0, f"To work on ({len(found)})")
        self.tabs.setTabText(1, f"Decisions ({len(debriefing.reviews):,})")
        self.tabs.setTabText(2, f"Fires ({len(run.fires):,})")
        self._list_decisions()
        self._list_fires(run)

    def show_decisions(self, which: DecisionFilter) -> None:
        """Turn to the list of decisions, with this filter."""
        self.filter.setCurrentIndex(list(DecisionFilter).index(which))
        self.tabs.setCurrentWidget(self._decisions_tab)

    def among(self, reviews: list[Review]) -> list[Review]:
        """Those that the filter lets through."""
        return list(DecisionFilter)[self.filter.currentIndex()].among(reviews)

    def select(self, number: int | None) -> None:
        """Select a decision in the list, widening the filter if it hides it."""
        if number is not None and all(row.key != number for row in self.table.rows):
            self.filter.setCurrentIndex(0)
        if number != self.table.key:  # selecting scrolls, which would fight a reader while news comes in
            self.table.select(number)

    def _list_decisions(self) -> None:
        if self._debriefing is not None:
            shown = self.among(self._debriefing.reviews)
            self.table.show_rows([_decision_row(self._debriefing.run, review) for review in shown])

    def _list_fires(self, run: Run) -> None:
        self.fires.show_rows([_fire_row(run, fire) for fire in run.fires])
        self.fires.setColumnHidden(REAL_COLUMN - 1, not run.rules.listed_crews)
        self.fires.setColumnHidden(REAL_COLUMN, not fates.has_real_arrivals(run))
        self.real_day.setText(fates.beside_the_real_day(run))
        self.real_day.setVisible(bool(self.real_day.text()))


def _decision_row(run: Run, review: Review) -> TableRow:
    judgement = review.judgement
    time = short_time(run.rules.units, judgement.time)
    gave_up, _ = words.losses(review)
    cells = str(review.number), time, _brief_order(run, judgement), words.verdict_text(review), gave_up
    if review.verdict != Grade.SOUND:
        return TableRow(review.number, cells, TONES[review.verdict])
    return TableRow(review.number, cells, "" if judgement.choices else "muted")


def _brief_order(run: Run, judgement: Judgement) -> str:
    """Under the crew's tag, as its full name would leave no room for the fire's."""
    main = judgement.main
    if not run.rules.listed_crews:
        return words.order_text(judgement)
    order = "At work" if words.is_at_work(judgement) else main.text.action.command(main.text.fire)
    return f"{_tag(run, main.crew)}: {order}"


def _tag(run: Run, crew: Crew | None) -> str:
    return short_names_of(run)[run.rules.crew_index(crew)]


def _fire_row(run: Run, fire: ReleasedFire) -> TableRow:
    units = run.rules.units
    service = run.service(fire.id)
    if service is not None:
        arrival = short_time(units, service.time)
    else:
        arrival = "Open" if run.no_return(fire) is None else "Lost"
    crew = _tag(run, run.crew_of(fire.id)) if service else ""
    cells = str(fire), short_time(units, fire.report), arrival, crew, fates.real_arrival(run, fire)
    return TableRow(fire.id, cells, "" if service else "muted")
