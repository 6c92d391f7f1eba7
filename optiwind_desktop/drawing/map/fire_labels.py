"""The names of the fires on a map."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from optiwind_desktop.drawing.core.label_text import Words
from optiwind_desktop.drawing.core.labels import (
    ABOVE_OR_BELOW,
    AROUND,
    LONG_LEADER,
    USUAL_LEADER,
    Anchor,
    Sides,
    Text,
    short,
)
from optiwind_desktop.drawing.core.scene import derived
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.map.fires import SETTLED
from optiwind_desktop.drawing.map.layers import Depth, DrawnFire, Layer, MapCanvas
from optiwind_desktop.game import Fire, FireState, ReleasedFire, Run
from optiwind_desktop.text.numbers import format_number

MOST_LABELS = 24
HALF_A_ROAD = 6.0


@dataclass(frozen=True)
class FireLabelLayer(Layer):
    """Names for the fires drawn under it: the selected one, then the open ones, then the rest, by weight.

    It passes over those that an earlier layer has `already_named`, by id.
    """

    most: int = MOST_LABELS
    already_named: frozenset[str] = frozenset()
    depth = Depth.LABELS

    def paint(self, canvas: MapCanvas) -> None:
        fires = [drawn for drawn in canvas.fires.values() if drawn.fire.id not in self.already_named]
        most = self.most
        if len(fires) > most:  # on a busy map, the names of settled fires are only clutter
            fires = [drawn for drawn in fires if drawn.state not in SETTLED or drawn.selected] or fires
            most //= 2
        fires.sort(key=lambda drawn: (drawn.state is not FireState.OPEN, -float(drawn.fire.weight)))
        label_fires(canvas, fires, lambda drawn: [[[name_of(drawn, canvas.theme)]]], most, USUAL_LEADER + 16)


def label_fires(
    canvas: MapCanvas,
    fires: Iterable[DrawnFire],
    texts: Callable[[DrawnFire], Sequence[Text]],
    most: int,
    leader: float = LONG_LEADER,
) -> list[DrawnFire]:
    """Label at `most` so many fires, in the order given, each with the first of its `texts` that fits.

    Once a fire finds no room, no lighter one is labelled, so that the heaviest are the last to
    lose their names. Pinned and selected fires come first, and are always labelled. Returns those labelled.
    """
    labels = canvas.labels
    room = canvas.frame.rect
    in_view = [drawn for drawn in fires if room.contains(drawn.page_point)]
    in_view.sort(key=lambda drawn: (drawn.fire.id not in labels.pins, not drawn.selected))
    labelled: list[DrawnFire] = []
    left_out: DrawnFire | None = None
    for drawn in in_view:
        needed = drawn.selected or drawn.fire.id in labels.pins
        if not needed and len(labelled) >= most:
            break
        if not needed and left_out is not None and drawn.fire.weight != left_out.fire.weight:
            break
        choices = texts(drawn)
        anchors = [anchor_of(canvas, drawn)]
        for text in choices:
            force = needed and text is choices[-1]
            if labels.place_at_any(anchors, text, leader=leader, force=force, key=drawn.fire.id):
                labelled.append(drawn)
                break
        else:
            if choices:
                left_out = drawn
                most -= 1
    return labelled


def anchor_of(canvas: MapCanvas, drawn: DrawnFire) -> Anchor:
    """A fire's mark, with the sides of it that are off its road."""
    kind = canvas.scenario.territory.kind
    if kind == "segment" and drawn.moved_from is None:
        return Anchor(drawn.page_point, max(drawn.extent, HALF_A_ROAD), ABOVE_OR_BELOW)
    sides: Sides = AROUND
    if kind == "star":
        across = abs(drawn.page_point.x() - canvas.frame.x(0))
        down = abs(drawn.page_point.y() - canvas.frame.y(0))
        if across > 2 * down:
            sides = (*ABOVE_OR_BELOW, (1, 0), (-1, 0))
    return Anchor(drawn.page_point, drawn.extent, sides)


def name_of(drawn: DrawnFire, theme: Theme, weighted: bool = True) -> Words:
    """A fire's name, with its weight once that is known. Those that are over, or not yet open, are faint."""
    known = weighted and drawn.state is not FireState.ASSESSING
    text = with_weight(drawn.fire) if known else short(drawn.fire.label)
    strong = drawn.selected or drawn.state is FireState.OPEN
    return Words(text, drawn.colour or (theme.foreground if strong else theme.muted), drawn.selected)


def with_weight(fire: Fire | ReleasedFire) -> str:
    """A fire's name and weight, as a label gives them."""
    return f"{short(fire.label)} ({format_number(fire.weight)})"


def is_weighted(run: Run) -> bool:
    """Whether a run's weights say anything. On a day of fires that all weigh 1, they only count them."""
    return not run.finished or any(fire.weight != 1 for fire in run.fires)


def name_and_weight(run: Run, fire: ReleasedFire) -> str:
    """A fire's name, with its weight if the run's weights say anything."""
    return with_weight(fire) if derived(run, is_weighted) else short(fire.label)
