"""The whole program in a process of its own: how it ends, and what the next start finds."""

import subprocess
import sys
from pathlib import Path

import pytest

from optiwind_desktop.ui.shell.application import welcome

PROGRAM = """
import os, sys
from dataclasses import replace
from PySide6.QtCore import QTimer
from optiwind_desktop.cli.main import main
from optiwind_desktop.files.examples import load_example
from optiwind_desktop.ui.shell import application

def act(window, opened):
    window.open_scenario(load_example("lightning-day"))
    page, watch = window.workspace, QTimer(window, interval=20)
    {start}
    watch.timeout.connect(lambda: {condition} and {ending})
    watch.start()

application.welcome = act
sys.exit(main([]))
"""


def run_program(condition, ending, start=""):
    script = PROGRAM.format(condition=condition, ending=ending, start=start)
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=180)


@pytest.mark.parametrize("condition", ["page.player.time > 0", "page.model.solving"])
def test_quitting_during_playback_or_a_solve_is_clean(condition):
    ended = run_program(condition, "window.close()")
    assert ended.returncode == 0
    assert "Traceback" not in ended.stderr


def test_an_unsaved_design_is_recovered_after_a_crash(open_window, dialogs):
    edit = 'window.document.edit("rename", replace(window.document.scenario, title="Unsaved"))'
    assert run_program("window.recovery.path.exists()", "os._exit(9)", edit).returncode == 9
    window = open_window()
    dialogs.answers.append("Recover")
    welcome(window, None)
    scenario = window.document.scenario
    assert (scenario.title, len(scenario.fires), window.document.unsaved) == ("Unsaved", 100, True)
    assert list(window.recovery.path.parent.glob("*.json")) == [window.recovery.path]


def test_a_monkey_meets_no_exception_and_no_hang_and_leaves_cleanly():
    command = [sys.executable, "-m", "tests.e2e.monkey", "1", "300"]
    ended = subprocess.run(
        command, cwd=Path(__file__).parents[2], capture_output=True, text=True, timeout=400
    )
    assert ended.returncode == 0, ended.stdout + ended.stderr[-4000:]
    assert ended.stdout.startswith("0 faults in 2")
