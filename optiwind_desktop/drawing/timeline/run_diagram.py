"""A scene on a space-time diagram: how its windows are stacked, and its crews' lines."""

from PySide6.QtCore import QRectF

from optiwind_desktop.drawing.core.canvas import Canvas, Frame
from optiwind_desktop.drawing.core.fonts import SMALL
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.timeline.axis import Strand, axis_of, strands_until
from optiwind_desktop.drawing.timeline.crew_rows import CrewRow, crew_rows
from optiwind_desktop.drawing.timeline.lane import window_box
from optiwind_desktop.drawing.timeline.space_time import BAR, SpaceTime
from optiwind_desktop.game import ReleasedFire, Run
from optiwind_desktop.territory import Number, Place, Segment, Territory

FEW = 14
"""With no more fires than this in view, each is named."""
CROWD = 56
"""With more, outcomes are told by the bars alone."""
MOST_TIERS = 4
TIER_SHARE = 0.11
"""Of a segment's length: the room beyond its end for each bar stacked there."""


def tiers(run: Run) -> dict[int, int]:
    """How many rows each bar is stacked to clear earlier windows at its place: up, or if negative, down."""
    axis = axis_of(run.scenario.territory)
    heights = axis.heights([fire.at for fire in run.fires])
    stacks: dict[Place, list[Number]] = {}
    found = {}
    for fire, height in zip(run.fires, heights, strict=True):
        stack = stacks.setdefault(fire.at, [])
        tier = next((tier for tier, deadline in enumerate(stack) if deadline < fire.release), len(stack))
        stack[tier : tier + 1] = [fire.deadline]
        outwards = 1 if 2 * height >= sum(axis.span) else -1
        found[fire.index] = outwards * min(tier, MOST_TIERS)
    return found


def strands(run: Run) -> list[list[Strand]]:
    """Each crew's whole path. In floats, since it is searched at every frame."""
    axis = axis_of(run.scenario.territory)
    return [
        [
            [(float(time), float(height)) for time, height in strand]
            for strand in axis.strands(path, path.waypoints)
        ]
        for path in run.paths
    ]


def run_diagram(canvas: Canvas, scene: Scene) -> SpaceTime:
    """The diagram of a scene that fills a canvas."""
    territory = scene.run.scenario.territory
    pitch = _pitch(canvas.frame, territory)
    return SpaceTime(canvas, axis_of(territory), None, derived(scene.run, tiers), pitch, scene.options.pins)


def bar_at(frame: Frame, scene: Scene, fire: ReleasedFire) -> QRectF:
    """Where `run_diagram` has a fire's bar, for a caller with nothing to paint on."""
    territory = scene.run.scenario.territory
    lift = derived(scene.run, tiers)[fire.index] * _pitch(frame, territory)
    return window_box(frame, fire, frame.y(axis_of(territory).height(fire.at)) - lift, BAR)


def crew_lines(scene: Scene, until: Number | None = None) -> list[tuple[CrewRow, list[Strand]]]:
    """The crews that are drawn, each with its path up to an instant, in the order of painting."""
    if scene.unplayed:
        return []
    order = [index for index, _ in scene.layers]
    lines = []
    for row in sorted(crew_rows(scene), key=lambda row: order.index(row.run_index)):
        whole = derived(scene.runs[row.run_index], strands)[row.crew_index]
        lines.append((row, whole if until is None else strands_until(whole, float(until))))
    return lines


def _pitch(frame: Frame, territory: Territory) -> float:
    if isinstance(territory, Segment):  # far enough apart to name each, where the lane is high enough
        low, high = axis_of(territory).span
        return min(SMALL + 1.5, TIER_SHARE * (frame.y(low) - frame.y(high)))
    return min(9, frame.rect.height() / 24)
