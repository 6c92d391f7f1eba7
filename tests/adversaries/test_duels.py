import math
import random
from fractions import Fraction as F
from itertools import pairwise, product

import pytest

from optiwind_desktop.adversaries import ADVERSARIES, Case, Scripted, create, duel, rematch
from optiwind_desktop.errors import InputError
from optiwind_desktop.files import load_run, save
from optiwind_desktop.game import Crew, Driver, Engine, Order, Scenario, Units, orders_of, retrace
from optiwind_desktop.policies import find_policy
from optiwind_desktop.territory import Segment, Star
from optiwind_desktop.theory import Measure, bounds, delay_ranges, t0, t1
from tests.theory.referee import PHI, hindsight, territory

NEARLY = 1 - F(1, 1000)
BETAS = {2: 0.5, 3: 0.381966011, 4: 0.292893219, 5: 0.267949192, 6: 0.237286220, 7: 0.227777104}
ALPHAS = {2: 1 / 2, 3: 1 / PHI**2, 4: 1 / 3, 5: 0.307979, 6: 0.292893}
CLAIMS = {6: 0.257772801, 5: 0.267949192, 4: 0.280260036, 3: 0.292893219, 2: 0.317672196}

SETTINGS = [
    *(("no-delay", n, 0, 1 / n) for n in range(1, 8)),
    *(("small-delay-ratio", n, t1(n) * part, 1 / n) for n in range(3, 8) for part in (F(1, 100), NEARLY)),
    *(("small-delay", n, t0(n) * part, 1 / n) for n in range(2, 8) for part in (0, NEARLY)),
    *(
        ("large-delay", n, delay, ALPHAS[n - lights])
        for n in range(3, 8)
        for lights in range(1, n - 1)
        for delay in (2 - F(1, lights), (2 - F(1, lights + 1)) * NEARLY)
    ),
    *(("medium-delay", n, delay, BETAS[n]) for n in range(2, 8) for delay in (F(1, 2), NEARLY)),
    *(("golden", 3, delay, 1 / PHI**2) for delay in (0, F(1, 2), NEARLY)),
    *(("four-fires", 4, delay, 2 - math.sqrt(3)) for delay in (F(1, 3), NEARLY / 2)),
    *(("four-fires-ratio", 4, T, CLAIMS[k]) for k in CLAIMS for T in (F(1, k), NEARLY / (k - 1))),
    *(("five-fires", 5, delay, 0.245122) for delay in (F(1, 2), F(3, 5), NEARLY * 2 / 3)),
    *(("star", 5, delay, 1 / 5) for delay in (0, F(1, 5), NEARLY / 4)),
]


def erratic(match, rng):
    """A person who waits off-centre, dawdles, turns late and second-guesses the adversary."""
    engine, ground = Engine(match.scenario, match.source), match.scenario.territory
    unit, whim = match.scenario.rules.crossing / 2, rng.choice([0.05, 0.3])
    until = None
    while not engine.finished:
        prompt = engine.advance(until)
        now = engine.situation
        if engine.finished:
            break
        if prompt and now.target and rng.random() < 0.5:
            order = now.order
        elif now.options and rng.random() > whim:
            order = Order(rng.choice(now.options).fire.id)
        else:
            order = Order(place=rng.choice([None, *ground.ends, ground.random_place(rng)]))
        engine.give(order)
        pause = unit * F(rng.randint(1, 100), rng.choice([50, 500, 5000]))
        until = now.time + pause if order.target is None or rng.random() < whim else None
    return engine.run(Driver("erratic", "person"))


def score(run, measure):
    return run.performance if measure == "performance" else run.ratio(hindsight(run.scenario))


def keeps_the_delay(run):
    """By its reports: the engine would queue a fire that came too soon, and hide the fault."""
    return all(b.report - a.report >= run.rules.delay - run.rules.tolerance for a, b in pairwise(run.fires))


@pytest.mark.parametrize(("name", "n", "delay", "bound"), SETTINGS, ids=str)
def test_every_sequence_of_keeps_and_turns_is_held_to_the_figure(name, n, delay, bound):
    match = create(name, n, delay)
    assert match.bound == pytest.approx(bound, abs=1e-6)
    for leaf in Case(match.adversary).leaves():
        run = match.follow(leaf.moves)
        assert keeps_the_delay(run) and len(run.fires) <= n
        assert run.performance == leaf.share == pytest.approx(bound, abs=1e-6)
        assert match.measure == "performance" or hindsight(run.scenario) == run.total_weight


