"""The fields that choose the format, the page and its colours."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox

from optiwind_desktop.export.figure import DATA, FILM_PIXELS, FILM_SECONDS, FILMS, Paper
from optiwind_desktop.export.page import (
    LEAST_PIXELS,
    LETTERING,
    MM_AN_INCH,
    MOST_PIXELS_A_SIDE,
    PRESETS,
    SIDES,
)
from optiwind_desktop.export.still import VECTORS
from optiwind_desktop.ui.dialogs.export import memory
from optiwind_desktop.ui.dialogs.export.form import Form
from optiwind_desktop.ui.widgets.basic import combo
from optiwind_desktop.ui.widgets.settings import Settings

PICTURE_FORMATS = (("PDF, to print", "pdf"), ("SVG, to edit", "svg"), ("PNG picture", "png"))
SCENE_FORMATS = (
    *PICTURE_FORMATS,
    ("GIF animation", "gif"),
    ("MP4 video", "mp4"),
    ("CSV of the trajectory", "csv trajectory"),
    ("CSV of the decisions", "csv decisions"),
    ("CSV of each crew's day", "csv crews"),
    ("GeoJSON, for a GIS", "geojson"),
)
COLOURS = (("Colour", "light"), ("Greyscale", "grey"), ("Dark", "dark"))


class PageForm(Form):
    """The format, the size, the colours and the resolution."""

    def __init__(self, formats: Sequence[tuple[str, str]]) -> None:
        super().__init__()
        self.format = combo("Format", formats)
        self.preset = combo("Page", ((preset.title, name) for name, preset in PRESETS.items()))
        self.colours = combo("Colours", COLOURS)
        self.transparent = QCheckBox("Transparent")
        self.wide = _spin("Width", " mm wide", *SIDES)
        self.high = _spin("Height", " mm high", 0, SIDES[1])
        self.high.setSpecialValueText("height to fit")
        self.lettering = _spin("Smallest text", " pt", *LETTERING, decimals=1)
        self.dpi = _spin("Resolution", " dpi", 1, 40_000)
        self.pixels = _spin("Width in pixels", " px wide", LEAST_PIXELS, MOST_PIXELS_A_SIDE)
        self.seconds = _spin("Length of the film", " seconds", 1, 600)
        self.seconds.setValue(FILM_SECONDS)
        self.add("Format", self.format)
        self.add("Page", self.preset)
        self.add("Size", self.wide, self.high)
        self.add("Text", self.lettering)
        self.add("Colours", self.colours, self.transparent)
        self.add("Resolution", self.dpi, self.pixels)
        self.add("Length", self.seconds)
        self._was_film = False
        memory.recall_fields(self._choices)
        self._take_preset()
        self._take_format()
        self.preset.currentIndexChanged.connect(self._take_preset)
        self.format.currentIndexChanged.connect(self._take_format)
        self.pixels.valueChanged.connect(self._follow_pixels)
        for spin in (self.wide, self.dpi):
            spin.valueChanged.connect(self._follow_dpi)
        for signal in (
            *(spin.valueChanged for spin in (self.high, self.lettering, self.seconds)),
            self.colours.currentIndexChanged,
            self.transparent.toggled,
        ):
            signal.connect(self.changed)
        memory.recall_fields(self._sizes)
        # A film's resolution would be no use to a picture that is exported in its place.
        if Settings().get("export format", "") == self.format.currentData():
            memory.recall_fields(self._resolution)

    @property
    def kind(self) -> str:
        """The file's ending."""
        return str(self.format.currentData()).partition(" ")[0]

    @property
    def table(self) -> str:
        """The table that a CSV holds; empty for any other format."""
        return str(self.format.currentData()).partition(" ")[2]

    def paper(self) -> Paper:
        """What the fields amount to. Raises InputError if no page can be so."""
        preset = PRESETS[self.preset.currentData()].page
        # The field shows whole millimetres, and a slide is not a whole number wide.
        width, height = (
            exact if spin.value() == round(exact) else spin.value()
            for spin, exact in ((self.wide, preset.width), (self.high, preset.height))
        )
        transparent = self.transparent.isChecked() and self.kind not in FILMS
        paper = Paper.named(
            self.preset.currentData(), self.colours.currentData(), transparent, (width, height or None)
        )
        paper = replace(paper, page=replace(paper.page, lettering=self.lettering.value()))
        return paper.resolved(pixels=round(self.pixels.value()))

    def remember(self) -> None:
        memory.keep_fields({**self._choices, **self._sizes, **self._resolution})

    @property
    def _choices(self) -> dict[str, memory.RememberedField]:
        return {"export format": self.format, "export page": self.preset, "export colours": self.colours}

    @property
    def _sizes(self) -> dict[str, memory.RememberedField]:
        """The fields that a preset sets, and so are recalled after it."""
        return {
            "export width": self.wide,
            "export height": self.high,
            "export lettering": self.lettering,
            "export transparent": self.transparent,
            "export seconds": self.seconds,
        }

    @property
    def _resolution(self) -> dict[str, memory.RememberedField]:
        return {"export pixels": self.pixels}

    def _take_preset(self) -> None:
        _, page, tallest = PRESETS[self.preset.currentData()]
        _set(self.wide, round(page.width))
        _set(self.high, 0 if tallest else round(page.height))
        _set(self.lettering, page.lettering)
        self._reset_resolution()

    def _take_format(self) -> None:
        film = self.kind in FILMS
        drawn = self.kind not in DATA
        for field in (self.preset, self.wide, self.lettering, self.colours):
            self.show_row(field, drawn)
        self.show_row(self.dpi, drawn and self.kind not in VECTORS)
        self.show_row(self.seconds, film)
        self.transparent.setVisible(not film)
        if film != self._was_film:
            self._was_film = film
            self._reset_resolution()
        else:
            self.changed.emit()

    def _reset_resolution(self) -> None:
        page = PRESETS[self.preset.currentData()].page
        pixels = page.pixels[0] * self.wide.value() / round(page.width)
        _set(self.pixels, FILM_PIXELS if self.kind in FILMS else pixels)
        self._follow_pixels()

    def _follow_pixels(self) -> None:
        _set(self.dpi, self.pixels.value() * MM_AN_INCH / self.wide.value())
        self.changed.emit()

    def _follow_dpi(self) -> None:
        _set(self.pixels, self.dpi.value() * self.wide.value() / MM_AN_INCH)
        self.changed.emit()


def _spin(name: str, suffix: str, least: float, most: float, decimals: int = 0) -> QDoubleSpinBox:
    spin = QDoubleSpinBox(decimals=decimals, minimum=least, maximum=most, suffix=suffix)
    spin.setAccessibleName(name)
    spin.setMinimumWidth(110)
    return spin


def _set(spin: QDoubleSpinBox, value: float) -> None:
    with QSignalBlocker(spin):
        spin.setValue(value)
