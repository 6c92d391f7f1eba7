"""Build dist/optiwind, a folder that runs with no Python, and its archive. `launch.py bundle` runs this."""

import platform
import shutil
import sys
from pathlib import Path

import PyInstaller.__main__
from notices import write_notices
from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from optiwind_desktop import __version__
from optiwind_desktop.resources import RESOURCES

HERE = Path(__file__).resolve().parent
BUILD, DIST = HERE.parent / "build", HERE.parent / "dist"

WITH_DATA = (
    "optiwind_desktop", "font_source_sans_pro", "ziamath", "ziafont", "latex2mathml", "tzdata", "fontTools",
)  # fmt: skip
"""Imported by name, or reading files of their own, which PyInstaller cannot see."""

LEFT_OUT = ("imageio_ffmpeg", "matplotlib", "tkinter", "pytest", "mypy", "openpyxl", "readline")
"""ffmpeg and readline are under the GPL. The rest would be pulled in and never used."""


def main() -> None:
    BUILD.mkdir(exist_ok=True)
    icon = draw_icon()
    PyInstaller.__main__.run(
        [
            str(HERE.parent / "optiwind_desktop" / "__main__.py"),
            *("--name=optiwind", "--noconfirm", "--log-level=WARN", f"--paths={HERE.parent}"),
            *(f"--distpath={DIST}", f"--workpath={BUILD}", f"--specpath={BUILD}"),
            f"--add-data={RESOURCES}:optiwind_desktop/_resources",
            *(f"--collect-all={package}" for package in WITH_DATA),
            *(f"--exclude-module={module}" for module in LEFT_OUT),
            *platform_options(icon),
        ]
    )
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


def platform_options(icon: Path) -> list[str]:
    if platform.system() == "Windows":  # one program for both: its console hides when it was double-clicked
        Image.open(icon).save(icon.with_suffix(".ico"))
        return [f"--icon={icon.with_suffix('.ico')}", "--hide-console=hide-early"]
    return [f"--icon={icon}", "--windowed"] if platform.system() == "Darwin" else []


def draw_icon() -> Path:
    image = QImage(256, 256, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(RESOURCES / "icon.svg")).render(painter)
    image.save(str(BUILD / "optiwind.png"))
    return BUILD / "optiwind.png"


if __name__ == "__main__":
    main()
