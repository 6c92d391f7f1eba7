from fractions import Fraction as F
from itertools import combinations

import pytest
from PySide6.QtCore import QRectF

from optiwind_desktop.drawing.charts.bounds import BoundsChart, DelayMark
from optiwind_desktop.drawing.core.canvas import Canvas
from optiwind_desktop.drawing.core.fonts import SMALL, text_width
from optiwind_desktop.drawing.core.theme import LIGHT
from optiwind_desktop.export.page import Page
from optiwind_desktop.export.still import render_image
from optiwind_desktop.theory import Measure, delay_ranges

ROOM = QRectF(0, 0, 820, 600)


def texts(chart, page, monkeypatch):
    """Each text that a chart paints, with the box of its letters."""
    painted = []

    def record(canvas, x, y, text, ink=None, size=SMALL, bold=False, align="left"):
        width = text_width(text, size, bold)
        left = x - width * {"left": 0, "centre": 0.5, "right": 1}[align]
        painted.extend([(text, QRectF(left, y - 0.4 * size, width, 0.8 * size))] if text else [])

    monkeypatch.setattr(Canvas, "text", record)
    render_image(chart, page, LIGHT)
    return painted


@pytest.mark.parametrize("n", [1, 4, 8])
def test_every_range_is_wide_enough_to_click_and_is_found_where_it_is_drawn(qapp, n):
    chart = BoundsChart(n)
    for measure, frame in chart.frames(ROOM).items():
        for delays in delay_ranges(n, measure):
            box = chart.box(frame, delays)
            assert box.width() > (25 if n < 8 else 5) and chart.pick(ROOM, box.center()) == (measure, delays)
    assert chart.pick(ROOM, ROOM.topLeft()) is None


def test_true_to_scale_a_range_is_as_wide_as_its_delays(qapp):
    chart = BoundsChart(4, to_scale=True)
    frame = chart.frames(ROOM)[Measure.RATIO]
    assert chart.box(frame, delay_ranges(4, Measure.RATIO)[0]).width() == pytest.approx(
        frame.rect.width() / 12
    )


def test_the_chart_for_four_fires_spells_out_the_papers_table_only_when_asked(qapp, monkeypatch):
    ours = {text for text, _ in texts(BoundsChart(4), Page(dpi=30), monkeypatch)}
    assert {"0.308", "2/3"} <= ours and not {"0.258", "0.280", "0.318"} & ours
    words = {text for text, _ in texts(BoundsChart(4, with_paper=True), Page(dpi=30), monkeypatch)}
    assert {"1/6", "1/5", "1/3", "3/2", "5/3", "0.258", "0.268", "0.280", "0.293", "0.318", "0.382"} <= words
    assert any(word.startswith("claimed") for word in words) and not any("open" in word for word in words)


@pytest.mark.parametrize("n", [1, 2, 4, 7])
def test_the_close_view_stops_at_1_and_keeps_its_labels_apart(qapp, monkeypatch, n):
    page = Page(dpi=30)
    chart = BoundsChart(n, mark=DelayMark(F(3, 2), "this scenario"), with_paper=True, under_1=True)
    painted = texts(chart, page, monkeypatch)
    assert not {"2", "3/2", "this scenario"} & {text for text, _ in painted}
    assert [text for text, box in painted if not page.sheet.contains(box)] == []
    assert [(a, b) for (a, one), (b, other) in combinations(painted, 2) if one.intersects(other)] == []


@pytest.mark.parametrize("page", [Page(dpi=30), Page(85, 75, dpi=30)], ids=["page", "column"])
@pytest.mark.parametrize("to_scale", [False, True])
@pytest.mark.parametrize("n", [1, 3, 5, 12, 100])
def test_no_label_overlaps_another_or_leaves_the_page(qapp, monkeypatch, n, to_scale, page):
    painted = texts(BoundsChart(n, to_scale, DelayMark(F(2, 5), "this scenario")), page, monkeypatch)
    assert [text for text, box in painted if not page.sheet.contains(box)] == []
    assert [(a, b) for (a, one), (b, other) in combinations(painted, 2) if one.intersects(other)] == []
