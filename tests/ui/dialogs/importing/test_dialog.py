from datetime import date
from operator import attrgetter

import pytest
from PIL import Image
from pyproj import Proj
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QGuiApplication
from PySide6.QtWidgets import QApplication, QLabel

from optiwind_desktop.ui.dialogs.importing.dialog import ImportDialog
from optiwind_desktop.ui.widgets import jobs
from optiwind_desktop.ui.widgets.theme import theming
from tests.importing.samples import CSV, WKT, outline, shapefile_parts
from tests.importing.storms import as_csv, storm

LEFT = Qt.MouseButton.LeftButton
SEASON = "lat,lon,start,closed,size,crews\n" + "".join(
    f"{44 + n / 10},-121,2022-08-{day} 1{n}:00,2022-08-30 10:00,{10**n},3\n"
    for n, day in enumerate([18, 19, 19, 19, 21, 21])
)
ISLANDS = (
    'name,wkt\nMain,"POLYGON ((-122 43, -120 43, -120 45, -122 45, -122 43))"\n'
    '<b>Isle</b>,"POLYGON ((-119.8 43, -119 43, -119 44, -119.8 44, -119.8 43))"\n'
)


@pytest.fixture
def files(tmp_path):
    def write(**contents):
        paths = [tmp_path / name.replace("_", ".") for name in contents]
        for path, content in zip(paths, contents.values(), strict=True):
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return paths

    return write


@pytest.fixture
def settle(qtbot):
    return lambda dialog: qtbot.waitUntil(lambda: dialog.settled, timeout=60_000)


@pytest.fixture
def opened(qtbot, settle, dialogs):
    def open_one(*paths, scenario=None):
        theming.apply(theming.theme)
        qtbot.addWidget(dialog := ImportDialog(None, paths, scenario))
        dialog.resize(1240, 670)
        with qtbot.waitActive(dialog):
            dialog.show()
            dialog.activateWindow()
        settle(dialog)
        return dialog

    yield open_one
    qtbot.waitUntil(lambda: not jobs.any_running(), timeout=20_000)


@pytest.fixture
def choose(qtbot, settle):
    def pick(dialog, box, text):
        index = box.findText(text, Qt.MatchFlag.MatchStartsWith)
        assert index >= 0
        box.setCurrentIndex(index)
        box.activated.emit(index)
        settle(dialog)

    return pick


@pytest.fixture
def click(qtbot, settle):
    def press(dialog, widget, spot=None):
        qtbot.mouseClick(widget, LEFT, pos=widget.rect().center() if spot is None else spot.toPoint())
        settle(dialog)

    return press


def weights(dialog):
    return [fire.weight for fire in dialog.shown.scenario.fires]


def test_loose_parts_and_fires_may_come_in_any_order(opened, files, click):
    dialog = opened(*files(fires_csv=CSV, **shapefile_parts(outline))[::-1])
    assert dialog.status.text() == "2 rows: 2 to play"
    click(dialog, dialog.play_button)
    assert dialog.result() == dialog.DialogCode.Accepted
    assert (dialog.scenario.title, len(dialog.scenario.fires)) == ("Square, 19 August 2022", 2)


def test_cancelling_gives_no_scenario(opened, files, click):
    dialog = opened(*files(fires_csv=CSV, a_wkt=WKT))
    click(dialog, dialog.cancel_button)
    assert dialog.scenario is None


