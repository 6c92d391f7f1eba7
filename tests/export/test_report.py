from dataclasses import replace

import pytest

from optiwind_desktop.adversaries import duel
from optiwind_desktop.export.report import save_report
from optiwind_desktop.export.report_class import save_class_report
from optiwind_desktop.game import Note, Order
from optiwind_desktop.optimum import solve
from optiwind_desktop.training.classroom.results import review_class
from optiwind_desktop.training.debrief.debriefing import debrief
from tests.debriefs import MILL, RIDGE, blunder, hand_in, played, road
from tests.export.days import pdf_text
from tests.scenarios import random_day, restless_run

SECTIONS = ["What was planned", "What happened", "Why", "What to do next time", "Log of decisions"]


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
        "Nobody could know that Quarry (5) would appear at 14:50",
        "Ask what a trip costs.",
    ):
        assert expected in text
    assert "4.2 s Mistake 5 5 “It is <b>near</b> & small”" in text[places[-1] :]


def test_an_unproved_optimum_is_never_printed_as_the_optimum(printed):
    debriefing = debrief(blunder())
    text = printed(replace(debriefing, solution=replace(debriefing.solution, bound=15, proven=False)))
    assert "The optimum is not proved" in text and "Best found" in text and "Optimum" not in text


def test_carrying_on_with_a_mistake_is_told_once(printed):
    text = printed(debrief(played(road(RIDGE, MILL, replace(RIDGE, id="late", time=1)), (0, "ridge"))))
    assert text.count("Mistake. Decision") == 1 and "kept up to decision 2" in text


def test_the_costliest_mistake_leads_though_it_carried_on_with_a_small_one(printed):
    town = replace(MILL, id="town", name="Town", time=10, weight=90)
    text = printed(debrief(played(road(MILL, town), (0, Order()))))
    assert "The costliest was decision 2. Waiting at the base put Town (90) out of reach at 14:14." in text
    assert text.index("Mistake. Decision 2") < text.index("Mistake. Decision 1")


@pytest.mark.parametrize(
    "make",
    [
        lambda: played(road()),
        lambda: solve(blunder().scenario).run,
        lambda: duel("star", "nearest"),
        lambda: restless_run(random_day("polygon", 5), 5),
        lambda: restless_run(random_day("network", 5), 5),
    ],
    ids=["no fire", "optimum", "duel", "polygon", "network"],
)
def test_any_run_has_every_section(make, printed):
    text = printed(debrief(make()))
    assert all(section in text for section in SECTIONS)


def test_the_class_report_has_the_mistakes_the_progress_and_the_files_left_out(tmp_path):
    save_class_report(review_class([hand_in(tmp_path)]), tmp_path / "class.pdf")
    text = pdf_text(tmp_path / "class.pdf")
    for expected in (
        "4 runs · 3 trainees",
        "2 of 3 · Road",
        "put Mill Creek (8) out",
        "23% → 100%",
        "notes.txt",
    ):
        assert expected in text
