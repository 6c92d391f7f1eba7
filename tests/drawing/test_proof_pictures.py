from fractions import Fraction as F
from functools import partial
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from optiwind_desktop.drawing.core.canvas import Canvas
from optiwind_desktop.drawing.core.fonts import text_width
from optiwind_desktop.drawing.core.formula import fire_colour, paint_formula, paint_sentence, sentence
from optiwind_desktop.drawing.core.theme import DARK, LIGHT
from optiwind_desktop.drawing.proofs.charts import bars_picture
from optiwind_desktop.drawing.proofs.figure import Motion, figure_picture, panel_rects
from optiwind_desktop.drawing.proofs.result_map import link_path, result_boxes
from optiwind_desktop.drawing.proofs.tree import lay_out
from optiwind_desktop.drawing.proofs.words import SlideView, slide_layout, slide_picture
from optiwind_desktop.proofs.catalogue import PROOFS
from optiwind_desktop.proofs.framework.figures import Bars
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.text import every_text

pytestmark = pytest.mark.usefixtures("qapp")
ROOM = QRectF(0, 0, 924, 576)
"""What the slide gets in a window of 1280 by 720."""
SHARED_STEPS = ("The crew serves one", "Hindsight serves them all", "Every choice ends this way")


def pixels(paint, theme=LIGHT, size=(924, 576)):
    image = QImage(*size, QImage.Format.Format_RGB32)
    image.fill(QColor(theme.paper))
    with QPainter(image) as painter:
        paint(painter)
    return np.array(image.constBits()).view(np.uint32).reshape(size[1], size[0])


def figure(step, motion=Motion()):  # noqa: B008
    return pixels(lambda painter: figure_picture(painter, ROOM, LIGHT, step, motion))


def has(picture, colour):
    return bool((picture == QColor(colour).rgb()).any())


def release_of(proof, number):
    return next(step for step in proof.steps() if step.title.startswith(f"$f_{number}$ comes"))


@pytest.fixture
def written(monkeypatch):
    texts, real = [], Canvas.text

    def text(self, x, y, words, *rest, **named):
        texts.append(words)
        real(self, x, y, words, *rest, **named)

    monkeypatch.setattr(Canvas, "text", text)
    return texts


@pytest.mark.parametrize("kind", PROOFS.values(), ids=PROOFS)
def test_every_step_fits_a_small_window_at_full_size_and_labels_what_it_measures(kind, written):
    for step in (form for each in kind().steps() for form in each.forms):
        # Typesetting is slow, so the steps that all contests share are set for one of them.
        if kind.name == "large-delay" or not (step.choice is not None or step.title in SHARED_STEPS):
            assert slide_layout(ROOM, LIGHT, step)[0] == 1, step.title
        written.clear()
        figure(step)
        assert len(written) > 3
        for trip in step.moment.trips if step.moment else ():
            assert trip.late < 1e-9 or f"{format_value(trip.late, 3)} late" in written, step.title


@pytest.mark.parametrize("theme", [LIGHT, DARK], ids=lambda theme: theme.name)
def test_a_fire_has_one_colour_in_sentence_formula_and_picture(theme):
    step = release_of(PROOFS["golden"](), 3)
    pictures = [
        pixels(lambda p: paint_sentence(p, 0, 0, sentence("see $f_3$", 900, 120, theme), theme.ink), theme),
        pixels(lambda p: paint_formula(p, QRectF(0, 0, 400, 200), "t_3 + 2", theme), theme),
        pixels(lambda p: figure_picture(p, ROOM, theme, step), theme),
    ]
    assert all(has(picture, fire_colour(theme, 2)) for picture in pictures)
    assert not any(has(picture, fire_colour(theme, 3)) for picture in pictures)
    assert len({fire_colour(theme, index) for index in range(8)}) == 8


def test_a_sentence_keeps_angle_brackets_as_text():
    assert sentence("<b>x</b> & $T < 1$", 900, 14, LIGHT).toPlainText() == "<b>x</b> & T < 1"


