"""The folder of files that ship with the program: examples, lessons, the style sheet and the icon."""

from pathlib import Path

_PACKAGE = Path(__file__).parent

# A wheel or a bundle carries the folder inside the package, where it cannot clash with another project's.
_INSTALLED = _PACKAGE / "_resources"

RESOURCES = _INSTALLED if _INSTALLED.is_dir() else _PACKAGE.parent / "resources"
