import json
import subprocess
import sys

import pytest

from optiwind_desktop.files import load_scenario

QUICK = "--policies", "gr0,nearest", "--workers", 1


@pytest.fixture
def day(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli("generate", "--fires", 8, "--seed", 4, "-o", "day.json")[0] == 0
    return tmp_path / "day.json"


def test_generate_writes_the_same_file_for_the_same_seed(cli, day):
    status, out, _ = cli("generate", "--on", day, "--fires", 8, "--seed", 4, "-o", "again.json")
    assert (status, "8 invented fires" in out) == (0, True)
    assert day.with_name("again.json").read_bytes() == day.read_bytes()


def test_a_flag_overrides_its_part_of_the_preset(cli, day):
    _, out, _ = cli("generate", "--preset", "easy", "--spread", 0, "-o", day, "--json")
    assert json.loads(out)["pace"] == 1.5
    assert {fire.weight for fire in load_scenario(day).fires} == {10}


def test_a_row_agrees_with_run_on_the_day_that_its_seed_generates(cli, day):
    answer = json.loads(cli("compare", "--days", 2, "--fires", 8, "--seed", 3, *QUICK, "--json")[1])
    run = json.loads(cli("run", day, "--policy", "gr0", "--json")[1])
    [row] = [row for row in answer["rows"] if (row["scenario"], row["policy"]) == ("seed 4", "gr0")]
    assert (row["performance"], row["ratio"]) == pytest.approx((run["performance"], run["ratio"]))
    assert [summary["policy"] for summary in answer["summary"]] == ["gr0", "nearest"]


@pytest.mark.parametrize("sweep", [(), ("--sweep", "speed=30,60"), ("--sweep", "base")])
def test_the_table_and_the_figure_are_written_and_say_that_the_days_are_invented(cli, day, qapp, sweep):
    status, out, _ = cli("compare", day, *QUICK, *sweep, "-o", "rows.csv", "--figure", "chart.svg")
    assert (status, out.splitlines()[0]) == (0, "1 invented day.")
    assert "invented" in day.with_name("chart.svg").read_text("utf-8")
    assert "day.json,True" in day.with_name("rows.csv").read_text("utf-8")


def test_a_figure_takes_a_title_and_one_more_policy(cli, day, qapp):
    day.with_name("mine.py").write_text("from optiwind_desktop import Order\ndef idle(s): return Order()")
    more = "--policy", "mine.py:idle", "--title", "Three ways", "--figure", "chart.svg", "--json"
    answer = json.loads(cli("compare", day, *QUICK, *more)[1])
    assert {row["policy"] for row in answer["rows"]} == {"gr0", "nearest", "idle"}
    assert ">Three ways</text>" in day.with_name("chart.svg").read_text("utf-8")


def test_a_fresh_process_starts_its_workers_and_draws_with_no_window(day):
    words = ["compare", day, day, "--policies", "gr0", "--figure", "chart.pdf"]
    done = subprocess.run(
        [sys.executable, "-m", "optiwind_desktop", *words], capture_output=True, timeout=100
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert day.with_name("chart.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("compare missing.json", "missing.json"),
        ("compare day.json --policies gr0,best", "there is no policy 'best'"),
        ("compare day.json --policies ,", "at least one policy"),
        ("compare day.json --seed 3", "add --days N"),
        ("compare day.json day.json --days 3", "name just one"),
        ("compare --days 0", "days: must be from 1 to 10,000"),
        ("compare day.json --workers 0", "workers: must be from 1"),
        ("compare day.json -o day.json", "would overwrite an input"),
        ("compare day.json --title Mine", "add --figure"),
        ("compare day.json --figure chart.gif", "ends in .png or .svg or .pdf"),
        ("generate --on day.json -o day.json", "would overwrite an input"),
        ("generate --peak 2 -o other.json", "peak: must be from 0 to 1"),
    ],
)
def test_bad_input_is_refused_before_any_file_is_touched(cli, day, words, message):
    before = day.read_bytes()
    status, out, error = cli(*words.split())
    assert (status, out, message in error) == (2, "", True)
    assert (list(day.parent.iterdir()), day.read_bytes()) == ([day], before)
