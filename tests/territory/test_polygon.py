import cmath
import math
import pickle
import random
from itertools import combinations, pairwise

import numpy as np
import pytest
import shapely

from optiwind_desktop.errors import InputError, ShapeError
from optiwind_desktop.territory.planar import MAX_VERTICES
from optiwind_desktop.territory.polygon import Polygon
from tests.territory.shapes import coast, distances_by_sight, island, maze

SQUARE = [(0, 0), (10, 0), (10, 10), (0, 10)]
LAKE = [(4, 4), (6, 4), (6, 6), (4, 6)]


def with_midpoints(ring):
    return [p for a, b in pairwise([*ring, ring[0]]) for p in (a, ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2))]


def turned(point):
    return (point[0] - point[1]) / math.sqrt(2), (point[0] + point[1]) / math.sqrt(2)


def moved(point):
    return point[0] + 500000.123, point[1] + 4800000.456


def times(factor):
    """Turns and scales, as multiplying by a complex number does."""
    return lambda point: ((complex(*point) * factor).real, (complex(*point) * factor).imag)


def mapped(change, outline, holes=()):
    return Polygon([change(p) for p in outline], [[change(p) for p in hole] for hole in holes])


@pytest.mark.parametrize("change", [tuple, turned, moved, lambda point: moved(turned(point))])
@pytest.mark.parametrize("redraw", [list, with_midpoints, lambda ring: ring[::-1]])
def test_routes_round_the_lake_are_the_same_however_it_is_drawn(change, redraw):
    lake = mapped(change, redraw(SQUARE), [redraw(LAKE)])

    def distance(a, b):
        return lake.distance(lake.place(change(a)), lake.place(change(b)))

    assert distance((2, 2), (8, 8)) == pytest.approx(2 * math.sqrt(20), abs=1e-8)
    assert distance((4, 5), (8, 5)) == pytest.approx(3 + math.sqrt(5), abs=1e-8)
    assert lake.diameter == pytest.approx(2 * math.sqrt(52), abs=1e-8)
    assert lake.radius == pytest.approx(1 + math.sqrt(52), abs=1e-7)


@pytest.mark.parametrize("scale", [1e-30, 1e30])
def test_the_unit_of_length_does_not_matter(scale):
    lake = mapped(lambda point: (point[0] * scale, point[1] * scale), SQUARE, [LAKE])
    assert lake.diameter / scale == pytest.approx(2 * math.sqrt(52))


def test_a_fire_snapped_to_a_slanted_border_is_inside():
    rng = random.Random(1)
    land = Polygon([(0, 0), (10, 3), (10, 10), (0, 10)], [LAKE])
    snapped = [land.nearest((rng.uniform(1, 9), -1)) for _ in range(100)]
    assert not shapely.covers(land.geometry, shapely.points(snapped)).all()
    for place in snapped:
        assert land.place(place) == place
        assert land.distance(place, snapped[0]) == pytest.approx(math.dist(place, snapped[0]), abs=1e-9)


def test_a_crew_turned_while_it_slides_along_a_shore_still_goes_round():
    land = mapped(turned, SQUARE, [LAKE])
    for step in range(1, 50):
        crew = land.place(land.between(turned((4, 4)), turned((4, 6)), step / 50))
        to_corner = 2 * min(step, 50 - step) / 50
        assert land.distance(crew, turned((6, 5))) == pytest.approx(to_corner + 3)


def test_two_shores_of_one_bay_do_not_see_each_other():
    land = mapped(turned, [(0, 0), (9, 0), (9, 9), (6, 9), (6, 3), (3, 3), (3, 9), (0, 9)])
    for height in np.linspace(4, 8, 40):
        west, east = land.nearest(turned((3.5, height))), land.nearest(turned((5.5, height)))
        assert land.distance(west, east) == pytest.approx(2 * (height - 3) + 3)


@pytest.mark.parametrize(
    ("holes", "a", "b"),
    [
        ([[(1, 1), (5, 5), (1, 9)], [(9, 1), (9, 9), (5, 5)]], (4.0, 2.0), (4.0, 8.0)),
        ([[(1, 1), (5, 5), (1, 9)], [(5, 1), (9, 5), (5, 9)]], (4.0, 2.0), (4.0, 8.0)),
    ],
    ids=["corner to corner", "corner to side"],
)
def test_two_holes_that_touch_at_a_point_let_the_crew_through(holes, a, b):
    assert Polygon(SQUARE, holes).route(a, b) == [a, (5, 5), b]


def test_a_hole_that_touches_the_outline_lets_the_crew_through():
    land = Polygon(SQUARE, [[(5, 0), (9, 9), (1, 9)]])
    assert land.distance((2.0, 4.0), (8.0, 4.0)) == pytest.approx(10)


