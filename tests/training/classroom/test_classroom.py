import csv
import os
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.files import save
from optiwind_desktop.training.classroom import files as classroom_files
from optiwind_desktop.training.classroom import tables
from optiwind_desktop.training.classroom.data import class_data, save_results
from optiwind_desktop.training.classroom.files import latest_exercises
from optiwind_desktop.training.classroom.results import review_class
from optiwind_desktop.training.course.outcome import keep, records_folder
from optiwind_desktop.training.debrief import par
from optiwind_desktop.training.playing.assignment import hand_out
from optiwind_desktop.training.playing.setup import Setup
from tests.debriefs import MILL, RIDGE, blunder, cut_short, faultless, hand_in, played, road
from tests.training.course import test_lessons as course


@pytest.fixture
def folder(tmp_path):
    return hand_in(tmp_path)


def test_runs_are_listed_by_trainee_and_then_by_date(folder):
    classroom = review_class([folder])
    found = [(a.trainee, a.served_weight, a.optimum, len(a.mistakes)) for a in classroom.attempts]
    assert found == [("=Lee", 3, 13, 1), ("Noor", 13, 13, 0), ("Sam", 3, 13, 1), ("Sam", 13, 13, 0)]
    assert classroom.scenarios == ["Road"]


def test_one_name_spelt_by_different_computers_is_one_trainee(tmp_path):
    save(blunder("Ana  Mar\u00eda"), tmp_path / "a.json")
    save(faultless("ana mari\u0301a"), tmp_path / "b.json")
    assert [record.trainee for record in review_class([tmp_path]).records] == ["Ana María"]


def test_the_commonest_mistake_counts_each_trainee_once(folder):
    save(blunder("Sam", started="2025-09-03T09:00"), folder / "third.json")
    [common] = review_class([folder]).common_mistakes
    assert (common.wrong, common.faced, common.mistake.order) == (("=Lee", "Sam"), 3, "Go to Ridge (3)")
    assert common.mistake.when == "Once Mill Creek (8) had appeared, at 14:00"


def test_a_mistake_that_only_one_made_is_not_common(folder):
    (folder / "lee.json").unlink()
    assert review_class([folder]).common_mistakes == []


def test_of_equally_common_mistakes_the_costlier_comes_first(tmp_path):
    day = road(MILL, replace(MILL, id="town", time=30, weight=90))
    for name in ("Ana", "Ben"):
        save(played(day, name=name), tmp_path / f"{name}.json")
    assert [common.mistake.loss for common in review_class([tmp_path]).common_mistakes] == [90, 8]


def runs_by_trainee(*sources):
    return {run["trainee"]: run for run in class_data(review_class(sources, seconds=1))["runs"]}


def test_the_latest_tries_are_ranked_and_equal_scores_share_a_rank(folder):
    classroom = review_class([folder])
    assert [attempt.rank for attempt in classroom.attempts] == [3, 1, None, 1]
    assert classroom.attempts[-1].flags == ("try 2 at this day",)
    assert [(str(kind), who) for kind, who in classroom.habits] == [("cover", ("=Lee",))]
    assert tables.spread(classroom, "Road").startswith("2 of 3 reached par. Scores run from 23% to 100%")


def test_whoever_stops_while_ahead_is_incomplete_and_never_ranked(folder):
    save(cut_short(faultless("Zoe"), 16, "early"), folder / "z.json")
    classroom = review_class([folder])
    zoe = classroom.attempts[-1]
    assert (zoe.scenario, zoe.ratio, zoe.complete, zoe.rank) == ("Road", 1, False, None)
    assert (zoe.note, zoe.flags) == ("ended early", ("incomplete: stopped early at 14:16",))
    assert tables.standings(classroom, "Road").rows[-1][:5] == ("–", "Zoe", "8", "8", "Incomplete")
    assert tables.progress(classroom).rows[-1] == ("Zoe", "0", "0", "", "")
    assert "no mistake" not in tables.faults(zoe)


