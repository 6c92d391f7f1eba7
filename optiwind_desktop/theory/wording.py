"""Bounds, and what they rest on, in words."""

from fractions import Fraction

from optiwind_desktop.territory import Number
from optiwind_desktop.theory.limits import SAME_VALUE, Basis, Bound, DelayRange, Status, evidence
from optiwind_desktop.theory.measures import Measure
from optiwind_desktop.theory.paper import PaperValue, paper_value
from optiwind_desktop.theory.scale import format_delay

BASES = {
    Basis.PAPER: "the paper's proof",
    Basis.CERTIFICATE: "our certificate, checked exactly",
    Basis.OUR_PROOF: "our proof, which is not peer reviewed",
}


def format_share(value: Number, digits: int = 3) -> str:
    """A share as "1/4" where it is that simple, and otherwise to so many figures."""
    if isinstance(value, Fraction) and value.numerator == 1:
        return str(value)
    return f"{float(value):#.{digits}g}"


def range_text(delays: DelayRange) -> str:
    """A range of delays, such as "1/4 ≤ T < 1/2"."""
    start = format_delay(delays.start)
    if delays.end is None:
        return f"T ≥ {start}" if delays.start else "any T"
    end = format_delay(delays.end)
    return f"{start} ≤ T < {end}" if delays.start else f"T < {end}"


def bound_text(bound: Bound, digits: int = 3) -> str:
    """The value where it is proved, and otherwise the two shares that it is proved to lie between."""
    if bound.status == Status.PROVED:
        return format_share(bound.upper, digits)
    while format_share(bound.lower, digits) == format_share(bound.upper, digits) and digits < 9:
        digits += 1
    return f"{format_share(bound.lower, digits)} to {format_share(bound.upper, digits)}"


def paper_value_text(printed: PaperValue, digits: int = 3) -> str:
    """A cell of the paper's tables, such as "≥ 0.268"."""
    sign = {"=": "", ">=": "≥ ", ">": "> "}[printed.relation]
    return sign + format_share(printed.value, digits)


def is_refuted(printed: PaperValue, upper: Number) -> bool:
    """Whether an adversary holds every crew under what the paper says that a crew can be sure of."""
    if printed.relation == ">":
        return upper <= printed.value
    return upper < printed.value - SAME_VALUE


def evidence_sentences(n: int, delay: Fraction, measure: Measure) -> list[str]:
    """What each end of a bound rests on, then any claim, and then any fault in the paper's value."""
    lower, upper, claim = evidence(n, delay, measure)
    sentences = [
        f"At least {format_share(lower.value, 4)}, by {BASES[lower.basis]} ({lower.source}).",
        f"At most {format_share(upper.value, 4)}, by {BASES[upper.basis]} ({upper.source}).",
    ]
    if claim:
        sentences.append(f"That it equals {format_share(upper.value, 4)} is only a claim ({claim}).")
    if fault := fault_sentence(n, delay, measure):
        sentences.append(fault)
    return sentences


def fault_sentence(n: int, delay: Fraction, measure: Measure) -> str:
    """That the paper's value is wrong here. Empty if it is not."""
    printed = paper_value(n, delay, measure)
    _, upper, _ = evidence(n, delay, measure)
    if not is_refuted(printed, upper.value):
        return ""
    return f"So the paper's value, {paper_value_text(printed, 4)} ({printed.source}), is wrong."
