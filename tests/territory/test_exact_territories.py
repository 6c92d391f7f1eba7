import math
import random
from fractions import Fraction as F
from itertools import pairwise, product

import pytest

from optiwind_desktop.errors import InputError, ShapeError
from optiwind_desktop.territory import Segment, Star
from optiwind_desktop.territory.star import HUB


def test_the_papers_segment_has_diameter_two_and_is_centred_on_zero():
    segment = Segment()
    assert (segment.diameter, segment.ends, segment.centre, segment.radius) == (2, (-1, 1), 0, 1)
    assert segment.centred
    assert not segment.centred_on(F(1, 10**30))


def test_tenths_add_up_exactly():
    segment = Segment(0, 1)
    a, b, c = (segment.place(written) for written in (0, 0.1, "0.3"))
    assert segment.distance(a, b) + segment.distance(b, c) == F(3, 10)


def test_a_segment_may_be_written_backwards():
    assert Segment(3, "1/2") == Segment(0.5, 3)


def test_a_leg_of_a_segment_passes_only_the_places_between_its_ends():
    passes = Segment(0, 10).passes
    assert [passes(F(7), F(2), F(place)) for place in (8, 7, 3, 2, 1)] == [None, 0, 4, 5, None]


def test_a_click_on_a_segment_gives_a_short_decimal_on_it():
    assert Segment().nearest((0.33333333, 5.0)) == F("0.333")
    assert Segment().nearest((9.0, 0.0)) == 1


@pytest.mark.parametrize(
    ("arms", "diameter", "centre"),
    [
        ([1, 1, 1], 2, HUB),
        ([1, 5, 2], 7, (1, F(3, 2))),
        ([4], 4, (0, 2)),
        (["1/3", 0.5], F(5, 6), (1, F(1, 12))),
    ],
)
def test_a_stars_diameter_is_its_two_longest_arms_and_its_centre_is_half_way(arms, diameter, centre):
    star = Star(arms)
    assert (star.diameter, star.centre, star.radius) == (diameter, centre, F(diameter) / 2)


def test_a_route_between_arms_goes_through_the_hub():
    star = Star([2, 3, 4])
    assert star.route((0, F(1)), (2, F(3))) == [(0, 1), HUB, (2, 3)]
    assert star.route((2, F(1)), (2, F(3))) == [(2, 1), (2, 3)]
    assert star.distance((0, F(1)), (2, F(3))) == 4


def test_the_hub_is_one_place_whichever_arm_names_it():
    assert Star([2, 3]).place([1, 0]) == Star([2, 3]).place([0, "0"])


def test_arms_are_drawn_at_their_angles():
    star = Star([2, 3], angles=[0, 90])
    assert math.dist(star.point((1, F(3))), (0, 3)) < 1e-12
    assert star.nearest((0.2, 1.5)) == (1, F(3, 2))


@pytest.mark.parametrize("seed", range(5))
def test_on_a_random_star_routes_are_as_long_as_distances_and_the_tips_are_farthest(seed):
    rng = random.Random(seed)
    star = Star([F(rng.randint(1, 30), 7) for _ in range(rng.randint(2, 6))])
    places = [star.random_place(rng) for _ in range(8)]
    for a, b in product(places, repeat=2):
        assert sum(star.leg_length(*leg) for leg in pairwise(star.route(a, b))) == star.distance(a, b)
    for place in places:
        assert star.farthest(place) == max(star.distance(place, tip) for tip in star.tips)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Segment(2, "4/2"), "no length"),
        (lambda: Star([]), "from 1 to 360 arms"),
        (lambda: Star([1, 0]), "arm 1 has length 0"),
        (lambda: Star([1, 1], [0]), "one angle an arm"),
    ],
)
def test_a_shape_with_no_extent_is_refused(make, words):
    with pytest.raises(ShapeError, match=words):
        make()


@pytest.mark.parametrize(
    ("territory", "written", "words"),
    [
        (Segment(), 1.5, "use -1 to 1"),
        (Segment(), "east", "not a number"),
        (Segment(), "1/0", "divides by zero"),
        (Star([1, 2]), [2, 1], "numbered from 0 to 1"),
        (Star([1, 2]), [0, 1.5], "use 0 to 1"),
        (Star([1, 2]), 1, r"\[arm, distance"),
    ],
)
def test_a_place_off_the_territory_is_refused_with_the_cure(territory, written, words):
    with pytest.raises(InputError, match=words):
        territory.place(written)
