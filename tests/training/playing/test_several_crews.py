import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Fire
from optiwind_desktop.policies import run_policy
from optiwind_desktop.training.playing.branch import branch
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.selection import Selection
from optiwind_desktop.training.playing.setup import Assistance, Setup


@pytest.fixture
def exercise(team_road):
    return Exercise(Setup(team_road))


def served(exercise):
    run = exercise.run
    return [(run.crew_of(fire.id).id, fire.id, time) for fire, time in run.services]


def plans(exercise):
    return {crew.id: [fire.id for fire in exercise.plan_of(crew)] for crew in exercise.rules.crews}


def test_each_crew_works_through_its_own_queue(exercise):
    exercise.send("west", "E1")
    exercise.queue("barn", "E1")
    exercise.send("east", "E2")
    exercise.advance()
    assert served(exercise) == [("E1", "west", 5), ("E2", "east", 10), ("E1", "barn", 22)]


def test_an_order_to_a_crew_before_its_shift_is_carried_out_when_that_begins(exercise):
    exercise.send("barn", "H1")
    exercise.advance()
    assert served(exercise) == [("H1", "barn", 12)]


def test_a_crew_whose_target_is_taken_goes_on_to_the_next_in_its_queue(exercise):
    exercise.send("west", "E1")
    exercise.send("west", "E2")
    exercise.queue("barn", "E2")
    exercise.advance()
    assert served(exercise) == [("E1", "west", 5), ("E2", "barn", 28)]


def test_an_order_that_cannot_be_followed_is_refused_with_the_reason(exercise):
    exercise.advance(20)
    with pytest.raises(InputError, match="Only aircraft can reach Peak, so Engine 2 cannot go"):
        exercise.send("peak", "E2")
    exercise.advance(70)
    with pytest.raises(InputError, match="Heli 1 has ended its shift"):
        exercise.send("late", "H1")
    with pytest.raises(InputError, match="Heli 1 has ended its shift"):
        exercise.wait_at(3, "H1")


def test_a_turn_stops_when_a_crew_is_free_or_a_fire_is_new(exercise):
    exercise.send("west", "E1")
    exercise.send("east", "E2")
    exercise.send("barn", "H1")
    stops = []
    for _ in range(2):
        exercise.next_turn()
        stops.append(exercise.time)
    assert stops == [15, 20]


def test_a_free_crews_last_chance_stops_the_turn_though_another_has_queued_the_fire_too_late(exercise):
    exercise.send("west", "E1")
    exercise.queue("east", "E1")
    exercise.next_turn()
    assert (exercise.time, [fire.id for fire in exercise.last_chances]) == (2, ["east"])


def test_the_instructor_can_report_a_fire_that_only_aircraft_may_serve(exercise):
    exercise.advance(10)
    fire = exercise.report(Fire(0, 10, 9, access="air"))
    exercise.send(fire.id, "H1")
    exercise.advance()
    assert served(exercise) == [("H1", fire.id, 15)]


def test_a_second_try_takes_over_every_crew_where_it_was(team_road):
    original = run_policy(team_road, "replan")
    exercise = Exercise(branch(original, 20))
    places = [crew.place for crew in exercise.situation.crews]
    assert places == [path.place_at(20) for path in original.paths]
    assert plans(exercise)["H1"] == []  # the order of that instant is the answer


def test_crew_then_fire_and_fire_then_crew_give_the_same_order(exercise):
    selection = Selection(exercise)
    selection.choose_crew("E1")
    selection.choose_fire("west")
    selection.choose_fire("east")
    selection.choose_crew("E2")
    assert plans(exercise) == {"E1": ["west"], "E2": ["east"], "H1": []}
    assert (selection.crew, selection.fire) == (None, None)


def test_queueing_straight_after_an_order_is_for_the_same_crew(exercise):
    selection = Selection(exercise)
    selection.assign("E1", "west")
    selection.choose_fire("barn", queue=True)
    assert plans(exercise)["E1"] == ["west", "barn"]


@pytest.mark.parametrize(
    ("assistance", "order"), [(Assistance.AIDS, ["E2", "H1", "E1"]), (Assistance.NONE, ["E1", "E2", "H1"])]
)
def test_a_chosen_fire_lists_the_crews_soonest_first_only_with_aids(team_road, assistance, order):
    selection = Selection(Exercise(Setup(team_road, assistance=assistance)))
    selection.choose_fire("east")
    assert [crew.id for crew in selection.crews_in_order()] == order
