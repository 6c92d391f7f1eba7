"""The Bounds page: the chart, its ranges as a table, and where the open scenario stands."""

from dataclasses import replace
from fractions import Fraction

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QSpinBox

from optiwind_desktop.adversaries import MAX_DUEL_FIRES
from optiwind_desktop.drawing.charts.bounds import BoundsChart, DelayMark, Pick
from optiwind_desktop.game import Scenario
from optiwind_desktop.theory import Measure, delay_ranges, format_delay, paper_delay
from optiwind_desktop.theory.wording import bound_text, range_text
from optiwind_desktop.ui.widgets.basic import button, column, combo, framed, label, row, tool
from optiwind_desktop.ui.widgets.requests import ExplainAdversary, FaceAdversary, Request
from optiwind_desktop.ui.widgets.table import Table, TableRow
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, PANEL_WIDTH, WIDE
from optiwind_desktop.ui.widgets.workspace import Shell, Workspace
from optiwind_desktop.ui.workspaces.bounds import ranges
from optiwind_desktop.ui.workspaces.bounds.chart_view import ChartView

PAGE_SHAPE = 0.9
"""Height over width in an export: two panels need more than the usual to be read in a journal column."""

FIRST_N = 4
"""Shown until a scenario gives its own n: the most fires that the paper has a table for."""


