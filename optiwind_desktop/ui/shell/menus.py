"""The menu bar. Every command of the window is in it."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from optiwind_desktop.ui.shell import help as help_pages
from optiwind_desktop.ui.shell.workspaces import NAMES
from optiwind_desktop.ui.widgets.basic import literal
from optiwind_desktop.ui.widgets.theme import look
from optiwind_desktop.ui.widgets.workspace import Workspace, make_action

if TYPE_CHECKING:
    from optiwind_desktop.ui.shell.window import MainWindow


class Menus:
    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        bar = window.menuBar()
        self._file, self._edit, self._view, self._own, self._help = (
            bar.addMenu(title) for title in ("&File", "&Edit", "&View", "", "&Help")
        )
        self._recent = QMenu("Open &recent", window)
        self._recent.aboutToShow.connect(self._list_recent)
        self._fill_file()
        self._fill_edit()
        self.switches = {name: self._switch(place, name) for place, name in enumerate(NAMES, start=1)}
        self._fill_view()
        self._add(self._help, "&Keyboard shortcuts", self._show_keys, "F1")
        self._add(self._help, "&Glossary", lambda: help_pages.glossary(window).open(), "Shift+F1")
        self._add(self._help, "&About OptiWind Desktop", lambda: help_pages.about(window).open())

    def follow(self, name: str, workspace: Workspace) -> None:
        self.switches[name].setChecked(True)
        for action in self._own.actions():
            self._own.removeAction(action)
        self._own.setTitle(f"&{name.title()}")
        self._own.addActions(workspace.actions())
        self._own.menuAction().setVisible(bool(workspace.actions()))

    def _add(self, menu: QMenu, text: str, run: Callable[[], object], *keys: str, icon: str = "") -> QAction:
        action = make_action(self._window, text, run, keys, icon)
        menu.addAction(action)
        return action

    def _fill_file(self) -> None:
        window, add = self._window, partial(self._add, self._file)
        add("&New scenario", window.new_scenario, "Ctrl+N")
        add("&Open…", window.open_files, "Ctrl+O")
        self._file.addMenu(self._recent)
        add("&Import a region and its fires…", window.import_files, "Ctrl+I")
        self._file.addSeparator()
        add("&Save", lambda: window.workspace.save(), "Ctrl+S")
        add("Save &as…", lambda: window.workspace.save(ask_where=True), "Ctrl+Shift+S")
        add("&Export…", lambda: window.workspace.export(), "Ctrl+E")
        self._file.addSeparator()
        add("&Quit", window.close, "Ctrl+Q")

    def _fill_edit(self) -> None:
        history = self._window.document.history
        undo, redo = history.createUndoAction(self._window), history.createRedoAction(self._window)
        undo.setShortcut(QKeySequence("Ctrl+Z"))
        redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
        self._edit.addActions([undo, redo])

    def _switch(self, place: int, name: str) -> QAction:
        action = self._add(
            self._view, name.title(), partial(self._window.go, name), f"Ctrl+{place}", icon=name
        )
        action.setCheckable(True)
        return action

    def _fill_view(self) -> None:
        window = self._window
        group = QActionGroup(window)
        for action in self.switches.values():
            group.addAction(action)
        self._view.addSeparator()
        dark = self._add(self._view, "&Dark theme", window.switch_theme, "Ctrl+Shift+D")
        dark.setCheckable(True)
        dark.setChecked(look.theme.dark)
        self._add(self._view, "&Full screen", lambda: window.present(not window.presenting), "F11")

    def _list_recent(self) -> None:
        self._recent.clear()
        for path in self._window.settings.recent_files:
            self._recent.addAction(literal(str(path)), partial(self._window.open_files, [path]))
        if self._recent.isEmpty():
            self._recent.addAction("Nothing yet").setEnabled(False)

    def _show_keys(self) -> None:
        window = self._window
        names = sorted(NAMES, key=lambda name: name != window.current)
        first, *others = ((name.title(), window.page(name).actions()) for name in names)
        everywhere = [a for menu in (self._file, self._edit, self._view, self._help) for a in menu.actions()]
        help_pages.shortcut_sheet(window, dict([first, ("Everywhere", everywhere), *others])).open()
