"""The immutable record of a game, which answers "what was the state at this instant?"."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property, partial
from itertools import accumulate
from typing import Any, Literal, NamedTuple, Protocol, runtime_checkable

from optiwind_desktop.game.activities import Activity, activities
from optiwind_desktop.game.crew import Crew
from optiwind_desktop.game.fire import ReleasedFire
from optiwind_desktop.game.no_return import point_of_no_return
from optiwind_desktop.game.notebook import ShownAsFigure
from optiwind_desktop.game.orders import Decision, Order, Prompt, Service
from optiwind_desktop.game.rules import CrewRef, Rules
from optiwind_desktop.game.scenario import Scenario
from optiwind_desktop.game.situation import CrewState, Prefix, Situation
from optiwind_desktop.game.track import Track
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import format_number, pluralise


class Driver(NamedTuple):
    """Who gave the orders."""

    name: str
    kind: Literal["policy", "person", "optimum"] = "policy"


class Note(NamedTuple):
    """A remark pinned to the timeline."""

    time: Number
    text: str


@runtime_checkable
class HasWeight(Protocol):
    """A solution or a plan."""

    @property
    def weight(self) -> Number: ...


class FireState(StrEnum):
    """What has become of a fire at some instant."""

    UNREPORTED = "not yet reported"
    ASSESSING = "being assessed"
    OPEN = "open"
    OUT_OF_REACH = "out of reach"
    SERVED = "served"
    LOST = "lost"


@dataclass(frozen=True, repr=False)
class Run(ShownAsFigure):
    """The record of a game: every order, path and service. It can tell the state at any instant.

    A method that takes a `crew` means the first crew without one, unless it says otherwise.
    """

    scenario: Scenario
    driver: Driver
    path: Track
    """The first crew's path. `paths` has them all."""
    services: tuple[Service, ...]
    decisions: tuple[Decision, ...]
    finished: bool = True
    """False for an exercise that is still growing; it then holds nothing later than `end`."""
    notes: tuple[Note, ...] = ()
    about: Mapping[str, str] = field(default_factory=dict)
    """Facts about how the run came to be, such as its adversary or its lesson."""
    _no_return: dict[str, Number | None] = field(default_factory=dict, repr=False, compare=False)
    other_paths: tuple[Track, ...] = ()
    served_by: Mapping[str, str] = field(default_factory=dict)
    """The id of the crew that served each fire, by the fire's id, where there are several crews."""

    def __repr__(self) -> str:
        fires = f"{len(self.services):,} of {pluralise(len(self.fires), 'fire')}"
        weight = f"{format_number(self.served_weight, 6)} of {format_number(self.total_weight, 6)}"
        return f"<Run by {self.driver.name[:60]}: served {fires}, weight {weight}>"

    def records(self) -> list[dict[str, Any]]:
        """The scenario's record of each fire, with when it was served and by which crew, or None."""
        records = self.scenario.records()
        for record in records:
            service = self.service(record["id"])
            crew = self.crew_of(record["id"])
            record["served"] = None if service is None else float(service.time)
            record["crew"] = None if crew is None else crew.id
        return records

    @cached_property
    def memo(self) -> dict[object, Any]:
        """A store for what others work out from this run, so that it dies with the run.

        It is never pickled.
        """
        return {}

    def __getstate__(self) -> dict[str, Any]:
        """Copies, since another thread may cache an answer while this one pickles."""
        return {**self.__dict__, "memo": {}, "_no_return": dict(self._no_return)}

    @property
    def rules(self) -> Rules:
        """The scenario's rules."""
        return self.scenario.rules

    @property
    def fires(self) -> tuple[ReleasedFire, ...]:
        """The fires in order of release."""
        return self.scenario.released

    @property
    def paths(self) -> tuple[Track, ...]:
        """Each crew's path, in the order of `rules.crews`."""
        return (self.path, *self.other_paths)

    @property
    def end(self) -> Number:
        """The last instant of the record."""
        return self.path.end.time

    @property
    def served_weight(self) -> Number:
        """The weight of the fires served."""
        return self._scores[-1]

    @property
    def total_weight(self) -> Number:
        """The weight of all the fires."""
        return self.scenario.total_weight

    @property
    def performance(self) -> Number:
        """The weight served as a share of all the weight."""
        return self.ratio(self.total_weight)

    def ratio(self, best: Number | HasWeight) -> Number:
        """The weight served as a share of `best`, a weight or a solution; 1 where that is nothing."""
        weight = best.weight if isinstance(best, HasWeight) else best
        return min(self.served_weight / weight, 1) if weight else 1

    def fire(self, fire_id: str) -> ReleasedFire:
        """The fire with this id."""
        return self._fires_by_id[fire_id]

    def service(self, fire_id: str) -> Service | None:
        """The service of a fire, or None if it was not served."""
        return self._services_by_id.get(fire_id)

    def crew_of(self, fire_id: str) -> Crew | None:
        """The crew that served a fire, or None if none did."""
        if fire_id not in self._services_by_id:
            return None
        return self.rules.of(self.served_by.get(fire_id)).crew

    def path_of(self, crew: CrewRef = None) -> Track:
        """One crew's path."""
        return self.paths[self.rules.crew_index(crew)]

    def services_of(self, crew: CrewRef = None) -> list[Service]:
        """One crew's services, in order."""
        return self._services_by_crew[self.rules.crew_index(crew)]

    def decisions_of(self, crew: CrewRef = None) -> list[int]:
        """The indices of one crew's decisions, in order."""
        return self._decisions_by_crew[self.rules.crew_index(crew)]

    def activities(self, crew: CrewRef = None) -> list[Activity]:
        """One crew's day from start to end: travelling, on scene, idle or off shift."""
        rules = self.rules.of(crew)
        key = (activities, rules.crew.id)
        if key not in self.memo:
            decisions = [self.decisions[index] for index in self.decisions_of(crew)]
            self.memo[key] = activities(rules.crew, self.path_of(crew), self.services_of(crew), decisions)
        day: list[Activity] = self.memo[key]
        return day

    def score_at(self, time: Number) -> Number:
        """The weight served by an instant."""
        return self._scores[self._count_served(time)]

    def decision_at(self, time: Number, crew: CrewRef = None) -> int | None:
        """The index of the decision in force for a crew. Without one, the latest for any crew."""
        after = bisect_right(self.decisions, time, key=lambda decision: decision.time)
        if crew is not None:
            return self._last_decision(crew, after)
        return after - 1 if after else None

    def previous_decision(self, index: int) -> int | None:
        """The index of the same crew's decision before this one."""
        return self._last_decision(self.decisions[index].crew, index)

    def next_decision(self, index: int) -> int | None:
        """The index of the same crew's decision after this one."""
        own = self.decisions_of(self.decisions[index].crew)
        row = bisect_right(own, index)
        return own[row] if row < len(own) else None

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

    def free_at(self, time: Number, crew: CrewRef = None) -> Number:
        """When a crew can next move, as seen at `time`."""
        return self._free_at(time, crew, self._count_served(time))

    def state(self, fire: ReleasedFire, time: Number) -> FireState:
        """What had become of a fire at an instant."""
        if time < fire.release:
            return FireState.UNREPORTED if time < fire.report else FireState.ASSESSING
        service = self.service(fire.id)
        if service is not None:
            return FireState.SERVED if service.time <= time else FireState.OPEN
        if time > fire.deadline or (self.finished and time >= self.end):
            return FireState.LOST
        last_chance = self.no_return(fire)
        if last_chance is None or (time <= last_chance and self.was_ever_in_reach(fire)):
            return FireState.OPEN
        return FireState.OUT_OF_REACH

    def was_ever_in_reach(self, fire: ReleasedFire) -> bool:
        """Whether some crew could have served a fire by leaving for it at its release."""
        if self.no_return(fire) != fire.release:
            return True
        return any(self._could_serve_at_release(fire, crew) for crew in self.rules.crews)

    def _could_serve_at_release(self, fire: ReleasedFire, crew: Crew) -> bool:
        rules = self.rules.of(crew)
        trip = rules.travel(self.path_of(crew).place_at(fire.release), fire.at)
        return rules.can_serve(self.free_at(fire.release, crew) + trip, fire)

    def no_return(self, fire: ReleasedFire) -> Number | None:
        """The fire's point of no return: the last of the crews'. None if it was served, or still can be."""
        if fire.id in self._no_return or fire.id in self._services_by_id:
            return self._no_return.get(fire.id)
        times = [self.no_return_for(fire, crew) for crew in self.rules.crews]
        if None in times:
            return None  # not remembered, since a growing run shares these answers with its later selves
        self._no_return[fire.id] = max(time for time in times if time is not None)
        return self._no_return[fire.id]

    def no_return_for(self, fire: ReleasedFire, crew: CrewRef) -> Number | None:
        """The last instant at which one crew could have served a fire. None while it still can."""
        rules = self.rules.of(crew)
        time = point_of_no_return(rules, self.path_of(crew), partial(self.free_at, crew=crew), fire)
        if time is None and self.finished:
            return rules.latest_arrival(fire)
        return time

    def given_up(self, index: int) -> list[ReleasedFire]:
        """The options of a decision that passed out of every crew's reach while it was in force."""
        decision = self.decisions[index]
        following = self.next_decision(index)
        still_options = () if following is None else self.decisions[following].options
        kept = {option.fire.id for option in still_options}
        dropped = [option.fire for option in decision.options if option.fire.id not in kept]
        lost = [fire for fire in dropped if self.no_return(fire) is not None]
        if not self.other_paths:
            return lost
        return [fire for fire in lost if self.no_return_for(fire, decision.crew) == self.no_return(fire)]

    def situation_at(self, time: Number, crew: CrewRef = None) -> Situation:
        """What was known at an instant, once all its events were over, as a crew saw it."""
        decided = bisect_right(self.decisions, time, key=lambda decision: decision.time)
        known = bisect_right(self.fires, time, key=lambda fire: fire.release)
        return self._situation(time, Prompt.UNASKED, crew, decided, known, self._count_served(time))

    def situation_before(self, index: int) -> Situation:
        """What was known when a decision was taken, as its crew saw it."""
        decision = self.decisions[index]
        served = self._count_served(decision.time) if decision.served is None else decision.served
        return self._situation(decision.time, decision.prompt, decision.crew, index, decision.known, served)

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

    def _situation(
        self, time: Number, prompt: Prompt, crew: CrewRef, decided: int, known: int, served: int
    ) -> Situation:
        """The situation once so many decisions have been taken, fires released and fires served."""
        first = bisect_left(self._latest_deadlines, time - self.rules.tolerance, hi=known)
        states = tuple(self._crew_state(view, time, decided, served) for view in self.rules.views)
        own = states[self.rules.crew_index(crew)]
        return Situation(
            rules=own.rules,
            time=time,
            place=own.place,
            free_at=own.free_at,
            prompt=prompt,
            order=own.order,
            team=states if len(states) > 1 else (),
            released=Prefix(self.fires, known),
            served=Prefix(self.services, served),
            open=tuple(
                fire
                for fire in self.fires[first:known]
                if self.rules.in_time(time, fire) and self._service_order.get(fire.id, served) >= served
            ),
        )

    def _crew_state(self, rules: Rules, time: Number, decided: int, served: int) -> CrewState:
        crew = rules.crew
        index = self._last_decision(crew, decided)
        order = Order() if index is None else self.decisions[index].order
        return CrewState(rules, self.path_of(crew).place_at(time), self._free_at(time, crew, served), order)

    def _free_at(self, time: Number, crew: CrewRef, served: int) -> Number:
        own = self.services_of(crew)
        count = bisect_left(own, served, key=lambda service: self._service_order[service.fire.id])
        busy_until = own[count - 1].end if count else self.rules.of(crew).crew.start
        return max(time, busy_until)

    def _last_decision(self, crew: CrewRef, decided: int) -> int | None:
        own = self.decisions_of(crew)
        count = bisect_left(own, decided)
        return own[count - 1] if count else None

    def _count_served(self, time: Number) -> int:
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

    @cached_property
    def _services_by_crew(self) -> list[list[Service]]:
        by_crew: list[list[Service]] = [[] for _ in self.rules.crews]
        for service in self.services:
            by_crew[self.rules.crew_index(self.served_by.get(service.fire.id))].append(service)
        return by_crew

    @cached_property
    def _decisions_by_crew(self) -> list[list[int]]:
        by_crew: list[list[int]] = [[] for _ in self.rules.crews]
        for index, decision in enumerate(self.decisions):
            by_crew[self.rules.crew_index(decision.crew)].append(index)
        return by_crew
