"""Seeded days on each kind of territory, and a crew that behaves like a restless person."""

import random
from dataclasses import replace
from fractions import Fraction

from optiwind_desktop.game import Crew, Driver, Engine, Fire, Order, Scenario
from optiwind_desktop.territory import Segment, Star
from optiwind_desktop.territory.network import Network
from optiwind_desktop.territory.polygon import Polygon

SQUARE = [(0, 0), (10, 0), (10, 10), (0, 10)]
LAKE = [(4, 4), (6, 4), (6, 6), (4, 6)]
TERRITORIES = {
    "segment": Segment(-1, 1),
    "star": Star([3, 2, 2, 1]),
    "polygon": Polygon([(0, 0), (10, 1), (6, 5), (11, 10), (0, 9)], [[(2, 3), (4, 3.5), (3.5, 7), (2, 6)]]),
    "network": Network([[(0, 0), (4, 0), (4, 3), (0, 0)], [(4, 3), (5, 6), (8, 6)], [(4, 0), (8, 6)]]),
}


def random_day(kind, seed, most=9):
    """Some days have time on scene, windows of their own, and fires that share a place or an instant."""
    rng, territory = random.Random(seed), TERRITORIES[kind]
    unit = territory.number(Fraction(territory.diameter).limit_denominator(100)) / 8
    places = [*territory.ends, territory.centre, *(territory.random_place(rng) for _ in range(6))]
    fires = [
        Fire(
            rng.choice(places),
            rng.randrange(24) * unit,
            rng.randint(1, 9),
            window=rng.choice([None, None, None, rng.randrange(12) * unit]),
            on_scene=rng.choice([None] * 5 + [unit]),
        )
        for _ in range(rng.randint(0, most))
    ]
    speed, delay = rng.choice([1, 1, 2]), rng.choice([0, 1, 3]) * unit
    return Scenario(territory, fires, speed=speed, delay=delay, on_scene=rng.choice([0, 0, unit / 2]))


def random_team_day(kind, seed, most=9, crews=None):
    """A `random_day` for two to four unlike crews. Some fly or have shifts, and some fires limit access."""
    rng, day = random.Random(f"team {seed}"), random_day(kind, seed, most)
    territory = day.territory
    unit = territory.number(Fraction(territory.diameter).limit_denominator(100)) / 8
    team = []
    for number in range(1, (crews or rng.randint(2, 4)) + 1):
        start = rng.choice([0, 0, 0, rng.randrange(12) * unit])
        team.append(
            Crew(
                f"C{number}",
                base=rng.choice([None, *territory.ends, territory.random_place(rng)]),
                speed=rng.choice([None, None, Fraction(1, 2), 3]),
                flies=rng.random() < 0.35,
                start=start,
                until=rng.choice([None, None, start + rng.randrange(24) * unit]),
            )
        )
    fires = [replace(fire, access=rng.choice(["any"] * 4 + ["air", "ground"])) for fire in day.fires]
    return replace(day, crews=team, fires=fires)


def restless_run(scenario, seed, frames=1):
    """Orders at odd moments: to a fire, reachable or not, to a place, or to hold."""
    rng, engine, territory = random.Random(seed), Engine(scenario), scenario.territory
    while not engine.finished:
        start, step = engine.time, scenario.rules.crossing * Fraction(rng.randint(1, 9), 16)
        for frame in range(1, frames + 1):
            while engine.advance(start + step if frame == frames else start + step * frame / frames):
                pass
        if not engine.finished:
            crew = rng.choice(scenario.crews) if scenario.crews else scenario.rules.crew
            orders = [Order(fire.id) for fire in engine.situation.open if crew.has_access(fire.access)] * 2
            order = rng.choice([*orders, Order(), Order(place=territory.random_place(rng))])
            engine.give(replace(order, crew=crew.id))
    return engine.run(Driver("Restless", "person"))
