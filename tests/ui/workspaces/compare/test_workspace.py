import multiprocessing

import pytest
from PySide6.QtCore import Qt

from optiwind_desktop.compare import InventedDays, Study, parse_sweep, run_study
from optiwind_desktop.days import default_scenario, generate
from optiwind_desktop.drawing.charts.sweep import SweepChart
from optiwind_desktop.files import save
from optiwind_desktop.theory import Measure
from optiwind_desktop.ui.widgets import jobs
from optiwind_desktop.ui.widgets.requests import ShowDay

LEFT, PATIENCE = Qt.MouseButton.LeftButton, 100_000
DAYS = InventedDays(default_scenario(), 5, 12)


@pytest.fixture
def page(window):
    window.open_scenario(default_scenario(), "compare")
    page = window.workspace
    for name, box in page.setup.policies.items():
        box.setChecked(name in ("gr0", "nearest"))
    return page


@pytest.fixture
def requests(page, monkeypatch):
    heard = []
    monkeypatch.setattr(page.shell, "go", heard.append)
    return heard


def show(page, sweep=None):
    page.job.done.emit(comparison := run_study(Study(DAYS, ["gr0", "nearest"], sweep), workers=1))
    page.results.layout().activate()
    return comparison


def click_point(qtbot, view, row):
    spot = dict(view.chart.page_points(view.room))[row].toPoint()
    qtbot.mouseClick(view, LEFT, pos=spot)


def test_pressing_compare_leads_to_results_and_a_click_to_that_days_replay(window, page, qtbot):
    page.setup.count.setValue(DAYS.count)
    page.setup.recipe.fires.setValue(DAYS.fires)
    qtbot.mouseClick(page.go, LEFT)
    assert page.progress.isVisible()
    qtbot.waitUntil(lambda: page.comparison is not None, timeout=PATIENCE)
    assert page.comparison.rows == run_study(Study(DAYS, ["gr0", "nearest"]), workers=1).rows
    assert not page.progress.isVisible()
    row = page.comparison.summary("nearest", Measure.PERFORMANCE).worst
    click_point(qtbot, page.results.points, row)
    assert window.workspace.model.source == generate(default_scenario(), DAYS.fires, DAYS.seed + row.day)


def test_escape_cancels_and_leaves_the_last_results_and_no_worker(page, qtbot):
    comparison, before = show(page), set(multiprocessing.active_children())
    page.setup.count.setValue(10_000)
    qtbot.mouseClick(page.go, LEFT)
    qtbot.waitUntil(lambda: bool(set(multiprocessing.active_children()) - before), timeout=PATIENCE)
    qtbot.keyClick(page, Qt.Key.Key_Escape)
    assert page.go.isVisible()
    qtbot.waitUntil(lambda: not jobs.any_running(), timeout=PATIENCE)
    assert page.comparison is comparison
    assert set(multiprocessing.active_children()) <= before


def test_worst_day_replays_the_lowest_day_of_the_policy_chosen_in_the_table(page, requests, qtbot):
    comparison, table = show(page), page.results.table
    qtbot.keyClick(table, Qt.Key.Key_Down)
    qtbot.keyClick(page, Qt.Key.Key_B, Qt.KeyboardModifier.ControlModifier)
    policy = table.rows[1].key
    worst = min(comparison.days(policy), key=lambda row: row.served_weight / row.total_weight)
    assert requests == [ShowDay(DAYS.scenario(worst.day), policy)]


def test_the_chart_can_be_walked_with_the_keyboard(page, requests, qtbot):
    second = show(page).ranking(Measure.PERFORMANCE)[1]
    for key in (Qt.Key.Key_Right, Qt.Key.Key_Down, Qt.Key.Key_End, Qt.Key.Key_Return):
        qtbot.keyClick(page.results.points, key)
    assert requests == [ShowDay(DAYS.scenario(second.rows[-1].day), second.policy)]


def test_a_point_of_a_sweep_replays_a_day_with_its_setting(page, requests, qtbot):
    comparison = show(page, parse_sweep(default_scenario(), "speed", "60, 120"))
    assert isinstance(page.results.chart, SweepChart)
    assert "a speed of 120 km/h: it gains" in page.results.verdict.text()
    click_point(qtbot, page.results.points, comparison.summary("gr0", Measure.PERFORMANCE, 1).typical)
    assert [(request.scenario.speed, request.policy) for request in requests] == [(2, "gr0")]


def test_choosing_a_sweep_suggests_values_and_a_bad_one_is_explained(page, qtbot):
    setup = page.setup
    setup.sweep.setCurrentIndex(setup.sweep.findData("speed"))
    qtbot.waitUntil(lambda: setup.values.text() == "30, 45, 60, 90, 120", timeout=PATIENCE)
    setup.values.setText("<b>fast</b>")
    qtbot.keyClick(setup.values, Qt.Key.Key_Return)
    qtbot.waitUntil(page.banner.isVisible, timeout=PATIENCE)
    assert "'<b>fast</b>' is not a number" in page.banner.label.text()


def test_a_damaged_file_in_a_folder_is_named(page, qtbot, dialogs, tmp_path):
    save(DAYS.scenario(0), tmp_path / "good.json")
    (tmp_path / "torn.json").write_text("{")
    dialogs.paths.append(tmp_path)
    qtbot.keyClick(page.setup.source, Qt.Key.Key_End)
    qtbot.mouseClick(page.go, LEFT)
    qtbot.waitUntil(page.banner.isVisible, timeout=PATIENCE)
    assert "torn.json" in page.banner.label.text()


def test_the_results_can_be_saved_and_the_chart_exported(page, dialogs, tmp_path, monkeypatch):
    exported = []
    monkeypatch.setattr(
        "optiwind_desktop.ui.dialogs.export.dialog.export_parts", lambda *given: exported.append(given)
    )
    page.export()
    assert not exported
    comparison = show(page)
    page.results.measure.setCurrentIndex(1)
    dialogs.paths.append(tmp_path / "rows.csv")
    for action in page.actions():
        if action.text() in ("Save CSV…", "Export…"):
            action.trigger()
    assert len((tmp_path / "rows.csv").read_text("utf-8").splitlines()) == 1 + 5 * 2
    [(_, [(_, panel)], *_)] = exported
    chart = panel.paint
    assert (chart.comparison, chart.measure) == (comparison, Measure.RATIO)
