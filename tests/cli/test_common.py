import sys

import pytest

from optiwind_desktop.cli.common import progress_line
from optiwind_desktop.files import save
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.territory import Segment


def test_the_progress_line_is_wiped_even_if_the_work_is_interrupted(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with pytest.raises(KeyboardInterrupt), progress_line("Work") as show:
        show(0.05)
        show(1)
        raise KeyboardInterrupt
    assert capsys.readouterr() == ("", "Work:   5%\rWork: 100%\r          \r")


@pytest.mark.parametrize("terminal", [True, False])
@pytest.mark.parametrize(
    ("command", "doing"),
    [
        ("optimum day.json", "Searching for the optimum"),
        ("compare day.json --policies gr0", "Playing the days"),
        ("export day.json --policy gr0 --duration 0.5 --size 60 -o day.gif", "Drawing the film"),
    ],
)
def test_only_a_terminal_is_shown_progress(cli, monkeypatch, tmp_path, command, doing, terminal):
    monkeypatch.chdir(tmp_path)
    save(Scenario(Segment(), [Fire(1, 0)]), tmp_path / "day.json")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    status, _, err = cli(*command.split())
    assert status == 0, err
    assert f"{doing}: 100%\r" in err if terminal else err == ""
