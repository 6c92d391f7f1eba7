import os
from pathlib import Path

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

SHARED_DATA = Path(os.environ.get("OPTIWIND_TEST_DATA", Path(__file__).parents[2] / "shared" / "data"))


@pytest.fixture(scope="session")
def shared_data():
    """Real agency files and benchmark instances, which are not ours to redistribute."""
    if not SHARED_DATA.is_dir():
        pytest.skip("the real data files are absent; point OPTIWIND_TEST_DATA at them")
    return SHARED_DATA


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """Settings, journals and logs go to a folder of the test's own."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("OPTIWIND_HOME", str(home))
    return home


@pytest.fixture
def cli(capsys):
    """Run a command in this process. Gives its status, standard output and standard error."""
    from optiwind_desktop.cli.main import main

    def run(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return run


class Dialogs:
    """Stands in for the user at each question and file dialog. Queue their replies, then read `heard`."""

    def __init__(self):
        self.answers, self.paths, self.heard = [], [], []

    def ask(self, parent, question, detail, *answers):
        from optiwind_desktop.ui.widgets.dialogs import choices_for

        self.heard.append(f"{question} {detail}")
        answer = self.answers.pop(0) if self.answers else answers[-1]
        return choices_for(answers)[answers.index(answer)]

    def complain(self, parent, what, why):
        self.heard.append(f"{what} {why}")

    def choose_target(self, *_):
        return self.paths.pop(0) if self.paths else None

    choose_folder = choose_target

    def choose_files(self, *_):
        return [self.paths.pop(0)] if self.paths else []


@pytest.fixture
def dialogs(monkeypatch):
    from optiwind_desktop.ui.widgets import dialogs as real

    stand_in = Dialogs()
    for name in ("ask", "complain", "choose_target", "choose_folder", "choose_files"):
        monkeypatch.setattr(real, name, getattr(stand_in, name))
    return stand_in


@pytest.fixture
def open_window(qtbot, dialogs):
    """Opens main windows at 1280x720, and fails the test if their work outlives them."""
    from PySide6.QtCore import QEvent, Qt
    from PySide6.QtWidgets import QApplication

    from optiwind_desktop.ui.shell.window import MainWindow
    from optiwind_desktop.ui.widgets import jobs

    windows = []

    def open_one():
        windows.append(window := MainWindow())
        window.setWindowState(Qt.WindowState.WindowNoState)
        window.resize(1280, 720)
        with qtbot.waitActive(window, timeout=60_000):
            window.show()
            window.activateWindow()
        return window

    yield open_one
    for window in windows:
        window.workspace.leave()
        window.hide()
    jobs.end_all_jobs()
    for window in windows:
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    qtbot.waitUntil(lambda: not jobs.any_running(), timeout=20_000)


@pytest.fixture
def window(open_window):
    return open_window()
