"""Build dist/optiwind, a folder that runs with no Python, and its archive. `launch.py bundle` runs this."""

import platform
import shutil
import sys
from pathlib import Path

import PyInstaller.__main__
from notices import write_notices
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from optiwind_desktop import __version__
from optiwind_desktop.resources import RESOURCES

HERE = Path(__file__).resolve().parent
BUILD = HERE.parent / "build"
DIST = HERE.parent / "dist"


def main() -> None:
    """Build the bundle for this system, and print the path of its archive."""
    BUILD.mkdir(exist_ok=True)
    icon = draw_icon()
    folders = [f"--distpath={DIST}", f"--workpath={BUILD}"]
    PyInstaller.__main__.run([str(HERE / "optiwind.spec"), "--noconfirm", "--log-level=WARN", *folders])
    folder = DIST / "optiwind"
    write_notices(folder / "THIRD-PARTY-NOTICES.txt", folder / "_internal")
    shutil.copy(icon, folder / "optiwind.png")
    if sys.platform == "linux":
        for name in ("optiwind.desktop", "add-to-menu.sh"):
            shutil.copy(HERE / name, folder)
    name = f"optiwind-{__version__}-{platform.system().lower()}-{platform.machine().lower()}"
    print(
        shutil.make_archive(str(DIST / name), "zip" if sys.platform == "win32" else "gztar", DIST, "optiwind")
    )


def draw_icon() -> Path:
    """The icon as a PNG, from which PyInstaller makes each system's own kind."""
    image = QImage(256, 256, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(RESOURCES / "icon.svg")).render(painter)
    image.save(str(BUILD / "optiwind.png"))
    return BUILD / "optiwind.png"


if __name__ == "__main__":
    main()
