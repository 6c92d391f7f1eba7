from itertools import count

import pytest

from optiwind_desktop.optimum import budget, solution


@pytest.fixture
def clock(monkeypatch):
    """A clock that moves a millisecond at each look, so that a busy machine changes nothing."""
    looks = count()

    def now():
        return next(looks) / 1000

    monkeypatch.setattr(solution, "monotonic", now)
    monkeypatch.setattr(budget, "monotonic", now)
    return now
