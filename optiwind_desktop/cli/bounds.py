"""Say what the best policy can promise on the segment, for at most n fires at least T apart."""

from argparse import ArgumentParser, Namespace

from optiwind_desktop.cli.common import Answer, rational, table
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.theory import Measure, bounds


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
    found = bounds(arguments.n, arguments.delay)
    named = {measure.value: found.of(measure) for measure in Measure}
    rows = [
        (name, format_number(bound.lower, 6), format_number(bound.upper, 6), bound.status, bound.source)
        for name, bound in named.items()
    ]
    data = {name: bound._asdict() for name, bound in named.items()}
    return Answer(data, table(rows, ("measure", "at least", "at most", "status", "source")))
