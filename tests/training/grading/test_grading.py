import random
from dataclasses import replace
from fractions import Fraction

import pytest

from optiwind_desktop.adversaries import duel
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Driver, Fire, Order, Scenario, orders_of, replay
from optiwind_desktop.optimum import solve
from optiwind_desktop.optimum.team import best_team_plan
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Segment
from optiwind_desktop.territory.polygon import Polygon
from optiwind_desktop.training.debrief.words import better_plan, harm_done
from optiwind_desktop.training.grading import cut, weighing
from optiwind_desktop.training.grading.cut import gradable
from optiwind_desktop.training.grading.grades import judge
from optiwind_desktop.training.grading.judgement import Grade
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.setup import Pace, Setup
from tests.debriefs import MILL, RIDGE, played, road
from tests.optimum.cases import brute_force
from tests.scenarios import TERRITORIES, random_day, restless_run


def first(run):
    return next(judgement for judgement in judge(run) if judgement.choices)


def mistakes(run):
    return [judgement for judgement in judge(run) if judgement.grade is Grade.MISTAKE]


def test_a_mistake_names_the_fires_and_the_time():
    run = played(road(RIDGE, MILL), (0, "ridge"))
    judgement = first(run)
    assert (judgement.grade, judgement.known_loss, judgement.proven) == (Grade.MISTAKE, 5, True)
    assert harm_done(run, judgement) == "Going to Ridge (3) put Mill Creek (8) out of reach at 14:02."
    assert better_plan(run, judgement) == "Better: Mill Creek (8), saving 8 ha instead of 3 ha."


@pytest.mark.parametrize(("weight", "grade"), [("7.3", Grade.MINOR), ("7.2", Grade.MISTAKE)])
def test_under_a_tenth_of_what_was_at_stake_is_minor_whatever_comes_later(weight, grade):
    day = road(replace(RIDGE, weight=weight), MILL, Fire(20, 90, 500))
    judgement = first(played(day, (0, "ridge")))
    assert (judgement.grade, judgement.known_loss) == (grade, 8 - Fraction(weight))


@pytest.mark.parametrize("target", ["ridge", "mill"])
def test_an_equally_good_choice_passes(target):
    judgement = first(played(road(replace(RIDGE, weight=8), MILL), (0, target)))
    assert (judgement.grade, judgement.known_loss) == (Grade.SOUND, 0)


def test_float_weights_that_add_up_to_the_same_are_equally_good():
    fires = [
        Fire((1, 1), 0, 0.1, window=3.7),
        Fire((1, 1), 0, 0.2, window=3.7),
        Fire((7, 1), 0, 0.3, window=3.7),
    ]
    day = Scenario(TERRITORIES["polygon"], fires, base=(4, 1))
    assert first(played(day, (0, "f3"))).grade is first(played(day, (0, "f1"))).grade is Grade.SOUND


@pytest.mark.parametrize(("leaves", "loss"), [(4, 0), (5, 8)])
def test_waiting_is_charged_only_past_the_point_of_no_return(leaves, loss):
    run = played(road(MILL), (0, Order()), (leaves, "mill"))
    assert [judgement.known_loss for judgement in judge(run)][:2] == [loss, 0]
    if loss:
        assert harm_done(run, first(run)) == "Holding position put Mill Creek (8) out of reach at 14:04."


def test_a_long_better_plan_names_the_fire_that_matters():
    on_the_way = [Fire(place, 0, 1, window=20) for place in (18, 16, 14)]
    run = played(road(RIDGE, MILL, *on_the_way), (0, "ridge"))
    assert "then 2 more including Mill Creek (8), saving 11 ha" in better_plan(run, first(run))


def test_a_wrong_start_that_is_put_right_in_time_costs_nothing():
    assert not any(j.known_loss for j in judge(played(road(RIDGE, MILL), (0, "ridge"), (2, "mill"))))


def test_a_new_fire_that_rescues_a_bad_order_does_not_rescue_its_grade():
    run = played(road(RIDGE, MILL, Fire(4, 1, 1, window=30)), (0, "ridge"), (1, "mill"))
    [judgement] = mistakes(run)
    assert run.service("mill") and judgement.known_loss == 5
    assert "would have put Mill Creek (8) out of reach at 14:02" in harm_done(run, judgement)


def test_an_order_is_not_said_to_have_lost_a_fire_that_a_later_one_lost_sooner():
    """Mill Creek has 4 to spare. Going north spends it in 3.6, and turning east at 1 in under 3."""
    field = Polygon([(0, 0), (40, 0), (40, 40), (0, 40)])
    fires = [
        replace(MILL, at=(4, 20)),
        replace(RIDGE, at=(20, 38), window=20),
        Fire((38, 21), 1, 1, "east", window=20),
    ]
    run = played(Scenario(field, fires, base=(20, 20)), (0, "ridge"), (1, "east"))
    before, after = (harm_done(run, judgement) for judgement in mistakes(run)[:2])
    assert "would have put Mill Creek" in before and "(1) put Mill Creek" in after


