"""A territory, its crews and a day of fires."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from typing import Any

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.game.background import Background
from optiwind_desktop.game.crew import MAX_CREWS, Crew
from optiwind_desktop.game.fire import ACCESS, Fire, ReleasedFire
from optiwind_desktop.game.notebook import ShownAsFigure
from optiwind_desktop.game.rules import Rules
from optiwind_desktop.territory import Number, Place, Territory
from optiwind_desktop.territory.airspace import airspace
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.text.units import Units

MAX_FIRES = 100_000


@dataclass(frozen=True, repr=False)
class Scenario(ShownAsFigure):
    """A territory, its crews, and a day of fires.

    It is checked on construction, which raises InputError, and every number is put into the territory's
    arithmetic. Without `crews` there is one, which starts at `base` and moves at `speed`.

    None stands for a default that follows the rest: the centre for `base`, a diameter's crossing for
    `window`, the number of fires for `max_fires`. `rules` has them filled in.
    """

    territory: Territory
    fires: Sequence[Fire] = ()
    base: Place | None = None
    speed: Number = 1
    delay: Number = 0
    window: Number | None = None
    on_scene: Number = 0
    max_fires: int | None = None
    title: str = ""
    briefing: str = ""
    units: Units = field(default_factory=Units)
    projection: str = ""
    """The PROJ definition of the map's coordinates, where they come from the real world."""
    credit: str = ""
    """Where the data came from."""
    invented: bool = False
    """Whether the fires are made up, which every picture of them then says."""
    crews: Sequence[Crew] = ()
    estimates: str = ""
    """Which of its figures are estimates and not records, in sentences for whoever plays it."""
    background: Background | None = None

    def __post_init__(self) -> None:
        territory = self.territory
        checked = {
            "base": None if self.base is None else _place(territory, self.base, "base"),
            "speed": _size(territory, self.speed, "speed", positive=True),
            "delay": _size(territory, self.delay, "delay"),
            "window": None if self.window is None else _size(territory, self.window, "window"),
            "on_scene": _size(territory, self.on_scene, "on_scene"),
            "fires": _checked_fires(territory, self.fires),
            "crews": _checked_crews(territory, self.crews),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        if self.max_fires is not None:
            check_fire_count(self.max_fires, "max_fires")

    def __repr__(self) -> str:
        title = f" {self.title[:60]!r}" if self.title else ""
        fires = pluralise(len(self.fires), "fire")
        crews = pluralise(max(len(self.crews), 1), "crew")
        return f"<Scenario{title}: {fires} and {crews} on a {self.territory.kind}>"

    def records(self) -> list[dict[str, Any]]:
        """One flat record for each fire, in order of release, for a data frame."""
        return [self._record(fire) for fire in self.released]

    def with_fires(self, fires: Sequence[Fire]) -> "Scenario":
        """A copy with other fires. Only new ones are checked, so that editing a long day is quick."""
        return replace(self, fires=_checked_fires(self.territory, fires, set(map(id, self.fires))))

    def __getstate__(self) -> dict[str, object]:
        """A copy, since another thread may cache a property while this one pickles."""
        return dict(self.__dict__)

    @cached_property
    def rules(self) -> Rules:
        """All that is known before the first fire, with the defaults filled in."""
        base = self.territory.centre if self.base is None else self.base
        return self.rules_from(base, self.territory.diameter)

    def rules_from(self, base: Place, diameter: Number) -> Rules:
        """The rules with these in place of the territory's own measures, which a drawing cannot wait for."""
        return Rules(
            territory=self.territory,
            base=base,
            speed=self.speed,
            delay=self.delay,
            window=diameter / self.speed if self.window is None else self.window,
            on_scene=self.on_scene,
            max_fires=len(self.fires) if self.max_fires is None else self.max_fires,
            units=self.units,
            listed_crews=tuple(self._with_defaults(crew, base) for crew in self.crews),
        )

    @property
    def has_paper_crew(self) -> bool:
        """Whether it has the paper's crew: one, at the scenario's base and speed, that can serve any fire."""
        return not self.crews and all(fire.access == "any" for fire in self.fires)

    @cached_property
    def released(self) -> tuple[ReleasedFire, ...]:
        """The fires in order of release, with their windows."""
        return self.rules.queue(self.fires)

    @cached_property
    def total_weight(self) -> Number:
        """The weight of all the fires."""
        return sum(fire.weight for fire in self.released)

    def _record(self, fire: ReleasedFire) -> dict[str, Any]:
        x, y = self.territory.point(fire.at)
        return {
            "id": fire.id,
            "name": fire.fire.name,
            "x": float(x),
            "y": float(y),
            "weight": float(fire.weight),
            "report": float(fire.fire.time),
            "release": float(fire.release),
            "deadline": float(fire.deadline),
            "on_scene": float(fire.on_scene),
            "access": fire.fire.access,
        }

    def _with_defaults(self, crew: Crew, base: Place) -> Crew:
        return replace(crew, base=base if crew.base is None else crew.base, speed=crew.speed or self.speed)


def checked_fire(territory: Territory, fire: Fire, where: str = "fire") -> Fire:
    """The fire in the territory's arithmetic, or an error that starts with `where`."""
    if fire.access not in ACCESS:
        raise InputError(f"{where}.access: must be any, air or ground, not {str(fire.access)[:40]!r}")
    if fire.real_arrival is not None:
        fire = replace(fire, real_arrival=_size(territory, fire.real_arrival, f"{where}.real_arrival"))
    return replace(
        fire,
        at=_place(territory, fire.at, f"{where}.at"),
        time=_size(territory, fire.time, f"{where}.time"),
        weight=_size(territory, fire.weight, f"{where}.weight", positive=True),
        window=None if fire.window is None else _size(territory, fire.window, f"{where}.window"),
        on_scene=None if fire.on_scene is None else _size(territory, fire.on_scene, f"{where}.on_scene"),
    )


def unused_ids(fires: Sequence[Fire], start: int = 1) -> Iterator[str]:
    """The ids f1, f2 and so on that none of these fires has."""
    taken = {fire.id for fire in fires}
    return (f"f{number}" for number in count(start) if f"f{number}" not in taken)


class _SoundFires(tuple[Fire, ...]):
    """Fires that have been checked, and need not be again while the territory is the same."""

    territory: Territory


def check_fire_count(count: int, name: str = "fires") -> None:
    """Raise InputError for a number of fires that no scenario can have."""
    if not 0 <= count <= MAX_FIRES:
        raise InputError(f"{name}: must be from 0 to {MAX_FIRES:,}, not {count:,}")


def check_room_for(fires: Sequence[object]) -> None:
    """Raise InputError if these are more fires than a scenario holds."""
    if len(fires) > MAX_FIRES:
        raise InputError(f"fires: there are {len(fires):,}; a scenario holds at most {MAX_FIRES:,}")


def _checked_fires(territory: Territory, given: Sequence[Fire], sound: Container[int] = ()) -> _SoundFires:
    """`sound` holds the `id()` of fires that are known to be right."""
    if isinstance(given, _SoundFires) and given.territory is territory:
        return given
    fires = tuple(given)
    check_room_for(fires)
    spare_ids = unused_ids(fires, start=len(fires) + 1)
    given_ids = {fire.id for fire in fires}
    by_id: dict[str, Fire] = {}
    for row, fire in enumerate(fires):
        if not fire.id:
            own = f"f{row + 1}"
            fire = replace(fire, id=next(spare_ids) if own in given_ids else own)
        if fire.id in by_id:
            raise InputError(f"fires[{row}].id: {fire.id!r} is used twice; give each fire its own id")
        by_id[fire.id] = fire if id(fire) in sound else checked_fire(territory, fire, f"fires[{row}]")
    checked = _SoundFires(by_id.values())
    checked.territory = territory
    return checked


def _checked_crews(territory: Territory, given: Sequence[Crew]) -> tuple[Crew, ...]:
    crews = tuple(given)
    if len(crews) > MAX_CREWS:
        raise InputError(f"crews: there are {len(crews):,}; a scenario holds at most {MAX_CREWS}")
    by_id: dict[str, Crew] = {}
    for row, crew in enumerate(crews):
        where = f"crews[{row}]"
        if not isinstance(crew, Crew):
            raise InputError(f"{where}: must be a Crew, such as Crew('E1')")
        if not isinstance(crew.id, str) or not crew.id.strip():
            raise InputError(f'{where}.id: must be text, such as "E1"')
        if crew.id in by_id:
            raise InputError(f"{where}.id: {crew.id!r} is used twice; give each crew its own id")
        by_id[crew.id] = _checked_crew(territory, crew, where)
    return tuple(by_id.values())


def _checked_crew(territory: Territory, crew: Crew, where: str) -> Crew:
    crew = replace(crew, start=_size(territory, crew.start, f"{where}.from"))
    if crew.base is not None:
        reachable = airspace(territory) if crew.flies else territory
        crew = replace(crew, base=_place(reachable, crew.base, f"{where}.base"))
    if crew.speed is not None:
        crew = replace(crew, speed=_size(territory, crew.speed, f"{where}.speed", positive=True))
    if crew.until is not None:
        until = _size(territory, crew.until, f"{where}.until")
        if until < crew.start:
            raise InputError(f"{where}.until: the shift ends before it starts; make it later than `from`")
        crew = replace(crew, until=until)
    return crew


def _place(territory: Territory, written: object, where: str) -> Place:
    with error_context(where):
        return territory.place(written)


def _size(territory: Territory, written: object, where: str, positive: bool = False) -> Number:
    with error_context(where):
        number = territory.number(written)
        if number < 0 or (positive and number == 0):
            raise InputError(f"must be {'more than 0' if positive else '0 or more'}, not {float(number):g}")
    return number
