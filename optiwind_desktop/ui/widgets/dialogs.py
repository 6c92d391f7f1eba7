"""Questions, complaints and file names. Call these as `dialogs.ask(...)`, so that a test can stand in."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from enum import Enum, auto
from pathlib import Path

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QSplitter, QToolButton, QWidget

from optiwind_desktop.errors import InputError
from optiwind_desktop.ui.widgets.basic import set_role
from optiwind_desktop.ui.widgets.icons import set_icon
from optiwind_desktop.ui.widgets.settings import Settings

OUR_FILES = "Scenarios and runs (*.json)"
ARROWS = {"backButton": "previous", "forwardButton": "next", "toParentButton": "up"}


class Choice(Enum):
    """Which button of a question was pressed, whatever it says."""

    ACCEPT = auto()
    """The first, which Enter gives."""
    ALTERNATIVE = auto()
    """The middle one of three, such as Discard."""
    CANCEL = auto()
    """The last, which Escape gives."""


def choices_for(labels: Sequence[str]) -> list[Choice]:
    """What each of two or three buttons stands for."""
    if len(labels) == 2:
        return [Choice.ACCEPT, Choice.CANCEL]
    return list(Choice)


def ask(parent: QWidget, question: str, detail: str, *labels: str) -> Choice:
    """Put a question with two or three buttons, and wait for the choice."""
    roles = {
        Choice.ACCEPT: QMessageBox.ButtonRole.AcceptRole,
        Choice.ALTERNATIVE: QMessageBox.ButtonRole.DestructiveRole,
        Choice.CANCEL: QMessageBox.ButtonRole.RejectRole,
    }
    box = _box(parent, question, detail)
    buttons = {
        choice: box.addButton(label, roles[choice])
        for choice, label in zip(choices_for(labels), labels, strict=True)
    }
    set_role(buttons[Choice.ACCEPT], "primary")
    box.setDefaultButton(buttons[Choice.ACCEPT])
    box.setEscapeButton(buttons[Choice.CANCEL])
    box.exec()
    clicked = box.clickedButton()
    box.deleteLater()
    return next((choice for choice, button in buttons.items() if button is clicked), Choice.CANCEL)


def complain(parent: QWidget, what: str, why: str) -> None:
    """Say what could not be done, and the cause."""
    box = _box(parent, what, why)
    box.setIcon(QMessageBox.Icon.Warning)
    box.exec()
    box.deleteLater()


@contextmanager
def showing_errors(parent: QWidget, what: str) -> Iterator[None]:
    """Show an input error raised inside, instead of passing it on."""
    try:
        yield
    except InputError as error:
        complain(parent, what, str(error))


def choose_files(parent: QWidget, title: str, kinds: str) -> list[Path]:
    dialog = _file_dialog(parent, title, kinds)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
    return _chosen(dialog)


def choose_folder(parent: QWidget, title: str) -> Path | None:
    dialog = _file_dialog(parent, title, "")
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    return next(iter(_chosen(dialog)), None)


def choose_target(parent: QWidget, title: str, name: str, kinds: str) -> Path | None:
    """Where to write. The suffix of the suggested `name` is added if the user types none."""
    dialog = _file_dialog(parent, title, kinds)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(name.rpartition(".")[2])
    dialog.selectFile(re.sub(r'[\\/:*?"<>|\x00-\x1f]+', "-", name)[-120:])
    return next(iter(_chosen(dialog)), None)


def dropped_files(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]


def _box(parent: QWidget, text: str, detail: str) -> QMessageBox:
    box = QMessageBox(parent)
    box.setWindowTitle("OptiWind Desktop")
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"{text}\n\n{detail}".strip())
    return box


def _file_dialog(parent: QWidget, title: str, kinds: str) -> QFileDialog:
    folder = Settings().get("folder", "")
    dialog = QFileDialog(parent, title, folder if Path(folder).is_dir() else "", kinds)
    # Where the desktop lends no dialog, Qt's own is cramped, and has black arrows whatever the theme.
    for name, icon in ARROWS.items():
        for arrow in dialog.findChildren(QToolButton, name):
            set_icon(arrow, icon)
    for splitter in dialog.findChildren(QSplitter):
        splitter.setSizes([150, 630])
    dialog.resize(800, 500)
    return dialog


def _chosen(dialog: QFileDialog) -> list[Path]:
    paths = [Path(name) for name in dialog.selectedFiles()] if dialog.exec() else []
    dialog.deleteLater()
    if paths:
        Settings().set("folder", str(paths[0].parent))
    return paths
