"""What the proofs share to set a scene: small days, what-if trips, magnifiers and bars."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import cycle, islice, pairwise, permutations

from optiwind_desktop.game import (
    Driver,
    Fire,
    Order,
    Prompt,
    ReleasedFire,
    Run,
    Scenario,
    Situation,
    Track,
    Waypoint,
    play,
)
from optiwind_desktop.optimum import Solution, solve
from optiwind_desktop.proofs.framework.checks import Check, Term, check, named, worded
from optiwind_desktop.proofs.framework.figures import (
    Bars,
    DrawnGap,
    DrawnTrip,
    Duration,
    Lens,
    Moment,
    Pin,
    ReferenceLine,
    ValueBar,
)
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.territory import Number, Place, Segment
from optiwind_desktop.text.numbers import format_number

ZERO = Fraction(0)
HALF = Fraction(1, 2)
ONE = Fraction(1)
WIDEST_LENS = Fraction(8)
"""In units. A wider lens would lose the one unit that it is there to show."""


def day(delay: Fraction, n: int, fires: Iterable[tuple[Number, Number, Number]]) -> Scenario:
    """On the paper's segment, from each fire's place, report and weight. The crew is told `n`."""
    return Scenario(Segment(), [Fire(*fire) for fire in fires], delay=delay, max_fires=n)


def sub(letter: str, fire: ReleasedFire) -> str:
    """A fire's symbol, such as t_3."""
    return f"{letter}_{fire.index + 1}"


def called(fire: ReleasedFire) -> str:
    """A fire's name in a sentence."""
    return f"${sub('f', fire)}$"


def release(fire: ReleasedFire) -> Term:
    """A fire's release, under its symbol."""
    return named(sub("t", fire), fire.release)


def weight(fire: ReleasedFire) -> Term:
    """A fire's weight, under its symbol."""
    return named(sub("w", fire), fire.weight)


def share(run: Run) -> Term:
    """A run's performance, as the weight served over the total."""
    return worded("served", run.served_weight) / worded("total", run.total_weight)


def hindsight(run: Run) -> Solution:
    """The optimum of a run's day."""
    return solve(run.scenario, runs=[run])


def ratio(run: Run) -> Term:
    """The weight served, over the optimum's."""
    return worded("served", run.served_weight) / worded("optimum", hindsight(run).weight)


def beside_hindsight(
    run: Run, crew: str = "crew", gaps: Sequence[DrawnGap] = (), pins: Sequence[Pin] = ()
) -> Moment:
    """A whole run, with the optimum's route on the same day."""
    best = hindsight(run).run
    end = max(last_event(run), last_event(best))
    return Moment(run, end, gaps=gaps, pins=pins, other=best, titles=(crew, "with hindsight"))


def at_release(run: Run, fire: ReleasedFire) -> Situation:
    """What the crew knew when it had to answer a fire."""
    prompts = [(decision.prompt, decision.known) for decision in run.decisions]
    return run.situation_before(prompts.index((Prompt.RELEASE, fire.index + 1)))


def short_of(run: Run, fire: ReleasedFire, end: Place) -> Term:
    """How far the crew is from an end when a fire is released."""
    return named(sub("d", fire), run.rules.travel(run.path.place_at(fire.release), end))


def gap_to(run: Run, fire: ReleasedFire, end: Place) -> DrawnGap:
    """The mark that measures `short_of` in a picture."""
    short = short_of(run, fire, end)
    label = f"${short.symbols}$ = {format_value(short.value, 3)}"
    return DrawnGap(fire.release, run.path.place_at(fire.release), end, label, fire.index)


def between(earlier: ReleasedFire, later: ReleasedFire, label: str, height: Number = HALF) -> Duration:
    """The mark that measures the time from one release to the next report."""
    return Duration(earlier.release, later.report, height, label)


def delay_kept(fires: Sequence[ReleasedFire], delay: Term) -> Check:
    """Check the delay between the two closest fires.

    The engine would hold back a hasty report, so it is the report that is tested.
    """
    earlier, later = min(pairwise(fires), key=lambda pair: pair[1].report - pair[0].release)
    return check("The delay is kept", named(sub("t", later), later.report) - release(earlier), ">=", delay)


def trip(run: Run, time: Number, *fires: ReleasedFire) -> DrawnTrip:
    """From where the crew is at `time`, to each fire in turn at full speed."""
    waypoints = [Waypoint(time, run.path.place_at(time))]
    for fire in fires:
        waypoints += Track.towards(run.rules, waypoints[-1], fire.at, waypoints[-1].time).waypoints[1:]
    return DrawnTrip(Track(run.scenario.territory, waypoints), fires[-1])


def best_pair(run: Run, fire: ReleasedFire) -> DrawnTrip:
    """Of all trips to two fires that are within reach at a release, the one that is least late."""
    pairs = permutations((option.fire for option in at_release(run, fire).options), 2)
    return min((trip(run, fire.release, *pair) for pair in pairs), key=lambda journey: journey.late)


def arrives(says: str, journey: DrawnTrip, late: bool = True) -> Check:
    """The check that a trip is late for its fire, or with `late` false, that it is in time."""
    arrival = worded("arrival", journey.track.end.time)
    return check(says, arrival, ">" if late else "<=", release(journey.fire) + 2)


def approach_lens(title: str, arrival: Number, end: Place, unit: Number, reach: Fraction = ONE) -> Lens:
    """The last `reach` units before the crew is due at an end."""
    depth = min(reach, WIDEST_LENS) * Fraction(5, 4) + HALF
    return Lens(title, "arrival", arrival, end, unit, depth, depth * Fraction(2, 5), depth)


def deadline_lens(journey: DrawnTrip) -> Lens:
    """A window's last instant, at a scale that shows by how much a trip misses it or makes it."""
    fire = journey.fire
    unit = max(journey.late, -journey.late) or Fraction(1, 10)
    title = f"The window of {called(fire)} closes"
    return Lens(
        title,
        "deadline",
        fire.deadline,
        fire.at,
        unit,
        Fraction(5, 2),
        Fraction(7, 2),
        Fraction(2),
    )


def weight_bars(run: Run, title: str = "", levels: Sequence[ReferenceLine] = ()) -> Bars:
    """Solid where the fire was served."""
    bars = [ValueBar(called(f), f.weight, f.index, run.service(f.id) is not None) for f in run.fires]
    served = f"Served (solid): {format_number(run.served_weight, 4)} of {format_number(run.total_weight, 4)}"
    return Bars(title or served, bars, levels)


def last_event(run: Run) -> Number:
    """When the last fire has come, and the last that is served has been."""
    return max([run.fires[-1].release, *(service.time for service in run.services)])


class Tour:
    """A crew that visits some places in turn at full speed, whatever burns."""

    def __init__(self, places: Iterable[Place]) -> None:
        self._places = list(places)

    def decide(self, situation: Situation) -> Order:
        if self._places and situation.place == self._places[0]:
            del self._places[0]
        return Order(place=self._places[0]) if self._places else Order()


def shuttle(run: Run) -> Run:
    """The run's fires, for a crew that is at the first one's end at time 1, the other end at 3, and so on."""
    first = run.fires[0].at
    ends = cycle((first, *(end for end in run.scenario.territory.ends if end != first)))
    legs = int(run.fires[-1].deadline + 1) // 2 + 1
    return play(run.scenario, Tour(islice(ends, legs)), Driver("shuttle", "optimum"))
