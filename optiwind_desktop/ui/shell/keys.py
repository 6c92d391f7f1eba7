"""Which keys a focused control keeps, though a command has them too. A keyboard user needs them."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QCheckBox,
    QComboBox,
    QTabBar,
    QTreeView,
    QWidget,
)

Key = Qt.Key
SIDEWAYS = {Key.Key_Left, Key.Key_Right}
UPRIGHT = {Key.Key_Up, Key.Key_Down}
KEPT = (
    (QAbstractButton, {Key.Key_Space}),
    (QComboBox, UPRIGHT),
    (QAbstractItemView, UPRIGHT),
    (QTreeView, SIDEWAYS),
    (QTabBar, SIDEWAYS),
    (QAbstractSlider, SIDEWAYS | UPRIGHT),
)


def keeps(control: QWidget | None, event: QKeyEvent) -> bool:
    plain = event.modifiers() in (Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.KeypadModifier)
    return plain and any(isinstance(control, kind) and event.key() in keys for kind, keys in KEPT)


def pressed_by(control: QWidget | None, event: QKeyEvent) -> QAbstractButton | None:
    """Outside dialogs Qt presses a focused button on Space alone, and people expect Enter to do it too."""
    if not isinstance(control, QAbstractButton) or isinstance(control, QCheckBox):
        return None
    return control if event.key() in (Key.Key_Return, Key.Key_Enter) else None
