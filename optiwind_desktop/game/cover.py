"""Cover: the ground on which some crew could reach a new fire in time, and where idle crews should wait.

The territory is stood for by sample places, each with an equal share of its length or area.
"""

import math
import random
from array import array
from collections.abc import Collection, Iterable, Sequence
from functools import cache, lru_cache, partial
from itertools import combinations, compress, product
from statistics import fmean, median_low
from typing import NamedTuple

from optiwind_desktop.game.fire import Fire
from optiwind_desktop.game.rules import Rules
from optiwind_desktop.game.situation import Situation
from optiwind_desktop.territory import Number, Place, Point, Territory

SAMPLES = 256
DRAWS_A_SAMPLE = 8

POSTS = 48
"""How many places, besides the bases and the centre, are considered for waiting at."""

RECENT_FIRES = 40


class CrewStart(NamedTuple):
    """Where and when a crew can next set out."""

    crew_id: str
    place: Place
    free_at: Number


class Coverage(NamedTuple):
    """For each sample place, whether some crew could be there in time."""

    places: Sequence[Place]
    covered: Sequence[bool]

    @property
    def share(self) -> float:
        """The share of the territory that is covered."""
        return sum(self.covered) / len(self.covered)


class _Post(NamedTuple):
    """A place to wait, and the sample places that a crew covers from it, as the bits of a number."""

    place: Place
    covered: int


def starts_at_bases(rules: Rules) -> list[CrewStart]:
    """Each crew as the day begins."""
    return [
        CrewStart(view.crew.id, view.base, view.territory.number(view.crew.start)) for view in rules.views
    ]


def starts_of(situation: Situation) -> list[CrewStart]:
    """Each crew as it stands, if it dropped its order. Work on scene is always finished first."""
    return [CrewStart(crew.id, crew.place, crew.free_at) for crew in situation.crews]


def next_free(situation: Situation, at_posts: bool = False) -> list[CrewStart]:
    """Each crew once it has served the fire that it is on its way to. Any other is as it stands.

    With `at_posts`, one that has been sent to wait somewhere counts as there already. That judges the order
    and not the moment.
    """
    claimed = {claim.crew.id: claim for claim in situation.claims.values()}
    starts = []
    for crew in situation.crews:
        if crew.id in claimed:
            fire = next(fire for fire in situation.open if fire.id == crew.target)
            starts.append(CrewStart(crew.id, fire.at, claimed[crew.id].time + fire.on_scene))
        elif at_posts and crew.target is None and crew.order.place is not None:
            starts.append(CrewStart(crew.id, crew.order.place, crew.free_at))
        else:
            starts.append(CrewStart(crew.id, crew.place, crew.free_at))
    return starts


def usual_window(situation: Situation) -> Number:
    """The window to expect of a new fire: the median of the latest fires', or before any, the scenario's."""
    windows = [fire.deadline - fire.release for fire in situation.released[-RECENT_FIRES:]]
    return median_low(windows) if windows else situation.rules.window


def coverage(
    rules: Rules, starts: Iterable[CrewStart], now: Number, window: Number, count: int = SAMPLES
) -> Coverage:
    """Where these crews could serve a fire that is released now, with this window and open to them all."""
    bits = 0
    for start in starts:
        bits |= covered_by(rules, CrewStart(*start), now, window, count)
    places = sample_places(rules.reference.territory, count)
    return Coverage(places, [bool(bits >> sample & 1) for sample in range(count)])


def covered_by(rules: Rules, start: CrewStart, now: Number, window: Number, count: int = SAMPLES) -> int:
    """The sample places that one crew covers, as the bits of a number."""
    view = rules.of(start.crew_id)
    reach = longest_trip(view, start, now, window)
    if reach < 0:
        return 0
    lengths = lengths_to_samples(view.territory, start.place, count)
    return sum(1 << sample for sample, length in enumerate(lengths) if length <= reach)


def longest_trip(view: Rules, start: CrewStart, now: Number, window: Number) -> float:
    """How far a crew could go and still serve a fire that is released now. It is negative if it could not."""
    new_fire = view.release(Fire(start.place, now, window=window), None)
    leave = max(start.free_at, view.crew.start, now)
    return float((view.latest_arrival(new_fire) + view.tolerance - leave) * view.speed)


