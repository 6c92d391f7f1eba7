"""The part of a game in progress that belongs to one crew: its order, its course and its path."""

from collections.abc import Iterable

from optiwind_desktop.game.fire import ReleasedFire
from optiwind_desktop.game.orders import Order, Prompt
from optiwind_desktop.game.passing import passing_time
from optiwind_desktop.game.rules import Rules
from optiwind_desktop.game.situation import CrewState
from optiwind_desktop.game.track import Track, Waypoint
from optiwind_desktop.territory import Number, Place


class MovingCrew:
    """One crew inside the engine, which keeps the clock and tells it the time.

    It follows a course whose waypoints are fixed when the order is given, so how often the engine is
    advanced never changes a result.
    """

    def __init__(self, rules: Rules, time: Number) -> None:
        self.rules = rules
        self.order = Order()
        self.course = Track(rules.territory, (Waypoint(time, rules.base),))
        self.prompt = Prompt.UNASKED
        """Why it was asked for an order at the present instant, if it was."""
        self.pending: Prompt | None = Prompt.START
        """Why it still has to be asked."""
        self.busy_until: Number | None = rules.crew.start or None
        """The end of the work in hand, or before its shift, the start of that."""
        self._path = list(self.course.waypoints)
        self._passed = 1  # waypoints of the course that are behind the crew
        self._under_way = False  # until the crew arrives where the order sends it
        self._move: Number | None = None  # `next_move`, kept while nothing happens but releases

    def state(self, time: Number) -> CrewState:
        """The crew as a dispatcher sees it."""
        free_at = time if self.busy_until is None else self.busy_until
        return CrewState(self.rules, self.course.place_at(time), free_at, self.order)

    def path(self, time: Number) -> Track:
        """Where it has been, up to the present instant."""
        waypoints = tuple(self._path)
        if waypoints[-1].time < time:
            waypoints += (Waypoint(time, self.course.place_at(time)),)
        return Track(self.rules.territory, waypoints)

    def set_out(self, order: Order, goal: Place, time: Number) -> None:
        """Head for a place, now or as soon as it is free."""
        now = self.state(time)
        self.order = order
        self._under_way = order.target is not None or goal != now.place
        if goal != self.course.end.place:
            self.mark(time)
            self._set_course(Track.towards(self.rules, self._path[-1], goal, now.free_at))

    def next_move(self, time: Number, open_fires: Iterable[ReleasedFire]) -> Number | None:
        """When it next becomes free, passes over a fire or reaches a waypoint."""
        if self.busy_until is not None:
            return self.busy_until
        waypoints = self.course.waypoints
        if self._move is None and self._passed < len(waypoints):
            self._move = self._first_passed(open_fires, time, waypoints[self._passed].time)
        return self._move

    def notice(self, fire: ReleasedFire, time: Number) -> None:
        """Bring the next move forward if a new fire lies on the present leg."""
        if self._move is not None:
            self._move = self._first_passed([fire], time, self._move)

    def forget_move(self) -> None:
        """Have the next move worked out again, since a fire that lay ahead may be gone."""
        self._move = None

    def move_to(self, time: Number) -> None:
        """Make the move that `next_move` gave."""
        self._move = None
        waypoints = self.course.waypoints
        while self._passed < len(waypoints) and waypoints[self._passed].time <= time:
            self._path.append(waypoints[self._passed])
            self._passed += 1
        if self.busy_until is not None:
            self.pending = Prompt.ON_SHIFT if self.busy_until == self.rules.crew.start else Prompt.FREE
            self.busy_until = None
        self.mark(time)

    def arrives(self) -> bool:
        """Whether it has just come to the end of its course. True once for each order."""
        arrived = self._under_way and self._passed == len(self.course.waypoints)
        if arrived:
            self._under_way = False
        return arrived

    def serve(self, fire: ReleasedFire, time: Number) -> None:
        """Begin work on a fire, which stops the crew if it takes time."""
        self.mark(time)
        self.pending = Prompt.SERVED
        if fire.on_scene:
            self.busy_until = time + fire.on_scene
            self._set_course(Track(self.rules.territory, (self._path[-1],)))

    def mark(self, time: Number) -> None:
        """Put the present instant on the path."""
        if self._path[-1].time < time:
            self._path.append(Waypoint(time, self.course.place_at(time)))

    def _first_passed(self, fires: Iterable[ReleasedFire], now: Number, soonest: Number) -> Number:
        """When the crew first serves one of these in passing on its present leg, or else `soonest`."""
        start, end = self.course.waypoints[self._passed - 1 : self._passed + 1]
        for fire in fires:
            time = passing_time(self.rules, start, end.place, fire)
            if time is not None and now < time < soonest - self.rules.tolerance:
                soonest = time
        return soonest

    def _set_course(self, course: Track) -> None:
        self.course = course
        self._passed = 1
        self._move = None
