"""The search against published and independently found values, and the checker against damaged trees."""

import json
import math
from dataclasses import replace
from fractions import Fraction as F
from functools import cache

import pytest

from optiwind_desktop.errors import Cancelled, InputError
from optiwind_desktop.theory import Measure
from optiwind_desktop.theory.discovery.certificate import Chase, Cue
from optiwind_desktop.theory.discovery.certificate_file import (
    SHIPPED,
    load_certificates,
    save_certificates,
    shipped_certificate,
    shipped_certificates,
)
from optiwind_desktop.theory.discovery.checker import best_share, check_certificate
from optiwind_desktop.theory.discovery.search import discover
from optiwind_desktop.theory.minimax import minimax_share
from tests.theory.referee import PHI

PERFORMANCE, RATIO = Measure
ROOT_2, ROOT_3 = 1 - math.sqrt(2) / 2, 2 - math.sqrt(3)


@cache
def found(n, measure):
    return list(discover(n, measure))


def steps(certificates):
    return [(each.start, each.end, pytest.approx(float(each.upper), abs=2e-9)) for each in certificates]


@pytest.mark.parametrize(
    ("n", "measure", "table"),
    [
        (1, PERFORMANCE, [(0, 1, 1)]),
        (2, RATIO, [(0, 1, 1 / 2)]),
        (3, PERFORMANCE, [(0, F(1, 2), 1 / 3), (F(1, 2), 1, 1 / PHI**2)]),
        (3, RATIO, [(0, F(1, 2), 1 / 3), (F(1, 2), 1, 1 / PHI**2)]),
        (4, PERFORMANCE, [(0, F(1, 3), 1 / 4), (F(1, 3), F(1, 2), ROOT_3), (F(1, 2), 1, ROOT_2)]),
    ],
)
def test_with_no_hints_the_search_gives_table_2_and_the_performance_column_of_table_3(n, measure, table):
    assert steps(found(n, measure)) == table


@pytest.mark.parametrize("measure", Measure)
@pytest.mark.parametrize("n", [3, 4, 5, 6])
def test_the_search_makes_the_shipped_certificates_again(n, measure):
    shipped = [(each.start, each.end, float(each.upper)) for each in shipped_certificates(n, measure)]
    assert steps(found(n, measure)) == shipped


@pytest.mark.parametrize("measure", Measure)
@pytest.mark.parametrize("n", [4, 5, 6, 7])
def test_every_value_and_threshold_is_that_of_an_independent_trial(shared_data, n, measure):
    rows = json.loads((shared_data / "bounds.json").read_text())
    rows = [row for row in rows if (row["n"], row["measure"]) == (n, measure)]
    ours = found(n, measure) if n <= 6 else shipped_certificates(n, measure)
    assert steps(ours) == [(F(row["from"]), F(row["below"]), row["upper"]) for row in rows]
    lowers = [pytest.approx(row["lower_at_from"], abs=2e-9) for row in rows]
    assert measure is RATIO or [minimax_share(n, each.start) for each in ours] == lowers


def test_every_shipped_certificate_passes_the_exact_check_and_they_leave_no_gap():
    certificates = load_certificates(SHIPPED)
    for certificate in certificates:
        check_certificate(certificate)
    for n in range(3, 8):
        for measure in Measure:
            own = shipped_certificates(n, measure)
            assert [each.start for each in own] == [0, *(each.end for each in own[:-1])] and own[-1].end == 1


@pytest.mark.parametrize(("n", "edge"), [(4, F(1, 4)), (5, F(1, 12)), (6, F(1, 28)), (7, F(1, 60))])
def test_the_ratio_stays_one_in_n_past_theorem_6s_edge(n, edge):
    first = shipped_certificates(n, RATIO)[0]
    assert (first.upper, first.end) == (F(1, n), edge)


def test_the_checker_gives_the_value_of_a_tree_worked_by_hand():
    """Keeping serves 1 of 1 + 9/4. The best leaf is 9/4 out of the 1 + 9/4 + 9/5 + 9/4 that all fit."""
    short, delay = F(1, 100), F(3, 4)
    cues = {
        "": Cue(short, F(9, 4)),
        "t": Cue(delay + short, F(9, 5)),
        "tk": Cue(short, F(9, 4)),
        "tt": Cue(short, F(9, 5)),
    }
    assert best_share(4, delay, RATIO, cues) == F(45, 146)


