"""What a frame of an exercise costs at the busiest moment of a day, against repainting the map alone.

Run by hand: python tests/benchmarks/training.py SCENARIO
"""

import os
import sys
import tempfile
import time
from bisect import bisect_left
from statistics import median, quantiles

from PySide6.QtWidgets import QApplication

from optiwind_desktop.files import load_scenario
from optiwind_desktop.training.playing.setup import Assistance, Pace, Setup
from optiwind_desktop.ui.shell.window import MainWindow
from optiwind_desktop.ui.widgets.jobs import end_all_jobs

FRAMES = 300


def milliseconds(frame):
    """The window thread's own time: hints and opponents think beside it."""
    spent = []
    for count in range(FRAMES):
        start = time.thread_time()
        frame(count)
        QApplication.processEvents()
        spent.append(1000 * (time.thread_time() - start))
    return median(spent), quantiles(spent, n=20)[-1]


def measure(window, setup):
    window.workspace.start(setup)
    page, fires = window.workspace.exercise_page, setup.scenario.released
    session = page.session
    session.pause()
    deadlines = sorted(fire.deadline for fire in fires)
    session.exercise.advance(max(fires, key=lambda f: f.index - bisect_left(deadlines, f.release)).release)
    session.touched()

    def play(count):
        if count % 60 == 0:
            page.controls.steer(0, -1)
            page.controls.confirm()
            page.controls.confirm()
        session.tick(1 / 60)

    burning = len(session.exercise.situation.open)
    bare, _ = milliseconds(lambda count: page.map.repaint_moving())
    usual, slow = milliseconds(play)
    print(
        f"{setup.assistance:5} {setup.opponent or 'alone':9} {burning} open: median {usual:.1f} ms "
        f"({usual / bare:.2f} x the map alone), 95th percentile {slow:.1f} ms"
    )


def main():
    scenario = load_scenario(sys.argv[1])
    with tempfile.TemporaryDirectory() as home:
        os.environ["OPTIWIND_HOME"] = home
        application = QApplication([])
        window = MainWindow()
        window.resize(1280, 720)
        window.show()
        window.go("train")
        for assistance, opponent in ((Assistance.AIDS, ""), (Assistance.HINTS, "lookahead")):
            measure(window, Setup(scenario, pace=Pace.CLOCK, assistance=assistance, opponent=opponent))
        window.close()
        end_all_jobs()
        application.quit()


if __name__ == "__main__":
    main()
