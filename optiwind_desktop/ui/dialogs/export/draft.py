"""What the dialog's fields amount to, and the work done on it beside the window."""

import csv
import io
import json
from collections.abc import Sequence
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from optiwind_desktop.drawing.core.labels import PlacedLabel, recording_labels
from optiwind_desktop.export.figure import DATA, MOST_PIXELS_A_FRAME, Printable, SceneFigure
from optiwind_desktop.export.still import VECTORS, render_image
from optiwind_desktop.export.tables import table_rows
from optiwind_desktop.files.atomic import csv_cell
from optiwind_desktop.ui.dialogs.export.preview import preview_image

SHOWN_LINES = 200
SHOWN_LETTERS = 400


class Glimpse(NamedTuple):
    """A look at the file: its picture or its first lines, and its size in words."""

    shown: QImage | str
    size: str
    dark: bool = False
    labels: Sequence[PlacedLabel] = ()
    page_width: float = 1
    """In page units, as the labels' places are."""


class FileDraft(NamedTuple):
    """A file that has not been written: what it shows, and its ending."""

    printable: Printable
    kind: str

    def glimpse(self, room: QSize, share: Fraction) -> Glimpse:
        """Look at the file. Raises whatever saving would, short of the disk.

        `share` picks a film's frame.
        """
        printable = self.printable
        if isinstance(printable, SceneFigure) and self.kind in DATA:
            lines = self._lines(printable)
            more = f"\n… and {len(lines) - SHOWN_LINES:,} more" if len(lines) > SHOWN_LINES else ""
            text = "\n".join(line[:SHOWN_LETTERS] for line in islice(lines, SHOWN_LINES)) + more
            return Glimpse(
                text, f"{len(lines) - 1:,} rows" if self.kind == "csv" else f"{len(lines):,} features"
            )
        page = printable.page
        if isinstance(printable, SceneFigure) and printable.film:
            if self.kind == "mp4":
                from optiwind_desktop.export.film import find_ffmpeg

                find_ffmpeg()
            page.check_pixels(MOST_PIXELS_A_FRAME)
            printable = printable.at(share)
        elif self.kind == "png":
            page.check_pixels()
        size = page.in_words(with_pixels=self.kind not in VECTORS)
        with recording_labels() as labels:
            image = preview_image(printable, room)
        return Glimpse(image, size, printable.paper.theme.dark, labels, page.sheet.width())

    def clipping(self) -> QImage | str:
        """What goes on the clipboard: the picture at full size, or a CSV's table as text."""
        printable = self.printable
        paper = printable.paper
        if isinstance(printable, SceneFigure) and self.kind == "csv":
            return "\n".join(self._lines(printable, "\t"))  # which a spreadsheet splits into columns
        return render_image(printable.picture, printable.page, paper.theme, paper.transparent)

    def _lines(self, figure: SceneFigure, delimiter: str = ",") -> list[str]:
        if self.kind == "geojson":
            from optiwind_desktop.export.geojson import collection

            features = collection(figure.scene, figure.layout.span)["features"]
            return [json.dumps(feature, default=float, ensure_ascii=False) for feature in features]
        header, rows = table_rows(figure.scene, figure.table, figure.layout.span)
        text = io.StringIO()
        csv.writer(text, delimiter=delimiter).writerows(
            map(csv_cell, row) for row in [list[object](header), *rows]
        )
        return text.getvalue().removesuffix("\r\n").split("\r\n")
