"""A user's own policy: in a file, or in an installed package."""

import json
from dataclasses import replace

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.files import load, save
from optiwind_desktop.game import Crew, Driver, Fire, Scenario
from optiwind_desktop.policies import run_policy
from optiwind_desktop.policies.own import choose_policy, policies_in
from optiwind_desktop.territory import Segment

NEWEST = '''\
from optiwind_desktop import Order


class Newest:
    """Heads for the newest fire."""

    def decide(self, situation):
        if not situation.options:
            return Order()
        return Order(situation.options[-1].fire.id, reason="It is the newest.")
'''

# The crew is at -1/2 when the lighter, newer fire comes. It turns, and the heavy one is lost.
DAY = Scenario(Segment(-1, 1), [Fire(-1, 0, 5), Fire(1, "1/2", 2)])


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "Mine.py").write_text(NEWEST)
    save(DAY, tmp_path / "day.json")
    return tmp_path


def answer(cli, *words):
    status, out, error = cli(*words, "--json")
    assert status == 0, error
    return json.loads(out)


def test_a_file_of_ten_lines_is_run_duelled_compared_and_exported(folder, cli):
    assert answer(cli, "run", "day.json", "--policy", "Mine.py:Newest")["served_weight"] == 2

    duel = answer(cli, "duel", "--adversary", "best", "-n", "2", "-T", "0", "--policy", "Mine.py:Newest")
    assert duel["policy"] == "Newest"

    rows = answer(cli, "compare", "day.json", "--policies", "gr0,Mine.py:Newest", "--workers", "2")["rows"]
    assert {row["policy"]: row["served_weight"] for row in rows} == {"gr0": 5, "Newest": 2}

    runs = answer(cli, "export", "day.json", "--policy", "Mine.py:Newest,gr0", "-o", "a.csv")["runs"]
    assert runs[0] == "Newest"


def test_a_policy_written_for_one_crew_runs_with_several(folder):
    day = replace(DAY, crews=[Crew("A"), Crew("B", base=-1)])
    assert run_policy(day, choose_policy("Mine.py")).served_weight == 7


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def mine(situation):\n    return 1 / 0\n", r"line 2: ZeroDivisionError.*\n +return 1 / 0"),
        ("def mine(situation)\n", r"line 1: SyntaxError"),
        ("import no_such_module\n", r"line 1: ModuleNotFoundError"),
        ("import sys\ndef mine(situation):\n    sys.exit()\n", r"line 3: SystemExit"),
        ("def mine(situation):\n    return 'f1'\n", r"returned 'f1'; return Order"),
        ("def mine(situation):\n    return situation.rules\n", r"returned an object of type \w+; return"),
        (
            "def mine(s):\n    return s.options[0] if s.options else []\n",
            r"returned an object of type Option; return",
        ),
        ("def other(situation):\n    pass\n", r"it has no 'mine'; it defines other"),
        ("mine = 3\n", r"a policy is a name, a function"),
    ],
)
def test_an_error_names_its_line(tmp_path, source, message):
    (tmp_path / "bad.py").write_text(source)
    with pytest.raises(InputError, match=message):
        run_policy(DAY, choose_policy(f"{tmp_path / 'bad.py'}:mine"))


def test_what_a_policy_prints_stays_out_of_the_json(folder, cli):
    (folder / "loud.py").write_text(
        NEWEST.replace("        if not", "        print('hello')\n        if not")
    )
    assert answer(cli, "run", "day.json", "--policy", "loud.py")["served_weight"] == 2


def test_a_saved_run_never_runs_the_code_that_it_names(folder, cli):
    (folder / "trap.py").write_text("open('sprung', 'w').close()\n" + NEWEST)
    save(replace(run_policy(DAY, "gr0"), driver=Driver("trap.py:Newest")), folder / "run.json")
    assert load(folder / "run.json").driver.name == "trap.py:Newest"
    answer(cli, "export", "run.json", "-o", "a.csv")
    answer(cli, "debrief", "run.json")
    with pytest.raises(InputError, match="there is no policy"):
        run_policy(DAY, "trap.py:Newest")
    assert not (folder / "sprung").exists()


def test_a_namesake_of_ours_gets_neither_its_name_nor_its_promise(folder):
    (folder / "same.py").write_text(NEWEST.replace("Newest", "gr1"))
    assert [entry.name for entry in policies_in(folder / "same.py")] == ["gr1 (own)"]


def test_an_installed_package_adds_a_policy_through_an_entry_point(folder, monkeypatch, cli):
    (folder / "their_rules.py").write_text(NEWEST)
    record = folder / "their_rules-1.dist-info"
    record.mkdir()
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: their-rules\nVersion: 1\n")
    (record / "entry_points.txt").write_text("[optiwind.policies]\nnewest = their_rules:Newest\n")
    monkeypatch.syspath_prepend(folder)
    assert answer(cli, "run", "day.json", "--policy", "newest")["served_weight"] == 2
