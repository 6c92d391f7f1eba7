"""The lanes, a proof step and a whole figure, against their reference images."""

from fractions import Fraction
from functools import partial

import pytest

from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.proofs.figure import figure_picture
from optiwind_desktop.drawing.sheet import Layout, sheet
from optiwind_desktop.drawing.timeline.painter import Timeline
from optiwind_desktop.policies import run_policy
from optiwind_desktop.proofs.catalogue import PROOFS
from tests.export.days import day, lured
from tests.images import assert_matches_reference

pytestmark = pytest.mark.usefixtures("qapp")


def two_runs(scenario):
    return Scene(run_policy(scenario, "gr0"), (run_policy(scenario, "nearest"),))


@pytest.mark.parametrize("kind", ["segment", "star"])
def test_the_lanes(kind):
    scene = two_runs(day(kind)).at(40)

    def lanes(painter, rect, theme):
        timeline = Timeline.fitting(rect, scene)
        timeline.paint(painter, theme, scene, scene.end)
        timeline.paint_moment(painter, theme, scene)

    assert_matches_reference(f"lanes-{kind}", lanes, (720, 360))


def test_a_proof_step_with_its_magnifier():
    step = next(step for step in PROOFS["golden"]().steps() if step.title.startswith("$f_3$ comes"))
    assert_matches_reference("proof-step", partial(figure_picture, step=step), (860, 320))


def test_a_whole_figure():
    scene = two_runs(lured()).at(Fraction(5, 2))
    assert_matches_reference("figure", sheet(scene, Layout()).paint, (480, 520))
