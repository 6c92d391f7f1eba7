"""`lookahead` against `replan`, on generated days that it was not tuned on, and on any scenario files given.

    python -m tests.benchmarks.lookahead [--families clustered,exercise] [--days N] [SCENARIO ...]

Tuning used seeds below 3,000. These start at 200,000. Intervals are 95%, and paired by day.
"""

import argparse
import time
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from optiwind_desktop.compare import estimate
from optiwind_desktop.days import PRESETS, default_scenario, generate
from optiwind_desktop.days.crews import with_crew_count
from optiwind_desktop.files import load_scenario
from optiwind_desktop.policies import run_policy
from tests.optimum.cases import exercise_day

FIRST_SEED = 200_000
POLICIES = ("replan", "lookahead")
VALLEY = default_scenario()
CLUSTERED = replace(PRESETS["hard"], clusters=0.8)


def three_crew_day(seed):
    """A clustered day for three like crews, with windows too short for any one place to cover the valley."""
    ground = with_crew_count(replace(VALLEY, window=25, on_scene=15), 3)
    return generate(ground, 40, seed, CLUSTERED)


# How many days, and the day of a seed.
FAMILIES = {
    "clustered": (200, lambda seed: generate(VALLEY, 40, seed, CLUSTERED)),
    "three-crews": (80, three_crew_day),
    "exercise": (80, exercise_day),
}


def performance(day, policy):
    """The percentage of the weight that a policy serves, and the CPU time that it takes."""
    began = time.process_time()
    run = run_policy(day, policy)
    return float(100 * run.served_weight / day.total_weight), time.process_time() - began


def measure_family(name, count, first_seed):
    usual_count, make_day = FAMILIES[name]
    days = [make_day(first_seed + number) for number in range(count or usual_count)]
    print(f"{name}: {len(days)} days of {len(days[0].fires)} fires")
    scores = []
    for policy in POLICIES:
        shares, seconds = zip(*(performance(day, policy) for day in days), strict=True)
        print(f"  {policy} serves {fmean(shares):.1f}%, in {fmean(seconds):.2f} s a day")
        scores.append(shares)
    lead, (low, high) = estimate([ahead - replan for replan, ahead in zip(*scores, strict=True)])
    print(f"  lead: {lead:+.2f} points ({low:+.2f} to {high:+.2f})", flush=True)


def measure_file(path):
    day = load_scenario(path)
    for policy in POLICIES:
        share, seconds = performance(day, policy)
        print(f"{path.stem}: {policy} serves {share:.1f}% in {seconds:.1f} s", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", nargs="*", type=Path)
    parser.add_argument("--families", default=",".join(FAMILIES))
    parser.add_argument("--days", type=int)
    parser.add_argument("--first-seed", type=int, default=FIRST_SEED)
    arguments = parser.parse_args()
    for family in filter(None, arguments.families.split(",")):
        measure_family(family, arguments.days, arguments.first_seed)
    for scenario_path in arguments.scenarios:
        measure_file(scenario_path)
