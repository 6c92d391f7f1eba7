import pytest
from PIL import Image
from pyproj import Proj
from PySide6.QtTest import QTest

from optiwind_desktop.files import load_scenario, save
from optiwind_desktop.game import Scenario
from optiwind_desktop.territory import Segment
from optiwind_desktop.ui.widgets.theme import theming
from optiwind_desktop.ui.workspaces.design.backdrop import PlaceDialog
from optiwind_desktop.ui.workspaces.design.scale_dialog import ScaleDialog
from tests.ui.workspaces.design.author import PLAIN, Author


@pytest.fixture
def author(window):
    return Author(window)


@pytest.fixture
def choose(author, dialogs, qtbot):
    def lay(path):
        dialogs.paths.append(path)
        author.press("Choose…")
        qtbot.waitUntil(lambda: not author.page.backdrop.reading.busy, timeout=60_000)

    return lay


def colour_at(author, point):
    return author.canvas.viewport().grab().toImage().pixelColor(author.spot(point))


def test_a_picture_is_scaled_by_two_points_traced_and_saved(author, choose, tmp_path):
    Image.new("RGB", (400, 200), "blue").save(tmp_path / "map.png")
    choose(tmp_path / "map.png")
    left, _, right, top = author.scenario.background.picture.bounds
    author.click((left, top), (right, top), holding=PLAIN)
    QTest.keyClicks(author.window.findChild(ScaleDialog).distance, "80\r")

    left, bottom, right, top = author.scenario.background.picture.bounds
    shown = colour_at(author, (left + 5, top - 5))
    assert shown.red() + 100 < shown.blue()
    author.press("Polygon")
    author.click((left, bottom), (right, bottom), (right, top), (left, top), (left, bottom), holding=PLAIN)
    assert author.territory.geometry.area == pytest.approx(80 * 40, rel=0.01)
    assert author.scenario.units.length == "km"
    save(author.scenario, tmp_path / "day.json")
    assert load_scenario(tmp_path / "day.json").background == author.scenario.background
    for _ in range(3):
        author.window.document.history.undo()
    assert author.scenario == Scenario(Segment())


def test_a_placed_picture_takes_a_blank_scenario_to_its_place(author, choose, dialogs, tmp_path):
    (tmp_path / "map.png").write_text("not a picture")
    choose(tmp_path / "map.png")
    assert "map.png: it cannot be read as a picture" in dialogs.heard[0]
    Image.new("RGB", (400, 200), "blue").save(tmp_path / "map.png")
    (tmp_path / "map.pgw").write_text("100\n0\n0\n-100\n600050\n4899950")
    (tmp_path / "map.prj").write_text("EPSG:32610")
    choose(tmp_path / "map.png")
    assert author.territory.geometry.area == pytest.approx(40 * 20, rel=0.01)
    middle = Proj(author.scenario.projection)(*author.territory.geometry.centroid.coords[0], inverse=True)
    assert Proj("EPSG:32610")(*middle) == pytest.approx((620_000, 4_890_000), abs=20)
    assert not author.page.commands["scale"].isEnabled()


def test_a_territory_is_drawn_on_the_real_map(author, qtbot):
    author.press("A real place…")
    dialog = author.window.findChild(PlaceDialog)
    QTest.keyClicks(dialog.search, "Atlantis Major\r")
    qtbot.waitUntil(lambda: dialog.status.text().startswith("Not found"), timeout=60_000)
    dialog.search.clear()
    QTest.keyClicks(dialog.search, "oreg")
    assert dialog.search.matches.stringList()[0].startswith("Oregon")
    QTest.keyClicks(dialog.search, "on\r")
    qtbot.waitUntil(lambda: author.scenario.title == "Oregon", timeout=60_000)

    to_map = Proj(author.scenario.projection)
    corners = [to_map(*degrees) for degrees in [(-122, 43), (-121, 43), (-121, 44), (-122, 44), (-122, 43)]]
    author.press("Polygon")
    author.click(*corners, holding=PLAIN)
    # A degree square at 43.5° north is 111.1 km by 80.9.
    assert author.territory.geometry.area == pytest.approx(111.1 * 80.9, rel=0.04)
    pacific = to_map(-124.9, 44.1)
    with_map = colour_at(author, pacific)
    author.window.switch_basemap()
    without = colour_at(author, pacific)
    author.window.switch_basemap()
    assert with_map.blue() > with_map.red() + 8 and without.blue() <= without.red() + 3
    assert theming.theme.basemap
