"""`lookahead` against `replan`, on generated days that it was not tuned on, and on any scenario files given.

    python -m tests.benchmarks.lookahead [--families clustered,medium] [--days N] [SCENARIO ...]

Tuning used the trainer's own days and seeds below 3,000. These are on the default valley, from seed 200,000.
Intervals are 95%, and paired by day. "Gap closed" is the lead as a share of what `replan` loses to the
optimum. Where some optima are unproved it is given against the best routes found and, at worst, their bounds.
"""

import argparse
import random
import time
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from optiwind_desktop.compare import GivenDays, InventedDays, Study, estimate, load_days, run_study
from optiwind_desktop.days import PRESETS, Recipe, default_scenario
from optiwind_desktop.policies import run_policy
from optiwind_desktop.theory import Measure

FIRST_SEED = 200_000
POLICIES = ("replan", "lookahead")

# Days, fires in each, and the recipe.
FAMILIES = {
    "clustered": (800, 40, replace(PRESETS["hard"], clusters=0.8)),
    "hot-spots": (200, 40, Recipe(pace=6, peak=0, clusters=0.9, spread=1)),
    "medium": (200, 20, PRESETS["medium"]),
    "crowded": (50, 60, replace(PRESETS["hard"], clusters=0.8, pace=16)),
}


def gap_closed(leads, gaps):
    """A ratio of two means, with its interval by the delta method."""
    ratio = fmean(leads) / fmean(gaps)
    residues = [ratio + (lead - ratio * gap) / fmean(gaps) for lead, gap in zip(leads, gaps, strict=True)]
    low, high = estimate(residues).interval
    return f"{ratio:.0%} ({low:.0%} to {high:.0%})"


def with_hot_spots(day, seed):
    """The places are shuffled among the fires, so that every storm lasts all day."""
    places = random.Random(seed).sample([fire.at for fire in day.fires], len(day.fires))
    return replace(day, fires=[replace(fire, at=at) for fire, at in zip(day.fires, places, strict=True)])


def measure_family(name, count=None):
    usual, fires, recipe = FAMILIES[name]
    days = InventedDays(default_scenario(), count or usual, fires, FIRST_SEED, recipe)
    if name == "hot-spots":
        shuffled = [with_hot_spots(days.scenario(day), day) for day in range(days.count)]
        days = GivenDays([days.name(day) for day in range(days.count)], shuffled)
    comparison = run_study(Study(days, POLICIES))
    rows = comparison.days("replan")
    replan, ahead = ([row.share(Measure.PERFORMANCE) for row in comparison.days(p)] for p in POLICIES)
    leads = [ours - theirs for ours, theirs in zip(ahead, replan, strict=True)]
    found = [(row.optimum - row.served_weight) / row.total_weight for row in rows]
    bounded = [(row.bound - row.served_weight) / row.total_weight for row in rows]
    lead, (low, high) = estimate([100 * lead for lead in leads])
    print(
        f"{name}: {len(rows)} days of {fires} fires, {recipe}\n"
        f"  performance: replan {fmean(replan):.1%}, lookahead {fmean(ahead):.1%}, "
        f"optimum {fmean(replan) + fmean(found):.1%} (proved on {sum(row.proven for row in rows)} days)\n"
        f"  lead: {lead:+.2f} points ({low:+.2f} to {high:+.2f})\n"
        f"  gap closed: {gap_closed(leads, found)}; against the bounds, {gap_closed(leads, bounded)}",
        flush=True,
    )


def measure_files(paths):
    days = load_days(paths)
    comparison = run_study(Study(days, POLICIES))
    for row in comparison.rows:
        started = time.process_time()
        run_policy(days.scenario(row.day), row.policy)
        print(
            f"{days.name(row.day)}: {row.policy} serves {row.served_weight:,.2f} of {row.total_weight:,.2f} "
            f"in {time.process_time() - started:.1f} s of CPU; "
            f"the optimum is from {row.optimum:,.2f} to {row.bound:,.2f}",
            flush=True,
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", nargs="*", type=Path)
    parser.add_argument("--families", default=",".join(FAMILIES))
    parser.add_argument("--days", type=int)
    arguments = parser.parse_args()
    for family in filter(None, arguments.families.split(",")):
        measure_family(family, arguments.days)
    if arguments.scenarios:
        measure_files(arguments.scenarios)
