"""Adding, placing and editing crews, and a fire's access and priority."""

from dataclasses import replace
from datetime import datetime

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from optiwind_desktop.editing.parts import CrewMark
from optiwind_desktop.files import load_scenario, save
from optiwind_desktop.game import Crew, Fire, Scenario, Units
from optiwind_desktop.territory.polygon import Polygon
from optiwind_desktop.ui.workspaces.design.crew_tags import tag_point
from tests.ui.workspaces.design.author import LEFT, PLAIN, Author, carry

UNITS = Units("km", "min", start=datetime(2025, 8, 1, 12))
DAY = Scenario(Polygon([(0, 0), (10, 0), (10, 10), (0, 10)]), [Fire((8, 4), 0, name="Ridge")], units=UNITS)
TEAM = [
    Crew("E1", "Engine 1", (2, 2), 0.9, kind="engine"),
    Crew("H1", "Heli 1", (2, 2), 3, flies=True, kind="helicopter"),
]


@pytest.fixture
def author(window):
    return Author(window, DAY)


@pytest.fixture
def chief(window):
    return Author(window, replace(DAY, crews=TEAM))


def tag_of(author, crew_id):
    tag = next(tag for tag in author.editor.tags if tag.crew_id == crew_id)
    return tag_point(author.canvas.frame, tag).toPoint()


def click_tag(author, crew_id):
    QTest.mouseClick(author.canvas.viewport(), LEFT, PLAIN, tag_of(author, crew_id))


def test_each_preset_is_placed_by_a_click_and_the_team_is_saved(author, tmp_path):
    author.press("Crew")
    author.click((2, 2))
    assert "Engine 1 takes the place of the one unnamed crew" in author.notice
    author.control("Kind of new crew").setCurrentText("New hand crew")
    assert "a new hand crew" in author.page.hint.label.text()
    author.click((12, 6))
    author.control("Kind of new crew").setCurrentText("New helicopter")
    author.click((12, 10))
    save(author.scenario, tmp_path / "day.json")
    assert [(c.name, c.base, c.speed * 60, c.flies) for c in load_scenario(tmp_path / "day.json").crews] == [
        ("Engine 1", (2, 2), 54, False),
        ("Hand crew 1", (10, 6), 36, False),
        ("Heli 1", (12, 10), 180, True),
    ]
    assert author.steps == 3


def test_a_click_near_a_base_adds_a_crew_to_it_and_a_click_on_a_tag_adds_none(chief):
    chief.press("Crew")
    QTest.mouseClick(chief.canvas.viewport(), LEFT, PLAIN, chief.spot((2, 2)) + QPoint(4, 3))
    click_tag(chief, "E1")
    assert [crew.base for crew in chief.scenario.crews] == [(2, 2)] * 3
    assert chief.editor.selection == CrewMark("E1")


def test_one_of_two_crews_at_a_base_is_dragged_away_by_its_tag_and_back_again(chief):
    carry(chief.canvas, tag_of(chief, "H1"), chief.spot((6, 8)))
    assert chief.steps == 0
    chief.drop((6, 8))
    assert [crew.base for crew in chief.scenario.crews] == [(2, 2), (6, 8)]
    carry(chief.canvas, tag_of(chief, "H1"), chief.spot((2.1, 2.1)))
    chief.drop((2.1, 2.1), PLAIN)
    assert ([crew.base for crew in chief.scenario.crews], chief.steps) == ([(2, 2), (2, 2)], 2)


def test_escape_ends_a_drag_with_no_change(chief):
    chief.canvas.setFocus()
    carry(chief.canvas, tag_of(chief, "E1"), chief.spot((6, 8)))
    chief.key("Esc")
    chief.drop((6, 8))
    assert (chief.scenario.crews, chief.steps) == (tuple(TEAM), 0)


def test_crews_are_added_placed_moved_and_deleted_by_keyboard(author):
    author.canvas.setFocus()
    author.key("C", "Right", "Right", "Space")
    [first] = author.scenario.crews
    assert first.base[0] > 5.2
    author.key("Shift+C", "V", "Up")
    moved = author.scenario.crews[1].base
    assert moved[0] == first.base[0] and moved[1] > first.base[1]
    author.key("Del")
    assert author.scenario.crews == (first,)
    author.key("Ctrl+Z")
    assert author.scenario.crews[1].base == moved


