"""Inventing a day on a scenario's territory, with a preview."""

import secrets
from functools import partial

from PySide6.QtWidgets import QCheckBox, QDialog, QWidget

from optiwind_desktop.days import Recipe, generate
from optiwind_desktop.days.crews import with_crew_count
from optiwind_desktop.game import Progress, Scenario
from optiwind_desktop.ui.dialogs.generate.day_preview import day_preview
from optiwind_desktop.ui.widgets.basic import Banner, button, column, framed, label, row
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.picture import PictureWidget
from optiwind_desktop.ui.widgets.recipe_form import RecipeForm
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, PANEL_WIDTH, WIDE

FIRES = 20
SEEDS = 10_000
"""A fresh seed is short, so that a trainer can read it out to a class."""


class GenerateDialog(QDialog):
    """The dialog that invents a day, which is `scenario` once accepted. `unseen` hides its fires."""

    def __init__(self, parent: QWidget | None, scenario: Scenario, unseen: bool = False) -> None:
        super().__init__(parent)
        self.setWindowTitle("Invent a day")
        self.scenario = self._source = scenario
        self._wanted = False
        self.form = RecipeForm(FIRES, secrets.randbelow(SEEDS))
        self.form.crews.setValue(max(len(scenario.crews), 1))
        self.preview = PictureWidget("Preview of the day")
        self.banner = Banner()
        self.facts = label(role="muted", wrap=True)
        self.reveal = QCheckBox("Show the fires in the preview")
        self.reveal.setChecked(not unseen)
        self.another = button("Another day", self._draw_seed, icon="dice")
        self.use = button("Use this day", self.accept, "primary")
        self.use.setDefault(True)
        self._job = Job(self)
        self._lay_out()

        self._job.done.connect(self._take)
        self._job.failed.connect(self._refuse)
        self.form.changed.connect(self._invent)
        self.reveal.toggled.connect(self._show)
        self.finished.connect(self._job.cancel)
        self._invent()

    def accept(self) -> None:
        """Waits for the day that the controls describe, if it is still being made."""
        self._wanted = self._job.busy
        if not self._wanted and self.use.isEnabled():
            super().accept()

    def _lay_out(self) -> None:
        about = "The territory stays as it is. The fires are made up, and are labelled so."
        panel = framed(
            column(
                *(label("Invent a day", "heading"), label(about, "muted", wrap=True), NEAR, self.form, NEAR),
                *(row(self.another, None), self.reveal, self.facts, self.banner, None),
                margin=WIDE,
            ),
            "panel",
        )
        panel.setFixedWidth(PANEL_WIDTH + WIDE)
        foot = framed(row(None, button("Cancel", self.reject), self.use, margin=(WIDE, GAP)), "foot")
        self.preview.setMinimumSize(360, 320)
        self.setLayout(column((row((self.preview, 1), panel, gap=0), 1), foot, gap=0))
        self.resize(900, 560)

    def _draw_seed(self) -> None:
        self.form.seed.setValue((self.form.seed.value() + 1 + secrets.randbelow(SEEDS - 1)) % SEEDS)

    def _invent(self) -> None:
        form = self.form
        wanted = form.crews.value(), form.fires.value(), form.seed.value(), form.recipe
        self._job.start(_invented_day, self._source, *wanted, report_as="progress")

    def _take(self, day: Scenario) -> None:
        self.scenario = day
        self.banner.say("")
        self.use.setEnabled(True)
        self._show()
        if self._wanted:
            self.accept()

    def _refuse(self, message: str) -> None:
        self._wanted = False
        self.banner.say(message, "error")
        self.use.setEnabled(False)

    def _show(self) -> None:
        day = self.scenario
        shown = self.reveal.isChecked()
        if day is self._source:
            return
        self.preview.show_picture(partial(day_preview, day=day, fires=shown))
        if not shown:
            self.facts.clear()
            return
        units = day.units
        weights = [fire.weight for fire in day.fires]
        self.facts.setText(
            f"Reports from {units.clock(day.fires[0].time)} to {units.clock(day.fires[-1].time)}.\n"
            f"Weights from {units.amount(min(weights))} to {units.amount(max(weights))}."
        )


def _invented_day(
    on: Scenario, crews: int, fires: int, seed: int, recipe: Recipe, progress: Progress
) -> Scenario:
    return generate(with_crew_count(on, crews), fires, seed, recipe, progress)
