"""The words around a figure: what day it is, who scored what, and where the data came from."""

import re
from collections.abc import Collection
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Frame
from optiwind_desktop.drawing.core.fonts import SMALL, elided, text_width
from optiwind_desktop.drawing.core.legend import line_key
from optiwind_desktop.drawing.core.maths import line_width
from optiwind_desktop.drawing.core.panels import Panel
from optiwind_desktop.drawing.core.scene import Scene, Stretch, derived
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.core.wrap import wrapped
from optiwind_desktop.drawing.map.fire_labels import is_weighted
from optiwind_desktop.drawing.map.route_map.journey import instant
from optiwind_desktop.game import Scenario
from optiwind_desktop.text.numbers import format_apart, format_percent, pluralise

ROW = 16.0
SAMPLE = 30.0
"""The room for a run's line, left of its name."""
STEADY_SCORE = 235
"""The width kept for a score in a film."""
WIDEST_SCORE = 420
_ENDINGS = (
    "csv|tsv|txt|xlsx?|xlsm|ods|(?:geo|topo)?json|shp|zip|km[lz]|gpx|gpkg|gdb|gml|xml|osm|pbf|wkt|dbf|gz"
)
NAMES_A_FILE = re.compile(rf"(?:^|(?<=\. ))[^.:]+: [^:]*\.(?:{_ENDINGS})\b[^.:]*\.(?: |$)", re.IGNORECASE)
"""A sentence such as "Fires: day3.csv.", which an import leaves in the credit and no reader can use."""


def rule_terms(scenario: Scenario) -> list[str]:
    """The crews and the rules, in a few words each. A rule that every fire overrides is not given."""
    rules = scenario.rules
    units = scenario.units
    terms = []
    if len(rules.crews) > 1:
        terms.append(pluralise(len(rules.crews), "crew"))
    elif units.time or rules.crews[0].speed != 1:
        terms.append(f"speed {units.speed(rules.views[0].speed)}")
    terms.append(f"delay {units.duration(rules.delay)}")
    windows = sorted({rules.window if fire.window is None else fire.window for fire in scenario.fires})
    work = sorted({rules.on_scene if fire.on_scene is None else fire.on_scene for fire in scenario.fires})
    shortest, longest = (units.duration((windows or [rules.window])[end]) for end in (0, -1))
    terms.append(f"window {shortest}" if shortest == longest else f"windows {shortest} to {longest}")
    shortest, longest = (units.duration((work or [rules.on_scene])[end]) for end in (0, -1))
    if any(work or [rules.on_scene]):
        terms.append(f"{shortest} on scene" if shortest == longest else f"{shortest} to {longest} on scene")
    return terms


def setting(scene: Scene, title: str, span: Stretch | None, film: bool = False) -> str:
    """The date, the instant or the stretch that is shown, and the rules."""
    scenario = scene.run.scenario
    units = scenario.units
    parts = []
    if units.start and (date := f"{units.start.day} {units.start:%B %Y}") not in title:
        parts.append(date)
    if span is not None and not film:
        parts.append(f"from {instant(units, span[0])} to {instant(units, span[1])}")
    if film or (scene.under_way and (span is None or scene.now < span[1])):
        parts.append(f"at {instant(units, scene.now)}")
    if scene.unplayed:
        parts.append(pluralise(len(scenario.fires), "fire"))
    # A line breaks between two terms, and never inside one.
    text = "\u00a0· ".join(part.replace(" ", "\u00a0") for part in [*parts, *rule_terms(scenario)])
    return text[0].upper() + text[1:]


def provenance(scene: Scene) -> str:
    """Whether the fires are invented, and the sources that the scenario credits."""
    scenario = scene.run.scenario
    sources = NAMES_A_FILE.sub("", scenario.credit).strip()
    if not scenario.invented:
        return sources
    invented = "Invented fires, not a real day." if scenario.units.time else "Invented fires."
    return f"{invented} {sources}".strip()


def score(scene: Scene, index: int, brief: bool = False) -> str:
    """A run's result at the scene's moment. Only a finished game is measured against the optimum."""
    run = scene.runs[index]
    released = [fire.weight for fire in run.fires if fire.release <= scene.now]
    if not released:
        return "no fire yet" if scene.under_way else "no fires"
    total = sum(released)
    # All the figures of the header are rounded together, so that no two which differ look alike.
    bound = None if brief or scene.under_way or scene.is_proved or scene.best is None else scene.bound
    below_total = bound is not None and bound < total
    scores = [each.score_at(scene.now) for each in scene.runs]
    figures = format_apart(total, *scores, upper=bound if below_total else None)
    if below_total and figures[-1] == figures[0]:
        below_total = False
    unit = run.scenario.units.weight
    count = sum(service.time <= scene.now for service in run.services)
    text = f"{count:,} of {pluralise(len(released), 'fire')}"
    if derived(run, is_weighted):
        text = f"{text}, weight {figures[index + 1]} of {figures[0]} {unit}".rstrip()
    text = f"{text} ({format_percent(scores[index] / total)})"
    if brief or scene.under_way or scene.best is None:
        return text
    if run.driver.kind != "optimum":
        share = format_percent(run.ratio(scene.runs[scene.best].served_weight))
        return f"{text}; {share} of the optimum" if scene.is_proved else f"{text}; {share} of the best found"
    if scene.is_proved:
        return text
    if below_total:
        return f"{text}; not proved: the optimum is at most {figures[-1]} {unit}".rstrip()
    return f"{text}; not proved to be the optimum"


class _ScoreLines(NamedTuple):
    indent: float
    below: bool
    """Whether the scores stand under the names, and not beside them."""
    lines: list[list[str]]


def scores_panel(
    scene: Scene, indices: Collection[int], steady: bool = False, drawn: int | None = None
) -> Panel:
    """Each run's name and score, and the line of those `drawn`: the first so many, or all.

    `steady` keeps one height throughout a film.
    """
    maths = scene.options.maths
    texts = [score(scene, index, steady) for index in indices]

    def lay_out(width: float) -> _ScoreLines:
        names = max(line_width(scene.title(index), SMALL, True, maths) for index in indices) + 9
        needed = STEADY_SCORE if steady else max(map(text_width, texts))
        below = width - SAMPLE - names < min(needed, WIDEST_SCORE)
        indent = SAMPLE if below else SAMPLE + names
        room = width - indent
        broken = [text if text_width(text) <= room else text.replace("; ", ";\n") for text in texts]
        return _ScoreLines(indent, below, [wrapped(text, room, most=1 if steady else 3) for text in broken])

    def paint(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        canvas = Canvas(painter, theme, Frame(rect), maths=maths)
        y = rect.top() + ROW / 2
        indent, below, scores = lay_out(rect.width())
        for index, lines in zip(indices, scores, strict=True):
            if drawn is None or index < drawn:
                line_key("", scene.first_stroke + index).paint(canvas, QPointF(rect.left() + 12, y))
            canvas.text(
                rect.left() + SAMPLE,
                y,
                elided(scene.title(index), rect.width() - SAMPLE, SMALL, True),
                bold=True,
            )
            if below:
                y += ROW
            for line in lines:
                canvas.text(rect.left() + indent, y, line)
                y += ROW

    def height(width: float) -> float:
        _, below, scores = lay_out(width)
        names = len(scores) if below else 0
        return ROW * (names + sum(map(len, scores)))

    return Panel(paint, height, give=0)
