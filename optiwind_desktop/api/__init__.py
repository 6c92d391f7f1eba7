"""What a script or a notebook calls. Qt is imported only once something is drawn."""

from optiwind_desktop.api.figures import Figure, figure
from optiwind_desktop.api.playing import run, solve

__all__ = ["Figure", "figure", "run", "solve"]
