"""A label never seems to belong to another fire, and an author's choices about labels are obeyed."""

import math
import re
from dataclasses import replace
from functools import partial
from itertools import combinations

import pytest
from PySide6.QtCore import QLineF, QPointF

import optiwind_desktop as ow
from optiwind_desktop.drawing.core.canvas import Canvas, Frame
from optiwind_desktop.drawing.core.labels import BESIDE, LabelMemory, Labels
from optiwind_desktop.drawing.core.options import FigureNote, FigureOptions
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.painter import map_picture
from optiwind_desktop.game import FireState
from optiwind_desktop.importing.importer import import_scenario
from tests.drawing.map.pictures import crowded_day, paint, paint_route_map
from tests.export.days import KINDS, day, lured, said


def gap(point, box):
    across = max(box.left() - point.x(), point.x() - box.right(), 0)
    return math.hypot(across, max(box.top() - point.y(), point.y() - box.bottom(), 0))


def fire_labels(painted, run):
    return [label for label in painted.labels if label.key in {fire.id for fire in run.fires}]


def assert_unmistakable(painted, run):
    labels = fire_labels(painted, run)
    assert labels
    for label in labels:
        assert label.text.replace("\n", " ").startswith(run.fire(label.key).label)
        own = [disc for disc in painted.discs if disc[0] == label.page_point]
        others = [disc for disc in painted.discs if disc[0] != label.page_point]
        radius = max(radius for _, radius in own)
        if label.leader is None:
            distance = gap(label.page_point, label.box)
            assert all(distance < gap(centre, label.box) for centre, _ in others), label.text
            assert all(distance - radius < gap(centre, label.box) - size for centre, size in others), (
                label.text
            )
        else:
            assert QLineF(label.leader.p1(), label.page_point).length() < radius + 12
            assert gap(label.leader.p2(), label.box) < 0.01
    for first, second in combinations(painted.labels, 2):
        assert not first.box.adjusted(0.01, 0.01, -0.01, -0.01).intersects(second.box)


def assert_heaviest_are_named(painted, run, fires):
    named = {label.key for label in fire_labels(painted, run)}
    weights = [fire.weight for fire in fires if fire.id in named]
    assert weights == [] or min(weights) >= max((f.weight for f in fires if f.id not in named), default=0)
    assert not fires or max(fires, key=lambda fire: fire.weight).id in named


