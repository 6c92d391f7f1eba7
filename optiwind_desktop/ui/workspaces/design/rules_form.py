"""The tab for the default speed and base, the windows and the units."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

from optiwind_desktop.editing import edits, entries, unit_edits
from optiwind_desktop.game import Scenario
from optiwind_desktop.text.numbers import format_entry, format_number
from optiwind_desktop.ui.workspaces.design.editor import Editor
from optiwind_desktop.ui.workspaces.design.form import ChoiceField, Choices, Field, FieldGrid, FieldText

LENGTHS = (("None", ""), ("Kilometres", "km"), ("Metres", "m"), ("Miles", "mi"))
TIMES = (("None", ""), ("Seconds", "s"), ("Minutes", "min"), ("Hours", "h"))
STEPS = {
    "speed": "set the speed",
    "base": "set the base",
    "delay": "set the delay",
    "window": "set the window",
    "on_scene": "set the time on scene",
    "max_fires": "set the most fires",
}
"""What Undo calls a change to each of the scenario's fields."""


class RulesForm(FieldGrid):
    """The fields of the Rules tab."""

    def __init__(self, editor: Editor) -> None:
        super().__init__(editor)
        self._editor = editor
        self.section("Default for crews")
        self.add(
            "Speed",
            self._field("speed", self._speed, self._read_speed),
            "Of a crew that has no speed under Crews. It also sets the time to cross the territory.",
        )
        self.add(
            "Base",
            self._field("base", self._base, self._read_base),
            "Where a crew starts if it has no base under Crews. Leave it empty to follow the centre.",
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
        self.add("Time on scene", self._span("on_scene", "time on scene"), "How long a fire holds its crew.")
        self.add(
            "Most fires",
            self._field("max_fires", self._most, entries.read_count),
            "How many fires a policy is told to expect. Leave it empty for the number that there are.",
        )
        self.section("Units")
        converts = "From one unit to another, the numbers are converted."
        self.add(
            "Length",
            ChoiceField(self._length_units, partial(self._convert, unit_edits.in_length_unit)),
            converts,
        )
        self.add(
            "Time", ChoiceField(self._time_units, partial(self._convert, unit_edits.in_time_unit)), converts
        )
        self.add(
            "Weight", Field(self._weight_unit, self._set_weight_unit), "What a weight counts, such as ha."
        )
        self.add("Day starts", Field(self._start, self._set_start), "The date and clock time of time 0.")
        editor.touched.connect(self._follow_measurements)
        self._measurements = editor.measurements
        self.refresh()

    def _follow_measurements(self) -> None:
        if self._measurements is not self._editor.measurements:
            self._measurements = self._editor.measurements
            self.refresh()

    def _field(self, name: str, show: Callable[[], FieldText], read: Callable[[str], object]) -> Field:
        editor = self._editor

        def enter(text: str) -> bool:
            return editor.attempt(STEPS[name], lambda: edits.changed(editor.scenario, **{name: read(text)}))

        return Field(show, enter)

    def _span(self, name: str, what: str) -> Field:
        def show() -> FieldText:
            return FieldText(
                format_entry(getattr(self._editor.scenario, name)), self._editor.scenario.units.time
            )

        return self._field(name, show, lambda text: entries.read_optional_size(text, what) or 0)

    def _speed(self) -> FieldText:
        scenario = self._editor.scenario
        return FieldText(
            entries.format_speed(scenario.speed, scenario.units), entries.speed_unit(scenario.units)
        )

    def _read_speed(self, text: str) -> Fraction:
        return entries.read_speed(text, self._editor.scenario.units)

    def _base(self) -> FieldText:
        base = self._editor.scenario.base
        return FieldText("" if base is None else entries.format_place(base), blank="the centre")

    def _read_base(self, text: str) -> object:
        return entries.read_place(text, self._editor.scenario.territory) if text.strip() else None

    def _window(self) -> FieldText:
        scenario = self._editor.scenario
        measurements = self._editor.measurements
        crossing = f"{format_number(measurements.diameter / scenario.speed)}, " if measurements else ""
        return FieldText(format_entry(scenario.window), scenario.units.time, f"{crossing}one crossing")

    def _most(self) -> FieldText:
        scenario = self._editor.scenario
        return FieldText(format_entry(scenario.max_fires), blank=f"{len(scenario.fires):,}, as placed")

    def _weight_unit(self) -> FieldText:
        return FieldText(self._editor.scenario.units.weight, blank="none")

    def _set_weight_unit(self, text: str) -> bool:
        editor = self._editor
        return editor.attempt("set the units", lambda: unit_edits.in_weight_unit(editor.scenario, text))

    def _start(self) -> FieldText:
        start = self._editor.scenario.units.start
        if start is None:
            return FieldText("", blank="YYYY-MM-DD hh:mm")
        return FieldText(start.strftime("%Y-%m-%d %H:%M:%S").removesuffix(":00"), start.tzname() or "")

    def _set_start(self, text: str) -> bool:
        scenario = self._editor.scenario

        def started() -> edits.Edit:
            start = entries.read_start(text, scenario.units.start) if text.strip() else None
            return unit_edits.with_clock(scenario, start)

        return self._editor.attempt("set the clock", started)

    def _length_units(self) -> Choices:
        return _with_own(LENGTHS, self._editor.scenario.units.length)

    def _time_units(self) -> Choices:
        return _with_own(TIMES, self._editor.scenario.units.time)

    def _convert(self, convert: Callable[[Scenario, str], edits.Edit], unit: str) -> bool:
        return self._editor.rescale("set the units", partial(convert, self._editor.scenario, unit))


def _with_own(units: Sequence[tuple[str, str]], unit: str) -> Choices:
    """The usual units, and the scenario's own if it is another."""
    if all(unit != usual for _, usual in units):
        units = [*units, (unit[:20], unit)]
    return Choices(units, unit)
