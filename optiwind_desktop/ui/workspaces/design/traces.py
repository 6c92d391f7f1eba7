"""Gestures of several clicks, which draw something new as one step of the history, or measure."""

import math
from collections.abc import Callable, Sequence

from optiwind_desktop.editing.hits import Pointer, edge_at, join_at
from optiwind_desktop.editing.sketch import ORIGIN, Sketch
from optiwind_desktop.territory import Point
from optiwind_desktop.ui.workspaces.design.drags import Gesture
from optiwind_desktop.ui.workspaces.design.editor import Editor, Notice, PendingEdit


class Trace(Gesture):
    """A shape drawn click by click.

    Adds to `onto`, which is empty for a new territory. A refused shape is kept, to be put right.
    """

    least = 2
    """The fewest points that make a shape."""

    def __init__(self, editor: Editor, onto: Sketch, what: str) -> None:
        super().__init__(editor)
        self.points: list[Point] = []
        self._onto = onto
        self._what = what

    def lines(self, points: Sequence[Point]) -> Sequence[Sequence[Point]]:
        return [points]

    def aim(self, pointer: Pointer) -> tuple[Point, bool]:
        """The point that a click would add, and whether that would end the shape."""
        return pointer.point, False

    def sketch(self, points: Sequence[Point]) -> Sketch:
        return self._onto.with_lines(self.lines(points))

    def start(self, pointer: Pointer) -> None:
        self.put(pointer)

    def move(self, pointer: Pointer) -> None:
        self._show(self._with(pointer)[0])

    def put(self, pointer: Pointer) -> None:
        self.points, ends = self._with(pointer)
        self._show(self.points)
        if ends:
            self.finish()

    def take_back(self) -> None:
        self.points.pop()
        if self.points:
            self._show(self.points)
        else:
            self.cancel()

    def finish(self) -> None:
        if len(self.points) < self.least:
            self.editor.say(Notice(f"This needs at least {self.least} points. Click to add more.", "warning"))
            return
        self.editor.show(PendingEdit(strokes=self.lines(self.points), dots=self.points))
        if self.editor.reshape(self._what, self.sketch(self.points)):
            notice = self.editor.notice
            self.cancel()
            self.editor.say(notice)

    def _with(self, pointer: Pointer) -> tuple[list[Point], bool]:
        point, ends = self.aim(pointer)
        if self.points and math.dist(point, self.points[-1]) <= pointer.reach / 2:
            return self.points, ends and len(self.points) >= self.least
        return [*self.points, point], ends

    def _show(self, points: Sequence[Point]) -> None:
        sketch = self.sketch(points) if len(points) >= self.least else None
        self.editor.show(PendingEdit(sketch, self.lines(points), points))

    def _closes(self, pointer: Pointer) -> bool:
        return len(self.points) >= 3 and math.dist(pointer.point, self.points[0]) <= pointer.reach


class TraceSegment(Trace):
    """Draws a segment."""

    def aim(self, pointer: Pointer) -> tuple[Point, bool]:
        return (pointer.point[0], 0.0), bool(self.points)


class TraceArms(Trace):
    """Draws a star's arms."""

    least = 1

    def lines(self, points: Sequence[Point]) -> Sequence[Sequence[Point]]:
        return [(ORIGIN, tip) for tip in points]

    def put(self, pointer: Pointer) -> None:
        """A click on the hub, where many begin, adds nothing. One more arm for a star is one click."""
        if math.dist(pointer.point, ORIGIN) > pointer.reach:
            super().put(pointer)
            if self._onto.lines:
                self.finish()
        elif not self.points:
            self.cancel()


class TraceRing(Trace):
    """Draws an outline or a hole."""

    least = 3

    def aim(self, pointer: Pointer) -> tuple[Point, bool]:
        return (self.points[-1], True) if self._closes(pointer) else (pointer.point, False)


class TraceRoad(Trace):
    """Draws a road.

    A point put on another road joins it there, and one put on this road's own vertex makes a loop.
    """

    def aim(self, pointer: Pointer) -> tuple[Point, bool]:
        self._hair = pointer.reach * 1e-6
        for point in self.points[:-2]:
            if math.dist(point, pointer.point) <= pointer.reach:
                return point, True
        joining = join_at(self._onto, pointer)
        return (joining[0], bool(self.points)) if joining else (pointer.point, False)

    def sketch(self, points: Sequence[Point]) -> Sketch:
        onto = self._onto
        for end in (points[0], points[-1]):
            edge = edge_at(onto, Pointer(end, self._hair))
            if edge is not None and end not in onto.ends(edge):
                onto = onto.split(edge, end)
        return onto.with_lines([points])


class TraceRuler(Trace):
    """Two points of the picture. `measured` is told how far apart they are."""

    def __init__(self, editor: Editor, measured: Callable[[float], None]) -> None:
        super().__init__(editor, editor.sketch, "")
        self._measured = measured

    def aim(self, pointer: Pointer) -> tuple[Point, bool]:
        return pointer.point, bool(self.points)

    def finish(self) -> None:
        self.cancel()
        if len(self.points) == self.least:
            self._measured(math.dist(*self.points))

    def _show(self, points: Sequence[Point]) -> None:
        self.editor.show(PendingEdit(strokes=[points], dots=points))