def test_a_fire_that_is_ignored_is_charged_though_no_order_answered_it():
    [judgement] = mistakes(played(road(replace(MILL, time=10)), (0, Order())))
    assert (judgement.main.decision, judgement.time, judgement.known_loss) == (None, 10, 8)


def test_time_on_scene_loses_a_fire_when_the_work_starts():
    run = played(road(Fire(18, 0, 1, "shed", "Shed", on_scene=10), MILL), (0, "shed"))
    assert harm_done(run, first(run)) == "Going to Shed (1) put Mill Creek (8) out of reach at 14:02."


def test_losing_a_fire_only_in_combination_is_said_so():
    fires = Fire(22, 0, 1, "a", "Ash"), Fire(10, 0, 2, "b", "Birch", window=14), Fire(40, 0, 3, "c", "Cedar")
    run = played(road(*fires), (0, "a"))
    assert harm_done(run, first(run)) == (
        "Going to Ash (1) left too little time, at 14:02, for Birch (2) as well as Cedar (3)."
    )


def two_against_one(**changes):
    """Going straight to the heaviest fire saves 3. A short step the other way first would save 5."""
    fires = [Fire(-1, 0, 3, "heavy"), Fire("1/2", 0, 2, "a"), Fire(1, 0, 2, "b")]
    return Scenario(Segment(-1, 1), fires, base="1/4", **changes)


def test_the_choice_of_a_policy_whose_promise_applies_passes_with_its_loss_shown():
    judgement = first(played(two_against_one(), (0, "heavy")))
    assert (judgement.grade, judgement.matching_policy, judgement.known_loss) == (Grade.DEFENSIBLE, "gr0", 2)


def test_the_same_choice_fails_where_no_promise_applies():
    assert first(played(two_against_one(window="1.9"), (0, "heavy"))).grade is Grade.MISTAKE


def test_a_promise_is_not_voided_by_a_fire_still_to_come():
    day = two_against_one()
    day = replace(day, fires=[*day.fires, Fire(0, 9, window=1)])
    assert first(played(day, (0, "heavy"))).grade is Grade.DEFENSIBLE


def test_a_person_who_plays_as_gr1_makes_no_mistake():
    day = Scenario(Segment(-1, 1), [Fire(1, 0, 1), Fire(-1, 1, 2), Fire(1, 2, 3)], delay=1, max_fires=5)
    run = replace(run_policy(day, "gr1"), driver=Driver("Sam", "person"))
    assert [(j.grade, j.matching_policy) for j in judge(run) if j.known_loss] == [(Grade.DEFENSIBLE, "gr1")]


@pytest.mark.parametrize("policy", ["gr0", "al1", "al2", "threshold", "replan"])
def test_a_policy_held_to_its_bound_by_an_adversary_makes_no_mistake(policy):
    run = duel("medium-delay", policy, 4, Fraction(1, 2))
    assert run.performance < 0.3 and not mistakes(run)


def on_the_clock(game_minutes, real_seconds, pace=Pace.CLOCK):
    """Mill Creek is released with nothing to spare, and the trainee answers a little later."""
    watch = [0]
    exercise = Exercise(Setup(road(replace(MILL, time=5, window=16)), pace=pace), stopwatch=lambda: watch[0])
    exercise.advance(5 + game_minutes)
    watch[0] += real_seconds
    exercise.hold()
    exercise.advance()
    return first(exercise.run)


@pytest.mark.parametrize(
    ("minutes", "seconds", "pace", "grade"),
    [
        (1, 60, Pace.CLOCK, Grade.EXCUSED),
        (10, 2, Pace.CLOCK, Grade.EXCUSED),
        (10, 60, Pace.CLOCK, Grade.MISTAKE),
        (1, 2, Pace.TURNS, Grade.MISTAKE),
    ],
)
def test_reaction_time_is_allowed_for_on_a_running_clock_only(minutes, seconds, pace, grade):
    judgement = on_the_clock(minutes, seconds, pace)
    assert (judgement.grade, judgement.known_loss) == (grade, 8)


def test_a_stream_of_news_does_not_excuse_doing_nothing():
    exercise = Exercise(Setup(road(*(Fire(30, time, window=12) for time in range(20))), pace=Pace.CLOCK))
    exercise.advance()
    assert len(mistakes(exercise.run)) > 10


def test_inherited_decisions_and_the_optimums_are_not_graded():
    run = played(road(RIDGE, MILL), (0, "ridge"), inherited="1", branched_from="Sam")
    assert (first(run).grade, first(run).known_loss) == (Grade.UNGRADED, 5)
    best = solve(road(RIDGE, replace(MILL, time=1, window=16))).run
    assert {judgement.grade for judgement in judge(best)} == {Grade.UNGRADED}


@pytest.fixture
def nothing_proved(monkeypatch):
    def unproved(*arguments):
        plan = best_team_plan(*arguments)
        return replace(plan, bound=plan.weight + 100, proven=False)

    monkeypatch.setattr(weighing, "best_team_plan", unproved)


def test_a_loose_bound_alone_makes_no_mistake(nothing_proved):
    assert not mistakes(played(road(RIDGE, MILL), (0, "mill")))
    [found] = mistakes(run := played(road(RIDGE, MILL), (0, "ridge")))
    assert not found.proven and better_plan(run, found).startswith("A better plan found: Mill Creek")


