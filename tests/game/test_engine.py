import math
from fractions import Fraction as F

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Driver, Engine, Fire, FireState, Order, Prompt, Rules, Scenario
from optiwind_desktop.optimum import solve
from optiwind_desktop.policies import POLICIES, run_policy
from optiwind_desktop.territory import Segment, Star
from optiwind_desktop.territory.polygon import Polygon
from tests.scenarios import LAKE, SQUARE

LINE = Segment(-1, 1)
TWO_FIRES = Scenario(LINE, [Fire(-1, 1), Fire(1, 1.8, 1.6)], delay="1/2")


def served(run):
    return [(service.fire.id, service.time) for service in run.services]


def test_the_crew_turns_in_mid_route_for_a_heavier_fire():
    run = run_policy(TWO_FIRES, "gr0")
    assert served(run) == [("f2", F(18, 5))]
    assert run.path.place_at(F(9, 5)) == F(-4, 5)
    assert run.performance == F(8, 13)


def test_a_fire_passes_through_each_state_at_its_exact_instant():
    run = run_policy(TWO_FIRES, "gr0")
    west, tick = run.fire("f1"), F(1, 10**30)
    # Turning at 1.8 from 0.2 short, with the deadline at 3, leaves a slack of 1, spent twice as fast.
    assert run.no_return(west) == F(23, 10)
    states = [run.state(west, time) for time in (1 - tick, 1, F(23, 10), F(23, 10) + tick, 3, 3 + tick)]
    assert states == [
        FireState.UNREPORTED, FireState.OPEN, FireState.OPEN,
        FireState.OUT_OF_REACH, FireState.OUT_OF_REACH, FireState.LOST,
    ]  # fmt: skip


@pytest.mark.parametrize(("window", "state"), [(1, FireState.OPEN), (F(99, 100), FireState.OUT_OF_REACH)])
def test_a_fire_is_open_at_its_release_only_if_leaving_then_would_reach_it(window, state):
    engine = Engine(Scenario(LINE, [Fire(1, 1, window=window)]))
    while engine.advance(until=F(3, 2)):
        pass
    run = engine.run(Driver("me", "person"))
    assert run.state(run.fires[0], 1) is state


def test_reports_queue_for_reconnaissance_in_file_order():
    fires = [Fire(0.5, 1, id="b"), Fire(1, 0, id="a"), Fire(-1, 1, id="c"), Fire(1, 9, id="d")]
    scenario = Scenario(LINE, fires, delay=2)
    assert [(f.id, f.release, f.deadline) for f in scenario.released] == [
        ("a", 0, 2), ("b", 2, 4), ("c", 4, 6), ("d", 9, 11),
    ]  # fmt: skip
    assert run_policy(scenario, "gr0").state(scenario.released[2], 3) is FireState.ASSESSING


@pytest.mark.parametrize("policy", ["gr0", "nearest", "replan"])
@pytest.mark.parametrize(
    ("territory", "place"), [(Segment(0, 1), lambda x: x), (Polygon(SQUARE), lambda x: (x, 0))]
)
def test_legs_of_a_tenth_and_two_tenths_meet_a_deadline_of_three_tenths(territory, place, policy):
    scenario = Scenario(territory, [Fire(place(0.1), 0, 2), Fire(place(0.3), 0)], place(0), window=0.3)
    assert run_policy(scenario, policy).served_weight == solve(scenario).weight == 3


@pytest.mark.parametrize(("window", "weight"), [(1.41, 0), (1.42, 1)])
def test_a_diagonal_is_not_rounded(window, weight):
    scenario = Scenario(Polygon(SQUARE), [Fire((1, 1), 0)], base=(0, 0), window=window)
    assert run_policy(scenario, "gr0").served_weight == weight


def test_a_quick_fire_on_the_way_is_served_and_one_that_takes_time_is_not():
    fires = [Fire(1, 0, 9), Fire(0.25, 0), Fire(0.5, 0, on_scene=5)]
    assert served(run_policy(Scenario(LINE, fires, window=1), "gr0")) == [("f2", F(1, 4)), ("f1", 1)]


