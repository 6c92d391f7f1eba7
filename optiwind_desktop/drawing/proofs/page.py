"""A proof's step laid out for a page of any width, so that nothing is scaled and its text keeps its size."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.fonts import LEAD
from optiwind_desktop.drawing.core.panels import Panel, best_fitting, grid, space, stack, text_panel, tilings
from optiwind_desktop.drawing.core.theme import LIGHT, Theme
from optiwind_desktop.drawing.proofs.figure import figure_picture, panel_picture
from optiwind_desktop.drawing.proofs.moment import moment_picture
from optiwind_desktop.drawing.proofs.words import heading, words_height, words_picture
from optiwind_desktop.proofs.framework import figures
from optiwind_desktop.proofs.framework.notation import plain
from optiwind_desktop.proofs.framework.step import Step

WIDE = 700
"""From this width on, a step's panels stand beside its diagram, as they do on screen."""
NARROWEST_PANEL = 195
LENS_HEIGHT = 160
CHART_HEIGHT = 190
RESULT_MAP_HEIGHT = 400
LEAF_HEIGHT = 22
TITLE_HEIGHT = 28


class StepPart(NamedTuple):
    """Something of a step that can be printed by itself."""

    title: str
    panel: Panel


def step_parts(step: Step) -> list[StepPart]:
    """The step's whole picture, then each piece of it that stands alone, then the picture with its words."""
    picture = step_figure(step)
    parts = [StepPart("The picture", picture)]
    if step.moment is not None and step.panels:
        parts.append(StepPart("The diagram alone", _diagram(step.moment, [])))
    if step.moment is not None or len(step.panels) > 1:
        alone = [panel for panel in step.panels if not isinstance(panel, figures.Lens)]
        parts += [StepPart(plain(panel.title), _panel(step, panel)) for panel in alone]
    words = Panel(partial(words_picture, step=step), partial(words_height, step, theme=LIGHT), give=0)
    title = text_panel(plain(heading(step)), LEAD, bold=True)
    return [
        *parts,
        StepPart("The picture, with its words", stack(title, space(6), picture, space(12), words)),
    ]


def step_figure(step: Step) -> Panel:
    """The picture of a step: on a narrow page, its panels go under its diagram."""
    panels = [_panel(step, panel) for panel in step.panels]
    if step.moment is None:
        return best_fitting(partial(_rows, step, panels))
    diagram = _diagram(step.moment, [panel for panel in step.panels if isinstance(panel, figures.Lens)])
    if not panels:
        return diagram

    def height_abreast(width: float) -> float:
        return max(diagram.height(0.7 * width), sum(panel.height(0.3 * width) for panel in panels))

    abreast = Panel(partial(figure_picture, step=step), height_abreast)
    above = stack(diagram, space(8), best_fitting(partial(_rows, step, panels)))
    return best_fitting(lambda width: [abreast if width >= WIDE else above])


def _rows(step: Step, panels: list[Panel], width: float) -> list[Panel]:
    """Magnifiers can be narrow; a chart or a tree needs twice their width."""
    if all(isinstance(panel, figures.Lens) for panel in step.panels):
        return tilings(panels, NARROWEST_PANEL, width)
    if width >= 1.5 * NARROWEST_PANEL * len(panels):
        return [grid(panels, len(panels))]
    return [stack(*(each for panel in panels for each in (panel, space(8))))]


def _diagram(moment: figures.Moment, lenses: list[figures.Lens]) -> Panel:
    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        moment_picture(painter, rect, theme, moment, moment.time, lenses)

    def height(width: float) -> float:
        if moment.run.scenario.territory.kind != "segment" and width < 0.7 * WIDE:
            return 1.1 * width  # which puts the map above the diagram
        shown = sum(fire.release <= moment.time for fire in moment.run.fires)
        return min(0.3 * width, 200) + 70 + 13 * min(shown, 12)

    return Panel(paint, height)


def _panel(step: Step, panel: figures.Panel) -> Panel:
    height = LENS_HEIGHT if isinstance(panel, figures.Lens) else CHART_HEIGHT
    if isinstance(panel, figures.Tree):
        height = TITLE_HEIGHT + LEAF_HEIGHT * min(len(panel.root.leaves), 24) - 4
    elif isinstance(panel, figures.ResultMap):
        height = RESULT_MAP_HEIGHT
    now = 0 if step.moment is None else step.moment.time
    return Panel(partial(panel_picture, step=step, panel=panel, now=now), lambda width: height)
