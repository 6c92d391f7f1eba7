"""What each stage of a debrief costs, against playing the day under Replan; and the window's longest stall.

Run by hand: python tests/benchmarks/debrief.py SCENARIO [POLICY]
"""

import os
import sys
import tempfile
import time
from itertools import pairwise

from optiwind_desktop.files import load_scenario
from optiwind_desktop.policies import run_policy
from optiwind_desktop.training.debrief.debriefing import debrief


def stages(run):
    start = time.process_time()
    run_policy(run.scenario, "replan")
    baseline, marks = time.process_time() - start, [("Grading the decisions", time.process_time())]
    debrief(run, report=lambda news: "doing" in news and marks.append((news["doing"], time.process_time())))
    print(f"{len(run.fires)} fires, {len(run.decisions)} decisions; Replan plays the day in {baseline:.1f} s")
    for (name, began), (_, ended) in pairwise(marks):
        print(f"{name:<44}{ended - began:5.1f} s of CPU")
    total = marks[-1][1] - marks[0][1]
    print(f"{'In all':<44}{total:5.1f} s, {total / baseline:.0f} times Replan")


def stalls(run):
    """In the window thread's own time, which a busy machine does not inflate."""
    from PySide6.QtWidgets import QApplication

    from optiwind_desktop.ui.shell.window import MainWindow
    from optiwind_desktop.ui.widgets.jobs import any_running
    from optiwind_desktop.ui.widgets.requests import Debrief

    application, window = QApplication([]), MainWindow()
    window.resize(1280, 720)
    window.show()
    window.go("debrief")
    application.processEvents()
    began, first_grades, longest, before = time.monotonic(), None, 0, time.thread_time()
    window.go(Debrief(run))
    while any_running():
        application.processEvents()
        longest, before = max(longest, time.thread_time() - before), time.thread_time()
        if first_grades is None and window.workspace.run_page.panel.table.rows:
            first_grades = time.monotonic() - began
        time.sleep(0.01)
    print(f"Window: first grades after {first_grades:.1f} s, all after {time.monotonic() - began:.1f} s")
    print(f"Its longest stall: {1000 * longest:.0f} ms")
    window.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["OPTIWIND_HOME"] = home
        played = run_policy(load_scenario(sys.argv[1]), sys.argv[2] if sys.argv[2:] else "nearest")
        stages(played)
        stalls(played)
