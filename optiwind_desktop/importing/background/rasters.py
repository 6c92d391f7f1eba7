"""A GeoTIFF, a picture with a world file, or raster MBTiles, redrawn on a scenario's own map."""

import io
import math
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from PIL import Image

from optiwind_desktop.errors import InputError
from optiwind_desktop.game.background import MOST_PIXELS_A_SIDE, BackgroundPicture
from optiwind_desktop.importing.background.systems import from_degrees, likeliest_system, off_the_map
from optiwind_desktop.importing.columns.numbers import Floats
from optiwind_desktop.importing.geometry.projection import to_degrees
from optiwind_desktop.importing.geometry.region import Region
from optiwind_desktop.importing.table import Shape
from optiwind_desktop.territory.base import MapBounds

Raster: TypeAlias = Any
"""An open rasterio dataset."""

MOST_PIXELS_READ = 1_000_000_000
"""Of the part that lies round the territory, unless the file has overviews, as tiles do."""

# Only these of GDAL's drivers are used: some of the others follow links to other files or to servers.
_DRIVERS = {
    b"II*\0": "GTiff",
    b"MM\0*": "GTiff",
    b"II+\0": "GTiff",
    b"MM\0+": "GTiff",
    b"\x89PNG": "PNG",
    b"\xff\xd8\xff": "JPEG",
    b"GIF8": "GIF",
    b"RIFF": "WEBP",
}
_DRIVERS_BY_SUFFIX = {".mbtiles": "MBTiles", ".bmp": "BMP"}
_WORLD_FILES = (".tfw", ".tifw", ".pgw", ".pngw", ".jgw", ".jpgw", ".jpegw", ".gfw", ".bpw", ".wld")

_LEAST_SIDE = 512
"""A coarse picture is enlarged to this, so that turning it to north does not move its pixels."""

_CELL = 32
"""Within squares of this many pixels, the change of projection is taken to be linear."""


class PictureExtent(NamedTuple):
    """A picture's outline, in its own coordinate system."""

    outline: Shape
    crs: str


def picture_of(path: Path) -> Path | None:
    """The picture that `path` is, or is the world file of. None if it is neither."""
    if path.suffix.lower() in _WORLD_FILES:
        return next((each for each in _namesakes(path) if _driver(each)), None)
    return path if _driver(path) else None


def extent_of(path: Path) -> PictureExtent | None:
    """Where a picture lies, if it says so and names its coordinate system. Raises InputError if damaged."""
    with _opened(path) as raster:
        crs = _stated_system(raster, path)
        if raster.transform.is_identity or not crs:
            return None
        corners = shapely.get_coordinates(shapely.box(0, 0, raster.width, raster.height))
        return PictureExtent(shapely.Polygon(np.column_stack(raster.transform * corners.T)), crs)


def read_picture(
    path: Path, region: Region, bounds: MapBounds, crs: str, notes: list[str]
) -> BackgroundPicture:
    """The part of the picture within `bounds` on the region's map, with north up. Raises InputError."""
    with _opened(path) as raster:
        if raster.transform.is_identity:
            raise InputError(
                "it does not say where it lies; put its world file (.tfw, .pgw or .jgw) beside it, "
                "or trace it in a new scenario"
            )
        edge = _grid((0, 0, raster.width, raster.height), 24, 24).reshape(-1, 2)
        outline = np.column_stack(raster.transform * edge.T)
        crs = crs or _stated_system(raster, path) or likeliest_system(outline, region, notes)

        def to_pixels(points: Floats) -> Floats:
            xs, ys = from_degrees(crs, region.projection.to_lonlat(points), near=outline.mean(axis=0))
            return np.column_stack(~raster.transform * (xs, ys))

        covered = _covered(to_pixels, bounds, raster.width, raster.height)
        if covered is None:
            covered = _small_cover(region.projection.to_km(*to_degrees(crs, *outline.T)), bounds)
        if covered is None:
            raise off_the_map(crs, outline)
        size = _size(to_pixels, covered, notes)
        columns, rows = (math.ceil(side / _CELL) for side in size)
        corners = to_pixels(_grid(covered, columns, rows)[::-1].reshape(-1, 2))
        source, corners = _read_window(raster, corners, size)
    picture = _warped(source, corners.reshape(rows + 1, columns + 1, 2))
    if picture.getchannel("A").getbbox() is None:
        raise InputError("it is blank round the territory; give a map that covers it")
    return BackgroundPicture(encoded(picture), covered)


