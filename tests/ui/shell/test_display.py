import sys

import pytest

from optiwind_desktop.ui.shell import display


@pytest.mark.skipif(sys.platform != "linux", reason="Qt's wheels bring all they need elsewhere")
def test_the_library_that_is_really_missing_is_named_with_its_cure(monkeypatch):
    monkeypatch.setattr(display, "_loads", lambda name: name != "libxcb-icccm.so.4")
    monkeypatch.setattr(display.shutil, "which", lambda name: name == "apt-get")
    advice = display.missing_libraries(for_x11=True).advice()
    assert advice.endswith("sudo apt-get install -y libxcb-icccm4") and "cursor" not in advice
    assert display.missing_libraries(for_x11=False) is None
