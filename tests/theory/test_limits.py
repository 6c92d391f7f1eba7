import math
from fractions import Fraction as F
from itertools import pairwise

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Scenario
from optiwind_desktop.territory import Segment
from optiwind_desktop.theory import Measure, bounds, delay_ranges, promise
from optiwind_desktop.theory.limits import defender, evidence
from optiwind_desktop.theory.paper import paper_value
from optiwind_desktop.theory.wording import evidence_sentences, is_refuted
from tests.theory.referee import PHI

ROOT_2, ROOT_3, GOLD = 1 - math.sqrt(2) / 2, 2 - math.sqrt(3), 1 / PHI**2
HAIR = F(1, 10**9)

TABLES = {
    2: [("0", 1 / 2, 1 / 2), ("1", 1, 1)],
    3: [("0", 1 / 3, 1 / 3), ("1/2", GOLD, GOLD), ("1", 1 / 2, 1 / 2), ("3/2", 1, 1)],
    4: [
        ("0", 1 / 4, 1 / 4),
        ("1/6", 1 / 4, 0.2578),
        ("1/5", 1 / 4, ROOT_3),
        ("1/4", 1 / 4, 0.2803),
        ("1/3", ROOT_3, ROOT_2),
        ("1/2", ROOT_2, 0.3177),
        ("1", GOLD, GOLD),
        ("3/2", 1 / 2, 1 / 2),
        ("5/3", 1, 1),
    ],
}


@pytest.mark.parametrize("n", TABLES)
def test_every_cell_of_the_papers_tables_but_claim_1_holds_from_its_first_delay_to_its_last(n):
    for (start, *cells), (end, *_) in pairwise([*TABLES[n], ("9",)]):
        for delay in (F(start), F(end) - HAIR):
            for measure, bound, cell in zip(Measure, bounds(n, delay), cells, strict=True):
                printed = paper_value(n, delay, measure)
                assert printed.value == pytest.approx(cell, abs=5e-5)
                if n == 4 and measure == "ratio" and F(1, 6) <= delay < 1:
                    assert bound.upper < cell - 0.005 and is_refuted(printed, bound.upper)
                else:
                    assert bound.lower == bound.upper == pytest.approx(cell, abs=5e-5)
                    assert bound.status == "proved" and not is_refuted(printed, bound.upper)


@pytest.mark.parametrize(
    ("n", "delay", "measure", "lower", "upper", "status"),
    [
        (1, 0, "ratio", 1, 1, "proved"),
        (5, "1/15", "ratio", 0.2, 0.2, "proved"),
        (4, "1/5", "ratio", 0.25, 0.25, "proved"),
        (4, "1/4", "ratio", 0.25, ROOT_3, "claimed"),
        (4, "1/3", "ratio", ROOT_3, ROOT_3, "proved"),
        (4, "1/2", "ratio", ROOT_2, ROOT_2, "proved"),
        (4, "3/4", "ratio", ROOT_2, 0.307979, "claimed"),
        (5, "1/14", "ratio", 0.2, 0.2, "proved"),
        (5, "0.199", "performance", 0.2, 0.2, "proved"),
        (5, "1/5", "performance", 0.208712, 0.208712, "proved"),
        (5, "0.6", "performance", 0.245122, 0.245122, "proved"),
        (5, "2/3", "performance", ROOT_3, ROOT_3, "proved"),
        (6, "0.9", "ratio", 0.237286, 0.247491, "open"),
        (6, 1.5, "ratio", 1 / 3, 1 / 3, "proved"),
        (1000, "0.7", "performance", 0.171578, 0.171578, "proved"),
    ],
)
def test_bounds_past_the_tables_say_how_much_is_known(n, delay, measure, lower, upper, status):
    assert bounds(n, delay).of(measure)[:3] == (
        pytest.approx(lower, abs=1e-6),
        pytest.approx(upper, abs=1e-6),
        status,
    )


def test_bounds_rise_with_the_delay_fall_with_n_and_put_the_ratio_on_top():
    delays = sorted({step.start for n in range(1, 10) for m in Measure for step in delay_ranges(n, m)})
    grid = [[bounds(n, delay) for delay in delays] for n in range(1, 10)]
    along = [pair for line in grid for pair in pairwise(line)]
    across = [(more, fewer) for a, b in pairwise(grid) for fewer, more in zip(a, b, strict=True)]
    ordered = [pair for low, high in along + across for pair in zip(low, high, strict=True)]
    for low, high in ordered + [tuple(cell) for line in grid for cell in line]:
        assert low.lower <= min(high.lower, low.upper) + 1e-10 and low.upper <= high.upper + 1e-10


@pytest.mark.parametrize("measure", Measure)
@pytest.mark.parametrize("n", [1, 4, 7])
def test_stretches_cover_every_delay_and_hide_no_step(n, measure):
    steps = delay_ranges(n, measure)
    assert steps[0].start == 0 and steps[-1].end is None
    for step, following in pairwise(steps):
        assert step.end == following.start
        assert bounds(n, step.end - HAIR).of(measure)[:3] == pytest.approx(step.bound[:3])


@pytest.mark.parametrize(
    ("n", "delay"), [(0, 1), (-3, 1), (2.5, 1), (10**6, 1), (3, -1), (3, "nan"), (3, "x")]
)
def test_nonsense_is_refused(n, delay):
    with pytest.raises(InputError):
        bounds(n, delay)


@pytest.mark.parametrize("n", range(1, 8))
def test_up_to_seven_fires_the_performance_is_settled_for_every_delay(n):
    assert {delays.bound.status for delays in delay_ranges(n, Measure.PERFORMANCE)} == {"proved"}


@pytest.mark.parametrize(
    ("n", "delay", "measure", "lower", "upper"),
    [
        (4, "1/3", "performance", "paper", "paper"),
        (4, "3/4", "ratio", "paper", "certificate"),
        (6, "2/5", "performance", "our-proof", "certificate"),
        (6, "3/4", "performance", "our-proof", "paper"),
    ],
)
def test_each_end_of_a_bound_says_what_it_rests_on(n, delay, measure, lower, upper):
    grounds = evidence(n, F(delay), Measure(measure))
    assert (grounds.lower.basis, grounds.upper.basis) == (lower, upper)
    words = " ".join(evidence_sentences(n, F(delay), Measure(measure)))
    assert ("not peer reviewed" in words) == (lower == "our-proof")


@pytest.mark.parametrize("n", [4, 5, 7, 8, 12])
def test_a_claim_is_never_a_floor_since_some_policy_is_sure_of_every_lower_bound(n):
    for measure in Measure:
        for delays in delay_ranges(n, measure):
            day = Scenario(Segment(), delay=delays.start, max_fires=n)
            assert promise(day, defender(n, delays.start)).value >= delays.bound.lower - 1e-9
            assert (delays.bound.lower == delays.bound.upper) == (delays.bound.status == "proved")


def test_bounds_read_well_at_a_prompt():
    shown = "Bounds(performance=<0.292893, proved>, ratio=<0.292893 to 0.307979, claimed>)"
    assert repr(bounds(4, "3/4")) == shown
    first = {"measure": "performance", "lower": 0.25, "upper": 0.25, "status": "proved"}
    assert bounds(4, "1/4").records()[0] == {**first, "source": "Lemma 1 and Theorem 3"}
