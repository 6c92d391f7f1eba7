"""Time and memory of `optiwind import` as files grow, beside merely parsing the same file.

Run by hand: python tests/benchmarks/importing.py [csv|xlsx|geojson|border|roads ...]
"""

import csv
import json
import math
import os
import random
import subprocess
import sys
import tempfile
from datetime import datetime, timedelta
from pathlib import Path

BASELINES = {
    ".csv": "import csv, sys; list(csv.reader(open(sys.argv[1])))",
    ".geojson": "import json, sys; json.load(open(sys.argv[1]))",
    ".xlsx": "import python_calamine as c, sys; c.load_workbook(sys.argv[1])"
    ".get_sheet_by_index(0).to_python()",
}


def fires(count):
    """A national season, of which about one row in thirty lies in the territory."""
    rng = random.Random(1)
    yield [
        "FIRE_NAME",
        "DISCOVERY_DATETIME",
        "LATITUDE",
        "LONGITUDE",
        "FIRE_SIZE",
        *(f"OTHER_{n}" for n in range(7)),
    ]
    for row in range(count):
        when = datetime(2020, 1, 1) + timedelta(minutes=rng.randrange(525_600))
        place = round(rng.uniform(30, 49), 5), round(rng.uniform(-124, -75), 5)
        yield [f"Fire {row}", str(when), *place, round(rng.lognormvariate(0, 3), 2), *["some text"] * 7]


def write_fires(path, count):
    rows = fires(count)
    if path.suffix == ".csv":
        with path.open("w", newline="") as file:
            csv.writer(file).writerows(rows)
    elif path.suffix == ".xlsx":
        import openpyxl

        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row[:6])
        book.save(path)
    else:
        header = next(rows)
        with path.open("w") as file:
            for number, row in enumerate(rows):
                point = {"type": "Point", "coordinates": [row[3], row[2]]}
                feature = {
                    "type": "Feature",
                    "geometry": point,
                    "properties": dict(zip(header, row, strict=True)),
                }
                file.write((",\n" if number else '{"features": [') + json.dumps(feature))
            file.write("]}")


def write_border(path, count):
    """A coast that is rough at every scale."""
    ring = []
    for step in range(count):
        turn = 2 * math.pi * step / count
        radius = 3 + sum(0.25 * 2**-k * math.sin(2 ** (k + 2) * turn + k) for k in range(12))
        ring.append([-120 + radius * math.cos(turn), 44 + radius * math.sin(turn)])
    path.write_text(json.dumps({"type": "Polygon", "coordinates": [ring]}))


def write_roads(path, count):
    """Twenty winding roads, joined by one across them."""
    along = count // 20
    roads = [
        [[-121 + step / along, 44 + road / 20 + math.sin(60 * step / along) / 100] for step in range(along)]
        for road in range(20)
    ]
    path.write_text(
        json.dumps({"type": "MultiLineString", "coordinates": [*roads, [road[0] for road in roads]]})
    )


def measure(*words):
    """Seconds of CPU and megabytes at the peak."""
    process = subprocess.Popen(
        [sys.executable, *map(str, words)], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    )
    said = process.stderr.read()
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, said
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main(kinds):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_border(state := folder / "state.geojson", 2000)
        for kind in kinds:
            is_territory = kind in ("border", "roads")
            for count in (25_000, 100_000) if is_territory else (125_000, 500_000):
                path = folder / f"input.{'geojson' if is_territory else kind}"
                {"border": write_border, "roads": write_roads}.get(kind, write_fires)(path, count)
                words = (
                    ["--territory", path]
                    if is_territory
                    else [path, "--territory", state, "--day", "busiest"]
                )
                seconds, peak = measure("-m", "optiwind_desktop", "import", *words, "-o", folder / "day.json")
                bare_seconds, bare_peak = measure("-c", BASELINES[path.suffix], path)
                print(
                    f"{kind:8}{count:>8,}{path.stat().st_size / 2**20:6.0f} MB file: {seconds:5.1f} s, "
                    f"{peak:5.0f} MB; parsing alone {bare_seconds:4.1f} s, {bare_peak:4.0f} MB",
                    flush=True,
                )


if __name__ == "__main__":
    main(sys.argv[1:] or ["csv", "xlsx", "geojson", "border", "roads"])
