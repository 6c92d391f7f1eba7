"""The three groups of choices. Each shows a preview, and reports what the user changes as options."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QLabel,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QSizePolicy,
    QWidget,
)

from optiwind_desktop.drawing.core.fonts import BODY, elided
from optiwind_desktop.importing.columns.choice import NONE
from optiwind_desktop.importing.geometry.pixels import USUAL_REACH
from optiwind_desktop.importing.options import RecordOptions
from optiwind_desktop.importing.preview import ImportPreview
from optiwind_desktop.importing.times.season import busiest_days
from optiwind_desktop.text.numbers import format_number, pluralise
from optiwind_desktop.ui.widgets.basic import Banner, Tone, button, column, combo, label, row, set_role, tip
from optiwind_desktop.ui.widgets.theme import NEAR, TIGHT

PANEL = 330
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

Choices = Iterable[tuple[str, object]]


class OptionsForm(QWidget):
    """A group of fields, each of which sets one option of the import."""

    changed = Signal(object)
    """A dictionary of options."""

    def choice(self, name: str, option: str = "") -> QComboBox:
        box = combo(name)
        box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        if option:
            box.activated.connect(lambda: self.changed.emit({option: box.currentData()}))
        return box

    def amount(
        self, name: str, option: str, unit: str, least: float, most: float, step: float
    ) -> QDoubleSpinBox:
        box = QDoubleSpinBox(suffix=f" {unit}", decimals=0 if least >= 1 else 1)
        box.setKeyboardTracking(False)
        box.setRange(least, most)
        box.setSingleStep(step)
        box.setAccessibleName(name)
        box.valueChanged.connect(lambda value: self.changed.emit({option: value}))
        return box

    def text(self, name: str, option: str) -> QLineEdit:
        line = QLineEdit()
        line.setAccessibleName(name)

        def finish() -> None:
            if line.isModified():
                line.setModified(False)
                self.changed.emit({option: line.text().strip()})

        line.editingFinished.connect(finish)
        return line


class TerritoryForm(OptionsForm):
    """The territory's file, and which of its features and parts to use."""

    browsed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.file = label()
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
            column(heading, self.file, self.search, self.features, self.ticked, self.part, gap=TIGHT)
        )

    def show_preview(self, shown: ImportPreview) -> None:
        options, scenario = shown.request.region, shown.scenario
        lent = "That of the open scenario" if scenario else "A boundary or a road map"
        _name_file(self.file, shown.request.territory, lent)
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
        _offer(self.part, self._parts, "hull" if options.hull else "fill" if options.fill else options.part)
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
        self.snap = self.amount("Snapping distance", "snap", "km", 0, 500, 1)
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
        self.columns = _fields(
            ("Longitude or x", self.x_column), ("Latitude or y", self.y_column),
            ("Reported", self.date_column), ("Time of day", self.clock_column),
            ("Weight", self.weight_column), ("Name", self.name_column),
            ("Time zone", self.zone), ("Snap within", self.snap),
        )  # fmt: skip
        heading = row(label("Fires", "heading"), None, self.paste, self.browse)
        self.setLayout(column(heading, self.file, self.columns, self.all_rows, self.ask_again, gap=TIGHT))

    def show_preview(self, shown: ImportPreview) -> None:
        options, used = shown.request.records, shown.columns
        _name_file(self.file, shown.request.fires, "Records with a place and a time")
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
            (self.name_column, used.get("name", []), ("None", NONE)),
        ):
            choices = [blank, *((name, name) for name in shown.header)]
            if len(names) > 1:
                choices.insert(1, (f"{len(names)} columns together", "+".join(names)))
            _offer(box, choices, "+".join(names) or blank[1])
            box.setToolTip(tip("\n".join(names)))
        self.zone.setPlaceholderText(shown.zone)
        if not self.zone.hasFocus():
            self.zone.setText(options.timezone)
        _set(self.snap, options.snap)

    def _pick_time(self) -> None:
        day, clock = self.date_column.currentData(), self.clock_column.currentData()
        self.changed.emit({"time": f"{day}+{clock}" if day and clock else day})

    def _forget(self) -> None:
        self.changed.emit({name: getattr(RecordOptions(), name) for name in _SLIPS})


