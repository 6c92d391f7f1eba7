"""The map, driven by mouse and keyboard."""

import math
import random
from fractions import Fraction as F

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.territory import Segment, Star
from optiwind_desktop.territory.network import Network
from optiwind_desktop.territory.polygon import Polygon
from tests.territory.shapes import coast
from tests.ui.workspaces.design.author import LEFT, PLAIN, Author, carry

SQUARE = ((0, 0), (10, 0), (10, 10), (0, 10))
LAKE = ((2, 2), (6, 2), (6, 6), (2, 6))


@pytest.fixture
def author(window):
    """At a square with a lake and two fires."""
    return Author(window, Scenario(Polygon(SQUARE, [LAKE]), [Fire((8, 8), 0), Fire((8, 2), 5)], base=(4, 8)))


def test_a_drag_is_one_step_that_undo_and_redo_walk(author):
    author.drag((10, 10), (14, 12))
    assert (author.territory.outline[2], author.steps) == ((14, 12), 1)
    author.key("Ctrl+Z")
    assert author.territory.outline == SQUARE
    author.key("Ctrl+Y")
    assert author.territory.outline[2] == (14, 12)


def test_escape_abandons_a_drag(author):
    author.carry((10, 10), (14, 12))
    author.key("Esc")
    author.drop((14, 12))
    assert (author.territory.outline, author.steps) == (SQUARE, 0)


def test_pulling_or_double_clicking_an_edge_adds_a_vertex_and_delete_removes_it(author):
    author.drag((10, 6), (14, 6))
    author.double_click((6, 10))
    assert author.territory.outline == ((0, 0), (10, 0), (14, 6), (10, 10), (6, 10), (0, 10))
    author.key("Del")
    author.click((14, 6))
    author.key("Del")
    assert (author.territory.outline, author.steps) == (SQUARE, 4)


def test_a_hole_is_dragged_whole_and_deleted(author):
    author.drag((4, 4), (5, 3), holding=PLAIN)
    assert author.territory.holes[0][0] == pytest.approx((3, 1), abs=0.06)
    author.click((4, 4))
    author.key("Del")
    assert author.territory.holes == ()


def test_a_drag_that_crosses_the_outline_is_marked_in_red_and_changes_nothing(author):
    author.drag((10, 10), (-2, 4))
    assert (author.territory.outline, author.steps) == (SQUARE, 0)
    assert "crosses" in author.notice
    assert author.editor.notice.where == pytest.approx((0, 10 / 3))
    mark = author.canvas.viewport().grab().toImage().pixelColor(author.spot((0, 10 / 3)))
    assert mark.red() - mark.blue() > 100


def test_a_bow_tie_is_kept_as_a_draft_until_it_is_put_right(author):
    author.press("Polygon")
    author.click((0, 0), (10, 10), (0, 10), (10, 0), (0, 0))
    assert (author.editor.notice.where, author.steps) == ((5, 5), 0)
    author.press("Replay")
    assert author.window.current == "design"
    author.key("Backspace", "Return")
    assert author.territory == Polygon([(0, 0), (10, 10), (0, 10)])


def test_undo_takes_back_the_last_point_of_a_drawing_and_changing_tool_finishes_it(author):
    author.key("P")
    author.click((0, 0), (12, 0), (12, 12), (6, 12))
    author.key("Ctrl+Z", "F")
    assert author.territory == Polygon([(0, 0), (12, 0), (12, 12)])


def test_a_fire_that_an_edit_leaves_outside_is_moved_in_and_named(author):
    author.drag((10, 10), (6, 8))
    assert author.scenario.fires[0].at == pytest.approx((6.4, 7.2))
    assert "Fire f1 was left outside" in author.notice
    author.key("Ctrl+Z")
    assert author.scenario.fires[0].at == (8, 8)


def test_the_diameter_and_centre_show_while_a_shape_is_still_being_drawn(window, qtbot):
    author = Author(window)
    author.press("Polygon")
    author.click((0, 0), (8, 0), (8, 6))
    qtbot.waitUntil(lambda: "Diameter 10 " in author.measures)
    assert "Centre (4, 3)" in author.measures
    author.key("Esc")
    assert "Diameter 2 " in author.measures


def test_fires_and_base_are_dragged_and_never_leave_the_territory(author):
    author.drag((8, 8), (14, 6))
    author.drag((4, 8), (0, 8))
    assert (author.scenario.fires[0].at, author.scenario.base, author.steps) == ((10, 6), (0, 8), 2)
    author.key("Del")
    assert author.scenario.base is None


def test_a_second_click_reaches_the_end_that_lies_under_a_fire(window):
    author = Author(window, Scenario(Segment(0, 10), [Fire(10, 0)]))
    author.click((10, 0), (10, 0))
    author.drag((10, 0), (14, 2))
    assert (author.territory, author.scenario.fires[0].at) == (Segment(0, 14), 10)


