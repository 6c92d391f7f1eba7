"""The map painter. Every map in the product, on screen or on a page, is a list of layers painted here."""

from collections.abc import Iterable, Mapping
from itertools import groupby
from operator import attrgetter

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame
from optiwind_desktop.drawing.core.labels import LabelMemory, Labels
from optiwind_desktop.drawing.core.options import Offset
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.map.crews import BaseLayer, CrewLayer
from optiwind_desktop.drawing.map.fire_labels import FireLabelLayer
from optiwind_desktop.drawing.map.fires import FireLayer
from optiwind_desktop.drawing.map.ground import ScaleLayer, ground_layers
from optiwind_desktop.drawing.map.history import HistoryLayer
from optiwind_desktop.drawing.map.layers import Depth, Layer, MapCanvas
from optiwind_desktop.drawing.map.notes import NoteLayer
from optiwind_desktop.drawing.map.routes import IntentLayer, TrailLayer
from optiwind_desktop.game import Scenario
from optiwind_desktop.territory.base import MapBounds


def paint_map(
    canvas: Canvas,
    scenario: Scenario,
    layers: Iterable[Layer],
    pins: Mapping[str, Offset] | None = None,
    memory: LabelMemory | None = None,
) -> None:
    """Paint layers from the deepest up, within the canvas's frame.

    `pins` are labels that an author has moved. A view keeps a `memory` from frame to frame.
    """
    shared = MapCanvas(
        canvas.painter,
        canvas.theme,
        canvas.frame,
        canvas.on_screen,
        canvas.maths,
        scenario=scenario,
        labels=Labels(canvas, pins, memory),
    )
    with canvas.clipped():
        for depth, group in groupby(sorted(layers, key=attrgetter("depth")), key=attrgetter("depth")):
            alike = list(group)
            if depth is Depth.LABELS and pins:
                # Pinned labels go down first, whichever layer has them, so that all the rest make way.
                shared.labels.pinned_only = True
                for layer in alike:
                    layer.paint(shared)
                shared.labels.pinned_only = False
            for layer in alike:
                layer.paint(shared)


def moment_layers(scene: Scene) -> list[Layer]:
    """All that lies on the ground at a scene's instant, as Replay, Train and films show it."""
    layers = [
        ScaleLayer(),
        HistoryLayer(scene),
        TrailLayer(scene),
        IntentLayer(scene),
        BaseLayer.of(scene.run.rules),
        FireLayer(scene),
        CrewLayer(scene),
        NoteLayer(scene),
    ]
    if scene.options.labels:
        layers.append(FireLabelLayer())
    return layers


def map_picture(
    painter: QPainter, rect: QRectF, theme: Theme, scene: Scene, part: MapBounds | None = None
) -> None:
    """The map at a scene's instant, or a `part` of it, fitted to `rect`."""
    scenario = scene.run.scenario
    frame = Frame.fitting(rect, part or scenario.territory.bounds)
    canvas = Canvas(painter, theme, frame, maths=scene.options.maths)
    paint_map(
        canvas, scenario, [*ground_layers(scenario, scene.options), *moment_layers(scene)], scene.options.pins
    )
