"""The day's choices: an exercise or the day as recorded, which day, and its weights, speed and delay."""

from datetime import datetime

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox

from optiwind_desktop.importing.geometry.pixels import USUAL_REACH
from optiwind_desktop.importing.preview import ImportPreview
from optiwind_desktop.importing.request import NO_CUT
from optiwind_desktop.importing.times.season import busiest_days
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.ui.dialogs.importing.exercise_form import ExerciseForm
from optiwind_desktop.ui.dialogs.importing.options_form import OptionsForm, fields, offer_choices, set_amount
from optiwind_desktop.ui.widgets.basic import Banner, button, column, label, tip
from optiwind_desktop.ui.widgets.theme import TIGHT

_MOST_DAYS = 400
_MODES = (("An exercise, with several crews", True), ("The day as recorded, with one crew", False))
_SCALES = (("As recorded", "recorded"), ("Logarithmic", "log"), ("All equal", "equal"))


class DayForm(OptionsForm):
    """What to make of the records. It holds the exercise's own form."""

    period_picked = Signal(object, object)

    def __init__(self) -> None:
        super().__init__()
        self.mode = self.choice("What to make")
        self.mode.activated.connect(self._pick_mode)
        self.no_exercise = Banner()
        self.short_exercise = button("Make a short exercise anyway", self._take_short_period)
        self._short_period: tuple[datetime, datetime] | None = None
        self.day = self.choice("Day")
        self.day.activated.connect(lambda: self.changed.emit({"day": self.day.currentData(), **NO_CUT}))
        self.exercise = ExerciseForm()
        self.exercise.changed.connect(self.changed)
        self.scale = self.choice("Weights", "scale")
        self.scale.setToolTip(tip("By recorded size, one large fire can outweigh all the others together"))
        self.merge = QCheckBox("Merge satellite pixels into fires")
        self.merge.setToolTip(
            tip(f"Pixels within {USUAL_REACH:g} km and half a day of each other become one fire")
        )
        self.merge.clicked.connect(lambda on: self.changed.emit({"merge": USUAL_REACH if on else 0}))
        self.speed = self.amount("Speed", 1, 2000, 10, "km/h", "speed")
        self.speed.setToolTip(tip("As the crow flies. In an exercise, aircraft are faster"))
        self.delay = self.amount("Delay", 0, 1440, 1, "min", "delay")
        self.delay.setToolTip(tip("The time that it takes to assess each fire, one after another"))
        self.suggest = button("Suggest again", self._suggest, "quiet", "hint")
        self.suggested = label("The speed and delay are our suggestion.", "small")
        self.outlook = Banner()
        self._weights = fields(("Weights", self.scale))
        self._speed_and_delay = fields(("Speed", self.speed), ("Delay", self.delay))
        self.setLayout(
            column(
                label("The day", "heading"),
                self.mode,
                self.no_exercise,
                self.short_exercise,
                self.day,
                self.exercise,
                self.merge,
                self._weights,
                self._speed_and_delay,
                self.suggested,
                self.suggest,
                self.outlook,
                gap=TIGHT,
            )
        )

    def show_preview(self, shown: ImportPreview) -> None:
        """Show the choices that are in force."""
        options = shown.request.day
        self.setVisible(shown.scenario is not None)
        offer_choices(self.mode, _MODES, shown.is_cutting)
        self.mode.setVisible(bool(shown.season))
        self.no_exercise.say(shown.no_exercise, "warning")
        self._short_period = shown.short_period
        self.short_exercise.setVisible(shown.short_period is not None)
        offer_choices(self.day, _days(shown), shown.day)
        self.day.setVisible(len(shown.season) > 1 or bool(shown.season and not shown.is_cutting))
        self.exercise.show_preview(shown)
        offer_choices(self.scale, _SCALES, options.scale)
        self._weights.setVisible(bool(shown.season) and not shown.is_cutting)
        self.merge.setVisible(shown.pixels and not shown.is_cutting)
        self.merge.setChecked(bool(options.merge))
        if shown.scenario:
            set_amount(self.speed, float(shown.scenario.speed) * 60)
            set_amount(self.delay, float(shown.scenario.delay))
        is_chosen = (
            options.speed is not None or options.delay is not None or shown.request.cut.crews is not None
        )
        self.suggest.setVisible(is_chosen)
        self._speed_and_delay.setVisible(shown.taken is not None or not shown.is_cutting)
        self.suggested.setVisible(not is_chosen and not self._speed_and_delay.isHidden())
        if shown.outlook:
            self.outlook.say(shown.outlook.sentence, "good" if shown.outlook.kind == "fair" else "warning")
        else:
            self.outlook.say("")

    def _pick_mode(self) -> None:
        self.changed.emit({"exercise": self.mode.currentData(), "speed": None, "delay": None, **NO_CUT})

    def _take_short_period(self) -> None:
        assert self._short_period is not None
        self.period_picked.emit(*self._short_period)

    def _suggest(self) -> None:
        self.changed.emit({"speed": None, "delay": None, "crews": None})


def _days(shown: ImportPreview) -> list[tuple[str, object]]:
    """The days, the busiest first, and all of them together."""
    season = shown.season
    days = busiest_days(season)[:_MOST_DAYS]
    if shown.day and shown.day not in days:
        days.append(shown.day)
    choices: list[tuple[str, object]] = [
        (f"{day:%a} {day.day} {day:%b %Y}: {pluralise(season[day], 'fire')}", day) for day in days
    ]
    if len(season) > 1:
        choices[0] = (f"{choices[0][0]}, the busiest", days[0])
        if shown.is_cutting:
            choices.insert(0, (f"The best of all {len(season):,} days", None))
        else:
            choices.insert(1, (f"All {len(season):,} days: {sum(season.values()):,} fires", None))
    return choices
