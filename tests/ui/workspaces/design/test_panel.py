"""Typing exact values."""

from datetime import datetime
from fractions import Fraction as F

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QWidget

from optiwind_desktop.editing.parts import FireMark
from optiwind_desktop.game import Fire, Scenario, Units
from optiwind_desktop.territory import Segment, Star
from optiwind_desktop.territory.polygon import Polygon
from optiwind_desktop.ui.dialogs.generate.dialog import GenerateDialog
from tests.ui.workspaces.design.author import Author

FIELD = Polygon([(0, 0), (10, 0), (10, 6), (0, 6)])


@pytest.fixture
def author(window):
    units = Units("km", "min", start=datetime(2025, 8, 1, 12))
    return Author(window, Scenario(FIELD, [Fire((8, 4), 0), Fire((2, 2), 5)], units=units))


def test_the_rules_are_typed_in_everyday_units_and_undone_one_by_one(author):
    for name, text in (
        ("Speed", "90"),
        ("Delay", "5"),
        ("Window", "45"),
        ("Time on scene", "2.5"),
        ("Base", "1, 2"),
    ):
        author.type(name, text)
    day = author.scenario
    assert (day.speed, day.delay, day.window, day.on_scene, day.base) == (1.5, 5, 45, 2.5, (1, 2))
    author.key("Ctrl+Z", "Ctrl+Z")
    assert (author.scenario.window, author.scenario.on_scene, author.control("Base").text()) == (45, 0, "")


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("Speed", "0", "more than 0"),
        ("Width", "wide", "not a number"),
        ("Base", "50, 2", "outside the territory"),
        ("Day starts", "noon", "such as 14:32 or 2022"),
        ("Width", "1e-99", "too small"),
    ],
)
def test_a_refused_value_stays_to_be_put_right_and_changes_nothing(author, name, text, words):
    author.type(name, text)
    assert words in author.notice
    assert (author.control(name).text(), author.steps) == (text, 0)


def test_fires_are_edited_in_the_table(author):
    for column, text in enumerate(("<b>Mill</b> & Co", "13:30", "12.5", "3 4.5")):
        author.type_in_cell("Fires", 1, column, text)
    author.type("Window of the selected fire", "20")
    assert author.scenario.fires[1] == Fire((3, 4.5), 90, 12.5, "f2", "<b>Mill</b> & Co", window=20)
    assert author.steps == 5


def test_a_fire_chosen_on_the_map_is_chosen_in_the_table_where_typing_is_no_shortcut(author):
    author.click((2, 2))
    table = author.control("Fires")
    assert (author.editor.selection, table.currentIndex().row()) == (FireMark("f2"), 1)
    for key in "spar\r":
        QTest.keyClick(author.window.windowHandle(), Qt.Key.Key_Return if key == "\r" else key)
    QApplication.processEvents()
    assert author.scenario.fires[1].name == "spar"


def test_a_typed_width_scales_the_territory_with_its_fires(author):
    author.type("Width", "50")
    assert (author.territory.bounds, author.scenario.fires[0].at, author.steps) == (
        (0, 0, 50, 30),
        (40, 20),
        1,
    )
    assert author.canvas.frame.xs[1] > 50


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (Segment(), Segment(-1, "2/3")),
        (Star([1, 2]), Star([1, "2/3"])),
        (FIELD, Polygon([(0, 0), (2 / 3, 0), (10, 6), (0, 6)])),
    ],
)
def test_a_size_is_typed_exactly_in_the_table(window, before, after):
    author = Author(window, Scenario(before))
    author.type_in_cell("Vertices", 1, 1, "2/3")
    assert author.territory == after


def test_the_papers_delay_stays_a_fraction(window):
    author = Author(window)
    author.type("Delay", "1/3")
    assert (author.scenario.delay, author.control("Delay").text()) == (F(1, 3), "1/3")


def test_choosing_another_unit_converts_the_numbers(author):
    author.choose("Length", "Metres")
    assert (author.control("Width").text(), author.control("Speed").text()) == ("10000", "60000")


def test_closing_asks_about_a_briefing_that_is_still_being_typed(author, dialogs):
    author.type("Title", "Dry year")
    author.window.document.history.setClean()
    author.type("Briefing", "Wind from the east.", enter=False)
    assert not author.window.close()
    assert "Save the changes to “Dry year”?" in dialogs.heard[0]
    assert author.scenario.briefing == "Wind from the east."


def test_half_typed_text_does_not_leak_into_the_next_scenario(author):
    author.type("Delay", "7", enter=False)
    author.window.new_scenario()
    author.page.leave()
    assert author.scenario.delay == 0


def test_a_generated_day_is_one_step(author, qtbot):
    author.press("Generate…")
    author.window.findChild(GenerateDialog).accept()
    qtbot.waitUntil(lambda: author.steps == 1, timeout=20_000)
    assert (len(author.scenario.fires) > 2, author.scenario.invented, author.territory) == (True, True, FIELD)


def test_import_offers_the_shells_importer(author, monkeypatch):
    asked = []
    monkeypatch.setattr(author.window, "import_files", lambda: asked.append(True))
    author.press("Import…")
    assert asked


def test_every_control_has_a_name_for_a_screen_reader(author):
    controls = [w for w in author.page.findChildren(QWidget) if w.focusPolicy() & Qt.FocusPolicy.TabFocus]
    ours = [
        w
        for w in controls
        if not w.objectName().startswith(("qt_", "Scroll"))
        and not w.focusProxy()
        and w.window() is author.window
    ]
    nameless = [w for w in ours if not (w.accessibleName() or (isinstance(w, QAbstractButton) and w.text()))]
    assert len(ours) > 30
    assert nameless == []


def test_tab_reaches_the_tools_as_well_as_the_panel(author):
    author.window.activateWindow()
    author.page.setFocus()
    QApplication.processEvents()
    assert author.window.focusWidget() is author.canvas
    reached = set()
    for _ in range(60):
        QTest.keyClick(author.window.focusWidget(), Qt.Key.Key_Tab)
        reached.add(author.window.focusWidget().accessibleName())
    assert {"Polygon", "Fire", "Width", author.canvas.accessibleName()} <= reached
