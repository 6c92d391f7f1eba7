"""The licences of everything in the bundle, gathered from the installed packages themselves."""

import re
import sys
import sysconfig
import tomllib
from collections.abc import Iterator
from importlib.metadata import Distribution, PackageNotFoundError, distribution
from pathlib import Path

PREFACE = """\
OptiWind Desktop is bundled with the software below, each part under its own licence.

Qt and Qt for Python are used under the GNU LGPL, version 3, and GEOS under version 2.1. They are unmodified
shared libraries in the _internal folder, which you may replace. Their sources are at https://code.qt.io and
https://libgeos.org, and the licences at https://www.gnu.org/licenses/.
"""
PROJECT = Path(__file__).resolve().parents[1] / "pyproject.toml"
LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|ofl", re.IGNORECASE)
SYSTEM_LICENCES = Path("/usr/share/common-licenses")


def write_notices(path: Path, libraries: Path) -> None:
    """Write the licences of the packages, of Python, and of the system's `libraries` that were copied."""
    parts = [PREFACE, *map(_notice, sorted(_needed(), key=lambda each: each.name.lower()))]
    others = [Path(sysconfig.get_path("stdlib"), "LICENSE.txt"), Path(sys.base_prefix, "LICENSE.txt")]
    parts += [_section("Python", _read(file)) for file in others if file.is_file()]
    gnu = (SYSTEM_LICENCES / name for name in ("LGPL-3", "GPL-3", "LGPL-2.1"))
    parts += [_section(file.name, _read(file)) for file in gnu if file.is_file()]
    parts += _system_notices(libraries)
    path.write_text("\n".join(parts), encoding="utf-8")


def _needed() -> list[Distribution]:
    """Every package that the project needs, directly or not."""
    found: dict[str, Distribution] = {}
    waiting = [tomllib.loads(PROJECT.read_text("utf-8"))["project"]["dependencies"]]
    while waiting:
        for requirement in waiting.pop():
            if not re.search(r"\bextra\s*==", requirement):
                try:
                    needed = distribution(re.split(r"[^\w.-]", requirement)[0])
                except PackageNotFoundError:
                    continue  # wanted on another platform only
                if needed.name not in found:
                    found[needed.name] = needed
                    waiting.append(needed.requires or [])
    return list(found.values())


def _notice(package: Distribution) -> str:
    named = [*package.metadata.get_all("License-Expression", []), *package.metadata.get_all("License", [])]
    named += [line for line in package.metadata.get_all("Classifier", []) if line.startswith("License")]
    files = [
        file for file in package.files or () if LICENCE_FILE.match(file.name) and file.suffix[:3] != ".py"
    ]
    texts = [_read(Path(str(file.locate()))) for file in files]
    return _section(f"{package.name} {package.version}", "\n\n".join([*named[:1], *texts]))


def _system_notices(libraries: Path) -> Iterator[str]:
    """On Debian and its kin: the copyright file of each package whose library was copied in."""
    copied = {file.name for file in libraries.glob("*.so*") if not file.is_symlink()}
    for listing in sorted(Path("/var/lib/dpkg/info").glob("lib*.list")):
        package = listing.stem.partition(":")[0]
        terms = Path("/usr/share/doc", package, "copyright")
        if terms.is_file() and copied & {line.rpartition("/")[2] for line in _read(listing).splitlines()}:
            yield _section(package, _read(terms))


def _section(title: str, text: str) -> str:
    return f"{'=' * 78}\n{title}\n{'=' * 78}\n{text}\n"


def _read(file: Path) -> str:
    return file.read_text(encoding="utf-8", errors="replace")
