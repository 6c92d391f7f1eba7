import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from scipy import ndimage

import optiwind_desktop as ow
from optiwind_desktop.drawing.core.theme import LIGHT
from optiwind_desktop.errors import Cancelled, InputError
from optiwind_desktop.export import STILLS, Page, save_picture
from tests.export.days import KINDS, day, lured, pdf_text, pixels, svg_texts, tool


def in_every_format(figure, folder, width):
    for kind in STILLS:
        figure.save(folder / f"figure.{kind}", width=width)
    png = pixels(folder / "figure.png")
    size = png.shape[1::-1]
    return {"png": png, **{kind: pixels(folder / f"figure.{kind}", size) for kind in ("svg", "pdf")}}


def near(image, colour):
    return np.abs(image - list(bytes.fromhex(colour[1:]))).max(axis=2) < 40


def blank(painter, rect, theme):
    pass


@pytest.mark.parametrize("kind", KINDS)
def test_librsvg_and_poppler_show_what_the_png_shows(kind, tmp_path):
    runs = [ow.run(day(kind), name) for name in ("gr0", "nearest")]
    images = in_every_format(ow.figure(*runs, lanes=("windows", "position", "score")), tmp_path, 900)
    # Blurred, since renderers smooth edges differently, and librsvg sets the text in another face.
    png, svg, pdf = (ndimage.gaussian_filter(image.mean(axis=2), 4) for image in images.values())
    assert np.corrcoef(png.ravel(), pdf.ravel())[0, 1] > 0.98
    assert np.corrcoef(png.ravel(), svg.ravel())[0, 1] > 0.9
    served = ndimage.binary_erosion(near(images["png"], LIGHT.served))
    assert served.sum() > 100
    for other in ("svg", "pdf"):
        assert near(images[other], LIGHT.served)[served].mean() > 0.9


def test_a_fire_on_a_corner_of_the_route_coincides_with_it_in_each_format(tmp_path):
    def far(x, y):
        return x + 500_000.123, y + 4_800_000.456

    square = ow.Polygon([far(0, 0), far(10, 0), far(10, 10), far(0, 10)])
    scenario = ow.Scenario(
        square, [ow.Fire(far(2, 8), 0, 2), ow.Fire(far(9, 7), 0, 1)], base=far(5, 1), window=99
    )
    centres = []
    for image in in_every_format(ow.figure(ow.run(scenario, "gr0"), view="map"), tmp_path, 1000).values():
        blobs = ndimage.find_objects(ndimage.label(near(image, LIGHT.served))[0])
        discs = [(y, x) for y, x in blobs if x.stop - x.start > 10 and y.stop < 0.9 * len(image)]
        (x1, y1), (x2, y2) = sorted(((x.start + x.stop) / 2, (y.start + y.stop) / 2) for y, x in discs)
        assert (y2 - y1) / (x2 - x1) == pytest.approx(1 / 7, abs=0.005)
        for share in (0.1, 0.9):
            x, y = x1 + share * (x2 - x1), y1 + share * (y2 - y1)
            rows = np.arange(round(y) - 4, round(y) + 4)
            ink = np.maximum(230 - image[rows, int(x), 0], 0)
            assert np.average(rows + 0.5, weights=ink) == pytest.approx(y, abs=1)
        centres.append((x1, y1, x2, y2))
    assert np.ptp(centres, axis=0).max() <= 1


def test_the_picture_is_the_same_whatever_the_screens_scale_and_with_no_display(tmp_path):
    ow.save(day("star"), tmp_path / "day.json")
    script = (
        "from optiwind_desktop import *; figure(run(load('day.json'), 'gr0')).save('there.png', width=700)"
    )
    bare = {
        key: value for key, value in os.environ.items() if not key.startswith(("QT_", "DISPLAY", "WAYLAND"))
    }
    scaled = {
        **bare,
        "QT_SCALE_FACTOR": "2",
        "QT_FONT_DPI": "144",
        "PYTHONPATH": str(Path(ow.__file__).parents[1]),
    }
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=scaled, check=True, timeout=120)
    ow.figure(ow.run(day("star"), "gr0")).save(tmp_path / "here.png", width=700)
    assert np.array_equal(pixels(tmp_path / "here.png"), pixels(tmp_path / "there.png"))


