"""The window's theme, and its one spacing scale."""

from dataclasses import asdict
from string import Template

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QColor, QFont, QPalette
from PySide6.QtWidgets import QApplication

from optiwind_desktop.drawing.core.canvas import blend
from optiwind_desktop.drawing.core.fonts import BODY, FAMILY, font
from optiwind_desktop.drawing.core.theme import LIGHT, Theme
from optiwind_desktop.resources import RESOURCES

TIGHT = 4
NEAR = 8
GAP = 12
WIDE = 16
APART = 24
PANEL_WIDTH = 320

_WITH_SYSTEM_FONT = (
    "QMenu", "QMenuBar", "QMenuItem", "QMessageBox", "QTipLabel", "QStatusBar", "QAbstractItemView",
    "QHeaderView", "QListView", "QComboMenuItem", "QComboLineEdit", "QLabel", "QPushButton", "QCheckBox",
    "QRadioButton", "QToolButton",
)  # fmt: skip


class Theming(QObject):
    """The theme in force, which tells the window when it changes."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.theme = LIGHT
        self._applied = False

    def apply(self, theme: Theme) -> None:
        """Change the whole application to a theme."""
        application = QApplication.instance()
        if not isinstance(application, QApplication) or (self._applied and theme == self.theme):
            return
        if not self._applied:
            application.setStyle("Fusion")
            application.setFont(_face())
        self.theme = theme
        self._applied = True
        application.setPalette(_palette(theme))
        application.setStyleSheet(_style_sheet(theme))
        # Windows and macOS give these classes fonts of their own, anew with each change of style.
        for kind in _WITH_SYSTEM_FONT:
            # The stubs want bytes for the name of a class, but PySide6 takes only text.
            if application.font(kind).family() != FAMILY:  # type: ignore[call-overload]
                application.setFont(_face(), kind)  # type: ignore[arg-type]
        self.changed.emit()


theming = Theming()


def _face() -> QFont:
    face = QFont(font(BODY))
    face.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    return face


def _style_sheet(theme: Theme) -> str:
    folder = RESOURCES / "style"
    colours = asdict(theme)
    washed = ("accent", "served", "warning", "danger")
    return Template((folder / "widgets.qss").read_text(encoding="utf-8")).safe_substitute(
        colours | {f"{name}_wash": blend(colours[name], theme.paper, 0.13) for name in washed},
        selection=blend(theme.accent, theme.paper, 0.2),
        hover=blend(theme.foreground, theme.window, 0.08),
        faint=_faint(theme),
        folder=folder.as_posix(),
        tick="tick-dark.svg" if theme.dark else "tick-light.svg",
    )


def _palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.paper), QColor(theme.window))
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    for roles, colour in (
        (texts, theme.foreground),
        ((role.Base, role.ToolTipBase), theme.paper),
        ((role.AlternateBase,), theme.window),
        ((role.Highlight, role.Accent, role.Link), theme.accent),
        ((role.HighlightedText,), theme.on_accent),
        ((role.PlaceholderText,), theme.muted),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(_faint(theme)))
    return palette


def _faint(theme: Theme) -> str:
    """The colour of whatever is disabled."""
    return blend(theme.muted, theme.window, 0.55)