def encoded(picture: Image.Image) -> bytes:
    """A picture as WebP, which keeps a map's lettering legible in a tenth of a PNG's room."""
    data = io.BytesIO()
    picture.save(data, "WEBP", quality=88, method=2)
    return data.getvalue()


@contextmanager
def _opened(path: Path) -> Iterator[Raster]:
    import rasterio  # it brings a GDAL of its own, which takes a while to load

    try:
        with (
            warnings.catch_warnings(action="ignore"),
            # Otherwise a picture that is cut short is read as if it were whole.
            rasterio.Env(GDAL_PNG_WHOLE_IMAGE_OPTIM="NO", GDAL_ERROR_ON_LIBJPEG_WARNING="TRUE"),
            rasterio.open(path.resolve(), driver=_driver(path)) as raster,
        ):
            yield raster
    except rasterio.errors.RasterioError:
        if _driver(path) == "MBTiles":
            raise InputError(
                "its tiles cannot be read as pictures; export raster tiles, not vector ones"
            ) from None
        raise InputError("the picture is damaged, or cut short; save it again") from None


def _driver(path: Path) -> str | None:
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                start = file.read(4)
            by_content = (driver for signature, driver in _DRIVERS.items() if start.startswith(signature))
            return next(by_content, _DRIVERS_BY_SUFFIX.get(path.suffix.lower()))
    return None


def _namesakes(path: Path) -> list[Path]:
    with suppress(OSError):
        return sorted(each for each in path.parent.iterdir() if each.stem.lower() == path.stem.lower())
    return []


def _stated_system(raster: Raster, path: Path) -> str:
    if raster.crs and (raster.crs.is_projected or raster.crs.is_geographic):
        return str(raster.crs.to_wkt())
    for each in _namesakes(path):
        if each.suffix.lower() == ".prj":
            with suppress(OSError), each.open(encoding="utf-8-sig", errors="replace") as file:
                return file.read(20_000)
    return ""


def _grid(bounds: MapBounds, columns: int, rows: int) -> Floats:
    """The corners of a grid's cells, by row from the least y, then by column."""
    left, bottom, right, top = bounds
    return np.dstack(np.meshgrid(np.linspace(left, right, columns + 1), np.linspace(bottom, top, rows + 1)))


def _covered(
    to_pixels: Callable[[Floats], Floats], bounds: MapBounds, width: int, height: int
) -> MapBounds | None:
    """The part of `bounds` that the picture covers, found by sampling, which suits a picture of any size."""
    samples = 64
    points = _grid(bounds, samples, samples).reshape(-1, 2)
    pixels = to_pixels(points)
    inside = points[((pixels >= 0) & (pixels <= (width, height))).all(axis=1)]
    if len(inside) < samples:
        return None
    step = np.subtract(bounds[2:], bounds[:2]) / samples
    left, bottom = np.maximum(inside.min(axis=0) - step, bounds[:2]).tolist()
    right, top = np.minimum(inside.max(axis=0) + step, bounds[2:]).tolist()
    return left, bottom, right, top


def _small_cover(outline: Floats, bounds: MapBounds) -> MapBounds | None:
    """The same for a picture so small that it slips between the samples."""
    if not np.isfinite(outline).all():
        return None
    common = shapely.MultiPoint(outline).convex_hull.intersection(shapely.box(*bounds))
    covered: MapBounds | None = common.bounds if common.area else None
    return covered


