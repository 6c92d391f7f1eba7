"""The released name of `drawing.timeline`, kept so that programs which import it still work."""

from optiwind_desktop.drawing.timeline import LANES, Lane

__all__ = ["LANES", "Lane"]