def test_where_time_was_called_all_are_cut_at_the_same_instant(tmp_path):
    """Quarry is reached at 70 from the middle, and only Ben's and Cy's computers ran that long."""
    save(cut_short(faultless("Ana"), 69, "called"), tmp_path / "a.json")
    save(cut_short(faultless("Ben"), 71, "called"), tmp_path / "b.json")
    save(faultless("Cy"), tmp_path / "c.json")
    save(cut_short(faultless("Di"), 20, "called"), tmp_path / "d.json")
    runs = runs_by_trainee(tmp_path)
    assert [(run["served_weight"], run["rank"]) for run in runs.values()] == [
        (8, 1),
        (8, 1),
        (8, 1),
        (8, None),
    ]
    assert all(run["complete"] and run["scenario"] == "Road" for run in runs.values())
    assert runs["Cy"]["flags"] == ["compared as it stood at 15:09"]


def test_one_run_on_which_time_was_called_does_not_cut_the_rest(folder):
    save(cut_short(faultless("Zoe"), 20, "called"), folder / "z.json")
    runs = runs_by_trainee(folder)
    assert (runs["Noor"]["served_weight"], runs["Zoe"]["rank"]) == (13, None)
    assert "not ranked, as most of the class played for longer" in runs["Zoe"]["flags"]


@pytest.mark.parametrize(
    ("about", "flag", "ranked"),
    [
        ({"inherited": "1"}, "1 order inherited", False),
        ({"instructor_window": "yes"}, "instructor's window", True),
        ({"pace": "clock", "pauses": "2"}, "2 pauses", True),
        ({"pace": "clock", "speed_changes": "1"}, "1 change of the clock's speed", True),
    ],
)
def test_anything_irregular_is_flagged_in_the_overview_and_the_csv(tmp_path, about, flag, ranked):
    save(faultless("Zoe", **about), tmp_path / "z.json")
    classroom = review_class([tmp_path])
    save_results(classroom, tmp_path / "class.csv")
    assert flag in tables.standings(classroom, "Road").rows[0][-1]
    assert flag in (tmp_path / "class.csv").read_text("utf-8-sig")
    assert (classroom.attempts[0].rank is not None) is ranked


def test_a_day_unlike_the_rest_of_the_classs_is_flagged_whichever_file_comes_first(folder):
    save(played(road(RIDGE, replace(MILL, weight=800)), (0, "mill"), name="Abe"), folder / "a.json")
    runs = runs_by_trainee(folder)
    assert (runs["Abe"]["scenario"], runs["Abe"]["rank"]) == ("Road (day 2)", None)
    assert runs["Abe"]["flags"] == ["the day differs from the rest of the class's"]
    assert (runs["Noor"]["scenario"], runs["Noor"]["flags"]) == ("Road", [])


def test_a_lesson_with_edited_weights_is_not_passed_and_the_honest_run_keeps_the_title():
    runs = runs_by_trainee(Path(__file__).parent / "edited_lesson")
    edited, honest, inherited = runs.values()
    assert (edited["passed"], edited["rank"], edited["flags"]) == (
        None,
        None,
        ["the day differs from the lesson"],
    )
    assert (honest["scenario"], honest["rank"], honest["flags"]) == ("The point of no return", 1, [])
    assert edited["share_of_par"] is None
    assert inherited["rank"] is None and "inherited" in inherited["flags"][0]


def test_runs_against_one_adversary_share_a_column_and_are_held_to_its_bound(tmp_path):
    for name, act in (("Ana", course.thoughtful), ("Ben", course.keeps_everything_open)):
        save(course.played("no-win", act, name), tmp_path / f"{name}.json")
    ana, ben = runs_by_trainee(tmp_path).values()
    assert ana["scenario"] == ben["scenario"] and not ana["flags"]
    assert [(run["share_of_par"], run["rank"]) for run in (ana, ben)] == [(1, 1), (0, 2)]


def test_par_and_the_optimum_are_worked_out_once_a_day(folder, monkeypatch):
    calls = []
    for name in ("run_policy", "solve"):
        real = getattr(par, name)
        monkeypatch.setattr(par, name, lambda *given, real=real: calls.append(real.__name__) or real(*given))
    review_class([folder])
    assert sorted(calls) == ["run_policy", "run_policy", "solve"]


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


def test_the_csv_has_a_row_a_run_and_no_formula(folder, tmp_path):
    save_results(review_class([folder]), path := tmp_path / "class.csv")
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
