"""A case tree: the fire released at each node, the crew's two answers, and the value at each leaf."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPolygonF

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.fonts import text_width
from optiwind_desktop.drawing.core.formula import fire_colour
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.proofs.framework.figures import CaseNode
from optiwind_desktop.proofs.framework.notation import format_value, plain
from optiwind_desktop.theory.games import KEEP

LEAST_ROW = 15.0
MOST_ROW = 44.0
BOX = 18.0
WIDE = 400
"""From this width on, a node says where its fire is and a leaf what is served."""


class PlacedCase(NamedTuple):
    """A node of a case tree, with its box on the page and its parent's."""

    case: CaseNode
    box: QRectF
    text: str
    parent: QRectF | None


def lay_out(root: CaseNode, rect: QRectF, taken: str) -> list[PlacedCase]:
    """Every node's box. Where the leaves would not fit, branches far from `taken` fold into one row."""
    rect = rect.adjusted(3, 3, -3, -3)
    depth = max(len(leaf.moves) for leaf in root.leaves)
    wide = rect.width() >= WIDE
    reach = next(
        (far for far in range(depth, 0, -1) if len(_tips(root, taken, far)) * LEAST_ROW <= rect.height()), 0
    )
    tips = _tips(root, taken, reach)
    texts = {tip.moves: _tip_text(tip, wide) for tip in tips}
    tip_room = max(text_width(text, bold=True) for text in texts.values()) + 10
    row = min(rect.height() / len(tips), MOST_ROW)
    top = rect.center().y() - row * len(tips) / 2
    column = (rect.width() - tip_room) / max(depth, 1)
    nodes: list[PlacedCase] = []

    def place(case: CaseNode) -> PlacedCase:
        if case.moves in texts:
            y = top + row * (list(texts).index(case.moves) + 0.5)
            height = min(BOX, row)
            box = QRectF(rect.right() - tip_room, y - height / 2, tip_room, height)
            return PlacedCase(case, box, texts[case.moves], None)
        children = [place(branch) for branch in case.branches]
        y = sum(child.box.center().y() for child in children) / len(children)
        text = plain(case.label)
        if case.fire is not None and text_width(text, bold=True) + 10 > column - 30:
            text = plain(f"$f_{{{case.fire + 1}}}$")
        box = QRectF(
            rect.left() + column * len(case.moves), y - BOX / 2, text_width(text, bold=True) + 10, BOX
        )
        nodes.extend(child._replace(parent=box) for child in children)
        return PlacedCase(case, box, text, None)

    nodes.append(place(root))
    return nodes


def tree_picture(
    painter: QPainter,
    rect: QRectF,
    theme: Theme,
    root: CaseNode,
    taken: str | None,
    cursor: str | None = None,
) -> None:
    """`taken` is the branch to highlight, and `cursor` the node to ring."""
    canvas = Canvas(painter, theme, Frame(rect))
    nodes = lay_out(root, rect, taken or "")

    def on_branch(node: PlacedCase) -> bool:
        return taken is not None and taken.startswith(node.case.moves)

    for node in sorted(nodes, key=on_branch):
        if node.parent is not None:
            _paint_edge(canvas, node, node.parent, on_branch(node))
    for node in nodes:
        case, box, _, _ = node
        inner = case.fire is not None and any(other.parent is box for other in nodes)
        colour = (
            fire_colour(theme, case.fire) if inner else theme.foreground if on_branch(node) else theme.muted
        )
        if inner:
            canvas.use(pen(colour, 1.2), brush(theme.paper)).drawRoundedRect(box, 4, 4)
        elif on_branch(node):
            canvas.use(fill=brush(theme.accent, 0.16)).drawRoundedRect(box, 4, 4)
        canvas.text(box.left() + 5, box.center().y(), node.text, colour, bold=inner or on_branch(node))
        if case.moves == cursor:
            canvas.use(pen(theme.accent, 2)).drawRoundedRect(box.adjusted(-2, -2, 2, 2), 5, 5)


def _paint_edge(canvas: Canvas, node: PlacedCase, parent: QRectF, chosen: bool) -> None:
    theme = canvas.theme
    keeps = node.case.moves.endswith(KEEP)
    x = parent.right() + 4
    y = node.box.center().y()
    start = QPointF(parent.right(), parent.center().y())
    line = QPolygonF([start, QPointF(x, start.y()), QPointF(x, y), QPointF(node.box.left(), y)])
    colour = theme.accent if chosen else theme.muted
    canvas.use(pen(colour, 2.2 if chosen else 1, opacity=1.0 if chosen else 0.6)).drawPolyline(line)
    room = node.box.left() - x
    word = "keep" if keeps else "turn"
    word = word if room >= text_width(word) + 12 else word[0]
    if room >= 16:
        left = x + min(6, (room - text_width(word)) / 2)
        canvas.painter.fillRect(QRectF(left - 1, y - 6, text_width(word) + 2, 12), brush(theme.paper))
        canvas.text(left, y - 0.5, word, colour)


def _tips(case: CaseNode, taken: str, reach: int) -> list[CaseNode]:
    """The leaves, and the branches that are more than `reach` moves off the one taken."""
    astray = next((at for at, move in enumerate(case.moves) if taken[at : at + 1] != move), len(case.moves))
    if not case.branches or len(case.moves) - astray > reach:
        return [case]
    return [tip for branch in case.branches for tip in _tips(branch, taken, reach)]


def _tip_text(case: CaseNode, wide: bool) -> str:
    value = format_value(case.best, 4)
    if case.branches:
        return f"≤ {value}   ({len(case.leaves)} cases)" if wide else f"≤ {value}"
    return f"{value}   {plain(case.label)}" if wide else value
