"""A file put behind a scenario that is being drawn: placed if it says where it lies, or else to be traced."""

import warnings
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageOps

from optiwind_desktop.errors import InputError, error_context, unreadable
from optiwind_desktop.game import Scenario
from optiwind_desktop.game.background import MOST_PIXELS_A_SIDE, Background, BackgroundPicture
from optiwind_desktop.importing.background import rasters, read_background
from optiwind_desktop.importing.day import empty_day
from optiwind_desktop.importing.geometry.region import has_region, make_region
from optiwind_desktop.importing.options import DayOptions, Question, RegionOptions
from optiwind_desktop.importing.table import feature_table
from optiwind_desktop.territory.base import MapBounds

MOST_PIXELS_TRACED = 60_000_000

_FORMATS = ("PNG", "JPEG", "TIFF", "GIF", "BMP", "WEBP")


class LaidBackground(NamedTuple):
    """A scenario with its new background, remarks on that, and whether its scale is still to be set."""

    scenario: Scenario
    notes: list[str]
    needs_scale: bool = False


def lay_background(path: Path, scenario: Scenario, view: MapBounds) -> LaidBackground:
    """Put a file behind the scenario. A plain picture fills `view`. Raises InputError.

    A blank scenario moves to where a placed picture lies, and takes its extent as the territory.
    """
    picture = rasters.picture_of(path)
    notes = []
    if picture and not (has_region(scenario) or scenario.fires or scenario.crews):
        with error_context(path.name):
            if extent := rasters.extent_of(picture):
                table = feature_table(picture.name, [{}], [extent.outline], extent.crs)
                scenario = empty_day(make_region(table, RegionOptions()), DayOptions()).scenario
                notes.append("The territory is now all of the picture. Draw another, if you like.")
    if not has_region(scenario):
        with error_context(path.name):
            background = Background(path.name, _to_trace(picture or path, view))
        return LaidBackground(replace(scenario, background=background), [], needs_scale=True)
    try:
        background, remarks = read_background(path, scenario, shown_as=path.name)
    except Question as question:
        raise InputError(f"{question.text}; put its .prj file beside it") from None
    return LaidBackground(replace(scenario, background=background), notes + remarks)


def _to_trace(path: Path, view: MapBounds) -> BackgroundPicture:
    image = _read_plain(path)
    image.thumbnail((MOST_PIXELS_A_SIDE, MOST_PIXELS_A_SIDE))
    left, bottom, right, top = view
    pixel = 0.96 * min((right - left) / image.width, (top - bottom) / image.height)
    side_margin = (right - left - pixel * image.width) / 2
    top_margin = (top - bottom - pixel * image.height) / 2
    bounds = (left + side_margin, bottom + top_margin, right - side_margin, top - top_margin)
    return BackgroundPicture(rasters.encoded(image), bounds)


def _read_plain(path: Path) -> Image.Image:
    """The picture the right way up, as a camera's may not be stored."""
    too_large = InputError(f"it has over {MOST_PIXELS_TRACED:,} pixels; reduce it first")
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(path, formats=_FORMATS) as image:
            if image.width * image.height > MOST_PIXELS_TRACED:
                raise too_large
            return ImageOps.exif_transpose(image).convert("RGBA")
    except Image.DecompressionBombError:
        raise too_large from None
    except (FileNotFoundError, PermissionError) as error:
        raise unreadable(path, error) from None
    except (OSError, SyntaxError):
        raise InputError(
            "it cannot be read as a picture; use PNG or JPEG, or for a GIS layer, choose a real place first"
        ) from None
