import pytest

from optiwind_desktop.text.lists import format_list


@pytest.mark.parametrize(
    ("items", "text"),
    [("", ""), ("a", "a"), ("ab", "a and b"), ("abc", "a, b and c"), ("abcde", "a, b and 3 more")],
)
def test_a_list_reads_as_part_of_a_sentence(items, text):
    assert format_list(items, most=3) == text
