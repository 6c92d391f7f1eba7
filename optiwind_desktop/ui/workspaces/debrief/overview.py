"""A class's first tab: one scenario's spread against par and its standings, and the class's habits."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from optiwind_desktop.drawing.charts.spread import spread_panel
from optiwind_desktop.training.classroom import tables
from optiwind_desktop.training.classroom.results import Classroom
from optiwind_desktop.ui.widgets.basic import column, combo, framed, label, row
from optiwind_desktop.ui.widgets.picture import PictureWidget
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, TIGHT
from optiwind_desktop.ui.workspaces.debrief.text_table import TextTableView

CARDS_HEIGHT = 182


class ClassOverview(QWidget):
    """The class at a glance, one scenario at a time."""

    opened = Signal(object)
    """An `Attempt`."""

    def __init__(self) -> None:
        super().__init__()
        self._classroom = Classroom()
        self.scenario = combo("Scenario")
        self.scenario.setMinimumContentsLength(24)
        self.scenario.setSizeAdjustPolicy(
            self.scenario.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.spread = label(wrap=True)
        self.chart = PictureWidget("The scores against par")
        self.habits = TextTableView("The class's habits", tables.habits(self._classroom))
        self._no_habit = label(tables.NO_HABIT, "muted")
        self.standings = TextTableView("Standings", tables.standings(self._classroom, ""))
        self.flags = label(role="strong", wrap=True)
        margin = GAP, NEAR
        spread = framed(column(self.scenario, self.spread, (self.chart, 1), gap=TIGHT, margin=margin), "card")
        habits = framed(column(self._no_habit, (self.habits, 1), gap=TIGHT, margin=margin), "card")
        cards = framed(row((spread, 1), (habits, 1), gap=GAP))
        cards.setFixedHeight(CARDS_HEIGHT)
        key = label(f"{tables.SCORING} Double-click a row for its debrief.", "small", wrap=True)
        self.setLayout(column(cards, (self.standings, 1), self.flags, key))
        self.scenario.currentIndexChanged.connect(self._show_scenario)
        self.standings.opened.connect(self._open)
        self.standings.chosen.connect(self._show_flags)

    def show_class(self, classroom: Classroom) -> None:
        """Show a class, keeping to the scenario chosen, or else the one with most ranked runs."""
        self._classroom = classroom
        scenarios = classroom.scenarios
        chosen = self.scenario.currentText()
        if chosen not in scenarios:
            chosen = max(scenarios, key=lambda each: len(classroom.ranked(each)), default="")
        self.scenario.clear()
        self.scenario.addItems(scenarios)
        self.scenario.setCurrentText(chosen)
        self.habits.show_table(tables.habits(classroom))
        self.habits.select(None)
        self.habits.setVisible(bool(classroom.habits))
        self._no_habit.setVisible(bool(classroom.attempts) and not classroom.habits)
        self._show_scenario()

    def _show_scenario(self) -> None:
        classroom = self._classroom
        scenario = self.scenario.currentText()
        self.spread.setText(tables.spread(classroom, scenario) if scenario else "")
        self.chart.show_picture(spread_panel(classroom, scenario).paint if scenario else None)
        tones = ["" if each.rank else "muted" for each in tables.standing_order(classroom, scenario)]
        self.standings.show_table(tables.standings(classroom, scenario), tones)
        self._show_flags()

    def _show_flags(self) -> None:
        """In full, since the table's column may be too narrow for them."""
        attempts = tables.standing_order(self._classroom, self.scenario.currentText())
        place = self.standings.key
        flagged = isinstance(place, int) and bool(attempts[place].flags)
        if isinstance(place, int):
            self.flags.setText(f"{attempts[place].trainee}: {'; '.join(attempts[place].flags)}.")
        self.flags.setVisible(flagged)

    def _open(self, place: int) -> None:
        self.opened.emit(tables.standing_order(self._classroom, self.scenario.currentText())[place])
