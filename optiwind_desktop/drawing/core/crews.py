"""How crews are told apart, on maps, lanes and boards.

A crew is known by its tag, which bears its short name, and has a rotor if it flies and wheels if not. A dash
pattern always means a run, never a crew, so both can be read in grey. Crews have colours of their own only
where no runs are compared.
"""

import math
import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, brush, pen
from optiwind_desktop.drawing.core.fonts import SMALL, text_width
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.core.stamps import stamp
from optiwind_desktop.drawing.core.theme import Stroke, Theme
from optiwind_desktop.game import Crew, Run

LONGEST_SHORT_NAME = 4
TAG_HEIGHT = 14.0


class CrewTag(NamedTuple):
    """What a crew's tag shows. That of a compared run is `hollow`."""

    name: str
    flies: bool
    colour: str
    hollow: bool = False


def short_names(crews: Sequence[Crew]) -> list[str]:
    """A name of a few letters for each crew, no two alike: "Engine 12" is E12."""
    names = [_abbreviation(crew) for crew in crews]
    uses = Counter(names)
    for index, name in enumerate(names):
        if uses[name] > 1:
            numbered = (f"{name[0]}{number}" for number in range(1, 2 * len(crews) + 1))
            names[index] = next(other for other in numbered if other not in names)
    return names


def short_names_of(run: Run) -> list[str]:
    """The short names of a run's crews."""
    return derived(run, _short_names)


def has_tags(run: Run) -> bool:
    """Whether its crews wear tags. The paper's lone, nameless crew is a plain disc."""
    return bool(run.scenario.crews)


def crew_colour(theme: Theme, crew_index: int) -> str:
    """A crew's own colour, by its place in the scenario."""
    return theme.crews[crew_index % len(theme.crews)]


def crew_stroke(scene: Scene, run_index: int, crew_index: int, theme: Theme) -> Stroke:
    """The line of one crew of one of a scene's runs."""
    stroke = scene.stroke(run_index, theme)
    if scene.others or scene.one_of_several or len(scene.run.paths) == 1:
        return stroke
    return Stroke(crew_colour(theme, crew_index), stroke.dash)


def crew_tag(scene: Scene, run_index: int, crew_index: int, theme: Theme) -> CrewTag:
    """The tag of one crew of one of a scene's runs."""
    run = scene.runs[run_index]
    colour = crew_stroke(scene, run_index, crew_index, theme).colour
    return CrewTag(short_names_of(run)[crew_index], run.rules.crews[crew_index].flies, colour, run_index > 0)


def tag_width(name: str) -> float:
    """The width of a tag that bears this name."""
    return max(text_width(name, SMALL, True) + 7, 18)


@lru_cache(maxsize=256)
def tag_radius(name: str) -> float:
    """The radius of a disc that all but holds the tag, with its rotor or wheels."""
    return max(tag_width(name) / 2 + 1, TAG_HEIGHT / 2 + marks.ACCESS_ROOM)


def paint_tag(canvas: Canvas, page_point: QPointF, tag: CrewTag, heading: float | None = None) -> None:
    """A crew's tag, with an arrowhead while it moves. `heading` is in radians, on the page."""
    if canvas.on_screen:
        stamp(canvas, page_point, tag_radius(tag.name) + 2, _paint_body, tag)
    else:
        _paint_body(canvas, page_point, tag)
    if heading is not None:
        ahead = QPointF(math.cos(heading), math.sin(heading)) * (tag_radius(tag.name) + 4)
        marks.paint_arrow(canvas, page_point + ahead, heading, tag.colour, 5.5)


def _paint_body(canvas: Canvas, page_point: QPointF, tag: CrewTag) -> None:
    paper = canvas.theme.paper
    body = QRectF(0, 0, tag_width(tag.name), TAG_HEIGHT)
    body.moveCenter(page_point)
    corner = TAG_HEIGHT / 2 if tag.flies else 2
    if tag.hollow:
        canvas.use(pen(tag.colour, 1.2), brush(paper)).drawRoundedRect(body, corner, corner)
    else:
        canvas.use(pen(paper, 1), brush(tag.colour)).drawRoundedRect(body, corner, corner)
    if tag.flies:
        marks.paint_access(canvas, page_point, TAG_HEIGHT / 2 - 0.5, "air", tag.colour)
    else:
        marks.paint_access(canvas, page_point + QPointF(0, -2.5), TAG_HEIGHT / 2 + 2.5, "ground", tag.colour)
    lettering = tag.colour if tag.hollow else paper
    canvas.text(page_point.x(), page_point.y() - 0.2, tag.name, lettering, bold=True, align="centre")


def _short_names(run: Run) -> list[str]:
    return short_names(run.rules.crews)


def _abbreviation(crew: Crew) -> str:
    label = "".join(crew.label.split())
    if 0 < len(label) <= LONGEST_SHORT_NAME:
        return label
    numbers: list[str] = re.findall(r"\d{1,3}", crew.label)
    initials: str = "".join(word[0].upper() for word in re.findall(r"[^\W\d_]+", crew.label))
    # An id such as "E1" was chosen as a short name, unless it is only a count that the name contradicts.
    is_short = re.fullmatch(r"[A-Z]{1,3}\d{0,3}", crew.id) and len(crew.id) <= LONGEST_SHORT_NAME
    if is_short and (not numbers or crew.id.endswith(numbers[-1])):
        return crew.id
    if numbers:
        return initials[: min(2, LONGEST_SHORT_NAME - len(numbers[-1]))] + numbers[-1]
    return (initials if len(initials) > 1 else label)[:3] or "?"
