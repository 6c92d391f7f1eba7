"""The crew, the windows and the units."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial

from optiwind_desktop.editing import edits, entries
from optiwind_desktop.errors import InputError
from optiwind_desktop.text.numbers import format_entry, format_number
from optiwind_desktop.text.units import SECONDS
from optiwind_desktop.ui.widgets.basic import combo
from optiwind_desktop.ui.workspaces.design.editor import Editor
from optiwind_desktop.ui.workspaces.design.form import Field, FieldGrid, FieldText

LENGTHS = (("None", ""), ("Kilometres", "km"), ("Metres", "m"), ("Miles", "mi"))
TIMES = (("None", ""), ("Seconds", "s"), ("Minutes", "min"), ("Hours", "h"))


class RulesForm(FieldGrid):
    def __init__(self, editor: Editor) -> None:
        super().__init__(editor)
        self._editor = editor
        self._lengths, self._times = combo("Length", LENGTHS), combo("Time", TIMES)
        self.section("Crew")
        self.add(
            "Speed", self._field("speed", self._speed, self._read_speed), "The fastest that the crew moves."
        )
        self.add(
            "Base",
            self._field("base", self._base, self._read_base),
            "Where the crew starts. Leave it empty to follow the centre.",
        )
        self.section("Fires")
        self.add(
            "Delay",
            self._span("delay", "the delay"),
            "The time that it takes to assess a fire: the least gap between two releases.",
        )
        self.add(
            "Window",
            self._field("window", self._window, partial(entries.read_optional_size, what="the window")),
            "How long a fire can wait after its release. Leave it empty for the time to cross the territory.",
        )
        self.add("Time on scene", self._span("on_scene", "time on scene"), "How long a fire holds the crew.")
        self.add(
            "Most fires",
            self._field("max_fires", self._most, _read_count),
            "How many fires a policy is told to expect. Leave it empty for the number that there are.",
        )
        self.section("Units")
        converts = "From one unit to another, the numbers are converted."
        self.add("Length", self._lengths, converts)
        self.add("Time", self._times, converts)
        self.add(
            "Weight", Field(self._weight_unit, self._set_weight_unit), "What a weight counts, such as ha."
        )
        self.add("Day starts", Field(self._start, self._set_start), "The date and clock time of time 0.")
        self._lengths.activated.connect(self._set_length_unit)
        self._times.activated.connect(self._set_time_unit)
        editor.touched.connect(self._follow_measurements)
        self._measurements = editor.measurements
        self.refresh()

    def refresh(self) -> None:
        super().refresh()
        units = self._editor.scenario.units
        for box, unit in ((self._lengths, units.length), (self._times, units.time)):
            if box.findData(unit) < 0:
                box.addItem(unit[:20], unit)
            box.setCurrentIndex(box.findData(unit))

    def _follow_measurements(self) -> None:
        if self._measurements is not self._editor.measurements:
            self._measurements = self._editor.measurements
            self.refresh()

    def _field(self, name: str, show: Callable[[], FieldText], read: Callable[[str], object]) -> Field:
        editor, what = self._editor, {"on_scene": "time on scene", "max_fires": "most fires"}.get(name, name)
        return Field(
            show,
            lambda text: editor.attempt(
                f"set the {what}", lambda: edits.changed(editor.scenario, **{name: read(text)})
            ),
        )

    def _span(self, name: str, what: str) -> Field:
        def show() -> FieldText:
            return FieldText(
                format_entry(getattr(self._editor.scenario, name)), self._editor.scenario.units.time
            )

        return self._field(name, show, lambda text: entries.read_optional_size(text, what) or 0)

    def _in_an_hour(self) -> Fraction:
        """A real speed is typed by the hour, whatever the unit of time."""
        units = self._editor.scenario.units
        return Fraction(3600, SECONDS[units.time]) if units.length and units.time else Fraction(1)

    def _speed(self) -> FieldText:
        scenario = self._editor.scenario
        unit = f"{scenario.units.length}/h" if scenario.units.length and scenario.units.time else ""
        return FieldText(format_entry(scenario.speed * self._in_an_hour()), unit)

    def _read_speed(self, text: str) -> Fraction:
        return entries.read_size(text, "the speed", positive=True) / self._in_an_hour()

    def _base(self) -> FieldText:
        base = self._editor.scenario.base
        return FieldText("" if base is None else entries.format_place(base), blank="the centre")

    def _read_base(self, text: str) -> object:
        return entries.read_place(text, self._editor.scenario.territory) if text.strip() else None

    def _window(self) -> FieldText:
        scenario, measurements = self._editor.scenario, self._editor.measurements
        crossing = f"{format_number(measurements.diameter / scenario.speed)}, " if measurements else ""
        return FieldText(format_entry(scenario.window), scenario.units.time, f"{crossing}one crossing")

    def _most(self) -> FieldText:
        scenario = self._editor.scenario
        return FieldText(format_entry(scenario.max_fires), blank=f"{len(scenario.fires):,}, as placed")

    def _weight_unit(self) -> FieldText:
        return FieldText(self._editor.scenario.units.weight, blank="none")

    def _set_weight_unit(self, text: str) -> bool:
        scenario = self._editor.scenario
        units = replace(scenario.units, weight=text.strip())
        return self._editor.attempt("set the units", lambda: edits.changed(scenario, units=units))

    def _start(self) -> FieldText:
        start = self._editor.scenario.units.start
        if start is None:
            return FieldText("", blank="YYYY-MM-DD hh:mm")
        return FieldText(start.strftime("%Y-%m-%d %H:%M:%S").removesuffix(":00"), start.tzname() or "")

    def _set_start(self, text: str) -> bool:
        scenario = self._editor.scenario

        def started() -> edits.Edit:
            start = entries.read_start(text, scenario.units.start) if text.strip() else None
            time = scenario.units.time or ("min" if start else "")
            return edits.changed(scenario, units=replace(scenario.units, start=start, time=time))

        return self._editor.attempt("set the clock", started)

    def _set_length_unit(self) -> None:
        editor = self._editor
        editor.rescale(
            "set the units", partial(edits.in_length_unit, editor.scenario, self._lengths.currentData())
        )
        self.refresh()

    def _set_time_unit(self) -> None:
        editor = self._editor
        editor.rescale(
            "set the units", partial(edits.in_time_unit, editor.scenario, self._times.currentData())
        )
        self.refresh()


def _read_count(text: str) -> int | None:
    count = entries.read_optional_size(text, "the number of fires")
    if count is not None and count.denominator != 1:
        raise InputError("the number of fires must be a whole number")
    return None if count is None else int(count)
