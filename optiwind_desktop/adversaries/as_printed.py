"""The paper's constructions as printed, where we found them at fault, so that each fault can be played.

Theorem 6's recurrence as printed is `theory.omegas(n, e, as_printed=True)`.
"""

from fractions import Fraction
from itertools import pairwise

from optiwind_desktop.adversaries.base import Case, Cue, TableAdversary
from optiwind_desktop.adversaries.catalogue import ADVERSARIES
from optiwind_desktop.adversaries.large_delay import LIGHT, LargeDelay
from optiwind_desktop.adversaries.match import Match, set_up_match
from optiwind_desktop.game import Fire, Run, Scenario
from optiwind_desktop.territory import Number, Segment, Star


def five_fires_in_whole_numbers(delay: Fraction = Fraction(1, 2)) -> Match:
    """Holds every crew to 1/4, where Theorem 7 promises beta(5) = 0.268."""
    tree = ADVERSARIES["five-fires"].build(5, delay)
    weights = {"": 3, "t": 2, "tk": 3, "tkk": 3, "tkt": 3, "tt": 2, "ttt": 2}
    cues = {moves: cue for moves in weights if (cue := Case(tree, moves).cue)}
    return set_up_match(
        TableAdversary(
            5, delay, {moves: Cue(cue.short, Fraction(weights[moves])) for moves, cue in cues.items()}
        )
    )


def theorem_2(n: int = 4, delay: Fraction = Fraction(149, 100), light: Fraction = LIGHT) -> Match:
    """Always 1/(2n) short. The scenario has no delay, so that `least_gap` can show the adversary break it."""
    adversary = LargeDelay(n, delay, light)
    adversary.margin = Fraction(1, 2 * n)
    return set_up_match(adversary, delay=Fraction(0))


def least_gap(run: Run) -> Number:
    """The least time between two reports."""
    return min(later.report - earlier.report for earlier, later in pairwise(run.fires))


def theorem_3(n: int = 4, delay: Fraction = Fraction(1, 10), one_end: bool = False) -> Scenario:
    """The timetable, with every fire at -1 as printed, or all but the first at +1 as meant.

    As meant, a crew that turns at the last release serves two, wherever T <= 1/(3 * 2^(n-3) + 1).
    """
    times = [2 - (1 - delay) / 2 ** (i - 2) + (1 - delay) / 2 ** (n - 2) - delay / 2 for i in range(2, n)]
    later = [Fire(-1 if one_end else 1, time) for time in (*times, times[-1] + delay)]
    return Scenario(Segment(), [Fire(-1, 1), *later], delay=delay, title="Theorem 3's timetable as printed")


def proposition_6(delay: Fraction = Fraction(1, 5)) -> Scenario:
    """Fires at the tips A, B, C, C, C. A crew that turns at the fourth serves the third as well."""
    margin = ADVERSARIES["star"].build(5, delay).margin
    later = [Fire((arm, 1), 2 - left * delay - margin) for arm, left in ((1, 3), (2, 2), (2, 1), (2, 0))]
    return Scenario(Star([1, 1, 1]), [Fire((0, 1), 1), *later], delay=delay, title="Proposition 6 as printed")


def al3_off_the_ends() -> Scenario:
    """Al3 serves 0.95 where the optimum serves all 2.95, which is under 1/n."""
    day = (("1", "1", "1"), ("-0.9", "1.5", "1"), ("0.4", "2.05", "0.95"))
    fires = [Fire(Fraction(at), Fraction(time), Fraction(weight)) for at, time, weight in day]
    return Scenario(Segment(), fires, delay=Fraction(1, 2), title="Al3 with fires away from the ends")
