"""Pictures, animations, documents and data as files. None of it needs a display."""

from optiwind_desktop.export.page import PRESETS, Page
from optiwind_desktop.export.still import STILLS, save_picture

__all__ = ["PRESETS", "STILLS", "Page", "save_picture"]
