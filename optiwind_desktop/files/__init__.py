"""Our own files: scenarios and runs. Other people's files are read by `importing`."""

from optiwind_desktop.files.atomic import StrPath, replacing, write_csv, write_text
from optiwind_desktop.files.documents import load, load_run, load_scenario, save

__all__ = ["StrPath", "load", "load_run", "load_scenario", "replacing", "save", "write_csv", "write_text"]
