"""A seeded monkey that clicks, drags, types, undoes and switches workspaces, dialogs and menus included.

    python -m tests.e2e.monkey SEED STEPS

It exits with 0 unless there was an exception, a hang or a crash. It writes only to a temporary folder.
"""

import faulthandler
import os
import random
import sys
import tempfile
import traceback
from collections import Counter, deque
from pathlib import Path

from PySide6.QtCore import QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QAbstractSlider,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QLineEdit,
    QMenu,
    QScrollArea,
    QTabBar,
    QWidget,
)
from shiboken6 import isValid

from optiwind_desktop.files import save
from optiwind_desktop.files.examples import EXAMPLES, load_example
from optiwind_desktop.policies import run_policy
from optiwind_desktop.ui.shell import application
from optiwind_desktop.ui.shell.workspaces import NAMES, SUBPAGES
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.picture import PictureWidget

HANG_SECONDS = 60
Key, Modifier, LEFT = Qt.Key, Qt.KeyboardModifier, Qt.MouseButton.LeftButton
KEYS = [
    Key.Key_Space, Key.Key_Return, Key.Key_Escape, Key.Key_Tab, Key.Key_Delete, Key.Key_Left, Key.Key_Right,
    Key.Key_Right, Key.Key_Up, Key.Key_Down, Key.Key_Home, Key.Key_End, Key.Key_Plus, Key.Key_1, Key.Key_2,
]  # fmt: skip
TEXTS = [
    "",
    "0",
    "1",
    "3",
    "12",
    "-1",
    "0.5",
    "2/3",
    "1/0",
    "1e99",
    "1e-12",
    "nan",
    "13:45",
    "<b>x</b>",
    "=1+1",
]
POLICY = """\
from optiwind_desktop import Order

def newest(situation):
    return Order(situation.options[-1].fire.id) if situation.options else Order()
"""
CONTROLS = QAbstractButton | QComboBox | QAbstractSlider | QTabBar | QAbstractSpinBox | QLineEdit


