"""Ruin and recreate under simulated annealing, for a team.

Strings of neighbouring stops are removed from a few routes and inserted again, after Christiaens and Vanden
Berghe's SISR (2020). Now and then two crews exchange the rest of their day instead.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from random import Random
from statistics import median_low

from optiwind_desktop.optimum.budget import Budget
from optiwind_desktop.optimum.problem import Lazy
from optiwind_desktop.optimum.team.problem import Routes, TeamProblem
from optiwind_desktop.optimum.team.schedule import NOBODY, TeamSchedule

FIRST_TEMPERATURE = 1.5
LAST_TEMPERATURE = 0.1
"""The unit is the weight of a typical fire that the routes miss."""

WORK_A_DEGREE = 1000
"""The work a fire that it takes to recover from one degree. A short search must not start hot."""

LEG_PRICE = 0.5
"""What an average leg costs, in the same unit. Of two equal schedules the shorter has more room to grow."""

LONGEST_STRING = 6
NEAREST = 60
NEWCOMERS = 24
"""How many of the missed fires nearby are tried after each ruin."""

SHORT_LEG = 0.03
"""In crossings. It is added to a fire's time on scene, to guess what serving the fire takes."""

MEASURING_ODDS = 0.6
"""That the fires to put back are ordered by their true detours, which is dearer than by a guess."""

EXCHANGE_ODDS = 0.15
BAR_ODDS = 0.1
"""That a fire is not offered to one of the crews, which lets a dearer choice be tried."""