def test_work_that_starts_inside_the_window_holds_the_crew_past_it():
    scenario = Scenario(LINE, [Fire(1, 0, window=1), Fire(0, 2, 9)], on_scene=2)
    run = run_policy(scenario, "gr0")
    assert served(run) == [("f1", 1), ("f2", 4)]
    assert run.path.place_at(3) == 1


def test_at_one_instant_the_crew_serves_and_then_hears_of_each_fire_in_turn():
    run = run_policy(Scenario(LINE, [Fire(1, 0), Fire(-1, 1), Fire(0, 1)]), "gr0")
    assert [(d.prompt, d.known) for d in run.decisions if d.time == 1] == [
        (Prompt.SERVED, 1), (Prompt.RELEASE, 2), (Prompt.RELEASE, 3),
    ]  # fmt: skip


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize(
    ("fires", "weight", "performance"),
    [
        ([], 0, 1),
        ([Fire(0, 3, window=0)], 1, 1),
        ([Fire(1, 0), Fire(1, 0)], 2, 1),
        ([Fire(1, 0, window=0.5), Fire(-1, 0, window=0)], 0, 0),
        ([Fire(1, 0, 0.001)], F(1, 1000), 1),
    ],
    ids=["no fire", "under the crew", "twins", "none reachable", "far and light"],
)
def test_degenerate_days_have_a_result(policy, fires, weight, performance):
    run = run_policy(Scenario(LINE, fires), policy)
    assert (run.served_weight, run.performance) == (weight, performance)


@pytest.mark.parametrize("policy", POLICIES)
def test_a_policy_does_not_move_before_the_first_release(policy):
    run = run_policy(Scenario(LINE, [Fire(1, 5, window=1)]), policy)
    assert (run.path.place_at(5), served(run)) == (0, [("f1", 6)])


def test_the_path_has_a_point_at_the_hub_and_at_the_shore():
    star = run_policy(Scenario(Star([2, 2, 2]), [Fire((2, 1), 0)], base=(1, 2)), "gr0")
    assert list(star.path.waypoints[:3]) == [(0, (1, 2)), (2, (0, 0)), (3, (2, 1))]
    lake = run_policy(Scenario(Polygon(SQUARE, [LAKE]), [Fire((8, 8), 0)], base=(2, 2)), "gr0")
    assert lake.path.waypoints[1].place in [(4, 6), (6, 4)]
    assert lake.services[0].time == pytest.approx(2 * math.sqrt(20))


def test_a_decision_names_what_it_gave_up():
    run = run_policy(TWO_FIRES, "gr0")
    turn = run.decision_at(F(9, 5))
    assert run.decisions[turn].order.reason.startswith("Turn to f2 (1.6)")
    assert [figure.value for figure in run.decisions[turn].order.compared] == [F(8, 5), 1]
    assert [fire.id for fire in run.given_up(turn)] == ["f1"]


def test_a_growing_run_holds_no_fire_that_is_still_to_come():
    engine = Engine(TWO_FIRES)
    while engine.advance(until=F(3, 2)):
        pass
    assert [fire.id for fire in engine.run(Driver("me", "person")).scenario.fires] == ["f1"]
    with pytest.raises(InputError, match="not open"):
        engine.give(Order("f2"))


def test_a_release_does_not_look_again_at_the_fires_that_are_open(monkeypatch):
    fires = [Fire(F(n, 1000), F(n, 1000), window=9) for n in range(1, 501)]
    engine, looks = Engine(Scenario(LINE, fires, delay=0)), []

    def counted(method):
        return lambda *arguments: looks.append(method) or method(*arguments)

    monkeypatch.setattr(Segment, "passes", counted(Segment.passes))
    monkeypatch.setattr(Rules, "in_time", counted(Rules.in_time))
    engine.give(Order(place=-1))
    while engine.advance(F(1, 2)) is not None:
        pass
    assert len(engine.situation.open) == 500
    assert len(looks) <= 5 * 500


def test_a_fire_released_ahead_of_the_crew_is_served_before_an_older_one_beyond_it():
    engine = Engine(Scenario(LINE, [Fire("3/4", 0), Fire("1/2", "1/4"), Fire("1/8", "1/3")], delay=0))
    engine.give(Order(place=1))
    while engine.advance() is not None:
        pass
    assert served(engine.run(Driver("Sam", "person"))) == [("f2", F(1, 2)), ("f1", F(3, 4))]