class BoundsWorkspace(Workspace):
    """The page that charts what can be promised."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self._seen: Scenario | None = None
        # A delay rather than a range, so that the choice stays put as n moves the ranges.
        self._measure = Measure.PERFORMANCE
        self._delay = Fraction(0)
        self.view = ChartView()
        self.n = QSpinBox(minimum=1, maximum=MAX_DUEL_FIRES, value=FIRST_N)
        self.n.setKeyboardTracking(False)
        self.n.setAccessibleName("Most fires, n")
        self.to_scale = QCheckBox("True to scale")
        self.under_1 = QCheckBox("Only T < 1")
        self.with_paper = QCheckBox("The paper's values")
        self.with_paper.setToolTip("Draw the paper's own values, and go to a range where they are wrong.")
        self.marked = QCheckBox("The open scenario")
        self.measure = combo("Measure", ((measure.capitalize(), measure.value) for measure in Measure))
        self.table = Table("Ranges", ("Delays", "Value", "Status"))
        self.table.horizontalHeader().setResizeContentsPrecision(-1)  # the widest value is in a middle row
        self.heading = label(role="section", wrap=True)
        self.value = label(role="title")
        self.status = label(wrap=True)
        self.fault = label(role="error", wrap=True)
        self.duel = label(role="muted", wrap=True)
        self.standing = label(wrap=True)
        self._standing_heading = label("The open scenario", "section")
        self.play = button("Play the duel", self._play, "primary")
        self.beat = button("Try to beat it", self._challenge)
        self.attack = button("Play the adversary", self._attack)
        self.attack.setToolTip("Release the fires yourself, against the policy behind the lower bound.")
        self.beat.setToolTip("Drive the crew yourself, against the adversary behind the upper bound.")
        self.proof = button("Proof", self._read)
        self._lay_out()

        for changed in (
            self.n.valueChanged,
            self.to_scale.toggled,
            self.under_1.toggled,
            self.marked.toggled,
        ):
            changed.connect(self._refresh)
        self.with_paper.toggled.connect(self._compare_with_paper)
        self.measure.activated.connect(lambda: self._choose(Measure(self.measure.currentData()), self._delay))
        self.view.chosen.connect(lambda pick: self._choose(pick.measure, pick.delays.start))
        self.view.panel_chosen.connect(lambda measure: self._choose(Measure(measure), self._delay))
        self.view.opened.connect(self._play)
        self.table.chosen.connect(lambda start: self._choose(self._measure, start))
        self.table.opened.connect(self._play)
        shell.document.changed.connect(self._follow_document)

    def enter(self, request: Request | None) -> None:
        self._follow_document()
        self.view.setFocus()

    def export(self) -> None:
        from optiwind_desktop.ui.dialogs.export.dialog import export_picture

        chart = replace(self.view.chart, chosen=None, hovered=None, titled=False)
        export_picture(self, chart, f"Bounds for n = {chart.n}", PAGE_SHAPE, chart.title)

    def _lay_out(self) -> None:
        self.command("Play the duel", self._play, "Ctrl+R")
        self.command("Try to beat it", self._challenge, "Ctrl+T")
        self.command("Play the adversary", self._attack, "A")
        self.command("Read the proof", self._read, "P")
        self.separate()
        self.command("One more fire", self.n.stepUp, "+", "=")
        self.command("One fewer fire", self.n.stepDown, "-")
        self.command("Go to the open scenario", self._go_to_scenario, "Ctrl+0")
        self.command("Switch the scale", self.to_scale.toggle)
        self.command("Show all delays, or only those under 1", self.under_1.toggle, "Z")
        self.command("Show or hide the paper's values", self.with_paper.toggle, "E")
        self.command("Show or hide the scenario's mark", self.marked.toggle)
        self.separate()
        export = tool(self.command("Export…", self.export, icon="export"), with_text=True)
        switches = self.to_scale, self.under_1, self.with_paper, self.marked
        for control in (*switches, self.measure):
            control.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the arrow keys to the chart
        hint = label("Click a range to play its duel.", "muted")
        controls = label("Most fires, n", "muted"), self.n, WIDE, *switches
        bar = framed(row(*controls, None, hint, WIDE, export, margin=(GAP, NEAR)), "bar")
        panel = framed(
            column(
                *(row((label("Ranges", "heading"), 1), self.measure), (self.table, 1), NEAR),
                *(self.heading, self.value, self.status, self.fault, self.duel),
                *(row(self.play, self.proof, None), row(self.beat, self.attack, None), NEAR),
                *(self._standing_heading, self.standing),
                margin=WIDE,
            ),
            "panel",
        )
        panel.setFixedWidth(PANEL_WIDTH + 2 * WIDE)
        self.setLayout(column(bar, (row((self.view, 1), panel, gap=0), 1), gap=0))

    def _follow_document(self) -> None:
        document = self.shell.document
        if not self.isVisible():
            return
        if not document.is_chosen:
            self._refresh()
        elif self._seen is not document.scenario:
            self._go_to_scenario()

    def _go_to_scenario(self) -> None:
        if self._seen is None:
            self.marked.setChecked(True)
        self._seen = scenario = self.shell.document.scenario
        if 1 <= scenario.rules.max_fires <= MAX_DUEL_FIRES:
            self.n.setValue(scenario.rules.max_fires)
        self._choose(self._measure, paper_delay(scenario.rules))

    def _compare_with_paper(self, shown: bool) -> None:
        """Close in on where the paper is wrong: in the whole chart, its lines lie too near ours to read."""
        wrong = ranges.refuted_ranges(self.n.value())
        if shown and wrong:
            if self._pick not in wrong:
                self._choose(wrong[-1].measure, wrong[-1].delays.start)
            self.under_1.setChecked(True)
        self._refresh()

    @property
    def _pick(self) -> Pick:
        return ranges.range_at(self.n.value(), self._measure, self._delay)

    def _choose(self, measure: Measure, delay: Fraction) -> None:
        self._measure = measure
        self._delay = delay
        self._refresh()

    def _refresh(self) -> None:
        pick = self._pick
        n = self.n.value()
        bound = pick.delays.bound
        chart = BoundsChart(n, self.to_scale.isChecked(), self._mark(), pick)
        self.view.show_chart(
            replace(chart, with_paper=self.with_paper.isChecked(), under_1=self.under_1.isChecked())
        )
        self.measure.setCurrentIndex(self.measure.findData(pick.measure.value))
        self.table.show_rows(
            [
                TableRow(step.start, (range_text(step), bound_text(step.bound), step.bound.status.value))
                for step in delay_ranges(n, pick.measure)
            ]
        )
        self.table.select(pick.delays.start)
        self.heading.setText(f"Best {pick.measure} for {range_text(pick.delays)}")
        self.value.setText(bound_text(bound))
        self.status.setText(ranges.status_text(n, pick))
        self.fault.setText(ranges.fault_text(n, pick))
        self.fault.setVisible(bool(self.fault.text()))
        self.duel.setText(ranges.duel_text(n, pick))
        self._show_standing()
        if not self.table.hasFocus():  # to the middle, as the text below may yet take rows off the end
            self.table.scrollTo(self.table.currentIndex(), Table.ScrollHint.PositionAtCenter)
        self.view.setAccessibleDescription(f"{self.heading.text()}: {self.value.text()}, {bound.status}")

    def _show_standing(self) -> None:
        marked = self.marked.isChecked()
        self.name_subject(None if marked else "Bounds")
        self._standing_heading.setVisible(marked)
        self.standing.setVisible(marked)
        if marked:
            self.standing.setText(ranges.scenario_text(self.shell.document.scenario))

    def _mark(self) -> DelayMark | None:
        if not self.marked.isChecked() or not self.shell.document.scenario.has_paper_crew:
            return None
        rules = self.shell.document.scenario.rules
        delay = paper_delay(rules)
        other_n = "" if rules.max_fires == self.n.value() else f" (its n is {rules.max_fires:,})"
        return DelayMark(delay, f"this scenario, T = {format_delay(delay)}{other_n}")

    def _play(self) -> None:
        self.shell.go(ranges.duel_for(self.n.value(), self._pick))
        if why := ranges.borrowing(self.n.value(), self._pick):
            self.shell.notify(why)

    def _challenge(self) -> None:
        duel = ranges.duel_for(self.n.value(), self._pick)
        self.shell.go(FaceAdversary(duel.adversary, duel.n, duel.delay))

    def _attack(self) -> None:
        self.shell.go(ranges.attack_for(self.n.value(), self._pick))

    def _read(self) -> None:
        duel = ranges.duel_for(self.n.value(), self._pick)
        self.shell.go(ExplainAdversary(duel.adversary, duel.n, duel.delay))
