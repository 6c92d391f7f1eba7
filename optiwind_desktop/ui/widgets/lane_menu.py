"""Which lanes a timeline shows, and how high."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.timeline import LANES
from optiwind_desktop.drawing.timeline.painter import usual_lanes
from optiwind_desktop.ui.widgets.settings import Settings

LEAST_STRETCH = 0.05
MOST_STRETCH = 20.0


class LaneMenu(QMenu):
    """A tick for each lane on offer. Until its tick is changed, a lane is shown where it is usual."""

    changed = Signal()

    def __init__(self, parent: QWidget, names: Sequence[str], settings: str) -> None:
        """With a name for its `settings`, the choices are remembered between starts."""
        super().__init__("Lanes", parent)
        self._settings = settings
        self._usual = tuple(name for name in names if not LANES[name].replaces)
        self._chosen: dict[str, bool] = {}
        self.stretches: dict[str, float] = {}
        """How many times its usual height each lane has been dragged to."""
        self.ticks: dict[str, QAction] = {}
        for name in names:
            self.ticks[name] = self.addAction(LANES[name].title)
            self.ticks[name].setCheckable(True)
            self.ticks[name].triggered.connect(partial(self._choose, name))
        self.addSeparator()
        self.addAction("Reset the lanes", self.reset)
        self._recall()
        self._show_ticks()

    @property
    def shown(self) -> tuple[str, ...]:
        """The names of the lanes to show. There is always one."""
        names = tuple(name for name in self.ticks if self._chosen.get(name, name in self._usual))
        return names or self._usual[:1] or tuple(self.ticks)[:1]

    def suit(self, scene: Scene) -> None:
        """Find which lanes are usual for a scene."""
        self._usual = usual_lanes(scene, self.ticks)
        self._show_ticks()

    def stretch(self, name: str, factor: float) -> None:
        """Make a lane this many times as high as it is."""
        self.stretches[name] = _within_limits(self.stretches.get(name, 1) * factor)

    def reset(self) -> None:
        """Go back to the usual lanes at their usual heights."""
        self._chosen.clear()
        self.stretches.clear()
        self._announce()

    def remember(self) -> None:
        """Keep the choices for the next start."""
        if not self._settings:
            return
        settings = Settings()
        settings.set(f"{self._settings}.shown lanes", [name for name, on in self._chosen.items() if on])
        settings.set(f"{self._settings}.hidden lanes", [name for name, on in self._chosen.items() if not on])
        for name in self.ticks:
            settings.set(f"{self._settings}.{name} lane percent", round(100 * self.stretches.get(name, 1)))

    def _recall(self) -> None:
        if not self._settings:
            return
        settings = Settings()
        self._chosen.update(dict.fromkeys(settings.get(f"{self._settings}.shown lanes", [""]), True))
        self._chosen.update(dict.fromkeys(settings.get(f"{self._settings}.hidden lanes", [""]), False))
        self._chosen.pop("", None)
        for name in self.ticks:
            percent = settings.get(f"{self._settings}.{name} lane percent", 100)
            self.stretches[name] = _within_limits(min(percent, 100 * MOST_STRETCH) / 100)

    def _choose(self, name: str, *_: object) -> None:
        if self.shown != (name,):
            self._chosen[name] = self.ticks[name].isChecked()
        self._announce()

    def _announce(self) -> None:
        self._show_ticks()
        self.remember()
        self.changed.emit()

    def _show_ticks(self) -> None:
        shown = self.shown
        for name, action in self.ticks.items():
            action.setChecked(name in shown)


def _within_limits(stretch: float) -> float:
    return min(max(stretch, LEAST_STRETCH), MOST_STRETCH)
