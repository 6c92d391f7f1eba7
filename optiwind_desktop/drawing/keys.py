"""The legend of a figure: a key for each symbol that it shows."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QPointF, QRectF

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import Canvas, brush, pen
from optiwind_desktop.drawing.core.crews import crew_stroke, has_tags
from optiwind_desktop.drawing.core.legend import (
    NO_RETURN_KEY,
    Key,
    line_key,
    paint_patch,
    paint_stroke,
    state_keys,
)
from optiwind_desktop.drawing.core.scene import Scene, derived
from optiwind_desktop.drawing.map.fire_labels import is_weighted
from optiwind_desktop.drawing.map.fires import SETTLED
from optiwind_desktop.drawing.map.keys import crew_keys, moment_keys
from optiwind_desktop.drawing.map.route_map.contents import RouteMap
from optiwind_desktop.drawing.map.route_map.panel import route_map_keys
from optiwind_desktop.drawing.timeline.crews import paint_activity
from optiwind_desktop.drawing.timeline.decisions import errands
from optiwind_desktop.drawing.timeline.measures import has_moving_cone
from optiwind_desktop.drawing.timeline.run_diagram import CROWD, FEW
from optiwind_desktop.drawing.timeline.space_time import WHAT_IF
from optiwind_desktop.game import FireState
from optiwind_desktop.game.activities import CrewStatus
from optiwind_desktop.territory import Number

MOST_RINGS_NAMED = 2


def run_keys(scene: Scene) -> list[Key]:
    """Each run's line, with its name."""
    return [line_key(scene.title(index), scene.first_stroke + index) for index in range(len(scene.runs))]


def storyboard_keys(scene: Scene, frames: Sequence[RouteMap]) -> list[Key]:
    """The keys to what a storyboard's frames show."""
    return [*route_map_keys(frames), *_weight_keys(scene)]


def numbers_in_lane(route_map: RouteMap) -> bool:
    """Whether the position lane beside a map repeats its numbers, which tie a bar to its fire."""
    return route_map.is_numbered and len(route_map.fires) <= FEW


