"""A scenario at the size of a card, with no text: its map, or on a segment its space-time picture."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush, pen
from optiwind_desktop.drawing.core.options import FigureOptions
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.map.crews import BaseLayer
from optiwind_desktop.drawing.map.fires import PlainFireLayer
from optiwind_desktop.drawing.map.ground import ground_layers
from optiwind_desktop.drawing.map.painter import paint_map
from optiwind_desktop.drawing.timeline.axis import axis_of
from optiwind_desktop.drawing.timeline.run_diagram import strands, tiers
from optiwind_desktop.drawing.timeline.space_time import SpaceTime
from optiwind_desktop.game import Scenario
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Segment


def thumbnail(painter: QPainter, rect: QRectF, theme: Theme, scenario: Scenario) -> None:
    territory = scenario.territory
    if isinstance(territory, Segment):
        _paint_space_time(painter, rect.adjusted(10, 16, -10, -12), theme, scenario)
        return
    canvas = Canvas(painter, theme, Frame.fitting(rect, territory.bounds, margin=8))
    # Home's cards are painted at start-up, which must not wait for PROJ and the built-in map.
    layers = [*ground_layers(scenario, FigureOptions(basemap=False)), PlainFireLayer(scenario.fires, 0.4)]
    if scenario.base is not None or scenario.crews:
        layers.append(BaseLayer.of(scenario.rules, 5))
    paint_map(canvas, scenario, layers)


def _paint_space_time(painter: QPainter, rect: QRectF, theme: Theme, scenario: Scenario) -> None:
    run = run_policy(scenario, "gr0")
    axis = axis_of(scenario.territory)
    canvas = Canvas(painter, theme, Frame(rect, (0, float(run.end)), axis.span))
    diagram = SpaceTime(canvas, axis, tiers=tiers(run), pitch=4.5)
    diagram.paint_ground()
    for fire in run.fires:
        painter.fillRect(diagram.bar(fire, 3), brush(theme.served if run.service(fire.id) else theme.open))
    for path in strands(run):
        diagram.paint_strands(path, pen(theme.accent, 2))