def test_a_hole_still_touches_a_side_when_turning_has_rounded_it_off_the_line():
    for degrees in range(1, 90, 4):
        change = times(cmath.rect(1, math.radians(degrees)))
        land = mapped(change, SQUARE, [[(7, 0), (9, 9), (1, 9)]])
        assert land.distance(change((4, 4)), change((9, 1))) == pytest.approx(5 + math.sqrt(5))


@pytest.mark.parametrize(
    ("turn", "holes"),
    [
        (0.1, "11 12 42, 44 45 27, 65 74 85, 25 17 34, 42 71 43, 72 62 53, 66 65 57, 71 81 72"),
        (cmath.rect(1, 0.3), "74 62 72, 54 64 31, 35 27 55, 14 32 15, 25 26 06, 48 56 67, 75 85 64"),
    ],
    ids=["where GEOS gets stuck", "where GEOS leaves flat triangles"],
)
def test_holes_that_line_up_are_no_obstacle_to_measuring(turn, holes):
    rings = [[(int(x), int(y)) for x, y in hole.split()] for hole in ["00 80 88 08", *holes.split(",")]]

    change = times(turn)
    land = mapped(change, rings[0], rings[1:])
    upright = Polygon(rings[0], rings[1:])
    places = [land.place(change(upright.nearest((x / 2, y)))) for x in range(1, 16, 2) for y in (1, 5, 7)]
    truth = distances_by_sight(land, places)
    assert np.array([land.distances(place, places) for place in places]) == pytest.approx(truth, abs=1e-7)


def test_the_bow_tie_is_refused_with_its_crossing_marked():
    with pytest.raises(ShapeError, match=r"outline crosses .* \(5, 5\)") as refusal:
        Polygon([(0, 0), (10, 10), (0, 10), (10, 0)])
    assert refusal.value.where == (5, 5)


@pytest.mark.parametrize(
    ("outline", "holes", "words", "where"),
    [
        ([(0, 0), (1, 1), (2, 2)], [], "not in line", [(1, 1)]),
        (SQUARE, [[(5, 0), (6, 5), (5, 10), (4, 5)]], "cuts the territory in two", [(5, 0), (5, 10)]),
        (
            SQUARE,
            [[(4, -1), (6, -1), (6, 11), (4, 11)]],
            "cuts the territory in two",
            [(4, 0), (6, 0), (4, 10), (6, 10)],
        ),
        (SQUARE, [[(4, -1), (6, -1), (6, 3), (4, 3)]], "runs over the outline", [(4, 0), (6, 0)]),
        (SQUARE, [[(14, 4), (16, 4), (16, 6)]], "outside the outline", [(14, 4)]),
        (SQUARE, [LAKE, [(5, 5), (7, 5), (7, 7), (5, 7)]], "holes overlap", [(6, 5), (5, 6)]),
        (SQUARE, [[(4, 4), (6, 6), (4, 6), (6, 4)]], "a hole crosses", [(5, 5)]),
    ],
)
def test_a_shape_that_cannot_be_mended_is_refused_and_marked(outline, holes, words, where):
    with pytest.raises(ShapeError, match=words) as refusal:
        Polygon(outline, holes)
    assert refusal.value.where in where


@pytest.mark.parametrize(
    ("outline", "holes", "sentence"),
    [
        (
            [(0, 0), (10, 0), (10, 0), (10, 10), (0, 10)],
            [],
            "A repeated point at (10, 0) was removed from the outline.",
        ),
        (
            [(0, 0), (10, 0), (10, 10), (15, 15), (10, 10), (0, 10)],
            [],
            "A spike at (15, 15) was removed from the outline.",
        ),
        ([(-3, -3), *SQUARE, (0, 0)], [], "A spike at (-3, -3) was removed from the outline."),
        (SQUARE, [[(2, 2), (3, 3), (4, 4)]], "A hole with no area, at (2, 2), was removed."),
    ],
)
def test_a_plain_slip_is_mended_and_reported(outline, holes, sentence):
    mended = Polygon(outline, holes)
    assert (mended, mended.mended) == (Polygon(SQUARE), (sentence,))


def test_a_closing_point_is_no_slip():
    closed = Polygon([*SQUARE, SQUARE[0]])
    assert (closed.outline, closed.mended) == (tuple(SQUARE), ())


@pytest.mark.parametrize(
    ("outline", "words"),
    [
        ("square", "list of"),
        ([], "no area"),
        ([(0, 0), (1, 0), (1,)], r"outline\[2\]: a point is written"),
        ([(0, 0), (1, 0), (1, math.nan)], "not a finite number"),
        ([(0, 0)] * (MAX_VERTICES + 1), "at most 100,000 vertices"),
        ([(1e15, 0), (1e15 + 1, 0), (1e15, 1)], "too small for its coordinates"),
        ([(0, 0), (-1e99, 0), (0, 1e99)], r"beyond 1e\+50"),
    ],
    ids=range(7),
)
def test_an_outline_that_is_no_list_of_points_is_refused(outline, words):
    with pytest.raises(ShapeError, match=words):
        Polygon(outline)


