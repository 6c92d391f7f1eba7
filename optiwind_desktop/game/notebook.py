"""How a notebook shows our objects."""

from importlib import import_module


class ShownAsFigure:
    """Something that `figure` can draw, and that a notebook therefore shows as a picture."""

    __slots__ = ()

    def _repr_png_(self) -> object:
        # Found by name, since drawing lies above the game and brings Qt with it.
        return import_module("optiwind_desktop").figure(self)._repr_png_()
