import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Fire, Scenario
from optiwind_desktop.policies import POLICIES, run_policy
from optiwind_desktop.territory import Star
from tests.scenarios import TERRITORIES, random_day

STAR = Star([4, 4, 4])
THREE_WAYS = Scenario(
    STAR, [Fire((0, 1), 0, id="near"), Fire((1, 3), 0, 5, id="heavy"), Fire((2, 2), 0, window=2, id="urgent")]
)


@pytest.mark.parametrize(("policy", "first"), [("gr0", "heavy"), ("nearest", "near"), ("earliest", "urgent")])
def test_each_rule_picks_by_its_own_measure(policy, first):
    assert run_policy(THREE_WAYS, policy).services[0].fire.id == first


def test_a_tie_goes_to_the_present_target_and_then_to_the_nearest():
    fires = [Fire((0, 4), 0, id="held"), Fire((1, 3), 0, id="far"), Fire((2, 1), 0, id="near")]
    run = run_policy(Scenario(STAR, fires, window=99), "gr0")
    assert [service.fire.id for service in run.services] == ["held", "near", "far"]


def test_with_nothing_in_reach_the_crew_goes_back_to_the_base():
    run = run_policy(Scenario(STAR, [Fire((0, 4), 0)], base=(1, 1)), "gr0")
    assert run.path.end == (10, (1, 1))


@pytest.mark.parametrize("kind", TERRITORIES)
@pytest.mark.parametrize("policy", POLICIES)
def test_every_decision_has_a_reason_in_one_sentence_that_names_its_target(kind, policy):
    run = run_policy(random_day(kind, seed=0), policy)
    assert len(run.decisions) > 5
    for order in (decision.order for decision in run.decisions):
        assert order.reason.endswith(".") and ". " not in order.reason
        assert order.target is None or order.target in order.reason


def test_an_unknown_policy_is_refused_with_the_choices():
    with pytest.raises(InputError, match="gr0, gr1"):
        run_policy(THREE_WAYS, "gr9")
