import ast
import inspect
import subprocess
import sys
from pathlib import Path

import pytest

import optiwind_desktop as ow
from tests.export.days import day, lured

RELEASED = {
    "load": "(path)",
    "save": "(document, path)",
    "run": "(scenario, policy, *, name='')",
    "solve": "(scenario, *, seconds=10, runs=())",
    "generate": "(on=None, fires=20, seed=1, preset='medium', *, crews=None)",
    "import_day": "(fires=None, territory=None, *, region='', exercise=False, **options)",
    "duel": "(adversary, policy, n=None, delay=None, *, measure='performance', on=None, name='', seconds=10)",
    "debrief": "(subject, *, seconds=8.0)",
    "bounds": "(n, delay)",
    "compare_policies": "(policies=('nearest', 'earliest', 'gr0', 'gr1', 'replan', 'lookahead'), days=100, "
    "*, on=None, fires=20, seed=1, preset='medium', crews=None, sweep='', workers=1)",
    "figure": "(*runs, view='both', lanes=(), side_by_side=False, at=None, start=None, end=None, title=None, "
    "preset='page', size=None, theme='light', transparent=False)",
    "Figure.save": "(self, path, *, width=None, dpi=None, duration=12, table='trajectory')",
    "Scenario": "(territory, fires=(), base=None, speed=1, delay=0, window=None, on_scene=0, max_fires=None, "
    "title='', briefing='', units=<factory>, projection='', credit='', invented=False)",
    "Fire": "(at, time, weight=1, id='', name='', window=None, on_scene=None, note='')",
    "Units": "(length='', time='', weight='', start=None)",
    "Order": "(target=None, place=None, reason='')",
    "Segment": "(start=-1, end=1)",
    "Star": "(arms, angles=None)",
    "Polygon": "(outline, holes=())",
    "Network": "(roads)",
    "Crew": "(id, name='', base=None, speed=None, flies=False, kind='', start=0, until=None)",
}


def test_the_released_names_are_these_and_type_checkers_see_the_same():
    names = {name.partition(".")[0] for name in RELEASED}
    names |= {"InputError", "InputWarning", "Run", "Situation", "Solution"}
    stub = ast.parse(Path(ow.__file__).with_suffix(".pyi").read_text())
    assert set(ow.__all__) == names == {node.asname for node in ast.walk(stub) if isinstance(node, ast.alias)}
    assert [name for name in names if getattr(ow, name).__name__ != name] == []


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_signature_may_only_grow_at_its_end(name):
    subject = ow.Figure.save if name == "Figure.save" else getattr(ow, name)
    parameters = [p.replace(annotation=p.empty) for p in inspect.signature(subject).parameters.values()]
    assert str(inspect.Signature(parameters)).startswith(RELEASED[name][:-1])


def test_importing_the_package_loads_nothing_and_playing_loads_no_qt():
    script = (
        "import sys, optiwind_desktop as ow\n"
        "assert not [name for name in sys.modules if name.startswith(('optiwind_desktop.', 'numpy'))]\n"
        "ow.run(ow.Scenario(ow.Segment(), [ow.Fire(1, 0)]), 'gr0')\n"
        "assert 'PySide6' not in sys.modules"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=Path(ow.__file__).parents[1], timeout=60)
    assert done.returncode == 0


def oldest(situation):
    return ow.Order(situation.options[0].fire.id) if situation.options else ow.Order()


class Oldest:
    def decide(self, situation):
        return oldest(situation)


@pytest.mark.parametrize("policy", [oldest, Oldest, Oldest()])
def test_ones_own_policy_is_a_function_a_class_or_an_object(policy, tmp_path):
    ow.save(ow.run(lured(), policy), tmp_path / "run.json")
    run = ow.load(tmp_path / "run.json")
    assert ([(s.fire.id, s.time) for s in run.services], run.driver.name.lower()) == ([("f1", 2)], "oldest")


def test_ones_own_policy_cannot_pass_for_one_of_ours():
    assert ow.run(lured(), oldest, name="gr1").driver.name == "gr1 (own)"


def test_the_optimum_sets_out_early_and_serves_both_fires():
    solution = ow.solve(lured())
    assert (solution.weight, solution.proven, ow.run(lured(), "gr0").ratio(solution.weight)) == (
        4,
        True,
        0.75,
    )


def test_a_notebook_is_given_a_png():
    image, about = ow.figure(ow.run(lured(), "gr0"), preset="column")._repr_png_()
    assert (image[:4], about) == (b"\x89PNG", {"width": 381})


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ow.run(lured(), lambda situation: "f1"), "return Order"),
        (lambda: ow.run(lured(), 3), "a policy is a name"),
        (lambda: ow.run("day.json", "gr0"), "use load"),
        (lambda: ow.solve(lured(), seconds=0), "more than 0"),
        (lambda: ow.figure("gr1"), "make a run with run"),
        (lambda: ow.figure(ow.run(lured(), "gr0"), ow.run(day("star"), "gr0")), "different scenarios"),
        (lambda: ow.figure(ow.run(lured(), "gr0"), preset="poster"), "choose from column"),
    ],
)
def test_a_mistake_is_named_with_its_cure(call, cause):
    with pytest.raises(ow.InputError, match=cause):
        call()
