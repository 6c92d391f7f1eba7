"""The fields that choose what a figure of a scene shows."""

from PySide6.QtWidgets import QCheckBox, QLineEdit

from optiwind_desktop.drawing.core.canvas import Span
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.extent import Bounds, around_the_fires, part_in_view
from optiwind_desktop.drawing.sheet import Layout
from optiwind_desktop.drawing.timeline import LANES
from optiwind_desktop.errors import error_context
from optiwind_desktop.export.times import read_instant, read_span, write_instant
from optiwind_desktop.ui.dialogs.export.page_form import Form
from optiwind_desktop.ui.dialogs.export.runs_menu import RunsMenu
from optiwind_desktop.ui.widgets.basic import button, combo

VIEW_TITLES = (
    ("Map and timeline", "both"),
    ("Map", "map"),
    ("Timeline", "timeline"),
    ("Storyboard of key moments", "storyboard"),
)
WHOLE, ZOOMED = "The whole territory", "As zoomed on screen"


class SceneForm(Form):
    def __init__(self, scene: Scene, span: Span | None, view: Bounds | None) -> None:
        super().__init__()
        scenario = scene.run.scenario
        self.view = combo("View", VIEW_TITLES)
        parts = {
            ZOOMED: view and part_in_view(scenario.territory, view),
            "Where the fires are": around_the_fires(scene.run),
        }
        self._parts = {WHOLE: None} | {title: part for title, part in parts.items() if part}
        self.part = combo("Part of the map", ((title, title) for title in self._parts))
        self.part.setCurrentText(ZOOMED)
        self.lanes = {name: QCheckBox(lane.title) for name, lane in LANES.items()}
        self.runs, self.runs_button = RunsMenu(self, scene), button("", role="menu")
        self.runs_button.setMenu(self.runs)
        self.runs_button.setAccessibleName("Runs")
        self.side_by_side = QCheckBox("Side by side")
        self.instant = _field("Instant", "the end")
        self.start, self.end = _field("From", "the start"), _field("To", "the end")
        self.title = _field("Title", "none")
        self.title.setText(scenario.title)
        self.title.setCursorPosition(0)
        if 0 < scene.now < scene.end:
            self.instant.setText(write_instant(scenario, scene.now))
        if span is not None:
            self.start.setText(write_instant(scenario, max(span[0], 0)))
            self.end.setText(write_instant(scenario, span[1]))
        self._given = self.instant.text(), scene.now
        boxes = list(self.lanes.values())
        self.add("View", self.view)
        self.add("Map", self.part)
        self.add("Lanes", *boxes[:2])
        self.add("", *boxes[2:])
        self.add("Runs", self.runs_button, self.side_by_side)
        self.add("Instant", self.instant)
        self.add("From, to", self.start, self.end)
        self.add("Title", self.title)
        self._drawn = True
        self._take_view()
        self.view.currentIndexChanged.connect(self._take_view)
        self.part.currentIndexChanged.connect(self._refresh)
        self.runs.changed.connect(self._refresh)
        self.side_by_side.clicked.connect(self._refresh)
        for box in boxes:
            box.clicked.connect(self._take_lanes)
        for field in (self.instant, self.start, self.end, self.title):
            field.textChanged.connect(self.changed)

    def chosen(self) -> tuple[Scene, Layout]:
        scene, text = self.runs.scene(), self.instant.text().strip()
        with error_context("Instant"):
            # The field rounds, and the adversaries crowd events closer than its last digit.
            exact = self._given[1] if text == self._given[0] else None
            time = (
                scene.end if not text else read_instant(scene.run.scenario, text) if exact is None else exact
            )
        with error_context("From, to"):
            span = read_span(scene, self.start.text().strip() or None, self.end.text().strip() or None)
        lanes = tuple(name for name, box in self.lanes.items() if box.isChecked())
        part = self._parts[self.part.currentText()]
        layout = Layout(
            self.view.currentData(), lanes, self.side_by_side.isChecked(), span, self.title.text(), part
        )
        return scene.at(time), layout

    def set_drawn(self, drawn: bool) -> None:
        """Data has no view and no title."""
        if drawn != self._drawn:
            self._drawn = drawn
            self._refresh()

    def _take_view(self) -> None:
        usual = Layout(self.view.currentData()).shown_lanes
        for name, box in self.lanes.items():
            box.setChecked(name in usual)
        self._refresh()

    def _take_lanes(self) -> None:
        """A timeline needs a lane."""
        if not any(box.isChecked() for box in self.lanes.values()):
            self.lanes["position"].setChecked(True)
        self._refresh()

    def _refresh(self) -> None:
        view, count = self.view.currentData(), len(self.runs.scene().runs)
        for box in self.lanes.values():
            self.show_row(box, self._drawn and view in ("both", "timeline"))
        self.show_row(self.part, self._drawn and view != "timeline" and len(self._parts) > 1)
        for field in (self.view, self.title):
            self.show_row(field, self._drawn)
        self.side_by_side.setEnabled(self._drawn and count > 1 and view != "storyboard")
        self.runs_button.setText("Add a run" if count == 1 else f"{count} shown")
        self.changed.emit()


def _field(name: str, placeholder: str) -> QLineEdit:
    field = QLineEdit(placeholderText=placeholder, clearButtonEnabled=True)
    field.setAccessibleName(name)
    return field
