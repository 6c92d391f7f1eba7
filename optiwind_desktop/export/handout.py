"""A proof on paper: a handout of every step, or steps as one picture."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from optiwind_desktop.drawing.core.canvas import Canvas, Picture
from optiwind_desktop.drawing.core.fonts import SMALL
from optiwind_desktop.drawing.core.formula import paint_sentence, sentence
from optiwind_desktop.drawing.core.theme import LIGHT, Theme
from optiwind_desktop.drawing.proofs.page import step_figure
from optiwind_desktop.drawing.proofs.words import slide_picture
from optiwind_desktop.export.document import Block, Heading, Illustration, Paragraph, Strip, save_document
from optiwind_desktop.export.figure import Paper, Plate
from optiwind_desktop.export.page import Page
from optiwind_desktop.export.still import save_picture
from optiwind_desktop.files import StrPath
from optiwind_desktop.game import Progress
from optiwind_desktop.proofs.framework.notation import plain
from optiwind_desktop.proofs.framework.proof import Proof
from optiwind_desktop.proofs.framework.reading import Reading
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.theory.games import KEEP

STEP_HEIGHT = 395.0
"""Two steps fit a page, each with its general argument."""
SLIDE = Page(240, 146, lettering=8, dpi=200, margin=4)
"""A step with many words is scaled down to fit, so only `save_step_figure` keeps a size of text."""
CREDIT = (
    "After M. Demange, D. Ellison and B. Jouve, “Orienteering problem with time-windows and updating delay”, "
    "Theoretical Computer Science 863 (2021). The words, pictures and corrections are OptiWind Desktop's."
)


@dataclass(frozen=True)
class GeneralArgument:
    """A step's general argument, as a block of a document."""

    text: str

    def strips(self, room: QRectF) -> list[Strip]:
        """The whole paragraph, which is never split."""
        document = sentence(f"In general: {self.text}", room.width(), SMALL, LIGHT)

        def paint(canvas: Canvas) -> None:
            corner = canvas.frame.rect.topLeft()
            paint_sentence(canvas.painter, corner.x(), corner.y(), document, canvas.theme.foreground)

        return [Strip(document.size().height() + SMALL, paint)]


def step_picture(reading: Reading) -> Picture:
    """The step that the reader is at now, even after they have moved on."""
    return partial(slide_picture, step=reading.step, caption=reading.caption)


def opening_picture(proof: Proof) -> Picture:
    """The formal statement, with its definitions and the map of results."""
    return partial(slide_picture, step=proof.opening, caption=proof.source)


def step_pictures(proof: Proof, moves: str | None = None) -> list[Picture]:
    """Every step down one branch. A corrected step is followed by its printed form."""
    reading, pictures = Reading(proof, moves), []
    for index, step in enumerate(reading.steps):
        reading.go_to(index)
        for form in step.forms:
            reading.printed = form.as_printed
            pictures.append(step_picture(reading))
    return pictures


def save_handout(
    proof: Proof, path: StrPath, moves: str | None = None, progress: Progress | None = None
) -> int:
    """Write the PDF, and give its number of pages."""
    taken = ", ".join("keep" if move == KEEP else "turn" for move in Reading(proof, moves).moves)
    shown = f"{proof.source}. Shown for {proof.values}" + (f", on the branch {taken}." if taken else ".")
    blocks: list[Block] = [Heading(proof.title, 1), Paragraph(proof.statement), Paragraph(shown, muted=True)]
    blocks.append(Illustration(opening_picture(proof), STEP_HEIGHT))
    pictures = iter(step_pictures(proof, moves))
    argued = set()
    for step in proof.steps(moves):
        blocks += [Illustration(next(pictures), STEP_HEIGHT) for _ in step.forms]
        if step.argument not in argued:  # every release has the same one
            blocks.append(GeneralArgument(proof.general(step)))
        argued.add(step.argument)
    blocks.append(Paragraph(CREDIT, muted=True, size=SMALL))
    return save_document(blocks, path, f"{proof.title} ({proof.source})", progress=progress)


def save_step_figure(step: Step, path: StrPath, preset: str) -> None:
    """Write a step's picture alone, with its text at the size that the preset states."""
    Plate(step_figure(step), plain(step.title), Paper.named(preset)).save(path)


def save_steps(pictures: Sequence[Picture], path: StrPath, title: str) -> None:
    """One step, or several in two columns, as a PNG, an SVG or a PDF of one page."""
    columns = min(len(pictures), 2)
    rows = math.ceil(len(pictures) / columns)

    def sheet(painter: QPainter, rect: QRectF, theme: Theme) -> None:
        gap = 32
        width, height = (rect.width() + gap) / columns, (rect.height() + gap) / rows
        for index, picture in enumerate(pictures):
            left, top = rect.left() + index % columns * width, rect.top() + index // columns * height
            picture(painter, QRectF(left, top, width - gap, height - gap), theme)

    page = replace(
        SLIDE, width=SLIDE.width * columns, height=SLIDE.height * rows, dpi=SLIDE.dpi / columns**0.5
    )
    save_picture(sheet, path, page, title=title)
