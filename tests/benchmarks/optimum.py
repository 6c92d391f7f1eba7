"""The optimum beside PyVRP and CP-SAT. Run by hand: python -m tests.benchmarks.optimum --help

Our solver and PyVRP get their seconds as CPU time on one core, so a busy machine does not change the result.
"""

import argparse
import contextlib
import io
import math
import os
import random
import resource
import statistics
import tempfile
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from importlib.util import find_spec
from pathlib import Path

from optiwind_desktop.cli.main import main as optiwind
from optiwind_desktop.days import default_scenario, generate
from optiwind_desktop.files import load_scenario
from optiwind_desktop.game import Driver, Fire, Scenario, play
from optiwind_desktop.optimum import best_plan, budget, solution, solve
from optiwind_desktop.policies import run_policy
from optiwind_desktop.policies.replan import Replan
from optiwind_desktop.territory.polygon import Polygon
from tests.optimum.cases import exercise_day
from tests.optimum.published import BEST_KNOWN, SCORES, published

DATA = Path(os.environ.get("OPTIWIND_TEST_DATA", Path(__file__).parents[3] / "shared" / "data"))
REAL_DAYS = {
    "Oregon": ("wfigs_oregon_2022-08-09.csv", "oregon_census500k/oregon.shp"),
    "Alberta 2018": ("alberta_2018-06-22.xlsx", "alberta_naturalearth50m.geojson"),
}
TICKS = 100_000
"""The peers need whole numbers: this many to a crossing, rounded so that their routes stay feasible."""

PRIZE = 100
"""What PyVRP is paid for a median fire, in crossings. It did worse on the teams at 0.1, 1 and 10."""


def disc_day(fires, gap, seed):
    """Uniform fires in the paper's disc, with lognormal weights and exponential gaps."""
    rng = random.Random(seed)
    disc = Polygon([(math.cos(k * math.tau / 64), math.sin(k * math.tau / 64)) for k in range(64)])
    day, now = [], 0.0
    for _ in range(fires):
        now += rng.expovariate(1 / gap)
        out, angle = 0.998 * math.sqrt(rng.random()), rng.uniform(0, math.tau)
        day.append(Fire((out * math.cos(angle), out * math.sin(angle)), now, rng.lognormvariate(0, 1)))
    return Scenario(disc, day, base=(0, 0))


def real_day(name):
    fires, boundary = REAL_DAYS[name]
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        words = ["import", DATA / "ignitions" / fires, "--territory", DATA / "boundaries" / boundary]
        optiwind([*map(str, words), "--speed", "200", "--delay", "5", "-o", f"{folder}/day.json"])
        return load_scenario(f"{folder}/day.json")


def in_ticks(scenario):
    """Travel times with the base first, then each fire's opening and closing."""
    rules, fires = scenario.rules, scenario.released
    scale = TICKS / rules.crossing
    places = [rules.base, *(fire.at for fire in fires)]
    lengths = [rules.territory.distances(place, places) for place in places]
    travel = [[math.ceil(length / rules.speed * scale) for length in row] for row in lengths]
    return travel, [(math.ceil(fire.release * scale), math.floor(fire.deadline * scale)) for fire in fires]


def pyvrp_weight(scenario, seconds):
    """What PyVRP serves with crews that are all alike."""
    import numpy as np
    import pyvrp

    travel, windows = in_ticks(scenario)
    matrix = np.array(travel)
    matrix[:, 0] = 0  # a crew need not come home
    fires = scenario.released
    prize = PRIZE * TICKS / statistics.median(fire.weight for fire in fires)
    clients = [
        pyvrp.Client(
            row,
            service_duration=math.ceil(fire.on_scene * TICKS / scenario.rules.crossing),
            tw_early=opens,
            tw_late=closes,
            prize=round(fire.weight * prize),
            required=False,
        )
        for row, (fire, (opens, closes)) in enumerate(zip(fires, windows, strict=True), start=1)
    ]
    points = [pyvrp.Location(*at) for at in (scenario.rules.base, *(fire.at for fire in fires))]
    crews = pyvrp.VehicleType(num_available=len(scenario.rules.crews))
    data = pyvrp.ProblemData(points, clients, [pyvrp.Depot(0)], [crews], [matrix], [matrix])
    end = time.process_time() + seconds
    best = pyvrp.solve(data, lambda _: time.process_time() > end, collect_stats=False).best
    served = [fires[stop.idx] for route in best.routes() for stop in route if stop.is_client()]
    return sum(fire.weight for fire in served) if best.is_feasible() else 0


