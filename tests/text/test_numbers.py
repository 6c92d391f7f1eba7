import pytest

from optiwind_desktop.text.numbers import format_apart


@pytest.mark.parametrize(
    ("values", "upper", "texts"),
    [
        ((413.2, 412.9), None, ["413.2", "412.9"]),
        ((0.1 + 0.2, 0.3), None, ["0.3", "0.3"]),
        ((527.31, 530.2), 529.81, ["527.3", "530.2", "529.9"]),
        ((12, 90), 40.04, ["12", "90", "40.1"]),
        ((1, 2), 0.1 * 12, ["1", "2", "1.2"]),
    ],
)
def test_numbers_that_differ_look_different_and_a_bound_is_rounded_up(values, upper, texts):
    assert format_apart(*values, upper=upper) == texts
