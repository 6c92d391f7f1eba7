"""Backgrounds are placed by control points, whose true places are worked out here with pyproj alone."""

import io
import math
import sqlite3
from contextlib import closing

import numpy as np
import pytest
from PIL import Image
from pyproj import Transformer
from scipy.ndimage import map_coordinates

from optiwind_desktop.errors import InputError
from optiwind_desktop.files import load_scenario
from optiwind_desktop.importing.importer import import_scenario
from optiwind_desktop.importing.options import Question

SIDE = 600
MARKS = [(60, 80), (300, 300), (530, 110), (140, 520)]
"""The column and row of the middle pixel of each dark square on a white picture."""

MERCATOR_EDGE = math.pi * 6378137


def marked():
    pixels = np.full((SIDE, SIDE), 255, np.uint8)
    for column, row in MARKS:
        pixels[row - 2 : row + 3, column - 2 : column + 3] = 0
    return Image.fromarray(pixels)


@pytest.fixture
def under(write, box):
    """The scenario of a box of degrees, with a background."""
    return lambda path, degrees=(-122, 43.5, -121, 44.5), **options: import_scenario(
        territory=write(box(*degrees), "box.geojson"), background=path, **options
    )


def stored(scenario, crs):
    """The stored picture's shades, and a function from points of `crs` to its columns and rows."""
    data, (left, bottom, right, top) = scenario.background.picture
    image = Image.open(io.BytesIO(data)).convert("RGBA")
    shades = np.asarray(
        Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("L"), float
    )
    transformer = Transformer.from_crs(crs, scenario.projection, always_xy=True)

    def locate(x, y):
        east, north = transformer.transform(x, y)
        return (east - left) / (right - left) * image.width, (top - north) / (top - bottom) * image.height

    return shades, locate


def assert_marks_are_placed(scenario, crs, world):
    """`world` gives the coordinates of a column and row, counted from the picture's top left corner."""
    shades, locate = stored(scenario, crs)
    for column, row in MARKS:
        x, y = locate(*world(column + 0.5, row + 0.5))
        rows, columns = np.mgrid[int(y) - 12 : int(y) + 13, int(x) - 12 : int(x) + 13]
        darkness = (235 - shades[rows, columns]).clip(0)
        found = [np.average(each + 0.5, weights=darkness) for each in (columns, rows)]
        assert math.dist(found, (x, y)) < 0.4


def world_file(a, d, b, e, x, y):
    """Its text, whose origin is the middle of the first pixel, and the function that it stands for."""
    text = "\n".join(map(str, (a, d, b, e, x + (a + b) / 2, y + (d + e) / 2)))
    return text, lambda column, row: (x + a * column + b * row, y + d * column + e * row)


@pytest.mark.parametrize("mode", ["L", "RGB", "P", "I;16"])
def test_a_geotiff_is_placed(under, tmp_path, mode):
    geo_keys = (1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, 32610)
    tags = {33550: (150.0, 150.0, 0.0), 33922: (0.0, 0.0, 0.0, 575_000.0, 4_915_000.0, 0.0), 34735: geo_keys}
    picture = marked()
    if mode == "I;16":  # heights, which are stretched from black to white
        heights = np.asarray(picture).astype(np.uint16) * 9
        heights[-12:] = 0
        picture = Image.fromarray(heights)
    picture.convert(mode).save(tmp_path / "map.tif", tiffinfo=tags)
    scenario = under(tmp_path / "map.tif").scenario
    assert_marks_are_placed(scenario, 32610, lambda column, row: (575e3 + 150 * column, 4915e3 - 150 * row))


@pytest.mark.parametrize(
    ("name", "sidecar", "crs", "numbers"),
    [
        ("map.png", "map.pgw", 4326, (0.0015, 0, 0, -0.0015, -121.95, 44.45)),
        ("map.jpg", "map.jgw", 3857, (180, 30, 30, -180, -13_580_000, 5_510_000)),
    ],
    ids=["degrees", "turned, in a system that is not stated"],
)
def test_a_picture_with_a_world_file_is_placed(under, tmp_path, name, sidecar, crs, numbers):
    marked().save(tmp_path / name, quality=95)
    text, world = world_file(*numbers)
    (tmp_path / sidecar).write_text(text)
    result = under(tmp_path / sidecar)
    assert_marks_are_placed(result.scenario, crs, world)
    assert any("is read as" in note for note in result.notes) == (crs != 4326)


def test_two_systems_that_both_fit_are_asked_about(under, tmp_path):
    marked().save(tmp_path / "map.png")
    text, world = world_file(150, 0, 0, -150, 575_000, 4_915_000)
    (tmp_path / "map.pgw").write_text(text)
    with pytest.raises(Question, match=r"UTM zone 10N.*UTM zone 11N"):
        under(tmp_path / "map.png", (-124, 43, -114, 45))
    assert_marks_are_placed(under(tmp_path / "map.png", background_crs="32610").scenario, 32610, world)


def test_mbtiles_are_placed(under, tmp_path):
    zoom, west, north = 10, 165, 371
    picture = Image.new("L", (768, 768), 255)
    picture.paste(marked())
    with closing(sqlite3.connect(tmp_path / "map.mbtiles")) as base, base:
        base.execute("create table metadata (name text, value text)")
        base.execute("insert into metadata values ('name', 'map'), ('format', 'png')")
        base.execute("create table tiles (zoom_level int, tile_column int, tile_row int, tile_data blob)")
        for across, down in np.ndindex(3, 3):
            tile = io.BytesIO()
            picture.crop((256 * across, 256 * down, 256 * across + 256, 256 * down + 256)).save(tile, "PNG")
            from_south = 2**zoom - 1 - north - down
            base.execute(
                "insert into tiles values (?, ?, ?, ?)", (zoom, west + across, from_south, tile.getvalue())
            )
    metres = 2 * MERCATOR_EDGE / 256 / 2**zoom

    def world(column, row):
        return (256 * west + column) * metres - MERCATOR_EDGE, MERCATOR_EDGE - (256 * north + row) * metres

    assert_marks_are_placed(under(tmp_path / "map.mbtiles").scenario, 3857, world)


