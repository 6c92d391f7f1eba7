"""Routes tried in imagined futures, by crews that learn of each imagined fire only at its release.

A crew keeps to its route until there is news. Then it fits the new fire into its routes, and takes the one
that the scorer prefers, whose value stands for the rest of the day. That is a sharper estimate after the
first imagined fire and a truer one after the last, so the outcome is the mean of them all.
"""

import numpy as np

from optiwind_desktop.policies.lookahead.atlas import Floats, Indices
from optiwind_desktop.policies.lookahead.futures import Futures
from optiwind_desktop.policies.lookahead.prices import prices
from optiwind_desktop.policies.lookahead.routes import Openings
from optiwind_desktop.policies.lookahead.scenes import GONE, POST, Scenes
from optiwind_desktop.policies.lookahead.scorer import rated
from optiwind_desktop.policies.lookahead.search import with_best_changed, with_fire
from optiwind_desktop.policies.lookahead.timetable import Timetable

ROUTES_IN_MIND, RIVALS = 6, 2


def rehearse(now: Scenes, openings: Openings, choices: Indices, futures: Futures) -> Floats:
    """The mean outcome of each chosen opening. They must be among the first `ROUTES_IN_MIND`."""
    count, fires = futures.release.shape
    crews = Crews(now, Futures._make(part.repeat(len(choices), axis=0) for part in futures))
    crew, choice = np.arange(count * len(choices)), np.tile(choices, count)
    orders, stops = (part.repeat(len(crew), axis=0) for part in (openings.order, openings.stops))
    outcomes = np.zeros(len(crew))
    for _ in range(fires):
        scenes = crews.drive(orders[crew, choice], stops[crew, choice])
        tariff = prices(scenes)
        fitted = with_fire(scenes, tariff, orders[:, :ROUTES_IN_MIND], scenes.fires - 1)
        openings = with_best_changed(scenes, tariff, fitted.order)
        ratings = rated(scenes, openings, RIVALS)
        orders, stops, choice = openings.order, openings.stops, ratings.score.round(9).argmax(axis=1)
        outcomes += (crews.served + ratings.value[crew, choice]) / fires
    means: Floats = outcomes.reshape(count, -1).mean(axis=0)
    return means


class Crews:
    """One for each future. Its places are the known fires, the imagined ones and the post."""

    def __init__(self, now: Scenes, futures: Futures) -> None:
        self._now, self._futures, self._released = now, futures, 0
        forecast, situation, atlas = now.forecast, now.forecast.situation, now.forecast.atlas
        self._crew = np.arange(len(futures.landmark))

        def joined(known: Floats, imagined: Floats) -> Floats:
            return np.concatenate([known.repeat(len(imagined), axis=0), imagined], axis=1)

        # One table of the known fires, the post and the landmarks drawn. Each crew takes its own from it.
        drawn, which = np.unique(futures.landmark, return_inverse=True)
        back = atlas.to_landmarks[np.ix_(np.append(forecast.rows, forecast.post.row), drawn)]
        travel = np.block([[now.travel[0], back], [back.T, atlas.landmarks.travel[np.ix_(drawn, drawn)]]])
        away = np.append(now.away, atlas.trips(situation.place, [atlas.landmarks.places[i] for i in drawn]))
        known = np.tile(np.arange(now.fires + 1), (len(self._crew), 1))
        places = np.hstack([known[:, :POST], now.fires + 1 + which.reshape(len(known), -1), known[:, POST:]])
        self._travel, self._away = travel[places[..., None], places[:, None]], away[places]

        self._free = np.full(len(self._crew), forecast.crossings(situation.free_at - situation.time))
        self._deadline = joined(now.deadline + self._free[0], futures.release + futures.window)
        self._weight, self._on_scene = (
            joined(now.weight, futures.weight),
            joined(now.on_scene, futures.on_scene),
        )
        self._outlook = joined(now.outlook, forecast.outlook(atlas.landmarks.travel[futures.landmark]))
        self._releases = joined(-now.since, futures.release)
        self.served = np.zeros(len(self._crew))
        self._scenes = self._look(np.zeros(len(self._crew)), now.queued.repeat(len(self._crew)))

    def drive(self, order: Indices, stops: Indices) -> Scenes:
        """Follow these routes, and then make for the post, until the next release."""
        crew, plan = self._crew, Timetable(self._scenes, order[:, None], stops[:, None])
        report, release = self._futures.report[:, self._released], self._futures.release[:, self._released]
        served = plan.on_route[:, 0] & (plan.reached[:, 0] <= (release - self._free)[:, None])
        who, turn = served.nonzero()
        self._deadline[who, order[who, turn]] = GONE
        self.served += plan.ordered(self._weight)[:, 0].sum(axis=1, where=served)

        done = served.sum(axis=1)
        away = np.where(done[:, None] > 0, self._travel[crew, order[crew, done - 1]], self._away)
        leave = self._free + np.where(done > 0, plan.free[crew, 0, done - 1], 0)
        goal = np.where(done < stops, order[crew, done % order.shape[1]], POST)
        self._away = part_way(away, self._travel[crew, goal], away[crew, goal], release - leave)
        self._free, self._released = np.maximum(leave, release), self._released + 1
        self._scenes = self._look(release, release - report)
        return self._scenes

    def _look(self, time: Floats, queued: Floats) -> Scenes:
        now, fires = self._now, self._now.fires + self._released
        places = np.append(np.arange(fires), POST)
        return Scenes(
            now.forecast,
            now.count + self._released,
            travel=self._travel[:, places[:, None], places],
            away=self._away[:, places],
            deadline=self._deadline[:, :fires] - self._free[:, None],
            weight=self._weight[:, :fires],
            on_scene=self._on_scene[:, :fires],
            outlook=self._outlook[:, :fires],
            rank=np.append(now.rank, now.count + np.arange(self._released)),
            since=time[:, None] - self._releases[:, : now.since.shape[1] + self._released],
            since_first=now.since_first + time,
            queued=queued,
        )


def part_way(from_start: Floats, from_goal: Floats, leg: Floats, time: Floats) -> Floats:
    """The trips to every place after driving along a leg for a time, by Stewart's theorem.

    It needs no map, and is exact on open ground and on a segment.
    """
    share = np.clip(time / (leg + 1e-15), 0, 1)[:, None]
    squares = (1 - share) * from_start**2 + share * from_goal**2 - share * (1 - share) * leg[:, None] ** 2
    trips: Floats = np.sqrt(np.maximum(squares, 0))
    return trips
