import pytest

from optiwind_desktop.game import Fire, Order
from tests.debriefs import played, road

DAY = road(Fire(0, 0, window=60))


@pytest.mark.parametrize(
    ("time", "selected", "back", "on"),
    [
        (2, None, 0, 0),
        (7, None, 0, 1),
        (10, None, 1, 3),
        (10, 1, 0, 2),
        (15, None, 2, 3),
        (20, 3, 2, 3),
        (30, None, 3, 3),
    ],
)
def test_stepping_goes_through_decisions_one_by_one_and_stops_at_the_ends(time, selected, back, on):
    run = played(DAY, *((instant, Order()) for instant in (5, 10, 10, 20)))
    assert [run.decision_beside(time, selected, step) for step in (-1, 1)] == [back, on]


def test_a_run_with_no_decisions_has_none_to_step_to():
    assert played(DAY).decision_beside(0, None, 1) is None