def test_undoing_the_selected_crew_away_leaves_nothing_selected(author):
    author.canvas.setFocus()
    author.key("Shift+C", "Ctrl+Z")
    assert (author.scenario.crews, author.editor.selection) == ((), None)
    assert not author.control("Shift ends").isEnabled()


def test_a_crew_is_named_and_given_a_speed_a_base_and_a_night_shift(chief):
    for column, text in enumerate(("<b>Dozer</b> 7", "30", "4, 5")):
        chief.type_in_cell("Crews", 0, column, text)
    chief.type("Shift starts", "20:00")
    chief.type("Shift ends", "06:00")
    assert chief.scenario.crews[0] == Crew("E1", "<b>Dozer</b> 7", (4, 5), 0.5, False, "engine", 480, 1080)
    chief.type("Shift ends", "")
    assert chief.scenario.crews[0].until is None


@pytest.mark.parametrize(
    ("column", "text", "words"),
    [(0, "heli 1", "already called"), (1, "0", "more than 0"), (2, "40, 2", "outside the territory")],
)
def test_a_wrong_cell_is_refused_with_the_reason(chief, column, text, words):
    chief.type_in_cell("Crews", 0, column, text)
    assert words in chief.notice and chief.steps == 0


def test_a_shift_that_ends_before_it_starts_is_refused_in_clock_times(chief):
    click_tag(chief, "E1")
    chief.type("Shift ends", "14:00")
    chief.type("Shift starts", "15:00")
    assert chief.notice == "Not changed: the shift would end at 14:00, before it starts at 15:00."


def test_a_change_of_kind_brings_the_presets_speed_and_name(chief):
    click_tag(chief, "E1")
    chief.choose("Kind", "Helicopter")
    crew = chief.scenario.crews[0]
    assert (crew.name, crew.speed, crew.flies, chief.control("Flies").isChecked()) == (
        "Heli 2",
        3,
        True,
        True,
    )


def test_a_crew_that_stops_flying_is_based_on_the_ground_and_the_notice_says_so(chief):
    chief.type_in_cell("Crews", 1, 2, "14, 3")
    QTest.keyClick(chief.control("Flies"), Qt.Key.Key_Space)
    assert (chief.scenario.crews[1].flies, chief.scenario.crews[1].base) == (False, (10, 3))
    assert "Heli 1 no longer flies" in chief.notice


def test_the_thirty_first_crew_is_refused(window):
    author = Author(window, replace(DAY, crews=[Crew(f"E{number}") for number in range(30)]))
    author.canvas.setFocus()
    author.key("Shift+C")
    assert (len(author.scenario.crews), author.steps) == (30, 0)
    assert "at most 30 crews" in author.notice


def test_a_fire_by_air_only_is_pointed_out_once_no_crew_flies(chief):
    chief.click((8, 4))
    chief.choose("Access of the selected fire", "By air only")
    assert (chief.scenario.fires[0].access, chief.notice) == ("air", "")
    click_tag(chief, "H1")
    chief.press("Delete")
    assert chief.notice == "No crew flies, so nobody can serve Ridge."


def test_a_priority_sets_its_figures_and_is_dropped_with_its_weight(author):
    author.click((8, 4))
    author.choose("Priority of the selected fire", "High (weight 4)")
    fire = author.scenario.fires[0]
    assert (fire.priority, fire.weight, fire.window, fire.on_scene) == ("High", 4, 60, 45)
    author.type_in_cell("Fires", 0, 2, "5")
    assert author.control("Priority of the selected fire").currentText() == "None"


def test_figures_are_called_estimates_only_while_the_scenario_says_so(window):
    author = Author(window, replace(DAY, estimates="Windows are estimates."))
    assert author.control("Note on estimates").isVisible()
    author.type("Estimates", "", enter=False)
    assert not author.control("Note on estimates").isVisible()
    author.page.leave()
    assert author.scenario.estimates == ""
