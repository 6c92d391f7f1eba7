"""Clicking on the map, and laying things over it."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

import optiwind_desktop as ow
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.layers import Depth, FunctionLayer
from optiwind_desktop.ui.widgets.map_view import MapView
from tests.drawing.map.pictures import team_day
from tests.export.days import day


@pytest.fixture
def view(qtbot):
    view = MapView(key=True)
    qtbot.addWidget(view)
    view.resize(700, 450)
    view.show()
    view.heard = []
    for signal in (view.fire_clicked, view.crew_clicked):
        signal.connect(lambda key, _: view.heard.append(key))
    return view


def drawn(view, depth=Depth.OVERLAY):
    """The fires and the crews that a layer at this depth finds under it."""
    found = []
    view.set_extra_layers(
        [FunctionLayer(lambda canvas: found.append({**canvas.fires, **canvas.crews}), depth)]
    )
    view.grab()
    return found[-1]


def click(qtbot, view, page_point):
    qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=page_point.toPoint())


def test_each_crew_and_fire_is_clicked_where_it_is_drawn(qtbot, view):
    view.show_scene(Scene(ow.run(team_day("polygon"), "gr0"), time=40))
    marks = drawn(view)
    assert {"E1", "E2", "H1", "f1"} <= set(marks)
    for mark in marks.values():
        click(qtbot, view, mark.page_point)
    assert view.heard == list(marks)
    assert view.describe(marks["H1"].page_point) == "Heli 1"
    assert drawn(view, Depth.SHADING) == {}


def test_fires_too_many_to_part_are_reached_by_clicking_again(qtbot, view):
    scenario = replace(day("polygon"), fires=[ow.Fire((5, 5), 0, 1 + n) for n in range(60)], delay=0)
    view.show_scene(Scene(ow.run(scenario, "gr0"), time=1))
    marks = drawn(view)
    middle = view.frame.at((5, 5))
    piled = {key for key, mark in marks.items() if mark.page_point == middle and key.startswith("f")}
    assert len(piled) > 1
    for _ in piled:
        click(qtbot, view, middle)
    assert set(view.heard) == piled


def test_a_box_is_fitted_under_the_legend(view):
    view.show_scene(Scene(ow.run(day("polygon"), "gr0")))
    view.fit((10, 5, 12, 15))
    top = view.frame.at((11, 15))
    bottom = view.frame.at((11, 5))
    assert top.y() - view.strip_height() == pytest.approx(view.viewport().height() - bottom.y(), abs=1)
    assert 0 < view.strip_height() < top.y() < 80
