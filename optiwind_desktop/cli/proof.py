"""List the proofs, check their steps with the engine, or export one."""

from argparse import SUPPRESS, ArgumentParser, Namespace
from fractions import Fraction
from pathlib import Path

from optiwind_desktop.cli.common import Answer, protect, rational, table
from optiwind_desktop.errors import InputError
from optiwind_desktop.proofs.catalogue import PROOFS, find_proof
from optiwind_desktop.proofs.framework.notation import format_value, plain
from optiwind_desktop.proofs.framework.proof import Proof
from optiwind_desktop.proofs.framework.reading import Reading
from optiwind_desktop.theory.games import KEEP, TURN


def configure(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="list|check|export")
    listing = actions.add_parser("list", help="name every proof, with its range")
    check = actions.add_parser("check", help="check every step of every branch; status 1 if any fails")
    export = actions.add_parser("export", help="write a handout, or a picture of the steps")
    check.add_argument("name", nargs="?", metavar="NAME", help="default: every proof that fits -n and -T")
    export.add_argument("name", metavar="NAME")
    export.add_argument("-o", "--output", type=Path, required=True, metavar="FILE", help=".pdf, .png or .svg")
    export.add_argument(
        "--step", type=int, metavar="K", help="only this step, as a slide scaled to fit; 0 is the statement"
    )
    export.add_argument(
        "--preset",
        metavar="PAGE",
        help="that step's picture alone, unscaled, on a column, page, slide or handout",
    )
    export.add_argument("--as-printed", action="store_true", help="that step as the paper has it")
    export.add_argument("--moves", metavar="ktk", help="the branch to follow: k keeps going, t turns")
    for action in (check, export):
        action.add_argument("-n", type=int, metavar="N", help="the number of fires")
        action.add_argument("-T", type=rational, dest="delay", metavar="DELAY", help="such as 0.25 or 1/3")
    for action in (listing, check, export):
        action.add_argument("--json", action="store_true", default=SUPPRESS, help="print one JSON object")


def execute(arguments: Namespace) -> Answer:
    if arguments.action == "list":
        return _list()
    return _check(arguments) if arguments.action == "check" else _export(arguments)


def _list() -> Answer:
    proofs = [kind() for kind in PROOFS.values()]
    rows = [(proof.name, proof.title, proof.source, len(proof.steps())) for proof in proofs]
    header = ("name", "title", "source", "steps")
    return Answer({"proofs": [dict(zip(header, row, strict=True)) for row in rows]}, table(rows, header))


def _check(arguments: Namespace) -> Answer:
    n, delay = arguments.n, arguments.delay
    proofs = _fitting(n, delay) if arguments.name is None else [find_proof(arguments.name)(n, delay)]
    rows, failures = [], []
    for proof in proofs:
        checks = [(step, check) for step in proof.every_step() for check in step.checks]
        failed = [
            {
                "proof": proof.name,
                "step": plain(step.title),
                "check": plain(check.says),
                "values": check.in_words,
            }
            for step, check in checks
            if not check.holds
        ]
        failures += failed
        rows.append(
            (proof.name, proof.n, proof.delay, len(checks), sum(c.exact for _, c in checks), len(failed))
        )
    header = ("name", "n", "T", "checked", "exact", "failed")
    checked = sum(row[3] for row in rows)
    lines = [
        table([(name, count, format_value(value), *rest) for name, count, value, *rest in rows], header),
        *(f"FAILED {': '.join(failure.values())}" for failure in failures),
        f"{checked:,} checks, {len(failures):,} failed. Each tests an instance of a general argument.",
    ]
    data = {
        "checked": checked,
        "failed": len(failures),
        "proofs": [dict(zip(header, row, strict=True)) for row in rows],
        "failures": failures,
    }
    return Answer(data, "\n".join(lines), 1 if failures else 0)


def _fitting(n: int | None, delay: Fraction | None) -> list[Proof]:
    """Each proof whose range holds the values given."""
    fitting = []
    for kind in PROOFS.values():
        count = kind.usual_n if n is None else n
        if count in kind.fires and (delay is None or (kind.uses_delay and kind.delays(count).allows(delay))):
            fitting.append(kind(count, delay))
    if not fitting:
        raise InputError(
            "no proof is shown for these values; leave out -n or -T, or name a proof to see its range"
        )
    return fitting


def _export(arguments: Namespace) -> Answer:
    path, moves, number = arguments.output, arguments.moves, arguments.step
    proof = find_proof(arguments.name)(arguments.n, arguments.delay)
    protect(path)
    reading = _reading(proof, moves, number, arguments.as_printed)
    from optiwind_desktop.export import handout  # brings in Qt, which the other actions do without

    pages = 1
    if arguments.preset is not None:
        if number is None:
            raise InputError("--preset is for the picture of one step; give --step too")
        handout.save_step_figure(reading.step, path, arguments.preset)
    elif number is not None:
        handout.save_steps([handout.step_picture(reading)], path, plain(reading.step.title))
    elif path.suffix.lower() == ".pdf":
        pages = handout.save_handout(proof, path, moves)
    else:
        handout.save_steps(handout.step_pictures(proof, moves), path, proof.title)
    steps = len(reading.steps) if number is None else 1
    what = f"{steps} steps" if number is None else f"step {number}"
    data = {
        "file": str(path),
        "name": proof.name,
        "n": proof.n,
        "T": proof.delay,
        "steps": steps,
        "pages": pages,
    }
    return Answer(data, f"Wrote {what} of “{proof.title}” ({proof.values}) to {path}")


def _reading(proof: Proof, moves: str | None, number: int | None, as_printed: bool) -> Reading:
    if moves and set(moves) - {KEEP, TURN}:
        raise InputError(f"--moves: write k for keep and t for turn, such as ktk, not {moves!r}")
    reading = Reading(proof, moves)
    if moves and not reading.moves.startswith(moves):
        ending = (
            f"that branch ends after {reading.moves!r}" if reading.moves else f"{proof.name} has no cases"
        )
        raise InputError(f"--moves: {ending}; give fewer moves")
    if number is not None and not 0 <= number <= len(reading.steps):
        cure = f"use 1 to {len(reading.steps)}, or 0 for the statement"
        raise InputError(f"--step: {proof.name} has no step {number}; {cure}")
    if number is not None:
        reading.go_to(number - 1)
    if as_printed and (number is None or reading.step.erratum is None):
        corrected = [str(row) for row, step in enumerate(reading.steps, start=1) if step.erratum]
        cure = f"use it with --step {' or '.join(corrected)}" if corrected else f"{proof.name} has none"
        raise InputError(f"--as-printed is for a step with a correction; {cure}")
    reading.printed = as_printed
    return reading