@pytest.mark.parametrize("count", [8, 30, 70])
@pytest.mark.parametrize("kind", KINDS)
def test_each_label_is_nearest_its_own_fire_or_has_a_leader_and_the_heaviest_keep_theirs(qapp, kind, count):
    for seed, width in enumerate((250, 345, 700)):
        scenario = crowded_day(kind, seed, count)
        run = ow.run(scenario, "gr0")
        still = paint_route_map(Scene(run, (ow.run(scenario, "nearest"),)), width)
        assert_unmistakable(still, run)
        assert_heaviest_are_named(still, run, run.fires)
        time = run.fires[count // 2].release
        moment = paint(partial(map_picture, scene=Scene(run, time=time)), (width, 300))
        assert_unmistakable(moment, run)
        burning = [fire for fire in run.fires if run.state(fire, time) is FireState.OPEN]
        assert_heaviest_are_named(moment, run, burning)


def test_on_the_oregon_day_grant_1_bears_its_own_name(qapp, shared_data):
    files = "ignitions/wfigs_oregon_2022-08-09.csv", "boundaries/oregon_census500k/oregon.shp"
    scenario = import_scenario(*(shared_data / name for name in files)).scenario
    run = ow.run(scenario, "gr0")
    painted = paint_route_map(Scene(run, (ow.run(scenario, "nearest"),)))
    assert_unmistakable(painted, run)
    assert_heaviest_are_named(painted, run, run.fires)
    assert "Grant 1 (57)" in [label.text.splitlines()[0] for label in painted.labels]


@pytest.mark.parametrize("kind", KINDS)
def test_a_pinned_label_stays_where_it_was_put_and_the_rest_make_way(qapp, kind):
    run = ow.run(day(kind), "gr0")
    notes = (FigureNote("Look here", run.fires[0].id),)
    before = paint_route_map(Scene(run, options=FigureOptions(notes=notes)))
    lightest = min(fire_labels(before, run), key=lambda label: run.fire(label.key).weight)
    target = before.label("note:0").box.center()
    offset = target - lightest.page_point
    options = FigureOptions(notes=notes, pins={lightest.key: (offset.x(), offset.y())})
    after = paint_route_map(Scene(run, options=options))
    assert QLineF(after.label(lightest.key).box.center(), target).length() < 0.01
    assert not after.label("note:0").box.intersects(after.label(lightest.key).box)


@pytest.mark.parametrize("kind", KINDS)
def test_a_note_has_an_arrow_to_its_fire_or_to_the_crew_at_its_instant(qapp, kind):
    run = ow.run(day(kind), "gr0")
    heaviest = max(run.fires, key=lambda fire: fire.weight)
    notes = (
        FigureNote("The prize", heaviest.id),
        FigureNote("Under way", time=20),
        FigureNote("Later", time=60),
    )
    painted = paint_route_map(Scene(run, time=59, options=FigureOptions(notes=notes[1:])))
    assert painted.label("note:0").leader is not None
    assert "Later" not in [label.text for label in painted.labels]
    painted = paint_route_map(Scene(run, options=FigureOptions(notes=notes)))
    assert painted.label("note:0").page_point == painted.label(heaviest.id).page_point


@pytest.mark.parametrize("kind", KINDS)
def test_names_and_times_are_switched_off_one_by_one(qapp, kind):
    run = ow.run(day(kind), "gr0")
    for labels, times in ((True, True), (True, False), (False, True), (False, False)):
        painted = paint_route_map(Scene(run, options=FigureOptions(labels=labels, times=times)))
        text = " ".join(label.text for label in painted.labels)
        assert ("Creek" in text, bool(re.search(r"\d:\d\d", text))) == (labels, times)


def test_mathematics_is_typeset_only_on_request(qapp, tmp_path):
    run = ow.run(lured(name="$f_1$"), "gr0")
    assert "$f_1$" in said(ow.figure(run, view="map"), tmp_path)
    plain = paint_route_map(Scene(run)).label("f1")
    typeset = paint_route_map(Scene(run, options=FigureOptions(maths=True))).label("f1")
    assert typeset.box.width() < plain.box.width() - 8


def test_the_time_beside_a_fire_is_that_of_its_service_and_not_of_an_early_arrival(qapp):
    """The best route is at the fire by 13:10, and waits there for its release at 13:40."""
    scenario = replace(day("polygon"), fires=[ow.Fire((25, 10), 40, 5, name="Late")], base=(25, 0))
    painted = paint_route_map(Scene(ow.run(scenario, "gr0"), (ow.solve(scenario).run,)))
    assert painted.label("f1").text.splitlines() == ["Late (5)", "13:50", "13:40"]
    near = [
        label for label in painted.labels if (label.page_point - painted.label("f1").page_point) == QPointF()
    ]
    assert len(near) == 1


@pytest.mark.parametrize("kind", KINDS)
def test_a_scenario_with_no_run_shows_windows_and_no_services(qapp, kind):
    run = ow.run(day(kind), "gr0")
    painted = paint_route_map(Scene(run, unplayed=True), 700)
    assert painted.label("f1").text.endswith("open 13:05–13:30")
    assert not [label for label in painted.labels if label.key.startswith("stop:")]


def test_on_screen_a_label_stays_put_until_something_takes_its_place(qapp):
    memory = LabelMemory()
    mark = QPointF(100, 50)

    def side_taken(*in_the_way):
        def picture(painter, rect, theme):
            labels = Labels(Canvas(painter, theme, Frame(rect)), memory=memory)
            for shift in in_the_way:
                labels.reserve_mark(mark + QPointF(shift, 0), 4)
            labels.place(mark, 5, "Ridge", sides=BESIDE, key="ridge")

        box = paint(picture, (200, 100)).label("ridge").box
        return "right" if box.center().x() > mark.x() else "left"

    assert [side_taken(), side_taken(20), side_taken(), side_taken(-20)] == ["right", "left", "left", "right"]
