"""The `optiwind` program."""

import argparse
import ctypes
import io
import json
import multiprocessing
import os
import sys
from collections.abc import Sequence
from difflib import get_close_matches
from importlib import import_module
from pathlib import Path

from optiwind_desktop import __version__
from optiwind_desktop.cli.common import Parser, abandon, warn
from optiwind_desktop.errors import InputError, showing_warnings, unreadable
from optiwind_desktop.files.jsonfile import plain

COMMANDS = {
    "example": "list the examples, or write one to a file",
    "territory": "measure a scenario's territory",
    "run": "play a scenario under a policy",
    "optimum": "find the best route in hindsight",
    "duel": "play a policy against an adversary",
    "bounds": "say what can be promised for n fires and delay T",
    "discover": "search for the strongest adversaries",
    "compare": "run policies over many days",
    "generate": "make up a day of fires",
    "import": "make a scenario from a boundary and fire records",
    "debrief": "grade the decisions of saved runs",
    "proof": "list, check or export the proofs",
    "export": "draw a scenario or a run to a file",
}
_WARNING_ICON = 0x30


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, or open the window. Returns the exit status."""
    multiprocessing.freeze_support()  # a bundle's worker processes start here too
    _prepare_streams()
    words = list(sys.argv[1:] if argv is None else argv)
    if len(words) > 1 and words[0] == "--json":
        words = [*words[1:], "--json"]
    try:
        with showing_warnings(lambda message: warn(f"optiwind: warning: {message}")):
            return _dispatch(words)
    except InputError as error:
        warn(f"optiwind: {error}")
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        abandon(sys.stdout)
        return 141
    except OSError as error:  # even asking whether a file exists can fail
        if error.filename is None:
            raise
        warn(f"optiwind: {error.filename}: {unreadable(error.filename, error)}")
        return 2


def windowed() -> int:
    """Like `main`. Where Windows has started it with no console, a refusal comes in a message box."""
    if sys.platform != "win32" or sys.stderr is not None:
        return main()
    sys.stderr = remarks = io.StringIO()
    status = main()
    if status and remarks.getvalue():
        ctypes.windll.user32.MessageBoxW(None, remarks.getvalue()[-2000:], "OptiWind Desktop", _WARNING_ICON)
    return status


def _dispatch(words: list[str]) -> int:
    try:
        if words and words[0] in COMMANDS:
            return _command(words[0], words[1:])
        return _window(words)
    except SystemExit:  # after --help or --version
        _print("", end="")
        raise


def _print(text: str, end: str = "\n") -> None:
    try:
        print(text, end=end, flush=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        abandon(sys.stdout)
        raise InputError(f"the answer cannot be written to standard output ({error.strerror})") from None


def _command(name: str, words: list[str]) -> int:
    module = import_module(f"optiwind_desktop.cli.{'import_' if name == 'import' else name}")
    parser = Parser(prog=f"optiwind {name}", description=module.__doc__)
    module.configure(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object instead of a table")
    arguments = parser.parse_args(words)
    answer = module.execute(arguments)
    _print(json.dumps(plain(answer.data), allow_nan=False) if arguments.json else answer.text)
    return int(answer.status)


def _window(words: list[str]) -> int:
    listing = "\n".join(f"  {name:<11}{summary}" for name, summary in COMMANDS.items())
    parser = Parser(
        prog="optiwind",
        usage="optiwind [FILE]\n       optiwind COMMAND ...",
        description="Opens the window, on a scenario or a run if one is given.",
        epilog=f"commands, which need no display (`optiwind COMMAND --help` says more):\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE")
    parser.add_argument("--version", action="version", version=f"OptiWind Desktop {__version__}")
    if words and not words[0].startswith("-") and not Path(words[0]).exists():
        close = get_close_matches(words[0], COMMANDS, n=1)
        cure = f"did you mean `{close[0]}`?" if close else "see `optiwind --help`"
        raise InputError(f"{words[0]}: there is no such file or command; {cure}")
    file = parser.parse_args(words).file
    from optiwind_desktop.cli.window import open_window

    return open_window(file, headless_commands=list(COMMANDS))


def _prepare_streams() -> None:
    """A windowed bundle has no streams, and an old console cannot spell every name."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
            # Windows would write to a pipe or a file in the code page of its language, which has no α.
            if sys.platform == "win32" and not os.environ.get("PYTHONIOENCODING"):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
