"""Where idle crews wait: near the likely fires, but never so as to leave much more ground uncovered."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from optiwind_desktop.game import ReleasedFire
from optiwind_desktop.game.cover import (
    CrewStart,
    best_posts,
    coverage,
    lengths_to_samples,
    longest_trip,
    possible_posts,
    usual_window,
)
from optiwind_desktop.game.situation import CrewState
from optiwind_desktop.policies.lookahead.forecast import Forecast
from optiwind_desktop.policies.lookahead.sources import Floats
from optiwind_desktop.territory import Place

COVER_SLACK = 0.06
"""The share of the ground that may be left uncovered, beyond what must be, to be nearer the likely fires."""

TOO_LATE = 0.5
"""The cost of a fire that no crew could reach in time, on top of the trip's. A whole crossing costs 1."""

WORTH_A_MOVE = 0.03
"""A crew keeps to its post unless another lowers the cost by this share."""

RECENT = 12
"""The places of so many of the latest fires are tried as posts."""


class Post(NamedTuple):
    """A place to wait, and how the team stands with a crew there, and with that crew at its base."""

    place: Place
    beside: ReleasedFire | None
    """The fire that was there, if any."""
    trip: float
    """The mean time until some crew could be at the next fire."""
    trip_from_base: float
    covered: float
    """The share of the ground."""
    covered_from_base: float


class _Response(NamedTuple):
    """For each post and sample place: the crossings until a crew is there, and whether it is in time."""

    time: Floats
    in_time: NDArray[np.bool_]


def choose_posts(
    forecast: Forecast, idle: Sequence[CrewState], starts: Sequence[CrewStart]
) -> dict[str, Post]:
    """A post for each idle crew, by id. `starts` say where and when every crew will next be free."""
    situation = forecast.situation
    rules = situation.rules
    now = situation.time
    window = usual_window(situation)
    standing = {start.crew_id: start for start in starts}
    for crew in idle:
        # A crew that has no post yet is tried at its base first, so that it goes home unless it gains.
        standing[crew.id] = CrewStart(crew.id, _post_in_force(crew), now)
    widest = dict(standing)
    for crew_id, place in best_posts(
        rules, standing.values(), [crew.id for crew in idle], now, window
    ).items():
        widest[crew_id] = CrewStart(crew_id, place, now)
    least_cover = coverage(rules, widest.values(), now, window).share - COVER_SLACK
    if coverage(rules, standing.values(), now, window).share < least_cover:
        standing = widest

    def response(start: CrewStart, places: Sequence[Place]) -> _Response:
        view = rules.of(start.crew_id)
        lengths = np.array([lengths_to_samples(view.territory, place) for place in places])
        time = forecast.crossings(start.free_at - now) + lengths / float(view.speed * rules.crossing)
        if not view.on_shift(start.free_at):
            time += 2  # as good as never
        return _Response(time, lengths <= longest_trip(view, start, now, window))

    def with_others(crew_id: str, places: Sequence[Place]) -> _Response:
        time, in_time = response(standing[crew_id], places)
        for other in standing.values():
            if other.crew_id != crew_id:
                theirs = response(other, [other.place])
                time = np.minimum(time, theirs.time)
                in_time = in_time | theirs.in_time
        return _Response(time, in_time)

    recent = {fire.at: fire for fire in forecast.past[-RECENT:]}
    for crew in idle:
        places = [standing[crew.id].place, *possible_posts(rules, crew.id), *recent]
        time, in_time = with_others(crew.id, places)
        # A long trip costs more than in proportion, as it also rules out every other fire.
        costs = (time * (0.4 + 0.6 * time) + TOO_LATE * ~in_time) @ forecast.odds
        costs[1:][in_time[1:].mean(axis=1) < least_cover] = np.inf
        costs[0] *= 1 - WORTH_A_MOVE
        # Rounded, so that a tie is not settled by the last figure of a sum.
        standing[crew.id] = CrewStart(crew.id, places[int(costs.round(9).argmin())], now)

    posts = {}
    for crew in idle:
        place = standing[crew.id].place
        time, in_time = with_others(crew.id, [place, crew.base])
        trips = time @ forecast.odds * float(rules.crossing)
        posts[crew.id] = Post(place, recent.get(place), *trips.tolist(), *in_time.mean(axis=1).tolist())
    return posts


def _post_in_force(crew: CrewState) -> Place:
    return crew.base if crew.order.place is None else crew.order.place
