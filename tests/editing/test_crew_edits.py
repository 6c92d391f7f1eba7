"""Crews under every edit of the territory, the scale and the units."""

from dataclasses import replace
from fractions import Fraction as F

import numpy as np
import pytest

from optiwind_desktop.editing import fire_edits, shape_edits, unit_edits
from optiwind_desktop.game import Crew, Fire, Scenario, Units
from optiwind_desktop.game.background import Background, BackgroundPicture
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory.polygon import Polygon
from tests.scenarios import TERRITORIES, random_team_day

FIELD = Polygon([(0, 0), (10, 0), (10, 10), (0, 10)])


def base_points(day):
    return [day.territory.point(crew.base) for crew in day.crews if crew.base is not None]


@pytest.mark.parametrize("kind", TERRITORIES)
def test_in_other_units_every_crew_has_the_same_trips_and_the_same_shift(kind):
    for seed in range(8):
        day = replace(random_team_day(kind, seed), units=Units("km", "min"))
        day = day.with_fires([replace(fire, real_arrival=fire.time + 3) for fire in day.fires])
        other = unit_edits.in_time_unit(unit_edits.in_length_unit(day, "mi").scenario, "s").scenario
        for old, new in zip(day.rules.views, other.rules.views, strict=True):
            for before, after in zip(day.released, other.released, strict=True):
                assert new.travel(new.base, after.at) == pytest.approx(
                    60 * old.travel(old.base, before.at), abs=1e-4
                )
                assert new.latest_arrival(after) == pytest.approx(60 * old.latest_arrival(before))
                assert after.fire.real_arrival == pytest.approx(60 * before.fire.real_arrival)
            assert new.crew.start == pytest.approx(60 * old.crew.start)
        if day.territory.exact:
            assert run_policy(other, "nearest").served_weight == run_policy(day, "nearest").served_weight


@pytest.mark.parametrize("kind", TERRITORIES)
def test_scaling_carries_the_bases_and_keeps_the_speeds(kind):
    day = random_team_day(kind, 1, crews=6)
    larger = shape_edits.scaled(day, F(5, 2)).scenario
    assert np.allclose(base_points(larger), 2.5 * np.array(base_points(day)))
    assert [replace(crew, base=None) for crew in larger.crews] == [replace(c, base=None) for c in day.crews]


def test_scaling_carries_the_background():
    day = Scenario(FIELD, background=Background("Map", BackgroundPicture(b"", (0, 0, 10, 10))))
    assert shape_edits.scaled(day, F(2)).scenario.background.picture.bounds == (0, 0, 20, 20)


@pytest.mark.parametrize("old", TERRITORIES)
@pytest.mark.parametrize("new", TERRITORIES)
def test_no_crew_is_lost_from_one_kind_to_another_and_any_that_moves_is_reported(old, new):
    day = replace(random_team_day(old, 2, crews=4), fires=(), base=None)
    scenario, notes = shape_edits.reshaped(day, TERRITORIES[new])
    for before, after in zip(day.crews, scenario.crews, strict=True):
        assert (after.id, after.flies, after.speed) == (before.id, before.flies, before.speed)
        assert after.start == pytest.approx(before.start)
    moved = not np.allclose(base_points(day), base_points(scenario))
    assert any("The base of" in note for note in notes) == moved


def test_an_airfield_outside_the_territory_stays_where_it_is():
    crews = [Crew("H1", base=(20, 5), flies=True), Crew("H2", base=(9, 1), flies=True)]
    scenario, notes = shape_edits.reshaped(
        Scenario(FIELD, crews=crews), Polygon([(0, 0), (5, 0), (5, 5), (0, 5)])
    )
    assert base_points(scenario) == [(20, 5), (5, 1)]
    assert notes == ["The base of H2 has been moved inside."]


def test_a_priority_takes_the_days_own_figures_and_a_new_fire_the_lightest():
    fires = [Fire((1, 1), 0, 10, window=30, priority="High"), Fire((2, 2), 0, 3, window=99, priority="Low")]
    day = Scenario(FIELD, fires, units=Units("km", "h"))
    raised = fire_edits.with_priority(day, "f2", "High").scenario.fires[1]
    assert (raised.weight, raised.window) == (10, 30)
    assert fire_edits.with_priority(day, "f2", "Critical").scenario.fires[1].window == 0.75
    assert fire_edits.with_weight(day, "f2", F(10)).scenario.fires[1].priority == "High"
    added = fire_edits.with_fire(day, (5, 5)).scenario.fires[2]
    assert (added.priority, added.weight, added.window) == ("Low", 3, 99)
