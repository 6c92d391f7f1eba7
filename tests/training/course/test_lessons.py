import math
import subprocess
import sys
from dataclasses import replace

import pytest

from optiwind_desktop.files import load_run, save
from optiwind_desktop.files.folders import user_folder
from optiwind_desktop.game import Fire
from optiwind_desktop.game.cover import best_posts, next_free, usual_window
from optiwind_desktop.optimum import best_plan
from optiwind_desktop.training.course.lessons import LESSONS, find_lesson
from optiwind_desktop.training.course.outcome import differs_from_lesson, keep, outcome, records_folder
from optiwind_desktop.training.course.progress import LessonRecord, Progress
from optiwind_desktop.training.debrief.data import debrief_run
from optiwind_desktop.training.playing.circumstances import Ending
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.turns import too_late, unattended


def choosing(measure):
    def act(exercise, now):
        if now.options:
            exercise.send(min(now.options, key=lambda option: measure(now, option)).fire.id)
        else:
            exercise.wait_at(now.rules.base)

    return act


nearest = choosing(lambda now, option: option.arrival)
heaviest = choosing(lambda now, option: -option.fire.weight)
newest = choosing(lambda now, option: -option.fire.index)
oldest = choosing(lambda now, option: option.fire.index)


def looks_nearest(exercise, now):
    def as_the_crow_flies(now, option):
        return abs(complex(*option.fire.at) - complex(*now.place))

    choosing(as_the_crow_flies)(exercise, now)


def thoughtful(exercise, now):
    """Uses only what is known: the best trip through the open fires, and the base when there are none."""
    plan = best_plan(now.rules, now.place, now.free_at, [option.fire for option in now.options]).order
    exercise.send(plan[0].id) if plan else exercise.wait_at(now.rules.base)


def stays_put(exercise, now):
    if now.options:
        thoughtful(exercise, now)


def saves_the_crew_for_a_big_one(exercise, now):
    if any(option.fire.weight > 4 for option in now.options) or not now.options:
        thoughtful(exercise, now)


def keeps_everything_open(exercise, now):
    """Sets off, but makes for the middle as soon as there are two fires to choose from."""
    thoughtful(exercise, now) if len(now.released) < 2 else exercise.wait_at(now.rules.base)


def free_crews(now):
    return [crew for crew in now.crews if crew.target is None and crew.free_at <= now.time]


def dispatching(measure):
    """Each fire gets a free crew of its own, and the rest go home."""

    def act(exercise, now):
        for crew in free_crews(now):
            exercise.wait_at(crew.base, crew)
        for fire in unattended(now):
            taken = any(crew.target == fire.id for crew in now.crews)
            crews = [crew for crew in free_crews(exercise.situation) if not taken]
            if crews and now.arrivals(fire)[0].serves:
                exercise.send(fire.id, min(crews, key=lambda crew: measure(crew, fire)))

    return act


soonest_crew = dispatching(lambda crew, fire: crew.arrival(fire))
crew_that_looks_nearest = dispatching(lambda crew, fire: math.dist(crew.place, fire.at))


def keeps_one_back(exercise, now):
    """A fire that can wait joins the queue of a crew that is out already."""
    for crew in free_crews(now):
        exercise.wait_at(crew.base, crew)
    for fire in unattended(now):
        now = exercise.situation
        out = [c for c in now.crews if c.target and not too_late(now.of(c), [*exercise.plan_of(c), fire])]
        exercise.queue(fire.id, out[0] if out else now.arrivals(fire)[0].crew)


def moves_up(exercise, now):
    soonest_crew(exercise, now)
    now = exercise.situation
    free = [crew.id for crew in free_crews(now)]
    for crew, post in best_posts(now.rules, next_free(now), free, now.time, usual_window(now)).items():
        exercise.wait_at(post, crew)


RIGHT_WAYS = {"closest-forces": soonest_crew, "keep-one-back": keeps_one_back, "move-up": moves_up}
MISTAKES = {
    "no-return": [nearest, heaviest],
    "heavy-or-near": [nearest],
    "two-in-one": [heaviest],
    "where-to-wait": [stays_put],
    "changing-your-mind": [newest, heaviest],
    "fast-reconnaissance": [oldest],
    "slow-reconnaissance": [saves_the_crew_for_a_big_one],
    "terrain": [looks_nearest],
    "no-win": [keeps_everything_open],
    "full-day": [nearest, heaviest, stays_put],
    "closest-forces": [crew_that_looks_nearest],
    "keep-one-back": [soonest_crew],
    "move-up": [soonest_crew],
}


def played(key, act, trainee=""):
    exercise = Exercise(replace(find_lesson(key).setup(), trainee=trainee))
    while not exercise.finished:
        act(exercise, exercise.situation)
        exercise.next_turn()
    return exercise.run


