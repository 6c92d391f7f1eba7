"""A person as the adversary."""

from fractions import Fraction as F

import pytest

from optiwind_desktop.adversaries.by_hand import HandMadeDay, reply_to, reply_to_strongest
from optiwind_desktop.errors import InputError
from optiwind_desktop.policies import POLICIES
from optiwind_desktop.theory import Measure
from tests.theory.referee import PHI

ONE_FIRE = HandMadeDay(3, F(1, 2)).with_fire(F(-1), F(1), F(1))


@pytest.mark.parametrize(
    ("fire", "rule"),
    [
        ((1, F(149, 100), 1), "1.5 or later, to keep the delay"),
        ((F(11, 10), 2, 1), "from −1 to \\+1"),
        ((1, 2, 0), "over 0"),
        ((1, 2, 10**7), "at most a million"),
        ((1, 101, 1), "100 at the latest"),
    ],
)
def test_a_fire_that_would_break_a_rule_is_refused_with_the_rule(fire, rule):
    with pytest.raises(InputError, match=rule):
        ONE_FIRE.with_fire(*fire)


def test_no_more_fires_come_than_the_policy_was_told_of():
    with pytest.raises(InputError, match="at most 1 fire"):
        HandMadeDay(1, F(0)).with_fire(0, 0, 1).with_fire(0, 1, 1)


@pytest.mark.parametrize("name", POLICIES)
def test_a_new_fire_changes_nothing_that_the_crew_did_before_it(name):
    before = ONE_FIRE.with_fire(F(1), F(19, 10), F(2))
    after = before.with_fire(F(-1), F(7, 2), F(3))
    paths = [reply_to(day, POLICIES[name]).run.path.cut(0, F(7, 2)) for day in (before, after)]
    assert paths[0][-1] == paths[1][-1] and after.without_last() == before


def test_a_policy_with_no_promise_can_be_pushed_under_what_the_best_is_sure_of():
    reply = reply_to(ONE_FIRE.with_fire(F(1), F(19, 10), F(9)), POLICIES["nearest"])
    assert reply.goal[:3] == (Measure.PERFORMANCE, pytest.approx(1 / PHI**2), False)
    assert reply.run.performance == F(1, 10) and reply.is_under_goal


def test_the_strongest_adversary_holds_minimax_to_its_promise_and_not_under_it():
    reply = reply_to_strongest(HandMadeDay(5, F(3, 5)), POLICIES["minimax"])
    assert reply.run.performance == pytest.approx(0.245122, abs=1e-6)
    assert reply.goal.is_promised and not reply.is_under_goal


def test_a_fire_off_the_ends_pushes_al3_under_its_figure_but_outside_its_terms():
    day = HandMadeDay(3, F(1, 2))
    for fire in (("1", "1", "1"), ("-0.9", "1.5", "1"), ("0.4", "2.05", "0.95")):
        day = day.with_fire(*map(F, fire))
    reply = reply_to(day, POLICIES["al3"])
    assert reply.share(Measure.RATIO) == F(19, 59) and reply.is_under_goal and not reply.promise.applies
