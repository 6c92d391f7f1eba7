"""Say what the best policy can promise on the segment, for one crew and at most n fires at least T apart."""

from argparse import ArgumentParser, Namespace

from optiwind_desktop.cli.common import Answer, rational, table
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.theory import Measure, bounds
from optiwind_desktop.theory.limits import evidence
from optiwind_desktop.theory.paper import paper_value
from optiwind_desktop.theory.wording import evidence_sentences, paper_value_text


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("-n", type=int, required=True, metavar="N", help="the most fires")
    parser.add_argument(
        "-T",
        dest="delay",
        type=rational,
        required=True,
        metavar="DELAY",
        help="the delay, where a crossing takes 2, such as 0.5 or 2/3",
    )


def execute(arguments: Namespace) -> Answer:
    n = arguments.n
    delay = arguments.delay
    found = bounds(n, delay)
    data = {}
    rows = []
    notes = []
    for measure in Measure:
        bound = found.of(measure)
        grounds = evidence(n, delay, measure)
        printed = paper_value(n, delay, measure)
        data[measure.value] = {
            **bound._asdict(),
            "lower_rests_on": grounds.lower.basis.value,
            "upper_rests_on": grounds.upper.basis.value,
            "paper": printed._asdict(),
        }
        shares = format_number(bound.lower, 6), format_number(bound.upper, 6)
        rows.append((measure, *shares, bound.status, paper_value_text(printed, digits=6)))
        notes += ["", f"{measure.capitalize()}, for one crew:"]
        notes += [f"  {sentence}" for sentence in evidence_sentences(n, delay, measure)]
    header = ("measure", "at least", "at most", "status", "in the paper")
    return Answer(data, "\n".join([table(rows, header), *notes]))
