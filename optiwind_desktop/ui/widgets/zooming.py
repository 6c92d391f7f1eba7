"""The keys that zoom a map and its timeline."""

from collections.abc import Callable
from functools import partial

from optiwind_desktop.ui.widgets.plane import PlaneView
from optiwind_desktop.ui.widgets.timeline_view import TimelineView
from optiwind_desktop.ui.widgets.workspace import Workspace

ZOOM = 1.6


def add_zoom_commands(
    workspace: Workspace, map_view: PlaneView, timeline: TimelineView, fit: Callable[[], None]
) -> None:
    """Give a workspace its commands to zoom in, zoom out and fit."""
    workspace.command("Zoom the map in", partial(map_view.zoom, ZOOM), "Ctrl+=", "Ctrl++")
    workspace.command("Zoom the map out", partial(map_view.zoom, 1 / ZOOM), "Ctrl+-")
    workspace.command("Zoom the timeline in", partial(timeline.zoom, ZOOM), "]")
    workspace.command("Zoom the timeline out", partial(timeline.zoom, 1 / ZOOM), "[")
    workspace.command("Show everything", fit, "Ctrl+0")
