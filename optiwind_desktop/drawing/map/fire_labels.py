"""The names of the fires on a map."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass

from optiwind_desktop.drawing.core.label_text import Words
from optiwind_desktop.drawing.core.labels import (
    ABOVE_OR_BELOW,
    AROUND,
    LONG_LEADER,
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
MOST_WITH_SETTLED_NAMED = 12
"""Among more fires, the names of those that are over are only clutter."""
HALF_A_ROAD = 6.0
LEADER = 50.0
FIRST_FEW = 4
"""So many labels may stand on the longest leaders. More of those would be a web over the map."""
MOST_LEFT_OUT = 2
"""A search that fails is the slowest, and after so many the map is full."""
SHARE_ON_SCREEN = 0.12
"""Of the map: what its labels may cover."""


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
        most = self.most if len(fires) <= self.most else self.most // 2
        if len(fires) > MOST_WITH_SETTLED_NAMED:
            fires = [drawn for drawn in fires if drawn.state not in SETTLED or drawn.selected] or fires
        fires.sort(key=lambda drawn: (drawn.state is not FireState.OPEN, -float(drawn.fire.weight)))
        label_fires(
            canvas, fires, lambda drawn: [[[name_of(drawn, canvas.theme)]]], most, share=SHARE_ON_SCREEN
        )


def label_fires(
    canvas: MapCanvas,
    fires: Iterable[DrawnFire],
    texts: Callable[[DrawnFire], Sequence[Text]],
    most: int,
    *,
    share: float = 1.0,
    needed: Collection[str] = (),
    upwards: bool = False,
) -> None:
    """Label fires in the order given, each with the first of its `texts` that fits.

    It stops at the `most` labels, or once they cover that `share` of the map. When a fire finds no room, no
    lighter one is labelled, so the heaviest are the last to lose their names. Fires that are pinned, selected
    or `needed`, by id, come first. With `upwards`, no label stands below its fire.
    """
    labels = canvas.labels
    rect = canvas.frame.rect
    room = share * rect.width() * rect.height()

    def is_needed(drawn: DrawnFire) -> bool:
        return drawn.selected or drawn.fire.id in labels.pins or drawn.fire.id in needed

    in_view = [drawn for drawn in fires if rect.contains(drawn.page_point)]
    in_view.sort(key=lambda drawn: (not is_needed(drawn), not drawn.selected))
    left_out: list[DrawnFire] = []
    for rank, drawn in enumerate(in_view):
        comes_first = is_needed(drawn)
        outweighed = any(drawn.fire.weight != other.fire.weight for other in left_out)
        if not comes_first and (rank >= most or room <= 0 or outweighed or len(left_out) == MOST_LEFT_OUT):
            break
        choices = texts(drawn)
        leader = LONG_LEADER if comes_first or rank < FIRST_FEW else LEADER
        anchor = anchor_of(canvas, drawn)
        if upwards:
            anchor = anchor._replace(sides=tuple(side for side in anchor.sides if side[1] <= 0))
        for text in choices:
            # On screen the selected fire must be named, whatever that hides. A page hides no mark.
            force = drawn.selected and canvas.on_screen and text is choices[-1]
            box = labels.place_at_any([anchor], text, leader=leader, force=force, key=drawn.fire.id)
            if box is not None:
                room -= box.width() * box.height()
                break
        else:
            if choices:
                left_out.append(drawn)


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


def name_of(drawn: DrawnFire, theme: Theme, weighted: bool = True, lines: int = 1) -> Words:
    """A fire's name, with its weight once that is known. Those that are over, or not yet open, are faint."""
    known = weighted and drawn.state is not FireState.ASSESSING
    text = with_weight(drawn.fire, lines) if known else short(drawn.fire.label, lines)
    strong = drawn.selected or drawn.state is FireState.OPEN
    return Words(text, drawn.colour or (theme.foreground if strong else theme.muted), drawn.selected)


def with_weight(fire: Fire | ReleasedFire, lines: int = 1) -> str:
    """A fire's name and weight, as a label of so many lines gives them."""
    return f"{short(fire.label, lines)} ({format_number(fire.weight)})"


def is_weighted(run: Run) -> bool:
    """Whether a run's weights say anything. On a day of fires that all weigh 1, they only count them."""
    return not run.finished or any(fire.weight != 1 for fire in run.fires)


def name_and_weight(run: Run, fire: ReleasedFire) -> str:
    """A fire's name, with its weight if the run's weights say anything."""
    return with_weight(fire) if derived(run, is_weighted) else short(fire.label)
