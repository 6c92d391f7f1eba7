"""The timeline's pyqtgraph plots, used by mouse and keys in Replay."""

import numpy as np
import pyqtgraph as pg
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from optiwind_desktop.drawing.core.theme import LIGHT
from optiwind_desktop.files.examples import load_example
from optiwind_desktop.ui.dialogs.export.dialog import SceneDialog
from optiwind_desktop.ui.widgets.timeline_view import TimelineView

LEFT = Qt.MouseButton.LeftButton
NONE = Qt.KeyboardModifier.NoModifier


@pytest.fixture
def replay(qtbot, window):
    window.open_scenario(load_example("two-fires"))
    page = window.workspace
    qtbot.waitUntil(lambda: not (page.model.playing or page.model.solving), timeout=60_000)
    page.player.stop_at(0)
    return page


def drag(qtbot, view, start, end, modifier=NONE):
    qtbot.mouseMove(view.viewport(), start)
    qtbot.mousePress(view.viewport(), LEFT, modifier, pos=start)
    qtbot.mouseMove(view.viewport(), (start + end) / 2)
    qtbot.mouseMove(view.viewport(), end)
    qtbot.mouseRelease(view.viewport(), LEFT, modifier, pos=end)


def at(view, time, lane=None):
    """The pixel at a time, in a lane or else on the axis."""
    rect = view.timeline.frame(lane).rect if lane else view.timeline.axis_rect
    return QPointF(view.timeline.lanes[0][1].x(time), rect.center().y()).toPoint()


def test_each_lane_is_a_plot_that_lies_on_its_frame_and_is_linked_in_time(replay):
    view = replay.timeline
    view.plots["score"].setXRange(1, 2, padding=0)
    view.grab()
    for lane, frame in view.timeline.lanes:
        plot = view.plots[lane.name]
        assert isinstance(plot, pg.PlotItem) and {plot.still, plot.moving} <= set(plot.items)
        assert plot.viewRange()[0] == pytest.approx([1, 2])
        assert plot.box.mapViewToScene(QPointF(1.25, 0.5)).x() == pytest.approx(frame.x(1.25), abs=0.5)
        assert plot.box.mapViewToScene(QPointF(1.25, 0)).y() == pytest.approx(frame.rect.bottom(), abs=0.5)


def test_the_screen_shows_what_a_page_would(qtbot, replay):
    view = TimelineView(live=True)
    qtbot.addWidget(view)
    view.resize(700, 320)
    view.show()
    scene = replay.scene.at(None)
    view.show_scene(scene)
    screen = view.viewport().grab().toImage().convertToFormat(QImage.Format.Format_RGB32)
    page = QImage(screen.size(), QImage.Format.Format_RGB32)
    page.fill(QColor(LIGHT.paper))
    with QPainter(page) as painter:
        view.timeline.paint(painter, LIGHT, scene, scene.end)
    first, second = (np.array(image.constBits(), dtype=int) for image in (screen, page))
    assert (first < 200).mean() > 0.01
    assert (abs(first - second) > 24).mean() < 0.001


def test_the_playhead_is_dragged(qtbot, replay):
    view = replay.timeline
    replay.player.stop_at(1)
    dragged = []
    view.plots["score"].playhead.sigDragged.connect(dragged.append)
    drag(qtbot, view, at(view, 1, "score") + QPoint(1, 0), at(view, 2.5, "score") + QPoint(1, 0))
    assert dragged and replay.player.time == pytest.approx(2.5, abs=0.02)
    assert {plot.playhead.value() for plot in view.plots.values()} == {replay.player.time}


def test_a_range_is_selected_on_the_axis_resized_in_a_lane_and_moved_whole(qtbot, replay):
    view = replay.timeline
    drag(qtbot, view, at(view, 2), at(view, 1))
    assert view.selected_range == pytest.approx((1, 2))
    drag(qtbot, view, at(view, 2, "score"), at(view, 2.5, "score"))
    assert view.selected_range == pytest.approx((1, 2.5))
    drag(qtbot, view, at(view, 1.5), at(view, 2))
    assert view.selected_range == pytest.approx((1.5, 3))
    assert {plot.region.getRegion() for plot in view.plots.values()} == {view.selected_range}
    assert replay.player.time == 0
    drag(qtbot, view, at(view, 2, "score"), at(view, 2.5, "score"))
    assert replay.player.time == pytest.approx(2.5, abs=0.02)


def test_playback_loops_in_the_range_until_it_is_cleared(qtbot, replay):
    player, times = replay.player, []
    for time, key in ((2, Qt.Key.Key_I), (2.25, Qt.Key.Key_O)):
        player.stop_at(time)
        qtbot.keyClick(replay, key)
    player.set_speed(4)
    player.moved.connect(lambda: times.append(player.time))
    player.play()
    qtbot.waitUntil(lambda: times.count(2) >= 3)
    assert player.playing and min(times) == 2 < max(times) <= 2.25
    qtbot.keyClick(replay, Qt.Key.Key_Backspace, Qt.KeyboardModifier.ShiftModifier)
    qtbot.waitUntil(lambda: player.time > 2.25)


def test_the_range_is_offered_to_export_and_ends_with_its_day(qtbot, window, replay):
    replay.timeline.select_range((1, 2.5))
    replay.export()
    dialog = replay.findChild(SceneDialog)
    assert dialog.printable().layout.span == (1, 2.5)
    dialog.done(0)
    window.open_scenario(load_example("lured"))
    qtbot.waitUntil(lambda: replay.scene is not None)
    assert replay.player.loop is None


def test_lanes_are_resized_and_hidden_and_that_is_remembered(qtbot, replay):
    view = replay.timeline

    def heights(view):
        return {lane.name: frame.rect.height() for lane, frame in view.timeline.lanes}

    before = heights(view)
    grip = QPoint(400, round(view.timeline.frame("windows").rect.bottom()) + 2)
    drag(qtbot, view, grip, grip + QPoint(0, 40))
    moved = before | {"windows": before["windows"] + 40, "position": before["position"] - 40}
    assert heights(view) == pytest.approx(moved, abs=2)
    for name in list(view.lanes):
        view.menu.ticks[name].trigger()
    assert list(heights(view)) == ["score"] and not view.plots["windows"].isVisible()
    view.menu.ticks["windows"].trigger()
    again = TimelineView(settings="replay")
    qtbot.addWidget(again)
    assert again.lanes == ("windows", "score")
    assert again.menu.stretches["windows"] == pytest.approx(moved["windows"] / before["windows"], abs=0.05)
    view.menu.reset()
    assert heights(view) == before
