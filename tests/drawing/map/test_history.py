"""The screen's kept image of settled fires shows what a page, drawn afresh, does."""

import numpy as np
import pytest
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame
from optiwind_desktop.drawing.core.theme import DARK, LIGHT
from optiwind_desktop.drawing.map.history import paint_history
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory.polygon import Polygon


@pytest.fixture(scope="module")
def run():
    """On a grid, so that no two marks overlap and the order of painting cannot matter."""
    square = Polygon([(0, 0), (11, 0), (11, 11), (0, 11)])
    fires = [Fire((1 + n * 7 % 10, 1 + n // 10), n, 1) for n in range(100)]
    run = run_policy(Scenario(square, fires), "nearest")
    assert 0 < len(run.services) < len(fires)
    return run


def pixels(run, count, on_screen, theme=LIGHT, scale=1, left=0):
    image = QImage(240 * scale, 240 * scale, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(scale)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        frame = Frame(QRectF(10, 10, 220, 220), (left, left + 11), (0, 11))
        paint_history(Canvas(painter, theme, frame, on_screen), run, count)
    return np.array(image.constBits(), dtype=int)


@pytest.mark.parametrize("change", [{}, {"theme": DARK}, {"scale": 2}, {"left": 0.5}], ids=str)
def test_going_on_going_back_and_changing_the_view_leave_nothing_stale(qapp, run, change):
    pixels(run, 100, True)
    for count in (100, 40, 41, 70, 64, 63, 5, 99):
        kept, afresh = (pixels(run, count, on_screen, **change) for on_screen in (True, False))
        assert afresh.min() < 200
        assert abs(kept - afresh).max() <= 3, count  # rounding, from blending twice
