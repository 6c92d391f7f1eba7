"""The menu bar. Every command of the window is in it."""

from collections.abc import Callable
from functools import partial
from typing import Protocol

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from optiwind_desktop.ui.shell import help as help_pages
from optiwind_desktop.ui.shell.policy_actions import PolicyActions
from optiwind_desktop.ui.shell.workspaces import NAMES, SUBPAGES
from optiwind_desktop.ui.widgets.basic import literal
from optiwind_desktop.ui.widgets.theme import theming
from optiwind_desktop.ui.widgets.workspace import Shell, Workspace, make_action


class MenuShell(Shell, Protocol):
    """What the menus need of the window, beyond what a workspace may ask."""

    current: str
    policy_actions: PolicyActions

    def page(self, name: str) -> Workspace:
        """The workspace of that name, built if need be."""

    def switch_theme(self) -> None:
        """Change between light and dark."""

    def switch_basemap(self) -> None:
        """Show or hide the built-in map."""


class Menus:
    """The menus of `window`, whose commands go to `shell`."""

    def __init__(self, window: QMainWindow, shell: MenuShell) -> None:
        self._window = window
        self._shell = shell
        bar = window.menuBar()
        self._file = bar.addMenu("&File")
        self._edit = bar.addMenu("&Edit")
        self._view = bar.addMenu("&View")
        self._own = bar.addMenu("")
        self._help = bar.addMenu("&Help")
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
        """Give the workspace that is now showing its own menu."""
        self.switches[SUBPAGES.get(name, name)].setChecked(True)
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
        shell = self._shell
        add = partial(self._add, self._file)
        add("&New scenario", shell.new_scenario, "Ctrl+N")
        add("&Open…", shell.open_files, "Ctrl+O")
        self._file.addMenu(self._recent)
        add("&Import a region and its fires…", shell.import_files, "Ctrl+I")
        self._file.addSeparator()
        add("&Save", lambda: shell.workspace.save(), "Ctrl+S")
        add("Save &as…", lambda: shell.workspace.save(ask_where=True), "Ctrl+Shift+S")
        add("&Export…", lambda: shell.workspace.export(), "Ctrl+E")
        self._file.addSeparator()
        add("&Load a policy…", shell.policy_actions.load, "Ctrl+Shift+O")
        add("Reload &policies", shell.policy_actions.reload, "Ctrl+Shift+L")
        self._file.addSeparator()
        add("&Quit", self._window.close, "Ctrl+Q")

    def _fill_edit(self) -> None:
        history = self._shell.document.history
        undo, redo = history.createUndoAction(self._window), history.createRedoAction(self._window)
        undo.setShortcut(QKeySequence("Ctrl+Z"))
        redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
        self._edit.addActions([undo, redo])

    def _switch(self, place: int, name: str) -> QAction:
        action = self._add(
            self._view, name.title(), partial(self._shell.go, name), f"Ctrl+{place}", icon=name
        )
        action.setCheckable(True)
        return action

    def _fill_view(self) -> None:
        shell = self._shell
        group = QActionGroup(self._window)
        for action in self.switches.values():
            group.addAction(action)
        self._view.addSeparator()
        dark = self._add(self._view, "&Dark theme", shell.switch_theme, "Ctrl+Shift+D")
        dark.setCheckable(True)
        dark.setChecked(theming.theme.dark)
        basemap = self._add(self._view, "Built-in &map", shell.switch_basemap, "Ctrl+Shift+M")
        basemap.setCheckable(True)
        basemap.setChecked(theming.theme.basemap)
        self._add(self._view, "&Full screen", lambda: shell.present(not shell.presenting), "F11")

    def _list_recent(self) -> None:
        self._recent.clear()
        for path in self._shell.settings.recent_files:
            self._recent.addAction(literal(str(path)), partial(self._shell.open_files, [path]))
        if self._recent.isEmpty():
            self._recent.addAction("Nothing yet").setEnabled(False)

    def _show_keys(self) -> None:
        shell = self._shell
        names = sorted((*NAMES, *SUBPAGES), key=lambda name: name != shell.current)
        first, *others = ((name.title(), shell.page(name).actions()) for name in names)
        everywhere = [a for menu in (self._file, self._edit, self._view, self._help) for a in menu.actions()]
        help_pages.shortcut_sheet(self._window, dict([first, ("Everywhere", everywhere), *others])).open()
