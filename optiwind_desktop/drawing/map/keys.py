"""The keys to a map's crews, and to the marks of fires that only some crews can reach."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import QPointF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas
from optiwind_desktop.drawing.core.crews import crew_tag, has_tags, paint_tag, short_names_of, tag_width
from optiwind_desktop.drawing.core.legend import BASE_KEY, Key, state_keys
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.game import Fire, FireState, Run

MOST_CREWS_NAMED = 8
TAG_ROW = 24.0
ACCESS_TEXTS = {"air": "by air only", "ground": "by ground only"}


def moment_keys(scene: Scene) -> list[Key]:
    """The keys to the map on screen, where a crew's name is a tooltip away."""
    return [*state_keys(list(FireState)[1:]), *derived(scene.run, _access_keys_of), BASE_KEY]


def crew_keys(scene: Scene) -> list[Key]:
    """Each crew's tag with its full name. Of many crews, or nameless ones, one of each kind."""
    run = scene.run
    if not has_tags(run):
        return [Key("crew", partial(_paint_lone_crew, scene))]
    crews = run.rules.crews
    names = short_names_of(run)
    if len(crews) <= MOST_CREWS_NAMED and all(crew.label not in names for crew in crews):
        texts = {index: crew.label for index, crew in enumerate(crews)}
    else:
        flying = [crew.flies for crew in crews]
        kinds = {False: "ground crew", True: "aircraft"}
        texts = {flying.index(flies): text for flies, text in kinds.items() if flies in flying}
    return [
        Key(text, partial(_paint_tag, scene, index), tag_width(names[index]), TAG_ROW)
        for index, text in texts.items()
    ]


def access_keys(fires: Iterable[Fire]) -> list[Key]:
    """A key for each limit on access that these fires have."""
    limits = {fire.access for fire in fires}
    return [
        Key(text, partial(_paint_access, access)) for access, text in ACCESS_TEXTS.items() if access in limits
    ]


def _access_keys_of(run: Run) -> list[Key]:
    return access_keys(run.scenario.fires)


def _paint_lone_crew(scene: Scene, canvas: Canvas, page_point: QPointF) -> None:
    marks.paint_crew(canvas, page_point, 0, scene.stroke(0, canvas.theme).colour, 7)


def _paint_tag(scene: Scene, crew_index: int, canvas: Canvas, page_point: QPointF) -> None:
    paint_tag(canvas, page_point, crew_tag(scene, 0, crew_index, canvas.theme))


def _paint_access(access: str, canvas: Canvas, page_point: QPointF) -> None:
    colour = canvas.theme.muted
    page_point = page_point + QPointF(0, 2 if access == "air" else -2)
    marks.paint_ring(canvas, page_point, 4, colour)
    marks.paint_access(canvas, page_point, 4, access, colour)
