"""A person against an adversary."""

from dataclasses import replace

from optiwind_desktop.adversaries import Match, create, find_adversary, rematch
from optiwind_desktop.adversaries.match import recreate
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import (
    Engine,
    Fire,
    FireSource,
    Run,
    Scenario,
    Situation,
    Track,
    orders_of,
    retrace,
)
from optiwind_desktop.optimum import solve
from optiwind_desktop.territory.numbers import Number, exact
from optiwind_desktop.text.numbers import format_percent
from optiwind_desktop.theory import Measure
from optiwind_desktop.training.playing.circumstances import Ending, circumstances_of
from optiwind_desktop.training.playing.setup import Contest, Setup

NAMES = ("Alder", "Birch", "Cedar", "Dogwood", "Elm", "Fir", "Gorse", "Hazel", "Ivy", "Juniper")
SLACK = 1e-9
"""Irrational weights are rounded, so a share may pass the bound by this much without beating it."""
OPTIMUM_SECONDS = 1


def challenge(adversary: str, fires: int, delay: object, on: Scenario | None = None) -> Setup:
    """An exercise against an adversary, on the paper's territory or `on` another. `delay` is T."""
    match = create(adversary, fires, delay, on)
    briefing = (
        f"An adversary watches your crew and places up to {fires} fires to hurt it. It claims that "
        f"nobody can save more than {_exactly(match.bound)} of {_whole(match)}. Try to beat it: keep going, "
        "turn, wait or feint as you like.\n\nIts fires may come an instant before you arrive, so play turn "
        "by turn: the clock then stops exactly at each one."
    )
    # The match's own title may give the paper's n and T, which a trainee should not need.
    title = match.scenario.title if on and on.units.time else f"Against “{find_adversary(adversary).title}”"
    return Setup(replace(match.scenario, title=title, briefing=briefing), contest=_contest(match))


def contest_of(run: Run) -> Contest | None:
    """The adversary that a run was played against, if any."""
    match = rematch(run)
    return None if match is None else _contest(match)


def arena(scenario: Scenario, contest: Contest) -> tuple[Scenario, FireSource]:
    """The scenario under the adversary's rules, and its fires."""
    match = recreate(contest.adversary, contest.fires, contest.delay, scenario, contest.measure)
    staged = replace(match.scenario, title=scenario.title, briefing=scenario.briefing)
    return staged, _Named(match.source) if scenario.units.length else match.source


def is_contest(run: Run, scenario: Scenario, contest: Contest) -> bool:
    """Whether a run's fires are the ones with which this adversary answers its orders."""
    engine = Engine(*arena(scenario, contest))
    engine.open_ended = not run.finished
    try:
        retrace(engine, orders_of(run))
    except InputError:
        return False
    cut_short = circumstances_of(run).ending is not Ending.PLAYED_OUT
    while engine.advance(None if run.finished else run.end) is not None:
        pass
    answers = engine.run(run.driver).fires
    expected = answers[: len(run.fires)] if cut_short else answers
    return run.fires == expected and run.rules.speed == engine.rules.speed


def against_the_bound(run: Run) -> tuple[bool, str] | None:
    """Whether a finished run beat its adversary's bound, and that in words. None if it had no adversary."""
    match = rematch(run)
    if match is None:
        return None
    share = run.performance
    if match.measure is Measure.RATIO:
        share = run.ratio(solve(run.scenario, OPTIMUM_SECONDS, [run]).weight)
    said = f"You saved {_exactly(share)} of {_whole(match)}. The bound is {_exactly(match.bound)}"
    if share > match.bound + SLACK:
        return True, f"{said}. That should be impossible: save this run, as it is a counterexample."
    if share >= match.bound * 0.99:
        return False, f"{said}, so you did as well as anyone can."
    return False, f"{said}, and no crew can do better."


class _Named:
    """On a real map, fires are talked about by name."""

    def __init__(self, source: FireSource) -> None:
        self._source = source

    def next_report(self, situation: Situation, course: Track) -> Fire | None:
        fire = self._source.next_report(situation, course)
        count = len(situation.released)
        return replace(fire, name=NAMES[count]) if fire and count < len(NAMES) else fire


def _contest(match: Match) -> Contest:
    about = match.about
    return Contest(
        about["adversary"], int(about["n"]), exact(about["T"]), about.get("measure", "performance")
    )


def _whole(match: Match) -> str:
    return "the most that any route saves" if match.measure is Measure.RATIO else "the total weight"


def _exactly(share: Number) -> str:
    return f"{100 * float(share):.1f}%".replace(".0%", "%") if share >= 0.01 else format_percent(share)
