"""Whether the debrief names a trainee's vice where it cost something, and spares good dispatchers.

    python -m tests.benchmarks.grades [--days N] [--crews 1,4] [--first-seed K] [--only TEXT] [--busy]

A vice cost something if the trainee saved less than `lookahead`, which is the same trainee without it.
It is named if the debrief finds its habit. Turning to the newest is also named by the finding "Turned too
soon", and those days are listed. The thresholds were set on seeds below 3,000.
"""

import argparse
import time
from collections import Counter

from optiwind_desktop.policies import run_policy
from optiwind_desktop.training.grading.turns import shortfall
from tests.trainees import VICES, PlansAndCovers, Trainee, habits_of, played_by, study_day, turned_too_soon

FIRST_SEED = 3000
GOOD = {"lookahead": Trainee, "replan with the widest cover": PlansAndCovers}


def study_vice(name, days, scores):
    """The days on which a vice cost something, and the seeds named by a finding alone, or missed."""
    trainee, habit = VICES[name]
    costly = 0
    by_finding = []
    missed = []
    for seed, day in days.items():
        run = played_by(trainee(), day)
        if shortfall(scores[seed], run.served_weight):
            costly += 1
            if habit in habits_of(run):
                continue
            if habit == "wavering" and turned_too_soon(run):
                by_finding.append(seed)
            else:
                missed.append(seed)
    return costly, by_finding, missed


def study_good(policy, days):
    """The habits that a policy is charged with, by seed. It plays as a person, so no promise excuses it."""
    charged = {seed: habits_of(played_by(GOOD[policy](), day)) for seed, day in days.items()}
    return {seed: habits for seed, habits in charged.items() if habits}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=40)
    parser.add_argument("--crews", default="1,4")
    parser.add_argument("--first-seed", type=int, default=FIRST_SEED)
    parser.add_argument("--only", default="", help="only the trainees whose names hold this text")
    parser.add_argument("--busy", action="store_true", help="give several crews their fires faster")
    arguments = parser.parse_args()
    for crews in map(int, arguments.crews.split(",")):
        seeds = range(arguments.first_seed, arguments.first_seed + arguments.days)
        days = {seed: study_day(seed, crews, busy=arguments.busy) for seed in seeds}
        scores = {seed: run_policy(day, "lookahead").served_weight for seed, day in days.items()}
        print(f"Crews: {crews}; days: {len(days)}")
        for name, (_, habit) in VICES.items():
            if arguments.only in name and (crews > 1 or habit != "doubling"):
                costly, by_finding, missed = study_vice(name, days, scores)
                named = f"named on {costly - len(missed)} of {costly} days"
                print(f"  {name}: {named}; by a finding alone {by_finding}; missed {missed}", flush=True)
        for policy in GOOD:
            if arguments.only in policy:
                charged = study_good(policy, days)
                kinds = Counter(kind for habits in charged.values() for kind in habits)
                clear = len(days) - len(charged)
                print(f"  {policy}: no habit on {clear} of {len(days)} days; {dict(kinds)} on {[*charged]}")
    print(f"{time.process_time():.0f} s of CPU")


if __name__ == "__main__":
    main()
