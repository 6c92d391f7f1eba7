"""Every step of every branch, over a grid of n and T; and that a wrong proof does not pass."""

import random
import re
from fractions import Fraction as F

import pytest

from optiwind_desktop.adversaries import Cue
from optiwind_desktop.adversaries.base import TreeAdversary
from optiwind_desktop.adversaries.no_delay import NoDelay
from optiwind_desktop.adversaries.small_delay import SmallDelay
from optiwind_desktop.adversaries.small_delay_ratio import SmallDelayRatio
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Driver, play
from optiwind_desktop.policies.gr1 import Gr1
from optiwind_desktop.proofs.catalogue import PROOFS, find_proof, proof_behind
from optiwind_desktop.proofs.framework.checks import named
from optiwind_desktop.proofs.framework.contest import ContestProof
from optiwind_desktop.proofs.framework.figures import Lens, Tree
from optiwind_desktop.proofs.framework.notation import plain
from optiwind_desktop.proofs.framework.parts import day
from optiwind_desktop.proofs.framework.text import every_text
from optiwind_desktop.proofs.theorems.holding import Holder
from optiwind_desktop.theory import promise

HAIR = F(1, 10**6)
SLOWEST = ("no-delay", "medium-delay", "small-delay", "small-delay-ratio", "polygon", "ring")
TREES = ("discovered", "discovered-ratio", "off-the-ends")
"""The adversaries' own tests play their larger trees."""
"""Their largest n would cost as much as the rest of their grid."""


def failures(proof):
    return {check.says for step in proof.every_step() for check in step.checks if not check.holds}


def grid(kind):
    """Both edges of the range, or a hair inside, and values between. Large trees get the edges alone."""
    for n in kind.fires[: -1 if kind.name in SLOWEST else None]:
        if kind.name in TREES and n > 4:
            return
        delays = kind.delays(n)
        edges = [edge if delays.allows(edge) else edge + inward for edge, inward in
                 ((delays.low, HAIR), (delays.high, -HAIR))]  # fmt: skip
        # The edges of Claim 1's five trees, and of Theorem 2's first values of i0.
        between = filter(delays.allows, (F(1, 5), F(1, 4), F(1, 3), F(1, 2), F(1), F(3, 2), F(5, 3)))
        values = [kind.usual_delay(n), *edges, *between]
        if issubclass(kind, ContestProof) and n > 4 and len(kind.fires) > 1:
            values = edges if n == 5 else edges[1:]
        yield from ((n, delay) for delay in dict.fromkeys(values))


def step_called(proof, words):
    [step] = [step for step in proof.steps() if words in step.title]
    return step


@pytest.mark.parametrize("kind", PROOFS.values(), ids=PROOFS)
def test_every_check_of_every_branch_holds_over_the_grid(kind):
    for n, delay in grid(kind):
        proof = kind(n, delay)
        for step in proof.every_step():
            assert step.claim and step.formula and step.checks and (step.moment or step.panels), step.title
            assert step.as_printed or len(proof.general(step).split()) > 25, step.title
            failed = [(check.says, check.in_words) for check in step.checks if not check.holds]
            assert not failed, (proof.values, step.title)


def test_the_proofs_cover_the_paper():
    cited = " ".join(f"{kind.source} {' '.join(s.title for s in kind().steps())}" for kind in PROOFS.values())
    wanted = [
        *(f"Theorem {number}" for number in range(1, 10)),
        *(f"Proposition {number}" for number in range(1, 8)),
        *(f"Lemma {number}" for number in range(1, 5)),
        *(f"Remark {number}" for number in range(1, 6)),
        *(f"Figure {number}" for number in range(1, 4)),
        "Claim 1",
        "Conjecture 1",
    ]
    assert [name for name in wanted if name not in cited] == []
    assert len(PROOFS) >= 15


