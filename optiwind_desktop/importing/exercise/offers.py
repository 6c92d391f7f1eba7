"""The best few exercises that a file of records can make, and the one that the user takes."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta

import numpy as np
import shapely

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Scenario
from optiwind_desktop.game.crew import MAX_CREWS
from optiwind_desktop.importing.day import ImportedDay, fires_of_period
from optiwind_desktop.importing.exercise.contest import score
from optiwind_desktop.importing.exercise.cuts import FEWEST_FIRES, MOST_FIRES, MOST_HOURS, RADII, find_cuts
from optiwind_desktop.importing.exercise.draft import Draft
from optiwind_desktop.importing.exercise.evidence import read_evidence
from optiwind_desktop.importing.exercise.ranking import BURST, Offer, best_offers, suggest_team
from optiwind_desktop.importing.exercise.stations import Stations
from optiwind_desktop.importing.exercise.triage import HEAVIEST_SHARE
from optiwind_desktop.importing.geometry.pixels import USUAL_REACH, looks_like_pixels
from optiwind_desktop.importing.geometry.region import Region
from optiwind_desktop.importing.options import DayOptions, ExerciseOptions, RecordOptions
from optiwind_desktop.importing.records import Records
from optiwind_desktop.importing.row_report import Cause, RowReport
from optiwind_desktop.importing.times.season import Season
from optiwind_desktop.text.numbers import format_percent, pluralise

_FEWEST_CHOSEN = 3
"""The user's own district or period may have fewer fires than one that is offered."""

_FIRES_A_CREW = 9
"""Where the user sets the number of crews, a cut has at most so many fires for each."""

_CURES = {"easy": "Try fewer crews, or shorter windows.", "hopeless": "Try more crews, or longer windows."}


class TooFewFires(InputError):
    """No district and period has enough fires for an exercise. `text` says so, without a command's flags.

    `short_period` has the most fires, and is given if they are enough once the user has chosen it.
    """

    def __init__(self, text: str, short_period: tuple[datetime, datetime] | None = None) -> None:
        super().__init__(f"{text}; leave out --exercise to import the day as it was, or choose a --box")
        self.text = text
        self.short_period = short_period


@dataclass(frozen=True, eq=False)
class Offers:
    """What a search found, the best first, and the fate of the rows that it could not choose among."""

    offers: list[Offer]
    drafts: list[Draft]
    row_report: RowReport


@dataclass(frozen=True, eq=False, kw_only=True)
class ImportedExercise(ImportedDay):
    """An imported day that was cut to an exercise. `taken` is the offer as the user has changed it."""

    offers: list[Offer]
    taken: Offer

    @property
    def verdict(self) -> str:
        """Whether it is a contest, and if not, what might make one."""
        scores = self.taken.scores
        if scores.verdict in _CURES and all(offer.scores.verdict in _CURES for offer in self.offers):
            cure = _CURES[scores.verdict]
            return f"{scores.headline} No district and period of these records made one. {cure}"
        return f"{scores.headline} {_CURES.get(scores.verdict, '')}".strip()


def find_offers(
    records: Records,
    season: Season,
    region: Region,
    options: RecordOptions,
    day_options: DayOptions,
    district: tuple[tuple[float, float], ...],
    stations: Stations | None,
    crews: int | None = None,
) -> Offers:
    """Search the chosen days, and the user's district if any, for exercises that suit `crews`, or any number.

    Raises TooFewFires if it finds none.
    """
    _check_crews(crews)
    merging = not day_options.merge and looks_like_pixels(records)
    row_report, weights = fires_of_period(
        records, season, region, replace(day_options, merge=USUAL_REACH) if merging else day_options
    )
    if merging:
        row_report.notes.append(
            f"The rows look like satellite pixels, so those within {USUAL_REACH:g} km are one fire."
        )
    if district:
        outline = shapely.Polygon(region.projection.to_km(*np.array(district).T))
        row_report.skip(
            ~shapely.intersects_xy(outline, *records.points.T), "outside the district", Cause.NOT_IN_CUT
        )
    rows = records.in_time_order(row_report.kept)
    if not len(rows):
        raise TooFewFires("no fire of that period lies in that district")
    instants = records.times.instants[rows]
    one_period = bool(day_options.since and day_options.until) and np.ptp(instants) <= MOST_HOURS * 3600
    most_fires = MOST_FIRES
    if crews:
        most_fires = min(max(_FIRES_A_CREW * crews, FEWEST_FIRES + 2), MOST_FIRES)
    cuts = find_cuts(records.points[rows], instants, most_fires, bool(district), bool(one_period))
    _check_enough(records, rows[cuts[0].fires].tolist(), by_user=bool(district or one_period))

    evidence = read_evidence(records, weights, region, options)
    drafts = [Draft(records, region, options, evidence, stations, rows[cut.fires].tolist()) for cut in cuts]
    best = best_offers(drafts, [cut.merit / cuts[0].merit for cut in cuts], crews)
    return Offers([offer for offer, _ in best], [draft for _, draft in best], row_report)


