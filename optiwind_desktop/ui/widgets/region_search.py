"""A search box for a country, state or province of the built-in map."""

from PySide6.QtCore import QStringListModel, Signal
from PySide6.QtWidgets import QCompleter, QLineEdit


class RegionSearch(QLineEdit):
    """Lists the regions that match as the user types."""

    chosen = Signal(str)
    """A region's label from the list, or whatever was typed when Enter was pressed."""

    def __init__(self) -> None:
        super().__init__(placeholderText="Find a country, state or province")
        self.setAccessibleName("Find a country, state or province")
        self.matches = QStringListModel(self)
        self._sent: str | None = None
        completer = QCompleter(self.matches, self)
        completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        completer.activated.connect(self._choose)
        self.setCompleter(completer)
        self.textEdited.connect(self._search)
        self.returnPressed.connect(lambda: self._choose(self.text().strip()))

    def show_name(self, name: str) -> None:
        """Show the region that is in use, unless the user is typing another."""
        if not (self.hasFocus() and self.isModified()):
            self.setText(name)
            self._sent = name

    def _search(self, text: str) -> None:
        from optiwind_desktop.basemap.regions import search_regions  # it reads the map's index

        self._sent = None
        self.matches.setStringList([region.label for region in search_regions(text)])

    def _choose(self, name: str) -> None:
        self.setModified(False)
        if name != self._sent:  # Enter on the list is both a choice and a press of Enter
            self._sent = name
            self.chosen.emit(name)
