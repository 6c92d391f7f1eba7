import os
from pathlib import Path

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

SHARED_DATA = Path(os.environ.get("OPTIWIND_TEST_DATA", Path(__file__).parents[2] / "shared" / "data"))


@pytest.fixture(scope="session")
def shared_data():
    """Real agency files and benchmark instances, which are not ours to redistribute."""
    if not SHARED_DATA.is_dir():
        pytest.skip("the real data files are absent; point OPTIWIND_TEST_DATA at them")
    return SHARED_DATA


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """Settings, journals and logs go to a folder of the test's own."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("OPTIWIND_HOME", str(home))
    return home


@pytest.fixture
def cli(capsys):
    """Run a command in this process. Gives its status, standard output and standard error."""
    from optiwind_desktop.cli.main import main

    def run(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return run
