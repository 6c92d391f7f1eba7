"""The user's own map, placed under a scenario and cut to it: a picture (`rasters`) or shapes (`vectors`)."""

from pathlib import Path

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.game import Scenario
from optiwind_desktop.game.background import Background
from optiwind_desktop.importing.background import rasters, vectors
from optiwind_desktop.importing.formats import read_tables
from optiwind_desktop.importing.formats.file_sets import TERRITORY_PATTERNS
from optiwind_desktop.importing.geometry.region import has_region, region_of

BACKGROUND_PATTERNS = (
    f"*.tif *.tiff *.png *.jpg *.jpeg *.gif *.bmp *.webp *.mbtiles *.csv {TERRITORY_PATTERNS}"
)

_MARGIN = 0.3
"""How much is kept on each side of the territory, as a share of its longer side."""


def read_background(
    path: Path, scenario: Scenario, crs: str = "", shown_as: str = ""
) -> tuple[Background, list[str]]:
    """The part of a file that lies round the scenario's territory, and remarks on it. Raises InputError.

    `crs` names the file's coordinate system, in place of any that it states. Errors name the file as
    `shown_as`, or by its path.
    """
    if not has_region(scenario):
        raise InputError("the territory has no place on the Earth, so a map cannot be placed under it")
    region = region_of(scenario)
    left, bottom, right, top = scenario.territory.bounds
    margin = _MARGIN * max(right - left, top - bottom)
    bounds = (left - margin, bottom - margin, right + margin, top + margin)
    notes: list[str] = []
    if picture_file := rasters.picture_of(path):
        with error_context(shown_as or str(path)):
            picture = rasters.read_picture(picture_file, region, bounds, crs, notes)
        return Background(picture_file.name, picture), notes
    tables = read_tables(path, shown_as=shown_as)
    with error_context(shown_as or str(path)):
        return Background(path.name, shapes=vectors.read_shapes(tables, region, bounds, crs, notes)), notes
