"""Whether Qt can open a window here. Qt itself would abort, blaming the wrong library.

The launcher runs this file too, so it uses the standard library alone.
"""

import ctypes
import os
import shlex
import shutil
import sys
from typing import NamedTuple

# Each library that Qt's wheels leave to the system, with its Debian package. dnf takes the library's name.
TO_DRAW = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libfontconfig.so.1": "libfontconfig1",
    "libfreetype.so.6": "libfreetype6",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libX11.so.6": "libx11-6",
}
FOR_X11 = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    **{
        f"libxcb-{name}.so.{version}": f"libxcb-{name}{version}"
        for name, version in (
            ("cursor", 0), ("icccm", 4), ("image", 0), ("keysyms", 1), ("randr", 0), ("render", 0),
            ("render-util", 0), ("shape", 0), ("shm", 0), ("sync", 1), ("util", 1), ("xfixes", 0), ("xkb", 1),
        )
    },
}  # fmt: skip


class Missing(NamedTuple):
    """The libraries that the system lacks, each with its Debian package."""

    libraries: dict[str, str]

    def commands(self) -> list[list[str]]:
        """What installs them, as root; nothing where the package manager is unknown."""
        if shutil.which("apt-get"):
            return [["apt-get", "update"], ["apt-get", "install", "-y", *self.libraries.values()]]
        if shutil.which("dnf"):
            return [["dnf", "install", "-y", *(f"{name}()(64bit)" for name in self.libraries)]]
        return []

    def advice(self) -> str:
        """The sentence that tells the user what to do."""
        line = " && ".join(shlex.join(["sudo", *command]) for command in self.commands())
        cure = f"install them with:\n  {line}" if line else "install the packages that hold them"
        return f"Qt needs system libraries that are missing ({', '.join(self.libraries)}); {cure}"


def missing_libraries(for_x11: bool | None = None) -> Missing | None:
    """The system libraries that are missing; by default, of those that the present display needs."""
    if not sys.platform.startswith("linux"):
        return None
    needed = TO_DRAW | FOR_X11 if (_uses_x11() if for_x11 is None else for_x11) else TO_DRAW
    absent = {name: package for name, package in needed.items() if not _loads(name)}
    return Missing(absent) if absent else None


def missing_display() -> str:
    """Why there is nowhere to show a window, or nothing."""
    if not sys.platform.startswith("linux") or not _uses_x11():
        return ""
    display = os.environ.get("DISPLAY")
    if not display:
        return "there is no display"
    return "" if _answers() else f"the display {display} does not answer"


def _uses_x11() -> bool:
    platform = os.environ.get("QT_QPA_PLATFORM")
    return platform.startswith("xcb") if platform else not os.environ.get("WAYLAND_DISPLAY")


def _answers() -> bool:
    if not _loads("libxcb.so.1"):
        return True  # the missing library is then the better thing to report
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    # Left open: a server that loses its last client restarts, and would refuse Qt meanwhile.
    return not xcb.xcb_connection_has_error(ctypes.c_void_p(xcb.xcb_connect(None, None)))


def _loads(name: str) -> bool:
    try:
        ctypes.CDLL(name)
    except OSError:
        return False
    return True