def cp_sat(scenario, seconds):
    """The weight reached, and whether it is proved, by a circuit with optional stops."""
    from ortools.sat.python import cp_model

    travel, windows = in_ticks(scenario)
    model = cp_model.CpModel()
    starts = [model.new_int_var(opens, closes, "") for opens, closes in [(0, 0), *windows]]
    skipped = [model.new_bool_var("") for _ in windows]
    arcs = [(0, 0, model.new_bool_var(""))]
    for goal, (_, closes) in enumerate(windows, start=1):
        arcs += [(goal, goal, skipped[goal - 1]), (goal, 0, model.new_bool_var(""))]
        for source, (opens, _) in enumerate([(0, 0), *windows]):
            if source != goal and opens + travel[source][goal] <= closes:
                arcs.append((source, goal, taken := model.new_bool_var("")))
                model.add(starts[goal] >= starts[source] + travel[source][goal]).only_enforce_if(taken)
    model.add_circuit(arcs)
    fires = list(zip(scenario.released, skipped, strict=True))
    model.minimize(sum(round(fire.weight * 1e6) * skip for fire, skip in fires))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return 0, False
    return sum(fire.weight for fire, skip in fires if not solver.value(skip)), status == cp_model.OPTIMAL


def timed(work, *arguments):
    began = time.process_time()
    return work(*arguments), time.process_time() - began


def proofs(options):
    for fires, gap in [(100, 1), (100, 0.5), (100, 0.25), (100, 0.1), (1000, 0.5)]:
        days = [disc_day(fires, gap, seed) for seed in range(options.seeds)]
        ours, spent = zip(*(timed(solve, day, options.seconds) for day in days), strict=True)
        print(
            f"{fires} fires, gap {gap}: proved {sum(best.proven for best in ours)} of {len(days)}, "
            f"median {statistics.median(spent):.2f} s, longest {max(spent):.2f} s"
        )
        pairs = list(zip(days, ours, strict=True))[: options.peer_seeds]
        if pairs:
            shares = [pyvrp_weight(day, options.seconds) / best.weight for day, best in pairs]
            print(f"  PyVRP reaches {statistics.mean(shares):.2%} of our weight, and proves nothing")
        if pairs and find_spec("ortools"):
            results = [(*cp_sat(day, options.seconds), best.weight) for day, best in pairs]
            share = statistics.mean(weight / best for weight, _, best in results)
            print(f"  CP-SAT reaches {share:.2%}, and proves {sum(r[1] for r in results)} of {len(pairs)}")


def dense(options):
    days = {f"gap 0.03, seed {seed}": disc_day(100, 0.03, seed) for seed in range(options.seeds)}
    for name, day in (days | {name: real_day(name) for name in REAL_DAYS}).items():
        ours = solve(day, options.seconds)
        print(
            f"{name}: serves {ours.weight / day.total_weight:.2%}, "
            f"{ours.weight / pyvrp_weight(day, options.seconds):.4f} times PyVRP's weight; "
            f"the bound is {ours.bound / ours.weight - 1:.2%} above"
        )


def scores(options):
    for name, score in SCORES.items():
        day = published(DATA, name, rounded=True)
        plan, spent = timed(best_plan, day.rules, day.rules.base, 0, day.released, options.effort)
        status = "proved" if plan.proven else f"at most {plan.bound:g}"
        print(f"{name}: {plan.weight:g} ({status}) in {spent:.2f} s; published {score}")


