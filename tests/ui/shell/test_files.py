import json
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QFileOpenEvent

from optiwind_desktop.files import load, save
from optiwind_desktop.files.examples import load_example
from optiwind_desktop.ui.shell.application import FileOpenFilter

CONTROL = Qt.KeyboardModifier.ControlModifier


@pytest.fixture
def edited(window):
    window.open_scenario(load_example("two-fires"), "home")
    window.document.edit("rename", replace(window.document.scenario, title="Mine"))
    return window


def test_undo_and_redo_walk_the_edits_and_the_mark_of_unsaved_work(qtbot, edited):
    qtbot.keyClick(edited, Qt.Key.Key_Z, CONTROL)
    assert (edited.document.scenario.title, edited.isWindowModified()) == ("Two fires, one crew", False)
    qtbot.keyClick(edited, Qt.Key.Key_Y, CONTROL)
    assert (edited.document.scenario.title, edited.isWindowModified()) == ("Mine", True)


@pytest.mark.parametrize(("answer", "closes"), [("Cancel", False), ("Discard", True), ("Save", False)])
def test_closing_with_unsaved_work_asks_and_stays_open_unless_it_is_settled(edited, dialogs, answer, closes):
    dialogs.answers.append(answer)
    assert edited.close() == closes
    assert "Save the changes to “Mine”?" in dialogs.heard[0]


def test_saving_on_closing_writes_the_file_and_the_next_start_lists_it(
    edited, open_window, dialogs, tmp_path
):
    dialogs.answers.append("Save")
    dialogs.paths.append(tmp_path / "mine.json")
    assert edited.close()
    assert load(tmp_path / "mine.json").title == "Mine"
    assert open_window().settings.recent_files == [tmp_path / "mine.json"]


def test_a_failed_save_says_why_and_keeps_the_work_unsaved(edited, dialogs, tmp_path):
    dialogs.paths.append(tmp_path / "absent" / "mine.json")
    assert not edited.save_scenario()
    assert "folder does not exist" in dialogs.heard[0] and edited.document.unsaved


def test_a_failed_open_says_why_and_keeps_the_open_scenario(qtbot, edited, dialogs, tmp_path):
    (tmp_path / "bad.json").write_text('{"format": "optiwind-scenario", "version": 1}')
    edited.open_files([tmp_path / "bad.json"])
    qtbot.waitUntil(lambda: bool(dialogs.heard))
    assert "bad.json: fires: missing" in dialogs.heard[0]
    assert edited.document.scenario.title == "Mine"


def test_an_opened_scenario_is_saved_back_to_its_own_file(qtbot, window, dialogs, tmp_path):
    save(load_example("valleys"), path := tmp_path / "valleys.json")
    dialogs.paths.append(path)
    qtbot.keyClick(window, Qt.Key.Key_O, CONTROL)
    qtbot.waitUntil(lambda: window.current == "replay")
    window.document.edit("slow down", replace(window.document.scenario, speed=0.5))
    qtbot.keyClick(window, Qt.Key.Key_S, CONTROL)
    assert load(path).speed == 0.5 and not window.document.unsaved


def test_the_spare_copy_of_a_living_window_is_not_offered_to_another(qtbot, edited, open_window, dialogs):
    qtbot.waitUntil(edited.recovery.path.exists)
    other = open_window()
    other.recovery.offer(other, other)
    assert dialogs.heard == []


def test_what_a_file_has_had_ignored_is_said(qtbot, window, tmp_path):
    save(load_example("golden"), tmp_path / "day.json")
    data = json.loads((tmp_path / "day.json").read_bytes()) | {"crews": [{"id": "E1"}]}
    (tmp_path / "day.json").write_text(json.dumps(data))
    window.open_files([tmp_path / "day.json"])
    qtbot.waitUntil(window.notice.isVisible, timeout=60_000)
    assert window.notice.text().startswith('day.json: "crews" is ignored')


def test_a_file_sent_by_macos_is_opened(qtbot, qapp, window, tmp_path):
    save(load_example("golden"), tmp_path / "day.json")
    qapp.installEventFilter(opener := FileOpenFilter(window))
    qapp.sendEvent(qapp, QFileOpenEvent(str(tmp_path / "day.json")))
    qapp.removeEventFilter(opener)
    qtbot.waitUntil(lambda: window.document.path == tmp_path / "day.json", timeout=60_000)
