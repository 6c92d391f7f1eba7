from fractions import Fraction as F

import pytest

from optiwind_desktop.proofs.framework.checks import check, named
from optiwind_desktop.proofs.framework.notation import format_value, pieces, plain, typeset

T, N = named("T", F(1, 4)), named("n", 4)


def test_one_expression_gives_the_symbols_the_numbers_and_the_verdict():
    room = check("", (N - 1) * T, "<", 1 - T / 2)
    assert room.in_symbols == r"\left(n - 1\right) \, T < 1 - \frac{T}{2}"
    assert (
        room.in_numbers
        == r"\left(4 - 1\right) \cdot \frac{1}{4} = \frac{3}{4} < 1 - \frac{1/4}{2} = \frac{7}{8}"
    )
    assert (room.in_words, room.holds, room.exact) == ("3/4 < 7/8", True, True)


def test_a_subtracted_sum_keeps_its_brackets():
    term = N - (N - 1)
    assert (term.symbols, term.value) == (r"n - \left(n - 1\right)", 1)


def test_rationals_get_no_slack_at_all():
    near = named("x", F(1, 4) + F(1, 10**30))
    assert [check("", near, relation, T).holds for relation in ("<", "<=", "=", ">")] == [False] * 3 + [True]


def test_floats_are_equal_within_rounding_but_then_not_less():
    noisy, third = named("x", 0.1 + 0.2), named("y", F(3, 10))
    assert [check("", noisy, relation, third).holds for relation in ("=", "<=", ">")] == [True, True, False]
    assert not check("", named("x", 0.300001), "=", third).holds
    assert not check("", noisy, "=", third).exact


def test_two_close_values_are_written_with_enough_digits_to_differ():
    assert (
        check("", named("a", 2 - F(1, 3**15)), "<", named("b", 2 - F(1, 3**16))).in_words
        == "1.99999993… < 1.99999997…"
    )


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (F(1, 1944), "1/1944"),
        (F(149, 100), "1.49"),
        (F(12, 7), "12/7"),
        (F(-1, 2), "−1/2"),
        (F(0), "0"),
        (F(120), "120"),
        ((1 + 5**0.5) / 2, "1.6180…"),
        (0.1 + 0.2, "3/10"),
        (-1e-17, "0"),
        (F(1, 3 * 10**7), "3.3333…×10⁻⁸"),
    ],
)
def test_numbers_read_as_a_person_would_write_them(value, text):
    assert format_value(value) == text


def test_a_tiny_number_is_typeset_with_a_power_of_ten():
    assert typeset(F(-25, 10**8)) == r"-2.5\times 10^{-7}"


def test_a_fire_owns_its_symbols_and_no_others():
    owned = [(piece.text, piece.fire) for piece in pieces("if $2d_3 < T_0$ and $t_{12}$") if piece.fire]
    assert [pair for pair in owned if pair[0]] == [("d", 2), ("3", 2), ("t", 11), ("12", 11)]
    assert plain("$f_2$ at $2^{n-3}T_0$") == "f₂ at 2^(n−3)T₀"