def gap_of(best):
    return best.bound / best.weight - 1


def hard(options):
    for seed in range(3):
        best, spent = timed(solve, generate(default_scenario(), 100, seed, "hard"), options.team_seconds)
        print(f"hard, 100 fires, seed {seed}: the bound is {gap_of(best):.1%} above, after {spent:.1f} s")


def teams(options):
    shortfalls = []
    for crews, known in BEST_KNOWN.items():
        for name, score in known.items():
            day = published(DATA, name, crews=crews)
            ours = solve(day, options.team_seconds)
            theirs = pyvrp_weight(day, options.team_seconds)
            shortfalls.append((1 - ours.weight / score, 1 - theirs / score))
            print(
                f"{name}, {crews} crews: best known {score}, ours {ours.weight:g} "
                f"(at most {ours.bound:g}), PyVRP {theirs:g}"
            )
    ours, theirs = map(statistics.mean, zip(*shortfalls, strict=True))
    ahead = sum(a < b for a, b in shortfalls)
    behind = sum(a > b for a, b in shortfalls)
    print(
        f"short of the best known: ours {ours:.2%}, PyVRP {theirs:.2%}; ahead on {ahead}, behind on {behind}"
    )


class TimedReplan(Replan):
    """Keeps the CPU time of all that is decided at each release, for every crew together."""

    def __init__(self):
        super().__init__()
        self.spent = Counter()

    def decide(self, situation):
        orders, spent = timed(super().decide, situation)
        if situation.released and situation.released[-1].release == situation.time:
            self.spent[situation.time] += spent
        return orders


def exercises(options):
    gaps, solving, deciding, par = [], [], [], []
    for seed in range(options.seeds):
        day = exercise_day(seed)
        best, spent = timed(solve, day, options.team_seconds)
        gaps.append(gap_of(best))
        solving.append(spent)
        policy = TimedReplan()
        _, replanning = timed(play, day, policy, Driver("policy", "replan"))
        deciding += policy.spent.values()
        par.append(replanning + timed(run_policy, day, "lookahead")[1])
    print(
        f"40 fires, 4 crews: proved {gaps.count(0)} of {len(gaps)}; the bound is {statistics.mean(gaps):.2%} "
        f"above on average, {max(gaps):.2%} at worst; median {statistics.median(solving):.1f} s\n"
        f"  a replan decision: mean {statistics.mean(deciding):.3f} s, longest {max(deciding):.3f} s\n"
        f"  par (replan and lookahead, the whole day): median {statistics.median(par):.1f} s"
    )


def measured_alone(fires):
    best, spent = timed(solve, disc_day(fires, 0.5, 0), 600)
    return best.proven, spent, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def scaling(_):
    times = []
    for fires in (1000, 10_000):
        with ProcessPoolExecutor(1) as fresh:
            proven, spent, megabytes = fresh.submit(measured_alone, fires).result()
        times.append(spent)
        print(f"{fires} fires: {'proved' if proven else 'not proved'} in {spent:.2f} s, {megabytes:.0f} MB")
    print(f"ten times the fires take {times[1] / times[0]:.1f} times as long")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (scaling, proofs, dense, hard, scores, teams, exercises)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, action="append", help="run this part alone")
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--peer-seeds", type=int, default=10, help="how many of the proofs the peers try")
    parser.add_argument("--seconds", type=float, default=20, help="for each solver on each day")
    parser.add_argument("--effort", type=int, default=20_000_000, help="for each published instance")
    parser.add_argument("--team-seconds", type=float, default=10, help="the same, for hard, teams, exercises")
    chosen = parser.parse_args()
    budget.monotonic = solution.monotonic = time.process_time
    # Scaling goes first: its workers inherit this process's peak memory, which the peers drive up.
    for name, part in parts.items():
        if name in (chosen.only or parts):
            part(chosen)
