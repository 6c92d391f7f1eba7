"""An area with holes: checked in `rings`, cut up in `mesh`, crossed by `search` and `sweep`."""

from optiwind_desktop.territory.polygon.area import Polygon

__all__ = ["Polygon"]
