"""The choices about the territory and the fires. Each form reports what the user changes as options."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
)

from optiwind_desktop.drawing.core.fonts import elided
from optiwind_desktop.importing.columns.choice import NONE
from optiwind_desktop.importing.options import RecordOptions
from optiwind_desktop.importing.preview import ImportPreview
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.ui.dialogs.importing.options_form import (
    PANEL,
    FileLine,
    OptionsForm,
    fields,
    name_file,
    offer_choices,
    set_amount,
)
from optiwind_desktop.ui.widgets.basic import button, column, label, row, tip
from optiwind_desktop.ui.widgets.region_search import RegionSearch
from optiwind_desktop.ui.widgets.theme import NEAR, TIGHT

_MOST_DAYS = 400
_SLIPS = (
    "crs",
    "swap_axes",
    "west",
    "south",
    "letter_o",
    "order",
    "decimal",
    "sheet",
    "time",
    "weight",
    "timezone",
)
"""The options that a question about the fires can set."""


class TerritoryForm(OptionsForm):
    """The territory's name or file, which of its features and parts to use, and the user's background."""

    browsed = Signal()
    background_browsed = Signal()
    background_removed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.file = label()
        self.region = RegionSearch()
        self.background = FileLine(
            "The built-in map", "Your own map…", self.background_browsed, self.background_removed
        )
        self.background.browse.setToolTip(
            tip("A GeoTIFF, a picture with a world file, MBTiles or a vector layer")
        )
        self.search = QLineEdit(placeholderText="Find a name", clearButtonEnabled=True)
        self.search.setAccessibleName("Find a feature")
        self.features = QListWidget()
        self.features.setAccessibleName("Features")
        self.features.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.ticked = label(role="small")
        self.part = self.choice("Part")
        self.browse = button("Browse…", self.browsed.emit)
        self._names: Sequence[str] = ()
        self._parts: list[tuple[str, object]] = []
        self.search.textChanged.connect(self._filter)
        self.features.itemChanged.connect(self._tick)
        self.part.activated.connect(self._pick_part)
        heading = row(label("Territory", "heading"), None, self.browse)
        self.setLayout(
            column(
                heading,
                self.file,
                self.region,
                self.search,
                self.features,
                self.ticked,
                self.part,
                self.background,
                gap=TIGHT,
            )
        )

    def show_preview(self, shown: ImportPreview) -> None:
        """Show the territory that is in use."""
        request = shown.request
        options = request.region
        scenario = shown.scenario
        name_file(self.file, request.territory, _territory_source(shown))
        self.region.show_name(request.region_name)
        self.background.show_file(request.background)
        self.background.setVisible(scenario is not None or request.background is not None)
        self._show_features(shown.features, options.features)
        if not (options.hull or options.fill):  # those leave one part, and the others must stay on offer
            on_roads = scenario is not None and scenario.territory.kind == "network"
            unit = "km of road" if on_roads else "km²"
            first = "The largest part" if len(shown.sizes) > 1 else "All of it"
            self._parts = [
                (f"{f'Part {number}' if number > 1 else first}, {format_number(size)} {unit}", number)
                for number, size in enumerate(shown.sizes, 1)
            ]
            extras = [("Fly straight over it all (the hull)", "hull")]
            if on_roads:
                extras.append(("The area inside the lines", "fill"))
            self._parts[1:1] = extras if self._parts else []
        offer_choices(
            self.part, self._parts, "hull" if options.hull else "fill" if options.fill else shown.part
        )
        self.part.setVisible(bool(self._parts))

    def _show_features(self, names: Sequence[str], ticked: Sequence[str]) -> None:
        with QSignalBlocker(self.features):
            if names != self._names:
                self._names = names
                self.search.clear()
                self.features.clear()
                self.features.addItems(names)
                self.features.setFixedHeight(
                    min(len(names), 4) * self.features.sizeHintForRow(0) + 2 * self.features.frameWidth()
                )
            for item in self._items():
                item.setCheckState(
                    Qt.CheckState.Checked if item.text() in ticked else Qt.CheckState.Unchecked
                )
        said = f"Ticked: {', '.join(ticked)}" if ticked else "With none ticked, all are joined"
        self.ticked.setText(elided(said, PANEL - 6 * NEAR))
        self.search.setVisible(len(names) > 4)
        self.features.setVisible(len(names) > 1)
        self.ticked.setVisible(len(names) > 1)

    def _items(self) -> list[QListWidgetItem]:
        return [self.features.item(index) for index in range(self.features.count())]

    def _filter(self, wanted: str) -> None:
        for item in self._items():
            item.setHidden(wanted.casefold() not in item.text().casefold())

    def _tick(self) -> None:
        names = tuple(item.text() for item in self._items() if item.checkState() is Qt.CheckState.Checked)
        self.changed.emit({"features": names, "part": 1})

    def _pick_part(self) -> None:
        picked = self.part.currentData()
        part = picked if isinstance(picked, int) else 1
        self.changed.emit({"part": part, "hull": picked == "hull", "fill": picked == "fill"})


class FiresForm(OptionsForm):
    """The file of fires, and which of its columns to read."""

    browsed = Signal()
    pasted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.file = label()
        self.x_column, self.y_column = self.choice("Longitude column"), self.choice("Latitude column")
        self.date_column, self.clock_column = self.choice("Date column"), self.choice("Time of day column")
        self.weight_column = self.choice("Weight column", "weight")
        self.name_column = self.choice("Name column", "name")
        self.zone = self.text("Time zone", "timezone")
        self.zone.setToolTip(tip("For times that carry no zone: Europe/Paris, UTC or +02:00"))
        self.snap = self.amount("Snapping distance", 0, 500, 1, "km", "snap")
        self.snap.setToolTip(tip("A fire this near to the territory is moved onto it"))
        self.browse, self.paste = button("Browse…", self.browsed.emit), button("Paste", self.pasted.emit)
        self.paste.setToolTip(tip("Rows copied from a spreadsheet, with their header"))
        self.all_rows = QCheckBox("Keep repeats and other incidents too")
        self.all_rows.clicked.connect(lambda on: self.changed.emit({"all_rows": on}))
        self.ask_again = button("Take back my answers", self._forget, "quiet", "undo")
        for box in (self.x_column, self.y_column):
            box.activated.connect(
                lambda: self.changed.emit(
                    {"x": self.x_column.currentData(), "y": self.y_column.currentData()}
                )
            )
        self.date_column.activated.connect(self._pick_time)
        self.clock_column.activated.connect(self._pick_time)
        self.columns = fields(
            ("Longitude or x", self.x_column), ("Latitude or y", self.y_column),
            ("Reported", self.date_column), ("Time of day", self.clock_column),
            ("Weight", self.weight_column), ("Name", self.name_column),
            ("Time zone", self.zone), ("Snap within", self.snap),
        )  # fmt: skip
        heading = row(label("Fires", "heading"), None, self.paste, self.browse)
        self.setLayout(column(heading, self.file, self.columns, self.all_rows, self.ask_again, gap=TIGHT))

    def show_preview(self, shown: ImportPreview) -> None:
        """Show the columns that are in use."""
        options = shown.request.records
        used = shown.columns
        name_file(self.file, shown.request.fires, "Records with a place and a time")
        self.columns.setVisible(bool(shown.header))
        self.ask_again.setVisible(any(getattr(options, name) for name in _SLIPS))
        self.all_rows.setVisible(shown.has_non_fires or options.all_rows)
        self.all_rows.setChecked(options.all_rows)
        time = used.get("time", [])
        day, clock = (time[:1], time[1:]) if len(time) <= 2 else (time, [])
        own = "The feature's own" if shown.has_shapes else "Choose a column"
        for box, names, blank in (
            (self.x_column, used.get("x", []), (own, "")),
            (self.y_column, used.get("y", []), (own, "")),
            (self.date_column, day, ("Choose a column", "")),
            (self.clock_column, clock, ("With the date", "")),
            (self.weight_column, used.get("weight", []), ("None: all weigh 1", NONE)),
            (self.name_column, used.get("name", []), ("By its place", NONE)),
        ):
            choices = [blank, *((name, name) for name in shown.header)]
            if len(names) > 1:
                choices.insert(1, (f"{len(names)} columns together", "+".join(names)))
            offer_choices(box, choices, "+".join(names) or blank[1])
            box.setToolTip(tip("\n".join(names)))
        self.zone.setPlaceholderText(shown.zone)
        if not self.zone.hasFocus():
            self.zone.setText(options.timezone)
        set_amount(self.snap, options.snap)

    def _pick_time(self) -> None:
        day = self.date_column.currentData()
        clock = self.clock_column.currentData()
        self.changed.emit({"time": f"{day}+{clock}" if day and clock else day})

    def _forget(self) -> None:
        self.changed.emit({name: getattr(RecordOptions(), name) for name in _SLIPS})


def _territory_source(shown: ImportPreview) -> str:
    """Where a territory that is no file comes from."""
    if shown.is_lent:
        return "That of the open scenario"
    if shown.scenario is None:
        return "Optional: a boundary file, or a region"
    if shown.request.region_name:
        return "From the built-in map"
    return f"{shown.region_name}, where the fires are"
