from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction

import optiwind_desktop as ow
from optiwind_desktop.ui.dialogs.export.dialog import SceneDialog
from optiwind_desktop.ui.widgets.requests import ShowRun
from optiwind_desktop.ui.widgets.wording import crew_status, decision_text
from optiwind_desktop.ui.workspaces.replay.crew_board import CREW_ROW
from tests.export.days import lured, team
from tests.ui.workspaces.replay.test_replay import pick, settled

POLICY = """
from optiwind_desktop import Order

def picky(situation):
    options = sorted(situation.options, key=lambda option: option.fire.weight)
    return Order(target=options[{}].fire.id) if options else Order()
"""


@pytest.fixture
def load(qtbot, window, dialogs, tmp_path):
    """Write the policy so that it takes the option at this place by weight, and load or reload it."""

    def write(place, then=None):
        (tmp_path / "mine.py").write_text(POLICY.format(place))
        command = "Reload policies" if window.policies.files else "Load a policy"
        if not window.policies.files:
            dialogs.paths.append(tmp_path / "mine.py")
        with qtbot.waitSignal(window.policies.loaded, timeout=60_000):
            next(
                each for each in window.findChildren(QAction) if command in each.text().replace("&", "")
            ).trigger()
        if then is not None:
            window.go(then)
        return settled(qtbot, window)

    return write


def test_the_panel_names_the_crews_and_follows_one(qtbot, window):
    window.open_scenario(team())
    pick(qtbot, window.workspace.chooser.policy, "nearest")
    with qtbot.waitActive(window):
        window.activateWindow()
    page = settled(qtbot, window)
    panel, run = page.panel, page.scene.run
    page.player.stop_at(22)
    assert "crews" in page.timeline.lanes and "2 crews" in panel.terms.text()
    assert [crew_status(run, crew, 12) for crew in run.rules.crews] == ["at Alder", "off shift"]
    assert [row.cells for row in panel.fires.rows] == [("Birch", "4", "H1", "13:25", "23 min")]
    qtbot.mouseClick(panel.crews, Qt.MouseButton.LeftButton, pos=QPoint(40, CREW_ROW // 2))
    assert panel.fires.rows[0].cells[-1] == "no access" and "Engine 1" in panel.reason.text()
    qtbot.keyClick(page, Qt.Key.Key_C)
    assert page.map.shown.crew == "H1" and "Heli 1" in panel.reason.text()
    for _ in range(3):
        qtbot.keyClick(page, Qt.Key.Key_Left, Qt.KeyboardModifier.ShiftModifier)
        assert run.decisions[page.scene.decision].crew == "H1"
    page.select("f2")
    page.player.stop_at(26)
    assert "Served by Heli 1 at 13:25." in panel.story.label.text()


def test_a_team_starts_under_replan_until_the_user_chooses(qtbot, window):
    def driver(scenario):
        window.open_scenario(scenario)
        return settled(qtbot, window).scene.run.driver.name

    assert [driver(team()), driver(lured())] == ["replan", "gr1"]
    pick(qtbot, window.workspace.chooser.policy, "nearest")
    assert driver(team()) == "nearest"


def test_a_persons_order_is_told_in_the_common_words():
    run = ow.run(
        team(), lambda situation: ow.Order(target=next((o.fire.id for o in situation.options), None))
    )
    run = replace(run, driver=run.driver._replace(kind="person"))
    assert "Send Engine 1 to Alder (2)." in [decision_text(run, index) for index in run.decisions_of("E1")]


def test_an_adversary_says_that_it_keeps_to_one_crew(qtbot, window):
    window.open_scenario(team())
    pick(qtbot, settled(qtbot, window).chooser.fires, "golden")
    page = settled(qtbot, window)
    assert len(page.scene.run.paths) == 1 and "plays against one crew" in page.banner.label.text()


def test_an_own_policy_is_run_rerun_and_survived(qtbot, window, load):
    window.open_scenario(lured())
    assert load(-1).scene.run.served_weight == 3
    page = load(0)
    assert (page.chooser.policy.currentText(), page.scene.run.served_weight) == ("Picky", 1)
    load(5)
    assert page.scene is None and "mine.py, line 6: IndexError" in page.banner.label.text()
    pick(qtbot, page.chooser.policy, "gr0")
    page.model.lay_over(["picky", "nearest"])
    scene = settled(qtbot, window).scene
    assert [run.driver.name for run in scene.runs] == [
        "gr0",
        "nearest",
    ] and "line 6" in page.banner.label.text()
    page.export()
    dialog = page.findChild(SceneDialog)
    dialog.content.runs.choices["picky"].trigger()
    qtbot.waitUntil(lambda: dialog.settled, timeout=60_000)
    assert "mine.py, line 6" in dialog.banner.label.text() and dialog.save_button.isEnabled()
    dialog.done(0)
    assert [run.driver.name for run in load(-1).scene.runs] == ["gr0", "picky", "nearest"]


def test_a_policy_loaded_in_design_is_the_one_that_replay_plays(qtbot, window, load):
    window.open_scenario(lured(), "design")
    page = load(-1, then="replay")
    assert page.scene.run.driver.name == "picky" and page.reload.isHidden()
    pick(qtbot, page.chooser.policy, "gr0")
    window.go("design")
    window.go("replay")
    assert settled(qtbot, window).scene.run.driver.name == "gr0"


def test_a_policy_that_failed_is_reloaded_from_beside_its_error(qtbot, window, load, tmp_path):
    window.open_scenario(lured())
    page = load(5)
    assert page.scene is None and page.reload.isVisible()
    (tmp_path / "mine.py").write_text(POLICY.format(-1))
    with qtbot.waitSignal(window.policies.loaded, timeout=60_000):
        qtbot.mouseClick(page.reload, Qt.MouseButton.LeftButton)
    assert settled(qtbot, window).scene.run.served_weight == 3


def test_an_adversary_faces_the_policy_of_a_saved_run_or_says_why_it_cannot(qtbot, window, load):
    def face(run):
        window.go(ShowRun(run))
        pick(qtbot, settled(qtbot, window).chooser.fires, "golden")
        return settled(qtbot, window)

    assert face(ow.run(lured(), "nearest")).scene.run.driver.name == "nearest"
    saved = ow.run(lured(), "gr0", name="picky")
    page = face(saved)
    assert page.scene.run is saved and page.chooser.fires.currentData() == ""
    assert "played by “Picky”" in page.banner.label.text()
    load(-1)
    duel = face(saved).scene.run
    assert (duel.driver.name, duel.about["adversary"]) == ("picky", "golden")