class Monkey:
    def __init__(self, seed, steps, folder):
        self.rng, self.left, self.folder = random.Random(seed), steps, folder
        self.story, self.faults, self.visits = deque(maxlen=12), [], Counter()
        self.window = None
        save(load_example("valleys"), folder / "valleys.json")
        save(run_policy(load_example("island"), "nearest"), folder / "run.json")
        save(run_policy(load_example("mistral"), "nearest"), folder / "team run.json")
        rows = [
            f"{44.2 + n % 7 / 12:.2f},{5.2 + n % 5 / 8:.2f},2022-08-09 {12 + n // 6}:{n % 6}0"
            for n in range(20)
        ]
        (folder / "fires.csv").write_text("\n".join(["lat,lon,time", *rows]))
        (folder / "mine.py").write_text(POLICY)
        (folder / "border.wkt").write_text("POLYGON((5 44, 6 44, 6 45, 5 45, 5 44))")
        dialogs.choose_target = lambda _, __, name, ___: (
            folder / f"{self.rng.randrange(5)}{Path(name).suffix}"
        )
        dialogs.choose_folder = lambda *_: folder
        dialogs.choose_files = lambda *_: self.rng.sample(
            sorted(folder.glob("*.*")), self.rng.choice([1, 1, 2])
        )

    def begin(self, window, _opened):
        self.window, sys.excepthook = window, self.fault
        window.resize(1280, 720)
        self.step()

    def fault(self, *error):
        self.faults.append("".join(traceback.format_exception(*error)))
        if self.faults.count(self.faults[-1]) == 1:
            print(self.faults[-1], "after:", *self.story, sep="\n  ", flush=True)

    def step(self):
        faulthandler.dump_traceback_later(HANG_SECONDS, exit=True)
        # Booked first: an act that opens a dialog does not return until a later step closes it.
        QTimer.singleShot(self.rng.choice([0, 0, 0, 5, 40]), self.window, self.step)
        self.left -= 1
        top = QApplication.activePopupWidget() or QApplication.activeModalWidget()
        if self.left < 0:
            self.finish(top)
        elif top is not None and self.rng.random() < 0.08:
            top.close()
        else:
            self.visits[type(top or self.window.workspace).__name__] += 1
            acts = [self.click] * 10 + [self.drag, self.press, self.write] * 3 + [self.wheel]
            acts += [] if top else [self.command] * 3 + [self.wander]
            others = [w for w in QApplication.topLevelWidgets() if w.isVisible() and w is not self.window]
            top = top or self.rng.choice([self.window.workspace] * 6 + others)
            self.rng.choice(acts)(top)

    def finish(self, top):
        dialogs.ask = lambda _, __, ___, *answers: dialogs.choices_for(answers)[-2]
        (top or self.window).close()

    def target(self, top, kinds=None):
        def takes_the_mouse(widget):
            if isinstance(widget, QAbstractScrollArea):
                return not isinstance(widget, QScrollArea)
            return isinstance(widget, CONTROLS | PictureWidget) or "mousePressEvent" in vars(type(widget))

        widgets = [w for w in top.findChildren(QWidget) if w.isVisible() and w.isEnabled()]
        widgets = [w for w in widgets if (isinstance(w, kinds) if kinds else takes_the_mouse(w))] or [top]
        widget = self.rng.choices(widgets, [5 if w.width() > 500 else 1 for w in widgets])[0]
        name = widget.accessibleName() or getattr(widget, "text", str)()
        self.story.append(f"{sys._getframe(1).f_code.co_name} {type(widget).__name__} {name!r}")
        return widget.viewport() if isinstance(widget, QAbstractScrollArea) else widget

    def spot(self, widget):
        return QPoint(self.rng.randrange(max(widget.width(), 1)), self.rng.randrange(max(widget.height(), 1)))

    def click(self, top):
        widget = self.target(top)
        click = self.rng.choice([QTest.mouseClick] * 7 + [QTest.mouseDClick])
        button = self.rng.choice([LEFT] * 12 + [Qt.MouseButton.RightButton])
        click(
            widget,
            button,
            self.rng.choice([Modifier.NoModifier] * 6 + [Modifier.ShiftModifier]),
            self.spot(widget),
        )

    def drag(self, top):
        widget = self.target(top)
        start, end = self.spot(widget), self.spot(widget)
        QTest.mousePress(widget, LEFT, pos=start)
        for spot in ((start + end) / 2, end):
            if isValid(widget):
                QTest.mouseMove(widget, spot)
        if isValid(widget):
            QTest.mouseRelease(widget, LEFT, pos=end)

    def wheel(self, top):
        widget = self.target(top)
        spot, turn = QPointF(self.spot(widget)), QPoint(0, self.rng.choice([-2400, -120, 120, 2400]))
        rest = Qt.MouseButton.NoButton, Modifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False
        QApplication.sendEvent(widget, QWheelEvent(spot, widget.mapToGlobal(spot), QPoint(), turn, *rest))

    def press(self, top):
        key = self.rng.choice(KEYS)
        self.story.append(f"press {key.name}")
        QTest.keyClick(top if isinstance(top, QMenu) else top.window().focusWidget() or top, key)

    def write(self, top):
        widget, text = self.target(top, QLineEdit), self.rng.choice(TEXTS)
        if isinstance(widget, QLineEdit):
            self.story.append(f"  {text!r}")
            widget.setFocus()
            widget.selectAll()
            QTest.keyClicks(widget, text)
            if isValid(widget):
                QTest.keyClick(widget, Key.Key_Return)

    def command(self, _top):
        actions = [*self.window.workspace.actions() * 4, *self.window.actions()]
        # Changing the theme restyles every widget, which would take most of the monkey's time.
        action = self.rng.choice([a for a in actions if "Quit" not in a.text()])
        if "theme" not in action.text() or self.rng.random() < 0.1:
            self.story.append(f"command {action.text()!r}")
            action.trigger()

    def wander(self, _top):
        choice = self.rng.choice([*NAMES, *NAMES, *SUBPAGES, *EXAMPLES, *["undo"] * 6, *["redo"] * 3])
        self.story.append(f"wander {choice}")
        if choice in (*NAMES, *SUBPAGES):
            self.window.go(choice)
        elif choice in EXAMPLES:
            self.window.open_scenario(load_example(choice), self.window.current)
        else:
            getattr(self.window.document.history, choice)()


if __name__ == "__main__":
    faulthandler.enable()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["OPTIWIND_HOME"] = f"{scratch}/home"
        monkey = Monkey(int(sys.argv[1]), int(sys.argv[2]), Path(scratch))
        application.welcome = monkey.begin
        status = application.run_application()
    print(
        f"{len(monkey.faults)} faults in {monkey.visits.total()} steps: {dict(monkey.visits.most_common())}"
    )
    sys.exit(status or bool(monkey.faults))
