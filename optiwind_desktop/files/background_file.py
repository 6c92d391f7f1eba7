"""A scenario's `background`, described in docs/files.md."""

import base64
import math
from typing import Any

from optiwind_desktop.errors import InputError
from optiwind_desktop.files.fields import Fields
from optiwind_desktop.game.background import MOST_VERTICES, Background, BackgroundPicture, BackgroundShape
from optiwind_desktop.territory import Point

FORMAT = "optiwind-background"

_LARGEST = 1e12


def background_from_data(data: object) -> Background | None:
    """The background, or None for a value that is not ours: release 1.0 let a file use the key freely."""
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        return None
    fields = Fields(data, ("format", "name", "picture", "bounds", "shapes"), "background")
    picture = _picture(fields) if fields.optional("picture") else None
    listed = fields.typed("shapes", list, [])
    shapes = tuple(_shape(shape, f"background.shapes[{row}]") for row, shape in enumerate(listed))
    if sum(len(path) for shape in shapes for path in shape.paths) > MOST_VERTICES:
        raise InputError(f"background.shapes: there are over {MOST_VERTICES:,} vertices, which is the limit")
    return Background(fields.typed("name", str, ""), picture, shapes)


def background_to_data(background: Background) -> dict[str, Any]:
    """A background as JSON, with its picture in base 64."""
    data: dict[str, Any] = {"format": FORMAT, "name": background.name}
    if background.picture:
        data["bounds"] = list(background.picture.bounds)
        data["picture"] = base64.b64encode(background.picture.data).decode()
    if background.shapes:
        data["shapes"] = [
            {"kind": kind, "name": name, "paths": [[list(point) for point in path] for path in paths]}
            for kind, paths, name in background.shapes
        ]
    return data


def _picture(fields: Fields) -> BackgroundPicture:
    text = fields.typed("picture", str)
    edges = fields.typed("bounds", list)
    try:
        left, bottom, right, top = map(_coordinate, edges)
    except (TypeError, ValueError, OverflowError):
        raise InputError("background.bounds: must be four numbers: left, bottom, right and top") from None
    if left >= right or bottom >= top:
        raise InputError("background.bounds: left must be less than right, and bottom less than top")
    try:
        return BackgroundPicture(base64.b64decode(text, validate=True), (left, bottom, right, top))
    except ValueError:
        raise InputError("background.picture: it is damaged; remove `background`, and add it again") from None


def _shape(data: object, where: str) -> BackgroundShape:
    fields = Fields(data, ("kind", "name", "paths"), where)
    kind = fields.required("kind")
    if kind not in ("point", "line", "area"):
        raise InputError(f"{where}.kind: must be point, line or area")
    listed = fields.typed("paths", list)
    try:
        paths = tuple(tuple(map(_point, path)) for path in listed)
    except (TypeError, ValueError, OverflowError):
        paths = ()
    if not paths or not all(paths):
        raise InputError(f"{where}.paths: must be lists of [x, y] points")
    return BackgroundShape(kind, paths, fields.typed("name", str, ""))


def _point(pair: Any) -> Point:
    x, y = pair
    return _coordinate(x), _coordinate(y)


def _coordinate(value: Any) -> float:
    number = float(value)
    if not math.isfinite(number) or abs(number) > _LARGEST:
        raise ValueError(value)
    return number