@pytest.mark.parametrize(
    ("name", "n", "delay", "value"),
    [
        ("no-delay", 5, 0, 1 / 5),
        ("small-delay", 4, F(3, 10), 1 / 4),
        ("medium-delay", 6, F(3, 4), 0.237286220),
        ("five-fires", 5, F(3, 5), 0.245122),
        ("discovered", 6, F(1, 2), 0.219224),
        ("claim-1-refuted", 4, F(1, 3), 0.267949),
        ("claim-1-refuted", 4, F(3, 4), 0.307979),
        ("off-the-ends", 5, F(1, 13), 1 / 5),
        ("golden", 3, F(3, 4), 0.381966),
        ("four-fires", 4, F(1, 3), 0.267949),
        ("four-fires-ratio", 4, F(1, 6), 0.257773),
        ("four-fires-ratio", 4, F(1, 5), 0.267949),
        ("four-fires-ratio", 4, F(1, 4), 0.280260),
        ("four-fires-ratio", 4, F(1, 3), 0.292893),
        ("four-fires-ratio", 4, F(1, 2), 0.317672),
        ("polygon", 5, F(1, 10), 1 / 5),
        ("ring", 4, F(3, 2), 1 / 3),
        ("star", 5, F(6, 25), 1 / 5),
    ],
)
def test_the_best_leaf_and_the_stated_bound_are_the_published_value(name, n, delay, value):
    proof = PROOFS[name](n, F(delay))
    assert (proof.tree.best, proof.bound.value) == pytest.approx((value, value), abs=1e-6)


@pytest.mark.parametrize(
    "name", ["no-delay", "small-delay", "small-delay-ratio", "halving", "above-t0", "star"]
)
def test_a_proof_with_rational_values_is_checked_exactly(name):
    assert all(check.exact for step in PROOFS[name]().every_step() for check in step.checks)


@pytest.mark.parametrize(
    "kind", [k for k in PROOFS.values() if issubclass(k, ContestProof)], ids=lambda k: k.name
)
def test_a_bound_that_is_a_little_too_low_fails(kind):
    class Overclaimed(kind):
        @property
        def bound(self):
            return named("x", self.tree.best * F(999, 1000))

    assert "The crew is held to the bound" in failures(Overclaimed())


def test_an_adversary_that_does_not_halve_the_distance_fails(monkeypatch):
    def two_thirds(self, moves):
        return Cue(F(2, 3) ** len(moves) / 20) if len(moves) < self.n - 1 else None

    monkeypatch.setattr(NoDelay, "cue", two_thirds)
    failed = failures(PROOFS["no-delay"](4))
    assert {"No two fires can both be served", "The crew is held to the bound"} <= failed


def test_an_adversary_that_breaks_the_delay_fails(monkeypatch):
    honest = SmallDelay.cue
    monkeypatch.setattr(
        SmallDelay, "cue", lambda self, moves: honest(self, moves) if moves else Cue(F(9, 10))
    )
    assert "The delay is kept" in failures(PROOFS["small-delay"](4, F(1, 4)))


def test_an_adversary_that_hindsight_cannot_keep_up_with_fails_the_ratio(monkeypatch):
    early = SmallDelay(4, F(1, 4))
    monkeypatch.setattr(SmallDelayRatio, "cue", lambda self, moves: early.cue(moves))
    assert {"That route misses nothing", "The ratio is held to the bound"} <= failures(
        PROOFS["small-delay-ratio"]()
    )


@pytest.mark.parametrize("name", ["golden", "four-fires", "four-fires-ratio", "five-fires", "medium-delay"])
def test_an_adversary_with_wrong_weights_fails(monkeypatch, name):
    honest = TreeAdversary.cue

    def heavier(self, moves):
        cue = honest(self, moves)
        return cue and cue._replace(weight=cue.weight * F(101, 100))

    monkeypatch.setattr(TreeAdversary, "cue", heavier)
    assert "The crew is held to the bound" in failures(PROOFS[name]())


def test_a_policy_with_the_wrong_threshold_fails(monkeypatch):
    monkeypatch.setattr(Gr1, "share_needed", lambda self, rules: F(1, 10))
    assert "GR1 serves the last fire alone" in failures(PROOFS["large-delay-crew"]())


