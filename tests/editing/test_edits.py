"""The parts of Design that need no window."""

import random
from fractions import Fraction as F

import numpy as np
import pytest
import shapely

from optiwind_desktop.editing import deleting, fire_edits, shape_edits, unit_edits
from optiwind_desktop.editing.hits import Marks, Pointer, hole_at, parts_at
from optiwind_desktop.editing.parts import BaseMark, Edge, FireMark, Vertex, WholeLine
from optiwind_desktop.editing.sketch import Sketch
from optiwind_desktop.game import Fire, Scenario, Units
from optiwind_desktop.territory import Segment, Star
from optiwind_desktop.territory.network import Network
from optiwind_desktop.territory.polygon import Polygon
from tests.territory.shapes import island

LAKE = Polygon([(0, 0), (10, 0), (10, 10), (0, 10)], [[(4, 4), (6, 4), (6, 6), (4, 6)]])
KINDS = [
    Segment("-1/3", 7),
    Star(["1/3", 5, 2], [10.123, 100, 250]),
    LAKE,
    Network([[(0, 0), (4, 0), (0, 3), (0, 0)]]),
]


def day_on(territory, **rules):
    rng = random.Random(1)
    return Scenario(territory, [Fire(territory.random_place(rng), n) for n in range(6)], **rules)


@pytest.mark.parametrize(
    ("point", "parts"),
    [
        ((0.1, 0.1), [FireMark("a"), Vertex(0, 0)]),
        ((10.1, 9.9), [Vertex(0, 2)]),
        ((0.1, 5), [Edge(0, 3)]),
        ((5, 5), [WholeLine(1)]),
        ((2, 2), [BaseMark()]),
        ((8, 5), []),
    ],
)
def test_the_pointer_finds_what_is_under_it_from_the_top_down(point, parts):
    marks = Marks(["a"], np.array([0j]), (2, 2))
    assert parts_at(Sketch.of(LAKE), marks, Pointer(point, 0.3)) == parts


def test_the_hole_under_the_pointer_is_the_one_that_shapely_finds():
    land, rng = island(3), random.Random(3)
    sketch, holes = Sketch.of(land), [shapely.Polygon(hole) for hole in land.holes]
    for _ in range(300):
        point = rng.uniform(-6, 6), rng.uniform(-6, 6)
        around = [WholeLine(n) for n, hole in enumerate(holes, 1) if shapely.contains_xy(hole, *point)]
        assert hole_at(sketch, point) == next(iter(around), None)


@pytest.mark.parametrize("territory", KINDS, ids=lambda territory: territory.kind)
def test_an_untouched_sketch_builds_the_very_same_territory(territory):
    assert Sketch.of(territory).build() == territory


def test_moving_one_arm_keeps_the_exact_numbers_of_the_others():
    star = Sketch.of(KINDS[1]).moved(Vertex(1, 1), (0.0, 3.0)).build()
    assert star.shape == ((F(1, 3), 3, 2), (10.123, 90, 250))


def test_a_junction_moves_in_every_road_that_meets_there():
    sketch = Sketch.of(Network([[(0, 0), (2, 0), (4, 0)], [(2, 0), (2, 3)]]))
    assert sketch.moved(Vertex(1, 0), (2, 1)).lines == (((0, 0), (2, 1), (4, 0)), ((2, 1), (2, 3)))


def test_a_ring_road_stays_closed_when_its_first_vertex_is_deleted():
    ring = Sketch.of(Network([[(0, 0), (4, 0), (4, 4), (0, 4), (0, 0)]]))
    assert ring.without_vertex(Vertex(0, 0)).lines == (((4, 0), (4, 4), (0, 4), (4, 0)),)


def test_deleting_an_arm_leaves_the_fires_of_later_arms_where_they_were():
    day = Scenario(Star([1, 2, 3]), [Fire((2, "7/3"), 0), Fire((0, 1), 0, name="Stray")])
    scenario, notes = deleting.without(day, WholeLine(0))
    assert [fire.at for fire in scenario.fires] == [(1, F(7, 3)), (0, 0)]
    assert notes == ["Fire Stray was left outside, and has been moved to the nearest place inside."]


@pytest.mark.parametrize("old", KINDS, ids=lambda territory: territory.kind)
@pytest.mark.parametrize("new", KINDS, ids=lambda territory: territory.kind)
def test_no_fire_is_lost_from_one_kind_to_another_and_any_that_moves_is_reported(old, new):
    day = day_on(old)
    scenario, notes = shape_edits.reshaped(day, new)
    assert [(fire.id, fire.time) for fire in scenario.fires] == [(fire.id, fire.time) for fire in day.fires]
    before, after = ([each.territory.point(fire.at) for fire in each.fires] for each in (day, scenario))
    assert bool(notes) == (not np.allclose(before, after))


@pytest.mark.parametrize("territory", KINDS, ids=lambda territory: territory.kind)
def test_other_units_leave_it_the_same_day(territory):
    day = day_on(territory, speed=2, delay=3, on_scene=1, units=Units("km", "min"))
    other = unit_edits.in_time_unit(unit_edits.in_length_unit(day, "m").scenario, "h").scenario
    assert (other.units, other.speed) == (Units("m", "h"), pytest.approx(120_000))
    for before, after in zip(day.released, other.released, strict=True):
        assert after.deadline * 60 == pytest.approx(before.deadline)
        assert other.rules.travel(other.fires[0].at, after.at) * 60 == pytest.approx(
            day.rules.travel(day.fires[0].at, before.at)
        )


def test_a_fire_added_to_a_real_day_labels_it_invented():
    scenario, notes = fire_edits.with_fire(Scenario(LAKE, credit="The county"), (1, 1))
    assert scenario.invented
    assert "invented" in notes[0]
