"""A finished comparison: its verdict, its chart and its table."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QWidget

from optiwind_desktop.compare import Comparison, Summary, wording
from optiwind_desktop.drawing.charts.comparison import Chart, DaysChart
from optiwind_desktop.drawing.charts.sweep import SweepChart
from optiwind_desktop.theory import Measure
from optiwind_desktop.ui.widgets.basic import column, combo, framed, label, row
from optiwind_desktop.ui.widgets.table import ROW_HEIGHT, Table, TableRow
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, WIDE
from optiwind_desktop.ui.workspaces.compare.chart_view import PointsView

MEASURES = (
    ("Share of the total weight", Measure.PERFORMANCE.value),
    ("Share of the best in hindsight", Measure.RATIO.value),
)
SWEEP = -1
MOST_ROWS = 6
LEAST_COLUMN = 116


class ResultsPanel(QWidget):
    """A comparison's verdict, chart and table."""

    opened = Signal(object)
    """With the row of a day to replay."""

    def __init__(self, *tools: QWidget) -> None:
        super().__init__()
        self._comparison: Comparison | None = None
        self.measure = combo("Measure", MEASURES)
        self.view = combo("Chart")
        self.view.setSizeAdjustPolicy(self.view.SizeAdjustPolicy.AdjustToContents)
        self.verdict = label(role="strong", wrap=True)
        self.note = label(role="muted", wrap=True)
        self.points = PointsView()
        self.table = Table("Policies", wording.HEADERS, numeric=range(1, len(wording.HEADERS)))
        self.table.horizontalHeader().setMinimumSectionSize(LEAST_COLUMN)
        bar = framed(row(self.measure, self.view, None, *tools, margin=(GAP, NEAR)), "bar")
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setLayout(
            column(
                *(bar, row(self.verdict, margin=(WIDE, NEAR)), (self.points, 1)),
                row(self.table, margin=(WIDE, NEAR)),
                framed(row(self.note, margin=(WIDE, NEAR)), "foot"),
                gap=0,
            )
        )
        self.measure.currentIndexChanged.connect(self._refresh)
        self.view.activated.connect(self._refresh)
        self.points.opened.connect(self.opened)
        self.table.chosen.connect(self._explain)
        self.table.opened.connect(self.open_worst)

    @property
    def comparison(self) -> Comparison:
        assert self._comparison is not None
        return self._comparison

    @property
    def chart(self) -> Chart:
        """The chart as it would be printed, with nothing marked."""
        assert self.points.chart is not None
        return replace(self.points.chart, marked=None)

    def show_comparison(self, comparison: Comparison) -> None:
        """Show a comparison that has just finished."""
        self._comparison = comparison
        sweep = comparison.study.sweep
        self.view.clear()
        self.view.setVisible(sweep is not None)
        if sweep is not None:
            self.view.addItem(f"Every {sweep.variable.noun}", SWEEP)
            for setting in comparison.study.settings:
                self.view.addItem(f"Days with {sweep.phrase(setting)}", setting)
        self.table.select(None)
        self._refresh()
        rows = min(len(comparison.study.policies), MOST_ROWS)
        self.table.setFixedHeight(self.table.horizontalHeader().sizeHint().height() + ROW_HEIGHT * rows + 2)

    def open_worst(self) -> None:
        """Open the worst day of the policy chosen in the table."""
        self.opened.emit(self._summary().worst)

    def _summary(self) -> Summary:
        return self.comparison.summary(str(self.table.key), self.chart.measure, self.chart.setting)

    def _refresh(self) -> None:
        comparison = self.comparison
        measure = Measure(self.measure.currentData())
        view = self.view.currentData() or 0
        setting = comparison.study.present if view == SWEEP else view
        self.points.show_chart((SweepChart if view == SWEEP else DaysChart)(comparison, measure, setting))
        ranking = comparison.ranking(measure, setting)
        self.table.show_rows(
            [TableRow(each.policy, wording.cells(each, measure, each is ranking[0])) for each in ranking]
        )
        if self.table.key is None:
            self.table.select(ranking[0].policy)
        self._explain()

    def _explain(self) -> None:
        comparison = self.comparison
        chart = self.chart
        summary = self._summary()
        entry = comparison.study.entry(summary.policy)
        note = f"{entry.title}: {entry.summary} {summary.promise.sentence}"
        sweep = comparison.study.sweep
        if sweep is not None and isinstance(chart, SweepChart):
            self.verdict.setText(wording.sweep_verdict(comparison, chart.measure, summary.policy))
            note = f"The table is for {sweep.phrase(chart.setting)}. {note}"
        else:
            self.verdict.setText(wording.verdict(comparison, chart.measure, chart.setting))
        self.note.setText(note)
