"""PyInstaller's recipe. bundle.py runs it, after drawing the icon."""

import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_all, collect_data_files, collect_submodules

ROOT = Path(SPECPATH).parent
PACKAGE = ROOT / "optiwind_desktop"
ICON = ROOT / "build" / "optiwind.png"

# Imported by name or from compiled code, or reading files of their own, which PyInstaller cannot see.
WITH_DATA = ("font_source_sans_pro", "ziamath", "ziafont", "latex2mathml", "tzdata", "fontTools")
WITH_GDAL = ("pyogrio", "rasterio")

# ffmpeg and readline are under the GPL. The rest would be pulled in and never used.
LEFT_OUT = ["imageio_ffmpeg", "readline", "matplotlib", "tkinter", "pytest", "mypy", "openpyxl", "pandas"]

datas = [(str(ROOT / "resources"), "optiwind_desktop/_resources")]
binaries = []
modules = [
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for file in PACKAGE.rglob("*.py")
]
for package in WITH_DATA:
    its_datas, its_binaries, its_modules = collect_all(package)
    datas += its_datas
    binaries += its_binaries
    modules += its_modules
for package in WITH_GDAL:
    datas += collect_data_files(package, includes=["gdal_data/*", "proj_data/*"])
    modules += collect_submodules(package, lambda name: not {"tests", "rio"} & set(name.split(".")))

analysis = Analysis(
    [str(PACKAGE / "__main__.py")],
    pathex=[str(ROOT)],
    binaries=binaries,
    datas=datas,
    hiddenimports=modules,
    excludes=LEFT_OUT,
)
archive = PYZ(analysis.pure)


def program(name, console):
    icon = None if sys.platform == "linux" else str(ICON)
    return EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon)


programs = [program("optiwind", console=sys.platform != "darwin")]
if sys.platform == "win32":
    # There a program either always has a console, which the commands need, or never has one.
    programs.append(program("optiwind-desktop", console=False))
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="optiwind")

if sys.platform == "darwin":
    # The Finder sends a program only the kinds of file that it declares.
    kinds = {"CFBundleTypeRole": "Viewer", "LSHandlerRank": "Alternate", "LSItemContentTypes": ["public.data"]}
    BUNDLE(folder, name="OptiWind Desktop.app", icon=str(ICON), info_plist={"CFBundleDocumentTypes": [kinds]})