def test_the_leaves_of_a_case_tree_are_all_that_a_scripted_crew_can_reach():
    match = create("five-fires")
    ends = {match.follow("".join(moves)).path for moves in product("kt", repeat=4)}
    leaves = [leaf.moves for leaf in Case(match.adversary).leaves()]
    assert leaves == ["k", "tkkk", "tkkt", "tktk", "tktt", "ttk", "tttk", "tttt"] and len(ends) == 8


@pytest.mark.parametrize(("name", "n", "delay", "bound"), SETTINGS, ids=str)
def test_erratic_crews_are_held_to_the_figure(name, n, delay, bound, crews=6):
    match, rng = create(name, n, delay), random.Random(f"{name}{n}{delay}")
    for _ in range(crews):
        run = erratic(match, rng)
        assert keeps_the_delay(run) and len(run.fires) <= n
        assert run.performance <= bound + 1e-6


@pytest.mark.parametrize("kind", ["uneven star", "triangle", "lake", "ring"])
@pytest.mark.parametrize("name", [name for name in ADVERSARIES if not ADVERSARIES[name].kind])
def test_adversaries_play_along_a_diameter_of_any_territory_from_any_base(name, kind):
    ground, rng = territory(kind), random.Random(name + kind)
    own = Scenario(ground, base=ground.random_place(rng), speed=0.5, window=1, on_scene=3)
    match = create(name, *ADVERSARIES[name].example, on=own)
    for moves in ("kkkk", "tttt", "tktk"):
        run = match.follow(moves)
        assert keeps_the_delay(run) and {fire.at for fire in run.fires} == set(ground.ends)
        assert score(run, match.measure) == pytest.approx(match.bound, abs=1e-6)
    for _ in range(2):
        run = erratic(match, rng)
        assert keeps_the_delay(run) and run.performance <= match.bound + 1e-9


@pytest.mark.parametrize(("n", "delay"), [(2, 1), (3, F(5, 4)), (4, F(19, 10))])
@pytest.mark.parametrize("own", [False, True])
def test_on_a_ring_the_first_fire_comes_opposite_the_crew_wherever_it_waits(own, n, delay):
    ground, rng = territory("ring") if own else create("ring").scenario.territory, random.Random(n)
    match = create("ring", n, delay, Scenario(ground, base=ground.random_place(rng)))
    for leaf in Case(match.adversary).leaves():
        run = match.follow(leaf.moves)
        assert keeps_the_delay(run) and run.performance == pytest.approx(ALPHAS[n], abs=1e-6)
    for _ in range(6):
        run = erratic(match, rng)
        first = run.fires[0]
        assert ground.distance(run.path.place_at(first.release), first.at) == pytest.approx(ground.diameter)
        assert keeps_the_delay(run) and run.performance <= ALPHAS[n] + 1e-6


def test_on_a_users_scenario_the_fires_and_their_notes_are_in_its_units():
    road = Scenario(Segment(0, 60), speed=2, delay=7.5, max_fires=3, units=Units("km", "min"), title="Road")
    run = duel("golden", "gr0", on=road)
    assert run.about == {"adversary": "golden", "n": "3", "T": "1/2"}
    assert (run.fires[0].release, run.rules.delay, run.scenario.invented) == (15, 7.5, True)
    assert "7.5 km short of f1" in run.fires[1].fire.note
    assert all(fire.fire.note.endswith(".") for fire in run.fires)


def test_no_delay_is_exact_at_sixty_fires_where_floats_cannot_tell_the_releases_apart(tmp_path):
    run = duel("no-delay", "gr0", 60, 0)
    assert run.performance == F(1, 60)
    assert len({float(fire.release) for fire in run.fires}) < 40 < len({fire.release for fire in run.fires})
    save(run, tmp_path / "run.json")
    assert load_run(tmp_path / "run.json").performance == F(1, 60)


