"""The keys that describe an exercise without changing its game."""

import json
from fractions import Fraction

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.files import load, save
from optiwind_desktop.files.scenario_file import scenario_from_data, scenario_to_data
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.game.background import Background, BackgroundPicture, BackgroundShape
from optiwind_desktop.territory import Segment

BACKGROUND = Background(
    "Forest map",
    BackgroundPicture(b"\x00\xffpicture", (0.0, -1.0, 10.0, 1.5)),
    (BackgroundShape("line", (((0.0, 0.0), (1.5, 2.0)),), "Ridge road"),),
)
FIRE = Fire(2, 0, 4, priority="High", real_arrival=Fraction(22, 3))
DAY = Scenario(Segment(0, 10), [FIRE], estimates="The weights are estimates.", background=BACKGROUND)


def test_they_are_saved_whole_and_need_no_new_version(tmp_path):
    save(DAY, tmp_path / "day.json")
    assert json.loads((tmp_path / "day.json").read_text())["version"] == 1
    assert load(tmp_path / "day.json") == DAY


def test_an_older_file_that_uses_the_keys_for_something_else_still_opens():
    data = scenario_to_data(DAY) | {"background": "dry summer", "estimates": [1], "backgrounds": 1}
    data["fires"] = [{"at": 1, "time": 0, "priority": 2, "real_arrival": "14:05", "priorty": "x"}]
    scenario = scenario_from_data(data)
    assert (scenario.background, scenario.estimates) == (None, "")
    assert (scenario.fires[0].priority, scenario.fires[0].real_arrival) == ("", None)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"bounds": [0, 0, 1]}, "bounds"),
        ({"bounds": [5, 0, 1, 1]}, "bounds"),
        ({"picture": "not base 64!"}, "picture"),
        ({"shapes": [{"kind": "blob", "paths": []}]}, "kind"),
        ({"shapes": [{"kind": "line", "paths": [[[1, "NaN"]]]}]}, "paths"),
    ],
)
def test_a_damaged_background_is_refused_by_its_field(change, field):
    data = scenario_to_data(DAY)
    data["background"] |= change
    with pytest.raises(InputError, match=rf"background.*{field}:"):
        scenario_from_data(data)


def test_a_background_scales_with_its_scenario():
    doubled = BACKGROUND.scaled(2)
    assert doubled.picture.bounds == (0, -2, 20, 3)
    assert doubled.shapes[0].paths == (((0, 0), (3, 4)),)
