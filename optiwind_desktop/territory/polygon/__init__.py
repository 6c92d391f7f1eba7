"""An area with holes: checked in `rings`, cut up in `mesh`, crossed by `search` and `route_tree`."""

from optiwind_desktop.territory.polygon.area import Polygon

__all__ = ["Polygon"]
