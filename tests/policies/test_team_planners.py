"""`replan` and `lookahead` with several crews."""

from dataclasses import replace

import pytest

from optiwind_desktop.game import Crew, Fire, Scenario
from optiwind_desktop.game.cover import best_posts, coverage, starts_at_bases
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Segment
from tests.optimum.cases import KINDS, small_team_day, true_team_optimum

ROAD = Segment(0, 60)


@pytest.mark.parametrize("kind", KINDS)
def test_when_every_fire_is_known_at_the_start_replan_saves_what_brute_force_does(kind):
    for seed in range(15):
        day = small_team_day(kind, seed, most=6)
        # With no work at a fire, a crew that stands on it serves it before the rest are known.
        work = day.rules.crossing / 8
        bases = {view.base for view in day.rules.views}
        fires = [replace(fire, time=0, on_scene=work) for fire in day.fires if fire.at not in bases]
        day = replace(day, fires=fires, delay=0)
        assert run_policy(day, "replan").served_weight == pytest.approx(true_team_optimum(day)), seed


def test_two_crews_at_one_end_are_spread_to_cover_the_whole_road():
    """Each covers 32 of the 60 km, so neither may take the middle."""
    rules = Scenario(ROAD, window=16, crews=[Crew("A", base=0), Crew("B", base=0)]).rules
    starts = starts_at_bases(rules)
    assert coverage(rules, starts, 0, 16).share == pytest.approx(16 / 60, abs=0.04)
    posts = best_posts(rules, starts, ["A", "B"], 0, 16)
    assert coverage(rules, [each._replace(place=posts[each.crew_id]) for each in starts], 0, 16).share == 1


def test_a_crew_leaves_the_middle_to_make_room_and_the_two_do_not_cross():
    rules = Scenario(ROAD, window=16, crews=[Crew("A", base=46), Crew("B", base=30)]).rules
    starts = starts_at_bases(rules)
    posts = best_posts(rules, starts, ["A", "B"], 0, 16)
    assert coverage(rules, [each._replace(place=posts[each.crew_id]) for each in starts], 0, 16).share == 1
    assert posts["B"] < posts["A"]


def test_lookahead_moves_an_idle_crew_up_and_so_serves_a_fire_that_replan_cannot_reach():
    crews = [Crew("West", base=0), Crew("East", base=40)]
    day = Scenario(ROAD, [Fire(45, 0, on_scene=200), Fire(35, 100)], window=20, crews=crews)
    assert [len(run_policy(day, policy).services) for policy in ("replan", "lookahead")] == [1, 2]


def test_lookahead_keeps_the_helicopter_in_hand_where_an_engine_will_do():
    crews = [Crew("E", base=20), Crew("H", base=30, speed=4, flies=True)]
    fires = [Fire(24, 0, window=60, on_scene=60), Fire(55, 10, 8, window=12)]
    day = Scenario(ROAD, fires, crews=crews)
    assert [run_policy(day, policy).served_weight for policy in ("replan", "lookahead")] == [1, 9]
