"""Seeded small days, and a brute force that shares no code with the solver."""

import math
import random
from dataclasses import replace
from fractions import Fraction
from functools import cache

from optiwind_desktop.game import Crew, Fire, Scenario
from optiwind_desktop.game.cover import starts_at_bases
from optiwind_desktop.optimum.team.problem import TeamProblem
from optiwind_desktop.territory import Segment, Star

KINDS = ["segment", "star", "polygon", "network"]


@cache
def territory_of(kind):
    if kind == "segment":
        return Segment(-1, 1)
    if kind == "star":
        return Star([1, 1, "1/2", "3/4"])
    if kind == "polygon":
        from optiwind_desktop.territory.polygon import Polygon

        outline = [(0, 0), (10, 0), (10, 10), (6, 10), (5, 7), (4, 10), (0, 10)]
        return Polygon(outline, [[(4, 3), (6, 3), (6, 5), (4, 5)]])
    from optiwind_desktop.territory.network import Network

    return Network([[(0, 0), (4, 0), (4, 3), (0, 3), (0, 0)], [(4, 0), (7, 0)], [(0, 0), (4, 3)]])


def small_day(kind, seed, most=8):
    """Coarse times and shared places make ties; some days have their own windows and time on scene."""
    rng = random.Random(seed)
    territory = territory_of(kind)
    speed = rng.choice([1, 1, 3])
    step = territory.diameter / speed / 8
    places = [*territory.ends, territory.centre, *(territory.random_place(rng) for _ in range(6))]
    span, own, slow = rng.choice([2, 8, 24, 60]), rng.random() < 0.5, rng.random() < 0.4
    weigh = rng.choice([lambda: 1, lambda: rng.randint(1, 9), lambda: Fraction(10) ** rng.randint(-4, 4)])
    fires = [
        Fire(
            rng.choice(places),
            step * rng.randint(0, span),
            weigh(),
            window=step * rng.choice([0, 1, 3, 6, 12, 40]) if own else None,
            on_scene=step * rng.choice([0, 0, 1, 3]) if slow else None,
        )
        for _ in range(rng.randint(2, most))
    ]
    return Scenario(territory, fires, speed=speed, delay=step * rng.choice([0, 0, 1]))


def brute_force(rules, place, time, fires):
    """The heaviest of all orders of all subsets."""
    travel = cache(rules.travel)

    def best(place, time, left):
        weights = [0]
        for fire in left:
            start = max(time + travel(place, fire.at), fire.release)
            if rules.in_time(start, fire):
                others = [other for other in left if other is not fire]
                weights.append(fire.weight + best(fire.at, start + fire.on_scene, others))
        return max(weights)

    return best(place, time, list(fires))


def true_optimum(scenario):
    return brute_force(scenario.rules, scenario.rules.base, 0, scenario.released)


def busy_day(kind, fires, gap, seed=0):
    """Uniform fires with lognormal weights, a mean `gap` apart in the paper's units."""
    rng = random.Random(seed)
    territory = territory_of(kind)
    end = fires * gap * float(territory.diameter) / 2
    day = [
        Fire(
            territory.random_place(rng),
            round(rng.uniform(0, end), 3),
            round(0.1 + rng.lognormvariate(0, 1), 2),
        )
        for _ in range(fires)
    ]
    return Scenario(territory, day)


def served_weight(rules, place, time, order):
    """The weight of a route, after checking that it can be driven."""
    assert len({fire.id for fire in order}) == len(order)
    for fire in order:
        start = max(time + rules.travel(place, fire.at), fire.release)
        assert rules.in_time(start, fire)
        place, time = fire.at, start + fire.on_scene
    return sum(fire.weight for fire in order)


def with_unlike_crews(day, seed, crews=None):
    """Own bases, speeds and shifts; some crews fly, some are twins, and some fires are for one sort only."""
    rng = random.Random(seed)
    territory = day.territory
    step = day.rules.crossing / 8
    team = []
    for number in range(crews or rng.randint(2, 3)):
        start = step * rng.choice([0, 0, 0, 2, 5])
        crew = Crew(
            f"c{number}",
            base=rng.choice([None, *territory.ends, territory.random_place(rng)]),
            speed=day.speed * rng.choice([1, 1, 2, Fraction(1, 3), Fraction(1, 2)]),
            flies=rng.random() < 0.35,
            start=start,
            until=rng.choice([None, None, start + step * rng.randint(1, 16)]),
        )
        team.append(replace(team[-1], id=crew.id) if team and rng.random() < 0.2 else crew)
    fires = [replace(fire, access=rng.choice(["any"] * 6 + ["air", "ground"])) for fire in day.fires]
    return replace(day, crews=team, fires=fires)


