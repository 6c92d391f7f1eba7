"""What lies behind the drawing: a real place on the built-in map, and the user's own map or picture."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QDialog, QWidget

from optiwind_desktop.days.crews import ENGINE
from optiwind_desktop.editing.edits import Edit
from optiwind_desktop.game import Scenario
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.basic import button, column, label, row
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.region_search import RegionSearch
from optiwind_desktop.ui.widgets.theme import GAP, WIDE
from optiwind_desktop.ui.workspaces.design.canvas import DesignCanvas
from optiwind_desktop.ui.workspaces.design.editor import Notice

if TYPE_CHECKING:
    from optiwind_desktop.importing.background.tracing import LaidBackground


class Backdrop(QObject):
    """The commands that choose and remove the background. The importer is loaded on first use."""

    needs_scale = Signal()
    """A picture has been laid whose size on the ground is not known."""

    def __init__(self, page: QWidget, canvas: DesignCanvas) -> None:
        super().__init__(page)
        self._page = page
        self._canvas = canvas
        self._editor = canvas.editor
        self._before = self._editor.scenario
        self.reading = Job(self, process=True)
        self.reading.done.connect(self._lay)
        self.reading.failed.connect(self._complain)
        self._editor.document.replaced.connect(self.reading.cancel)

    def choose(self) -> None:
        """Ask for a file, and read it beside the window."""
        from optiwind_desktop.importing.background import BACKGROUND_PATTERNS
        from optiwind_desktop.importing.background.tracing import lay_background

        kinds = f"Pictures and maps ({BACKGROUND_PATTERNS});;All files (*)"
        for path in dialogs.choose_files(self._page, "Choose a picture or a map", kinds)[:1]:
            frame = self._canvas.frame
            view = (frame.xs[0], frame.ys[0], frame.xs[1], frame.ys[1])
            self._before = self._editor.scenario
            self._editor.say(Notice(f"Reading {path.name}…"))
            self.reading.start(lay_background, path, self._before, view)

    def remove(self) -> None:
        """Take the user's picture or map away."""
        scenario = self._editor.scenario
        self._editor.attempt("remove the background", lambda: Edit(replace(scenario, background=None)))

    def _lay(self, laid: "LaidBackground") -> None:
        editor = self._editor
        if laid.scenario.projection != self._before.projection:
            editor.move_to("add a background", Edit(_with_story(laid.scenario, editor.scenario), laid.notes))
        elif laid.scenario.projection == editor.scenario.projection:
            # The scenario may have been edited while the file was read.
            after = replace(editor.scenario, background=laid.scenario.background)
            editor.attempt("add a background", lambda: Edit(after, laid.notes))
            editor.laid_under = after.territory
            if laid.needs_scale:
                self.needs_scale.emit()

    def _complain(self, why: str) -> None:
        self._editor.say(Notice())
        dialogs.complain(self._page, "The background was not added.", why)


class PlaceDialog(QDialog):
    """Asks for a country, state or province, and makes it the territory, on the built-in map."""

    def __init__(self, page: QWidget, canvas: DesignCanvas) -> None:
        super().__init__(page)
        self.setWindowTitle("Draw on a real place")
        self._editor = canvas.editor
        self.search = RegionSearch()
        self.status = label(role="muted", wrap=True)
        self.finding = Job(self, process=True)
        self.finding.done.connect(self._move)
        self.finding.failed.connect(lambda why: self.status.setText(f"Not found: {why}."))
        self.search.chosen.connect(self._find)
        advice = (
            "Its outline becomes the territory. Keep that, or zoom in and draw your own district or roads."
        )
        if self._editor.scenario.fires or self._editor.scenario.crews:
            advice = "Its outline becomes the territory, with no fires or crews. Undo brings yours back."
        confirm = button("Go there", lambda: self._find(self.search.text()), "primary")
        self.setLayout(
            column(
                label("Where is it?", "heading"),
                label(advice, wrap=True),
                self.search,
                self.status,
                row(None, button("Cancel", self.reject), confirm),
                gap=GAP,
                margin=WIDE,
            )
        )
        self.setMinimumWidth(400)

    def done(self, result: int) -> None:
        self.finding.cancel()
        super().done(result)

    def _find(self, name: str) -> None:
        from optiwind_desktop.importing.named_region import blank_scenario

        if name.strip():
            self.status.setText("Finding it…")
            self.finding.start(blank_scenario, name, ENGINE.km_per_hour)

    def _move(self, there: Scenario) -> None:
        self._editor.move_to("go to a real place", Edit(_with_story(there, self._editor.scenario)))
        self.accept()


def _with_story(there: Scenario, before: Scenario) -> Scenario:
    """A blank scenario of a real place, with any title and briefing that the user had begun."""
    if before.fires or before.projection:
        return there
    return replace(there, title=before.title or there.title, briefing=before.briefing)
