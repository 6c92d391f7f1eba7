"""The immutable record of a game, which answers "what was the state at this instant?"."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from itertools import accumulate
from typing import Any, Literal, NamedTuple

from optiwind_desktop.game.fire import ReleasedFire
from optiwind_desktop.game.no_return import point_of_no_return
from optiwind_desktop.game.orders import Decision, Order, Prompt, Service
from optiwind_desktop.game.rules import Rules
from optiwind_desktop.game.scenario import Scenario
from optiwind_desktop.game.situation import Prefix, Situation
from optiwind_desktop.game.track import Track
from optiwind_desktop.territory import Number


class Driver(NamedTuple):
    """Who gave the orders."""

    name: str
    kind: Literal["policy", "person", "optimum"] = "policy"


class Note(NamedTuple):
    """A remark pinned to the timeline."""

    time: Number
    text: str


class FireState(StrEnum):
    UNREPORTED = "not yet reported"
    ASSESSING = "being assessed"
    OPEN = "open"
    OUT_OF_REACH = "out of reach"
    SERVED = "served"
    LOST = "lost"


@dataclass(frozen=True)
class Run:
    scenario: Scenario
    driver: Driver
    path: Track
    services: tuple[Service, ...]
    decisions: tuple[Decision, ...]
    finished: bool = True
    """False for an exercise that is still growing; it then holds nothing later than `end`."""
    notes: tuple[Note, ...] = ()
    about: Mapping[str, str] = field(default_factory=dict)
    """Facts about how the run came to be, such as its adversary or its lesson."""
    _no_return: dict[str, Number | None] = field(default_factory=dict, repr=False, compare=False)

    @cached_property
    def memo(self) -> dict[object, Any]:
        """For what others work out from this run, so that it dies with the run. It is never pickled."""
        return {}

    def __getstate__(self) -> dict[str, Any]:
        """Copies, since another thread may cache an answer while this one pickles."""
        return {**self.__dict__, "memo": {}, "_no_return": dict(self._no_return)}

    @property
    def rules(self) -> Rules:
        return self.scenario.rules

    @property
    def fires(self) -> tuple[ReleasedFire, ...]:
        return self.scenario.released

    @property
    def end(self) -> Number:
        return self.path.end.time

    @property
    def served_weight(self) -> Number:
        return self._scores[-1]

    @property
    def total_weight(self) -> Number:
        return self.scenario.total_weight

    @property
    def performance(self) -> Number:
        return self.ratio(self.total_weight)

    def ratio(self, best: Number) -> Number:
        """The weight served as a share of `best`; 1 where there was nothing to serve."""
        return min(self.served_weight / best, 1) if best else 1

    def fire(self, fire_id: str) -> ReleasedFire:
        return self._fires_by_id[fire_id]

    def service(self, fire_id: str) -> Service | None:
        return self._services_by_id.get(fire_id)

    def score_at(self, time: Number) -> Number:
        return self._scores[self._served_by(time)]

    def decision_at(self, time: Number) -> int | None:
        """The index of the decision in force."""
        after = bisect_right(self.decisions, time, key=lambda decision: decision.time)
        return after - 1 if after else None

    def decision_beside(self, time: Number, selected: int | None, step: int) -> int | None:
        """The index `step` on from the selected decision, or the one in force, stopping at the ends.

        From between two decisions, a step back leads to the one that was last taken.
        """
        if not self.decisions:
            return None
        index = self.decision_at(time) if selected is None else selected
        if index is None:
            return 0
        if step < 0 and self.decisions[index].time < time:
            step += 1
        return min(max(index + step, 0), len(self.decisions) - 1)

    def free_at(self, time: Number) -> Number:
        """When the crew can next move, as seen at `time`."""
        count = self._served_by(time)
        return max(time, self.services[count - 1].end) if count else time

    def state(self, fire: ReleasedFire, time: Number) -> FireState:
        if time < fire.release:
            return FireState.UNREPORTED if time < fire.report else FireState.ASSESSING
        service = self.service(fire.id)
        if service is not None:
            return FireState.SERVED if service.time <= time else FireState.OPEN
        if time > fire.deadline or (self.finished and time >= self.end):
            return FireState.LOST
        last_chance = self.no_return(fire)
        return FireState.OPEN if last_chance is None or time <= last_chance else FireState.OUT_OF_REACH

    def no_return(self, fire: ReleasedFire) -> Number | None:
        """The fire's point of no return. None if it was served, or can still be reached."""
        if fire.id in self._no_return or fire.id in self._services_by_id:
            return self._no_return.get(fire.id)
        time = point_of_no_return(self.rules, self.path, self.free_at, fire)
        if time is None and not self.finished:
            return None  # not remembered, since a growing run shares these answers with its later selves
        self._no_return[fire.id] = fire.deadline if time is None else time
        return self._no_return[fire.id]

    def given_up(self, index: int) -> list[ReleasedFire]:
        """The options of a decision that passed out of reach while it was in force."""
        last = index + 1 == len(self.decisions)
        kept = set() if last else {option.fire.id for option in self.decisions[index + 1].options}
        fires = (option.fire for option in self.decisions[index].options)
        return [fire for fire in fires if fire.id not in kept and self.no_return(fire) is not None]

    def situation_at(self, time: Number) -> Situation:
        """What was known at an instant, once all its events were over."""
        index = self.decision_at(time)
        order = Order() if index is None else self.decisions[index].order
        known = bisect_right(self.fires, time, key=lambda fire: fire.release)
        return self._situation(time, Prompt.UNASKED, order, known, self._served_by(time))

    def situation_before(self, index: int) -> Situation:
        """What was known when a decision was taken."""
        decision = self.decisions[index]
        order = self.decisions[index - 1].order if index else Order()
        choices = {option.fire.id for option in decision.options}
        served = self._served_by(decision.time)
        # Services of the same instant that the decision could not have seen: it caused them, or came first.
        while served and (
            (fire := self.services[served - 1].fire).id in choices or fire.index >= decision.known
        ):
            served -= 1
        return self._situation(decision.time, decision.prompt, order, decision.known, served)

    @cached_property
    def event_times(self) -> list[Number]:
        """Every instant at which something changes, in order."""
        times = {self.path.waypoints[0].time, self.end}
        times.update(decision.time for decision in self.decisions)
        times.update(time for service in self.services for time in (service.time, service.end))
        for fire in self.fires:
            times.add(fire.release)
            last_chance = self.no_return(fire)
            if last_chance is not None:
                times.update((last_chance, fire.deadline))
        return sorted(time for time in times if time <= self.end)

    def _situation(self, time: Number, prompt: Prompt, order: Order, known: int, served: int) -> Situation:
        first = bisect_left(self._latest_deadlines, time - self.rules.tolerance, hi=known)
        return Situation(
            rules=self.rules,
            time=time,
            place=self.path.place_at(time),
            free_at=max(time, self.services[served - 1].end) if served else time,
            prompt=prompt,
            order=order,
            released=Prefix(self.fires, known),
            served=Prefix(self.services, served),
            open=tuple(
                fire
                for fire in self.fires[first:known]
                if self.rules.in_time(time, fire) and self._service_order.get(fire.id, served) >= served
            ),
        )

    def _served_by(self, time: Number) -> int:
        return bisect_right(self.services, time, key=lambda service: service.time)

    @cached_property
    def _scores(self) -> list[Number]:
        weights = (service.fire.weight for service in self.services)
        return list(accumulate(weights, initial=self.scenario.territory.number(0)))

    @cached_property
    def _latest_deadlines(self) -> list[Number]:
        return list(accumulate((fire.deadline for fire in self.fires), max))

    @cached_property
    def _fires_by_id(self) -> dict[str, ReleasedFire]:
        return {fire.id: fire for fire in self.fires}

    @cached_property
    def _services_by_id(self) -> dict[str, Service]:
        return {service.fire.id: service for service in self.services}

    @cached_property
    def _service_order(self) -> dict[str, int]:
        return {service.fire.id: row for row, service in enumerate(self.services)}
