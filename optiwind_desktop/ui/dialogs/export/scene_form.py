"""The fields that choose what a figure of a scene shows."""

from PySide6.QtWidgets import QCheckBox, QWidget

from optiwind_desktop.drawing.core.canvas import Span
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.extent import around_the_fires, part_in_view
from optiwind_desktop.drawing.sheet import Layout
from optiwind_desktop.drawing.timeline import LANES
from optiwind_desktop.errors import error_context
from optiwind_desktop.export.times import read_instant, read_span, write_instant
from optiwind_desktop.territory import Number
from optiwind_desktop.territory.base import MapBounds
from optiwind_desktop.ui.dialogs.export import memory
from optiwind_desktop.ui.dialogs.export.form import Form, text_field
from optiwind_desktop.ui.dialogs.export.runs_menu import RunsMenu
from optiwind_desktop.ui.widgets.basic import button, combo
from optiwind_desktop.ui.widgets.policy_list import PolicyList
from optiwind_desktop.ui.widgets.settings import Settings

VIEW_TITLES = (
    ("Map and timeline", "both"),
    ("Map", "map"),
    ("Timeline", "timeline"),
    ("Storyboard of key moments", "storyboard"),
)


class SceneForm(Form):
    """The view, the lanes, the runs and the times."""

    def __init__(
        self, scene: Scene, span: Span | None, view: MapBounds | None, policies: PolicyList | None
    ) -> None:
        super().__init__()
        scenario = scene.run.scenario
        self.view = combo("View", VIEW_TITLES)
        self.part = combo("Part of the map")
        self._parts: list[MapBounds | None] = []
        self._offer_parts(scene, view)
        self.lanes = {name: QCheckBox(lane.title) for name, lane in LANES.items()}
        self.runs = RunsMenu(self, scene, policies)
        self.runs_button = button("", role="menu")
        self.runs_button.setMenu(self.runs)
        self.runs_button.setAccessibleName("Runs")
        self.side_by_side = QCheckBox("Side by side")
        self.instant = text_field("Instant", "the end")
        self.start = text_field("From", "the start")
        self.end = text_field("To", "the end")
        if 0 < scene.now < scene.end:
            self.instant.setText(write_instant(scenario, scene.now))
        if span is not None:
            self.start.setText(write_instant(scenario, max(span[0], 0)))
            self.end.setText(write_instant(scenario, span[1]))
        self._given = self.instant.text(), scene.now
        self._drawn = True
        self._chosen_lanes: dict[str, list[str]] = {}
        boxes = list(self.lanes.values())
        self.add("View", self.view)
        self.add("Map", self.part)
        self.add("Lanes", *boxes[:3])
        self.add("", *boxes[3:], QWidget())
        self.add("Runs", self.runs_button, self.side_by_side)
        self.add("Instant", self.instant)
        self.add("From, to", self.start, self.end)
        memory.recall_fields(self._remembered)
        if scene.unplayed and self.view.currentData() == "storyboard":
            self.view.setCurrentIndex(0)
        self._refresh()
        for signal in (self.view.currentIndexChanged, self.part.currentIndexChanged):
            signal.connect(self._refresh)
        self.runs.changed.connect(self._refresh)
        self.side_by_side.clicked.connect(self._refresh)
        for box in boxes:
            box.clicked.connect(self._take_lanes)
        for field in (self.instant, self.start, self.end):
            field.textChanged.connect(self.changed)

    def chosen(self) -> tuple[Scene, Layout]:
        """What the fields amount to. Raises InputError if a time cannot be read."""
        scene = self.runs.scene()
        with error_context("Instant"):
            time = self._instant(scene)
        with error_context("From, to"):
            span = read_span(scene, self.start.text().strip() or None, self.end.text().strip() or None)
        lanes = tuple(name for name, box in self.lanes.items() if box.isChecked())
        part = self._parts[self.part.currentIndex()]
        return scene.at(time), Layout(
            self.view.currentData(), lanes, self.side_by_side.isChecked(), span, part=part
        )

    def set_drawn(self, drawn: bool) -> None:
        """Say whether the file is a picture. Data has no view."""
        if drawn != self._drawn:
            self._drawn = drawn
            self._refresh()

    def remember(self) -> None:
        memory.keep_fields(self._remembered)
        for key, lanes in self._chosen_lanes.items():
            Settings().set(key, lanes)

    @property
    def _remembered(self) -> dict[str, memory.RememberedField]:
        return {"export view": self.view, "export side by side": self.side_by_side}

    def _offer_parts(self, scene: Scene, view: MapBounds | None) -> None:
        zoomed = view and part_in_view(scene.run.scenario.territory, view)
        self._parts.append(None)
        self.part.addItem("The whole territory")
        for title, part in (
            ("As zoomed on screen", zoomed),
            ("Where the fires are", around_the_fires(scene.run)),
        ):
            if part:
                self._parts.append(part)
                self.part.addItem(title)
        self.part.setCurrentIndex(1 if zoomed else 0)

    def _instant(self, scene: Scene) -> Number:
        text = self.instant.text().strip()
        if not text:
            return scene.end
        if (
            text == self._given[0]
        ):  # the field rounds, and adversaries crowd events closer than its last digit
            return self._given[1]
        return read_instant(scene.run.scenario, text)

    def _lanes_key(self, scene: Scene) -> str:
        """Lanes are remembered for each view, and apart for a team, which other lanes suit."""
        crews = "team" if len(scene.run.paths) > 1 else "crew"
        return f"export lanes.{self.view.currentData()}.{crews}"

    def _take_lanes(self) -> None:
        ticked = [name for name, box in self.lanes.items() if box.isChecked()]
        self._chosen_lanes[self._lanes_key(self.runs.scene())] = ticked or ["position"]
        self._refresh()

    def _refresh(self) -> None:
        scene = self.runs.scene()
        view = self.view.currentData()
        key = self._lanes_key(scene)
        possible = [name for name, lane in LANES.items() if not (scene.unplayed and lane.needs_a_run)]
        wanted = self._chosen_lanes.get(key) or Settings().get(key, [""])
        shown = [name for name in possible if name in wanted] or Layout(view).suggested_lanes(scene)
        for name, box in self.lanes.items():
            box.setChecked(name in shown)
            box.setEnabled(name in possible)
            self.show_row(box, self._drawn and view in ("both", "timeline"))
        self.show_row(self.part, self._drawn and view != "timeline" and len(self._parts) > 1)
        self.show_row(self.view, self._drawn)
        self.side_by_side.setEnabled(self._drawn and bool(scene.others) and view != "storyboard")
        self.runs_button.setText("No run" if scene.unplayed else f"{len(scene.runs)} shown")
        self.changed.emit()
