"""Run OptiWind Desktop from a checkout, with nothing installed but Python 3.11 or newer.

    python packaging/launch.py                open the window
    python packaging/launch.py COMMAND ...    any `optiwind` command, or a file to open
    python packaging/launch.py test ...       the tests; further words go to pytest
    python packaging/launch.py bundle         build the self-contained bundle in dist/

The first use makes an environment in .venv and installs into it. Later ones start at once.
"""

import hashlib
import os
import runpy
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
EXTRAS = {"test": ["test", "video"], "bundle": ["bundle"]}


def main(words: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this is the one file that an older Python may run
        sys.exit(f"OptiWind Desktop needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    job = words[0] if words else ""
    install_libraries(for_x11=True if job in EXTRAS else None)
    install_packages(EXTRAS.get(job, []))
    if job == "test":
        return subprocess.call(
            [PYTHON, "-m", "pytest", "-n", "auto", "--maxprocesses=4", *words[1:]], cwd=ROOT
        )
    if job == "bundle":
        return subprocess.call([PYTHON, ROOT / "packaging" / "bundle.py", *words[1:]])
    return subprocess.call([PYTHON, "-m", "optiwind_desktop", *words])


def install_libraries(for_x11: bool | None) -> None:
    """Those that Qt leaves to the system. Without them the commands that draw nothing still work."""
    display = runpy.run_path(str(ROOT / "optiwind_desktop" / "ui" / "shell" / "display.py"))
    missing = display["missing_libraries"](for_x11)
    if missing is None:
        return
    commands = missing.commands()
    root = hasattr(os, "geteuid") and os.geteuid() == 0
    if commands and (root or agreed(f"Qt needs {', '.join(missing.libraries)}. Install them with sudo?")):
        say("Installing the system libraries that Qt needs.")
        for command in commands:
            attempt(command if root else ["sudo", *command])
    if missing := display["missing_libraries"](for_x11):
        say(missing.advice())


def install_packages(extras: list[str]) -> None:
    """Again only when pyproject.toml changes, the checkout moves, or a new extra is wanted."""
    stamp = ENVIRONMENT / "installed.txt"
    recipe = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    made, *present = stamp.read_text().split() if stamp.exists() and PYTHON.exists() else [""]
    if made == recipe and set(extras) <= set(present):
        return
    say(f"Installing into {ENVIRONMENT}. This takes a minute or two, once.")
    if not made and not attempt([sys.executable, "-m", "venv", str(ENVIRONMENT)]):
        sys.exit("Could not make the environment. On Debian and Ubuntu: sudo apt-get install python3-venv")
    wanted = sorted({*extras, *present})
    project = f"{ROOT}[{','.join(wanted)}]" if wanted else str(ROOT)
    if not attempt([str(PYTHON), "-m", "pip", "install", "-q", "--disable-pip-version-check", "-e", project]):
        sys.exit("Could not install the packages; pip's reason is above. The first start needs the internet.")
    stamp.write_text(" ".join([recipe, *wanted]))


def attempt(command: list[str]) -> bool:
    """Its output goes to standard error, which leaves standard output to the command that was asked for."""
    try:
        return subprocess.call(command, stdout=sys.stderr) == 0
    except OSError as error:
        say(f"{command[0]}: {error.strerror}")
        return False


def agreed(question: str) -> bool:
    if not sys.stdin.isatty():
        return False
    say(f"{question} [y/N]")
    return sys.stdin.readline().strip().lower() in ("y", "yes")


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
