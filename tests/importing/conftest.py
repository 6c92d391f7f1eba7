import json
from datetime import UTC

import pytest
from pyproj import Proj

from optiwind_desktop.files import load_scenario

SQUARE = [[-122, 43], [-120, 43], [-120, 45], [-122, 45], [-122, 43]]
"""In Oregon, so on Pacific time."""


class Imported:
    """What `optiwind import --json` printed, and the scenario that it wrote."""

    def __init__(self, answer, path):
        vars(self).update(answer)
        self.scenario = load_scenario(path)
        self.fires, self.territory = self.scenario.fires, self.scenario.territory
        self.weights = [fire.weight for fire in self.fires]
        self.said = " ".join(self.notes)
        self.left_out = {entry["row"]: entry["reason"] for entry in self.skipped}
        self.changed = {entry["row"]: entry["reason"] for entry in self.adjusted}
        assert self.kept + len(self.left_out) == self.rows

    @property
    def places(self):
        unproject = Proj(self.scenario.projection)
        return [tuple(round(value, 4) for value in unproject(*fire.at, inverse=True)) for fire in self.fires]

    @property
    def utc(self):
        moments = [self.scenario.units.moment(fire.time).astimezone(UTC) for fire in self.fires]
        return [f"{moment:%Y-%m-%d %H:%M}" for moment in moments]


@pytest.fixture
def write(tmp_path):
    """Put text, bytes or JSON in a file. A path is left as it is."""

    def written(content, name="fires.csv"):
        if isinstance(content, dict | list):
            content = json.dumps(content)
        if not isinstance(content, str | bytes):
            return content
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return written


@pytest.fixture
def attempt(cli, write, tmp_path):
    def run(fires=None, *flags, territory=None):
        boundary = write(territory or {"type": "Polygon", "coordinates": [SQUARE]}, "region.geojson")
        source = [] if fires is None else [write(fires)]
        return cli("import", *source, "--territory", boundary, "-o", tmp_path / "day.json", "--json", *flags)

    return run


@pytest.fixture
def imported(attempt, tmp_path):
    def run(*words, **files):
        status, out, err = attempt(*words, **files)
        assert status == 0, err
        return Imported(json.loads(out), tmp_path / "day.json")

    return run


@pytest.fixture
def refusal(attempt, tmp_path):
    """The one message of an import that is refused, and so writes nothing."""

    def run(*words, **files):
        (tmp_path / "day.json").unlink(missing_ok=True)
        status, out, err = attempt(*words, **files)
        assert (status, out, err.count("\n")) == (2, "", 1), out + err
        assert not (tmp_path / "day.json").exists()
        return err

    return run


@pytest.fixture
def box():
    def polygon(west, south, east, north):
        ring = [[west, south], [east, south], [east, north], [west, north], [west, south]]
        return {"type": "Polygon", "coordinates": [ring]}

    return polygon


@pytest.fixture
def collection():
    def features(**named):
        listed = [{"type": "Feature", "properties": {"name": k}, "geometry": v} for k, v in named.items()]
        return {"type": "FeatureCollection", "features": listed}

    return features
