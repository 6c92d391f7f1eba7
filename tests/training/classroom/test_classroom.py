import csv
import os
import shutil
from dataclasses import replace

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.files import save
from optiwind_desktop.training.classroom import files as classroom_files
from optiwind_desktop.training.classroom import tables
from optiwind_desktop.training.classroom.files import latest_exercises
from optiwind_desktop.training.classroom.results import review_class
from optiwind_desktop.training.course.outcome import keep, records_folder
from optiwind_desktop.training.playing.assignment import hand_out
from optiwind_desktop.training.playing.setup import Setup
from tests.debriefs import MILL, blunder, faultless, hand_in, played, road


@pytest.fixture
def folder(tmp_path):
    return hand_in(tmp_path)


def test_runs_are_listed_by_trainee_and_then_by_date(folder):
    classroom = review_class([folder])
    found = [(a.trainee, a.served_weight, a.optimum, len(a.lapses)) for a in classroom.attempts]
    assert found == [("=Lee", 3, 13, 1), ("Noor", 13, 13, 0), ("Sam", 3, 13, 1), ("Sam", 13, 13, 0)]
    assert classroom.scenarios == ["Road"]


def test_one_name_spelt_by_different_computers_is_one_trainee(tmp_path):
    save(blunder("Ana  Mar\u00eda"), tmp_path / "a.json")
    save(faultless("ana mari\u0301a"), tmp_path / "b.json")
    assert [record.trainee for record in review_class([tmp_path]).records] == ["Ana María"]


def test_the_commonest_mistake_counts_each_trainee_once(folder):
    save(blunder("Sam", started="2025-09-03T09:00"), folder / "third.json")
    [stumble] = review_class([folder]).stumbles
    assert (stumble.wrong, stumble.faced, stumble.lapse.order) == (("=Lee", "Sam"), 3, "Go to Ridge (3)")
    assert stumble.moment.text == "Once Mill Creek (8) had appeared, at 14:00"


def test_of_equally_common_mistakes_the_costlier_comes_first(tmp_path):
    save(played(road(MILL, replace(MILL, id="town", time=30, weight=90))), tmp_path / "idle.json")
    assert [stumble.lapse.loss for stumble in review_class([tmp_path]).stumbles] == [90, 8]


def test_progress_runs_from_the_earlier_runs_to_the_later(folder):
    rows = tables.progress(review_class([folder])).rows
    assert rows[1] == ("Noor", "1", "0", "100%", "0%")
    assert rows[2] == ("Sam", "2", "0", "23% → 100%", "33% → 0%")


def test_bad_and_foreign_files_are_listed_with_the_reason(folder):
    (folder / "cut.json").write_bytes((folder / "lee.json").read_bytes()[:200])
    (folder / "photo.png").write_bytes(b"\x89PNG\xff\xfe")
    (folder / "other.json").write_text('{"format": ["x"]}')
    (folder / "tampered.json").write_text(
        (folder / "lee.json").read_text().replace('"known": 2', '"known": 7')
    )
    (folder / ".DS_Store").write_text("hidden")
    save(road(MILL), folder / "day.json")
    hand_out(Setup(road(MILL)), folder / "task.json")
    shutil.copy(folder / "lee.json", folder / "lee2.json")
    classroom = review_class([folder])
    reasons = dict(classroom.skipped)
    expected = {
        "cut.json": "not valid JSON",
        "day.json": "a scenario, not a run",
        "lee2.json": "the same run as lee.json",
        "notes.txt": "not a run file",
        "other.json": "not a run file",
        "photo.png": "not a run file",
        "tampered.json": "orders[0]",
        "task.json": "an exercise as handed out",
    }
    assert reasons.keys() == expected.keys() and len(classroom.attempts) == 4
    assert all(words in reasons[name] for name, words in expected.items())


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs pipes and links")
def test_a_pipe_or_a_dangling_link_does_not_stall_the_class(tmp_path):
    os.mkfifo(tmp_path / "pipe.json")
    (tmp_path / "link.json").symlink_to(tmp_path / "gone")
    assert [each.file for each in review_class([tmp_path]).skipped] == ["link.json", "pipe.json"]


def test_different_days_with_one_title_are_kept_apart(folder):
    save(played(road(MILL), (0, "mill")), folder / "z.json")
    optima = {attempt.scenario: attempt.optimum for attempt in review_class([folder]).attempts}
    assert optima == {"Road": 13, "Road (day 2)": 8}


def test_a_day_cut_short_stays_in_its_exercises_column(folder):
    save(played(road(MILL), (0, "mill"), name="Zoe", ended="early"), folder / "z.json")
    last = review_class([folder]).attempts[-1]
    assert (last.scenario, last.optimum, last.note) == ("Road", 8, "ended early")


def test_the_csv_has_a_row_a_run_and_no_formula(folder, tmp_path):
    tables.save_results(review_class([folder]), path := tmp_path / "class.csv")
    rows = list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
    assert [(row["trainee"], row["mistakes"]) for row in rows[:2]] == [("'=Lee", "1"), ("Noor", "0")]
    assert len(rows) == 4 and float(rows[0]["ratio"]) == pytest.approx(3 / 13)


def test_a_folder_past_the_limit_or_missing_is_refused(folder, monkeypatch):
    monkeypatch.setattr(classroom_files, "MOST_FILES", 3)
    with pytest.raises(InputError, match="at most 3 files"):
        review_class([folder])
    with pytest.raises(InputError, match="no such file or folder"):
        review_class([folder / "gone"])


def test_the_latest_exercises_come_first_and_damaged_ones_are_passed_over():
    assert latest_exercises() == []
    os.utime(keep(blunder("Old")), (1, 1))
    keep(replace(faultless("New"), about={"started": "2025-09-01T09:30"}))
    (records_folder() / "bad.json").write_text('{"scenario": 3}')
    assert [each[1:] for each in latest_exercises()] == [
        ("New", "Road", "1 Sep 2025, 09:30"),
        ("Old", "Road", ""),
    ]
