import json
import os
import signal
import sys

import pytest

import optiwind_desktop as ow
from tests.export.days import day, lured, pdf_text, pixels


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ow.save(lured(), "lured.json")


def test_a_scenario_is_played_and_drawn_at_the_width_asked_for(cli, tmp_path):
    status, out, _ = cli("export", "lured.json", "-o", "a.png", "--view", "map", "--width", 640, "--json")
    assert (status, json.loads(out)) == (
        0,
        {"file": "a.png", "format": "png", "runs": ["Hold or turn (GR1)"]},
    )
    assert pixels(tmp_path / "a.png").shape[1] == 640


def test_the_command_and_the_python_api_draw_the_same_picture(cli, tmp_path):
    cli("export", "lured.json", "-o", "a.png", "--policy", "optimum,gr0", "--preset", "column", "--dpi", 100)
    ow.figure(ow.solve(lured()), ow.run(lured(), "gr0"), preset="column").save("b.png", dpi=100)
    assert (pixels(tmp_path / "a.png") == pixels(tmp_path / "b.png")).all()


def test_a_saved_run_is_shown_as_it_happened_with_a_policy_laid_over_it(cli, tmp_path):
    ow.save(ow.run(day("star"), lambda situation: ow.Order(), name="Idle"), "run.json")
    _, out, _ = cli(
        "export", "run.json", "-o", "a.pdf", "--policy", "nearest", "--at", "13:30", "--title", "Drill"
    )
    assert out.startswith("Wrote a.pdf: Idle, Nearest first; 180 × ")
    assert pdf_text(tmp_path / "a.pdf").startswith("Drill 9 August 2022 · at 13:30")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows ends a process without telling it")
def test_a_film_that_is_terminated_leaves_no_file(cli, tmp_path, monkeypatch):
    from optiwind_desktop.export import film

    def terminate(path, frames, samples):
        assert len(list(tmp_path.iterdir())) == 2
        assert signal.getsignal(signal.SIGTERM) != signal.SIG_DFL, "this would end the tests too"
        os.kill(os.getpid(), signal.SIGTERM)

    monkeypatch.setattr(film, "_write_gif", terminate)
    with pytest.raises(SystemExit, match="143"):
        cli("export", "lured.json", "-o", "a.gif", "--width", 200)
    assert [path.name for path in tmp_path.iterdir()] == ["lured.json"]
    assert signal.getsignal(signal.SIGTERM) == signal.SIG_DFL


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("-o a.bmp", "use one of .png"),
        ("-o missing/a.png", "folder does not exist"),
        ("-o a.png --policy best", "no policy 'best'"),
        ("-o a.png --lanes speed", "no lane 'speed'"),
        ("-o a.png --at 14:30", "--at: this day has no clock"),
        ("-o a.png --at -1", "--at: that is before"),
        ("-o a.png --from 3 --to 2", "time range is empty"),
        ("-o a.png --from 2 --at 1", "instant comes before"),
        ("-o a.png --width 0", "use 16 to 30,000"),
        ("-o a.png --width 29000", "too large"),
        ("-o a.png --width 800 --dpi 72", "one or the other"),
        ("-o a.png --size 30", "too small for text"),
        ("-o a.png --size big", "not a size"),
        ("-o a.gif --duration 9999", "use 0.2 to 600"),
        ("-o a.geojson", "no longitude and latitude"),
    ],
)
def test_bad_input_gets_one_message_and_leaves_no_file(words, cause, cli, tmp_path):
    status, out, err = cli("export", "lured.json", *words.split())
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    assert [path.name for path in tmp_path.iterdir()] == ["lured.json"]
