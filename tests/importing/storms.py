"""Invented storms of fire reports, for the tests of exercises."""

import random
from datetime import datetime, timedelta

BEND = (-121.3, 44.05)
START = datetime(2022, 8, 9, 13)


def storm(fires=14, middle=BEND, spread=0.3, hours=3, start=START, seed=0, **columns):
    """Rows of fires round a place, in order of time. Each further column is a function of a row's number."""
    rng = random.Random(seed)
    rows = []
    for number, minutes in enumerate(sorted(rng.randrange(60 * hours + 1) for _ in range(fires))):
        longitude = (middle[0] + rng.uniform(-spread, spread) + 180) % 360 - 180
        row = {
            "latitude": round(middle[1] + rng.uniform(-spread, spread), 4),
            "longitude": round(longitude, 4),
            "reported": f"{start + timedelta(minutes=minutes):%Y-%m-%d %H:%M}",
        }
        rows.append(row | {name: value(number) for name, value in columns.items()})
    return rows


def as_csv(rows):
    return "\n".join(",".join(map(str, cells)) for cells in [rows[0], *(row.values() for row in rows)])
