import re
from dataclasses import replace

import pytest

from optiwind_desktop.adversaries import duel
from optiwind_desktop.export.report import save_report
from optiwind_desktop.export.report_class import save_class_report
from optiwind_desktop.game import Note
from optiwind_desktop.optimum import solve
from optiwind_desktop.training.classroom.results import review_class
from optiwind_desktop.training.debrief.debriefing import debrief
from tests.debriefs import MILL, blunder, cut_short, hand_in, played, road
from tests.export.days import pdf_text
from tests.scenarios import random_day, restless_run
from tests.trainees import DoublesUp, played_by, study_day

SECTIONS = [
    "What was planned",
    "What happened",
    "Why",
    "What to do next time",
    "Instructor's remarks",
    "Log of decisions",
]


@pytest.fixture
def printed(tmp_path):
    def text(debriefing):
        save_report(debriefing, tmp_path / "report.pdf")
        return pdf_text(tmp_path / "report.pdf")

    return text


def test_the_report_tells_the_day_in_an_officers_order(printed):
    run = replace(blunder(pace="clock", started="2025-09-01T09:00"), notes=(Note(1, "Radio =down"),))
    text = printed(debrief(run))
    places = [text.index(section) for section in SECTIONS]
    assert places == sorted(places)
    for expected in (
        "Sam · Road · 1 Sep 2025, 09:00",
        "against a running clock",
        "Radio =down",
        "Lost: out of reach at 14:02, under decision 1",
        "The routes",
        "The timeline",
        "Going to Ridge (3) put Mill Creek (8) out of reach at 14:02.",
        "Decided in 4.2 s. Reason given: “It is <b>near</b> & small”",
        "Saved 3 of 16 ha, against a par of 13 ha.",
        "Poor cover",
        "Lesson: “Heavy against near”",
        "Ask what a trip costs.",
    ):
        assert expected in text
    assert "4.2 s Mistake 5 5 “It is <b>near</b> & small”" in text[places[-1] :]


def test_an_unproved_optimum_is_never_printed_as_the_optimum(printed):
    debriefing = debrief(blunder())
    text = printed(replace(debriefing, solution=replace(debriefing.solution, bound=15, proven=False)))
    assert "is not proved" in text and "Best found" in text and "Best possible" not in text


def test_a_report_needs_none_of_the_researchers_words(printed):
    text = printed(debrief(blunder(opponent="replan")))
    assert "Veteran" in text and not re.search(r"\b(Known|Hindsight|Replan|Lookahead|GR0|seed)\b", text)


def test_an_incomplete_run_says_so_first_and_claims_no_share_of_par(printed):
    text = printed(debrief(cut_short(blunder(pauses="3"), 9, "early")))
    assert text.index("Incomplete: stopped at 14:09") < text.index("Saved 3 of 11 ha")
    assert "100%" not in text[: text.index("What was planned")] and "3 pauses of the clock" in text


def test_real_arrivals_stand_beside_the_trainees(printed):
    text = printed(debrief(played(road(replace(MILL, real_arrival=25)), (0, "mill"))))
    assert "Saved at 14:16 14:25" in text and "16 min here, and 25 min on the real day" in text


@pytest.mark.parametrize(
    "make",
    [
        lambda: played(road()),
        lambda: solve(blunder().scenario).run,
        lambda: cut_short(blunder(), 0, "called"),
        lambda: played_by(DoublesUp(), study_day(1, crews=4, fires=8)),
        lambda: duel("star", "nearest"),
        lambda: restless_run(random_day("polygon", 5), 5),
        lambda: restless_run(random_day("network", 5), 5),
    ],
    ids=["no fire", "optimum", "called at once", "crews", "duel", "polygon", "network"],
)
def test_any_run_has_every_section(make, printed):
    text = printed(debrief(make()))
    assert all(section in text for section in SECTIONS)


def test_the_class_report_has_the_mistakes_the_progress_and_the_files_left_out(tmp_path):
    save_class_report(review_class([hand_in(tmp_path)]), tmp_path / "class.pdf")
    text = pdf_text(tmp_path / "class.pdf")
    for expected in (
        "4 runs · 3 trainees",
        "2 of 3 gave up Mill Creek (8) · Road",
        "2 of 3 reached par",
        "Poor cover",
        "Try 2 at this day",
        "Instructor's remarks",
        "put Mill Creek (8) out",
        "23% → 100%",
        "notes.txt",
    ):
        assert expected in text
