"""All that is known before the first fire."""

from collections.abc import Iterable
from dataclasses import dataclass

from optiwind_desktop.game.fire import Fire, ReleasedFire
from optiwind_desktop.game.units import Units
from optiwind_desktop.territory import Number, Place, Territory


@dataclass(frozen=True)
class Rules:
    territory: Territory
    base: Place
    speed: Number
    delay: Number
    window: Number
    on_scene: Number
    max_fires: int
    units: Units

    @property
    def tolerance(self) -> Number:
        """The territory's tolerance, as a time."""
        return self.territory.tolerance / self.speed

    @property
    def crossing(self) -> Number:
        """The time to cover a diameter: 2 in the paper's units."""
        return self.territory.diameter / self.speed

    @property
    def paper_delay(self) -> Number:
        """The paper's T."""
        return 2 * self.delay / self.crossing

    def travel(self, a: Place, b: Place) -> Number:
        return self.territory.distance(a, b) / self.speed

    def in_time(self, arrival: Number, fire: ReleasedFire) -> bool:
        """The one test of a deadline. The window is closed at both ends."""
        return arrival <= fire.deadline + self.tolerance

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
