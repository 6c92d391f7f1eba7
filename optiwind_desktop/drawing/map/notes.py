"""An author's notes on a map, each with an arrow to what it is about."""

from dataclasses import dataclass

from optiwind_desktop.drawing.core.label_text import Words
from optiwind_desktop.drawing.core.labels import LONG_LEADER, Anchor, Labels
from optiwind_desktop.drawing.core.options import FigureNote, note_key
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.wrap import wrapped
from optiwind_desktop.drawing.map.layers import Depth, Layer, MapCanvas
from optiwind_desktop.territory import Number

NOTE_WIDTH = 130
MOST_LINES = 8


def place_note(labels: Labels, anchor: Anchor | None, note: FigureNote, number: int) -> None:
    """Write a figure's note, with an arrow to its anchor. Without one, it is not on this picture."""
    lines = _even_lines(note.text, labels.canvas.maths)
    if anchor is not None and lines:
        text = [[Words(line)] for line in lines]
        labels.place_at_any([anchor], text, leader=LONG_LEADER, force=True, key=note_key(number), arrow=True)


def _even_lines(text: str, maths: bool) -> list[str]:
    """The text as narrow as it can be in as many lines, so that the last is not one stray word."""
    lines = wrapped(text, NOTE_WIDTH, most=MOST_LINES, maths=maths)
    for width in range(NOTE_WIDTH - 10, NOTE_WIDTH // 2, -10):
        narrower = wrapped(text, width, maths=maths)
        if len(narrower) > len(lines):
            break
        lines = narrower
    return lines


@dataclass(frozen=True)
class NoteLayer(Layer):
    """The notes about fires that are drawn, and about instants from `start` to the scene's own."""

    scene: Scene
    start: Number = 0
    depth = Depth.LABELS

    def paint(self, canvas: MapCanvas) -> None:
        for number, note in enumerate(self.scene.options.notes):
            place_note(canvas.labels, self.anchor(canvas, note), note, number)

    def anchor(self, canvas: MapCanvas, note: FigureNote) -> Anchor | None:
        """What a note's arrow points at; None if that is not on this map."""
        if note.fire is not None:
            drawn = canvas.fires.get(note.fire)
            return None if drawn is None else Anchor(drawn.page_point, drawn.extent + 1)
        if not self.start <= note.time <= self.scene.now:
            return None
        territory = self.scene.run.rules.views[0].territory
        page_point = canvas.frame.at(territory.point(note.place(self.scene.run)))
        return Anchor(page_point, 3)
