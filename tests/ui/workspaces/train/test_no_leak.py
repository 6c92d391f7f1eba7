"""Two days that agree up to now must paint the same pixels, everywhere in the window."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QAbstractSlider, QWidget

from optiwind_desktop.game import Fire
from optiwind_desktop.policies import run_policy
from optiwind_desktop.training.course.lessons import find_lesson
from optiwind_desktop.ui.widgets.requests import TrainOn, TryAgain
from tests import images


def two_days(key):
    """After two shared fires, one day has a speck to come; the other has many, huge, and some already in
    the queue to be assessed."""
    day = replace(find_lesson(key).setup().scenario, delay=12)
    past = [replace(fire, time=0) for fire in day.fires[:2]]
    a, b = day.territory.ends
    many = [
        Fire(b if k % 2 else a, 13 + k * k, 10.0 ** (k % 8), name=f"Long name {k}", window=900)
        for k in range(60)
    ]
    return replace(day, fires=[*past, Fire(a, 24, 0.001)]), replace(day, fires=[*past, *many])


def seen(trainee):
    picture, widgets = trainee.picture(), trainee.window.findChildren(QWidget)
    shown = [widget for widget in widgets if widget.isVisible()]
    words = [(widget.toolTip(), widget.accessibleName()) for widget in shown]
    ranges = [widget.maximum() for widget in shown if isinstance(widget, QAbstractSlider)]
    views = [trainee.page.map, trainee.page.timeline] if trainee.page else []
    grid = [QPointF(x, y) for x in range(0, 850, 50) for y in range(10, 400, 60)]
    return picture, words, ranges, [view.describe(spot) for view in views for spot in grid]


def alike(one, other):
    return bool(images.look_the_same(one[0], other[0])) and one[1:] == other[1:]


@pytest.mark.parametrize(
    ("key", "choices"),
    [
        ("no-return", {"assistance": "hints", "opponent": "lookahead"}),
        ("two-in-one", {"assistance": "none", "pace": 30}),
        ("terrain", {"assistance": "aids", "opponent": "replan", "pace": 60}),
        ("closest-forces", {"assistance": "hints", "opponent": "replan"}),
    ],
)
def test_nothing_of_the_future_shows_in_the_briefing_or_the_exercise(trainee, key, choices):
    def views(day):
        trainee.window.go(TrainOn(day))
        trainee.train.briefing.start.setFocus()  # a blinking cursor would differ
        yield seen(trainee)
        trainee.begin(day, **choices)
        yield seen(trainee)
        trainee.press("Escape", "Down", "Return", "Return", "N")
        yield seen(trainee)
        trainee.press("Down", "H")
        trainee.exercise.advance(23)
        trainee.train.session.touched()
        yield seen(trainee)
        trainee.exercise.advance(25)
        trainee.train.session.touched()
        yield seen(trainee)

    quiet, busy = (list(views(day)) for day in two_days(key))
    assert list(map(alike, quiet, busy)) == [True, True, True, True, False]


def test_nothing_of_the_original_runs_future_shows_in_a_second_try(trainee):
    def views(day):
        request = TryAgain(run_policy(day, "nearest"), 20)
        trainee.window.go(request)
        trainee.train.briefing.start.setFocus()
        yield seen(trainee)
        trainee.begin(request)
        yield seen(trainee)

    quiet, busy = (list(views(day)) for day in two_days("no-return"))
    assert list(map(alike, quiet, busy)) == [True, True]
