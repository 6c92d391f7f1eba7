import multiprocessing
import os
import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import QObject

from optiwind_desktop.files.examples import load_example
from optiwind_desktop.policies import run_policy
from optiwind_desktop.ui.widgets import jobs
from optiwind_desktop.ui.widgets.jobs import Job

LONG = 60_000


@pytest.fixture
def owner(qtbot):
    yield QObject()
    qtbot.waitUntil(lambda: not jobs.any_running(), timeout=LONG)


def test_the_newest_request_wins(qtbot, owner):
    job, heard, gate = Job(owner), [], threading.Event()
    job.done.connect(heard.append)
    job.start(gate.wait)
    with qtbot.waitSignal(job.done):
        job.start(str, "new")
    gate.set()
    qtbot.waitUntil(lambda: not jobs.any_running())
    assert heard == ["new"]


def test_a_run_from_another_process_reports_progress_and_shares_the_scenario(qtbot, owner):
    job, shares, scenario = Job(owner, process=True), [], load_example("valleys")
    job.reported.connect(shares.append)
    with qtbot.waitSignal(job.done, timeout=LONG) as signal:
        job.start(run_policy, scenario, "gr0", report_as="progress")
    assert signal.args[0].scenario is scenario
    assert signal.args[0].services == run_policy(scenario, "gr0").services
    assert shares == sorted(shares) and shares[-1] == 1


@pytest.mark.parametrize(
    ("work", "cause"), [((load_example, "atlantis"), "no example"), ((os._exit, 1), "without a result")]
)
def test_bad_input_and_a_dead_worker_are_both_told(qtbot, owner, work, cause):
    job = Job(owner, process=True)
    with qtbot.waitSignal(job.failed, timeout=LONG) as signal:
        job.start(*work)
    assert cause in signal.args[0] and not job.busy


def test_cancelling_ends_a_worker_that_never_reports(qtbot, owner):
    import time

    job = Job(owner, process=True)
    job.start(time.sleep, 3600)
    with qtbot.assertNotEmitted(job.done):
        job.cancel()
        qtbot.waitUntil(lambda: not jobs.any_running(), timeout=LONG)


def test_work_survives_the_window_caching_a_property_while_it_is_being_sent(qtbot, owner):
    scenario = replace(load_example("valleys"))

    class Meddler:
        """Does, in mid-pickle, what the window's thread may do at any moment."""

        def __reduce__(self):
            return str, (str(scenario.total_weight),)

    object.__setattr__(scenario, "credit", Meddler())
    job = Job(owner, process=True)
    with qtbot.waitSignal(job.done, timeout=LONG) as signal:
        job.start(getattr, scenario, "title")
    assert signal.args == ["Five valleys"]


def test_a_worker_that_died_while_idle_is_replaced(qtbot, owner):
    job = Job(owner, process=True)
    with qtbot.waitSignal(job.done, timeout=LONG) as first:
        job.start(os.getpid)
    process = next(child for child in multiprocessing.active_children() if child.pid == first.args[0])
    process.kill()
    process.join()
    with qtbot.waitSignal(job.done, timeout=LONG) as second:
        job.start(os.getpid)
    assert second.args != first.args
