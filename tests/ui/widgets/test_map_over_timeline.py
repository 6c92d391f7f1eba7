import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QSplitter

from optiwind_desktop.ui.widgets.requests import Debrief, TrainOn
from optiwind_desktop.ui.widgets.settings import Settings
from tests.debriefs import blunder
from tests.scenarios import random_day


def divider(window):
    QApplication.processEvents()
    return next(each for each in window.workspace.findChildren(QSplitter) if each.isVisible())


def train(window):
    window.go(TrainOn(blunder().scenario))
    window.workspace.briefing.start.click()
    window.workspace.session.pause()
    window.workspace.session.journal.close()
    return divider(window)


def debrief(window):
    window.go(Debrief(blunder()))
    return divider(window)


@pytest.mark.parametrize("enter", [train, debrief])
def test_a_dragged_divider_is_in_the_same_place_in_the_next_window(open_window, enter):
    window = open_window()
    first = enter(window)
    handle, before = first.handle(1), first.sizes()[0]
    QTest.mousePress(handle, Qt.MouseButton.LeftButton, pos=QPoint(50, 2))
    QTest.mouseMove(handle, QPoint(50, 62))
    QTest.mouseRelease(handle, Qt.MouseButton.LeftButton, pos=QPoint(50, 2))
    window.close()
    assert enter(open_window()).sizes()[0] == pytest.approx(before + 60, abs=5)


def test_replays_divider_comes_from_version_1_settings(open_window, qtbot):
    Settings().path.parent.mkdir()
    shutil.copy(Path(__file__).parents[2] / "samples" / "settings-v1.json", Settings().path)
    window = open_window()
    window.open_scenario(random_day("polygon", 0))
    qtbot.waitUntil(lambda: window.workspace.scene is not None, timeout=60_000)
    above, below = divider(window).sizes()
    assert above / (above + below) == pytest.approx(0.6, abs=0.01)