@pytest.mark.parametrize("measure", Measure)
@pytest.mark.parametrize("n", [1, 2, 3, 4, 5, 8])
def test_best_meets_the_upper_bound_in_every_range(n, measure):
    for start, _, bound in delay_ranges(n, measure):
        run = duel("best", "gr0", n, start, measure=measure)
        assert keeps_the_delay(run) and len(run.fires) <= n == run.rules.max_fires
        assert score(run, measure) == pytest.approx(bound.upper, abs=1e-6)


@pytest.mark.parametrize("delay", ["0.7", "1.2", "1.98"])
def test_the_largest_duel_is_still_right_and_can_be_saved(delay, tmp_path):
    save(create("best", 100, delay).follow("t" * 99), tmp_path / "run.json")
    upper = bounds(100, delay).performance.upper
    assert load_run(tmp_path / "run.json").performance == pytest.approx(upper, abs=1e-6)


@pytest.mark.parametrize("on", [None, "lake"])
@pytest.mark.parametrize("name", ["no-delay", "large-delay", "five-fires"])
def test_a_persons_game_can_be_retraced_against_the_same_adversary(name, on):
    match = create(name, *ADVERSARIES[name].example, on=on and Scenario(territory(on)))
    for seed in range(4):
        run = erratic(match, random.Random(seed))
        engine = Engine(match.scenario, match.source)
        retrace(engine, orders_of(run))
        while engine.advance() is not None:
            pass
        again = engine.run(run.driver)
        assert (again.fires, again.services) == (run.fires, run.services)


def test_a_duel_can_be_set_up_again_from_its_run():
    run = duel("best", "al1", 5, "0.3", on=Scenario(territory("lake"), speed=3), measure="ratio")
    assert rematch(run).play("al1") == run
    assert rematch(Engine(run.scenario).run(run.driver)) is None


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("golden", 4, 0.5), "n = 3, T < 1"),
        (("no-delay", 4, 0.1), "T = 0"),
        (("small-delay", 5, 0.2), "under 1/5 for n = 5"),
        (("small-delay-ratio", 4, 0), "0 < T"),
        (("large-delay", 4, "5/3"), "under 5/3 for n = 4"),
        (("five-fires", 5, "2/3"), "1/2 ≤ T < 2/3"),
        (("best", 101, 1), "at most 100"),
        (("best", 3, -1), "0 or more"),
        (("best", 3, 1, None, "speed"), "performance or ratio"),
        (("nobody",), "choose from best"),
        (("star", 5, 0.1, Scenario(Star([1, 1, 0.5]))), "three longest arms"),
        (("ring", 3, 1, Scenario(Segment())), "one closed road"),
    ],
)
def test_outside_its_range_an_adversary_says_what_its_range_is(arguments, words):
    with pytest.raises(InputError, match=words):
        create(*arguments)


def test_releases_too_close_for_floats_are_refused_rather_than_misplayed():
    on = Scenario(territory("triangle"))
    assert duel("no-delay", "gr0", 12, 0, on).performance == pytest.approx(1 / 12)
    with pytest.raises(InputError, match="fewer fires"):
        create("no-delay", 30, 0, on)


def test_a_script_holds_only_keeps_and_turns():
    with pytest.raises(InputError, match="k for keep"):
        Scripted("kxt")


def test_a_duel_takes_a_catalogue_entry_and_its_match_reads_well_at_a_prompt():
    assert duel("golden", find_policy("gr0")) == duel("golden", "gr0")
    assert repr(create("golden")) == "<Match: golden, n = 3, T = 1/2, ratio ≤ 0.382>"


def test_an_adversary_keeps_to_one_crew_and_says_so():
    team = Scenario(Segment(), crews=[Crew("A"), Crew("B", speed=3)], title="Road")
    run = duel("golden", "gr0", 3, "1/2", on=team)
    assert len(run.paths) == 1 and run.performance == pytest.approx(1 / PHI**2)
    assert "one crew" in run.scenario.title and "crews are set aside" in run.scenario.briefing


def test_a_rematch_keeps_its_title_whatever_words_that_holds():
    run = duel("golden", "gr0", 3, "1/2", on=Scenario(Segment(), title="Us, against “them”"))
    assert rematch(run).scenario.title == run.scenario.title == "Us, against “them”, against “Golden ratio”"
