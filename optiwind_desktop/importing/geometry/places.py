"""The place of every row on the territory's map."""

import re
from collections.abc import Callable, Sequence
from itertools import chain, product

import numpy as np
import shapely

from optiwind_desktop.basemap.placement import DEGREES
from optiwind_desktop.errors import InputError
from optiwind_desktop.importing.columns import vocabulary
from optiwind_desktop.importing.columns.choice import Columns, are_projected, coordinate_pairs, subdivisions
from optiwind_desktop.importing.columns.numbers import Floats, coordinates, halves, meanings_of_o
from optiwind_desktop.importing.columns.samples import likeness
from optiwind_desktop.importing.formats.shapes import single_parts
from optiwind_desktop.importing.geometry.projection import (
    parse_crs,
    roughly_to_degrees,
    system_question,
    systems_for,
    to_degrees,
)
from optiwind_desktop.importing.geometry.region import Region
from optiwind_desktop.importing.options import (
    Question,
    QuestionReply,
    RecordOptions,
    Side,
    quoted,
    quoted_list,
)
from optiwind_desktop.importing.row_report import Cause, Mask, Remark, RowReport
from optiwind_desktop.importing.table import Cell, SourceTable, format_cell
from optiwind_desktop.text.numbers import format_number, pluralise

_GRID_CODE = re.compile(
    r"[A-Z]{2}\d\d[A-L]\d\d?|\d\d?[C-X] ?[A-Z]{2} ?\d{2,5} ?\d{2,5}|[A-Z]{2} ?\d{3,5} ?\d{3,5}"
)
_ROUNDING = 1e-3
"""Within a metre, a fire is on the border or the road."""

_TRIAL = 2000
"""How many rows a correction is tried on."""

_STRAYS = 0.05
"""A reading that puts only this share as many fires in the territory as another does is no rival to it."""


def stated_system(table: SourceTable) -> str:
    """The system that the file names: in its metadata, its titles, its headings or a column of its own."""
    if table.crs:
        return table.crs
    codes = set(re.findall(r"epsg\D{0,2}(\d{4,5})", " ".join([table.titles, *table.header]), re.IGNORECASE))
    for index, name in enumerate(table.words):
        if vocabulary.SYSTEM.search(name):
            codes.update(re.findall(r"\b\d{4,6}\b", " ".join(map(format_cell, set(table.sample[index])))))
    return codes.pop() if len(codes) == 1 else ""