def test_arms_are_added_dragged_and_deleted(window):
    author = Author(window, Scenario(Star([8, "1/3"], [0, 180])))
    author.press("Arm")
    author.click((0, 6))
    author.press("Select")
    author.drag((8, 0), (8, 6))
    assert author.territory.arms == (10, F(1, 3), 6)
    author.click((0, 4))
    author.key("Del")
    assert author.territory.arms == (10, F(1, 3))


def test_a_road_joins_the_roads_that_it_starts_and_ends_on(window):
    author = Author(window, Scenario(Network([[(0, 0), (10, 0), (10, 10)]])))
    author.press("Road")
    author.click((4, 0), (4, 6), (10, 6))
    assert author.territory.distance((4.0, 4.0), (10.0, 8.0)) == 10
    author.click((0, 8))
    author.double_click((2, 10))
    assert "not joined" in author.notice
    author.key("Esc", "Esc")
    author.click((4, 2))
    author.key("Del")
    assert (len(author.territory.roads), author.steps) == (1, 2)


def test_a_road_end_dropped_on_another_road_joins_it(window):
    author = Author(window, Scenario(Network([[(0, 0), (10, 0), (10, 10), (4, 6)]])))
    author.drag((4, 6), (4, 0))
    assert author.territory.distance((0.0, 0.0), (10.0, 10.0)) == pytest.approx(4 + math.hypot(6, 10))


def test_dragging_the_ground_pans_and_the_wheel_zooms(author):
    before = author.canvas.frame
    author.drag((14, 4), (16, 4))
    assert author.canvas.frame.xs[0] < before.xs[0] - 0.4
    middle = QPointF(author.spot((5, 5)))
    wheel = QWheelEvent(
        middle,
        middle,
        QPoint(),
        QPoint(0, 240),
        Qt.MouseButton.NoButton,
        PLAIN,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(author.canvas.viewport(), wheel)
    assert author.canvas.frame.scale > 1.2 * before.scale
    assert author.steps == 0


def test_a_polygon_and_a_fire_can_be_made_with_the_keyboard_alone(window):
    author = Author(window)
    author.key(
        "P",
        "Space",
        *["Right"] * 8,
        "Space",
        *["Up"] * 6,
        "Space",
        "Return",
        "F",
        "Left",
        "Down",
        "Down",
        "Space",
    )
    assert author.territory.geometry.area == pytest.approx(4 * 3 / 2, abs=0.05)
    [(x, y)] = [fire.at for fire in author.scenario.fires]
    author.key("V", "Left")
    assert author.scenario.fires[0].at == pytest.approx((x - 0.5, y))


def test_a_report_is_dragged_along_the_timeline_in_one_step(author):
    strip = author.page.timeline
    start = strip.bars()[1].page_point.toPoint()
    end = QPoint(round(strip.frame.x(9)), start.y())
    carry(strip, start, end)
    QTest.mouseRelease(strip.viewport(), LEFT, PLAIN, end)
    assert (author.scenario.fires[1].time, author.steps) == (pytest.approx(9, abs=0.1), 1)


def test_a_drag_on_a_border_of_5000_vertices_does_not_paint_or_build_it_again(window, qtbot, monkeypatch):
    border = coast(5000, lakes=0)
    author = Author(window, Scenario(border), view=None)
    tip = max(border.outline)
    author.carry(tip, (tip[0] + 5, tip[1]))
    author.canvas.viewport().repaint()
    with monkeypatch.context() as patch:
        patch.setattr(author.canvas, "paint_still", lambda painter: pytest.fail("painted again"))
        patch.setattr(Polygon, "__init__", lambda *shape: pytest.fail("built in the window's process"))
        for east in range(6, 12):
            author.hover((tip[0] + east, tip[1]))
            author.canvas.viewport().repaint()
    author.drop((tip[0] + 12, tip[1]), PLAIN)
    assert max(author.territory.outline)[0] == pytest.approx(tip[0] + 12, abs=1)
    assert "Measuring" in author.measures
    qtbot.waitUntil(lambda: "Diameter" in author.measures, timeout=60_000)
    assert author.territory.measured


@pytest.mark.parametrize("seed", range(2))
def test_whatever_is_done_at_random_undo_brings_back_the_start(author, seed):
    rng, start = random.Random(seed), author.scenario
    keys = [
        *"LSPRVVVVAAFFB",
        "Return",
        "Return",
        "Esc",
        "Del",
        "Ins",
        "Left",
        "Space",
        "Shift+F",
        "Ctrl+Z",
        "Ctrl+Y",
    ]

    def anywhere():
        drawn = [point for line in author.editor.sketch.lines for point in line]
        return rng.choice(drawn) if rng.random() < 0.5 else (2 * rng.randint(0, 5), 2 * rng.randint(0, 5))

    for _ in range(80):
        author.canvas.fit()
        act = rng.random()
        if act < 0.3:
            author.key(rng.choice(keys))
        elif act < 0.75:
            author.click(anywhere())
        elif act < 0.8:
            author.double_click(anywhere())
        else:
            author.carry(anywhere(), end := anywhere())
            if act > 0.95:
                author.key(rng.choice(keys))
            author.drop(end)
        QApplication.processEvents()
    assert author.steps > 0
    author.window.document.history.setIndex(0)
    assert author.scenario == start
