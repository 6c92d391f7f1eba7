"""How much an imported file may hold. docs/importing.md states the same figures."""

from optiwind_desktop.errors import InputError

FILE_BYTES = 512 * 2**20
UNPACKED_BYTES = 512 * 2**20
MEMBERS = 10_000
LAYERS = 1_000
PBF_BYTES = 64 * 2**20
"""An OpenStreetMap extract is packed so tightly that a larger one has too many roads anyway."""
ROWS = 2_000_000
COLUMNS = 2_000
SHEET_CELLS = 40_000_000
LAYER_CELLS = 100_000_000
VERTICES = 3_000_000
NEAR_EDGES = 10_000_000
CROSSINGS = 10_000
NESTING = 64
NUMBER_LENGTH = 64
LARGEST_NUMBER = 1e18

BORDER_VERTICES = 6_000
"""A border with more is simplified, which keeps routes and dragging quick."""

ROAD_VERTICES = 20_000
"""Roads with more are simplified between their junctions."""


class LimitError(InputError):
    """A file past a limit. It stops the whole file, where another fault might cost only a row."""


def check(count: float, limit: int, what: str, cure: str) -> None:
    """Raise LimitError if there are more of `what` than the limit."""
    if count > limit:
        raise LimitError(f"it has more than {limit:,} {what}, which is the limit; {cure}")


def check_rows(count: int) -> None:
    """Raise LimitError if there are too many rows."""
    check(count, ROWS, "rows", "export one season or one region")


def check_columns(count: int) -> None:
    """Raise LimitError if there are too many columns."""
    check(count, COLUMNS, "columns", "export only the place, the time and the size")


def check_vertices(count: int) -> None:
    """Raise LimitError if there are too many vertices."""
    check(count, VERTICES, "vertices", "export one region, or simplify it")


def check_nesting(depth: int) -> None:
    """Raise LimitError if the nesting is too deep."""
    check(depth, NESTING, "levels of nesting", "export it again from a GIS")
