import io
import subprocess
import sys
from dataclasses import replace

import pytest
from PIL import Image, ImageColor
from pyproj import Proj
from PySide6.QtCore import QRectF

from optiwind_desktop.drawing.core.canvas import Canvas, Frame
from optiwind_desktop.drawing.core.labels import recording_labels
from optiwind_desktop.drawing.core.options import FigureOptions
from optiwind_desktop.drawing.core.theme import LIGHT, THEMES
from optiwind_desktop.drawing.map.ground import ground_layers
from optiwind_desktop.drawing.map.painter import paint_map
from optiwind_desktop.files import save
from optiwind_desktop.files.examples import load_example
from optiwind_desktop.game.background import Background, BackgroundPicture, BackgroundShape
from tests.images import SCALE, render

VAR = load_example("mistral")
SIZE = (600, 440)
SEA = (6.6, 43.0)
HILLS = (6.1, 43.65)


class Painted:
    """The ground of a scenario, with the names on it."""

    def __init__(self, scenario=VAR, theme=LIGHT, options=None, bounds=VAR.territory.bounds):
        self.frame = Frame.fitting(QRectF(0, 0, *SIZE), bounds)

        def picture(painter, rect, theme):
            paint_map(Canvas(painter, theme, self.frame), scenario, ground_layers(scenario, options))

        with recording_labels() as labels:
            self.image = render(picture, SIZE, theme)
        self.names = {label.text for label in labels}

    def colour(self, point):
        page_point = self.frame.at(point) * SCALE
        return self.image.getpixel((int(page_point.x()), int(page_point.y())))


def on_map(degrees):
    return Proj(VAR.projection)(*degrees)


@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
def test_sea_land_and_towns_are_where_they_are_in_every_theme(theme):
    painted = Painted(theme=theme)
    assert painted.colour(on_map(HILLS)) == ImageColor.getrgb(theme.land)
    assert painted.colour(on_map(SEA)) not in map(ImageColor.getrgb, (theme.land, theme.paper))
    assert {"Toulon", "Draguignan"} <= painted.names


def test_towns_thin_out_with_the_zoom():
    wide = Painted(bounds=(-900, -700, 900, 700)).names
    assert {"Paris", "Rome"} <= wide and "Draguignan" not in wide and len(wide) < 25


@pytest.mark.parametrize(
    "off",
    [
        {"options": FigureOptions(basemap=False)},
        {"theme": replace(LIGHT, basemap=False)},
        {"scenario": replace(VAR, projection="+proj=nonsense")},
    ],
    ids=["in a figure", "in the window", "by a projection that is unknown"],
)
def test_the_map_can_be_off(off):
    painted = Painted(**off)
    assert (painted.names, painted.colour(on_map(SEA))) == (set(), ImageColor.getrgb(LIGHT.paper))


@pytest.mark.parametrize("half_width", [1e-4, 3e4, 1e7])
def test_any_zoom_can_be_painted(half_width):
    painted = Painted(bounds=(-half_width, -half_width, half_width, half_width))
    assert painted.colour((0, 0)) != ImageColor.getrgb(LIGHT.paper)


def test_an_export_is_vectors_and_credits_the_towns(cli, tmp_path):
    save(VAR, tmp_path / "day.json")
    cli("export", tmp_path / "day.json", "--policy", "nearest", "--view", "map", "-o", tmp_path / "map.svg")
    svg = (tmp_path / "map.svg").read_text(encoding="utf-8")
    assert "Hyères" in svg and "GeoNames" in svg and "<image" not in svg


def test_the_users_picture_and_names_are_painted_in_their_places():
    halves = Image.new("RGB", (40, 40), "red")
    halves.paste("blue", (0, 20, 40, 40))
    halves.save(data := io.BytesIO(), "PNG")
    picture = BackgroundPicture(data.getvalue(), (-10, -10, 10, 10))
    shapes = (BackgroundShape("point", (((-20, 20),),), "Lookout"), BackgroundShape("area", (((0, 0),),)))
    painted = Painted(replace(VAR, projection="", background=Background("own", picture, shapes)))
    north, south = painted.colour((5, 5)), painted.colour((5, -5))
    assert north[0] > north[2] + 100 and south[2] > south[0] + 100
    assert (painted.colour((5, 12)), painted.names) == ((255, 255, 255), {"Lookout"})
    damaged = Background("own", picture._replace(data=b"no picture"))
    assert Painted(replace(VAR, background=damaged)).names >= {"Toulon"}


def test_homes_pictures_load_neither_proj_nor_the_map():
    code = """
import sys
from functools import partial
from optiwind_desktop.drawing.thumbnail import thumbnail
from optiwind_desktop.files.examples import load_example
from tests.images import render
render(partial(thumbnail, scenario=load_example("mistral")), (200, 120))
sys.exit(bool({"pyproj", "optiwind_desktop.basemap.pack"} & sys.modules.keys()))
"""
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