def _size(to_pixels: Callable[[Floats], Floats], covered: MapBounds, notes: list[str]) -> tuple[int, int]:
    """The width and height that keep the picture's own detail, within the limit."""
    sides = np.subtract(covered[2:], covered[:2])
    middle = np.add(covered[2:], covered[:2]) / 2
    step = sides.max() / 100
    here, *beside = to_pixels(middle + np.array([(0, 0), (step, 0), (0, step)]))
    longest = np.linalg.norm(beside - here, axis=1).max() / step * sides.max()
    if longest > 1.2 * MOST_PIXELS_A_SIDE:
        metres = 1000 * sides.max() / MOST_PIXELS_A_SIDE
        notes.append(
            f"The background is reduced to {MOST_PIXELS_A_SIDE:,} pixels a side, of {metres:,.0f} m each."
        )
    longest = min(max(longest, _LEAST_SIDE), MOST_PIXELS_A_SIDE)
    width, height = np.ceil(sides / sides.max() * longest).astype(int).tolist()
    return width, height


def _read_window(raster: Raster, corners: Floats, size: tuple[int, int]) -> tuple[Image.Image, Floats]:
    """The part of the raster round `corners`, reduced to about `size`, and those points on that part."""
    from rasterio.enums import Resampling

    if not np.isfinite(corners).all():
        raise InputError(
            "its coordinate system does not reach across the territory; give a smaller territory"
        )
    start = np.floor(corners.min(axis=0) - 2).clip(0, (raster.width - 1, raster.height - 1)).astype(int)
    end = np.ceil(corners.max(axis=0) + 2).clip(start + 1, (raster.width, raster.height)).astype(int)
    sides = end - start
    if sides.prod(dtype=float) > MOST_PIXELS_READ and not raster.overviews(1):
        raise InputError(f"it has over {MOST_PIXELS_READ:,} pixels round the territory; reduce it in a GIS")
    reduced = np.ceil(sides * min(1, 1.2 * max(size) / sides.max())).astype(int)
    has_palette = raster.colorinterp[0].name == "palette"
    reading = {
        "window": ((start[1], end[1]), (start[0], end[0])),
        "out_shape": (reduced[1], reduced[0]),
        "resampling": Resampling.nearest if has_palette else Resampling.average,
    }
    return Image.fromarray(_colours(raster, reading, has_palette)), (corners - start) * reduced / sides


def _colours(raster: Raster, reading: dict[str, Any], has_palette: bool) -> NDArray[np.uint8]:
    """Red, green, blue and opacity, by row and column."""
    bands = [1, 2, 3] if raster.count >= 3 else [1]
    values = np.dstack([raster.read(band, **reading) for band in bands])
    opacity = np.max([raster.read_masks(band, **reading) for band in bands], axis=0)
    if has_palette:
        palette = np.zeros((2**16, 4), np.uint8)
        for number, colour in raster.colormap(1).items():
            palette[number] = colour
        colours: NDArray[np.uint8] = palette[values[..., 0]]
        colours[..., 3] = np.minimum(colours[..., 3], opacity)
        return colours
    if values.dtype != np.uint8 or values.max() == 1:
        # Heights and sensors' counts are not colours, so they are stretched from black to white.
        opacity[~np.isfinite(values).all(axis=2)] = 0
        low, high = np.percentile(values[opacity > 0], (1, 99)) if opacity.any() else (0, 1)
        shares = (values.astype(np.float32) - low) / (high - low or 1)
        values = (255 * np.nan_to_num(shares).clip(0, 1)).astype(np.uint8)
    return np.dstack([np.broadcast_to(values, (*opacity.shape, 3)), opacity]).astype(np.uint8)


def _warped(source: Image.Image, corners: Floats) -> Image.Image:
    """The picture whose cells, by row from the top, have these corners on the source."""
    rows = corners.shape[0] - 1
    columns = corners.shape[1] - 1
    quads = np.dstack([corners[:-1, :-1], corners[1:, :-1], corners[1:, 1:], corners[:-1, 1:]]).tolist()
    mesh = [
        ((column * _CELL, row * _CELL, (column + 1) * _CELL, (row + 1) * _CELL), quads[row][column])
        for row in range(rows)
        for column in range(columns)
    ]
    size = (columns * _CELL, rows * _CELL)
    return source.transform(size, Image.Transform.MESH, mesh, Image.Resampling.BILINEAR)