def take_offer(found: Offers, day: DayOptions, options: ExerciseOptions) -> ImportedExercise:
    """Make the chosen exercise, with the user's own crews, speed, delay and priorities."""
    if not 1 <= options.offer <= len(found.offers):
        raise InputError(f"there is no offer {options.offer}; choose from 1 to {len(found.offers)}")
    _check_crews(options.crews)
    offer = found.offers[options.offer - 1]
    draft = found.drafts[options.offer - 1]
    team = offer.team
    if options.crews and options.crews != team.crews:
        team = draft.usual_team(options.crews)
    elif day.speed and not options.crews:
        team, _ = suggest_team(draft, day, options)
    scenario = draft.scenario(team, day, options)
    edited = options.fire_edits or options.priorities != ExerciseOptions().priorities
    if edited or team != offer.team or day.speed or day.delay is not None:
        offer = offer._replace(team=team, scores=score(scenario))

    row_report = found.row_report.copy()
    row_report.skip(
        ~row_report.only(draft.rows), "not in the exercise's district and period", Cause.NOT_IN_CUT
    )
    row_report.notes += _remarks(draft, scenario)
    times = draft.records.times
    return ImportedExercise(
        scenario,
        float(scenario.speed) * 60,
        row_report,
        draft.records.table.rows,
        first=times.written(draft.rows[0]),
        last=times.written(draft.rows[-1]),
        offers=found.offers,
        taken=offer,
    )


def _check_crews(crews: int | None) -> None:
    if crews is not None and not 1 <= crews <= MAX_CREWS:
        raise InputError(f"an exercise has from 1 to {MAX_CREWS} crews, not {crews}")


def _check_enough(records: Records, rows: list[int], by_user: bool) -> None:
    """`rows` are those of the best cut, in order of report."""
    most = len(rows)
    if by_user and most < _FEWEST_CHOSEN:
        raise TooFewFires(
            f"that district and period have only {pluralise(most, 'fire')}, too few for an exercise"
        )
    if not by_user and most < FEWEST_FIRES:
        # A period does not include its end.
        period = records.times.local(rows[0]), records.times.local(rows[-1]) + timedelta(seconds=1)
        raise TooFewFires(
            f"no cut of these records makes a contest: an exercise needs {FEWEST_FIRES} fires in "
            f"{MOST_HOURS} hours, within {RADII[-1]} km of one of them, and the most is {most}",
            period if most >= _FEWEST_CHOSEN else None,
        )


def _remarks(draft: Draft, scenario: Scenario) -> list[str]:
    notes = [scenario.estimates, *(draft.stations.notes if draft.stations else ())]
    if len(scenario.fires) < FEWEST_FIRES:
        notes.append(f"An exercise is better with {FEWEST_FIRES} to {MOST_FIRES} fires.")
    if scenario.fires[-1].time - scenario.fires[0].time < BURST:
        notes.append(
            "The fires are all reported at once, as on a satellite's pass, so little is left to chance."
        )
    heaviest = max(fire.weight for fire in scenario.fires) / sum(fire.weight for fire in scenario.fires)
    if heaviest > HEAVIEST_SHARE:
        notes.append(f"One fire has {format_percent(heaviest)} of the weight, so it may settle the score.")
    arrived = sum(fire.real_arrival is not None for fire in scenario.fires)
    if arrived and draft.evidence.arrivals:
        notes.append(
            f'The real arrival times of {pluralise(arrived, "fire")} ("{draft.evidence.arrivals.column}") '
            "are kept for the debrief."
        )
    return notes