def sample_geotiff(maps):
    return Image.open(maps / "RGB.byte.tif"), 32618, (101_985, 2_826_915, 237_330 / 791, 215_430 / 718)


def sample_with_world_file(maps):
    size, *_, x, y = map(float, (maps / "Yosemite_L9.tfw").read_text().split())
    return Image.open(maps / "Yosemite_L9.tif"), 3857, (x - size / 2, y + size / 2, size, size)


def sample_tiles(maps):
    with closing(sqlite3.connect(f"{(maps / 'one_tile.mbtiles').as_uri()}?immutable=1", uri=True)) as base:
        [(data,)] = base.execute("select tile_data from tiles where zoom_level = 1")
    size = MERCATOR_EDGE / 256
    return Image.open(io.BytesIO(data)), 3857, (-MERCATOR_EDGE, MERCATOR_EDGE, size, size)


@pytest.mark.parametrize(
    ("file", "read", "degrees", "controls"),
    [
        ("RGB.byte.tif", sample_geotiff, (-78.6, 23.8, -77.2, 25.3), [(300, 200), (420, 330), (430, 520)]),
        ("Yosemite_L9.tif", sample_with_world_file, (-119.9, 37.4, -118.8, 38.3), [(300, 400), (800, 700)]),
        ("one_tile.mbtiles", sample_tiles, (-125, 59, -107, 67), [(85, 138), (97, 142)]),
    ],
)
def test_control_points_of_the_real_samples_land_within_a_pixel(
    shared_data, under, file, read, degrees, controls
):
    """The patch round each control point must match the stored picture best where it should lie."""
    source, crs, (left, top, across, down) = read(shared_data / "maps")
    original = np.asarray(source.convert("L"), float)
    scenario = under(shared_data / "maps" / file, degrees).scenario
    shades, locate = stored(scenario, crs)
    shifts = [(x / 4, y / 4) for x in range(-8, 9) for y in range(-8, 9)]
    for column, row in controls:
        rows, columns = np.mgrid[row - 7 : row + 8, column - 7 : column + 8].reshape(2, -1)
        likeness = []
        for right, lower in shifts:
            xs, ys = locate(left + (columns + 0.5 + right) * across, top - (rows + 0.5 + lower) * down)
            seen = map_coordinates(shades, [ys - 0.5, xs - 0.5], order=1)
            likeness.append(np.corrcoef(seen, original[rows, columns])[0, 1])
        assert max(likeness) > 0.9
        assert math.hypot(*shifts[np.argmax(likeness)]) <= 0.5


def test_a_vector_layer_is_cut_and_saved_with_its_names(cli, write, box, collection, tmp_path):
    layer = collection(
        Lookout={"type": "Point", "coordinates": [-121.4, 44.1]},
        Highway={"type": "LineString", "coordinates": [[-130, 44], [-110, 44]]},
        Reserve=box(-121.9, 43.6, -121.7, 43.8),
        Elsewhere=box(10, 10, 11, 11),
    )
    territory = write(box(-122, 43.5, -121, 44.5), "box.geojson")
    background = write(layer, "layer.geojson")
    assert (
        cli("import", "--territory", territory, "--background", background, "-o", tmp_path / "a.json")[0] == 0
    )
    background.unlink()
    scenario = load_scenario(tmp_path / "a.json")
    to_degrees = Transformer.from_crs(scenario.projection, 4326, always_xy=True).transform
    shapes = {shape.name: shape for shape in scenario.background.shapes}
    assert {name: shape.kind for name, shape in shapes.items()} == {
        "Lookout": "point",
        "Highway": "line",
        "Reserve": "area",
    }
    assert to_degrees(*shapes["Lookout"].paths[0][0]) == pytest.approx((-121.4, 44.1), abs=1e-5)
    longitudes, latitudes = to_degrees(*np.array(shapes["Highway"].paths[0]).T)
    assert np.ptp(longitudes) < 2 and latitudes == pytest.approx(44, abs=2e-4)


def test_a_list_of_places_is_a_background_too(under, write):
    places = write("name,lat,lon\nLava Butte,43.918,-121.356\nPilot Butte,44.06,-121.283\n", "places.csv")
    assert [shape.name for shape in under(places).scenario.background.shapes] == ["Lava Butte", "Pilot Butte"]


def test_a_background_that_cannot_be_placed_is_refused_with_the_reason(under, tmp_path):
    path = tmp_path / "map.png"
    marked().save(path)
    with pytest.raises(InputError, match=r"map\.png: it does not say where it lies"):
        under(path)
    (tmp_path / "map.pgw").write_text(world_file(0.001, 0, 0, -0.001, 5.1, 43.6)[0])
    with pytest.raises(InputError, match="does not reach the territory"):
        under(path)
    (tmp_path / "map.pgw").write_text(world_file(0.001, 0, 0, -0.001, -121.9, 44.4)[0])
    path.write_bytes(path.read_bytes()[:400])
    with pytest.raises(InputError, match="damaged"):
        under(path)
    with pytest.raises(InputError, match="no such file"):
        under(tmp_path / "absent.tif")
