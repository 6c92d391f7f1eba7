"""Runs with one crew are those that release 1.0 made, whose engine knew only one."""

import hashlib

import pytest

from optiwind_desktop.policies import run_policy
from tests.scenarios import random_day, restless_run

RULES = ("gr0", "gr1", "nearest", "earliest", "gr1-unknown-n", "threshold", "al1", "al2", "al3")

RECORDED_BY_RELEASE_1 = {
    "segment": "2c51645413ce19d0",
    "star": "5961881ea6f35c99",
    "polygon": "ae08b41cc8b5175f",
    "network": "195a0a51b6b3990e",
}


def digest(runs):
    """Exact numbers count whole. Floats are rounded, since libraries differ in their last bits."""

    def plain(value):
        if isinstance(value, tuple | list):
            return [plain(part) for part in value]
        return round(value, 5) + 0.0 if isinstance(value, float) else str(value)

    records = []
    for run in runs:
        records.append(run.path.waypoints)
        records.append([(service.fire.id, service.time) for service in run.services])
        records.append([run.no_return(fire) for fire in run.fires])
        for decision in run.decisions:
            options = [(option.fire.id, option.arrival) for option in decision.options]
            order = decision.order
            records.append(
                (decision.time, decision.prompt, decision.known, options, order.target, order.place)
            )
    return hashlib.sha256(repr(plain(records)).encode()).hexdigest()[:16]


def runs(kind):
    for seed in range(20):
        day = random_day(kind, seed)
        yield restless_run(day, seed)
        yield from (run_policy(day, name) for name in RULES)


@pytest.mark.parametrize("kind", RECORDED_BY_RELEASE_1)
def test_paths_services_and_decisions_are_unchanged(kind):
    assert digest(runs(kind)) == RECORDED_BY_RELEASE_1[kind]
