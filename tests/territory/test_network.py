import json
import math
import pickle
import random
from itertools import pairwise

import pytest

from optiwind_desktop.errors import InputError, ShapeError
from optiwind_desktop.game import Driver, Fire, Scenario, play
from optiwind_desktop.policies.nearest import Nearest
from optiwind_desktop.territory.network import Network
from tests.territory.shapes import distances_by_road, town

FLYOVER = [[(0, 0), (10, 10), (10, 0), (0, 10)]]
"""One road that passes over itself at (5, 5)."""

ROUND_THE_LOOP = 10 + 2 * math.sqrt(50)


def test_a_closed_road_is_measured_over_all_its_points():
    ring = Network([[(0, 0), (4, 0), (0, 3), (0, 0)]])
    assert (ring.diameter, ring.radius, ring.centred) == (pytest.approx(6), pytest.approx(6), False)


def test_a_tree_of_roads_is_centred_half_way_along_its_longest_route():
    tree = Network([[(0, 0), (2, 0), (10, 0)], [(2, 0), (2, 4)]])
    assert (tree.diameter, tree.ends, tree.centred) == (12, ((2, 4), (10, 0)), True)
    assert tree.centre == pytest.approx((4, 0))


def test_the_shorter_of_two_roads_between_the_same_junctions_is_taken():
    roads = Network([[(-1, 0), (0, 0), (4, 3), (8, 0), (9, 0)], [(0, 0), (8, 0)]])
    assert roads.route((-1.0, 0.0), (9.0, 0.0)) == [(-1, 0), (0, 0), (8, 0), (9, 0)]


def test_roads_that_cross_without_a_vertex_do_not_join():
    assert Network(FLYOVER).distance((4.0, 4.0), (4.0, 6.0)) == pytest.approx(
        ROUND_THE_LOOP + 2 * math.sqrt(2)
    )


def test_a_crew_exactly_on_a_bridge_stays_on_its_own_road_even_after_a_save():
    roads = Network(FLYOVER)
    above = roads.between((0.0, 0.0), (10.0, 10.0), 0.5)
    below = roads.between((10.0, 0.0), (0.0, 10.0), 0.5)
    assert max(math.dist(above, (5, 5)), math.dist(below, (5, 5))) < roads.tolerance
    above, below = (Network(FLYOVER).place(json.loads(json.dumps(place))) for place in (above, below))
    assert roads.distance(above, below) == pytest.approx(ROUND_THE_LOOP)
    assert roads.passes((0.0, 0.0), (10.0, 10.0), above) == pytest.approx(math.sqrt(50))
    assert roads.passes((0.0, 0.0), (10.0, 10.0), below) is None
    assert roads.passes(above, above, below) is None


def test_a_crew_passing_over_a_vertex_of_the_road_below_does_not_change_road():
    roads = Network([[(0, 0), (10, 10), (10, 0), (5, 5), (0, 10)]])
    crew = roads.between((0.0, 0.0), (10.0, 10.0), 0.5)
    assert roads.distance(crew, (5.0, 5.0)) == pytest.approx(ROUND_THE_LOOP)


def test_a_fire_under_a_bridge_is_served_only_from_its_own_road():
    roads = Network(FLYOVER)
    below = roads.between((10.0, 0.0), (0.0, 10.0), 0.5)
    run = play(Scenario(roads, [Fire(below, 0)], base=(0, 0)), Nearest(), Driver("nearest"))
    assert [service.time for service in run.services] == [pytest.approx(math.sqrt(50) + ROUND_THE_LOOP)]


def test_roads_drawn_along_one_another_count_as_one():
    roads = Network([[(0, 0), (10, 0)], [(3, 0), (6, 0), (6, 4)]])
    assert roads.distance((10.0, 0.0), (6.0, 4.0)) == 8
    assert roads.mended == ("Roads drawn along one another count as one, as at (3, 0).",)


def test_repeated_points_and_roads_with_no_length_are_removed_and_reported():
    roads = Network([[(0, 0), (0, 0), (1, 0)], [(5, 5)]])
    assert roads.roads == (((0, 0), (1, 0)),)
    assert len(roads.mended) == 2


def test_a_road_that_joins_nothing_is_refused_and_marked():
    with pytest.raises(ShapeError, match="not joined") as refusal:
        Network([[(0, 0), (10, 0), (10, 5)], [(5, -1), (5, 1)]])
    assert refusal.value.where == (5, -1)


@pytest.mark.parametrize(
    ("roads", "words"), [([], "needs a road"), ([[(1, 1), (1, 1)]], "needs a road"), ([3], r"roads\[0\]")]
)
def test_a_network_with_no_road_is_refused(roads, words):
    with pytest.raises(ShapeError, match=words):
        Network(roads)


def test_a_place_off_the_road_is_refused_but_a_rounded_one_is_moved_onto_it():
    road = Network([[(0, 0), (3, 1)]])
    x, y = road.place([1, 0.333333])
    assert y == pytest.approx(x / 3, abs=1e-15)
    with pytest.raises(InputError, match="not on a road"):
        road.place([1, 1])


@pytest.mark.parametrize("seed", range(25))
def test_routes_and_measures_agree_with_a_search_over_finely_cut_roads(seed):
    roads, rng = town(seed), random.Random(seed)
    points, truth = distances_by_road(roads, cuts=16)
    piece = max(math.dist(*stretch) for road in roads.roads for stretch in pairwise(road)) / 16
    for _ in range(4):
        one, other = rng.sample(range(len(points)), 2)
        assert roads.distances(points[one], points) == pytest.approx(truth[one])
        legs = list(pairwise(roads.route(points[one], points[other])))
        assert sum(math.dist(*leg) for leg in legs) == pytest.approx(truth[one, other])
        assert all(roads.distance(*leg) == pytest.approx(math.dist(*leg)) for leg in legs)
        assert truth[one].max() - 1e-9 <= roads.farthest(points[one]) <= truth[one].max() + piece / 2
    assert truth.max() - 1e-9 <= roads.diameter <= truth.max() + piece
    assert truth.max(axis=1).min() - piece / 2 <= roads.radius <= min(map(roads.farthest, points)) + 1e-9


def test_a_grid_of_thousands_of_streets_is_measured_corner_to_corner():
    streets = [[(x, y) for x in range(41)] for y in range(41)]
    grid = Network([*streets, *zip(*streets, strict=True)])
    assert (grid.diameter, grid.centre, grid.centred) == (80, (20, 20), True)


def test_random_places_are_spread_evenly_by_length():
    rng = random.Random(1)
    roads = Network([[(0, 0), (1, 0), (1, 3)]])
    on_the_short_leg = [roads.random_place(rng)[1] == 0 for _ in range(4000)]
    assert sum(on_the_short_leg) / 4000 == pytest.approx(1 / 4, abs=0.02)


def test_a_pickled_network_keeps_its_measures():
    roads = town(3)
    centre = roads.centre
    copy = pickle.loads(pickle.dumps(roads))
    assert copy.measured
    assert (copy, copy.centre) == (roads, centre)
