"""Each fault that we found in the paper, as printed and as corrected."""

from fractions import Fraction as F
from itertools import product

import pytest

from optiwind_desktop.adversaries import Scripted, as_printed, create, duel
from optiwind_desktop.game import Driver, play
from optiwind_desktop.policies import run_policy
from optiwind_desktop.theory import beta, bounds, omegas, promise
from tests.theory.referee import hindsight


def every_run(match, n):
    return [match.follow("".join(moves)) for moves in product("kt", repeat=n - 1)]


def scripted(scenario, moves):
    return play(scenario, Scripted(moves), Driver("script"))


@pytest.mark.parametrize("delay", [F(1, 2), F(3, 5), F(33, 50)])
def test_five_fires_hold_every_crew_under_what_theorem_7_promises(delay):
    runs = every_run(as_printed.five_fires_in_whole_numbers(delay), 5)
    assert max(run.performance for run in runs) == F(1, 4) < beta(5)
    assert min(map(as_printed.least_gap, runs)) >= delay
    assert duel("five-fires", "threshold", 5, delay).performance == pytest.approx(0.245122, abs=1e-6)
    assert bounds(5, delay).performance.upper == pytest.approx(0.245122, abs=1e-6)


def test_theorem_2s_adversary_breaks_the_delay_until_it_releases_later():
    assert as_printed.least_gap(as_printed.theorem_2().follow("tt")) == F("1.385")
    assert as_printed.least_gap(create("large-delay", 4, "1.49").follow("tt")) == F("1.49")


def test_theorem_3s_timetable_lets_the_crew_serve_more_than_one_fire():
    assert run_policy(as_printed.theorem_3(one_end=True), "gr0").performance == 1
    assert scripted(as_printed.theorem_3(), "kkt").performance == F(1, 2)
    assert scripted(as_printed.theorem_3(4, F(1, 7) + F(1, 1000)), "kkt").performance == F(1, 4)
    assert {run.performance for run in every_run(create("small-delay", 4, "1/10"), 4)} == {F(1, 4)}


def test_theorem_6s_recurrence_rises_above_one_until_its_index_is_mended():
    assert omegas(4, F(1, 1000), as_printed=True)[1] == pytest.approx(1.000194, abs=1e-6)
    assert omegas(4, F(1, 1000))[1] == 1 - F(16, 1000)


def test_proposition_6s_fires_let_two_be_served_until_they_alternate():
    assert [service.fire.id for service in scripted(as_printed.proposition_6(), "kkt").services][:2] == [
        "f3",
        "f4",
    ]
    assert [fire.at[0] for fire in create("star").follow("kkkk").fires] == [0, 1, 2, 1, 2]
    assert {run.performance for run in every_run(create("star"), 5)} == {F(1, 5)}


def test_al3_falls_under_a_third_off_the_ends_so_it_promises_nothing_there():
    day = as_printed.al3_off_the_ends()
    assert (run_policy(day, "al3").served_weight, hindsight(day)) == (F("0.95"), F("2.95"))
    assert not promise(day, "al3").applies
