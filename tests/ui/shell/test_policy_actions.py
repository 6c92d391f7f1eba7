"""Loading a user's policy into the window, and reloading it."""

from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.territory import Segment

SOURCE = """\
from optiwind_desktop import Order

def mine(situation):
    return Order(situation.options[{index}].fire.id) if situation.options else Order()
"""
DAY = Scenario(Segment(-1, 1), [Fire(-1, 0, 5), Fire(1, "1/2", 2)])


def test_a_policy_is_loaded_compared_and_reloaded(qtbot, window, dialogs, tmp_path):
    path = tmp_path / "mine.py"
    window.open_scenario(DAY, "compare")
    page = window.workspace
    page.setup.source.setCurrentIndex(page.setup.source.findData("open"))

    def served():
        with qtbot.waitSignal(page.job.done, timeout=60_000):
            page.start()
        return page.comparison.days("mine")[0].served_weight

    path.write_text(SOURCE.format(index=-1))
    dialogs.paths.append(path)
    with qtbot.waitSignal(window.policies.loaded, timeout=60_000):
        window.policy_actions.load()
    assert served() == 2

    path.write_text("def mine(situation)\n")
    with qtbot.waitSignal(window.policies.failed, timeout=60_000):
        window.policy_actions.reload()
    assert "mine.py, line 1: SyntaxError" in dialogs.heard[-1]
    assert "mine" in window.policies.entries

    path.write_text(SOURCE.format(index=0))
    with qtbot.waitSignal(window.policies.loaded, timeout=60_000):
        window.policy_actions.reload()
    assert served() == 5
