"""The rules of the game, applied from event to event. There is no time step."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from optiwind_desktop.errors import InputError
from optiwind_desktop.game.fire import Fire, ReleasedFire
from optiwind_desktop.game.open_fires import OpenFires
from optiwind_desktop.game.orders import Decision, Order, Prompt, Service
from optiwind_desktop.game.run import Driver, Run
from optiwind_desktop.game.scenario import Scenario
from optiwind_desktop.game.situation import FireSource, Prefix, Situation
from optiwind_desktop.game.track import Track, Waypoint
from optiwind_desktop.territory import Number


class Schedule:
    """The plainest source of fires: a list, fixed in advance."""

    def __init__(self, fires: Sequence[Fire]) -> None:
        self._queue = sorted(fires, key=lambda fire: fire.time)

    def next_report(self, situation: Situation, course: Track) -> Fire | None:
        count = len(situation.released)
        return self._queue[count] if count < len(self._queue) else None


class Engine:
    """A game in progress. Call `advance` to reach the next event, and `give` an order at any time.

    The crew follows a course whose waypoints are fixed when the order is given, so how often `advance` is
    called never changes a result. Without a `source`, the fires are the scenario's own.
    """

    def __init__(self, scenario: Scenario, source: FireSource | None = None) -> None:
        self.rules = scenario.rules
        self.time: Number = scenario.territory.number(0)
        self.finished = False
        self.open_ended = False
        """While set, the clock runs on to any `until` though no fire is coming: one may yet be added."""
        self._scenario = scenario
        self._scheduled = source is None
        self._source = source or Schedule(scenario.fires)
        self._path = [Waypoint(self.time, self.rules.base)]
        self._course = Track(scenario.territory, tuple(self._path))
        self._passed = 1  # waypoints of the course that are behind the crew
        self._order = Order()
        self._under_way = False  # until the crew arrives where the order sends it
        self._work_ends: Number | None = None
        self._released: list[ReleasedFire] = []
        self._open = OpenFires(self.rules)
        self._move: Number | None = None  # `_next_move`, kept while nothing happens but releases
        self._services: list[Service] = []
        self._decisions: list[Decision] = []
        self._prompt = Prompt.UNASKED
        self._pending: Prompt | None = Prompt.START
        self._last_run: Run | None = None

    @property
    def course(self) -> Track:
        """Where the crew will go under the order in force."""
        return self._course

    @property
    def situation(self) -> Situation:
        return Situation(
            rules=self.rules,
            time=self.time,
            place=self._course.place_at(self.time),
            free_at=self.time if self._work_ends is None else self._work_ends,
            prompt=self._prompt,
            order=self._order,
            released=Prefix(self._released),
            served=Prefix(self._services),
            open=tuple(self._open.by_id.values()),
        )

    def advance(self, until: Number | None = None, known: int | None = None) -> Prompt | None:
        """Go to the next event that calls for an order, and say what it is.

        None means that `until` came first, or that the game is over. No fire is released past the count
        `known`, which lets a recorded order be given again between two releases of one instant.
        """
        while self._pending is None and not self.finished:
            coming = self._coming()
            move = self._next_move()
            held_back = known is not None and len(self._released) >= known
            release = None if coming is None or held_back else max(coming.release, self.time)
            if move is not None and (release is None or move <= release + self.rules.tolerance):
                if until is not None and move > until + self.rules.tolerance:
                    break
                self._move_to(move)
            elif coming is not None and release is not None:
                if until is not None and release > until + self.rules.tolerance:
                    break
                self._release(coming, release)
            else:
                last = max([self.time, *(fire.deadline for fire in self._open.by_id.values())])
                if coming is not None or (until is not None and (self.open_ended or last >= until)):
                    break
                self._wait_until(last)
                self._mark()
                self._open = OpenFires(self.rules)
                self.finished = True
        prompt, self._pending = self._pending, None
        if prompt is not None:
            self._prompt = prompt
        elif until is not None and not self.finished and until > self.time:
            self._wait_until(until)
            self._prompt = Prompt.UNASKED
        return prompt

    def give(self, order: Order, situation: Situation | None = None) -> None:
        """Carry out an order from now, or from the end of the work in hand.

        Passing the present `situation`, if it has been looked at already, saves measuring it again.
        """
        now = situation or self.situation
        if order.target is not None:
            if order.target not in self._open.by_id:
                raise InputError(f"fire {order.target!r} is not open, so the crew cannot be sent to it")
            goal = self._open.by_id[order.target].at
        elif order.place is not None:
            goal = self.rules.territory.place(order.place)
            order = replace(order, place=goal)
        else:
            goal = now.place
        self._decisions.append(
            Decision(now.time, now.place, now.prompt, len(now.released), now.options, order)
        )
        self._order = order
        self._under_way = order.target is not None or goal != now.place
        if goal != self._course.end.place:
            self._mark()
            self._set_course(Track.towards(self.rules, self._path[-1], goal, now.free_at))
        self._settle()

    def run(self, driver: Driver) -> Run:
        """The record so far. Until the game is over, its scenario holds released fires only."""
        scenario, last = self._scenario, self._last_run
        if not (self._scheduled and self.finished):
            if last is not None and len(last.fires) == len(self._released):
                scenario = last.scenario
            else:
                fires = [fire.fire for fire in self._released]
                scenario = replace(scenario, fires=fires, max_fires=self.rules.max_fires)
        path = self._path
        if path[-1].time < self.time:
            path = [*path, Waypoint(self.time, self._course.place_at(self.time))]
        self._last_run = Run(
            scenario=scenario,
            driver=driver,
            path=Track(scenario.territory, tuple(path)),
            services=tuple(self._services),
            decisions=tuple(self._decisions),
            finished=self.finished,
            _no_return={} if last is None or self.finished else last._no_return,
        )
        return self._last_run

    def _coming(self) -> ReleasedFire | None:
        fire = self._source.next_report(self.situation, self._course)
        if fire is None:
            return None
        return self.rules.release(fire, self._released[-1] if self._released else None)

    def _next_move(self) -> Number | None:
        """When the crew next ends its work, passes over a fire or reaches a waypoint."""
        if self._work_ends is not None:
            return self._work_ends
        waypoints = self._course.waypoints
        if self._move is None and self._passed < len(waypoints):
            self._move = self._first_passed(self._open.by_id.values(), waypoints[self._passed].time)
        return self._move

    def _first_passed(self, fires: Iterable[ReleasedFire], soonest: Number) -> Number:
        """When the crew first passes over one of these on its present leg, or else `soonest`."""
        (start, a), (_, b) = self._course.waypoints[self._passed - 1 : self._passed + 1]
        for fire in fires:
            gone = None if fire.on_scene else self.rules.territory.passes(a, b, fire.at)
            if gone is not None:
                time = start + gone / self.rules.speed
                if self.time < time < soonest - self.rules.tolerance and self.rules.in_time(time, fire):
                    soonest = time
        return soonest

    def _move_to(self, time: Number) -> None:
        self._wait_until(time)
        self._move = None
        waypoints = self._course.waypoints
        while self._passed < len(waypoints) and waypoints[self._passed].time <= time:
            self._path.append(waypoints[self._passed])
            self._passed += 1
        if self._work_ends is not None:
            self._work_ends = None
            self._pending = Prompt.FREE
        self._mark()
        self._settle()

    def _release(self, fire: ReleasedFire, time: Number) -> None:
        # Where many fires come at one instant, looking at the others again for each would be quadratic.
        same_instant = time == self.time
        if not same_instant:
            self._wait_until(time)
        self._released.append(fire)
        self._open.add(fire)
        if self._move is not None:
            self._move = self._first_passed([fire], self._move)
        self._settle([fire] if same_instant else None)
        self._pending = Prompt.RELEASE

    def _wait_until(self, time: Number) -> None:
        """Move the clock on, closing the windows that ended before it."""
        self.time = max(time, self.time)
        self._open.expire(self.time)

    def _settle(self, among: Sequence[ReleasedFire] | None = None) -> None:
        """Serve what is under the crew: quick fires always, and one that takes time if it is the target."""
        if self._work_ends is not None:
            return
        here = self._course.place_at(self.time)
        for fire in among or self._open.near(here):
            if not fire.on_scene and self.rules.territory.passes(here, here, fire.at) is not None:
                self._serve(fire)
        if self._under_way and self._passed == len(self._course.waypoints):
            self._under_way = False
            target = self._open.by_id.get(self._order.target or "")
            if target is None:
                self._pending = self._pending or Prompt.ARRIVED
            else:
                self._serve(target)

    def _serve(self, fire: ReleasedFire) -> None:
        self._mark()
        self._open.remove(fire)
        self._move = None
        self._services.append(Service(fire, self.time))
        self._pending = Prompt.SERVED
        if fire.on_scene:
            self._work_ends = self.time + fire.on_scene
            self._set_course(Track(self.rules.territory, (self._path[-1],)))

    def _set_course(self, course: Track) -> None:
        self._course, self._passed, self._move = course, 1, None

    def _mark(self) -> None:
        """Put the present instant on the path."""
        if self._path[-1].time < self.time:
            self._path.append(Waypoint(self.time, self._course.place_at(self.time)))
