"""Search for the strongest adversaries on the segment, for each delay under 1, and check them exactly."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from optiwind_desktop.cli.common import Answer, progress_line, protect, table
from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.text.numbers import format_number, pluralise
from optiwind_desktop.theory import Measure
from optiwind_desktop.theory.discovery.certificate import Certificate
from optiwind_desktop.theory.discovery.certificate_file import (
    SHIPPED,
    SHIPPED_FIRES,
    load_certificates,
    save_certificates,
)
from optiwind_desktop.theory.discovery.checker import check_certificate
from optiwind_desktop.theory.minimax import minimax_share

RESTS_ON = (
    "Each upper bound has a certificate, checked in exact arithmetic. Each lower bound is what the policy\n"
    "minimax is sure of from the range's first delay on, by our proof, which is not peer reviewed."
)


def configure(parser: ArgumentParser) -> None:
    task = parser.add_mutually_exclusive_group(required=True)
    task.add_argument("-n", type=int, metavar="N", help="the most fires, up to 8")
    task.add_argument(
        "--check",
        type=Path,
        nargs="?",
        const=SHIPPED,
        metavar="FILE",
        help="check a file of certificates instead (default: the ones shipped)",
    )
    scope = parser.add_mutually_exclusive_group()
    scope.add_argument(
        "--measure",
        choices=[measure.value for measure in Measure],
        default=Measure.PERFORMANCE,
        help="what the adversary is to hold down (default: performance)",
    )
    scope.add_argument("--all", action="store_true", help="both measures, and every n from 3 to N")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write the certificates here")


def execute(arguments: Namespace) -> Answer:
    if arguments.check is not None:
        if arguments.output or arguments.all:
            raise InputError("--check only reads a file; leave out -o and --all")
        return _check(arguments.check)
    from optiwind_desktop.theory.discovery.search import check_fires, discover  # scipy is slow to import

    check_fires(arguments.n)
    protect(arguments.output)
    searches = [(arguments.n, Measure(arguments.measure))]
    if arguments.all:
        fewest = min(SHIPPED_FIRES[0], arguments.n)
        searches = [(n, measure) for n in range(fewest, arguments.n + 1) for measure in Measure]
    certificates: list[Certificate] = []
    for n, measure in searches:
        with progress_line(f"Searching for the {measure} with {pluralise(n, 'fire')}") as progress:
            certificates.extend(discover(n, measure, progress))
    if arguments.output:
        save_certificates(certificates, arguments.output)
    return _answer(certificates)


def _check(path: Path) -> Answer:
    certificates = load_certificates(path)
    if not certificates:
        raise InputError(f"{path}: it holds no certificates")
    for row, certificate in enumerate(certificates):
        with error_context(f"{path}: certificates[{row}] is rejected"):
            check_certificate(certificate)
    text = f"Checked {pluralise(len(certificates), 'certificate')} in exact arithmetic. None is rejected."
    return Answer({"checked": len(certificates)}, text)


def _answer(certificates: list[Certificate]) -> Answer:
    steps, rows = [], []
    for found in certificates:
        lower = min(minimax_share(found.n, found.start), found.value)
        steps.append(
            {
                "from": found.start,
                "below": found.end,
                "upper": found.value,
                "lower": lower,
                "n": found.n,
                "measure": found.measure.value,
            }
        )
        shares = format_number(lower, 6), format_number(found.value, 6)
        rows.append((found.n, found.measure, found.start, found.end, *shares))
    header = ("n", "measure", "T from", "below", "at least", "at most")
    return Answer({"steps": steps}, f"{table(rows, header)}\n{RESTS_ON}")
