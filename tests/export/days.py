"""Small days, and readers of our files that owe nothing to Qt."""

import random
import re
import subprocess
from datetime import datetime
from functools import cache
from xml.etree import ElementTree
from zoneinfo import ZoneInfo

import numpy as np
from PIL import Image

import optiwind_desktop as ow

CLOCK = ow.Units("km", "min", "ha", datetime(2022, 8, 9, 13, tzinfo=ZoneInfo("America/Los_Angeles")))
KINDS = ("segment", "star", "polygon", "network")


def lured(title="Lured", name=""):
    """GR0 leaves 0 at time 1, turns at -0.5 at time 1.5, serves f2 at time 3 and loses f1."""
    fires = [ow.Fire(-1, 1, 1, name=name), ow.Fire(1, 1.5, 3)]
    return ow.Scenario(ow.Segment(), fires, delay="1/2", title=title)


@cache
def day(kind, fires=7):
    territory = {
        "segment": lambda: ow.Segment(0, 40),
        "star": lambda: ow.Star([20, 20, 15]),
        "polygon": lambda: ow.Polygon([(0, 0), (30, 0), (30, 20), (0, 20)], [[(12, 8), (18, 8), (15, 13)]]),
        "network": lambda: ow.Network([[(0, 0), (15, 4), (30, 0)], [(15, 4), (12, 18), (26, 16), (30, 0)]]),
    }[kind]()
    rng = random.Random(4)
    reports = [
        ow.Fire(territory.random_place(rng), 5 + 9 * i, round(10 ** rng.uniform(-1, 3), 1), name=f"Creek{i}")
        for i in range(fires)
    ]
    return ow.Scenario(territory, reports, delay=5, window=25, units=CLOCK, title="A hot day", invented=True)


def tool(*words):
    return subprocess.run(list(map(str, words)), capture_output=True, check=True, timeout=60).stdout.decode()


def pixels(path, size=None):
    """A PNG as it is, an SVG through librsvg, a PDF through poppler."""
    raster = path.with_name(f"{path.name}.png")
    if path.suffix == ".svg":
        tool("rsvg-convert", "-w", size[0], "-h", size[1], "-o", raster, path)
    elif path.suffix == ".pdf":
        tool("pdftoppm", "-png", "-singlefile", "-scale-to-x", size[0], "-scale-to-y", size[1], path, path)
    with Image.open(path if path.suffix == ".png" else raster) as image:
        return np.asarray(image.convert("RGB"), dtype=float)


def svg_texts(path):
    return [text.text for text in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def pdf_text(path):
    return " ".join(tool("pdftotext", "-raw", path, "-").split())


def pdf_words(path):
    """The page's size, and each word with the box of its small letters, in points."""
    page = tool("pdftotext", "-bbox", path, "-")
    size = tuple(map(float, re.search(r'<page width="(.*?)" height="(.*?)"', page).groups()))
    words = []
    for *edges, text in re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<', page):
        left, top, right, bottom = map(float, edges)
        words.append((text, left, top + (bottom - top) / 5, right, bottom - (bottom - top) / 5))
    return size, words


def said(figure, folder):
    """All the text of a figure."""
    figure.save(folder / "said.pdf")
    return pdf_text(folder / "said.pdf")


def pdf_lettering(path):
    """The sizes of a PDF's text, in points, by poppler's reading and to a third of a point."""
    page = tool("pdftohtml", "-xml", "-stdout", "-i", "-zoom", 3, path)
    return sorted({int(size) / 3 for size in re.findall(r'<fontspec id="\d+" size="(\d+)"', page)})


def team():
    """On a road of 40 km. E1 drives from 0 to Alder by 10, and works until 15.

    H1 comes on shift at 20, flies from 40 to Birch by 25, works until 30, and is off shift from 35.
    """
    crews = [ow.Crew("E1", "Engine 1", 0, 1), ow.Crew("H1", "Heli 1", 40, 2, flies=True, start=20, until=35)]
    fires = [ow.Fire(10, 0, 2, name="Alder"), ow.Fire(30, 18, 4, name="Birch", access="air")]
    return ow.Scenario(
        ow.Segment(0, 40), fires, window=30, on_scene=5, units=CLOCK, crews=crews, title="Team"
    )