def test_files_may_be_dropped_browsed_for_and_pasted_one_at_a_time(
    opened, files, click, settle, dialogs, qtbot
):
    fires, boundary = files(fires_csv=SEASON, a_wkt=WKT)
    dialog, data = opened(), QMimeData()
    data.setUrls([QUrl.fromLocalFile(fires)])
    dialog.dropEvent(
        QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier)
    )
    settle(dialog)
    assert dialog.territory_form.file.text() == "Oregon, where the fires are"
    dialogs.paths.append(boundary)
    click(dialog, dialog.territory_form.browse)
    assert (dialog.territory_form.file.text(), weights(dialog)) == ("a.wkt", [10, 100, 1000])
    QGuiApplication.clipboard().setText(CSV.replace(",", "\t"))
    qtbot.keyClick(dialog, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    settle(dialog)
    assert (dialog.fires_form.file.text(), weights(dialog)) == ("Pasted rows", [2.5, 40])


def test_the_busiest_day_comes_first_and_the_histogram_picks_another(opened, files, click, choose):
    dialog = opened(*files(fires_csv=SEASON, a_wkt=WKT))
    assert dialog.day_form.day.currentIndex() == 0
    assert dialog.day_form.day.currentText() == "Fri 19 Aug 2022: 3 fires, the busiest"
    click(dialog, dialog.histogram, dialog.histogram.bars()[date(2022, 8, 21)].center())
    assert weights(dialog) == [10_000, 100_000]
    choose(dialog, dialog.day_form.day, "All 3 days")
    choose(dialog, dialog.day_form.scale, "Logarithmic")
    assert weights(dialog) == [1, 2, 3, 4, 5, 6]


def test_columns_can_be_changed(opened, files, choose):
    dialog = opened(*files(fires_csv=SEASON, a_wkt=WKT))
    form = dialog.fires_form
    assert (form.date_column.currentText(), form.weight_column.currentText()) == ("start", "size")
    choose(dialog, form.weight_column, "crews")
    choose(dialog, form.date_column, "closed")
    assert (weights(dialog), dialog.shown.day) == ([3] * 6, date(2022, 8, 30))
    choose(dialog, form.date_column, "crews")
    assert "the time cannot be read" in dialog.question.banner.label.text()
    assert not dialog.play_button.isEnabled()


def test_each_question_is_asked_in_place_and_answers_can_be_taken_back(opened, files, click):
    dialog = opened(*files(fires_csv="lat,lon,time\n44,121,5/9/2019 10:00\n", a_wkt=WKT))
    assert "lacks its minus sign" in dialog.question.banner.label.text()
    assert "--" not in dialog.question.banner.label.text()
    click(dialog, dialog.question.replies[0])
    offered = [reply.text() for reply in dialog.question.replies]
    assert offered == ["Day first: 5 September 2019", "Month first: 9 May 2019"]
    assert not dialog.play_button.isEnabled()
    click(dialog, dialog.question.replies[1])
    assert (dialog.shown.day, dialog.question.isVisible()) == (date(2019, 5, 9), False)
    click(dialog, dialog.fires_form.ask_again)
    assert dialog.question.isVisible()


def test_a_coordinate_system_can_be_typed_and_typed_again(opened, files, qtbot, settle):
    dialog = opened(*files(fires_csv="x,y,time\n640000,4900000,2019-09-05 10:00\n", a_wkt=WKT))
    assert any("UTM zone 10N" in reply.text() for reply in dialog.question.replies)
    assert "puts the fires inside the territory" in dialog.question.banner.label.text()
    for typed, is_ready in (("nonsense", False), ("32610", True)):
        dialog.question.typed.clear()
        qtbot.keyClicks(dialog.question.typed, typed)
        qtbot.keyClick(dialog.question.typed, Qt.Key.Key_Return)
        settle(dialog)
        assert dialog.play_button.isEnabled() == is_ready
    assert dialog.isVisible()


def test_parts_and_features_are_picked_on_the_map_or_by_name(opened, files, click, choose, settle):
    dialog = opened(*files(fires_csv=f"{CSV}Far,43.5,-119.5,2022-08-19 16:00,7\n", isles_csv=ISLANDS))
    assert [row.cells[0] for row in dialog.left_out.rows] == ["4"]
    click(dialog, dialog.map.viewport(), dialog.map.frame.at(dialog.shown.others[0].centroid.coords[0]))
    assert weights(dialog) == [7]
    choose(dialog, dialog.territory_form.part, "Fly straight")
    assert weights(dialog) == [2.5, 40, 7]
    dialog.territory_form.features.item(0).setCheckState(Qt.CheckState.Checked)
    settle(dialog)
    assert dialog.shown.scenario.title.startswith("<b>Isle</b>")
    assert all(
        label.textFormat() == Qt.TextFormat.PlainText for label in dialog.findChildren(QLabel) if label.text()
    )


def test_pixels_merge_and_a_trivial_day_is_warned_of(opened, files, click, settle):
    pixels = "".join(f"44.00{n},-121,2022-08-19,2105,5\n" for n in range(3))
    dialog = opened(*files(fires_csv=f"latitude,longitude,acq_date,acq_time,frp\n{pixels}", a_wkt=WKT))
    click(dialog, dialog.day_form.merge, QPointF(8, dialog.day_form.merge.height() / 2))
    for speed in (90, 120):  # the second comes while the first is still being worked out
        dialog.day_form.speed.setValue(speed)
    settle(dialog)
    assert (weights(dialog), dialog.shown.scenario.speed, len(dialog.left_out.rows)) == ([15], 2, 2)
    assert "trivial" in dialog.day_form.outlook.label.text()


def test_fires_go_onto_the_territory_of_the_open_scenario(opened, files):
    fires, boundary = files(fires_csv=CSV, a_wkt=WKT)
    first = opened(boundary)
    assert first.play_button.text() == "Use this territory"
    second = opened(fires, scenario=first.shown.scenario)
    assert second.shown.scenario.territory is first.shown.scenario.territory
    assert weights(second) == [2.5, 40]


def test_a_bad_file_is_reported_and_the_good_one_kept(opened, files):
    dialog = opened(*files(notes_pdf="%PDF-1.7", a_wkt=WKT))
    QApplication.processEvents()
    assert dialog.question.banner.label.text().startswith("notes.pdf: this is a PDF")
    assert dialog.territory_form.file.text() == "a.wkt"
    assert dialog.minimumSizeHint().boundedTo(dialog.size()) == dialog.minimumSizeHint()


def test_the_letter_o_is_asked_about_and_the_answer_can_be_taken_back(opened, files, click):
    astride = "POLYGON ((-1 44, 1 44, 1 46, -1 46, -1 44))"
    dialog = opened(*files(fires_csv="lat,lon,time\n45N,0.5O,2019-09-05 10:00\n", a_wkt=astride))
    assert dialog.question.replies[0].text() == "O is east, as in Ost and oost"
    click(dialog, dialog.question.replies[0])
    # Half a degree along the 45th parallel is 39.4 km.
    assert dialog.shown.scenario.fires[0].at[0] == pytest.approx(39.4, abs=0.2)
    click(dialog, dialog.fires_form.ask_again)
    assert dialog.question.isVisible()


def test_the_first_fires_are_shown_as_they_were_understood(opened, files, choose):
    rows = "name,lat,lon,reported,acres\n"
    rows += "B,43.25,-120.75,2022-08-19T23:00Z,40\nA,44.5,-121.5,2022-08-19T21:05Z,2.5\n"
    dialog = opened(*files(fires_csv=rows, a_wkt=WKT))
    choose(dialog, dialog.day_form.scale, "All equal")
    assert dialog.first_fires.isVisible()
    assert [row.cells for row in dialog.first_fires.table.rows] == [
        ("3", "A", "19 Aug 2022, 14:05 PDT", "44.500°N 121.500°W", "2.5 acres"),
        ("2", "B", "19 Aug 2022, 16:00 PDT", "43.250°N 120.750°W", "40 acres"),
    ]


def drag(qtbot, widget, start, end):
    qtbot.mousePress(widget, LEFT, pos=start.toPoint())
    qtbot.mouseMove(widget, end.toPoint())
    qtbot.mouseRelease(widget, LEFT, pos=end.toPoint())


def test_fires_alone_make_an_exercise_that_can_be_cut_and_edited(opened, files, click, choose, settle, qtbot):
    dialog = opened(*files(fires_csv=as_csv(storm(13) + storm(5, (-118.5, 43.2), seed=1))))
    form = dialog.day_form.exercise
    assert dialog.shown.taken and form.offers.item(0).text().startswith("Around Bend")
    assert "The planner" in form.scores.text()
    assert dialog.minimumSizeHint().boundedTo(dialog.size()) == dialog.minimumSizeHint()
    form.crews.setValue(3)
    settle(dialog)
    assert len(dialog.shown.scenario.crews) == 3

    page = dialog.priorities
    page.figures[3, "window"].setValue(150)
    page.priority.activated.emit(0)  # before the last change has been worked out
    page.own["on_scene"].setValue(5)
    settle(dialog)
    first, *others = dialog.shown.scenario.fires
    assert (first.priority, first.weight, first.window, first.on_scene) == ("Critical", 8, 45, 5)
    assert {fire.window for fire in others if fire.priority == "Low"} == {150}

    click(dialog, dialog.map.draw_button)
    to_map = Proj(dialog.shown.scenario.projection)
    corners = [dialog.map.frame.at(to_map(*degrees)) for degrees in [(-118.95, 43.6), (-118.1, 42.8)]]
    drag(qtbot, dialog.map.viewport(), *corners)
    settle(dialog)
    assert [fire.id for fire in dialog.shown.scenario.fires] == [f"row{row}" for row in range(15, 20)]

    clock = dialog.shown.clock
    ends = [QPointF(dialog.clock.frame.x(instant), 35) for instant in (clock.span[0], clock.span[0] + 900)]
    drag(qtbot, dialog.clock, *ends)
    settle(dialog)
    assert dialog.question.isVisible() and not dialog.play_button.isEnabled()
    click(dialog, form.search_again)
    assert dialog.shown.scenario.title == "Around Bend, 9 August 2022"
    choose(dialog, dialog.day_form.mode, "The day as recorded")
    assert (len(dialog.shown.scenario.fires), dialog.shown.scenario.crews) == (18, ())


def test_too_few_fires_are_said_to_make_no_contest_and_a_region_can_be_named(opened, files, qtbot, settle):
    dialog = opened(*files(fires_csv=CSV))
    assert dialog.day_form.no_exercise.label.text().startswith("No cut of these records makes a contest")
    assert dialog.play_button.isEnabled()
    for name, is_ready in (("Idaho", False), ("Oregon", True)):
        dialog.territory_form.region.clear()
        qtbot.keyClicks(dialog.territory_form.region, f"{name}\r")
        settle(dialog)
        assert (dialog.shown.region_name, dialog.play_button.isEnabled()) == (name, is_ready)


def test_a_short_list_of_fires_can_still_be_made_an_exercise(opened, files, click):
    dialog = opened(*files(fires_csv=as_csv(storm(7))))
    click(dialog, dialog.day_form.short_exercise)
    scenario = dialog.shown.scenario
    assert len(scenario.fires) == 7 and scenario.crews and all(fire.priority for fire in scenario.fires)
    assert dialog.play_button.isEnabled() and not dialog.day_form.short_exercise.isVisible()


@pytest.mark.parametrize("pressed", ["choose_button", "fires_form.browse", "territory_form.browse"])
def test_a_lone_file_of_fires_is_taken_whichever_button_is_pressed(opened, files, click, dialogs, pressed):
    dialog = opened()
    dialogs.paths += files(fires_csv=CSV)
    click(dialog, attrgetter(pressed)(dialog))
    assert dialog.status.text() == "2 rows: 2 to play"


def test_dropped_stations_and_pictures_are_told_from_the_fires(opened, files, tmp_path, click):
    stations = "station,lat,lon\nNorth,44.2,-121.3\nSouth,43.9,-121.3\n"
    Image.new("RGB", (90, 90), "green").save(tmp_path / "map.png")
    paths = files(
        stations_csv=stations, fires_csv=as_csv(storm(12)), map_pgw="0.01\n0\n0\n-0.01\n-121.7\n44.5"
    )
    dialog = opened(*paths, tmp_path / "map.png")
    scenario = dialog.shown.scenario
    assert {crew.name.split()[-1] for crew in scenario.crews} <= {"(North)", "(South)"} and scenario.crews
    assert scenario.background.name == "map.png"
    click(dialog, dialog.territory_form.background.remove)
    assert dialog.shown.scenario.background is None
