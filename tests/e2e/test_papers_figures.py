"""The paper's three figures, at the width of a column, from the window alone."""

import pytest
from PySide6.QtCore import QPoint, Qt

from optiwind_desktop.ui.dialogs.export.base_dialog import ExportDialog
from optiwind_desktop.ui.widgets.requests import ReadProof
from tests.export.days import lured, pdf_lettering, pdf_text, pdf_words


def exported(qtbot, window):
    qtbot.keyClick(window.workspace, Qt.Key.Key_E, Qt.KeyboardModifier.ControlModifier)
    dialog = window.workspace.findChild(ExportDialog)
    qtbot.waitUntil(lambda: dialog.settled, timeout=60_000)
    return dialog


def save(qtbot, dialog, dialogs, path):
    dialogs.paths.append(path)
    qtbot.waitUntil(lambda: dialog.settled, timeout=60_000)
    qtbot.mouseClick(dialog.save_button, Qt.MouseButton.LeftButton)
    qtbot.waitUntil(lambda: dialog.settled, timeout=60_000)
    dialog.done(0)
    return pdf_text(path)


@pytest.mark.parametrize(
    ("proof", "figure", "words"),
    [("no-delay", "Figure 1", "late"), ("golden", "Figure 2", "(1.62)"), ("four-fires", "Figure 3", "keep")],
)
def test_a_figure_of_the_paper_is_printed_in_one_column(
    qtbot, window, dialogs, tmp_path, proof, figure, words
):
    window.go(ReadProof(proof))
    page = window.workspace
    qtbot.waitUntil(lambda: not page.loading.busy and page.reading.proof.name == proof, timeout=60_000)
    page.go_to(next(index for index, step in enumerate(page.reading.steps) if figure in step.title))
    dialog = exported(qtbot, window)
    if dialog.preview.labels:
        label = dialog.preview.labels[0]
        start = dialog.preview.to_screen.map(label.box.center()).toPoint()
        qtbot.mousePress(dialog.preview, Qt.MouseButton.LeftButton, pos=start)
        qtbot.mouseRelease(dialog.preview, Qt.MouseButton.LeftButton, pos=start + QPoint(-20, 20))
        qtbot.waitUntil(lambda: dialog.settled, timeout=60_000)
        moved = next(each for each in dialog.preview.labels if each.key == label.key)
        assert dialog.preview.to_screen.map(moved.box.center()).y() == pytest.approx(start.y() + 20, abs=1)
    assert words in save(qtbot, dialog, dialogs, path := tmp_path / "figure.pdf")
    assert (pdf_words(path)[0][0], pdf_lettering(path)[0]) == (round(88 * 72 / 25.4), 7)


def test_the_bounds_chart_takes_a_title(qtbot, window, dialogs, tmp_path):
    window.go("bounds")
    dialog = exported(qtbot, window)
    assert dialog.words.title.text().startswith("What one crew can promise")
    dialog.words.title.selectAll()
    qtbot.keyClicks(dialog.words.title, "Our bounds")
    text = save(qtbot, dialog, dialogs, tmp_path / "bounds.pdf")
    assert text.startswith("Our bounds") and "What one crew" not in text


def test_design_exports_the_scenario_with_no_run(qtbot, window, dialogs, tmp_path):
    window.open_scenario(lured(), "design")
    assert "open 1–3" in save(qtbot, exported(qtbot, window), dialogs, tmp_path / "day.pdf")