@dataclass(frozen=True)
class FigureContents:
    """What a figure has: a scene from `start` on, a map or none, lanes, and runs `apart` or overlaid."""

    scene: Scene
    start: Number
    with_map: bool
    lanes: Collection[str]
    apart: bool

    def film_keys(self) -> list[Key]:
        """The keys to all that may come up, since a legend that changed would shake the picture."""
        scene = self.scene
        keys = [*moment_keys(scene), *crew_keys(scene)] if self.with_map else self._keys_without_map(SETTLED)
        if "position" in self.lanes and not self.apart and len(scene.run.fires) <= CROWD:
            keys += self._ring_keys(range(1, len(scene.runs)))
        keys += self._bar_keys(served=True, missed=True, marked=True)
        return [*keys, *self._lane_keys(0, scene.end, numbered=False), *self._measure_keys(moving=True)]

    def still_keys(self) -> list[Key]:
        """The keys to what the figure shows, and to nothing else."""
        scene = self.scene
        scenes = [scene.alone(index) for index in range(len(scene.runs))] if self.apart else [scene]
        maps = [RouteMap(each, self.start, beside_numbers="crews" in self.lanes) for each in scenes]
        fires = [pair for each in maps for pair in each.fires]
        states = {state for _, state in fires}
        if self.with_map:
            ticked = "windows" in self.lanes or ("position" in self.lanes and not numbers_in_lane(maps[0]))
            keys = route_map_keys(maps, beside_lanes=ticked)
        else:
            keys = self._keys_without_map(states)
        if not self.apart:
            keys += self._ring_keys(
                [index for index in range(1, len(scene.runs)) if self._rings(index, maps[0])]
            )
        missed = bool(states - {FireState.SERVED, FireState.ASSESSING})
        marked = bool(states & {FireState.LOST, FireState.OUT_OF_REACH}) and len(fires) <= CROWD * len(scenes)
        keys += self._bar_keys(FireState.SERVED in states, missed, marked)
        explained = self.with_map and maps[0].is_numbered
        keys += [
            *self._lane_keys(self.start, scene.now, numbered=not explained),
            *self._measure_keys(scene.under_way),
        ]
        if fires and (self.with_map or self._has_bars):
            keys += _weight_keys(scene)
        return keys

    @property
    def _has_bars(self) -> bool:
        return "windows" in self.lanes or "position" in self.lanes

    def _keys_without_map(self, states: Collection[FireState]) -> list[Key]:
        keys = state_keys(state for state in SETTLED if self._has_bars and state in states)
        tagged = "crews" in self.lanes or "decisions" in self.lanes
        tagged = tagged or ("position" in self.lanes and len(self.scene.run.paths) > 1)
        if tagged and has_tags(self.scene.run) and not self.scene.unplayed:
            keys += crew_keys(self.scene)
        return keys

    def _rings(self, index: int, route_map: RouteMap) -> bool:
        """Whether a compared run's rings are anywhere to be seen."""
        scene = self.scene
        ringed = any(index in scene.served_only_by(fire) for fire, _ in route_map.fires)
        if ringed and self.with_map and not route_map.is_flat:
            return True
        if "position" not in self.lanes or len(route_map.fires) > CROWD:
            return False
        return any(self.start <= service.time <= scene.now for service in scene.runs[index].services)

    def _ring_keys(self, indices: Sequence[int]) -> list[Key]:
        scene = self.scene
        if len(indices) > MOST_RINGS_NAMED:
            return [Key("served by the run of that colour", partial(_paint_ring, scene, indices[0]))]
        keys = []
        for index in indices:
            text = f"served by {scene.title(index)}"
            if index == scene.best:
                text = "served by the optimum" if scene.is_proved else "served by the best found"
            keys.append(Key(text, partial(_paint_ring, scene, index)))
        return keys

    def _bar_keys(self, served: bool, missed: bool, marked: bool) -> list[Key]:
        if not self._has_bars:
            return []
        if self.scene.unplayed:
            return [Key("window", lambda canvas, at: paint_patch(canvas.theme.open, 0.8, 4, canvas, at), 20)]
        keys = []
        if served:
            keys.append(Key("window, until served", partial(_paint_window, True), 20))
        if missed:
            keys.append(Key("window, while within reach", partial(_paint_window, False), 20))
        if marked:
            keys.append(NO_RETURN_KEY)
        return keys

    def _lane_keys(self, start: Number, end: Number, numbered: bool) -> list[Key]:
        runs = self.scene.runs
        keys = []
        if "crews" in self.lanes:
            days = [run.activities(crew) for run in runs for crew in run.rules.crews]
            seen = {each.status for day in days for each in day if each.start < end and each.end > start}
            keys += [
                Key(str(status), partial(_paint_status, self.scene, status), 18)
                for status in CrewStatus
                if status in seen
            ]
            if numbered and CrewStatus.ON_SCENE in seen and self.scene.options.labels:
                keys.append(Key("order of service", _paint_rank, 7))
        if "decisions" in self.lanes:
            every = (errand for run in runs for own in derived(run, errands) for errand in own)
            if any(errand.dropped and start <= errand.end <= end for errand in every):
                keys.append(Key("target given up", _paint_given_up, 8))
        if "score" in self.lanes:
            keys.append(Key("weight released", _paint_thin_line, 20))
        return keys

    def _measure_keys(self, moving: bool) -> list[Key]:
        scene = self.scene
        keys = []
        if "position" in self.lanes and (
            scene.options.cone is not None or (moving and has_moving_cone(scene))
        ):
            text = (
                "where a crew can still get to"
                if len(scene.run.paths) > 1
                else "where the crew can still get to"
            )
            keys.append(
                Key(text, lambda canvas, at: paint_patch(canvas.theme.accent, 0.14, 9, canvas, at), 20)
            )
        if any(
            scene.run.state(scene.run.fire(fire), scene.now) is not FireState.SERVED
            for fire in scene.options.magnified
        ):
            keys.append(
                Key(
                    "what if",
                    lambda canvas, at: paint_stroke(pen(canvas.theme.muted, 2, WHAT_IF), canvas, at),
                    20,
                )
            )
        return keys


def _weight_keys(scene: Scene) -> list[Key]:
    if not (scene.options.labels and derived(scene.run, is_weighted)):
        return []
    unit = scene.run.scenario.units.weight
    text = f"weight in {unit}" if unit else "weight"
    return [Key(text, lambda canvas, at: canvas.text(at.x(), at.y(), "( )", align="centre"), 10)]


def _paint_window(served: bool, canvas: Canvas, page_point: QPointF) -> None:
    theme = canvas.theme
    strong = QRectF(page_point.x() - 10, page_point.y() - 2, 10, 4)
    canvas.painter.fillRect(strong, brush(theme.served if served else theme.open, 0.8))
    canvas.painter.fillRect(strong.translated(10, 0), brush(theme.served if served else theme.lost, 0.29))


def _paint_status(scene: Scene, status: CrewStatus, canvas: Canvas, page_point: QPointF) -> None:
    box = QRectF(page_point.x() - 9, page_point.y() - 5, 18, 10)
    paint_activity(canvas, box, status, crew_stroke(scene, 0, 0, canvas.theme).colour)


def _paint_rank(canvas: Canvas, page_point: QPointF) -> None:
    canvas.text(page_point.x(), page_point.y(), "1", bold=True, align="centre")


def _paint_given_up(canvas: Canvas, page_point: QPointF) -> None:
    marks.paint_diamond(canvas, page_point, canvas.theme.stroke(0).colour, 3)


def _paint_thin_line(canvas: Canvas, page_point: QPointF) -> None:
    paint_stroke(pen(canvas.theme.muted, 1, opacity=0.55), canvas, page_point)


def _paint_ring(scene: Scene, index: int, canvas: Canvas, page_point: QPointF) -> None:
    marks.paint_ring(canvas, page_point, 5, scene.stroke(index, canvas.theme).colour)