@pytest.mark.parametrize("key", [lesson.key for lesson in LESSONS])
def test_a_lesson_is_passed_without_foresight_and_failed_by_the_mistake_that_it_teaches(key):
    assert outcome(played(key, RIGHT_WAYS.get(key, thoughtful))).success is True
    for mistake in MISTAKES[key]:
        result = outcome(played(key, mistake))
        assert (result.success, result.detail) == (False, find_lesson(key).advice)


@pytest.mark.parametrize("key", [lesson.key for lesson in LESSONS if lesson.key != "full-day"])
def test_a_lessons_verdict_and_its_debrief_agree(key):
    passed = debrief_run(played(key, RIGHT_WAYS.get(key, thoughtful)), seconds=1)
    assert (passed.mistakes, passed.habits) == (0, [])
    assert "Lesson passed" in str(passed)
    failed = debrief_run(played(key, MISTAKES[key][0]), seconds=1)
    assert "Lesson not passed" in str(failed)
    assert "No mistake" not in str(failed)
    assert (failed.served_weight < failed.par, failed.luck) == (True, 0)


def test_the_two_reconnaissance_lessons_differ_only_in_the_delay():
    fast, slow = (find_lesson(f"{pace}-reconnaissance").setup().scenario for pace in ("fast", "slow"))
    assert (fast.fires, fast.window) == (slow.fires, slow.window)
    assert fast.delay < slow.delay


@pytest.mark.parametrize("act", [thoughtful, newest, oldest, nearest])
def test_nobody_saves_two_fires_on_the_day_that_nobody_can_win(act):
    run = played("no-win", act)
    assert (run.served_weight, run.total_weight) == (1, 4)


def test_progress_is_kept_by_name_and_a_pass_is_never_taken_back():
    for act in (nearest, thoughtful, nearest):
        keep(played("no-return", act, "Ana"))
    keep(played("two-in-one", heaviest, "Ben"))
    progress = Progress.load()
    assert (progress.trainee, progress.passed(), progress.standing("two-in-one")) == (
        "Ben",
        set(),
        LessonRecord(1),
    )
    progress.trainee = " ANA"
    assert progress.standing("no-return") == LessonRecord(3, True)
    assert len(list(records_folder().iterdir())) == 4


@pytest.mark.parametrize(
    "meddle", [lambda e: e.report(Fire(20, 0, 99)), lambda e: e.end(Ending.STOPPED_EARLY)]
)
def test_a_lesson_that_was_edited_or_cut_short_does_not_count(meddle):
    exercise = Exercise(find_lesson("no-return").setup())
    meddle(exercise)
    exercise.advance()
    keep(exercise.run)
    assert outcome(exercise.run).success is None
    assert Progress.load().standing("no-return") == LessonRecord()


@pytest.mark.parametrize("key", ["no-return", "no-win"])
def test_a_run_whose_weights_were_edited_is_not_judged(key, tmp_path):
    save(played(key, thoughtful), tmp_path / "run.json")
    honest = load_run(tmp_path / "run.json")
    fires = [replace(fire, weight=999) for fire in honest.scenario.fires]
    edited = replace(honest, scenario=replace(honest.scenario, fires=fires))
    assert (differs_from_lesson(honest), outcome(honest).success) == (False, True)
    assert (differs_from_lesson(edited), outcome(edited).success) == (True, None)


@pytest.mark.parametrize("key", ["where-to-wait", "no-win"])
def test_a_lesson_in_which_time_was_called_is_still_the_lessons_day(key):
    exercise = Exercise(find_lesson(key).setup())
    exercise.next_turn()
    exercise.end(Ending.TIME_CALLED)
    assert not differs_from_lesson(exercise.run)
    assert outcome(exercise.run)[::2] == ("Time called", None)


def test_damaged_progress_starts_afresh_and_is_set_aside():
    path = user_folder("data") / "progress.json"
    path.parent.mkdir()
    path.write_text('{"format": "optiwind-progress", "version": 1, "trainees": {"ana": 3}}')
    keep(played("no-return", thoughtful))
    assert Progress.load().passed() == {"no-return"}
    assert '"ana": 3' in path.with_suffix(".damaged").read_text()


def test_progress_of_version_1_is_still_read(request):
    user_folder("data").mkdir()
    sample = request.path.parents[2] / "samples" / "progress-1.json"
    (user_folder("data") / "progress.json").write_bytes(sample.read_bytes())
    assert Progress.load().passed() == {"no-return"}


def test_listing_the_lessons_loads_no_heavy_library():
    code = (
        "import sys; from optiwind_desktop.training.playing import journal; "
        "from optiwind_desktop.training.course import lessons, progress; "
        "print({'numpy', 'shapely', 'scipy', 'PySide6'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