def read_places(
    table: SourceTable, columns: Columns, options: RecordOptions, region: Region, row_report: RowReport
) -> Floats:
    """Points in kilometres. A row with no usable place is left out, and its point is NaN."""
    if columns.x is not None and columns.y is not None:
        xs, ys = _from_cells(table, columns.x, columns.y, options, region, row_report)
        _note_other_places(table, columns.x, columns.y, row_report)
    elif table.shapes:
        xs, ys = _from_shapes(table, row_report)
    else:
        raise _no_place(table)
    row_report.skip(
        (xs == ys) & np.isin(xs, (0, 1, -1, -999, -9999)),
        lambda row: f"the place is a placeholder: {xs[row]:g}, {ys[row]:g}",
        Cause.PLACEHOLDER_PLACE,
    )
    usable = row_report.kept
    if not usable.any():
        return np.full((len(xs), 2), np.nan)
    trial = np.flatnonzero(usable)[:: int(usable.sum()) // _TRIAL + 1]
    crs = _system(table, options, region, xs[trial], ys[trial])
    in_degrees = parse_crs(crs).is_geographic
    if not (options.swap_axes or options.west or options.south):
        _ask_about_axes(region, crs, xs[trial], ys[trial])
    xs, ys = _corrected(xs, ys, options.swap_axes, options.west, options.south)
    if in_degrees:
        impossible = (np.abs(xs) > 360) | (np.abs(ys) > 90)
        row_report.skip(
            impossible,
            lambda row: f"latitude {ys[row]:g}, longitude {xs[row]:g} is no place on Earth",
            Cause.NOT_ON_EARTH,
        )
    points = _flat(region, crs, xs, ys)
    row_report.skip(
        np.isnan(points[:, 0]),
        lambda row: f"the place {xs[row]:g}, {ys[row]:g} is off the map",
        Cause.NOT_ON_EARTH,
    )
    _hint_at_slips(region, crs, xs, ys, points, row_report)
    return points


def confine(points: Floats, region: Region, snap: float, row_report: RowReport) -> Floats:
    """Leave out the fires that are outside the territory, and move those just outside onto it."""
    shape, on_roads = region.shape, region.territory.kind == "network"
    shapely.prepare(shape)
    outside = np.flatnonzero(row_report.kept & ~shapely.intersects_xy(shape, *points.T))
    reach = max(snap, _ROUNDING) + region.tolerance
    spots = shapely.points(points[outside])
    near = shapely.dwithin(shape, spots, reach)
    links = shapely.shortest_line(shape, spots[near])
    moved, gaps = points.copy(), np.zeros(len(points))
    moved[outside[near]], gaps[outside[near]] = shapely.get_coordinates(links)[::2], shapely.length(links)

    far, spots = outside[~near], spots[~near]
    on_others = far[shapely.STRtree(spots).query(np.array(region.others, object), "dwithin", reach)[1]]
    row_report.skip(
        row_report.only(on_others),
        "outside the territory, on a part of it that was left out",
        Cause.ON_ANOTHER_PART,
    )
    if len(far) <= 20_000:  # a national file has too many others for their distances to matter
        gaps[far] = shapely.length(shapely.shortest_line(shape, spots))
    where = "from the nearest road" if on_roads else "outside the territory"
    row_report.skip(
        row_report.only(far),
        lambda row: f"{_length(gaps[row])} {where}" if gaps[row] else f"far {where}",
        Cause.OUTSIDE,
    )
    onto = "road" if on_roads else "border"
    row_report.adjust(
        gaps > _ROUNDING, lambda row: f"{_length(gaps[row])} {where}: snapped to the {onto}", Cause.SNAPPED
    )
    return moved


def _length(kilometres: float) -> str:
    return (
        f"{format_number(kilometres)} km" if kilometres >= 1 else f"{format_number(kilometres * 1000, 2)} m"
    )


def _from_cells(
    table: SourceTable, x: int, y: int, options: RecordOptions, region: Region, row_report: RowReport
) -> tuple[Floats, Floats]:
    def read(letter_o: Side) -> tuple[Floats, Floats]:
        if x == y:
            return _from_pairs(first, second, letter_o, table.words[x], region)
        return _axis(table, x, letter_o), _axis(table, y, letter_o)

    across, up = table.columns([x, y])
    first, second = halves(across) if x == y else (across, up)
    side: Side = "west"
    if sides := meanings_of_o(chain(first, second)):
        side, why = _settle_o(sides, read, options, region)
        row_report.notes.append(f"The letter O in the coordinates is read as {side}, {why}.")
    xs, ys = read(side)
    if np.isnan(xs + ys).all() and any(_GRID_CODE.fullmatch(format_cell(cell)) for cell in across[:50]):
        raise _no_place(table)
    row_report.skip(
        np.array([None in pair for pair in zip(across, up, strict=True)]), "no coordinates", Cause.NO_PLACE
    )
    row_report.skip(
        np.isnan(xs),
        lambda row: f"the coordinate cannot be read: {quoted(format_cell(across[row]))}",
        Cause.UNREADABLE_PLACE,
    )
    row_report.skip(
        np.isnan(ys),
        lambda row: f"the coordinate cannot be read: {quoted(format_cell(up[row]))}",
        Cause.UNREADABLE_PLACE,
    )
    return xs, ys


def _settle_o(
    sides: Sequence[Side],
    read: Callable[[Side], tuple[Floats, Floats]],
    options: RecordOptions,
    region: Region,
) -> tuple[Side, str]:
    """Which of `sides` the letter O stands for, and how that is known."""
    if stated := "west" if options.west else options.letter_o:
        return stated, "as you chose"
    if len(sides) == 1:
        return sides[0], f"since other rows have {'W for west' if sides[0] == 'east' else 'E for east'}"
    east, west = read("east"), read("west")
    lettered = np.abs(np.subtract(east, west)).sum(axis=0) > 0
    if not lettered.any():
        return "west", "since it comes with a minus sign"
    # The file may have a slip as well, which is asked about afterwards.
    for swap, south in ((options.swap_axes, options.south), *product((False, True), repeat=2)):
        fewer, more = sorted(
            (
                _within(region, DEGREES, *_corrected(xs[lettered], ys[lettered], swap, False, south)).sum(),
                side,
            )
            for side, (xs, ys) in zip(sides, (east, west), strict=True)
        )
        if fewer[0] < _STRAYS * more[0]:
            return more[1], "since that puts the fires in the territory"
        if more[0]:
            break
    suits = "either suits" if more[0] else "neither suits"
    raise Question(
        f"the letter O in its coordinates could be east or west, and {suits} the territory",
        "say which with --letter-o east or --letter-o west",
        [
            QuestionReply("O is east, as in Ost and oost", {"letter_o": "east"}),
            QuestionReply("O is west, as in ouest, oeste and ovest", {"letter_o": "west"}),
        ],
    )


def _axis(table: SourceTable, index: int, letter_o: Side) -> Floats:
    values = coordinates(table.column(index), letter_o)
    for power, cells in enumerate(table.columns(subdivisions(table, index)), 1):
        values = values + np.copysign(np.nan_to_num(coordinates(cells)) / 60**power, values)
    return values


def _note_other_places(table: SourceTable, x: int, y: int, row_report: RowReport) -> None:
    """Say so if rows with no coordinates have some in other columns, as where degrees are withheld."""
    blank = list(row_report.skipped_for(Cause.NO_PLACE))
    pairs = [pair for pair in coordinate_pairs(table) if x not in pair and y not in pair]
    if not (blank and pairs):
        return
    pairs = sorted(pairs, key=lambda pair: -likeness(table, *pair))[:4]
    table.columns([index for pair in pairs for index in pair])  # in one pass over the file
    counts = {}
    for pair in pairs:
        xs, ys = (coordinates([column[row] for row in blank]) for column in table.columns(pair))
        counts[pair] = int((np.abs(xs * ys) > 0).sum())
    best = max(counts, key=counts.__getitem__)
    if counts[best]:
        across, up = (quoted(table.header[index]) for index in best)
        row_report.notes.append(
            f"Columns {across} and {up} would place {pluralise(counts[best], 'row')} left out for having "
            "no coordinates. To use them, choose them as x and y."
        )


def _from_pairs(
    firsts: list[Cell], seconds: list[Cell], letter_o: Side, name: str, region: Region
) -> tuple[Floats, Floats]:
    """Both numbers in one cell. Nothing fixes their order, so it is the one that suits the territory."""
    first, second = coordinates(firsts, letter_o), coordinates(seconds, letter_o)
    suits = _within(region, DEGREES, first, second).sum() - _within(region, DEGREES, second, first).sum()
    is_x_first = suits > 0 or (
        suits == 0 and (re.search("lon.*lat|x.*y", name) or np.nanmax(np.abs([*first, 0])) > 90)
    )
    return (first, second) if is_x_first else (second, first)


def _from_shapes(table: SourceTable, row_report: RowReport) -> tuple[Floats, Floats]:
    """A feature's first point, or else the middle of its outline."""
    parts, owners = single_parts(table.shapes)
    is_point = shapely.get_dimensions(parts) == 0
    order = np.lexsort((-shapely.area(parts), ~is_point, owners))
    first = order[np.unique(owners[order], return_index=True)[1]]
    points = np.full((len(table.rows), 2), np.nan)
    points[owners[first]] = shapely.get_coordinates(shapely.point_on_surface(parts[first]))
    row_report.skip(np.isnan(points[:, 0]), "no coordinates", Cause.NO_PLACE)
    row_report.adjust(
        row_report.only(owners[first[~is_point[first]]]),
        "an outline, not a point: placed at its middle",
        Cause.APPROXIMATE_PLACE,
    )
    return points[:, 0], points[:, 1]


def _no_place(table: SourceTable) -> InputError:
    for name, plain, cells in zip(table.header, table.words, table.sample, strict=True):
        codes = [format_cell(cell) for cell in cells if _GRID_CODE.fullmatch(format_cell(cell))]
        named = vocabulary.GRID.search(plain)
        if (named and any(cells)) or (
            2 * len(codes) > len(cells) and not re.search("(?i)id|num|code|ref", name)
        ):
            example = quoted(codes[0] if codes else format_cell(next(filter(None, cells))))
            return InputError(
                f"it has no coordinates, only grid codes such as {example} in column {quoted(name)}; "
                "add columns of latitude and longitude, or of x and y in a known system"
            )
    text = f"no columns of coordinates were found among {quoted_list(table.header)}"
    return Question(text, "name them with --x COLUMN --y COLUMN")


def _system(table: SourceTable, options: RecordOptions, region: Region, xs: Floats, ys: Floats) -> str:
    in_metres = are_projected(xs, ys)
    crs = options.crs or stated_system(table) or DEGREES
    if in_metres == parse_crs(crs).is_projected:
        return crs
    if not in_metres:
        if options.crs:
            raise InputError(
                f"its coordinates are degrees, not those of {parse_crs(crs).name}; state no system"
            )
        return DEGREES
    few = slice(None, None, len(xs) // 200 + 1)
    candidates = systems_for(region.box)
    if parse_crs(region.crs).is_projected:
        candidates.insert(0, (parse_crs(region.crs).to_string(), parse_crs(region.crs).name))
    fits = {
        (code, name): int(
            _within(region, DEGREES, *roughly_to_degrees(code, xs[few], ys[few]), rough=False).sum()
        )
        for code, name in candidates
    }
    best = [
        each for each in sorted(fits, key=lambda each: -fits[each]) if fits[each] > 0.8 * max(fits.values())
    ]
    example = f"{xs[0]:.0f}, {ys[0]:.0f}"
    text = f"its coordinates, such as {example}, are metres or feet with no coordinate system stated"
    raise system_question(text, "crs", best)


def _corrected(xs: Floats, ys: Floats, swap: bool, west: bool, south: bool) -> tuple[Floats, Floats]:
    xs, ys = (ys, xs) if swap else (xs, ys)
    return -np.abs(xs) if west else xs, -np.abs(ys) if south else ys


def _flat(region: Region, crs: str, xs: Floats, ys: Floats) -> Floats:
    points = region.projection.to_km(*to_degrees(crs, xs, ys))
    points[~np.isfinite(points).all(axis=1)] = np.nan
    return points


def _within(region: Region, crs: str, xs: Floats, ys: Floats, rough: bool = True) -> Mask:
    """Which places lie in the rectangle about the territory; or, if not `rough`, in its very area."""
    points = _flat(region, crs, xs, ys)
    if not rough and region.shape.area:
        shapely.prepare(region.shape)
        return np.asarray(shapely.intersects_xy(region.shape, *points.T))
    low, high = np.reshape(region.shape.bounds, (2, 2))
    return np.asarray(((points >= low - 1) & (points <= high + 1)).all(axis=1))


def _corrections(crs: str) -> list[tuple[bool, bool, bool]]:
    """Whether to swap, to make west and to make south, the simplest first."""
    signs = (False, True) if parse_crs(crs).is_geographic else (False,)
    return sorted(product((False, True), signs, signs), key=sum)[1:]


def _slip(swap: bool, west: bool, south: bool) -> str:
    slips = (
        "latitude and longitude are swapped",
        "the longitude lacks its minus sign",
        "the latitude lacks its minus sign",
    )
    return " and ".join(slip for slip, made in zip(slips, (swap, west, south), strict=True) if made)


def _ask_about_axes(region: Region, crs: str, xs: Floats, ys: Floats) -> None:
    as_written = _within(region, crs, xs, ys).mean()
    shares = {fix: _within(region, crs, *_corrected(xs, ys, *fix)).mean() for fix in _corrections(crs)}
    fix = max(shares, key=shares.__getitem__)
    if as_written > _STRAYS * shares[fix] or not shares[fix]:
        return
    changes = dict(zip(("swap_axes", "west", "south"), fix, strict=True))
    flags = " ".join(f"--{name.replace('_', '-')}" for name, wanted in changes.items() if wanted)
    text = f"as written, the fires are outside the territory; they fall inside it if {_slip(*fix)}"
    replies, cure = [QuestionReply("Correct the fires", changes)], f"add {flags} to correct that"
    if fix == (True, False, False) and region.sizes and np.abs(region.box[::2]).max() <= 90:
        replies.append(QuestionReply("Swap the territory's axes instead", {"territory_swap_axes": True}))
        cure += ", or --territory-swap-axes if it is the territory that has them swapped"
    raise Question(text, cure, replies)


def _hint_at_slips(
    region: Region, crs: str, xs: Floats, ys: Floats, points: Floats, row_report: RowReport
) -> None:
    """A single row may have the slip that a whole file can. It is left out, with the likely cause."""
    astray = np.flatnonzero(
        np.isfinite(xs + ys) & ~(np.hypot(*points.T) < 3 * np.abs(region.shape.bounds).max())
    )
    slips = 0
    for fix in _corrections(crs) if len(astray) <= 20_000 else ():
        inside = _within(region, crs, *_corrected(xs[astray], ys[astray], *fix), rough=False)
        for row in astray[inside].tolist():
            if row_report.kept[row] or row_report.skipped[row].cause is Cause.NOT_ON_EARTH:
                row_report.kept[row], slips = False, slips + 1
                text = f"outside the territory as written, but inside it if {_slip(*fix)}"
                row_report.skipped[row] = Remark(Cause.MISTYPED_PLACE, text)
        astray = astray[~inside]
    if slips:
        row_report.notes.append(
            f"{pluralise(slips, 'row')} would be inside with the axes swapped or a sign changed."
        )
