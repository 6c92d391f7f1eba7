"""Geodesic spaces: distance, route, diameter and centre.

`polygon` and `network` are imported by name, and only where needed: they bring in shapely and scipy.
"""

from optiwind_desktop.territory.base import Place, Point, Territory
from optiwind_desktop.territory.numbers import Number
from optiwind_desktop.territory.segment import Segment
from optiwind_desktop.territory.star import Star

__all__ = ["Number", "Place", "Point", "Segment", "Star", "Territory"]
