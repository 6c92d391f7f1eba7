"""A map over a timeline, with a divider between them."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QWidget

from optiwind_desktop.territory import Territory
from optiwind_desktop.ui.kit.settings import Settings


class Stage(QSplitter):
    """A segment needs little map and much timeline, so the divider is remembered for each of the two."""

    def __init__(self, map_view: QWidget, timeline: QWidget) -> None:
        super().__init__(Qt.Orientation.Vertical, handleWidth=1, childrenCollapsible=False)
        self._key = ""
        map_view.setMinimumHeight(120)
        self.addWidget(map_view)
        self.addWidget(timeline)
        self.splitterMoved.connect(self._remember)

    def suit(self, territory: Territory) -> None:
        flat = territory.kind == "segment"
        key = f"replay.{'segment' if flat else 'map'} percent"
        if key != self._key:
            self._key = key
            share = min(max(Settings().get(key, 30 if flat else 54), 5), 95)
            self.setSizes([100 * share, 100 * (100 - share)])

    def _remember(self) -> None:
        if self._key:
            share = round(100 * self.sizes()[0] / sum(self.sizes()))
            if share != Settings().get(self._key, 0):
                Settings().set(self._key, share)
