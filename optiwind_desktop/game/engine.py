"""The rules of the game, applied from event to event. There is no time step."""

from collections.abc import Sequence
from dataclasses import replace

from optiwind_desktop.errors import InputError
from optiwind_desktop.game.fire import Fire, ReleasedFire
from optiwind_desktop.game.moving_crew import MovingCrew
from optiwind_desktop.game.open_fires import OpenFires
from optiwind_desktop.game.orders import Decision, Order, Prompt, Service
from optiwind_desktop.game.passing import passing_time
from optiwind_desktop.game.rules import CrewRef
from optiwind_desktop.game.run import Driver, Run
from optiwind_desktop.game.scenario import Scenario
from optiwind_desktop.game.situation import CrewState, FireSource, Prefix, Situation
from optiwind_desktop.game.track import Track, Waypoint
from optiwind_desktop.territory import Number, Place


class Schedule:
    """The plainest source of fires: a list, fixed in advance."""

    def __init__(self, fires: Sequence[Fire]) -> None:
        self._queue = sorted(fires, key=lambda fire: fire.time)

    def next_report(self, situation: Situation, course: Track) -> Fire | None:
        count = len(situation.released)
        return self._queue[count] if count < len(self._queue) else None


class Engine:
    """A game in progress. Call `advance` to reach the next event, and `give` an order at any time.

    Crews are asked for orders one at a time, in the scenario's order, and `situation` is the view of the
    crew last asked. Without a `source`, the fires are the scenario's own.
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
        self._crews = [MovingCrew(view, self.time) for view in self.rules.views]
        self._asked = self._crews[0]
        self._released: list[ReleasedFire] = []
        self._open = OpenFires(self.rules)
        self._services: list[Service] = []
        self._served_by: dict[str, str] = {}
        self._decisions: list[Decision] = []
        self._last_run: Run | None = None

    @property
    def known(self) -> int:
        """How many fires have been released."""
        return len(self._released)

    @property
    def nothing_left(self) -> bool:
        """Whether no fire is open and none is coming, so that no order can change the score."""
        return not self._open.by_id and self._coming() is None

    @property
    def course(self) -> Track:
        """Where the crew last asked will go under the order in force."""
        return self._asked.course

    @property
    def situation(self) -> Situation:
        """The present instant, as the crew last asked sees it."""
        return self._situation(self._asked)

    def situation_of(self, crew: CrewRef) -> Situation:
        """The present instant, as a crew sees it."""
        return self._situation(self._crews[self.rules.crew_index(crew)])

    def advance(self, until: Number | None = None, known: int | None = None) -> Prompt | None:
        """Go to the next event that calls for an order to some crew, and say what it is.

        None means that `until` came first, or that the game is over. No fire is released past the count
        `known`, which lets a recorded order be given again between two releases of one instant.
        """
        while not self.finished:
            for crew in self._crews:
                if crew.pending is not None:
                    self._asked = crew
                    crew.prompt = crew.pending
                    crew.pending = None
                    return crew.prompt
            if not self._step(until, known):
                if until is not None and not self.finished:
                    self._wait_until(until)
                break
        return None

    def give(self, order: Order, situation: Situation | None = None) -> None:
        """Carry out an order from now, or from when its crew is next free.

        An order that names no crew is for the crew last asked. Passing the present `situation`, if it has
        been looked at already, saves measuring it again. Raises InputError if the order cannot be followed.
        """
        crew = self._asked if order.crew is None else self._crews[self.rules.crew_index(order.crew)]
        crew_id = crew.rules.crew.id
        goal = self._goal(crew, order)
        if order.target is None and order.place is not None:
            order = replace(order, place=goal)
        # A scenario that lists no crews names none in its orders, so that its runs stay version 1.
        named = crew_id if self.rules.listed_crews else None
        if order.crew != named:
            order = replace(order, crew=named)
        if crew is not self._asked and crew.pending is not None:
            # The order answers the question that this crew was about to be asked.
            crew.prompt = crew.pending
            crew.pending = None
        now = situation
        if now is None or now.rules is not crew.rules:
            now = self._situation(crew)
        served = len(self._services)
        self._decisions.append(
            Decision(now.time, now.place, now.prompt, self.known, now.options, order, crew_id, served)
        )
        crew.set_out(order, goal, self.time)
        self._settle(crew)

    def run(self, driver: Driver) -> Run:
        """The record so far. Until the game is over, its scenario holds released fires only."""
        scenario = self._scenario
        last = self._last_run
        if not (self._scheduled and self.finished):
            if last is not None and len(last.fires) == self.known:
                scenario = last.scenario
            else:
                fires = [fire.fire for fire in self._released]
                scenario = replace(scenario, fires=fires, max_fires=self.rules.max_fires)
        path, *other_paths = (crew.path(self.time) for crew in self._crews)
        self._last_run = Run(
            scenario=scenario,
            driver=driver,
            path=path,
            services=tuple(self._services),
            decisions=tuple(self._decisions),
            finished=self.finished,
            _no_return={} if last is None or self.finished else last._no_return,
            other_paths=tuple(other_paths),
            served_by=dict(self._served_by),
        )
        return self._last_run

    def _situation(self, crew: MovingCrew) -> Situation:
        team: tuple[CrewState, ...] = ()
        if len(self._crews) > 1:
            team = tuple(each.state(self.time) for each in self._crews)
        own = crew.state(self.time)
        return Situation(
            rules=crew.rules,
            time=self.time,
            place=own.place,
            free_at=own.free_at,
            prompt=crew.prompt,
            order=crew.order,
            released=Prefix(self._released),
            served=Prefix(self._services),
            open=tuple(self._open.by_id.values()),
            team=team,
        )

    def _goal(self, crew: MovingCrew, order: Order) -> Place:
        if order.target is not None:
            fire = self._open.by_id.get(order.target)
            if fire is None:
                raise InputError(f"fire {order.target!r} is not open, so the crew cannot be sent to it")
            if not crew.rules.crew.has_access(fire.access):
                who = "crews that fly" if fire.access == "air" else "crews on the ground"
                raise InputError(f"{crew.rules.crew} cannot be sent to {fire.label}: it is only for {who}")
            return fire.at
        if order.place is not None:
            return crew.rules.territory.place(order.place)
        return crew.course.place_at(self.time)

    def _step(self, until: Number | None, known: int | None) -> bool:
        """Make the next event happen. False if none comes by `until`, or if the game has ended."""
        tolerance = self.rules.tolerance
        coming = self._coming()
        held_back = known is not None and self.known >= known
        release = None if coming is None or held_back else max(coming.release, self.time)
        moves = self._next_moves()
        move = min(moves.values(), default=None)
        if move is not None and (release is None or move <= release + tolerance):
            if until is not None and move > until + tolerance:
                return False
            self._move({crew: time for crew, time in moves.items() if time <= move + tolerance})
            return True
        if coming is not None and release is not None:
            if until is not None and release > until + tolerance:
                return False
            self._release(coming, release)
            return True
        last = max([self.time, *(fire.deadline for fire in self._open.by_id.values())])
        more_to_wait_for = until is not None and (self.open_ended or last >= until)
        if coming is None and not more_to_wait_for:
            self._finish(last)
        return False

    def _coming(self) -> ReleasedFire | None:
        fire = self._source.next_report(self.situation, self.course)
        if fire is None:
            return None
        return self.rules.release(fire, self._released[-1] if self._released else None)

    def _next_moves(self) -> dict[MovingCrew, Number]:
        moves = {crew: crew.next_move(self.time, self._open.by_id.values()) for crew in self._crews}
        return {crew: time for crew, time in moves.items() if time is not None}

    def _move(self, moves: dict[MovingCrew, Number]) -> None:
        """Make all the moves of one instant before any order, so that no order can come between them."""
        self._wait_until(max(moves.values()))
        for crew in moves:
            crew.move_to(self.time)
        for crew in moves:
            self._settle(crew)

    def _release(self, fire: ReleasedFire, time: Number) -> None:
        same_instant = time == self.time
        self._wait_until(time)
        self._released.append(fire)
        self._open.add(fire)
        for crew in self._crews:
            crew.notice(fire, time)
            # Where many fires come at one instant, looking at the others again for each would be quadratic.
            self._settle(crew, [fire] if same_instant else None)
        on_shift = [crew for crew in self._crews if crew.rules.on_shift(time)]
        # Someone is always asked, so that whoever drives the game hears of every fire.
        for crew in on_shift or self._crews[:1]:
            crew.pending = Prompt.RELEASE

    def _wait_until(self, time: Number) -> None:
        """Move the clock on, closing the windows that ended before it."""
        if time > self.time:
            self.time = time
            self._open.expire(time)
            for crew in self._crews:
                crew.prompt = Prompt.UNASKED

    def _finish(self, time: Number) -> None:
        self._wait_until(time)
        for crew in self._crews:
            crew.mark(self.time)
        self._open = OpenFires(self.rules)
        self.finished = True

    def _settle(self, crew: MovingCrew, among: Sequence[ReleasedFire] | None = None) -> None:
        """Serve what is under a crew: quick fires always, and one that takes time if it is the target."""
        if crew.busy_until is not None:
            return
        here = Waypoint(self.time, crew.course.place_at(self.time))
        for fire in among or self._open.near(here.place):
            if fire.id in self._open.by_id and passing_time(crew.rules, here, here.place, fire) is not None:
                self._serve(crew, fire)
        if crew.arrives():
            target = self._open.by_id.get(crew.order.target or "")
            if target is not None and crew.rules.can_serve(self.time, target):
                self._serve(crew, target)
            else:
                crew.pending = crew.pending or Prompt.ARRIVED

    def _serve(self, crew: MovingCrew, fire: ReleasedFire) -> None:
        self._open.remove(fire)
        self._services.append(Service(fire, self.time))
        if len(self._crews) > 1:
            self._served_by[fire.id] = crew.rules.crew.id
        crew.serve(fire, self.time)
        for each in self._crews:
            each.forget_move()
            if each.order.target == fire.id:
                each.pending = each.pending or Prompt.TAKEN
