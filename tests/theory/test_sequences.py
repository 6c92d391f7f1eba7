import cmath
import math
from fractions import Fraction as F
from itertools import accumulate, pairwise

import pytest
from scipy.optimize import minimize

from optiwind_desktop.theory import al3_margin, alpha, alpha_weights, beta, eps, i0, kappa, omegas, t0, t1
from optiwind_desktop.theory.games import CLAIM_1, FIVE_FIRES, FOUR_FIRES, GOLDEN, theorem_7
from tests.theory.referee import PHI, nested_beta


def shares(weights):
    """The terms of the paper's min-max definition of alpha."""
    sums = list(accumulate(weights))
    return [w / s for w, s in zip(weights, [*sums[1:], sums[-1]], strict=True)]


def test_the_first_alphas_and_weights_are_those_of_proposition_9():
    assert [alpha(1), alpha(2), alpha(4)] == [1, F(1, 2), F(1, 3)]
    assert alpha(3) == pytest.approx(1 / PHI**2)
    assert alpha_weights(3) == pytest.approx([1, PHI, PHI])
    assert alpha_weights(4) == [1, 2, 3, 3]


@pytest.mark.parametrize("n", range(2, 8))
def test_alpha_is_the_papers_min_max(n):
    def slack(point):
        return [point[0] - share for share in shares([1, *map(math.exp, point[1:])])]

    found = minimize(
        lambda p: p[0], [1] + [0] * (n - 1), constraints={"type": "ineq", "fun": slack}, tol=1e-12
    )
    assert found.fun == pytest.approx(float(alpha(n)), abs=1e-6)


@pytest.mark.parametrize("n", [3, 5, 12, 60])
def test_alphas_weights_equalise_every_choice_and_follow_proposition_7(n):
    a = alpha(n)
    root = cmath.sqrt(1 - 4 * a)
    printed = [2 * ((1 / 2 + (1 - 2 * a) / (2 * root)) * ((1 + root) / (2 * a)) ** i).real for i in range(n)]
    assert shares(alpha_weights(n)) == pytest.approx([a] * n)
    assert alpha_weights(n) == pytest.approx(printed)


def test_alpha_falls_to_a_quarter_as_proposition_8_says():
    assert all(a > b > 1 / 4 for a, b in pairwise(map(alpha, range(1, 500))))
    assert alpha(100_000) == pytest.approx(1 / 4, abs=1e-9)


@pytest.mark.parametrize("d", [0, 0.1, 1, F(5, 2), 40])
def test_beta_with_missed_weight_is_proposition_2(d):
    assert [beta(1, d), beta(2, d)] == pytest.approx([1 / (1 + d), 1 / (2 + d)])
    assert beta(3, d) == pytest.approx(2 / (3 + d + math.sqrt(d * d + 2 * d + 5)))
    assert beta(4, d) == pytest.approx(2 / (4 + d + math.sqrt(d * d + 8)))


@pytest.mark.parametrize(("n", "missed"), [(5, 0), (5, 0.7), (6, 0)])
def test_beta_is_theorem_7s_nested_search(n, missed):
    assert beta(n, missed) == pytest.approx(nested_beta(n, missed), abs=1e-6)


def test_beta_of_a_thousand_is_near_its_limit():
    assert beta(1000) == pytest.approx(0.171577632, abs=1e-9)
    assert beta(1000) > 3 - 2 * math.sqrt(2)


@pytest.mark.parametrize("n", [*range(2, 12), 50, 100])
def test_conjecture_1_changes_no_value_and_its_tree_gives_the_same(n):
    assert beta(n, conjectured=True) == pytest.approx(beta(n), abs=1e-14)
    assert theorem_7(n).value == pytest.approx(beta(n), abs=1e-14)


def test_the_small_games_have_the_papers_values():
    assert GOLDEN.value == pytest.approx(1 / PHI**2)
    assert FOUR_FIRES.value == pytest.approx(2 - math.sqrt(3))
    assert FOUR_FIRES.release("")[1] == pytest.approx((1 + math.sqrt(3)) / 2)
    assert FIVE_FIRES.value == pytest.approx(0.245122, abs=1e-6)


@pytest.mark.parametrize(
    ("end", "value", "weights"),
    [
        (5, 0.257772801, {"": 0.87939, "k": 1, "kk": 1, "kt": 1, "t": 0.65270, "tk": 0.87939}),
        (4, 0.267949192, dict.fromkeys(("", "k", "kt", "t", "tk", "tt"), 1.36603)),
        (3, 0.280260036, {"": 1.17872, "k": 1.38939, "kt": 1.38939, "t": 0.84837, "tk": 1.17872}),
        (2, 0.292893219, {"": 1, "k": 1.41421, "kt": 1.41421, "t": 1.41421, "tt": 1.41421}),
        (1, 0.317672196, {"": 2.14790, "t": 1.46557, "tk": 2.14790}),
    ],
)
def test_claim_1s_values_and_weights_come_out_of_its_trees(end, value, weights):
    game = CLAIM_1[F(1, end)]
    cells = {moves: game.release(moves) for moves in ("", "k", "t", "kk", "kt", "tk", "tt")}
    assert game.value == pytest.approx(value, abs=1e-9)
    assert {moves: cell[1] for moves, cell in cells.items() if cell} == pytest.approx(weights, abs=1e-5)


def test_the_thresholds_are_those_of_tables_2_and_3():
    assert [t0(3), t1(3), t0(4), t1(4), eps(4)] == [F(1, 2), F(1, 2), F(1, 3), F(1, 6), F(1, 84)]


@pytest.mark.parametrize("radius", [1, F(5, 4), 2])
@pytest.mark.parametrize("delay", [1, F(149, 100), F(3, 2), F(7, 4), F(19, 10)])
def test_i0_counts_the_fires_served_before_the_lag_passes_the_delay(radius, delay):
    lag, count = radius, 0
    while lag <= delay:
        lag, count = lag + 2 * radius - delay, count + 1
    assert i0(50, delay, radius) == count


@pytest.mark.parametrize("n", [3, 4, 6, 12])
def test_al3s_band_narrows_just_enough_for_its_promise(n):
    margin = al3_margin(n)
    floors = omegas(n, margin)
    assert floors[0] == 1 and all(a > b for a, b in pairwise(floors))
    assert floors[-1] / ((n - 1) * kappa(n, margin)) >= F(1, n) + margin > F(1, n)