@pytest.mark.parametrize(
    ("n", "delay", "limit", "floor"), [(3, F(1, 2), 1.618034, 0.381966), (4, F(1, 3), 1.366025, 0.267949)]
)
def test_the_holding_crew_keeps_its_floor_with_fires_anywhere_and_a_wrong_limit_does_not(
    n, delay, limit, floor
):
    rng, days = random.Random(n), []
    for _ in range(60):
        time, fires = F(1), [(F(-1), F(1), F(1))]
        for _ in range(rng.choice([n - 2, n - 1])):
            time += delay + rng.choice([0, 0, 0, F(rng.randint(1, 30), 20)])
            place = rng.choice([F(1), F(1), F(-1), F(rng.randint(-9, 9), 10)])
            fires.append((place, time, F(limit) * F(rng.choice([90, 99, 101, 110]), 100)))
        days.append(day(delay, n, fires))
    right, wrong = (
        min(play(each, Holder(most), Driver("holder")).performance for each in days) for most in (limit, 2)
    )
    assert right >= floor - 1e-6 > wrong


@pytest.mark.parametrize(
    ("asked", "shown"),
    [
        (("golden", 3, F(3, 4)), ("golden", 3, F(3, 4))),
        (("medium-delay", 14, F(1, 2)), ("medium-delay", 7, F(1, 2))),
        (("large-delay", 20, F(19, 10)), ("large-delay", 8, F(8, 5))),
        (("best", 5, F(3, 5)), ("five-fires", 5, F(3, 5))),
        (("best", 5, F(2, 5)), ("discovered", 5, F(2, 5))),
        (("discovered-ratio", 30, F(1, 3)), ("discovered-ratio", 7, F(1, 3))),
        (("discovered-ratio", 4, F(2, 3)), ("claim-1-refuted", 4, F(2, 3))),
        (("discovered-ratio", 5, F(1, 14)), ("off-the-ends", 5, F(1, 14))),
        (("discovered-ratio", 5, F(1, 12)), ("discovered-ratio", 5, F(1, 12))),
        (("best", 4, F(2)), ("large-delay-crew", 4, F(8, 5))),
    ],
)
def test_an_adversary_leads_to_its_proof_at_the_nearest_values(asked, shown):
    kind, n, delay = proof_behind(*asked)
    assert (kind.name, n, delay) == shown


def test_a_miss_that_is_not_near_is_not_called_the_nearest():
    step = step_called(PROOFS["large-delay"](), "serves one")
    assert "nearest miss" not in step.claim and not step.moment.trips


def test_on_the_star_the_third_choice_is_not_passed_over():
    assert "Turning to $f_2$ is no better" in step_called(PROOFS["star"](), "$f_3$ comes").claim


def test_figure_1_has_the_crew_turn_a_third_of_epsilon_short():
    run = step_called(PROOFS["no-delay"](5), "Figure 1").moment.run
    epsilon = F(1, 20)
    assert [(fire.at, fire.release) for fire in run.fires[:3]] == [
        (-1, 1),
        (1, 2 - epsilon),
        (1, 2 - epsilon / 3),
    ]
    assert min(place for time, place in run.path.waypoints if time < 3) == -1 + epsilon / 3


def test_figure_2_has_the_itinerary_of_proposition_3():
    fires = step_called(PROOFS["golden"](), "Figure 2").moment.run.fires
    epsilon = 2 - fires[1].release
    assert 0 < epsilon < F(1, 3)
    assert [(fire.at, fire.release) for fire in fires] == [(-1, 1), (1, 2 - epsilon), (-1, 4 - 3 * epsilon)]
    assert [fire.weight for fire in fires] == pytest.approx([1, 1.618034, 1.618034])


def test_figure_3_has_eight_leaves_and_says_where_each_fire_is():
    [tree] = step_called(PROOFS["four-fires"](), "Figure 3").panels
    assert isinstance(tree, Tree)
    assert [leaf.value for leaf in tree.root.leaves] == [F(1, 4)] * 8
    assert [case.label for case in tree.root.branches] == ["$f_3$ at +1", "$f_3$ at −1"]


def test_the_fifth_release_is_magnified_to_its_own_size():
    step = step_called(PROOFS["no-delay"](6), "$f_6$ comes")
    assert [panel.unit for panel in step.panels if isinstance(panel, Lens)] == [F(1, 4 * 6 * 3**4)] * 2


