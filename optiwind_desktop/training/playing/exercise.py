"""A game with a person giving the orders."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from time import monotonic

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import (
    Decision,
    Engine,
    Fire,
    FireSource,
    Given,
    Note,
    Option,
    Order,
    Prompt,
    ReleasedFire,
    Run,
    Scenario,
    Situation,
    orders_of,
    retrace,
)
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.training.playing.circumstances import Ending
from optiwind_desktop.training.playing.day import Day
from optiwind_desktop.training.playing.entries import (
    Cancellation,
    Draft,
    Entry,
    InstructorWindowOpened,
    LogEntry,
    Message,
    Reason,
    Report,
    Tick,
)
from optiwind_desktop.training.playing.logbook import Logbook
from optiwind_desktop.training.playing.setup import Assistance, Position, Setup


class Exercise:
    """Orders are drafts until the clock moves, so a slip that is put right at once is never graded.

    Every event gets an order, as it does from a policy: where the trainee gives none, a standing order
    carries on with the target or the queue. `history` is what a journal has kept of an earlier sitting.
    """

    def __init__(
        self,
        setup: Setup,
        history: Iterable[Entry] = (),
        stopwatch: Callable[[], float] = monotonic,
        started: str = "",
    ) -> None:
        self.setup = setup
        self.record: Callable[[Entry], None] = lambda entry: None
        """Told of everything as it happens."""
        self.day = None if setup.contest else Day(setup.scenario)
        """None against an adversary, whose fires nobody can know or edit."""
        scenario, self._source = _scenario_and_fires(setup, self.day)
        self._engine = Engine(scenario, self._source)
        self._stopwatch = stopwatch
        self.logbook = Logbook(setup, started)
        self.ending: Ending | None = None
        """Who cut the exercise short, if anyone did."""
        self._draft: Order | None = None
        self._asked = False  # an event is waiting for its order
        self._asked_at = stopwatch()
        self._overran = False  # the clock may have run past the end that a replay would find
        self._situation: Situation | None = None
        self._run: Run | None = None
        self._restore(setup.start, history)

    @property
    def time(self) -> Number:
        return self._engine.time

    @property
    def finished(self) -> bool:
        """Whether it has been played out or cut short."""
        return self._engine.finished or self.ending is not None

    @property
    def event_count(self) -> tuple[int, int, int]:
        now = self.situation
        return len(now.released), len(now.served), len(now.open)

    @property
    def under_way(self) -> bool:
        return bool(self.plan)

    @property
    def situation(self) -> Situation:
        self._situation = self._situation or self._engine.situation
        return self._situation

    @property
    def order(self) -> Order:
        """What the crew will do when the clock next moves."""
        return self._draft or (self._standing() if self._asked else self.situation.order)

    @property
    def ordered(self) -> bool:
        """Whether the trainee has given an order since the clock last moved."""
        return self._draft is not None

    @property
    def plan(self) -> list[ReleasedFire]:
        """The target, then the queue."""
        order, burning = self.order, {fire.id: fire for fire in self.situation.open}
        return [burning[key] for key in (order.target, *order.then) if key in burning]

    @property
    def last_chances(self) -> list[ReleasedFire]:
        """The fires that a waiting crew must leave for now, or give up."""
        return [option.fire for option in self._waiting_on() if option.spare <= self._engine.rules.tolerance]

    @property
    def run(self) -> Run:
        """The record so far, the order in hand included. Until the end it holds nothing of the future."""
        self._run = self._run or (self._result() if self._engine.finished else self._snapshot())
        return self._run

    @property
    def untouched(self) -> bool:
        """Whether nothing has been done yet that would be worth resuming."""
        edited = (self.day and self.day.edited) or len(self.logbook.notes) > len(self.setup.start.notes)
        return self.time <= self.setup.start.time and not (edited or self.own_decisions())

    @property
    def held_open(self) -> bool:
        """Whether the clock runs on after the last fire, for an instructor who may report another."""
        return self._engine.open_ended

    @held_open.setter
    def held_open(self, held: bool) -> None:
        self._engine.open_ended = held
        self._overran |= held

    # The trainee's orders

    def send(self, fire_id: str) -> None:
        self._instruct(Order(self._burning(fire_id)))

    def queue(self, fire_id: str) -> None:
        """Put a fire at the end of the plan, or take it out if it is in it."""
        keys = [fire.id for fire in self.plan]
        keys = [key for key in keys if key != fire_id] if fire_id in keys else [*keys, self._burning(fire_id)]
        self._instruct(Order(keys[0], then=tuple(keys[1:])) if keys else Order())

    def wait_at(self, place: Place) -> None:
        self._instruct(Order(place=self._engine.rules.territory.place(place)))

    def hold(self) -> None:
        self._instruct(Order())

    def carry_on(self) -> None:
        """Having had the time to think, leave things as they are. That is a decision too."""
        if self._asked and self._draft is None and self.situation.options:
            self._instruct(replace(self._standing(), standing=False))

    def explain(self, text: str, decision: int | None = None) -> None:
        """Attach a reason to one of the run's decisions; by default, to the trainee's latest order."""
        if decision is None:
            self.carry_on()
            own = self.own_decisions()
            if not own:
                raise InputError("there is no order to explain yet; give one first")
            decision = own[-1]
        self.log(Reason(decision, text.strip()))

    def own_decisions(self) -> list[int]:
        """Where the orders that the trainee gave stand among the run's decisions."""
        first, decisions = len(self.setup.start.orders), self.run.decisions
        return [index for index in range(first, len(decisions)) if not decisions[index].order.standing]

    # The clock

    def advance(self, until: Number | None = None, halt: bool = False) -> bool:
        """Run the clock to `until`, or to the end. With `halt`, stop early where there is something to
        decide, and say so."""
        engine = self._engine
        while not self.finished and (until is None or until > engine.time):
            self._commit()
            last_chance = self._next_last_chance() if halt else None
            limit = min((time for time in (until, last_chance) if time is not None), default=None)
            known = len(self.situation.released)
            prompt = engine.advance(limit)
            self._changed()
            if prompt is not None:
                self._take_in()
                if halt and (len(self.situation.released) > known or self._idle(prompt)):
                    return True
            elif last_chance is not None and engine.time >= last_chance and not engine.finished:
                self._ask()
                return True
        return False

    def next_turn(self) -> bool:
        """Jump to the next moment that calls for a decision. False once there is none."""
        self.carry_on()
        horizon = self.time + self._engine.rules.crossing if self.held_open and self._day_is_over() else None
        return self.advance(horizon, halt=True)

    def checkpoint(self) -> None:
        """Have the journal note how far the clock has come."""
        self.record(Tick(self.time))

    def end(self, ending: Ending) -> None:
        """Cut the exercise short at this instant. If nothing is left to play for, it is simply over."""
        if self.finished:
            return
        self._commit()
        self.held_open = False
        if self.situation.options or not self._day_is_over():
            self.ending = ending
            self._changed()
        else:
            self._overran = True
            self.advance()

    def log(self, entry: LogEntry) -> None:
        """Keep something that changes nothing in the game."""
        self.logbook.add(entry)
        self._changed(entry)

    # The instructor

    def report(self, fire: Fire, at_once: bool = False) -> Fire:
        """Add a fire, or change a coming one by giving its id. It is released when the delay allows.

        A fire that is reported `at_once`, or is given the present time, goes ahead of those that wait.
        """
        day = self._editable()
        now = self.situation
        fire = day.checked(replace(fire, time=now.time) if at_once else fire, now)
        keeps_its_turn = not at_once and any(
            other.id == fire.id and other.report == fire.time for other in day.coming(now.released)
        )
        report = Report(fire) if fire.time > now.time or keeps_its_turn else day.next_in_line(fire, now)
        day.put(report)
        self._edited(report)
        return report.fire

    def cancel(self, fire_id: str) -> None:
        day = self._editable()
        day.remove(day.find(fire_id, self.situation).id)
        self._edited(Cancellation(fire_id))

    def note(self, text: str) -> None:
        """Keep a private note for the debrief."""
        self.log(Note(self.time, _written(text)))

    def send_message(self, text: str) -> None:
        """Put a message on the trainee's screen. It is kept among the notes too."""
        self.log(Message(self.time, _written(text)))

    def open_instructor_window(self) -> None:
        """Record that the fires to come have been on view."""
        if not self.logbook.saw_instructor_window:
            self.log(InstructorWindowOpened(self.time))

    def _editable(self) -> Day:
        self._check_running()
        if self.day is None:
            raise InputError("an adversary chooses its own fires, so they cannot be edited")
        return self.day

    def _edited(self, entry: Entry) -> None:
        self._overran = True
        self.checkpoint()
        self._changed(entry)
        if self._engine.advance(self.time) is not None:
            self._take_in()

    # Orders

    def _check_running(self) -> None:
        if self.finished:
            raise InputError("the exercise is over; start another")

    def _burning(self, fire_id: str) -> str:
        if all(fire.id != fire_id for fire in self.situation.open):
            raise InputError("that fire is not burning now; choose an open one")
        return fire_id

    def _instruct(self, order: Order) -> None:
        self._check_running()
        self._draft = replace(order, seconds=round(self._stopwatch() - self._asked_at, 2))
        self._run = None
        self.record(Draft(self._given(self._draft)))

    def _given(self, order: Order) -> Given:
        return Given(self.time, len(self.situation.released), order)

    def _standing(self) -> Order:
        """Keep the target while it burns, then take the next in the queue that is still within reach."""
        now = self.situation
        order, burning = now.order, {fire.id for fire in now.open}
        keys = [order.target] if order.target in burning else []
        keys += [key for key in order.then if now.option(key)]
        if keys:
            return Order(keys[0], then=tuple(filter(None, keys[1:])), standing=True)
        return Order(place=order.place, standing=True)

    def _commit(self) -> None:
        if self._draft is None and not self._asked:
            return
        order = self.order
        self._engine.give(order, self.situation)
        if self._draft is not None:
            self._asked_at = self._stopwatch()
        self._draft, self._asked = None, False
        self._changed(self._given(order))

    # Events

    def _take_in(self) -> None:
        """Let the rest of this instant's events happen, so that a person answers them all at once."""
        while self._engine.advance(self.time) is not None:
            pass
        if self._draft and self._draft.target not in (None, *(f.id for f in self._engine.situation.open)):
            self._draft = None
        self._ask()

    def _ask(self) -> None:
        self._asked, self._asked_at = True, self._stopwatch()
        self._changed()

    def _idle(self, prompt: Prompt) -> bool:
        """Whether the crew has run out of orders, with something still to play for."""
        now = self.situation
        if now.free_at > now.time or self.plan or self._engine.course.end.time > now.time:
            return False
        if now.options:
            return True
        return prompt is not Prompt.ARRIVED and (bool(now.open) or self.held_open or not self._day_is_over())

    def _next_last_chance(self) -> Number | None:
        spare = [option.spare for option in self._waiting_on() if option.spare > self._engine.rules.tolerance]
        return self.time + min(spare) if spare else None

    def _waiting_on(self) -> tuple[Option, ...]:
        """The options of a crew that stands waiting. Being told when they run out is an aid."""
        now = self.situation
        busy = now.order.target or now.free_at > now.time or self._engine.course.end.time > now.time
        return () if busy or self.setup.assistance is Assistance.NONE else now.options

    def _day_is_over(self) -> bool:
        return self._source.next_report(self.situation, self._engine.course) is None

    def _changed(self, entry: Entry | None = None) -> None:
        self._situation = self._run = None
        if entry is not None:
            self.record(entry)

    # The record

    def _snapshot(self) -> Run:
        run = self._engine.run(self.setup.driver)
        if self._draft is None and not self._asked:
            return self._annotated(run)
        now = self.situation
        in_hand = Decision(now.time, now.place, now.prompt, len(now.released), now.options, self.order)
        return self._annotated(replace(run, decisions=(*run.decisions, in_hand)))

    def _result(self) -> Run:
        run = self._engine.run(self.setup.driver)
        scenario = self.day.scenario if self.day else run.scenario
        return self._annotated(_as_saved(run, scenario) if self._overran else replace(run, scenario=scenario))

    def _annotated(self, run: Run) -> Run:
        facts = {}
        if self.ending is not None:
            facts["ended"] = str(self.ending)
            if self.day:
                facts["fires_in_day"] = str(self.day.fire_count)
        if self.day and self.day.edited:
            facts["edited"] = "by the instructor"
        return self.logbook.annotate(run, facts)

    def _restore(self, start: Position, history: Iterable[Entry]) -> None:
        """Edits only ever touch fires to come, so they can all be made before the orders are given again."""
        orders, time, draft = list(start.orders), start.time, None
        for entry in history:
            match entry:
                case Given():
                    orders.append(entry)
                    time, draft = max(time, entry.time), None
                case Draft(given):
                    time, draft = max(time, given.time), given.order
                case Tick(reached):
                    time = max(time, reached)
                case Report():
                    self._editable().put(entry)
                case Cancellation(fire_id):
                    self._editable().remove(fire_id)
                case Reason():
                    self.logbook.add(entry)
                case _:
                    self.logbook.add(entry)
                    time = max(time, entry.time)
            self._overran = True
        engine = self._engine
        engine.open_ended = True
        retrace(engine, orders)
        self._asked = len(orders) == len(start.orders)
        while engine.advance(engine.rules.territory.number(time)) is not None:
            self._asked = True
        engine.open_ended = False
        if draft is not None and draft.place is not None:
            draft = replace(draft, place=engine.rules.territory.place(draft.place))
        if draft is not None and draft.target is not None:
            self._burning(draft.target)
        self._draft = draft
        self._changed()
        self._asked |= bool(self.last_chances)


def _scenario_and_fires(setup: Setup, day: Day | None) -> tuple[Scenario, FireSource]:
    """The rules to play by, and the fires: the day's, or else the adversary's."""
    if day is not None:
        return setup.scenario, day
    from optiwind_desktop.training.playing.contest import arena  # slow to import, and seldom needed

    assert setup.contest is not None
    return arena(setup.scenario, setup.contest)


def _as_saved(run: Run, scenario: Scenario) -> Run:
    """A saved run ends with its last fire, so orders given while waiting for one that never came must go."""
    engine = Engine(scenario)
    for order in orders_of(run):
        try:
            retrace(engine, [order])
        except InputError:
            break
    while engine.advance() is not None:
        pass
    return engine.run(run.driver)


def _written(text: str) -> str:
    if not text.strip():
        raise InputError("the note is empty; write something first")
    return text.strip()