def with_cue(certificate, moves, **changes):
    """The same change at both ends of the range."""
    first, limit = dict(certificate.first), dict(certificate.limit)
    for cues in (first, limit):
        cues[moves] = cues.get(moves, Cue(F(1, 100)))._replace(**changes)
    return replace(certificate, first=first, limit=limit)


def without(certificate, moves):
    first, limit = dict(certificate.first), dict(certificate.limit)
    del first[moves], limit[moves]
    return replace(certificate, first=first, limit=limit)


PLAIN = shipped_certificate(5, F(1, 2), PERFORMANCE)
CHASING = shipped_certificate(4, F(1, 5), RATIO)
CHASED = next(moves for moves, cue in CHASING.first.items() if cue.chase)
INSET = next(moves for moves, cue in CHASING.limit.items() if cue.inset)


@pytest.mark.parametrize(
    ("damaged", "reason"),
    [
        (replace(PLAIN, upper=PLAIN.upper - F(1, 10**11)), "a crew can get"),
        (replace(PLAIN, end=PLAIN.end + F(1, 10**6)), "breaks the delay|a crew can get"),
        (replace(PLAIN, n=4), "more than 4 fires"),
        (replace(PLAIN, measure=RATIO), "a crew can get"),
        (replace(PLAIN, start=F(2, 3)), "range of delays"),
        (replace(PLAIN, limit={}), "differ"),
        (with_cue(PLAIN, "t", weight=PLAIN.first["t"].weight * F(1_000_001, 10**6)), "a crew can get"),
        (with_cue(PLAIN, "", short=F(3, 5)), "breaks the delay"),
        (with_cue(PLAIN, "", short=F(0)), "out of range"),
        (with_cue(PLAIN, "", weight=F(-1)), "out of range"),
        (with_cue(PLAIN, "tkk", inset=F(1, 2)), "a crew can get"),
        (with_cue(PLAIN, "kkk"), "no play leads"),
        (without(PLAIN, "tkk"), "a crew can get"),
        (without(PLAIN, "t"), "no play leads"),
        (with_cue(CHASING, INSET, inset=F(0)), "chase is not behind the crew"),
        (with_cue(CHASING, CHASED, chase=None), "a crew can get"),
        (with_cue(CHASING, CHASED, chase=Chase(F(1, 5), F(1, 10))), "a crew can get"),
        (with_cue(CHASING, CHASED, chase=Chase(F(0), F(1, 10))), "chase breaks the delay"),
        (with_cue(CHASING, CHASED, chase=Chase(F(3), F(1, 10))), "before its ordinary trigger"),
        (with_cue(CHASING, CHASED, chase=Chase(F(1, 4), F(0))), "a crew can get"),
    ],
)
def test_a_damaged_certificate_is_rejected_with_the_reason(damaged, reason):
    with pytest.raises(InputError, match=reason):
        check_certificate(damaged)


def test_a_file_gives_back_the_same_certificates(tmp_path):
    save_certificates([PLAIN, CHASING], tmp_path / "two.json")
    assert load_certificates(tmp_path / "two.json") == [PLAIN, CHASING]


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ('"n": 5', '"n": 500', "from 1 to 12"),
        ('"performance"', '"speed"', "performance or ratio"),
        ('"short": [', '"short": ["1", ', "two lengths"),
        ('"weight": "', '"weight": "x', "tree"),
        ("optiwind-certificates", "optiwind-run", "optiwind-certificates"),
    ],
)
def test_a_file_that_is_no_list_of_certificates_is_refused(tmp_path, old, new, reason):
    path = tmp_path / "one.json"
    save_certificates([PLAIN], path)
    path.write_text(path.read_text().replace(old, new, 1))
    with pytest.raises(InputError, match=reason):
        load_certificates(path)


def test_the_search_reports_its_progress_and_can_be_cancelled():
    shares = []
    list(discover(4, RATIO, shares.append))
    assert shares == sorted(shares) and shares[0] == 0 and 0.5 < shares[-1] < 1

    def cancel(share):
        raise Cancelled

    with pytest.raises(Cancelled):
        next(discover(8, RATIO, cancel))
