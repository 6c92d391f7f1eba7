from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QLabel

from optiwind_desktop.ui.dialogs.importing.dialog import ImportDialog
from tests.importing.samples import BOUNDARIES, CSV


def shown_labels(window):
    return [label for label in window.workspace.findChildren(QLabel) if label.isVisible()]


def test_two_dropped_files_lead_to_the_briefing(window, qtbot, tmp_path):
    fires, boundary = tmp_path / "fires.csv", tmp_path / "district.kmz"
    fires.write_text(CSV, encoding="utf-8")
    boundary.write_bytes(BOUNDARIES["KMZ"]())

    def press_play():  # the dialog runs its own event loop, so the user has to be a timer
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, ImportDialog) and dialog.settled:
            qtbot.mouseClick(dialog.play_button, Qt.MouseButton.LeftButton)
            if dialog.settled and dialog.isVisible():
                dialog.reject()

    user = QTimer(window, interval=50)
    user.timeout.connect(press_play)
    user.start()
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(fires), QUrl.fromLocalFile(boundary)])
    how = (Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    for kind in (QDragEnterEvent, QDropEvent):
        QApplication.sendEvent(window, kind(QPointF(400, 300), *how))

    qtbot.waitUntil(lambda: window.document.scenario.title == "District, 19 August 2022", timeout=60_000)
    assert window.current == "train"
    assert any(label.text() == "District, 19 August 2022" for label in shown_labels(window))
    assert [fire.name for fire in window.document.scenario.fires] == ["Peña", "Forêt"]
    assert window.document.unsaved
