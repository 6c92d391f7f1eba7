"""A game with a person giving the orders."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from time import monotonic

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import (
    Engine,
    Fire,
    FireSource,
    Note,
    Order,
    Prompt,
    ReleasedFire,
    Run,
    Scenario,
    Situation,
    retrace,
)
from optiwind_desktop.game.rules import CrewRef
from optiwind_desktop.territory import Number, Place
from optiwind_desktop.training.playing import turns
from optiwind_desktop.training.playing.circumstances import Ending
from optiwind_desktop.training.playing.day import Day
from optiwind_desktop.training.playing.entries import (
    Cancellation,
    DraftOrder,
    Entry,
    InstructorWindowOpened,
    LogEntry,
    Message,
    Reason,
    Tick,
)
from optiwind_desktop.training.playing.history import apply_entries, as_saved, editable
from optiwind_desktop.training.playing.logbook import Logbook
from optiwind_desktop.training.playing.orders_in_hand import OrdersInHand, check_can_go, check_on_shift
from optiwind_desktop.training.playing.setup import Assistance, Setup


class Exercise:
    """A game in progress, whose orders come from a trainee and whose fires an instructor may edit.

    Orders are drafts until the clock moves, so a slip that is put right at once is never graded. Every crew
    that the engine asks gets an order, as it does from a policy: where the trainee gives none, a standing
    order carries on with the target or the queue. Where a method takes a `crew`, None is the first.
    `history` is what a journal has kept of an earlier sitting.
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
        self.logbook = Logbook(setup, started)
        self.ending: Ending | None = None
        """Who cut the exercise short, if anyone did."""
        scenario, self._source = _scenario_and_fires(setup, self.day)
        self._engine = Engine(scenario, self._source)
        self.rules = self._engine.rules
        self._in_hand = OrdersInHand(self._engine, stopwatch)
        self._overran = False  # the clock may have run past the end that a replay would find
        self._situation: Situation | None = None
        self._run: Run | None = None
        self._restore(history)

    @property
    def time(self) -> Number:
        """The time on the exercise's clock."""
        return self._engine.time

    @property
    def finished(self) -> bool:
        """Whether it has been played out or cut short."""
        return self._engine.finished or self.ending is not None

    @property
    def situation(self) -> Situation:
        """The present instant, as the first crew sees it. Each crew has the order that it follows next."""
        if self._situation is None:
            self._situation = self._in_hand.situation()
        return self._situation

    @property
    def run(self) -> Run:
        """The record so far, the orders in hand included. Until the end it holds nothing of the future."""
        if self._run is None:
            self._run = self._annotated(self._played())
        return self._run

    def order_of(self, crew: CrewRef = None) -> Order:
        """What a crew will do when the clock next moves."""
        return self.situation.crews[self.rules.crew_index(crew)].order

    def plan_of(self, crew: CrewRef = None) -> list[ReleasedFire]:
        """A crew's target, then its queue."""
        return turns.plan_of(self.situation, self.situation.crews[self.rules.crew_index(crew)])

    @property
    def ordered(self) -> bool:
        """Whether the trainee has given an order since the clock last moved."""
        return self._in_hand.has_draft

    @property
    def last_chances(self) -> list[ReleasedFire]:
        """The fires that a waiting crew must leave for now, or give up."""
        return [fire for fire, spare in self._time_to_leave().items() if spare <= self.rules.tolerance]

    @property
    def untouched(self) -> bool:
        """Whether nothing has been done yet that would be worth resuming."""
        start = self.setup.start
        edited = self.day is not None and self.day.edited
        noted = len(self.logbook.notes) > len(start.notes)
        return self.time <= start.time and not (edited or noted or self.own_decisions())

    @property
    def held_open(self) -> bool:
        """Whether the clock runs on after the last fire, for an instructor who may report another."""
        return self._engine.open_ended

    @held_open.setter
    def held_open(self, held: bool) -> None:
        self._engine.open_ended = held
        if held:
            self._overran = True

    # The trainee's orders. Each raises InputError, in words for the trainee, if it cannot be given.

    def send(self, fire_id: str, crew: CrewRef = None) -> None:
        """Send a crew to a fire, in place of its target and its queue."""
        check_can_go(self.situation.of(crew), fire_id)
        self._draft(Order(fire_id), crew)

    def queue(self, fire_id: str, crew: CrewRef = None) -> None:
        """Put a fire at the end of a crew's plan, or take it out if it is in it."""
        keys = [fire.id for fire in self.plan_of(crew)]
        if fire_id in keys:
            keys.remove(fire_id)
        else:
            check_can_go(self.situation.of(crew), fire_id)
            keys.append(fire_id)
        self._draft(Order(keys[0], then=tuple(keys[1:])) if keys else Order(), crew)

    def wait_at(self, place: Place, crew: CrewRef = None) -> None:
        """Send a crew to wait at a place."""
        check_on_shift(self.situation.of(crew))
        self._draft(Order(place=self.rules.of(crew).territory.place(place)), crew)

    def hold(self, crew: CrewRef = None) -> None:
        """Stop a crew where it is."""
        self._draft(Order(), crew)

    def carry_on(self) -> None:
        """Record that the trainee, having had the time to think, leaves things as they are.

        That is a decision too. It is for one crew only, by preference one that has nothing to do.
        """
        if self.ordered or self.finished:
            return
        views = [self.situation.of(crew_id) for crew_id in self._in_hand.crew_ids]
        with_a_choice = [view for view in views if view.options]
        if with_a_choice:
            view = min(with_a_choice, key=lambda view: view.order.target is not None)
            self._draft(replace(view.order, standing=False), view.crew)

    def explain(self, text: str, decision: int | None = None) -> None:
        """Attach a reason to one of the run's decisions; by default, to the trainee's latest order."""
        if decision is None:
            self.carry_on()
            decision = self.latest_decision()
            if decision is None:
                raise InputError("there is no order to explain yet; give one first")
        self.log(Reason(decision, text.strip()))

    def own_decisions(self) -> list[int]:
        """Where the orders that the trainee gave stand among the run's decisions."""
        decisions = self.run.decisions
        first = len(self.setup.start.orders)
        return [index for index in range(first, len(decisions)) if not decisions[index].order.standing]

    def latest_decision(self) -> int | None:
        """Where the trainee's latest order stands among the run's decisions, if there is one."""
        own = self.own_decisions()
        crew_id = self._in_hand.last_ordered
        # The orders of one instant are listed by crew, and not as they were given.
        to_that_crew = [index for index in own if self.run.decisions[index].crew == crew_id]
        return max(to_that_crew or own, default=None)

    # The clock

    def advance(self, until: Number | None = None, halt: bool = False) -> bool:
        """Run the clock to `until`, or to the end.

        With `halt`, stop early where there is something to decide, and return True.
        """
        engine = self._engine
        while not self.finished and (until is None or until > engine.time):
            self._commit()
            last_chance = self._next_last_chance() if halt else None
            limit = min((time for time in (until, last_chance) if time is not None), default=None)
            known = engine.known
            prompts = self._take_events(limit)
            if not halt or engine.finished:
                continue
            if engine.known > known or self._a_crew_needs_an_order(prompts):
                return True
            if last_chance is not None and engine.time >= last_chance and self._ask_at_last_chance():
                return True
        return False

    def next_turn(self) -> bool:
        """Jump to the next moment that calls for a decision. False once there is none."""
        self.carry_on()
        horizon = self.time + self.rules.crossing if self.held_open and self._day_is_over() else None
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
        now = self.situation
        if not self._day_is_over() or any(now.of(crew).options for crew in now.crews):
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
        report = self._editable().report_of(fire, self.situation, at_once)
        self._editable().put(report)
        self._edited(report)
        return report.fire

    def cancel(self, fire_id: str) -> None:
        """Take a coming fire out of the day."""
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
        if self.logbook.window_opened_at is None:
            self.log(InstructorWindowOpened(self.time))

    def _editable(self) -> Day:
        self._check_running()
        return editable(self.day)

    def _edited(self, entry: Entry) -> None:
        self._overran = True
        self.checkpoint()
        self._changed(entry)
        self._take_events(self.time)

    # Orders in hand

    def _check_running(self) -> None:
        if self.finished:
            raise InputError("the exercise is over; start another")

    def _draft(self, order: Order, crew: CrewRef) -> None:
        self._check_running()
        crew_id = self.rules.of(crew).crew.id
        self._changed(DraftOrder(self._in_hand.draft(order, crew_id)))

    def _commit(self) -> None:
        if not self._in_hand.crew_ids:
            return
        for given in self._in_hand.commit():
            self.record(given)
        self._changed()

    # Events

    def _take_events(self, until: Number | None) -> dict[str, Prompt]:
        """Go to the next instant at which crews are asked for orders, so that a person answers all at once.

        Returns why each was asked; nothing, if `until` came first.
        """
        engine = self._engine
        prompts = {}
        prompt = engine.advance(until)
        while prompt is not None:
            prompts[engine.situation.crew.id] = prompt
            prompt = engine.advance(engine.time)
        self._ask(prompts)
        return prompts

    def _ask(self, crew_ids: Iterable[str]) -> None:
        self._in_hand.ask(crew_ids)
        self._changed()

    def _a_crew_needs_an_order(self, prompts: dict[str, Prompt]) -> bool:
        if not prompts:
            return False
        now = self.situation
        more_to_come = self.held_open or not self._day_is_over()
        asked = [crew for crew in now.crews if crew.id in prompts]
        return any(turns.needs_an_order(now, crew, prompts[crew.id], more_to_come) for crew in asked)

    def _time_to_leave(self) -> dict[ReleasedFire, Number]:
        if self.setup.assistance is Assistance.NONE:
            return {}  # being told when the time runs out is an aid
        return turns.time_to_leave(self.situation)

    def _next_last_chance(self) -> Number | None:
        spare = [time for time in self._time_to_leave().values() if time > self.rules.tolerance]
        return self.time + min(spare) if spare else None

    def _ask_at_last_chance(self) -> bool:
        """Ask each waiting crew that could still go to a fire whose last chance this is. False if none."""
        now = self.situation
        fires = self.last_chances
        waiting = [crew.id for crew in now.crews if turns.is_waiting(now, crew)]
        asked = [crew_id for crew_id in waiting if any(now.of(crew_id).option(fire.id) for fire in fires)]
        self._ask(asked)
        return bool(asked)

    def _day_is_over(self) -> bool:
        return self._source.next_report(self._engine.situation, self._engine.course) is None

    def _changed(self, entry: Entry | None = None) -> None:
        self._situation = None
        self._run = None
        if entry is not None:
            self.record(entry)

    # The record

    def _played(self) -> Run:
        run = self._engine.run(self.setup.driver)
        if not self._engine.finished:
            return self._in_hand.added_to(run)
        scenario = self.day.scenario if self.day else run.scenario
        return as_saved(run, scenario) if self._overran else replace(run, scenario=scenario)

    def _annotated(self, run: Run) -> Run:
        facts = {}
        if self.ending is not None:
            facts["ended"] = str(self.ending)
            if self.day:
                facts["fires_in_day"] = str(self.day.fire_count)
        if self.day and self.day.edited:
            facts["edited"] = "by the instructor"
        return self.logbook.annotate(run, facts)

    def _restore(self, history: Iterable[Entry]) -> None:
        """Come to where the setup's start, and then a journal's entries, left off."""
        start = self.setup.start
        entries = list(history)
        self._overran = bool(entries)
        orders, drafts, time = apply_entries(start, entries, self.day, self.logbook)
        self._engine.open_ended = True
        retrace(self._engine, orders)
        while self._take_events(self.rules.territory.number(time)):
            pass
        self._engine.open_ended = False
        if len(orders) == len(start.orders):
            self._ask(crew.id for crew in self.rules.crews)
        self._ask_at_last_chance()
        for draft in drafts:
            self._restore_draft(draft)

    def _restore_draft(self, draft: Order) -> None:
        rules = self.rules.of(draft.crew)
        if draft.target is not None:
            check_can_go(self.situation.of(draft.crew), draft.target)
        if draft.place is not None:
            draft = replace(draft, place=rules.territory.place(draft.place))
        self._in_hand.restore(draft, rules.crew.id)
        self._changed()


def _scenario_and_fires(setup: Setup, day: Day | None) -> tuple[Scenario, FireSource]:
    """The rules to play by, and the fires: the day's, or else the adversary's."""
    if day is not None:
        return setup.scenario, day
    from optiwind_desktop.training.playing.contest import arena  # slow to import, and seldom needed

    assert setup.contest is not None
    return arena(setup.scenario, setup.contest)


def _written(text: str) -> str:
    if not text.strip():
        raise InputError("the note is empty; write something first")
    return text.strip()
