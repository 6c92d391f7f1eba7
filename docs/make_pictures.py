"""Remake every picture in docs/pictures with the product itself: python docs/make_pictures.py"""

import os
import tempfile
from pathlib import Path

os.environ["QT_QPA_PLATFORM"] = "offscreen"

from PIL import Image
from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

import optiwind_desktop as ow
from optiwind_desktop.files.examples import load_example
from optiwind_desktop.ui.shell.window import MainWindow
from optiwind_desktop.ui.widgets import jobs
from optiwind_desktop.ui.widgets.requests import Debrief, ReadProof, TrainOn

FOLDER = Path(__file__).parent / "pictures"


def settle(milliseconds: int = 200) -> None:
    while True:
        loop = QEventLoop()
        QTimer.singleShot(milliseconds, loop.quit)
        loop.exec()
        if not jobs.any_running():
            return


def photograph(window: MainWindow, name: str) -> None:
    settle()
    path = FOLDER / f"{name}.png"
    window.grab().save(str(path))
    Image.open(path).convert("RGB").save(path, optimize=True)


def photograph_the_window() -> None:
    window, island = MainWindow(), load_example("island")
    window.resize(1360, 800)
    window.show()

    window.open_scenario(island)
    settle()
    window.workspace.player.stop_at(112)
    photograph(window, "replay")

    window.go("design")
    photograph(window, "design")

    window.go(TrainOn(island))
    train = window.workspace
    train.briefing.start.click()
    session = train.session
    for _ in range(9):
        if options := session.exercise.situation.options:
            session.exercise.send(max(options, key=lambda option: option.fire.weight).fire.id)
        session.skip()
    session.touched()
    photograph(window, "exercise")

    window.go(Debrief(ow.run(island, "nearest")))
    photograph(window, "debrief")

    window.go(ReadProof("golden"))
    settle()
    window.workspace.go_to(3)
    settle(5000)  # the crew has to finish moving
    photograph(window, "proof")

    window.go("compare")
    window.workspace.start()
    photograph(window, "compare")
    jobs.end_all_jobs()


def draw_a_figure() -> None:
    scenario = load_example("lured")
    figure = ow.figure(ow.run(scenario, "gr1"), ow.solve(scenario), preset="column", title="")
    figure.save(FOLDER / "figure.png", width=640)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["OPTIWIND_HOME"] = home
        FOLDER.mkdir(exist_ok=True)
        application = QApplication([])
        photograph_the_window()
        draw_a_figure()
