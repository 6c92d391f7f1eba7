"""The open fires, as a list to point at and to click."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QMouseEvent

from optiwind_desktop.game import ReleasedFire, Situation, Units
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.ui.widgets.table import Row, Table

SORTINGS = {"weight": "Largest first", "spare": "Most urgent first", "arrival": "Nearest first"}
PLAIN_SORTINGS = {"weight": "Largest first", "deadline": "Closing first"}


class FireList(Table):
    fire_clicked = Signal(str, object)
    pointed = Signal(object)

    def __init__(self, aided: bool, units: Units) -> None:
        at = "" if units.start else " in"
        headers = ("Fire", "Weight", f"Arrive{at}", "Spare") if aided else ("Fire", "Weight", f"Closes{at}")
        super().__init__("Open fires", headers, numeric=(1, 2, 3))
        self._aided = aided
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the workspace's keys steer it from anywhere
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)

    def show_fires(
        self, now: Situation, plan: Sequence[ReleasedFire], costs: Sequence[ReleasedFire], sorting: str
    ) -> None:
        units = now.rules.units
        options = {option.fire.id: option for option in now.options} if self._aided else {}
        turns = {fire.id: f"{turn}. " if len(plan) > 1 else "→ " for turn, fire in enumerate(plan, start=1)}
        at_stake = {fire.id for fire in costs}

        def rank(fire: ReleasedFire) -> tuple[bool, Number]:
            option = options.get(fire.id)
            if option is not None and sorting != "weight":
                return False, option.spare if sorting == "spare" else option.arrival
            return option is None, fire.deadline if sorting == "deadline" else -fire.weight

        def clock(time: Number) -> str:
            if units.start is None:
                return units.duration(time - now.time)
            return units.clock(time).partition(" on ")[0]  # a window is too short for the date to matter

        rows = []
        for fire in sorted(now.open, key=rank):
            cells = [turns.get(fire.id, "") + fire.label, format_number(fire.weight)]
            tone = "danger" if fire.id in at_stake else "accent" if fire.id in turns else ""
            if not self._aided:
                cells.append(clock(fire.deadline))
            elif (option := options.get(fire.id)) is not None:
                cells += [clock(option.arrival), units.duration(option.spare)]
            else:
                cells, tone = [*cells, "too late", "–"], "muted"
            rows.append(Row(fire.id, cells, tone))
        self.show_rows(rows)

    def neighbour(self, fire_id: str | None, step: int) -> str | None:
        """The fire below or above this one, round the ends."""
        keys = [str(row.key) for row in self.rows]
        if fire_id in keys:
            return keys[(keys.index(fire_id) + step) % len(keys)]
        return keys[min(step, 0)] if keys else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        # On the press: the rows are replaced several times a second, and may have moved by the release.
        if event.button() == Qt.MouseButton.LeftButton and (fire_id := self._fire_at(event)) is not None:
            self.fire_clicked.emit(fire_id, event.modifiers())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.pointed.emit(self._fire_at(event))

    def leaveEvent(self, event: QEvent) -> None:
        self.pointed.emit(None)

    def _fire_at(self, event: QMouseEvent) -> str | None:
        index = self.indexAt(event.position().toPoint())
        return str(self.rows[index.row()].key) if index.isValid() else None
