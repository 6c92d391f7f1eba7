"""The discovered adversaries and the crew that matches them, in the real engine."""

import random
from fractions import Fraction as F

import pytest

from optiwind_desktop.adversaries import Case, create, duel, rematch
from optiwind_desktop.game import Driver, Engine, Order, Scenario
from optiwind_desktop.policies import POLICIES
from optiwind_desktop.theory import Measure, promise
from optiwind_desktop.theory.discovery.certificate_file import shipped_certificates
from optiwind_desktop.theory.limits import DISCOVERED
from tests.adversaries.test_duels import erratic, keeps_the_delay, score
from tests.theory.referee import territory

EVERY = [each for n in range(3, 8) for measure in Measure for each in shipped_certificates(n, measure)]


def named(certificate):
    return f"{certificate.n}-{certificate.measure}-{certificate.start}"


def match_of(certificate, share, on=None):
    """At this share of the way through the certificate's range of delays."""
    delay = certificate.start + (certificate.end - certificate.start) * share
    return create(DISCOVERED[certificate.measure], certificate.n, delay, on)


def assert_held(run, certificate, slack=0):
    assert keeps_the_delay(run) and len(run.fires) <= certificate.n
    if run.performance > certificate.upper + slack or certificate.measure is Measure.RATIO:
        assert score(run, certificate.measure) <= certificate.upper + slack


@pytest.mark.parametrize("certificate", [each for each in EVERY if each.n <= 5], ids=named)
def test_every_branch_is_held_to_the_bound_at_both_ends_of_the_range(certificate):
    for share in (0, F(999, 1000)):
        match = match_of(certificate, share)
        for leaf in Case(match.adversary).leaves():
            assert_held(match.follow(leaf.moves), certificate)


@pytest.mark.parametrize("certificate", EVERY, ids=named)
def test_no_policy_and_no_erratic_crew_beats_it(certificate):
    """Each tree of up to four fires meets every policy; the larger ones meet two, drawn by lot."""
    rng = random.Random(named(certificate))
    match = match_of(certificate, F(rng.randrange(100), 100))
    for name in POLICIES if certificate.n <= 4 else rng.sample(sorted(POLICIES), 2):
        assert_held(match.play(name), certificate)
    for _ in range(2):
        assert_held(erratic(match, rng), certificate)


@pytest.mark.parametrize("kind", [None, "triangle"])
@pytest.mark.parametrize("certificate", shipped_certificates(4, Measure.RATIO)[:3], ids=named)
def test_a_crew_that_pauses_after_its_turn_does_not_escape_a_chase(certificate, kind):
    match = match_of(certificate, F(4, 5), kind and Scenario(territory(kind)))
    chased = next(moves for moves, cue in certificate.first.items() if cue.chase)
    places = set()
    for pause in (0, F(1, 50), F(1, 5), F(2, 5), F(7, 10)):
        run = pausing(match, chased, pause * match.scenario.rules.crossing / 2)
        assert_held(run, certificate, 1e-9 if kind else 0)
        places.add(run.fires[-1].at)
    assert len(places) > 2


def pausing(match, moves, pause):
    """Keeps and turns as told, stands still after the last turn, and then drives on."""
    engine = Engine(match.scenario, match.source)
    answers = ["t", *moves]
    while engine.advance() is not None:
        now = engine.situation
        if now.new is None or not answers:
            engine.give(Order(now.target.fire.id) if now.target else Order())
        elif answers.pop(0) == "t":
            if not answers and pause:
                engine.give(Order())
                engine.advance(now.time + pause)
            engine.give(Order(now.new.id))
    return engine.run(Driver("pausing", "person"))


@pytest.mark.parametrize("certificate", [each for each in EVERY if each.measure == "performance"], ids=named)
def test_minimax_meets_the_bound_against_best_and_promises_just_that(certificate):
    for delay in (certificate.start, certificate.end - F(1, 10**5)):
        run = duel("best", "minimax", certificate.n, delay)
        assert run.performance == pytest.approx(certificate.upper, abs=1e-9)
        assert promise(run.scenario, "minimax").value == pytest.approx(certificate.upper, abs=1e-9)


def test_a_run_saved_against_best_meets_the_same_adversary_again():
    run = duel("best", "gr0", 4, "3/4", measure="ratio")
    assert run.about["adversary"] == "discovered-ratio" and rematch(run).play("gr0") == run
    # Release 1.0 wrote "best" for what was then the strongest.
    older = create("four-fires-ratio", 4, "3/4").play("gr0")
    older.about.update(adversary="best", measure="ratio")
    assert rematch(older).play("gr0").fires == older.fires
