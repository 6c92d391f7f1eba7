"""The main window: a rail, the workspace that it points to, and the open scenario."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon, QKeyEvent
from PySide6.QtWidgets import QMainWindow, QSplitter, QStackedWidget

from optiwind_desktop.drawing.core.theme import DARK, LIGHT
from optiwind_desktop.game import Scenario
from optiwind_desktop.resources import RESOURCES
from optiwind_desktop.territory import Segment
from optiwind_desktop.ui.shell import workspaces
from optiwind_desktop.ui.shell.file_actions import FileActions
from optiwind_desktop.ui.shell.keys import keeps, pressed_by
from optiwind_desktop.ui.shell.menus import Menus
from optiwind_desktop.ui.shell.policy_actions import PolicyActions
from optiwind_desktop.ui.shell.recovery import Recovery
from optiwind_desktop.ui.widgets.basic import framed, label, row
from optiwind_desktop.ui.widgets.dialogs import dropped_files
from optiwind_desktop.ui.widgets.document import Document
from optiwind_desktop.ui.widgets.jobs import end_all_jobs
from optiwind_desktop.ui.widgets.policy_list import PolicyList
from optiwind_desktop.ui.widgets.requests import Request
from optiwind_desktop.ui.widgets.settings import Settings
from optiwind_desktop.ui.widgets.theme import theming
from optiwind_desktop.ui.widgets.workspace import Workspace

NOTICE_MS = 4000
_MS_A_LETTER = 80
USUAL_SIZE = QSize(1440, 900)
_FRAME = QSize(16, 48)
"""Room for any desktop's borders and title bar."""


