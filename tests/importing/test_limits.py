import io
import random
import struct
import zipfile

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits
from optiwind_desktop.importing.day import make_day
from optiwind_desktop.importing.formats import read_tables
from optiwind_desktop.importing.geometry.region import make_region
from optiwind_desktop.importing.layers import fire_sheet, territory_layer
from optiwind_desktop.importing.options import DayOptions, RecordOptions, RegionOptions
from optiwind_desktop.importing.records import read_records
from optiwind_desktop.importing.times.season import season_of
from tests.importing.samples import BOUNDARIES, CASES, CSV, FORMS, ROADS, SHEET, kml, workbook, zipped


def test_a_file_past_the_limit_is_refused_unread(refusal, tmp_path):
    with (tmp_path / "huge.csv").open("wb") as sparse:
        sparse.truncate(limits.FILE_BYTES + 1)
    assert "more than 512 MB" in refusal(tmp_path / "huge.csv")


def test_a_zip_is_judged_by_what_it_declares_and_held_to_it(refusal):
    def declaring(size):
        data = bytearray(zipped(fires_csv=CSV * 50))
        struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, size)
        return bytes(data)

    assert "when unpacked" in refusal(declaring(2**31))
    assert "damaged" in refusal(declaring(100))


def test_xml_entities_are_refused(refusal):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    assert "entities" in refusal(territory=f'<!DOCTYPE kml [<!ENTITY e0 "ha">{entities}]><kml>&e9;</kml>')


@pytest.mark.parametrize(
    "content",
    [
        "[" * 100_000,
        '{"type": "GeometryCollection", "geometries": [' * 100 + "]}" * 100,
        kml("<Folder>" * 100_000),
        "GEOMETRYCOLLECTION(" * 100_000,
    ],
    ids=["JSON", "GeoJSON", "KML", "WKT"],
)
def test_deep_nesting_is_refused(refusal, content):
    assert "levels of nesting" in refusal(territory=content)


@pytest.mark.parametrize("far", ['r="XFD1048576"', "r = 'XFD1048576'", 'r="XFD1048576" x="a/b"'])
def test_a_workbook_with_one_far_cell_is_refused_before_it_is_laid_out(refusal, far):
    with zipfile.ZipFile(io.BytesIO(workbook(fires=SHEET))) as book:
        data = io.BytesIO()
        with zipfile.ZipFile(data, "w") as changed:
            for name in book.namelist():
                changed.writestr(name, book.read(name).replace(b'r="F3"', far.encode()))
    assert "cells in a sheet" in refusal(data.getvalue())


@pytest.mark.parametrize(
    ("limit", "cause"), [("ROWS", "1 rows"), ("COLUMNS", "1 columns"), ("VERTICES", "1 vertices")]
)
@pytest.mark.parametrize("form", ["CSV", "GeoJSON", "KML"])
def test_each_count_is_held_to_its_limit(refusal, monkeypatch, limit, cause, form):
    monkeypatch.setattr(limits, limit, 1)
    assert f"more than {cause}" in refusal(FORMS[form]())


def test_a_scribble_is_refused_rather_than_mended(refusal):
    rng = random.Random(1)
    scribble = [[rng.random(), rng.random()] for _ in range(1000)]
    assert "crosses itself" in refusal(territory={"type": "Polygon", "coordinates": [scribble]})
    heap = [[[rng.random() / 1e4, rng.random() / 1e4] for _ in "ab"] for _ in range(6000)]
    assert "crowded together" in refusal(territory={"type": "MultiLineString", "coordinates": heap})


def test_an_endless_number_costs_only_its_row(imported, refusal):
    assert "cannot be read" in imported(f"{CSV}x,{'4' * 100_000},-121,2022-08-19 16:00,1\n").left_out[4]
    assert "too large" in refusal(
        territory=f'{{"type": "LineString", "coordinates": [[0, 0], [{"9" * 100_000}, 1]]}}'
    )


SPLINTERS = [
    *(bytes([letter]) for letter in b'\0\xff\n,;"-.0<&():/'),
    *b" 9999999999 1e308 NaN null [] {} \\ud800 90 -180".split(b" "),
    *(letter.encode() for letter in "\u202e٣²"),
]


def mangled(data, rng):
    """A few cuts, repeats and insertions. A zip is mostly mangled inside, or its checksum would stop all."""
    if data.startswith(b"PK") and rng.random() < 0.8:
        packed = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(packed, "w") as new:
            victim = rng.choice([name for name in old.namelist() if "theme" not in name])
            for name in old.namelist():
                new.writestr(name, mangled(old.read(name), rng) if name == victim else old.read(name))
        return packed.getvalue()
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(data) + 1)
        piece = rng.choice(
            [rng.choice(SPLINTERS), rng.choice(SPLINTERS), data[max(0, at - 9) : at], rng.randbytes(1)]
        )
        data = data[:at] + piece + data[at + rng.choice([0, len(piece), len(piece), 7]) :]
    return data


@pytest.mark.filterwarnings("error")
def test_a_mangled_file_is_read_in_full_or_refused(write):
    def territory(path):
        return make_region(territory_layer(read_tables(path), ""), RegionOptions())

    def fires(path):
        records = read_records(fire_sheet(read_tables(path), ""), region, RecordOptions())
        day = make_day(records, season_of(records), region, DayOptions(speed=100, delay=5))
        assert len(day.scenario.fires) + len(day.skipped) == len(records.table.rows)

    rng, region, outcomes = random.Random(0), territory(write(BOUNDARIES["WKT"](), "square")), set()

    def from_cases(names):
        return {name: (CASES / name).read_bytes for name in names.split()}

    more_fires = from_cases("fires.gpkg fires.ods feed.xml fires_html.xls dnr.csv units.csv feed.json")
    more_territories = from_cases("valley.topojson roads.osm multisurface.wkt")
    for read, forms in ((fires, FORMS | more_fires), (territory, BOUNDARIES | ROADS | more_territories)):
        for make in forms.values():
            clean = write(make(), "clean").read_bytes()
            for _ in range(12):
                try:
                    read(write(mangled(clean, rng), "mangled"))
                    outcomes.add((read, "read"))
                except InputError:
                    outcomes.add((read, "refused"))
    assert len(outcomes) == 4
