import pickle
from dataclasses import replace
from fractions import Fraction

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.territory import Segment

DAY = Scenario(Segment(), [Fire(-1, 0), Fire(1, 2)])


def test_an_edit_checks_the_new_fires_and_leaves_the_old_ones_as_they_are():
    edited = replace(DAY.with_fires([*DAY.fires, Fire(0.1, "1/3")]), speed=2)
    assert [new is old for new, old in zip(edited.fires, DAY.fires, strict=False)] == [True, True]
    assert edited.fires[2] == Fire(Fraction(1, 10), Fraction(1, 3), id="f3")
    assert pickle.loads(pickle.dumps(edited)) == edited


@pytest.mark.parametrize(("fire", "message"), [(Fire(3, 0), r"fires\[2\].at"), (DAY.fires[0], "used twice")])
def test_a_bad_fire_is_still_refused(fire, message):
    with pytest.raises(InputError, match=message):
        DAY.with_fires([*DAY.fires, fire])


def test_fires_are_checked_again_on_another_territory():
    with pytest.raises(InputError, match=r"fires\[0\].at"):
        replace(DAY, territory=Segment(0, 1))


def test_a_hundred_thousand_fires_is_the_most():
    assert replace(DAY, max_fires=100_000).rules.max_fires == 100_000
    with pytest.raises(InputError, match="max_fires: must be from 0 to 100,000, not 100,001"):
        replace(DAY, max_fires=100_001)
    with pytest.raises(InputError, match="there are 100,001; a scenario holds at most 100,000"):
        replace(DAY, fires=[Fire(0, 0)] * 100_001)