@pytest.mark.parametrize(
    ("weight", "grade"), [("7.8", Grade.SOUND), ("7.7", Grade.MINOR), ("6", Grade.MISTAKE)]
)
def test_only_three_percent_of_an_unproved_plan_is_too_close_to_call(nothing_proved, weight, grade):
    """Against Mill Creek's 8, these give up 2.5%, 3.75% and 25%."""
    judgement = first(played(road(replace(RIDGE, weight=weight), MILL), (0, "ridge")))
    assert (judgement.grade, judgement.known_loss) == (grade, 8 - Fraction(weight))


def known_loss_by_brute_force(run, judgement, following):
    """Replays the orders so far with the unknown fires taken away, so that nothing interrupts the last."""
    rules, known = run.rules, run.fires[: judgement.known]
    now = run.situation_before(judgement.main.decision)
    best = brute_force(rules, now.place, now.free_at, now.open)
    day = replace(run.scenario, fires=[fire.fire for fire in known])
    alone = replay(day, orders_of(run)[: judgement.main.decision + 1], run.driver, until=run.end)
    end = following.time if following else run.end
    if judgement.main.target is not None and following and following.known > judgement.known:
        later = [service.time for service in alone.services[len(now.served) :]]
        end = now.time if now.free_at > now.time else min(later, default=run.end)
    then = alone.situation_at(end)
    gained = sum(service.fire.weight for service in then.served[len(now.served) :])
    return best - gained - brute_force(rules, then.place, then.free_at, then.open)


@pytest.mark.parametrize("kind", TERRITORIES)
def test_known_losses_agree_with_brute_force(kind):
    losses = 0
    for seed in range(20):
        day = random_day(kind, seed, most=7)
        for run in (restless_run(day, seed), run_policy(day, "nearest")):
            judgements = list(judge(run))
            for judgement, following in zip(judgements, [*judgements[1:], None], strict=True):
                hopeless = judgement.main.target and not run.rules.in_time(
                    judgement.time + run.rules.travel(judgement.main.place, judgement.main.target.at),
                    judgement.main.target,
                )
                shares_its_instant = following and following.time == judgement.time
                if (
                    judgement.main.decision is None
                    or hopeless
                    or (shares_its_instant and following.known == judgement.known)
                ):
                    continue
                expected = known_loss_by_brute_force(run, judgement, following)
                assert judgement.known_loss == pytest.approx(expected) and judgement.proven, (seed, judgement)
                losses += bool(expected)
    assert losses > 10


@pytest.mark.parametrize("kind", TERRITORIES)
def test_changing_unreleased_fires_changes_no_grade(kind):
    compared = []
    for seed in range(25):
        rng, day = random.Random(seed), random_day(kind, seed, most=12)
        if len(day.fires) < 5:
            continue
        day = replace(day, delay=0, fires=[replace(fire, time=fire.time / 4) for fire in day.fires])
        kept = rng.randrange(3, len(day.fires))
        last = day.released[kept - 1].release
        future = [
            Fire(
                day.territory.random_place(rng),
                last + rng.randint(1, 8) * day.rules.crossing / 16,
                rng.randint(1, 99),
                fire.id,
            )
            for fire in day.released[kept:]
        ]
        other = replace(day, fires=[*(fire.fire for fire in day.released[:kept]), *future])
        policy = rng.choice(["nearest", "earliest"])
        pairs = zip(*(judge(run_policy(each, policy)) for each in (day, other)), strict=False)
        for a, b in pairs:
            if max(a.known, b.known) <= kept and a.time == b.time:
                assert (a.grade, a.known_loss) == (b.grade, pytest.approx(b.known_loss)), (seed, a, b)
                compared.append(a.grade)
    assert compared.count(Grade.MISTAKE) >= 5


def test_whatever_a_trainee_does_can_be_graded(territory, fidget):
    for seed in range(12):
        rng = random.Random(seed)
        fires = [Fire(rng.choice(territory.ends), rng.randrange(30), rng.randint(1, 3)) for _ in range(5)]
        exercise = Exercise(Setup(Scenario(territory, fires, delay=rng.choice([2, 4, 6])), pace=Pace.CLOCK))
        while not exercise.finished:
            fidget(exercise, rng)
            exercise.advance(exercise.time + rng.randint(1, 4))
        judgements = list(judge(run := exercise.run))
        assert {decision.time for decision in run.decisions} <= {j.time for j in judgements}
        assert all(
            j.main.target is None or j.main.target.label in harm_done(run, j)
            for j in judgements
            if j.known_loss
        )


def test_a_run_saved_in_mid_day_is_not_played_on():
    day = road(RIDGE, MILL)
    run = gradable(replay(day, orders_of(played(day, (0, "mill"))), Driver("Sam", "person"), until=3))
    assert (run.finished, run.end, run.served_weight) == (False, 3, 0)


def test_a_run_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(cut, "MOST_FIRES", 1)
    with pytest.raises(InputError, match="has 2 fires, and a debrief takes at most 1"):
        gradable(played(road(RIDGE, MILL)))