def test_a_place_in_the_lake_is_refused_but_a_rounded_one_is_moved_ashore():
    land = Polygon(SQUARE, [LAKE])
    assert land.place([4.000001, 5]) == (4, 5)
    with pytest.raises(InputError, match=r"outside the territory; the nearest place is \(4, 5\)"):
        land.place([4.5, 5])


def test_with_a_hole_the_diameter_may_lie_away_from_every_corner():
    band = Polygon([(0, 0), (12, 0), (6, 10)], [[(1, 0.5), (11, 0.5), (6, 9)]])
    reached = distances_by_sight(band, band.ends)[0, 1]
    assert 15.81 <= reached <= band.diameter <= 1.01 * reached


@pytest.mark.parametrize(
    ("outline", "centre", "radius", "centred"),
    [
        (SQUARE, (5, 5), math.sqrt(50), True),
        ([(0, 0), (12, 0), (6, 10)], (6, 3.2), 6.8, False),
        ([(0, 0), (10, 0), (10, 2), (2, 2), (2, 10), (0, 10)], (2, 2), math.sqrt(68), True),
    ],
)
def test_centres_of_plain_shapes(outline, centre, radius, centred):
    land = Polygon(outline)
    assert (land.centre, land.radius, land.centred) == (pytest.approx(centre), pytest.approx(radius), centred)


RANDOM_SHAPES = [
    *(pytest.param(lambda seed=seed: island(seed, 0), id=f"island {seed}") for seed in range(8)),
    *(pytest.param(lambda seed=seed: island(seed), id=f"lakes {seed}") for seed in range(10)),
    *(pytest.param(lambda seed=seed: maze(seed), id=f"maze {seed}") for seed in range(8)),
    *(
        pytest.param(lambda seed=seed: mapped(turned, *maze(seed).shape), id=f"turned maze {seed}")
        for seed in range(4)
    ),
]


def awkward_places(land):
    """Anywhere, on the border, on the grid that mazes are drawn on, and at every vertex."""
    rng = random.Random(1)
    inside = [land.random_place(rng) for _ in range(15)]
    snapped = [land.nearest((rng.randint(-8, 16) / 2, rng.randint(-8, 16) / 2)) for _ in range(15)]
    return [*inside, *snapped, *land.outline, *(point for hole in land.holes for point in hole)]


@pytest.mark.parametrize("make", RANDOM_SHAPES)
def test_routes_stay_inside_and_are_as_short_as_a_visibility_graph_finds(make):
    land = make()
    places = awkward_places(land)
    truth = distances_by_sight(land, places)
    roomy = land.geometry.buffer(1e-9)
    for row in range(0, len(places), 9):
        assert land.distances(places[row], places) == pytest.approx(truth[row], abs=1e-7)
    for one, other in combinations(range(1, 40, 3), 2):
        if other < len(places) and places[one] != places[other]:
            route = shapely.LineString(land.route(places[one], places[other]))
            assert roomy.covers(route)
            assert route.length == pytest.approx(truth[one, other], abs=1e-7)


@pytest.mark.parametrize("make", RANDOM_SHAPES)
def test_no_two_places_are_farther_apart_than_the_diameter_and_none_is_more_central_than_the_centre(make):
    land = make()
    places = [*land.ends, land.centre, *awkward_places(land)]
    truth = distances_by_sight(land, places)
    assert truth.max() - 1e-7 <= land.diameter <= truth[0, 1] * (1.01 if land.holes else 1 + 1e-9)
    assert truth[2].max() - 1e-7 <= land.radius <= min(map(land.farthest, places[3:20])) + 1e-7
    if not land.holes:
        assert land.radius == pytest.approx(truth[2].max())


def test_a_distance_is_the_same_to_the_last_digit_however_it_is_asked_for():
    rng = random.Random(2)
    together, singly = coast(600), coast(600)
    start, *places = (together.random_place(rng) for _ in range(200))
    assert together.distances(start, places) == [singly.distance(place, start) for place in places]


def test_random_places_are_spread_evenly_by_area():
    rng = random.Random(3)
    land = Polygon(SQUARE, [LAKE])
    places = np.array([land.random_place(rng) for _ in range(4000)])
    assert shapely.intersects_xy(land.geometry, places).all()
    assert (places[:, 0] < 3).mean() == pytest.approx(30 / 96, abs=0.02)


def test_a_pickled_polygon_keeps_its_measures():
    land = Polygon(SQUARE, [LAKE])
    assert not pickle.loads(pickle.dumps(land)).measured
    centre = land.centre
    copy = pickle.loads(pickle.dumps(land))
    assert copy.measured
    assert (copy, copy.centre, copy.diameter) == (land, centre, land.diameter)
