"""The picture of a step: its moment, with its panels beside it."""

from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.proofs import charts
from optiwind_desktop.drawing.proofs.moment import lens_picture, moment_picture
from optiwind_desktop.drawing.proofs.result_map import result_map_picture
from optiwind_desktop.drawing.proofs.tree import tree_picture
from optiwind_desktop.proofs.framework.figures import Bars, Dial, Lens, Panel, Plot, ResultMap, Tree, Weights
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.territory import Number

GUTTER = 20.0


class Motion(NamedTuple):
    """How far the picture has come on its way into a step, from the time of the step before."""

    share: float = 1.0
    since: Number = 0


AT_REST = Motion()


def panel_rects(step: Step, rect: QRectF) -> list[QRectF]:
    """Beside a moment the panels stack in a column; without one they share the width."""
    count = len(step.panels)
    if step.moment is None:
        width = (rect.width() - GUTTER * (count - 1)) / count
        return [
            QRectF(rect.left() + i * (width + GUTTER), rect.top(), width, rect.height()) for i in range(count)
        ]
    width, height = max(0.31 * rect.width(), 236), (rect.height() + 8) / max(count, 1)
    return [QRectF(rect.right() - width, rect.top() + i * height, width, height - 8) for i in range(count)]


def figure_picture(
    painter: QPainter,
    rect: QRectF,
    theme: Theme,
    step: Step,
    motion: Motion = AT_REST,
    selected: int | None = None,
) -> None:
    """`selected` is the weight in the reader's hand."""
    rects, moment = panel_rects(step, rect), step.moment
    lenses = [panel for panel in step.panels if isinstance(panel, Lens)]
    now: Number = 0
    if moment is not None:
        now = moment.time
        if motion.share < 1:
            now += (motion.since - now) * moment.run.scenario.territory.number(round(1 - motion.share, 6))
        room = QRectF(rect)
        room.setRight(rects[0].left() - GUTTER if rects else rect.right())
        moment_picture(painter, room, theme, moment, now, lenses)
    for panel, room in zip(step.panels, rects, strict=True):
        panel_picture(painter, room, theme, step, panel, now, motion.share, selected)


def panel_picture(
    painter: QPainter,
    rect: QRectF,
    theme: Theme,
    step: Step,
    panel: Panel,
    now: Number,
    share: float = 1,
    selected: int | None = None,
) -> None:
    """Paint one of a step's panels, that `share` of the way into the step."""
    match panel:
        case Lens() if step.moment is not None:
            lenses = [each for each in step.panels if isinstance(each, Lens)]
            lens_picture(painter, rect, theme, step.moment, now, panel, lenses.index(panel) + 1)
        case Bars():
            charts.bars_picture(painter, rect, theme, panel)
        case Weights():
            charts.weights_picture(painter, rect, theme, panel, selected)
        case Plot():
            charts.plot_picture(painter, rect, theme, panel)
        case Dial():
            charts.dial_picture(painter, rect, theme, panel, share)
        case ResultMap():
            result_map_picture(painter, charts.titled(painter, rect, theme, panel.title), theme, panel.name)
        case Tree():
            _paint_tree(painter, charts.titled(painter, rect, theme, panel.title), theme, panel)


def _paint_tree(painter: QPainter, rect: QRectF, theme: Theme, tree: Tree) -> None:
    """A small tree is enlarged to use its room."""
    leaves = tree.root.leaves
    depth = max(len(leaf.moves) for leaf in leaves)
    scale = max(1, min(1.4, rect.height() / (22 * len(leaves)), rect.width() / (170 * depth + 130)))
    painter.save()
    painter.translate(rect.topLeft())
    painter.scale(scale, scale)
    room = QRectF(0, 0, rect.width() / scale, rect.height() / scale)
    tree_picture(painter, room, theme, tree.root, tree.taken)
    painter.restore()
