import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QAbstractSpinBox,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QScrollBar,
    QTextBrowser,
)

from optiwind_desktop.files.examples import load_example
from optiwind_desktop.policies import run_policy
from optiwind_desktop.ui.shell.faults import FaultHandler
from optiwind_desktop.ui.shell.window import MainWindow
from optiwind_desktop.ui.shell.workspaces import NAMES
from optiwind_desktop.ui.widgets import jobs
from optiwind_desktop.ui.widgets.requests import Debrief
from optiwind_desktop.ui.widgets.settings import Settings
from optiwind_desktop.ui.widgets.theme import theming

CONTROL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier
CONTROLS = QAbstractButton | QAbstractItemView | QAbstractSlider | QAbstractSpinBox | QComboBox | QLineEdit


def nameless(page):
    """Controls that a screen reader could not name."""
    labelled = {label.buddy() for label in page.findChildren(QLabel)}
    return [
        control
        for control in page.findChildren(object)
        if isinstance(control, CONTROLS)
        and control.isVisible()
        and not isinstance(control, QScrollBar | QHeaderView)
        and not isinstance(control.parent(), CONTROLS)
        and not (control.accessibleName() or control in labelled)
        and not (isinstance(control, QAbstractButton) and control.text())
    ]


@pytest.mark.parametrize("name", NAMES)
def test_each_workspace_opens_by_key_fits_a_projector_and_names_its_controls(qtbot, window, name):
    qtbot.keyClick(window, str(NAMES.index(name) + 1), CONTROL)
    assert window.current == name
    qtbot.wait(50)
    needed = window.minimumSizeHint()
    assert needed.width() <= 1280 and needed.height() <= 660
    assert nameless(window.workspace) == []
    actions = [*window.actions(), *window.workspace.actions()]
    keys = [key.toString() for action in actions if action.isEnabled() for key in action.shortcuts()]
    assert len(keys) == len(set(keys))


@pytest.mark.parametrize("name", [*NAMES, "a debriefed run"])
def test_tab_reaches_every_control(qtbot, window, name):
    window.go(name if name in NAMES else Debrief(run_policy(load_example("two-fires"), "gr0")))
    qtbot.waitUntil(lambda: not jobs.any_running(), timeout=60_000)
    reached = set()
    for _ in range(80):
        qtbot.keyClick(window.focusWidget(), Qt.Key.Key_Tab)
        reached.add(window.focusWidget())
    wanted = [
        control
        for control in window.workspace.findChildren(object)
        if isinstance(control, CONTROLS) and control.isVisible() and control.isEnabled()
        if control.focusPolicy() & Qt.FocusPolicy.TabFocus and not control.focusProxy()
        # Tab stops at one button of an exclusive group, and the arrows reach the rest.
        if not (isinstance(control, QAbstractButton) and (control.autoExclusive() or control.group()))
    ]
    assert (
        wanted and [control.accessibleName() or control for control in wanted if control not in reached] == []
    )


def test_the_theme_and_the_size_are_remembered(qtbot, open_window):
    from optiwind_desktop.ui.shell.window import MainWindow

    first = open_window()
    qtbot.keyClick(first, Qt.Key.Key_D, CONTROL | SHIFT)
    first.resize(first.width(), 611)
    first.close()
    qtbot.addWidget(second := MainWindow())
    assert (theming.theme.name, second.height()) == ("dark", 611)


def test_version_1_settings_are_read():
    settings = Settings()
    settings.path.parent.mkdir()
    shutil.copy(Path(__file__).parents[2] / "samples" / "settings-v1.json", settings.path)
    assert (settings.get("theme", ""), settings.recent_files) == ("dark", [Path("/days/monday.json")])


@pytest.mark.parametrize(
    "damage",
    [
        b"\xff\x00{",
        b"[1]",
        b'{"theme": 3, "recent": [1, null, "\\u0000"], "window": "???", "folder": []}',
        None,
    ],
)
def test_damaged_settings_do_not_stop_the_start(open_window, damage):
    path = Settings().path
    path.parent.mkdir()
    path.mkdir() if damage is None else path.write_bytes(damage)
    window = open_window()
    assert (window.current, theming.theme.name) == ("home", "light")
    assert window.close()


def test_space_presses_a_focused_button_instead_of_playing(qtbot, window):
    window.go("replay")
    page = window.workspace
    qtbot.waitUntil(lambda: page.scene is not None)
    page.player.stop_at(0)
    last = next(b for b in page.findChildren(QAbstractButton) if b.accessibleName() == "Go to the end")
    last.setFocus()
    qtbot.keyClick(last, Qt.Key.Key_Space)
    assert (page.player.time, page.player.playing) == (page.player.end, False)


@pytest.mark.parametrize(
    ("modifier", "entry"), [(Qt.KeyboardModifier.NoModifier, "Next event"), (SHIFT, "Delay")]
)
def test_help_has_the_keys_and_a_glossary(qtbot, window, modifier, entry):
    qtbot.keyClick(window, Qt.Key.Key_F1, modifier)
    assert any(entry in page.toPlainText() for page in window.findChildren(QTextBrowser) if page.isVisible())


def test_an_unexpected_error_is_shown_once_and_logged_and_the_work_is_kept(
    qtbot, window, dialogs, private_home
):
    window.document.replace(window.document.scenario, unsaved=True)
    handler = FaultHandler(window, window.recovery)
    for _ in range(3):
        try:
            {}["the cause"]
        except KeyError as error:
            handler(KeyError, error, error.__traceback__)
    qtbot.waitUntil(lambda: bool(dialogs.heard))
    assert len(dialogs.heard) == 1 and "errors.log" in dialogs.heard[0]
    assert "KeyError: 'the cause'" in (private_home / "log" / "errors.log").read_text()
    assert window.recovery.path.exists()


def test_the_title_bar_names_the_open_scenario_only_where_it_is_shown(window):
    window.open_scenario(load_example("golden"), "design", unsaved=True)
    title = window.document.name
    assert (title in window.windowTitle(), window.isWindowModified()) == (True, True)
    for where in ("proofs", Debrief(run_policy(load_example("two-fires"), "gr0"))):
        window.go(where)
        assert (title in window.windowTitle(), window.isWindowModified()) == (False, False)
    window.go("design")
    assert title in window.windowTitle()


def test_on_a_small_screen_the_window_leaves_room_for_its_frame(qtbot):
    qtbot.addWidget(window := MainWindow())
    screen = window.screen().availableSize()
    assert screen.height() < 900
    assert window.isMaximized()
    assert window.height() <= screen.height() - 30
