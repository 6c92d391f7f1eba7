import csv

import pytest

from optiwind_desktop.errors import Cancelled, InputError
from optiwind_desktop.files import replacing, write_csv, write_text


def test_a_write_that_stops_half_way_leaves_the_old_file_and_no_other(tmp_path):
    path = tmp_path / "old.txt"
    path.write_text("old")
    with pytest.raises(Cancelled), replacing(path) as temporary:
        temporary.write_text("half")
        raise Cancelled
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


@pytest.mark.parametrize(
    ("name", "cause"), [("absent/new.txt", "folder does not exist"), (".", "ordinary file")]
)
def test_an_unwritable_path_is_refused_with_the_cause(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        write_text(tmp_path / name, "text")


def test_text_in_a_table_is_never_a_formula_and_numbers_stay_numbers(tmp_path):
    write_csv(tmp_path / "t.csv", ["name", "x"], [["=1+1", -2], ["@Crête", 0.5]])
    with (tmp_path / "t.csv").open(encoding="utf-8-sig") as file:
        assert list(csv.reader(file)) == [["name", "x"], ["'=1+1", "-2"], ["'@Crête", "0.5"]]
