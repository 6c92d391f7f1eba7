"""The panel at the right: the scores, and the list of decisions."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame

from optiwind_desktop.drawing.charts.debrief import TONES, scores_panel
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.training.debrief import words
from optiwind_desktop.training.debrief.debriefing import Debriefing, Review, costliest
from optiwind_desktop.training.grading.grades import Grade
from optiwind_desktop.ui.widgets.basic import column, combo, label, row
from optiwind_desktop.ui.widgets.picture import PictureWidget
from optiwind_desktop.ui.widgets.table import Row, Table
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, TIGHT

WIDTH = 416
MOST_TOURED = 8
"""A busy day has a hundred small losses, and a class has time for a few."""
COSTLIEST = f"The {MOST_TOURED} costliest"
FILTERS: dict[str, Callable[[list[Review]], list[Review]]] = {
    "All": lambda reviews: reviews,
    "Those that cost something": lambda reviews: [review for review in reviews if review.costly],
    "Mistakes": lambda reviews: [review for review in reviews if review.verdict == Grade.MISTAKE],
    COSTLIEST: lambda reviews: costliest((review for review in reviews if review.costly), MOST_TOURED),
}


class DecisionPanel(QFrame):
    """The scores of the day, above the list of decisions and its filter."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "panel")
        self.setFixedWidth(WIDTH)
        self._debriefing: Debriefing | None = None
        self._saved, self._against = label(role="section"), label(role="section")
        self._scores = PictureWidget("Scores")
        self.caveats = label(role="small", wrap=True)
        self.invented = label("Invented fires", "tag")
        self.filter = combo("Which decisions to list", ((name, name) for name in FILTERS))
        self.filter.currentIndexChanged.connect(self._list)
        self.table = Table("Decisions", ("Time", "Order", "Grade", "Known", "Hindsight"), (3, 4), wide=1)
        self._count = label(role="section")
        losses = label("Weight given up on what was known then, and lost with hindsight.", "small")
        self.setLayout(
            column(
                row(self._saved, self.invented, None, self._against),
                self._scores,
                self.caveats,
                TIGHT,
                row(self._count, None, self.filter),
                (self.table, 1),
                losses,
                gap=TIGHT,
                margin=(GAP, NEAR),
            )
        )

    def show_debriefing(self, debriefing: Debriefing, scene: Scene) -> None:
        self._debriefing, run, solution = debriefing, debriefing.run, debriefing.solution
        self._saved.setText(f"SAVED, OF {run.rules.units.amount(run.total_weight)}")
        best = "" if solution is None else "OPTIMUM" if solution.proven else "BEST FOUND"
        self._against.setText(best and f"SHARE OF {best}")
        self.invented.setVisible(run.scenario.invented)
        scores = scores_panel(scene)
        self._scores.setFixedHeight(round(scores.height(WIDTH)))
        self._scores.show_picture(scores.paint)
        self._scores.setAccessibleDescription(words.headline(debriefing))
        self.caveats.setText(" ".join(words.caveats(debriefing)))
        self.caveats.setVisible(bool(self.caveats.text()))
        self._list()

    def among(self, reviews: list[Review]) -> list[Review]:
        """Those that the filter lets through."""
        return FILTERS[self.filter.currentData()](reviews)

    def select(self, number: int | None) -> None:
        """Widens the filter if it hides the decision."""
        if number is not None and all(row.key != number for row in self.table.rows):
            self.filter.setCurrentIndex(0)
        if number != self.table.key:  # selecting scrolls, which would fight a reader while news comes in
            self.table.select(number)

    def _list(self) -> None:
        if self._debriefing is not None:
            reviews = self._debriefing.reviews
            self._count.setText(pluralise(len(reviews), "decision").upper())
            shown = self.among(reviews)
            self.table.show_rows([self._row(self._debriefing, review) for review in shown])

    @staticmethod
    def _row(debriefing: Debriefing, review: Review) -> Row:
        run, judgement = debriefing.run, review.judgement
        time = words.short_time(run.rules.units, judgement.time)
        order = words.order_text(run, judgement, brief=True)
        cells = time, order, words.VERDICTS[review.verdict], *words.losses(review)
        plain = "" if judgement.choices else "muted"
        return Row(review.number, cells, plain if review.verdict == Grade.SOUND else TONES[review.verdict])
