"""Exact lengths for a tree that the search has chosen, from two linear programmes.

Once the ladders and the optimum's routes are fixed, every condition is linear in the lengths and the delay.
One programme finds the delay at which the tree stops working. The other, at a given delay, finds the lengths
that meet every condition by the widest common margin.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, combinations, pairwise
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog

from optiwind_desktop.theory.discovery.certificate import Chase, Cue
from optiwind_desktop.theory.discovery.conditions import (
    FIRST_TARGET,
    Length,
    Rung,
    Target,
    chase_ceiling,
    chase_floors,
    rung_slacks,
    turn_to,
)
from optiwind_desktop.theory.discovery.weights import WeightedTree
from optiwind_desktop.theory.games import KEEP, TURN
from optiwind_desktop.theory.measures import Measure

LARGEST_DENOMINATOR = 10**5


class LinearForm:
    """A constant plus multiples of numbered variables. The constant is filed under None."""

    def __init__(self, terms: dict[int | None, float]) -> None:
        self.terms = terms

    def __add__(self, other: "LinearForm | float") -> "LinearForm":
        terms = dict(self.terms)
        for variable, factor in _terms(other).items():
            terms[variable] = terms.get(variable, 0.0) + factor
        return LinearForm(terms)

    def __rmul__(self, factor: float) -> "LinearForm":
        return LinearForm({variable: factor * own for variable, own in self.terms.items()})

    def __radd__(self, other: float) -> "LinearForm":
        return self + other

    def __sub__(self, other: "LinearForm | float") -> "LinearForm":
        return self + -1 * other

    def __rsub__(self, other: float) -> "LinearForm":
        return -1 * self + other


class _Fire(NamedTuple):
    """A fire of the tree, with its lengths as linear forms."""

    side: int
    rung: Rung
    target: Target
    found_inset: float = 0.0
    chase: tuple[Length, Length] | None = None


class LengthProgramme:
    """The conditions on one tree's lengths."""

    def __init__(self, tree: WeightedTree, measure: Measure) -> None:
        self._tree = tree
        self._variables = 0
        self._delay = self._variable()
        self._margin = self._variable()
        self._slacks: list[Length] = [1 - self._delay, 1 - self._margin]
        """Each must be 0 or more."""
        self._fires = {0: _Fire(-1, Rung(0.0, 0.0), FIRST_TARGET)}
        self._moves: dict[str, int] = {}
        self._add_ladder(0, "")
        if measure is Measure.RATIO:
            for route in dict.fromkeys(row.counted for row in tree.rows.values()):
                self._add_route([self._fires[fire] for fire in route])

    def at_longest_delay(self) -> tuple[Fraction, dict[str, Cue]]:
        """The delay at which the tree stops working, and the limits of its lengths there."""
        values = self._maximise(self._delay, fixed=(self._margin, 0.0))
        return _value(self._delay, values), self._cues(values)

    def with_widest_margin(self, delay: Fraction) -> dict[str, Cue]:
        """The lengths for a delay at which the tree works."""
        return self._cues(self._maximise(self._margin, fixed=(self._delay, float(delay))))

    def _variable(self) -> LinearForm:
        self._variables += 1
        return LinearForm({self._variables - 1: 1.0})

    def _need_positive(self, slacks: Sequence[Length]) -> None:
        self._slacks.extend(slack - self._margin for slack in slacks)

    def _add_ladder(self, number: int, moves: str) -> None:
        side, _, target, _, _ = self._fires[number]
        ladder = self._tree.rows[number].ladder
        before = None
        for fire, found_inset in zip(ladder.fires, ladder.insets, strict=True):
            rung = Rung(self._variable(), self._variable() if found_inset else 0.0)
            self._need_positive(rung_slacks(self._delay, target, rung, before))
            following = turn_to(target, rung)
            chase = None
            if ladder.chase:
                chase = after, lag = self._variable(), self._variable()
                self._need_positive([chase_ceiling(target) - after, 2 - target.distance - lag])
                self._slacks.append(target.distance - rung.short - after)
                following = following._replace(time=following.time + lag)
            self._fires[fire] = _Fire(-side, rung, following, found_inset, chase)
            self._moves[moves] = fire
            self._add_ladder(fire, moves + TURN)
            before = rung
            moves += KEEP

    def _add_route(self, route: Sequence[_Fire]) -> None:
        """The optimum, leaving any fire at its release, must reach each later one by its deadline."""
        along = [0.0, *accumulate(self._leg(start, end) for start, end in pairwise(route))]
        for a, b in combinations(range(len(route)), 2):
            self._slacks.append(route[b].target.time + 2 - (route[a].target.time + along[b] - along[a]))
        if route[-1].chase is not None:
            passed_inset = route[-3].rung.inset if len(route) > 2 else 0.0
            floors = chase_floors(self._delay, route[-2].target, passed_inset)
            self._need_positive([route[-1].chase[0] - floor for floor in floors])

    def _leg(self, start: _Fire, end: _Fire) -> Length:
        if start.side != end.side:
            return 2 - start.rung.inset - end.rung.inset
        # Two fires on one side keep the order that the search found, so that their distance is linear.
        outer, inner = sorted((start, end), key=lambda fire: fire.found_inset)
        distance = inner.rung.inset - outer.rung.inset
        self._slacks.append(distance)
        return distance

    def _maximise(self, goal: LinearForm, fixed: tuple[LinearForm, float]) -> list[Fraction]:
        factors, constants = self._as_arrays(self._slacks)
        # The simplex method ends at a vertex, whose coordinates are short fractions.
        solution = linprog(
            -self._as_arrays([goal])[0][0],
            A_ub=-factors,
            b_ub=constants,
            A_eq=self._as_arrays([fixed[0]])[0],
            b_eq=[fixed[1]],
            method="highs-ds",
        )
        if not solution.success:
            raise ArithmeticError(f"no lengths fit the tree that the search chose: {solution.message}")
        return [Fraction(value).limit_denominator(LARGEST_DENOMINATOR) for value in solution.x]

    def _as_arrays(self, forms: Sequence[Length]) -> tuple[np.ndarray, np.ndarray]:
        table = np.zeros((len(forms), self._variables + 1))
        for row, form in enumerate(forms):
            for variable, factor in _terms(form).items():
                table[row, -1 if variable is None else variable] = factor
        return table[:, :-1], table[:, -1]

    def _cues(self, values: Sequence[Fraction]) -> dict[str, Cue]:
        cues = {}
        for moves, number in self._moves.items():
            fire = self._fires[number]
            weight = Fraction(f"{self._tree.weights[number]:.13g}")
            chase = fire.chase and Chase(*(_value(length, values) for length in fire.chase))
            cues[moves] = Cue(_value(fire.rung.short, values), weight, _value(fire.rung.inset, values), chase)
        return cues


def _terms(form: LinearForm | float) -> dict[int | None, float]:
    return form.terms if isinstance(form, LinearForm) else {None: form}


def _value(form: Length, values: Sequence[Fraction]) -> Fraction:
    total = Fraction(0)
    for variable, factor in _terms(form).items():
        total += Fraction(factor) * (1 if variable is None else values[variable])
    return total
