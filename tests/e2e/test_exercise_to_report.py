from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

from optiwind_desktop.ui.widgets import jobs
from optiwind_desktop.ui.widgets.requests import TakeLesson
from tests.export.days import pdf_text


def test_a_trainees_mistake_and_reason_reach_the_printed_report(window, dialogs, qtbot, tmp_path):
    def press(*keys):
        for key in keys:
            QTest.keyClick(QApplication.focusWidget(), getattr(Qt.Key, f"Key_{key}"))

    def write(text):
        QTest.keyClicks(QApplication.focusWidget(), text)
        press("Return")

    window.go(TakeLesson("no-return"))
    write("Ana")
    press("Down", "Return", "R")
    write("It is the larger")
    press("N", "N")
    buttons = window.workspace.exercise_page.result.findChildren(QPushButton)
    QTest.mouseClick(next(each for each in buttons if each.text() == "Debrief"), Qt.MouseButton.LeftButton)

    assert window.workspace.run_page.debriefing.doing, "the report is asked for before it can be written"
    dialogs.paths.append(report := tmp_path / "report.pdf")
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_P, Qt.KeyboardModifier.ControlModifier)
    qtbot.waitUntil(lambda: not jobs.any_running(), timeout=90_000)
    text = pdf_text(report)
    assert "Ana · The point of no return" in text
    # West Farm has 6 minutes to spare, and each minute the other way costs 2.
    assert "Going to Mill Creek (9) put West Farm (6) out of reach at 13:03." in text
    assert "Reason given: “It is the larger”" in text
