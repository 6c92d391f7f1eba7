import sys

import numpy as np
import pytest
from PIL import Image, ImageSequence

import optiwind_desktop as ow
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.errors import Cancelled, InputError
from optiwind_desktop.export import save_picture
from optiwind_desktop.export.figure import Paper, SceneFigure
from tests.export.days import day, lured, pixels


def film(scenario, kind):
    paper = Paper.named("slide").resolved(pixels=321)
    return SceneFigure(Scene(ow.run(scenario, "gr0")), paper=paper, seconds=0.48).in_format(kind)


def last_frame(figure, folder):
    save_picture(figure.at(1).picture, folder / "last.png", figure.page)
    return pixels(folder / "last.png")


def test_a_gif_moves_then_holds_its_last_frame_in_true_colours(tmp_path):
    figure, shares = film(day("polygon"), "gif"), []
    figure.save(tmp_path / "day.gif", shares.append)
    with Image.open(tmp_path / "day.gif") as gif:
        frames = [
            (np.asarray(f.convert("RGB"), float), f.info["duration"]) for f in ImageSequence.Iterator(gif)
        ]
    assert sum(duration for _, duration in frames) == 480 + 2000
    assert np.abs(frames[0][0] - frames[3][0]).max() > 100
    error = np.abs(frames[-1][0] - last_frame(figure, tmp_path))
    assert (np.median(error), error.mean() < 0.5) == (0, True)
    assert shares == pytest.approx([frame / 6 for frame in range(1, 7)])


def test_an_mp4_decodes_to_the_same_picture_with_even_sides(tmp_path):
    ffmpeg = pytest.importorskip("imageio_ffmpeg")
    figure = film(lured(), "mp4")
    figure.save(tmp_path / "day.mp4")
    about, *frames = ffmpeg.read_frames(str(tmp_path / "day.mp4"))
    assert (about["size"], about["codec"], len(frames)) == ((320, 180), "h264", 12 + 50)
    decoded = np.frombuffer(frames[-1], np.uint8).reshape(180, 320, 3)
    assert np.abs(decoded - last_frame(figure, tmp_path)[:180, :320]).mean() < 3


def test_without_the_extra_an_mp4_is_refused_with_the_cure(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "imageio_ffmpeg", None)
    with pytest.raises(InputError, match=r"pip install imageio-ffmpeg.*GIF"):
        film(lured(), "mp4").save(tmp_path / "day.mp4")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("kind", ["gif", "mp4"])
def test_a_film_cancelled_half_way_leaves_the_old_file_and_nothing_else(kind, tmp_path):
    def cancel_half_way(share):
        if share >= 0.5:
            raise Cancelled

    if kind == "mp4":
        pytest.importorskip("imageio_ffmpeg")
    (old := tmp_path / f"old.{kind}").write_text("old")
    with pytest.raises(Cancelled):
        film(lured(), kind).save(old, cancel_half_way)
    assert (list(tmp_path.iterdir()), old.read_text()) == ([old], "old")


@pytest.mark.parametrize("options", [{"transparent": True}, {"view": "storyboard"}])
def test_what_a_film_cannot_be_is_refused(options, tmp_path):
    with pytest.raises(InputError, match="a film can be neither"):
        ow.figure(ow.run(lured(), "gr0"), **options).save(tmp_path / "day.gif")
