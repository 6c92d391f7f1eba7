"""A class's results, on paper."""

from collections.abc import Iterator

from optiwind_desktop.drawing.core.fonts import SMALL
from optiwind_desktop.export.document import Block, Heading, Paragraph, Table, Together, save_document
from optiwind_desktop.files import StrPath
from optiwind_desktop.training.classroom import tables
from optiwind_desktop.training.classroom.results import Classroom

MOST_STUMBLES = 8


def save_class_report(classroom: Classroom, path: StrPath) -> int:
    """Returns the number of pages."""
    return save_document(_blocks(classroom), path, "Class report")


def _blocks(classroom: Classroom) -> Iterator[Block]:
    yield Heading("Class report", 1)
    yield Paragraph(tables.summary(classroom), muted=True)
    yield Heading("The decisions that most got wrong")
    for stumble in classroom.stumbles[:MOST_STUMBLES]:
        heading = f"{len(stumble.wrong)} of {stumble.faced} · {stumble.scenario} · {stumble.moment.text}"
        yield Together([Heading(heading, 3), Paragraph(tables.stumble_story(stumble))])
    if not classroom.stumbles:
        yield Paragraph("Nobody made a mistake.")
    yield Heading("Progress")
    yield Paragraph(tables.PROGRESS, muted=True, size=SMALL)
    yield Table(*tables.progress(classroom))
    yield Heading("Results")
    yield Paragraph(tables.scoring(classroom), muted=True, size=SMALL)
    yield Table(*tables.results(classroom))
    if classroom.skipped:
        yield Heading("Files left out")
        yield Table(*tables.skipped(classroom))
