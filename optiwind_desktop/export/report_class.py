"""A class's results, on paper."""

from collections.abc import Iterator

from optiwind_desktop.drawing.charts.spread import spread_panel
from optiwind_desktop.drawing.core.fonts import SMALL
from optiwind_desktop.export.application import ensure_application
from optiwind_desktop.export.document import Block, Heading, Paragraph, PrintedTable, Together, save_document
from optiwind_desktop.export.report_parts import illustration, instructors_remarks
from optiwind_desktop.files import StrPath
from optiwind_desktop.training.classroom import tables
from optiwind_desktop.training.classroom.results import Classroom

MOST_MISTAKES = 6


def save_class_report(classroom: Classroom, path: StrPath) -> int:
    """Write a class's results as a PDF. Returns the number of pages."""
    ensure_application()
    return save_document(_blocks(classroom), path, "Class report")


def _blocks(classroom: Classroom) -> Iterator[Block]:
    yield Heading("Class report", 1)
    yield Paragraph(tables.summary(classroom), muted=True)
    yield Paragraph(f"{tables.SCORING} {tables.RANKING}", muted=True, size=SMALL)
    for scenario in classroom.scenarios:
        opening: list[Block] = [Heading(scenario), Paragraph(tables.spread(classroom, scenario))]
        if len(classroom.ranked(scenario)) > 1:
            opening.append(illustration(spread_panel(classroom, scenario)))
        yield Together(opening)
        yield PrintedTable(*tables.standings(classroom, scenario))
    yield Heading("The class's habits")
    yield PrintedTable(*tables.habits(classroom)) if classroom.habits else Paragraph(tables.NO_HABIT)
    yield Heading("Common mistakes")
    for common in classroom.common_mistakes[:MOST_MISTAKES]:
        heading = f"{len(common.wrong)} of {common.faced} gave up {common.mistake.fire} · {common.scenario}"
        yield Together([Heading(heading, 3), Paragraph(tables.mistake_story(common))])
    if not classroom.common_mistakes:
        yield Paragraph(tables.NO_COMMON_MISTAKE)
    yield instructors_remarks()
    if len(classroom.attempts) > len(classroom.records):
        yield Heading("Progress")
        yield Paragraph(tables.PROGRESS, muted=True, size=SMALL)
        yield PrintedTable(*tables.progress(classroom))
        yield Heading("Every run")
        yield PrintedTable(*tables.results(classroom))
    if classroom.skipped:
        yield Heading("Files left out")
        yield PrintedTable(*tables.skipped(classroom))
