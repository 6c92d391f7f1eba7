"""Remake every picture in docs/pictures with the product itself: python docs/make_pictures.py"""

import os
import tempfile
from pathlib import Path

os.environ["QT_QPA_PLATFORM"] = "offscreen"

from PIL import Image
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

import optiwind_desktop as ow
from optiwind_desktop.files.examples import load_example
from optiwind_desktop.ui.shell.window import MainWindow
from optiwind_desktop.ui.widgets import jobs
from optiwind_desktop.ui.widgets.requests import Debrief, ReadProof, TrainOn
from optiwind_desktop.ui.workspaces.train.session import Session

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
    window = MainWindow()
    window.setWindowState(Qt.WindowState.WindowNoState)  # it would fill the small screen that Qt invents
    window.resize(1360, 800)
    window.show()
    mistral = load_example("mistral")

    window.open_scenario(mistral)
    settle()
    window.workspace.player.stop_at(112)
    photograph(window, "replay")

    window.open_scenario(load_example("island"), "design")
    photograph(window, "design")

    window.go(TrainOn(mistral))
    window.workspace.briefing.start.click()
    play_a_while(window.workspace.session)
    photograph(window, "exercise")

    window.go(Debrief(ow.run(mistral, "nearest")))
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


def play_a_while(session: Session) -> None:
    """Send free crews to the heaviest fires, and stop with a fire chosen."""
    exercise = session.exercise
    for _ in range(14):
        for crew in exercise.situation.crews:
            view = exercise.situation.of(crew.id).unclaimed()
            if view.options and view.target is None:
                exercise.send(max(view.options, key=lambda option: option.fire.weight).fire.id, crew.id)
        session.skip()
    session.selection.choose_fire(exercise.situation.open[-1].id)
    session.touched()


def film_a_day() -> None:
    run = ow.run(load_example("mistral"), "lookahead")
    ow.figure(run, view="map", size=(170, 115)).save(FOLDER / "day.gif", width=860, duration=14)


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
        film_a_day()
