import pytest
from PySide6.QtCore import Qt

from optiwind_desktop.days import PRESETS, default_scenario, generate
from optiwind_desktop.ui.dialogs.generate.dialog import GenerateDialog
from optiwind_desktop.ui.widgets import jobs


@pytest.fixture
def opened(qtbot):
    def open_one(**options):
        dialog = GenerateDialog(None, default_scenario(), **options)
        qtbot.addWidget(dialog)
        dialog.show()
        qtbot.waitUntil(lambda: not jobs.any_running(), timeout=20_000)
        return dialog

    yield open_one
    qtbot.waitUntil(lambda: not jobs.any_running(), timeout=20_000)


def test_enter_straight_after_typing_gives_the_day_that_was_typed(opened, qtbot):
    dialog = opened()
    qtbot.keyClick(dialog.form.preset, Qt.Key.Key_Down)
    for box, text in ((dialog.form.seed, "42"), (dialog.form.fires, "150")):
        box.selectAll()
        qtbot.keyClicks(box, text)
    with qtbot.waitSignal(dialog.accepted, timeout=20_000):
        qtbot.keyClick(dialog.form.fires, Qt.Key.Key_Return)
    assert dialog.scenario == generate(default_scenario(), 150, 42, "hard")


def test_the_sliders_and_the_presets_follow_each_other(opened, qtbot):
    form = opened().form
    for name, recipe in PRESETS.items():
        form.preset.setCurrentText(name.capitalize())
        assert form.recipe == recipe
    qtbot.keyClick(form.sliders["clusters"], Qt.Key.Key_Right)
    assert form.preset.currentText() == "Custom"
    qtbot.keyClick(form.sliders["clusters"], Qt.Key.Key_Left)
    assert form.preset.currentText() == "Hard"


@pytest.mark.parametrize("unseen", [False, True])
def test_another_day_changes_the_preview_unless_the_day_is_to_stay_unseen(opened, qtbot, unseen):
    dialog = opened(unseen=unseen)
    first, before = dialog.scenario, (dialog.preview.grab().toImage(), dialog.facts.text())
    qtbot.mouseClick(dialog.another, Qt.MouseButton.LeftButton)
    qtbot.waitUntil(lambda: dialog.scenario.fires != first.fires, timeout=20_000)
    assert ((dialog.preview.grab().toImage(), dialog.facts.text()) == before) is unseen