def best_posts(
    rules: Rules, starts: Iterable[CrewStart], movable: Collection[str], now: Number, window: Number
) -> dict[str, Place]:
    """Good places for the `movable` crews to wait, by id, given where the others are.

    Each in turn moves to where it adds most cover. When none can add any alone, two move together, as when
    one must leave the middle of a road to make room for the other. A crew that gains nothing by moving stays
    where it is. The time that it takes to get there is not counted, and three together might do better.
    """
    crews = {start[0]: CrewStart(*start) for start in starts}
    held = {key: _Post(crew.place, covered_by(rules, crew, now, window)) for key, crew in crews.items()}
    free = [key for key in crews if key in movable]

    @cache
    def choices(key: str) -> list[_Post]:
        return [
            _Post(place, covered_by(rules, crews[key]._replace(place=place), now, window))
            for place in possible_posts(rules, key)
        ]

    def travel(group: Sequence[str], posts: Sequence[_Post]) -> Number:
        trips = zip(group, posts, strict=True)
        return sum(rules.of(key).travel(crews[key].place, post.place) for key, post in trips)

    def move(*group: str) -> bool:
        """Move these crews to where they add most, and say whether they added any."""
        so_far = union(post.covered for post in held.values()).bit_count()
        if so_far == SAMPLES:
            return False
        unions = [union(post.covered for key, post in held.items() if key not in group)]
        for key in group:
            unions = [bits | post.covered for bits in unions for post in choices(key)]
        counts = list(map(int.bit_count, unions))
        most = max(counts)
        if most <= so_far:
            return False
        widest = list(compress(product(*map(choices, group)), (count == most for count in counts)))
        # Two crews that could swap posts should not drive past each other.
        posts = min(widest, key=partial(travel, group)) if len(group) > 1 else widest[0]
        held.update(zip(group, posts, strict=True))
        return True

    moved = True
    while moved:
        moved_alone = [key for key in free if move(key)]
        moved = bool(moved_alone) or any(move(*pair) for pair in combinations(free, 2))
    return {key: held[key].place for key in free}


def possible_posts(rules: Rules, crew_id: str) -> list[Place]:
    """The places considered for a crew to wait at: its base, the centre, and some spread over the ground."""
    ground = rules.reference.territory
    return [rules.of(crew_id).base, ground.centre, *sample_places(ground, POSTS)]


def union(sets: Iterable[int]) -> int:
    """The union of sets that are held as bits."""
    bits = 0
    for each in sets:
        bits |= each
    return bits


def lengths_to_samples(territory: Territory, place: Place, count: int = SAMPLES) -> Sequence[float]:
    """The distance from a place to each sample place."""
    return _lengths(territory, place, count)


@lru_cache(maxsize=512)
def _lengths(territory: Territory, place: Place, count: int) -> Sequence[float]:
    return array("d", map(float, territory.distances(place, _samples(territory, count))))


def sample_places(territory: Territory, count: int = SAMPLES) -> tuple[Place, ...]:
    """Places spread evenly over a territory, the same every time. An airspace has those of its ground."""
    return _samples(territory, count)


@lru_cache(maxsize=8)
def _samples(territory: Territory, count: int) -> tuple[Place, ...]:
    rng = random.Random(0)
    draws = [territory.random_place(rng) for _ in range(DRAWS_A_SAMPLE * count)]
    return tuple(_spread([(territory.point(place), place) for place in draws], count))


def _spread(draws: list[tuple[Point, Place]], count: int) -> list[Place]:
    """Halve the draws across their longer side, again and again, and take the middle one of each part."""
    xs = [point[0] for point, _ in draws]
    ys = [point[1] for point, _ in draws]
    if count == 1:
        middle = fmean(xs), fmean(ys)
        return [min(draws, key=lambda draw: math.dist(draw[0], middle))[1]]
    axis = 0 if max(xs) - min(xs) >= max(ys) - min(ys) else 1
    draws = sorted(draws, key=lambda draw: draw[0][axis])
    half = count // 2
    cut = half * DRAWS_A_SAMPLE
    return _spread(draws[:cut], half) + _spread(draws[cut:], count - half)