class MainWindow(QMainWindow):
    """The application's window. It is the `Shell` of every workspace, which describes its methods."""

    def __init__(self) -> None:
        super().__init__()
        self.settings = Settings()
        self._apply_theme()
        self.document = Document(self)
        self.recovery = Recovery(self, self.document)
        self.file_actions = FileActions(self, self)
        self.policies = PolicyList(self)
        self.policy_actions = PolicyActions(self, self)
        self.current = ""
        self.presenting = False
        self._pages: dict[str, Workspace] = {}
        self._stack = QStackedWidget()
        self._menus = Menus(self, self)
        self._rail = workspaces.rail(list(self._menus.switches.values()))
        self.setCentralWidget(framed(row(self._rail, (self._stack, 1), gap=0)))
        self.notice = label(role="toast")
        self.notice.setParent(self)
        self.notice.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.notice.hide()
        self._notice_timer = QTimer(self, singleShot=True)
        self._notice_timer.timeout.connect(self.notice.hide)
        self.setWindowIcon(QIcon(str(RESOURCES / "icon.svg")))
        self.setAcceptDrops(True)
        self._fit_to_screen()
        self.document.changed.connect(self._retitle)
        self.document.history.cleanChanged.connect(self._retitle)
        self.go("home")

    @property
    def workspace(self) -> Workspace:
        """The one that is showing."""
        return self._pages[self.current]

    def page(self, name: str) -> Workspace:
        """The workspace of that name, built if need be."""
        if name not in self._pages:
            self._pages[name] = page = workspaces.build(name, self)
            self._stack.addWidget(page)
            page.subject_changed.connect(self._retitle)
            for key, splitter in self._splitters(name):
                splitter.restoreState(self._remembered(key))
        return self._pages[name]

    def go(self, where: str | Request) -> None:
        request = None if isinstance(where, str) else where
        name = where if isinstance(where, str) else where.workspace
        page = self.page(name)
        if self.current not in ("", name):
            self.workspace.leave()
        self.current = name
        self._stack.setCurrentWidget(page)
        self._menus.follow(name, page)
        page.setFocus()
        page.enter(request)
        self._retitle()

    def open_scenario(self, scenario: Scenario, then: str = "replay", unsaved: bool = False) -> bool:
        return self.file_actions.replace(scenario, then, unsaved=unsaved)

    def open_files(self, paths: Sequence[Path] = ()) -> None:
        self.file_actions.open(paths)

    def import_files(self, paths: Sequence[Path] = ()) -> None:
        self.file_actions.import_(paths)

    def new_scenario(self) -> None:
        self.open_scenario(Scenario(Segment(-1, 1)), "design")

    def save_scenario(self, ask_where: bool = False) -> bool:
        return self.file_actions.save(ask_where)

    def notify(self, text: str) -> None:
        room = self.width() - 120
        self.notice.setText(self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, room))
        self.notice.adjustSize()
        self.notice.move((self.width() - self.notice.width()) // 2, self.height() - 96)
        self.notice.show()
        self.notice.raise_()
        self._notice_timer.start(max(NOTICE_MS, _MS_A_LETTER * len(self.notice.text())))

    def present(self, on: bool) -> None:
        self.presenting = on
        self._rail.setVisible(not on)
        self.menuBar().setVisible(not on)
        full = Qt.WindowState.WindowFullScreen
        self.setWindowState(self.windowState() | full if on else self.windowState() & ~full)
        self.workspace.follow_presenting()

    def switch_theme(self) -> None:
        self.settings.set("theme", LIGHT.name if theming.theme.dark else DARK.name)
        self._apply_theme()

    def switch_basemap(self) -> None:
        """Show or hide the built-in map, on every map in the window."""
        self.settings.set("basemap", not theming.theme.basemap)
        self._apply_theme()

    def _apply_theme(self) -> None:
        theme = DARK if self.settings.get("theme", LIGHT.name) == DARK.name else LIGHT
        theming.apply(replace(theme, basemap=self.settings.get("basemap", True)))

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            event.setAccepted(keeps(self.focusWidget(), event))
            return event.isAccepted()
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.presenting and event.key() == Qt.Key.Key_Escape:
            self.present(False)
        elif button := pressed_by(self.focusWidget(), event):
            button.click()
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if dropped_files(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if paths := dropped_files(event.mimeData()):
            event.acceptProposedAction()
            # Later, or the program that the files came from would hang for as long as a dialog is open.
            QTimer.singleShot(0, self, lambda: self.open_files(paths))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not (all(page.may_close() for page in self._pages.values()) and self.file_actions.may_discard()):
            event.ignore()
            return
        self.workspace.leave()
        self.present(False)
        self._remember("window", self.saveGeometry())
        for name in self._pages:
            for key, splitter in self._splitters(name):
                self._remember(key, splitter.saveState())
        self.recovery.discard()
        end_all_jobs()
        event.accept()

    def _splitters(self, name: str) -> list[tuple[str, QSplitter]]:
        """Those with an object name are remembered."""
        named = (each for each in self._pages[name].findChildren(QSplitter) if each.objectName())
        return [(f"{name}.{splitter.objectName()}", splitter) for splitter in named]

    def _remember(self, key: str, state: QByteArray) -> None:
        self.settings.set(key, bytes(state.toBase64().data()).decode())

    def _remembered(self, key: str) -> QByteArray:
        return QByteArray.fromBase64(self.settings.get(key, "").encode(errors="ignore"))

    def _retitle(self) -> None:
        subject = self.workspace.subject if self.current else None
        name = (self.document.name if subject is None else subject).replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] – OptiWind Desktop" if name else "OptiWind Desktop[*]")
        self.setWindowModified(subject is None and self.document.unsaved)

    def _fit_to_screen(self) -> None:
        """Take the size of last time, or the usual one. On a small screen, fill what the desktop leaves."""
        # The frame's size is unknown until the window shows, and it comes on top of the size asked for.
        room = self.screen().availableSize() - _FRAME
        self.resize(room.boundedTo(USUAL_SIZE))
        is_remembered = self.restoreGeometry(self._remembered("window"))
        room = self.screen().availableSize() - _FRAME  # it may have been restored to another screen
        too_tall = self.height() > room.height() if is_remembered else USUAL_SIZE.height() > room.height()
        if too_tall and not self.isMaximized():
            self.resize(self.size().boundedTo(room))
            self.setWindowState(Qt.WindowState.WindowMaximized)
