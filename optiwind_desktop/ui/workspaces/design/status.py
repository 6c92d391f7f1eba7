"""The lines of text around the map: what to do next, what went wrong, and the measures."""

import math

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QSizePolicy, QWidget

from optiwind_desktop.editing.crew_edits import uses_own_base
from optiwind_desktop.editing.edits import extent
from optiwind_desktop.editing.entries import format_place
from optiwind_desktop.territory import Place, Point
from optiwind_desktop.text.numbers import format_entry, pluralise
from optiwind_desktop.ui.widgets.basic import Banner, label, row, tip, tool
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, WIDE
from optiwind_desktop.ui.workspaces.design.canvas import DesignCanvas
from optiwind_desktop.ui.workspaces.design.editor import Editor
from optiwind_desktop.ui.workspaces.design.tool_controller import ToolController

HINT_HEIGHT = 40


class HintLine(Banner):
    """Says what to do next. It has a fixed height, so that the map never shifts under the pointer."""

    def __init__(self, parent: QWidget, controller: ToolController, finish: QAction) -> None:
        self._finish = tool(finish, with_text=True)
        super().__init__(self._finish)
        self._controller = controller
        self.setStyleSheet("Banner { border-radius: 0; }")
        self.setFixedHeight(HINT_HEIGHT)
        if layout := self.layout():
            layout.setContentsMargins(GAP, 0, NEAR, 0)
        self.label.setAccessibleName("What to do next")
        self.setParent(parent)
        self.say(controller.hint)
        controller.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self.label.setText(self._controller.hint)
        self._finish.setVisible(self._controller.trace is not None)


class NoticeBox(Banner):
    """Shows the notice. It floats over the top of the map, and lets the pointer through."""

    def __init__(self, canvas: DesignCanvas, editor: Editor) -> None:
        super().__init__()
        self.setParent(canvas)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.label.setAccessibleName("Notice")
        self._canvas = canvas
        self._editor = editor
        editor.touched.connect(self._refresh)
        canvas.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._refresh()
        return False

    def _refresh(self) -> None:
        notice = self._editor.notice
        self.say(notice.text, notice.tone)
        if notice.text:
            wanted = self.label.fontMetrics().horizontalAdvance(notice.text) + 3 * GAP
            width = min(wanted, self._canvas.width() - 2 * GAP)
            height = self.heightForWidth(width)
            covers = notice.where is not None and self._canvas.frame.y(notice.where[1]) < height + 3 * GAP
            top = self._canvas.height() - height - NEAR if covers else NEAR
            self.setGeometry((self._canvas.width() - width) // 2, top, width, height)


class Footer(QFrame):
    """The line under the map: its measures, the pointer's position, and the zoom buttons."""

    def __init__(self, canvas: DesignCanvas, *buttons: QWidget) -> None:
        super().__init__()
        self.setProperty("role", "foot")
        self._editor = canvas.editor
        self.measures = label()
        self._position = label(role="muted")
        self.measures.setAccessibleName("Measures")
        self.measures.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.measures.setToolTip(
            tip(
                "The diameter, dashed on the map, is the longest of all shortest routes. "
                "The centre, a cross, is the place whose farthest place is nearest. A house is a base."
            )
        )
        self.setLayout(row((self.measures, 1), self._position, WIDE, *buttons, gap=0, margin=(GAP, 0)))
        canvas.pointed.connect(self._point)
        self._editor.document.replaced.connect(self._position.clear)
        self._editor.touched.connect(self._refresh)

    def _format_place(self, place: Place) -> str:
        """To about a thousandth of the territory, which also hides rounding around 0."""
        territory = self._editor.scenario.territory
        decimals = 3 - math.ceil(math.log10(extent(territory)))
        if not isinstance(place, tuple):
            return format_place(place)
        first, second = (round(part, decimals) if isinstance(part, float) else part for part in place)
        if isinstance(first, int):
            return f"{format_entry(second)} along arm {first}" if second else "at the hub"
        return f"({format_place((first, second))})"

    def _point(self, point: Point | None) -> None:
        self._position.setText("" if point is None else format_place(point))

    def _refresh(self) -> None:
        measurements = self._editor.measurements
        scenario = self._editor.scenario
        if measurements is None or (self._editor.measuring and self._editor.sketch.big):
            self.measures.setText("Measuring the diameter and the centre…")
            return
        units = scenario.units
        diameter = units.distance(measurements.diameter)
        if measurements.at_most:
            diameter = f"at most {diameter}"
        if units.time:
            diameter = f"{diameter} ({units.duration(measurements.diameter / scenario.speed)} to cross)"
        figures = [f"Diameter {diameter}", f"Centre {self._format_place(measurements.centre)}"]
        if not uses_own_base(scenario):
            figures.append(pluralise(len(scenario.crews), "crew"))
        elif scenario.base is None:
            figures.append("Base at the centre")
        else:
            figures.append(f"Base {self._format_place(scenario.base)}")
        self.measures.setText("   ·   ".join(figures))
