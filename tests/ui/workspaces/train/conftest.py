import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from optiwind_desktop.drawing.map.crews import drawn_crews
from optiwind_desktop.drawing.map.fires import drawn_fires
from optiwind_desktop.ui.widgets import jobs
from optiwind_desktop.ui.widgets.requests import TrainOn
from optiwind_desktop.ui.workspaces.train import exercise_page, instructor, session, sound

PLAIN = Qt.KeyboardModifier.NoModifier
PATIENCE_MS = 60_000
NEVER_MS = 10**9


class Trainee:
    """Real mouse and key events on the real window. Time passes only when the test says so."""

    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window
        self.train = window.page("train")
        self.alarms = []

    @property
    def page(self):
        return self.train.exercise_page

    @property
    def exercise(self):
        return self.train.session.exercise

    def begin(self, request, **choices):
        """Choices name the briefing's lists, each with the data to choose."""
        self.window.go(request if hasattr(request, "workspace") else TrainOn(request))
        for name, data in choices.items():
            box = getattr(self.train.briefing, name)
            box.setCurrentIndex(box.findData(data))
        self.click(self.train.briefing.start)
        self.train.session.pause()
        self.settle()

    def settle(self):
        self.qtbot.waitUntil(lambda: not jobs.any_running(), timeout=PATIENCE_MS)
        QApplication.processEvents()

    def press(self, *keys):
        for key in keys:
            shifted, _, name = key.rpartition("+")
            modifier = Qt.KeyboardModifier.ShiftModifier if shifted else PLAIN
            QTest.keyClick(QApplication.focusWidget(), getattr(Qt.Key, f"Key_{name}"), modifier)

    def type(self, text, field=None):
        if field is not None:
            field.selectAll()
        QTest.keyClicks(field or QApplication.focusWidget(), text)

    def click(self, widget):
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton)

    def spot(self, place, view=None):
        point = self.train.session.setup.scenario.territory.point(place)
        return (view or self.page.map).frame.at(point).toPoint()

    def click_map(self, place, shift=False, view=None):
        view, modifier = view or self.page.map, Qt.KeyboardModifier.ShiftModifier if shift else PLAIN
        QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, modifier, self.spot(place, view))

    def hover(self, place):
        viewport = self.page.map.viewport()
        for spot in (QPointF(1, 1).toPoint(), self.spot(place)):
            QTest.mouseMove(self.window.windowHandle(), viewport.mapTo(self.window, spot))

    def let_run(self, until=None, frame=0.25):
        """Until the clock stops by itself, or reaches a time."""
        clock = self.train.session
        while clock.running and (until is None or clock.exercise.time < until):
            clock.tick(frame)

    def turn(self):
        self.press("Space")
        self.let_run()

    def picture(self):
        self.settle()
        return self.window.grab().toImage()

    def layer(self, kind):
        return next((layer for layer in self.page.layers if isinstance(layer, kind)), None)

    # These work in the window's own coordinates, so that Qt itself finds the widget, as it does for a user.

    def on_map(self, place):
        return self.page.map.viewport().mapTo(self.window, self.spot(place))

    def on_tag(self, crew_id):
        view = self.page.map
        crews = drawn_crews(view.frame, view.shown, drawn_fires(view.frame, view.shown))
        tag = next(each for each in crews if each.crew_index == self.exercise.rules.crew_index(crew_id))
        return view.viewport().mapTo(self.window, tag.page_point.toPoint())

    def on_card(self, crew_id):
        card = next(card for card in self.page.board.cards if card.entry.crew_id == crew_id)
        return card.mapTo(self.window, card.rect().center())

    def on_row(self, fire_id):
        fires = self.page.panel.fires
        index = fires.model().index([row.key for row in fires.rows].index(fire_id), 0)
        return fires.viewport().mapTo(self.window, fires.visualRect(index).center())

    def move_to(self, point):
        QTest.mouseMove(self.window.windowHandle(), point)

    def click_at(self, point, modifier=PLAIN):
        self.move_to(point)
        QTest.mouseClick(self.window.windowHandle(), Qt.MouseButton.LeftButton, modifier, point)

    def drag(self, start, end, modifier=PLAIN):
        """`end` may be a function, for a card that moves once a fire is picked up."""
        handle = self.window.windowHandle()
        self.move_to(start)
        QTest.mousePress(handle, Qt.MouseButton.LeftButton, PLAIN, start)
        self.move_to(start + QPoint(-20, 0))
        end = end() if callable(end) else end
        self.move_to(end)
        QTest.mouseRelease(handle, Qt.MouseButton.LeftButton, modifier, end)

    def listed(self):
        return [list(row.cells) for row in self.page.panel.fires.rows]


@pytest.fixture
def trainee(qtbot, window, monkeypatch):
    # On a busy machine, real frames would move the crew and re-sort the list between two keys.
    monkeypatch.setattr(session, "FRAME_MS", NEVER_MS)
    monkeypatch.setattr(exercise_page, "FIGURES_MS", NEVER_MS)
    monkeypatch.setattr(instructor, "REFRESH_MS", NEVER_MS)
    trainee = Trainee(qtbot, window)
    monkeypatch.setattr(sound, "sound_alarm", lambda: trainee.alarms.append(trainee.train.session))
    yield trainee
    if trainee.train.session is not None:
        trainee.train.session.journal.close()