def small_team_day(kind, seed, most=7, crews=None):
    """Short windows and long work, so that even a team must often leave something."""
    day = small_day(kind, seed, most)
    rng = random.Random(seed)
    if rng.random() < 0.7:
        step = day.rules.crossing / 8
        fires = [
            replace(
                fire,
                time=step * rng.randint(0, 8),
                window=step * rng.choice([0, 2, 3, 4, 6]),
                on_scene=step * rng.choice([0, 1, 3, 5]),
            )
            for fire in day.fires
        ]
        day = replace(day, fires=fires)
    return with_unlike_crews(day, seed, crews)


def next_start(crew, territory, place, time, fire):
    """When a crew would start on a fire, or None. It restates the rules, and asks the engine nothing."""
    straight = crew.flies and not territory.exact
    length = math.dist(place, fire.at) if straight else territory.distance(place, fire.at)
    start = max(max(time, crew.start) + length / crew.speed, fire.release)
    last = fire.deadline if crew.until is None else min(fire.deadline, crew.until)
    barred = fire.access == ("ground" if crew.flies else "air")
    return None if barred or start > last + (0 if territory.exact else 1e-10) else start


def team_brute_force(rules, starts, fires):
    """The heaviest union of one set for each crew, among all the sets that it can serve in some order."""
    unions = {frozenset()}
    for crew_id, place, time in starts:
        crew = rules.of(crew_id).crew
        sets = set()

        def extend(place, time, served, crew=crew, sets=sets):
            sets.add(served)
            for fire in fires:
                if fire.id not in served:
                    start = next_start(crew, rules.territory, place, time, fire)
                    if start is not None:
                        extend(fire.at, start + fire.on_scene, served | {fire.id})

        extend(place, time, frozenset())
        unions = {union | each for union in unions for each in sets}
    return max(sum(fire.weight for fire in fires if fire.id in union) for union in unions)


def true_team_optimum(day):
    return team_brute_force(day.rules, [(crew.id, crew.base, 0) for crew in day.rules.crews], day.released)


def team_served_weight(rules, starts, routes):
    """The weight of routes by crew id, after checking that they can be driven."""
    fires = [fire for route in routes.values() for fire in route]
    assert len({fire.id for fire in fires}) == len(fires)
    for crew_id, place, time in starts:
        for fire in routes[crew_id]:
            start = next_start(rules.of(crew_id).crew, rules.territory, place, time, fire)
            assert start is not None
            place, time = fire.at, start + fire.on_scene
    return sum(fire.weight for fire in fires)


def exercise_day(seed, fires=40, crews=4, hours=6):
    """A district's hard day: four priorities, and one crew in three flying. Kilometres and minutes."""
    from optiwind_desktop.territory.polygon import Polygon

    rng = random.Random(seed)
    disc = Polygon([(75 * math.cos(k * math.tau / 32), 75 * math.sin(k * math.tau / 32)) for k in range(32)])
    storms = [disc.random_place(rng) for _ in range(4)]
    day = []
    for _ in range(fires):
        x, y = rng.choice(storms)
        at = (
            disc.nearest((rng.gauss(x, 12), rng.gauss(y, 12)))
            if rng.random() < 0.6
            else disc.random_place(rng)
        )
        [(weight, window, on_scene)] = rng.choices(
            [(1, 120, 20), (2, 90, 30), (4, 60, 45), (8, 45, 60)], [4, 3, 2, 1]
        )
        day.append(Fire(at, rng.uniform(0, 60 * hours), weight, window=window, on_scene=on_scene))
    team = [
        Crew(f"H{k}", f"Heli {k}", disc.random_place(rng), 3, flies=True)
        if k % 3 == 0
        else Crew(f"E{k}", f"Engine {k}", disc.random_place(rng))
        for k in range(1, crews + 1)
    ]
    return Scenario(disc, day, speed=0.9, window=90, crews=team)


def team_problem_of(day):
    return TeamProblem(day.rules.views, starts_at_bases(day.rules), day.released)
