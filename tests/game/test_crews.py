"""The rules for several crews, on days small enough to work out by hand."""

from fractions import Fraction as F

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Crew, Driver, Engine, Fire, FireState, Order, Prompt, Scenario, play
from optiwind_desktop.game.activities import CrewStatus
from optiwind_desktop.game.crew import MAX_CREWS
from optiwind_desktop.game.order_text import describe_decision
from optiwind_desktop.territory import Segment
from optiwind_desktop.territory.polygon import Polygon
from tests.scenarios import LAKE, SQUARE

ROAD = Segment(0, 10)


class Oldest:
    """Written for one crew, so every crew heads for the same fire."""

    def decide(self, situation):
        return Order(situation.options[0].fire.id) if situation.options else Order()


def played(fires, crews, territory=ROAD, **rules):
    return play(Scenario(territory, fires, crews=crews, **rules), Oldest(), Driver("oldest"))


def served(run):
    return [(fire.id, run.crew_of(fire.id).id, time) for fire, time in run.services]


def test_the_first_crew_there_serves_and_the_other_is_asked_at_once():
    run = played([Fire(7, 0)], [Crew("A", base=0), Crew("B", base=10)])
    assert served(run) == [("f1", "B", 3)]
    last = run.decisions[run.decisions_of("A")[-1]]
    assert (last.time, last.place, last.prompt) == (3, 3, Prompt.TAKEN)


@pytest.mark.parametrize("on_scene", [0, 2])
def test_a_tie_goes_to_the_crew_listed_first(on_scene):
    west, east = Crew("W", base=0), Crew("E", base=9, speed=2)
    assert served(played([Fire(3, 0)], [west, east], on_scene=on_scene)) == [("f1", "W", 3)]
    assert served(played([Fire(3, 0)], [east, west], on_scene=on_scene)) == [("f1", "E", 3)]


def test_a_crew_that_flies_crosses_the_lake_and_may_be_based_off_the_territory():
    land, fires = Polygon(SQUARE, [LAKE]), [Fire((7, 5), 0)]
    [(_, _, flown)] = served(played(fires, [Crew("H", base=(-1, 5), flies=True)], land))
    [(_, _, driven)] = served(played(fires, [Crew("E", base=(3, 5))], land))
    assert (flown, driven) == pytest.approx((8, 2 + 2 * 2**0.5))


def test_a_fast_crew_moves_no_deadline():
    day = Scenario(ROAD, [Fire(0, 1)], delay=5, crews=[Crew("H", speed=9, flies=True)])
    assert (day.released[0].deadline, day.rules.of("H").paper_delay) == (11, 1)


def test_a_crew_without_access_neither_serves_in_passing_nor_can_be_sent():
    day = Scenario(ROAD, [Fire(6, 0, access="air"), Fire(8, 0)], crews=[Crew("E", "Engine 1")])
    assert served(play(day, Oldest(), Driver("oldest"))) == [("f2", "E", 3)]
    engine = Engine(day)
    while engine.advance(0):
        pass
    with pytest.raises(InputError, match=r"Engine 1 cannot be sent to f1: .* fly"):
        engine.give(Order("f1"))
    with pytest.raises(InputError, match="there is no crew 'H'"):
        engine.give(Order("f2", crew="H"))


def test_a_crew_stands_until_its_shift_and_finishes_the_work_begun_in_it():
    fires = [Fire(5, 0, on_scene=0), Fire(7, 0, on_scene=3), Fire(8, 0, window=20)]
    run = played(fires, [Crew("A", start=2, until=4)])
    assert served(run) == [("f1", "A", 2), ("f2", "A", 4)]
    assert run.activities("A") == [
        (CrewStatus.OFF_SHIFT, 0, 2, None),
        (CrewStatus.TRAVELLING, 2, 4, "f2"),
        (CrewStatus.ON_SCENE, 4, 7, "f2"),
        (CrewStatus.OFF_SHIFT, 7, 20, None),
    ]


def test_a_fire_is_within_reach_until_the_last_crew_loses_it():
    day = Scenario(ROAD, [Fire(10, 0)], crews=[Crew("A", base=2), Crew("B", base=9, until=F(15, 2))])
    engine = Engine(day)
    while engine.advance():
        pass
    run = engine.run(Driver("nobody"))
    [fire] = run.fires
    assert [run.no_return_for(fire, crew) for crew in "AB"] == [2, F(13, 2)]
    assert [run.state(fire, time) for time in (6, 7)] == [FireState.OPEN, FireState.OUT_OF_REACH]


def test_a_policy_may_order_every_crew_at_once():
    class Spread:
        asked = 0

        def decide(self, situation):
            self.asked += 1
            if situation.prompt is Prompt.START:
                return [Order(place=0, crew="A"), Order(place=10, crew="B")]
            return []

    policy = Spread()
    run = play(Scenario(ROAD, crews=[Crew("A"), Crew("B", "Heli")]), policy, Driver("spread"))
    assert [path.end for path in run.paths] == [(5, 0), (5, 10)]
    assert describe_decision(run, 1).command == "Move Heli to cover"
    assert policy.asked == 3  # once at the start, and once for each arrival


def test_time_on_scene_counts_against_the_fires_that_would_come_after():
    engine = Engine(Scenario(ROAD, [Fire(6, 0, on_scene=5), Fire(10, 0, window=9), Fire(7, 0, window=7)]))
    while engine.advance(0):
        pass
    now = engine.situation
    assert [(option.fire.id, option.arrival) for option in now.after(now.options[0])] == [("f3", 7)]
    assert [fire.id for fire in now.cost(now.options[0])] == ["f2"]


@pytest.mark.parametrize(("other_base", "lost"), [(0, []), (10, ["f2"])])
def test_a_fire_that_another_crew_can_serve_is_no_cost(other_base, lost):
    fires = [Fire(9, 0), Fire(1, 0, window=4)]
    engine = Engine(Scenario(ROAD, fires, crews=[Crew("A"), Crew("B", base=other_base)]))
    while engine.advance(0):
        pass
    now = engine.situation_of("A")
    assert [fire.id for fire in now.cost(now.options[0])] == lost


@pytest.mark.parametrize(
    ("crews", "complaint"),
    [
        ([Crew("A"), Crew("A")], r"crews\[1\].id: 'A' is used twice"),
        ([Crew("")], r"crews\[0\].id"),
        ([Crew("A", speed=0)], r"crews\[0\].speed: must be more than 0"),
        ([Crew("A", base=11)], r"crews\[0\].base"),
        ([Crew("A", start=5, until=4)], r"crews\[0\].until: the shift ends before"),
        ([Crew(str(number)) for number in range(MAX_CREWS + 1)], "at most 30"),
    ],
)
def test_a_wrong_crew_is_refused_by_name(crews, complaint):
    with pytest.raises(InputError, match=complaint):
        Scenario(ROAD, crews=crews)
