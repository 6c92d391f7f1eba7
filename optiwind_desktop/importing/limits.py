"""How much an imported file may hold. docs/importing.md states the same figures."""

from optiwind_desktop.errors import InputError

FILE_BYTES = 512 * 2**20
UNPACKED_BYTES = 512 * 2**20
MEMBERS = 10_000
ROWS = 2_000_000
COLUMNS = 2_000
SHEET_CELLS = 40_000_000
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
    if count > limit:
        raise LimitError(f"it has more than {limit:,} {what}, which is the limit; {cure}")


def check_rows(count: int) -> None:
    check(count, ROWS, "rows", "export one season or one region")


def check_columns(count: int) -> None:
    check(count, COLUMNS, "columns", "export only the place, the time and the size")


def check_vertices(count: int) -> None:
    check(count, VERTICES, "vertices", "export one region, or simplify it")


def check_nesting(depth: int) -> None:
    check(depth, NESTING, "levels of nesting", "export it again from a GIS")