def test_lines_and_text_grow_with_the_picture(tmp_path):
    figure = ow.figure(ow.run(lured(), "gr0"), preset="column")
    inks = []
    for width in (500, 2000):
        figure.save(tmp_path / "figure.png", width=width)
        image = pixels(tmp_path / "figure.png")
        assert image.shape[1] == width
        inks.append(255 - image.mean())
    assert inks[1] == pytest.approx(inks[0], rel=0.08)


def test_a_journal_column_is_88_mm_of_pure_vectors_with_its_fonts_embedded(tmp_path):
    ow.figure(ow.run(lured(), "gr1"), ow.solve(lured()), preset="column").save(pdf := tmp_path / "figure.pdf")
    info = dict(line.split(":", 1) for line in tool("pdfinfo", pdf).splitlines())
    assert float(info["Page size"].split()[0]) * 25.4 / 72 == pytest.approx(88, abs=0.2)
    assert info["Pages"].strip() == "1"
    assert tool("pdfimages", "-list", pdf).splitlines()[2:] == []
    assert {line.split()[-5] for line in tool("pdffonts", pdf).splitlines()[2:]} == {"yes"}


@pytest.mark.parametrize("text", ["<b>x</b>", "=1+1", "a&b ]]>"])
def test_a_title_and_a_name_stay_text(text, tmp_path):
    figure = ow.figure(ow.run(lured(title=text, name=text), "gr0", name=f"1 {text}"))
    figure.save(svg := tmp_path / "figure.svg")
    figure.save(pdf := tmp_path / "figure.pdf")
    assert {text, f"{text} (1)", f"1 {text}"} <= set(svg_texts(svg))
    assert "<image" not in svg.read_text()
    assert pdf_text(pdf).count(text) >= 3


def test_a_control_character_does_not_break_the_svg(tmp_path):
    ow.figure(ow.run(lured(title="bell\x07 here"), "gr0")).save(tmp_path / "figure.svg")
    assert "bell" in "".join(svg_texts(tmp_path / "figure.svg"))


def test_a_png_records_its_resolution_and_is_see_through_only_if_asked(tmp_path):
    for transparent, corner in ((False, (255, 255, 255)), (True, (0, 0, 0, 0))):
        save_picture(blank, tmp_path / "blank.png", Page(50.8, 25.4, dpi=200), transparent=transparent)
        with Image.open(tmp_path / "blank.png") as image:
            assert (image.size, image.getpixel((399, 199))) == ((400, 200), corner)
            assert image.info["dpi"] == pytest.approx((200, 200), abs=0.1)


def test_the_grey_theme_has_no_colour_at_all(tmp_path):
    runs = [ow.run(day("polygon"), name) for name in ("gr0", "nearest")]
    ow.figure(*runs, theme="grey", at=40).save(tmp_path / "grey.png", width=500)
    assert np.ptp(pixels(tmp_path / "grey.png"), axis=2).max() == 0


@pytest.mark.parametrize("kind", STILLS)
def test_a_cancel_leaves_the_old_file_and_nothing_else(kind, tmp_path):
    def cancel(share):
        raise Cancelled

    (old := tmp_path / f"old.{kind}").write_text("old")
    with pytest.raises(Cancelled):
        save_picture(blank, old, Page(dpi=20), progress=cancel)
    assert (list(tmp_path.iterdir()), old.read_text()) == ([old], "old")


@pytest.mark.parametrize(
    ("name", "page", "cause"),
    [
        ("missing/a.pdf", {}, "folder does not exist"),
        ("a.jpg", {}, "use one of .png, .svg, .pdf"),
        ("a.png", {"dpi": 4000}, "too large"),
        ("a.png", {"width": 5}, "use 20 to 2,000 mm"),
    ],
)
def test_what_cannot_be_written_is_refused_with_its_cause(name, page, cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        save_picture(blank, tmp_path / name, Page(**page))
    assert list(tmp_path.iterdir()) == []
