"""Someone at the Design page, with a mouse and a keyboard. Points are the map's, not the screen's."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QWidget

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier
GRID = Qt.KeyboardModifier.ShiftModifier
VIEW = (-2, -2, 12, 12)
"""In a window of 1280x720, the grid then has a step of 2."""


class Author:
    def __init__(self, window, scenario=None, view=VIEW):
        self.window = window
        if scenario is None:
            window.new_scenario()
        else:
            window.open_scenario(scenario, "design")
        self.page = window.workspace
        self.canvas, self.editor = self.page.canvas, self.page.editor
        QApplication.processEvents()
        if view:
            self.canvas.fit(view)

    @property
    def scenario(self):
        return self.window.document.scenario

    @property
    def territory(self):
        return self.scenario.territory

    @property
    def steps(self):
        return self.window.document.history.index()

    @property
    def notice(self):
        return self.page.notice.label.text() if self.page.notice.isVisible() else ""

    @property
    def measures(self):
        return self.page.footer.measures.text()

    def spot(self, point):
        return self.canvas.frame.at(point).toPoint()

    def press(self, text):
        buttons = self.page.findChildren(QAbstractButton)
        QTest.mouseClick(next(b for b in buttons if b.text() == text and b.isVisible()), LEFT)

    def hover(self, point):
        QTest.mouseMove(self.canvas.viewport(), self.spot(point))

    def click(self, *points, holding=GRID):
        for point in points:
            self.hover(point)
            QTest.mouseClick(self.canvas.viewport(), LEFT, holding, self.spot(point))

    def double_click(self, point):
        self.click(point)
        QTest.mouseDClick(self.canvas.viewport(), LEFT, GRID, self.spot(point))
        QTest.mouseRelease(self.canvas.viewport(), LEFT, GRID, self.spot(point))

    def carry(self, start, end):
        """A drag, with the button still down."""
        carry(self.canvas, self.spot(start), self.spot(end))

    def drop(self, point, holding=GRID):
        QTest.mouseRelease(self.canvas.viewport(), LEFT, holding, self.spot(point))

    def drag(self, start, end, holding=GRID):
        self.carry(start, end)
        self.drop(end, holding)

    def key(self, *sequences):
        for sequence in sequences:
            QTest.keySequence(QApplication.focusWidget(), sequence)

    def control(self, name):
        """By the name that a screen reader gives it. Its tab is brought to the front."""
        found = next(w for w in self.page.panel.findChildren(QWidget) if w.accessibleName() == name)
        panel = self.page.panel
        for tab in range(panel.count()):
            if panel.widget(tab).isAncestorOf(found):
                panel.setCurrentIndex(tab)
        found.setFocus()
        return found

    def type(self, name, text, enter=True):
        field = self.control(name)
        field.selectAll()
        QTest.keyClick(field, Qt.Key.Key_Delete)
        QTest.keyClicks(field, text)
        if enter:
            QTest.keyClick(field, Qt.Key.Key_Return)

    def choose(self, name, text):
        box = self.control(name)
        box.setCurrentText(text)
        box.activated.emit(box.currentIndex())

    def type_in_cell(self, name, row, column, text):
        table = self.control(name)
        cell = table.visualRect(table.model().index(row, column)).center()
        QTest.mouseClick(table.viewport(), LEFT, PLAIN, cell)
        QTest.mouseDClick(table.viewport(), LEFT, PLAIN, cell)
        QTest.keyClicks(QApplication.focusWidget(), text)
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
        QApplication.processEvents()


def carry(view, start, end, steps=4):
    QTest.mouseMove(view.viewport(), start)
    QTest.mousePress(view.viewport(), LEFT, GRID, start)
    for step in range(1, steps + 1):
        QTest.mouseMove(view.viewport(), start + (end - start) * (step / steps))
