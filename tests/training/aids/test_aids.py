from dataclasses import replace
from datetime import datetime
from fractions import Fraction

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Fire, FireState, Scenario, Units
from optiwind_desktop.territory import Segment, Star
from optiwind_desktop.training.aids.board import board_entry
from optiwind_desktop.training.aids.fire_list import OpenFireRows, keep_places
from optiwind_desktop.training.aids.hints import hint
from optiwind_desktop.training.aids.narration import preview
from optiwind_desktop.training.aids.unaided import unaided
from optiwind_desktop.training.aids.uncovered import uncovered
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.setup import Setup
from optiwind_desktop.training.playing.turns import too_late
from optiwind_desktop.training.playing.typed_fire import TypedFire

AFTERNOON = Scenario(Segment(0, 40), units=Units("km", "min", "", datetime(2025, 8, 1, 13))).rules


def test_a_preview_names_the_arrival_and_the_cost(road):
    now = Exercise(Setup(replace(road, units=AFTERNOON.units))).situation
    west, east = now.open
    assert preview(now, east).sentence == (
        "East (9). The crew can be there at 13:08, with 52 min to spare. Going there costs West (6)."
    )
    assert not preview(now, west).costs
    assert (too_late(now, [east, west]), too_late(now, [west, east])) == ([west], [])


def test_a_queued_fire_that_is_passed_on_the_way_is_not_called_late():
    now = Exercise(Setup(Scenario(Segment(0, 40), [Fire(40, 0), Fire(25, 0, window=6)]))).situation
    assert too_late(now, now.open) == []


def test_a_hint_gives_the_order_that_saves_both_and_then_the_place_to_wait(road):
    exercise = Exercise(Setup(road))
    assert hint(exercise.situation).startswith("Go to West (6), then East (9)")
    exercise.send("east")
    exercise.next_turn()
    assert "middle" in hint(exercise.situation)


def test_a_hint_for_several_crews_names_the_orders_to_change_and_then_the_crew_to_move(team_road):
    exercise = Exercise(Setup(replace(team_road, crews=team_road.crews[:2], fires=team_road.fires[:2])))
    assert hint(exercise.situation) == "Send Engine 2 to East (4). Send Engine 1 to West (2)."
    exercise = Exercise(Setup(replace(team_road, crews=team_road.crews[:2], fires=team_road.fires[:3])))
    exercise.send("west", "E1")
    exercise.send("east", "E2")
    assert hint(exercise.situation).startswith("Queue Barn (1) for Engine")
    exercise.queue("barn", "E1")
    assert hint(exercise.situation).startswith("No change")
    exercise = Exercise(Setup(replace(team_road, crews=team_road.crews[:2], fires=[Fire(0, 9)], window=10)))
    assert hint(exercise.situation).startswith("Move Engine")


def test_the_board_says_what_each_crew_is_doing_and_warns_of_wasted_orders(team_road):
    exercise = Exercise(Setup(replace(team_road, units=AFTERNOON.units)))

    def board(aided=True):
        now = exercise.situation
        entries = [board_entry(now.of(crew), aided) for crew in now.crews]
        return [(entry.status, entry.doing.text, entry.next.text) for entry in entries]

    exercise.send("barn", "E1")
    exercise.queue("east", "E1")
    exercise.send("barn", "E2")
    assert board() == [
        ("travelling", "Due 13:12 · Barn", "Too late for East"),
        ("travelling", "Engine 1 gets there first", ""),
        ("off shift", "Starts at 13:10", ""),
    ]
    assert board(aided=False)[:2] == [("travelling", "To Barn", "Next: East"), ("travelling", "To Barn", "")]
    exercise.advance(13)
    assert board() == [
        ("on scene", "Until 13:22 · Barn", ""),
        ("idle", "Waiting in the field", ""),
        ("idle", "At its base", "Shift ends at 14:00"),
    ]


def test_choosing_a_crew_shows_its_own_times_but_leaves_those_of_fires_that_have_a_crew(team_road):
    exercise = Exercise(Setup(replace(team_road, units=AFTERNOON.units)))
    exercise.send("west", "E1")
    now = exercise.situation
    listing = OpenFireRows(now, True, False, {crew.id: crew.id for crew in now.crews})
    assert [list(row.cells) for row in listing.rows(now, "weight", "E2")] == [
        ["East", "4", "", "2 min"],
        ["West", "2", "E1", "25 min"],
        ["Barn", "1", "", "12 min"],
    ]
    exercise.queue("east", "E1")
    assert listing.rows(exercise.situation, "weight")[0] == (
        "east",
        ["East", "4", "E1", "too late"],
        "warning",
    )


def test_a_list_under_the_pointer_reuses_a_closed_row_but_not_the_one_pointed_at():
    assert keep_places(["a", "b", "c"], ["e", "d", "c"], pointed="a") == ["a", "e", "c", "d"]


def test_the_uncovered_part_of_a_road_is_what_lies_beyond_every_crews_reach(team_road):
    day = replace(team_road, crews=team_road.crews[:2], fires=[Fire(0, 9)], window=10)
    xs = [x for x, _ in uncovered(Exercise(Setup(day)).situation).points]
    assert (min(xs), max(xs)) == pytest.approx((10, 30), abs=0.5)


def test_without_aids_a_fire_out_of_reach_looks_open_until_its_window_closes(road):
    exercise = Exercise(Setup(road))
    for time, aided, plain in (
        (10, FireState.OUT_OF_REACH, FireState.OPEN),
        (25, FireState.LOST, FireState.LOST),
    ):
        exercise.advance(time)
        run = exercise.run
        assert (run.state(run.fires[0], time), unaided(run).state(run.fires[0], time)) == (aided, plain)


@pytest.mark.parametrize(("text", "time"), [("", 20.5), ("+15", 35.5), ("14:05", 65), ("13:20", 20.5)])
def test_a_time_is_typed_as_the_clock_shows_it_or_from_now(text, time):
    assert TypedFire(place="3", time=text).read(AFTERNOON, Fraction(41, 2)).time == time


def test_fields_that_are_left_alone_keep_their_exact_values():
    rules = Scenario(Star([1, 1, 1])).rules
    fire = Fire((1, Fraction(1, 3)), Fraction(2, 3), Fraction(1, 7), "a")
    typed = TypedFire.of(rules, fire)
    assert typed._replace(name="New").read(rules, 0, fire) == replace(fire, name="New")
    assert typed._replace(place="2, 1/2").read(rules, 0, fire).at == (2, Fraction(1, 2))


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"place": ""}, "Place: missing"),
        ({"place": "50"}, "Place: 50 is off"),
        ({"weight": "0"}, "Weight: must be more"),
        ({"weight": "1,5"}, "Weight: '1,5' is not a number"),
        ({"time": "25:00"}, "Reported at: .25:00. is not a time"),
        ({"window": "-1"}, "Window: must be 0 or more"),
    ],
)
def test_a_mistyped_fire_names_the_field(fields, message):
    with pytest.raises(InputError, match=message):
        TypedFire(**{"place": "3", **fields}).read(AFTERNOON, 0)
