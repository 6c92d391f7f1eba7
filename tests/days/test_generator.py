import math
from dataclasses import replace
from datetime import datetime
from itertools import combinations
from statistics import fmean, median, stdev

import pytest

from optiwind_desktop.days import PRESETS, Recipe, default_scenario, generate
from optiwind_desktop.errors import InputError
from optiwind_desktop.files import load_scenario, save
from optiwind_desktop.game import Fire, Scenario, Units
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Segment
from tests.scenarios import TERRITORIES

PLAIN = Recipe(pace=4, peak=0, clusters=0, spread=0)
ROAD = Scenario(Segment(0, 60), units=Units("km", "min", "ha", datetime(2025, 7, 3, 1, 17)))


@pytest.mark.parametrize("kind", TERRITORIES)
def test_a_day_keeps_the_territory_and_the_crew_and_survives_its_file(kind, tmp_path):
    territory = TERRITORIES[kind]
    source = Scenario(
        territory, [Fire(territory.centre, 1)], speed=3, delay=0.25, max_fires=1, briefing="Old"
    )
    day = generate(source, 30, 5, "hard")
    assert (day.territory, day.speed, day.delay) == (territory, 3, 0.25)
    assert (len(day.fires), day.rules.max_fires, day.invented, day.briefing) == (30, 30, True, "")
    save(day, tmp_path / "day.json")
    assert load_scenario(tmp_path / "day.json") == day == generate(source, 30, 5, "hard")
    assert day.fires != generate(source, 30, 6, "hard").fires


def test_a_seed_that_has_been_handed_out_keeps_its_day():
    """A frozen sample: trainers pass seeds on, to other machines and later versions."""
    fires = generate(default_scenario(), 3, 1, Recipe(4, 0.5, 0.5, 0.8)).fires
    assert [(fire.name, fire.at, fire.time, fire.weight) for fire in fires] == [
        ("Maple Spur", (13.01, 14.04), 24.4, 8.8),
        ("Flint Bluff", (32.36, 11.26), 28.7, 6.7),
        ("Owl Peak", (17.26, 17.79), 30.7, 33.0),
    ]


def test_each_preset_is_clearly_harder_than_the_one_before():
    source = default_scenario()
    easy, medium, hard = (
        fmean(run_policy(generate(source, 20, seed, preset), "nearest").performance for seed in range(15))
        for preset in PRESETS
    )
    assert easy > 0.9
    assert easy - 0.08 > medium > hard + 0.08


def test_the_pace_is_the_number_of_fires_to_a_crossing():
    times = [fire.time for fire in generate(Scenario(Segment(0, 10), speed=2), 400, 1, PLAIN).fires]
    assert float(times[-1] - times[0]) == pytest.approx(400 / 4 * 5, rel=0.03)


@pytest.mark.parametrize("fires", [40, 400])
def test_the_peak_falls_in_the_afternoon_however_many_days_the_fires_take(fires):
    day = generate(ROAD, fires, 2, replace(PLAIN, peak=1))
    moments = [day.units.moment(fire.time) for fire in day.fires]
    assert 14.5 < median(moment.hour + moment.minute / 60 for moment in moments) < 16.5
    assert all(6 <= moment.hour < 22 for moment in moments)
    assert moments[0].date() == ROAD.units.start.date()


@pytest.mark.parametrize("kind", TERRITORIES)
def test_lightning_puts_fires_that_are_close_in_time_close_in_place(kind):
    def close_pairs(clusters):
        day = generate(Scenario(TERRITORIES[kind]), 100, 3, replace(PLAIN, clusters=clusters))
        pairs = (pair for start in range(0, 100, 5) for pair in combinations(day.fires[start : start + 5], 2))
        return sum(day.territory.distance(a.at, b.at) < day.territory.diameter / 10 for a, b in pairs)

    assert close_pairs(1) > 1.5 * close_pairs(0)


@pytest.mark.parametrize("spread", [0, 0.5, 2])
def test_the_spread_is_that_of_the_weights_logarithm(spread):
    day = generate(ROAD, 600, 4, replace(PLAIN, spread=spread))
    assert stdev(math.log(fire.weight) for fire in day.fires) == pytest.approx(spread, rel=0.1)


def test_no_two_fires_share_a_name():
    assert len({fire.name for fire in generate(ROAD, 1200, 1).fires}) == 1200


def test_inventing_again_does_not_pile_up_titles():
    again = generate(generate(default_scenario(), 2, 1, "easy"), 2, -7, "hard")
    assert again.title == "Larch Valley: a hard invented day (no. -7)"


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: generate(ROAD, -1, 1), "fires: must be from 0 to 100,000"),
        (lambda: generate(ROAD, 10**9, 1), "fires: must be from 0 to 100,000"),
        (lambda: generate(ROAD, 5, 1, "brutal"), "choose from easy, medium, hard"),
        (lambda: replace(PLAIN, clusters=1.5), "clusters: must be from 0 to 1"),
        (lambda: replace(PLAIN, pace=math.nan), "pace: must be"),
    ],
)
def test_what_cannot_be_invented_is_refused_with_the_cure(make, message):
    with pytest.raises(InputError, match=message):
        make()