class DayForm(OptionsForm):
    """Which day to play, with its weights, speed and delay."""

    def __init__(self) -> None:
        super().__init__()
        self.day, self.scale = self.choice("Day", "day"), self.choice("Weights", "scale")
        self.scale.setToolTip(tip("By recorded size, one large fire can outweigh all the others together"))
        self.merge = QCheckBox("Merge satellite pixels into fires")
        self.merge.setToolTip(
            tip(f"Pixels within {USUAL_REACH:g} km and half a day of each other become one fire")
        )
        self.speed = self.amount("Speed", "speed", "km/h", 1, 2000, 10)
        self.delay = self.amount("Delay", "delay", "min", 0, 1440, 1)
        self.delay.setToolTip(tip("The time that it takes to assess each fire, one after another"))
        self.suggest = button(
            "Suggest again", lambda: self.changed.emit({"speed": None, "delay": None}), "quiet", "hint"
        )
        self.suggested = label("The speed and delay are our suggestion.", "small")
        self.outlook = Banner()
        self.merge.clicked.connect(lambda on: self.changed.emit({"merge": USUAL_REACH if on else 0}))
        fields = _fields(("Weights", self.scale), ("Crew's speed", self.speed), ("Delay", self.delay))
        parts = (self.day, self.merge, fields, self.suggested, self.suggest, TIGHT, self.outlook)
        self.setLayout(column(label("The day", "heading"), *parts, gap=TIGHT))

    def show_preview(self, shown: ImportPreview) -> None:
        options, season = shown.request.day, shown.season
        days = busiest_days(season)[:_MOST_DAYS]
        days += [shown.day] if shown.day and shown.day not in days else []
        choices: list[tuple[str, object]] = [
            (f"{day:%a} {day.day} {day:%b %Y}: {pluralise(season[day], 'fire')}", day) for day in days
        ]
        if len(season) > 1:
            choices[0] = (f"{choices[0][0]}, the busiest", days[0])
            choices.insert(1, (f"All {len(season):,} days: {sum(season.values()):,} fires", None))
        _offer(self.day, choices, shown.day)
        scales = (("As recorded", "recorded"), ("Logarithmic", "log"), ("All equal", "equal"))
        _offer(self.scale, scales, options.scale)
        self.day.setVisible(bool(season))
        self.scale.setEnabled(bool(season))
        self.merge.setVisible(shown.pixels)
        self.merge.setChecked(bool(options.merge))
        self.setVisible(shown.scenario is not None)
        if shown.scenario:
            _set(self.speed, float(shown.scenario.speed) * 60)
            _set(self.delay, float(shown.scenario.delay))
        chosen = options.speed is not None or options.delay is not None
        self.suggest.setVisible(chosen)
        self.suggested.setVisible(not chosen)
        tone: Tone = "good" if shown.outlook and shown.outlook.kind == "fair" else "warning"
        self.outlook.say(shown.outlook.sentence if shown.outlook else "", tone)


def _fields(*rows: tuple[str, QWidget]) -> QWidget:
    holder = QWidget()
    form = QFormLayout(holder, fieldGrowthPolicy=QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    form.setContentsMargins(0, TIGHT, 0, 0)
    form.setVerticalSpacing(TIGHT)
    for name, field in rows:
        form.addRow(label(name, "muted"), field)
    return holder


def _offer(box: QComboBox, choices: Choices, current: object) -> None:
    """Fill the box afresh only if its choices differ, as it may be open."""
    wanted = list(choices)
    if wanted != [(box.itemText(index), box.itemData(index)) for index in range(box.count())]:
        box.clear()
        for text, data in wanted:
            box.addItem(text, data)
        box.view().setMinimumWidth(min(box.view().sizeHintForColumn(0) + 4 * NEAR, 2 * PANEL))
    box.setCurrentIndex(next((index for index, (_, data) in enumerate(wanted) if data == current), 0))


def _set(box: QDoubleSpinBox, value: float) -> None:
    if abs(box.value() - value) > 1e-9:
        with QSignalBlocker(box):
            box.setValue(value)


def _name_file(target: QLabel, source: Path | str | None, otherwise: str) -> None:
    name = source.name if isinstance(source, Path) else "Pasted rows" if source else otherwise
    target.setText(elided(name, PANEL - 6 * NEAR, BODY))
    target.setToolTip(tip(str(source)) if isinstance(source, Path) else "")
    set_role(target, "" if source else "muted")