@pytest.mark.parametrize(
    ("name", "words", "fault"),
    [
        ("large-delay", "first rival", "1.385 < 1.49"),
        ("small-delay", "halve as well", "1/2 > 1/4"),
        ("above-t1", "nearly equal", r"1.000\d… > 1"),
        ("above-t1", "at the ends", "19/59 < 1/3"),
        ("medium-delay", "Proposition 2", "0.27924… < 0.29289…"),
        ("medium-delay", "be sure of", "0.24512… < 0.26794…"),
        ("five-fires", "How many", "0.24512… < 0.26794…"),
        ("medium-delay", "smaller game", r"0.24512… < 0.2\d+…"),
        ("four-fires-ratio", "five ceilings", r"0.26794… < 0.2802\d…"),
        ("star", "take turns", "3/5 > 1/5"),
    ],
)
def test_each_erratum_plays_as_printed_and_shows_its_fault(name, words, fault):
    step = step_called(PROOFS[name](), words)
    assert step.erratum.printed.as_printed and not step.as_printed
    assert re.fullmatch(fault, step.erratum.printed.checks[-1].in_words)


def test_an_erratum_is_played_at_the_readers_values_where_it_bites_there():
    assert step_called(PROOFS["small-delay"](5, F(1, 20)), "halve as well").values == "n = 5, T = 1/20"
    assert step_called(PROOFS["small-delay"](5, F(1, 6)), "halve as well").values == "n = 4, T = 1/10"


@pytest.mark.parametrize(
    ("name", "n", "delay", "words"),
    [
        ("small-delay", 4, F(1, 3), "0 ≤ T < 1/3"),
        ("small-delay-ratio", 4, F(0), "0 < T < 1/6"),
        ("golden", 4, None, "n = 3"),
        ("no-delay", 10**9, None, "3 ≤ n ≤ 7"),
        ("golden", 3, F(1, 2) + F(1, 10**40), "too many digits"),
    ],
)
def test_values_out_of_range_are_refused_with_the_range(name, n, delay, words):
    with pytest.raises(InputError, match=words):
        find_proof(name)(n, delay)


def test_every_proof_has_a_statement_and_rests_only_on_proofs_that_exist():
    assert every_text().keys() == PROOFS.keys()
    for name, text in every_text().items():
        assert text.theorem.endswith(".") and text.formula and text.definitions, name
        assert set(text.rests_on) <= PROOFS.keys() - {name}
        prose = [text.theorem, *text.definitions, *text.rules, *text.arguments.values()]
        assert all(paragraph.count("$") % 2 == 0 for paragraph in prose), name
        assert not [paragraph for paragraph in prose if set(plain(paragraph)) & set("_{}\\")], name
        assert text.rules or not PROOFS[name].policy


def test_theorem_7s_turn_is_an_inequality_and_only_its_printed_form_an_equality():
    step = step_called(PROOFS["medium-delay"](), "smaller game")
    assert r"\text{turn} \le" in step.formula and all(check.relation != "=" for check in step.checks)
    assert r"\text{turn} =" in step.erratum.printed.formula


def test_a_turn_that_looks_like_an_arrival_is_said_to_be_short_and_magnified():
    [step] = [s for s in PROOFS["four-fires-ratio"](4, F(99, 100)).steps("tt") if s.argument == "outcome"]
    [lens] = [panel for panel in step.panels if isinstance(panel, Lens)]
    assert "long way" not in step.claim and "seems to touch $f_1$: it turned 1/700 short" in step.claim
    assert (lens.place, lens.unit) == (-1, F(1, 700))


def test_theorem_2s_outcome_accounts_for_every_tick():
    step = step_called(PROOFS["large-delay"](), "serves one")
    assert (
        len(step.moment.run.services) == 3
        and step.title.endswith("of the contest")
        and "light fire" in step.claim
    )


def test_theorem_5s_floor_is_never_over_what_a_policy_is_sure_of():
    [plot] = step_called(PROOFS["above-t0"](7), "exactly the edge").panels
    for delay, share in plot.curves[-1].points[::2]:
        rules = day(F(delay).limit_denominator(1000), 7, [])
        assert share <= promise(rules, "minimax").value + 1e-9
