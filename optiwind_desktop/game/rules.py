"""All that is known before the first fire."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Protocol

from optiwind_desktop.errors import InputError
from optiwind_desktop.game.crew import SOLE_CREW, Crew
from optiwind_desktop.game.fire import Fire, ReleasedFire
from optiwind_desktop.territory import Number, Place, Territory
from optiwind_desktop.territory.airspace import airspace
from optiwind_desktop.text.units import Units


class HasId(Protocol):
    """A crew, or the state of one."""

    @property
    def id(self) -> str: ...


CrewRef = str | HasId | None
"""A crew, by itself or by its id. None is the first crew."""


@dataclass(frozen=True)
class Rules:
    """A scenario without its fires, and with every default filled in.

    A scenario's own rules have its reference `base` and `speed`. `of(crew)` gives them as one crew sees
    them, with its own base, speed and routes. Where a scenario lists no crews, the two are the same.
    """

    territory: Territory
    base: Place
    speed: Number
    delay: Number
    window: Number
    on_scene: Number
    max_fires: int
    units: Units
    listed_crews: tuple[Crew, ...] = ()
    _viewer: Crew | None = None
    _reference: "Rules | None" = field(default=None, repr=False)

    def __getstate__(self) -> dict[str, object]:
        """A copy, since another thread may cache a property while this one pickles."""
        return dict(self.__dict__)

    @cached_property
    def crew(self) -> Crew:
        """The crew whose view this is. For a scenario's own rules, a ground crew at the reference base."""
        return self._viewer or Crew(SOLE_CREW, "Crew", self.base, self.speed)

    @property
    def crews(self) -> tuple[Crew, ...]:
        """Every crew, in the order that settles ties. There is always at least one."""
        return self.listed_crews or (self.crew,)

    @property
    def reference(self) -> "Rules":
        """The scenario's own rules, whichever crew's view this is."""
        return self._reference or self

    def of(self, crew: CrewRef = None) -> "Rules":
        """The rules as one crew sees them. Raises InputError if there is no such crew."""
        return self.reference.views[self.crew_index(crew)]

    def crew_index(self, crew: CrewRef) -> int:
        """Where a crew stands in `crews`. Raises InputError if there is no such crew."""
        if crew is None:
            return 0
        wanted = getattr(crew, "id", crew)
        for index, each in enumerate(self.crews):
            if each.id == wanted:
                return index
        known = ", ".join(each.id for each in self.crews)
        raise InputError(f"there is no crew {wanted!r}; choose from {known}")

    @cached_property
    def views(self) -> tuple["Rules", ...]:
        """The rules as each crew sees them, in the order of `crews`."""
        if self._reference is not None:
            return self._reference.views
        if not self.listed_crews:
            return (self,)
        return tuple(self._view(crew) for crew in self.listed_crews)

    @cached_property
    def tolerance(self) -> Number:
        """The territory's tolerance, as a time. It is the same for every crew."""
        reference = self.reference
        return reference.territory.tolerance / reference.speed

    @property
    def crossing(self) -> Number:
        """The time to cover a diameter at the reference speed: 2 in the paper's units."""
        reference = self.reference
        return reference.territory.diameter / reference.speed

    @property
    def paper_delay(self) -> Number:
        """The paper's T."""
        return 2 * self.delay / self.crossing

    def travel(self, a: Place, b: Place) -> Number:
        """The time that this view's crew takes from one place to another."""
        return self.territory.distance(a, b) / self.speed

    def in_time(self, arrival: Number, fire: ReleasedFire) -> bool:
        """The one test of a deadline. The window is closed at both ends."""
        return arrival <= fire.deadline + self.tolerance

    def on_shift(self, time: Number) -> bool:
        """Whether this view's crew may begin work at an instant."""
        crew = self.crew
        if crew.start and time < crew.start - self.tolerance:
            return False
        return crew.until is None or time <= crew.until + self.tolerance

    def can_serve(self, arrival: Number, fire: ReleasedFire) -> bool:
        """Whether this view's crew serves a fire by arriving then: in time, on shift and with access."""
        return self.in_time(arrival, fire) and self.on_shift(arrival) and self.crew.has_access(fire.access)

    def latest_arrival(self, fire: ReleasedFire) -> Number:
        """The fire's deadline, or the end of this view's shift if that comes first."""
        until = self.crew.until
        return fire.deadline if until is None else min(fire.deadline, until)

    def queue(self, fires: Iterable[Fire]) -> tuple[ReleasedFire, ...]:
        """The fires in order of release, with their windows."""
        queue: list[ReleasedFire] = []
        for fire in sorted(fires, key=lambda fire: fire.time):
            queue.append(self.release(fire, queue[-1] if queue else None))
        return tuple(queue)

    def release(self, fire: Fire, previous: ReleasedFire | None) -> ReleasedFire:
        """Assess the next fire: one at a time, at least a delay apart."""
        release = fire.time if previous is None else max(fire.time, previous.release + self.delay)
        return ReleasedFire(
            fire=fire,
            index=0 if previous is None else previous.index + 1,
            id=fire.id,
            at=fire.at,
            weight=fire.weight,
            release=release,
            deadline=release + (self.window if fire.window is None else fire.window),
            on_scene=self.on_scene if fire.on_scene is None else fire.on_scene,
        )

    def _view(self, crew: Crew) -> "Rules":
        assert crew.speed is not None, "a scenario fills in the defaults of its crews"
        territory = airspace(self.territory) if crew.flies else self.territory
        return replace(
            self, territory=territory, base=crew.base, speed=crew.speed, _viewer=crew, _reference=self
        )
