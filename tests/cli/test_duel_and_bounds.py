import json
from fractions import Fraction

import pytest

from optiwind_desktop.files import load_run, save
from optiwind_desktop.files.scenario_file import scenario_from_data
from optiwind_desktop.game import Scenario, Units
from optiwind_desktop.territory import Star

DUEL = ("duel", "--policy", "gr0", "--adversary")


def test_a_duel_prints_its_run_its_fires_and_its_bound_in_plain_numbers(cli, tmp_path):
    status, out, _ = cli(
        *DUEL, "small-delay-ratio", "-n", 4, "-T", "1/7", "--save", tmp_path / "r.json", "--json"
    )
    data = json.loads(out)
    assert (status, data["ratio"], data["bound"], data["measure"]) == (0, 0.25, 0.25, "ratio")
    assert data["scenario"]["delay"] == 1 / 7 and len(scenario_from_data(data["scenario"]).fires) == 4
    assert all(isinstance(fire["time"], int | float) for fire in data["scenario"]["fires"])
    assert load_run(tmp_path / "r.json").rules.delay == Fraction(1, 7)


@pytest.mark.parametrize(
    ("measure", "picked", "bound"),
    [("performance", "four-fires", 0.2679), ("ratio", "discovered-ratio", 0.2679)],
)
def test_best_says_whom_it_picked_for_the_measure(cli, measure, picked, bound):
    data = json.loads(cli(*DUEL, "best", "-n", 4, "-T", 0.4, "--measure", measure, "--json")[1])
    assert (data["adversary"], data[measure]) == (picked, pytest.approx(bound, abs=1e-4))


def test_a_duel_on_a_scenario_takes_its_territory_delay_and_units(cli, tmp_path):
    save(Scenario(Star([30, 30, 9]), delay=30, max_fires=3, units=Units("km", "min")), tmp_path / "s.json")
    status, out, _ = cli("duel", "--policy", "gr1", "--adversary", "best", "--on", tmp_path / "s.json")
    assert status == 0 and "large-delay (Theorem 2)" in out and "30 min apart" in out and "invented" in out
    data = json.loads(cli(*DUEL, "best", "--on", tmp_path / "s.json", "--json")[1])
    assert data["scenario"]["units"]["time"] == "min"


def test_bounds_gives_each_measure_with_its_status(cli):
    data = json.loads(cli("bounds", "-n", 5, "-T", "1/2", "--json")[1])
    assert (data["performance"]["status"], data["ratio"]["status"]) == ("proved", "open")
    assert data["performance"]["lower"] == data["performance"]["upper"] == pytest.approx(0.245122, abs=1e-6)
    assert data["ratio"]["lower_rests_on"] == "our-proof"
    out = cli("bounds", "-n", 4, "-T", "3/4")[1]
    assert "0.292893  0.307979  claimed" in out and "0.3177 (Claim 1), is wrong" in out


def test_discover_gives_its_steps_and_a_file_that_it_checks_and_rejects_once_damaged(cli, tmp_path):
    path = tmp_path / "found.json"
    steps = json.loads(cli("discover", "-n", 4, "-o", path, "--json")[1])["steps"]
    found = [step[key] for step in steps for key in ("from", "below", "upper", "lower")]
    table_3 = [0, 1 / 3, 0.25, 0.25, 1 / 3, 0.5, 0.267949, 0.267949, 0.5, 1, 0.292893, 0.292893]
    assert found == pytest.approx(table_3, abs=1e-6)
    assert "None is rejected" in cli("discover", "--check", path)[1]
    path.write_text(path.read_text().replace('"below": "1/3"', '"below": "0.34"'))
    status, _, err = cli("discover", "--check", path)
    assert status == 2 and "certificates[0] is rejected" in err


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ((*DUEL, "golden", "-n", 4, "-T", 0.5), "n = 3, T < 1"),
        ((*DUEL, "golden", "-T", "1e90"), "n = 3, T < 1"),
        ((*DUEL, "best", "-n", 10**9), "from 1 to"),
        (("discover", "-n", 9), "1 to 8 fires"),
        (("discover", "-n", 0), "1 to 8 fires"),
        (("bounds", "-n", 0, "-T", 1), "from 1 to"),
        (("bounds", "-n", 3, "-T", -1), "0 or more"),
        (("bounds", "-n", 3, "-T", "1/0"), "divides by zero"),
    ],
)
def test_bad_input_gets_one_message_and_status_2(cli, words, cause):
    status, out, err = cli(*words)
    assert (status, out) == (2, "") and cause in err and err.count("\n") == 1
