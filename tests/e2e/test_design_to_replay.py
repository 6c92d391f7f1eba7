"""Draw each kind of territory by mouse, place fires, replay, save and reopen."""

import pytest

from optiwind_desktop.territory import Segment, Star
from optiwind_desktop.territory.network import Network
from optiwind_desktop.territory.polygon import Polygon
from tests.ui.workspaces.design.author import Author

FIRES = [(2, 0), (8, 2), (0, 8), (10, 10), (4, 0)]


def draw_segment(author):
    author.press("Segment")
    author.drag((0, 0), (10, 0))
    return Segment(0, 10)


def draw_star(author):
    author.press("Star")
    author.click((6, 0), (0, 6))
    author.double_click((-4, 0))
    return Star([6, 6, 4], [0, 90, 180])


def draw_polygon_with_a_lake(author):
    outline, lake = [(0, 0), (10, 0), (10, 10), (0, 10)], [(4, 4), (6, 4), (6, 6), (4, 6)]
    author.press("Polygon")
    author.click(*outline, outline[0])
    author.press("Hole")
    author.click(*lake)
    author.press("Finish")
    return Polygon(outline, [lake])


def draw_ring_road_with_a_spur(author):
    author.press("Roads")
    author.click((0, 0), (10, 0), (0, 10), (0, 0), (6, 0), (10, 10))
    author.key("Return")
    return Network([[(0, 0), (6, 0), (10, 0), (0, 10), (0, 0)], [(6, 0), (10, 10)]])


@pytest.mark.parametrize(
    "draw", [draw_segment, draw_star, draw_polygon_with_a_lake, draw_ring_road_with_a_spur]
)
def test_a_drawn_day_replays_saves_and_reopens(open_window, dialogs, qtbot, tmp_path, draw):
    window = open_window()
    author = Author(window)
    drawn = draw(author)
    assert author.territory == drawn
    author.canvas.fit()
    author.press("Fire")
    author.click(*FIRES)
    day = author.scenario
    assert [fire.at for fire in day.fires] == [drawn.nearest(point) for point in FIRES]

    author.press("Replay")
    replay = window.workspace
    qtbot.waitUntil(lambda: replay.scene is not None, timeout=60_000)
    assert replay.scene.run.scenario == day
    assert replay.scene.run.services

    dialogs.paths.append(tmp_path / "drawn.json")
    author.key("Ctrl+S")
    assert not window.document.unsaved
    window.new_scenario()
    window.open_files([tmp_path / "drawn.json"])
    qtbot.waitUntil(lambda: window.document.path is not None, timeout=20_000)
    assert window.document.scenario == day
