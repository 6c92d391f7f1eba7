"""The whole search for one n and one measure: the best tree at each delay, and where it gives way."""

import math
from collections.abc import Iterator
from fractions import Fraction

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Progress
from optiwind_desktop.theory.discovery.certificate import Certificate
from optiwind_desktop.theory.discovery.checker import best_share, check_certificate
from optiwind_desktop.theory.discovery.lengths import LengthProgramme
from optiwind_desktop.theory.discovery.universal_tree import UniversalTree
from optiwind_desktop.theory.discovery.weights import best_tree
from optiwind_desktop.theory.measures import Measure

MOST_FIRES = 8
"""The universal tree has about n! fires."""

PAST_THE_EDGE = 1e-7
"""The search allows equality, so it runs just past a threshold, where the last tree no longer fits."""

SAME_RADIUS = 1e-9
PLACES = 10**12


def check_fires(n: int) -> None:
    """Raise InputError unless the search can manage so many fires."""
    if not 1 <= n <= MOST_FIRES:
        raise InputError(f"the search is for 1 to {MOST_FIRES} fires, not {n:,}; its work grows like n!")


def discover(n: int, measure: Measure, progress: Progress | None = None) -> Iterator[Certificate]:
    """Yield a checked certificate for each range of delays from 0 to 1, in order."""
    check_fires(n)
    start = delay = Fraction(0)
    radius = math.inf
    programme = None
    while delay < 1:
        if progress is not None:
            progress(_share_done(n, delay))
        tree = best_tree(UniversalTree(n, float(delay) + PAST_THE_EDGE, measure))
        # A tree of the same value also works for the shorter delays, and so takes over the whole range.
        if programme is not None and tree.radius < radius - SAME_RADIUS:
            yield _certificate(n, measure, start, programme)
            start = delay
        radius = tree.radius
        programme = LengthProgramme(tree, measure)
        end, _ = programme.at_longest_delay()
        if end <= delay:
            raise ArithmeticError(f"the tree found for T = {delay} does not work past it")
        delay = end
    assert programme is not None
    yield _certificate(n, measure, start, programme)


def _certificate(n: int, measure: Measure, start: Fraction, programme: LengthProgramme) -> Certificate:
    end, limit = programme.at_longest_delay()
    first = programme.with_widest_margin(start)
    share = best_share(n, start, measure, first)
    upper = share if share.numerator == 1 else Fraction(math.ceil(share * PLACES), PLACES)
    certificate = Certificate(n, measure, start, end, upper, first, limit)
    check_certificate(certificate)
    return certificate


def _share_done(n: int, delay: Fraction) -> float:
    """The thresholds crowd near 0, about evenly on a scale of doublings from 2^-n."""
    return math.log2(1 + float(delay) * (2**n - 1)) / n
