import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from optiwind_desktop.cli.main import COMMANDS


def program(*words, **variables):
    environment = {
        k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    }
    command = [sys.executable, "-m", "optiwind_desktop", *words]
    return subprocess.run(command, env=environment | variables, capture_output=True, text=True, timeout=120)


def test_the_territory_of_an_example_is_measured(cli, tmp_path):
    assert cli("example", "valleys", "-o", tmp_path / "v.json")[0] == 0
    status, output, _ = cli("territory", tmp_path / "v.json", "--json")
    # Its longest arms are 24 and 22 km, so the centre is 1 km up the first.
    expected = {"diameter": 46, "ends": [[0, 24], [2, 22]], "centre": [0, 1], "radius": 23, "centred": True}
    assert (status, json.loads(output)) == (0, {"kind": "star", **expected})


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_explains_itself(cli, capsys, command):
    with pytest.raises(SystemExit, match="0"):
        cli(command, "--help")
    assert capsys.readouterr().out.startswith(f"usage: optiwind {command}")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["terrytory"], "did you mean `territory`"),
        (["territory"], "SCENARIO"),
        (["territory", "absent.json"], "absent.json: there is no such file"),
        (["example", "atlantis", "-o", "a.json"], "island, valleys"),
    ],
)
def test_bad_input_gives_status_2_and_one_line(cli, words, cause):
    status, output, error = cli(*words)
    assert (status, output, error.count("\n")) == (2, "", 1)
    assert cause in error


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_the_window_says_so_and_names_the_other_commands():
    answer = program()
    assert answer.returncode == 2
    assert "there is no display" in answer.stderr and "optimum, duel" in answer.stderr


def test_a_bad_file_is_refused_before_any_window_opens(tmp_path):
    (tmp_path / "bad.json").write_text("{")
    answer = program(str(tmp_path / "bad.json"), QT_QPA_PLATFORM="offscreen")
    assert answer.returncode == 2
    assert "bad.json: not valid JSON" in answer.stderr and "Traceback" not in answer.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="needs a device that is always full")
@pytest.mark.parametrize("word", ["example", "--help"])
def test_standard_output_on_a_full_disk_gets_one_message(word):
    with Path("/dev/full").open("w") as full:
        command = [sys.executable, "-m", "optiwind_desktop", word]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, timeout=120)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "standard output" in done.stderr


def test_an_ignored_key_gets_one_line_of_warning(cli, tmp_path):
    cli("example", "valleys", "-o", tmp_path / "v.json")
    data = json.loads((tmp_path / "v.json").read_bytes()) | {"crews": [{"id": "E1"}]}
    (tmp_path / "v.json").write_text(json.dumps(data))
    status, _, err = cli("territory", tmp_path / "v.json")
    assert (status, err.count("\n")) == (0, 1)
    assert err.startswith('optiwind: warning: "crews" is ignored')


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows locks a file that is open")
def test_a_file_that_is_open_elsewhere_is_said_to_be(cli, tmp_path):
    cli("example", "valleys", "-o", tmp_path / "v.json")
    with (tmp_path / "v.json").open():
        status, _, err = cli("example", "golden", "-o", tmp_path / "v.json")
    assert status == 2
    assert "open in another program" in err
