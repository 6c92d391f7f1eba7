import random
from dataclasses import replace
from fractions import Fraction

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Crew, Fire, Scenario
from optiwind_desktop.territory import Segment, Star
from optiwind_desktop.territory.polygon import Polygon


def fjord():
    return Polygon([(0, 0), (8, 0), (8, 8), (5, 8), (4, 2), (3, 8), (0, 8)])


TERRITORIES = {"segment": lambda: Segment(0, 10), "star": lambda: Star([5, 4, 6]), "polygon": fjord}


@pytest.fixture(params=TERRITORIES)
def territory(request):
    return TERRITORIES[request.param]()


@pytest.fixture
def road():
    """West (6) cannot wait and East (9) can; Late (4) comes when both are over."""
    fires = [
        Fire(2, 0, 6, "west", "West", window=24),
        Fire(28, 0, 9, "east", "East", window=60),
        Fire(20, 70, 4, "late", "Late"),
    ]
    return Scenario(Segment(0, 40), fires, title="Road")


@pytest.fixture
def team_road():
    """An engine at each end, and a helicopter, the only crew that may go to Peak, from 10 to 60."""
    crews = [
        Crew("E1", "Engine 1", base=0),
        Crew("E2", "Engine 2", base=40),
        Crew("H1", "Heli 1", base=20, speed=4, flies=True, start=10, until=60),
    ]
    fires = [
        Fire(5, 0, 2, "west", "West", window=30),
        Fire(30, 0, 4, "east", "East", window=12),
        Fire(12, 0, 1, "barn", "Barn", window=40),
        Fire(36, 20, 8, "peak", "Peak", window=10, access="air"),
        Fire(20, 70, 3, "late", "Late", window=15),
    ]
    return Scenario(Segment(0, 40), fires, on_scene=10, crews=crews, title="Team road")


@pytest.fixture
def random_day():
    def make(territory, seed, crews=1):
        day = with_one_crew(territory, seed)
        if crews == 1:
            return day
        rng = random.Random(seed)
        team = [
            Crew(
                f"C{number}",
                base=rng.choice([None, territory.random_place(rng)]),
                speed=rng.choice([1, 1, 2]),
                flies=number == 2,
                start=rng.choice([0, 0, 4]),
                until=rng.choice([None, None, 20]),
            )
            for number in range(1, crews + 1)
        ]
        fires = [replace(fire, access=rng.choice(["any", "any", "air", "ground"])) for fire in day.fires]
        return replace(day, crews=team, fires=fires)

    def with_one_crew(territory, seed):
        rng = random.Random(seed)
        fires = [
            Fire(territory.random_place(rng), Fraction(rng.randrange(60), 2), rng.randint(1, 9))
            for _ in range(7)
        ]
        return Scenario(
            territory,
            fires,
            territory.random_place(rng),
            delay=rng.choice([0, 1]),
            on_scene=rng.choice([0, 0, 1]),
        )

    return make


@pytest.fixture
def fidget():
    """Do one thing at random that a trainee or an instructor might do."""

    def act(exercise, rng, instructor=True):
        now, territory = exercise.situation, exercise.setup.scenario.territory
        coming = list(exercise.day.coming(now.released)) if exercise.day and instructor else []
        crew = rng.choice(now.crews).id if now.team else None
        choices = [
            lambda: exercise.hold(crew),
            exercise.carry_on,
            lambda: exercise.wait_at(territory.random_place(rng), crew),
        ]

        def order():
            rng.choice([exercise.send, exercise.queue])(rng.choice(now.open).id, crew)

        if now.open:
            choices += 3 * [order]
        if exercise.own_decisions():
            choices.append(
                lambda: exercise.explain(f"because {rng.random()}", rng.choice(exercise.own_decisions()))
            )
        if coming:
            fire = rng.choice(coming).fire
            choices += [
                lambda: exercise.note("look here"),
                lambda: exercise.cancel(fire.id),
                lambda: exercise.report(
                    Fire(fire.at, now.time + rng.choice([0, 2]), 5, rng.choice(["", fire.id]))
                ),
            ]
        try:
            rng.choice(choices)()
        except InputError as refusal:
            assert "ended its shift" in str(refusal) or "cannot go" in str(refusal)

    return act


@pytest.fixture
def story():
    """All that a run says happened, to the precision that floats allow."""

    def tell(run):
        return (
            [(service.fire.id, round(service.time, 6)) for service in run.services],
            [(round(each.time, 6), each.known, each.order) for each in run.decisions],
            [(fire.id, round(fire.release, 6), fire.weight) for fire in run.fires],
            run.notes,
            round(run.end, 6),
        )

    return tell
