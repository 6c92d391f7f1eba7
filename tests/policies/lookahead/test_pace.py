import numpy as np
import pytest

from optiwind_desktop.days import generate
from optiwind_desktop.game import Scenario
from optiwind_desktop.policies.lookahead.pace import Pace
from optiwind_desktop.territory import Segment

UNTOLD = 100_000


def next_reports(reports, max_fires, quiet_until=None, count=None):
    """The next two in each of many futures."""
    rng, past = np.random.default_rng(0), np.asarray(reports, float)
    pace = Pace(past, quiet_until or past[-1], count or len(past), max_fires)
    return pace.draw(rng.random(400), rng.random((400, 2)))


def hard_days(count):
    for seed in range(count):
        day = generate(Scenario(Segment()), 40, seed, "hard")
        yield np.array([float((fire.time - day.fires[0].time) / day.rules.crossing) for fire in day.fires])


@pytest.mark.parametrize("gap", [0.005, 0.1, 1, 30])
def test_with_no_count_to_go_by_steady_fires_keep_their_pace(gap):
    reports = gap * np.arange(40)
    waits = next_reports(reports, UNTOLD).mean(axis=0) - reports[-1]
    assert waits == pytest.approx([gap, 2 * gap], rel=0.25, abs=0.06)


def test_on_days_with_a_peak_the_true_next_report_falls_evenly_among_those_imagined():
    ranks = [
        (next_reports(day[:count], 40)[:, 0] < day[count]).mean()
        for day in hard_days(40)
        for count in range(3, 39, 7)
    ]
    assert np.histogram(ranks, 4, (0, 1))[0] / len(ranks) == pytest.approx([0.25] * 4, abs=0.08)


def test_it_foresees_the_lull_after_a_peak_where_the_recent_pace_does_not():
    days = list(hard_days(40))
    true = np.mean([day[38] - day[36] for day in days])
    imagined = np.mean([next_reports(day[:37], 40)[:, 1].mean() - day[36] for day in days])
    recent = np.mean([(day[36] - day[30]) / 3 for day in days])
    assert true / 1.5 < imagined < 1.5 * true
    assert recent < true / 1.5


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("reports", [[0], [0] * 40, [0, 1e9], 1e6 + np.arange(40) / 1e3])
@pytest.mark.parametrize("quiet", [0, 1e4])
@pytest.mark.parametrize("max_fires", [102, UNTOLD])
def test_on_freak_days_the_reports_are_still_in_order_and_after_the_quiet_spell(reports, quiet, max_fires):
    until = reports[-1] + quiet
    imagined = next_reports(reports, max_fires, until, count=100)
    assert np.isfinite(imagined).all()
    assert (np.diff(imagined, prepend=until) >= 0).all()