class Annealer:
    """Improves a team's routes. It keeps what it has learnt of the problem from one cooling to the next."""

    def __init__(self, problem: TeamProblem) -> None:
        self._problem = problem
        self._rng = Random(0)
        self._near = Lazy(self._nearest)
        self._log_weights = [math.log(weight) for weight in problem.scaled_weights]
        self._crossing = problem.reference_crossing
        self._within_reach = set(problem.within_reach)

    def cool(self, routes: Routes, budget: Budget) -> Iterator[TeamSchedule]:
        """Each schedule that is accepted, as the budget runs down. `routes` must miss some fire."""
        problem = self._problem
        rng = self._rng
        schedule = TeamSchedule(problem, routes)
        fires = problem.within_reach
        missed = [fire for fire in fires if schedule.crew_of[fire] == NOBODY]
        unit = median_low(problem.scaled_weights[fire] for fire in missed)
        legs = len(fires) - len(missed) + 1
        first_travel_time = schedule.travel_time or problem.reference_crossing
        allowance = max(budget.left, 1)
        hottest = min(FIRST_TEMPERATURE, allowance / (WORK_A_DEGREE * len(fires)))
        hottest = max(hottest, LAST_TEMPERATURE)
        best = schedule.scaled_weight
        work = len(fires)
        while budget.spend(work):
            trial = schedule.copy()
            seed = rng.choice(fires)
            if rng.random() < 0.3:
                # Where nearly every fire is served, only changes near the others can gain anything.
                missed = self._some_missed(schedule, missed)
                seed = rng.choice(missed)
            work = self._rebuild(trial, self._near[seed])
            more_legs = legs * ((trial.travel_time - schedule.travel_time) / first_travel_time)
            gain = (trial.scaled_weight - schedule.scaled_weight) / unit - LEG_PRICE * more_legs
            temperature = LAST_TEMPERATURE * (hottest / LAST_TEMPERATURE) ** (budget.left / allowance)
            if trial.scaled_weight > best or gain > -temperature * rng.expovariate(1):
                schedule = trial
                best = max(best, schedule.scaled_weight)
                yield schedule

    def _some_missed(self, schedule: TeamSchedule, missed: list[int]) -> list[int]:
        """The list of missed fires, brought up to date only so often that it costs little."""
        fires = self._problem.within_reach
        if self._rng.random() * len(fires) > 50:
            return missed
        return [fire for fire in fires if schedule.crew_of[fire] == NOBODY] or missed

    def _nearest(self, fire: int) -> list[int]:
        """A fire, then those nearest to it in place and, less so, in time."""
        opens = self._problem.opens
        nearby = range(max(fire - 2 * NEAREST, 0), fire + 2 * NEAREST)
        others = [other for other in nearby if other != fire and other in self._within_reach]
        times = zip(self._problem.crews[0].times(fire, others), others, strict=True)
        ranked = sorted((5 * time + abs(opens[other] - opens[fire]), other) for time, other in times)
        return [fire, *(other for _, other in ranked[:NEAREST])]

    def _rebuild(self, schedule: TeamSchedule, near: list[int]) -> int:
        """Change the routes around `near[0]`, and put back whatever then fits. Gives the work done."""
        rng = self._rng
        crew_of = schedule.crew_of
        missed = [fire for fire in near if crew_of[fire] == NOBODY]
        if len(missed) > NEWCOMERS:
            missed[NEWCOMERS // 2 :] = rng.sample(missed[NEWCOMERS // 2 :], NEWCOMERS // 2)
        if rng.random() < EXCHANGE_ODDS:
            removed = self._exchange_tails(schedule, near)
        else:
            removed = self._cut_strings(schedule, near)
        work = 150 + 2 * len(removed)
        waiting_counts = rng.random() < 0.3
        if rng.random() < MEASURING_ODDS:
            queue, measuring = self._by_detour(schedule, removed, missed, waiting_counts)
            work += measuring
        else:
            queue = self._by_guess([*removed, *missed])
        if near[0] in missed and rng.random() < 0.3:
            queue.append(near[0])
        for fire in reversed(queue):
            if crew_of[fire] == NOBODY:
                barred = rng.randrange(len(schedule.routes)) if rng.random() < BAR_ODDS else NOBODY
                work += 8 + schedule.insert(fire, barred, waiting_counts)
        return work

    def _by_guess(self, fires: list[int]) -> list[int]:
        """Fires in a random order that favours weight for time on scene. The most promising comes last."""
        rng = self._rng
        greed = rng.choice((1, 3, 6))
        service_times = self._problem.service_times

        def promise(fire: int) -> float:
            time = service_times[fire] / self._crossing + SHORT_LEG
            return greed * (self._log_weights[fire] - math.log(time)) - rng.expovariate(1)

        return sorted(fires, key=promise)

    def _by_detour(
        self, schedule: TeamSchedule, removed: list[int], missed: list[int], waiting_counts: bool
    ) -> tuple[list[int], int]:
        """The fires in order of squared weight for the time that they would add, and the work done.

        The most promising comes last. A missed fire that fits none of the changed routes is left out.
        """
        service_times = self._problem.service_times
        routes = [schedule.routes[crew] for crew in sorted(schedule.changed)] or schedule.routes
        ranked = []
        work = 0
        for fire in (*removed, *missed):
            least = math.inf
            for route in routes:
                _, detour, looked = route.best_position(fire, waiting_counts)
                work += looked
                if detour < least:
                    least = detour
            if least < math.inf:
                # A fire on the way may add no time at all.
                time = max((least + service_times[fire]) / self._crossing, 1e-6)
                ranked.append((2 * self._log_weights[fire] - math.log(time) + self._rng.random(), fire))
            elif fire in removed:
                ranked.append((-math.inf, fire))
        return [fire for _, fire in sorted(ranked)], work

    def _cut_strings(self, schedule: TeamSchedule, near: list[int]) -> list[int]:
        rng = self._rng
        removed: list[int] = []
        served = (fire for fire in near if schedule.crew_of[fire] != NOBODY)
        for _ in range(rng.randint(1, 3)):
            fire = next(served, None)
            if fire is None:
                break
            crew = schedule.crew_of[fire]
            route = schedule.routes[crew]
            length = rng.randint(1, LONGEST_STRING)
            first = max(1, route.position(fire) - rng.randrange(length))
            removed += route.stops[first : first + length]
            schedule.replace(crew, first, first + length, ())
        return removed

    def _exchange_tails(self, schedule: TeamSchedule, near: list[int]) -> list[int]:
        """Have two crews exchange all that follows some moment. Gives the fires that are lost by it."""
        rng = self._rng
        fire = next((fire for fire in near if schedule.crew_of[fire] != NOBODY), None)
        if fire is None:
            return []
        one = schedule.crew_of[fire]
        other = rng.choice([crew for crew in range(len(schedule.routes)) if crew != one])
        route = schedule.routes[one]
        cut = route.position(fire)
        other_route = schedule.routes[other]
        early = bisect_left(other_route.done, route.done[cut - 1])
        late = bisect_right(other_route.done, route.done[cut])
        other_cut = max(1, rng.randint(early, late))
        tail = route.stops[cut:]
        other_tail = other_route.stops[other_cut:]
        schedule.replace(one, cut, cut + len(tail), ())
        schedule.replace(other, other_cut, other_cut + len(other_tail), tail)
        schedule.replace(one, cut, cut, other_tail)
        return [fire for fire in tail + other_tail if schedule.crew_of[fire] == NOBODY]