def test_the_magnifier_draws_a_miss_of_a_hundred_trillionth_as_it_draws_a_large_one():
    def window_lens(delay):
        step = release_of(PROOFS["small-delay"](5, delay), 3)
        rect = panel_rects(step, ROOM)[-1].toRect()
        return step.panels[-1].unit, figure(step)[rect.top() + 24 : rect.bottom() - 20, rect.left() :]

    (large, plain), (tiny, close) = window_lens(F(1, 10)), window_lens(F(1, 5) - F(1, 10**12))
    assert large > 1e-3 and tiny < 1e-13
    assert has(close, LIGHT.danger)
    # Only the words that say how late differ.
    assert (plain[50:] == close[50:]).all() and (plain[:, :150] == close[:, :150]).all()


def test_a_fire_is_not_drawn_until_the_moving_crew_reaches_its_release():
    step = release_of(PROOFS["golden"](), 3)
    left = slice(0, 600)
    assert not has(figure(step, Motion(0.5, F(7, 4)))[:, left], fire_colour(LIGHT, 2))
    assert has(figure(step)[:, left], fire_colour(LIGHT, 2))


def test_a_large_tree_folds_but_shows_the_branch_taken_without_overlaps():
    nodes = lay_out(PROOFS["no-delay"](7).tree, QRectF(0, 0, 220, 200), "tkttkt")
    assert {"tkttkt"[:depth] for depth in range(7)} <= {node.case.moves for node in nodes}
    boxes = [node.box.adjusted(0, 0.1, 0, -0.1) for node in nodes]
    assert not any(a.intersects(b) for index, a in enumerate(boxes) for b in boxes[:index])


def test_a_slide_shrinks_to_a_small_page_and_stays_inside_it():
    step, page = release_of(PROOFS["star"](), 5), QRectF(50, 50, 300, 200)
    picture = pixels(lambda painter: slide_picture(painter, page, LIGHT, step, "caption"), size=(400, 300))
    rows, columns = np.nonzero(picture != QColor(LIGHT.paper).rgb())
    assert (rows.min(), columns.min()) >= (48, 48) and rows.max() <= 252 and columns.max() <= 352


@pytest.mark.parametrize("kind", PROOFS.values(), ids=PROOFS)
def test_the_statement_and_each_general_argument_fit_a_small_window(kind):
    proof = kind()
    assert slide_layout(ROOM, LIGHT, proof.opening)[0] >= 0.9
    step = max(proof.steps(), key=lambda step: len(proof.general(step)))
    assert slide_layout(ROOM, LIGHT, step, view=SlideView(proof.general(step)))[0] >= 0.9


def test_the_map_of_results_has_every_proof_over_those_that_it_rests_on():
    boxes = result_boxes(QRectF(0, 0, 380, 480))
    assert boxes.keys() == PROOFS.keys()
    assert not any(a.intersects(b) for a, b in combinations(boxes.values(), 2))
    for name, kind in PROOFS.items():
        assert all(boxes[name].bottom() < boxes[under].top() for under in kind.text().rests_on)


def test_the_picture_alone_fills_the_slide():
    step = release_of(PROOFS["golden"](), 3)
    _, picture, words = slide_layout(ROOM, LIGHT, step, view=SlideView(picture_only=True))
    assert words.isEmpty() and picture.bottom() == ROOM.bottom()


def test_the_values_over_crowded_bars_do_not_collide(monkeypatch):
    boxes = []

    def record(canvas, x, y, text, colour=None, size=12, bold=False, align="left"):
        if align == "centre":
            boxes.append(QRectF(x - text_width(text) / 2, y - 5, text_width(text), 10))

    monkeypatch.setattr(Canvas, "text", record)
    for step in PROOFS["large-delay"](8, F(37, 20)).steps():
        for panel in (panel for panel in step.panels if isinstance(panel, Bars)):
            boxes.clear()
            pixels(partial(bars_picture, rect=QRectF(0, 0, 236, 160), theme=LIGHT, chart=panel))
            assert len(boxes) > len(panel.bars)
            assert not any(a.intersects(b) for a, b in combinations(boxes, 2)), step.title


def test_no_line_of_the_map_passes_through_a_result_that_it_does_not_join(qapp):
    boxes = result_boxes(QRectF(0, 0, 430, 540))
    for name, text in every_text().items():
        for under in text.rests_on:
            path = link_path(boxes, name, under)
            points = [path.pointAtPercent(step / 200) for step in range(201)]
            crossed = {other for other, box in boxes.items() if any(map(box.contains, points))}
            assert crossed <= {name, under}
