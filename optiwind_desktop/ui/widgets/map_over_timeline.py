"""A map over a timeline, with a divider between them."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QWidget

from optiwind_desktop.territory import Territory
from optiwind_desktop.ui.widgets.settings import Settings


class MapOverTimeline(QSplitter):
    """A splitter that remembers its divider, under the workspace's `name`.

    A segment needs little map and much timeline, so it has a divider of its own. Until that is moved, the map
    has the percentage given here.
    """

    def __init__(
        self, name: str, map_view: QWidget, timeline: QWidget, on_segment: int, otherwise: int
    ) -> None:
        super().__init__(Qt.Orientation.Vertical, handleWidth=1, childrenCollapsible=False)
        self._key = ""
        self._name = name
        self._usual = {"segment": on_segment, "map": otherwise}
        self.addWidget(map_view)
        self.addWidget(timeline)
        self.splitterMoved.connect(self._remember)

    def suit(self, territory: Territory) -> None:
        """Put the divider where it was last left for this sort of territory."""
        kind = "segment" if territory.kind == "segment" else "map"
        key = f"{self._name}.{kind} percent"
        if key != self._key:
            self._key = key
            share = min(max(Settings().get(key, self._usual[kind]), 5), 95)
            self.setSizes([100 * share, 100 * (100 - share)])

    def _remember(self) -> None:
        if self._key:
            share = round(100 * self.sizes()[0] / sum(self.sizes()))
            if share != Settings().get(self._key, 0):
                Settings().set(self._key, share)
