"""The orders that a trainee has given at this instant, which stay drafts until the clock moves."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Decision, Engine, Given, Order, Run, Situation
from optiwind_desktop.training.playing.turns import standing_order


class OrdersInHand:
    """The crews that are due an order, and the trainee's draft for each. The engine has none of them yet.

    A crew that was asked and has no draft gets a standing order. `stopwatch` times the trainee's thinking.
    """

    def __init__(self, engine: Engine, stopwatch: Callable[[], float]) -> None:
        self._engine = engine
        # By crew id, in the order in which they will be given. None stands for the standing order.
        self._drafts: dict[str, Order | None] = {}
        self._stopwatch = stopwatch
        self._asked_at = stopwatch()
        self.last_ordered: str | None = None
        """The id of the crew to which the trainee last gave an order."""

    @property
    def crew_ids(self) -> list[str]:
        """The crews that will get an order when the clock moves."""
        return list(self._drafts)

    @property
    def has_draft(self) -> bool:
        """Whether any of the orders is the trainee's own."""
        return any(order is not None for order in self._drafts.values())

    def ask(self, crew_ids: Iterable[str]) -> None:
        """Note that these crews are due an order. The time to think starts again."""
        for crew_id in crew_ids:
            self._drafts.setdefault(crew_id, None)
            self._asked_at = self._stopwatch()

    def draft(self, order: Order, crew_id: str) -> Given:
        """Take a crew's order in place of any earlier one, and return it as a journal keeps it."""
        seconds = round(self._stopwatch() - self._asked_at, 2)
        order = self._addressed(replace(order, seconds=seconds), crew_id)
        self._drafts[crew_id] = order
        self.last_ordered = crew_id
        return self._given(order)

    def restore(self, order: Order, crew_id: str) -> None:
        """Take back a draft from a journal, with the time that it took then."""
        self._drafts[crew_id] = self._addressed(order, crew_id)

    def commit(self) -> list[Given]:
        """Give every order to the engine, and return them as they were given."""
        if self.has_draft:
            self._asked_at = self._stopwatch()
        given = []
        for crew_id in self._drafts:
            order = self._next_order(self._engine.situation_of(crew_id))
            self._engine.give(order)
            given.append(self._given(order))
        self._drafts = {}
        return given

    def situation(self) -> Situation:
        """The present instant, as the first crew sees it. Each crew has the order that it follows next."""
        now = self._engine.situation_of(None)
        if not self._drafts:
            return now
        crews = tuple(replace(crew, order=self._next_order(now.of(crew))) for crew in now.crews)
        return replace(now, order=crews[0].order, team=crews if now.team else ())

    def added_to(self, run: Run) -> Run:
        """The engine's run so far, with these orders as its last decisions."""
        if not self._drafts:
            return run
        decisions = list(run.decisions)
        for crew_id in self._drafts:
            now = self._engine.situation_of(crew_id)
            known = len(now.released)
            order = self._next_order(now)
            decisions.append(
                Decision(now.time, now.place, now.prompt, known, now.options, order, crew_id, len(now.served))
            )
        return replace(run, decisions=tuple(decisions))

    def _next_order(self, view: Situation) -> Order:
        """What a crew will do next, given the engine's view for it."""
        crew_id = view.crew.id
        if crew_id not in self._drafts:
            return view.order
        draft = self._drafts[crew_id]
        if draft is None:
            return self._addressed(standing_order(view), crew_id)
        # A draft's target can be served at the same instant, by another crew that stands on it.
        if draft.target is not None and all(fire.id != draft.target for fire in view.open):
            return standing_order(replace(view, order=draft))
        return draft

    def _addressed(self, order: Order, crew_id: str) -> Order:
        """The order with its crew named only where the scenario lists crews, as the engine's are."""
        return replace(order, crew=crew_id if self._engine.rules.listed_crews else None)

    def _given(self, order: Order) -> Given:
        return Given(self._engine.time, self._engine.known, order)


def check_can_go(view: Situation, fire_id: str) -> None:
    """Raise InputError, in words for the trainee, if the crew whose view this is cannot be sent to a fire."""
    crew = view.rules.crew
    fire = next((fire for fire in view.open if fire.id == fire_id), None)
    if fire is None:
        raise InputError("That fire is not burning now.")
    if not crew.has_access(fire.access):
        who = "aircraft" if fire.access == "air" else "a ground crew"
        raise InputError(f"Only {who} can reach {fire.label}, so {crew.label} cannot go.")
    check_on_shift(view)


def check_on_shift(view: Situation) -> None:
    """Raise InputError if the crew's shift is over. One that has yet to start can be given orders."""
    rules = view.rules
    if not rules.on_shift(max(view.time, rules.crew.start)):
        raise InputError(f"{rules.crew.label} has ended its shift.")
