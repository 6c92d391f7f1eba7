"""The map against its reference images, and the tolerance of that comparison."""

from functools import partial

import pytest

import optiwind_desktop as ow
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.painter import map_picture
from tests import images
from tests.export.days import KINDS, day

SIZE = (420, 280)


def under_way(kind):
    """A moment at which the crew is moving, with fires in several states."""
    return partial(map_picture, scene=Scene(ow.run(day(kind), "gr0"), time=44))


@pytest.mark.parametrize("kind", KINDS)
def test_the_map_of_a_moment(qapp, kind):
    images.assert_matches_reference(f"map-{kind}", under_way(kind), SIZE)


@pytest.mark.parametrize(("shift", "passes"), [(0.25, True), (2, False)])
def test_a_shift_of_half_a_pixel_is_tolerated_and_a_visible_one_is_not(qapp, shift, passes):
    picture = under_way("polygon")

    def shifted(painter, rect, theme):
        painter.translate(shift, shift)
        picture(painter, rect, theme)

    changed = images.changed_pixels(images.render(picture, SIZE), images.render(shifted, SIZE))
    assert (changed.sum() <= images.MOST_CHANGED_PIXELS) == passes
