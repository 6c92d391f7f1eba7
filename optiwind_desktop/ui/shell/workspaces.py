"""The workspaces, and the rail that switches between them."""

from collections.abc import Sequence
from importlib import import_module

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame

from optiwind_desktop.ui.widgets.basic import column, framed, tool
from optiwind_desktop.ui.widgets.theme import NEAR, TIGHT
from optiwind_desktop.ui.widgets.workspace import Shell, Workspace

NAMES = ("home", "design", "replay", "train", "debrief", "proofs", "bounds", "compare")

SUBPAGES = {"adversary": "proofs"}
"""Workspaces that only a request leads to, each with the one that the rail marks while it shows."""
_ABOUT_THE_OPEN_SCENARIO = ("home", "design", "replay", "bounds")
"""The others go by their own name in the title bar, until they say what they show."""


def build(name: str, shell: Shell) -> Workspace:
    """Import and create one workspace. Importing them all at once would slow the start."""
    module = import_module(f"optiwind_desktop.ui.workspaces.{name}.workspace")
    workspace: Workspace = getattr(module, f"{name.title()}Workspace")(shell)
    if workspace.subject is None and name not in _ABOUT_THE_OPEN_SCENARIO:
        workspace.name_subject(name.title())
    return workspace


def rail(actions: Sequence[QAction]) -> QFrame:
    """The column of buttons at the window's left."""
    buttons = [tool(action) for action in actions]
    for button in buttons:
        button.setProperty("role", "rail")
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        button.setIconSize(QSize(24, 24))
        button.setFixedSize(64, 56)
    return framed(column(*buttons, None, gap=TIGHT, margin=(TIGHT, NEAR)), "rail")
