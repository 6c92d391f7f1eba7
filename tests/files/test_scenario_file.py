import json
import random
from fractions import Fraction as F
from pathlib import Path

import pytest

from optiwind_desktop.errors import InputError
from optiwind_desktop.files import load, save
from optiwind_desktop.files.examples import EXAMPLES, load_example
from tests.scenarios import TERRITORIES, random_day

SAMPLES = Path(__file__).parents[1] / "samples"
SMALL = {
    "format": "optiwind-scenario",
    "version": 1,
    "title": "Forêt",
    "territory": {"kind": "segment", "from": -1, "to": 1},
    "delay": "2/3",
    "fires": [{"at": 0.1, "time": 1}],
}


@pytest.fixture
def written(tmp_path):
    def write(content):
        path = tmp_path / "day.json"
        path.write_bytes(content if isinstance(content, bytes) else json.dumps(SMALL | content).encode())
        return path

    return write


def test_numbers_on_a_segment_are_read_as_written_and_defaults_follow(written):
    scenario = load(written({}))
    [fire], rules = scenario.released, scenario.rules
    assert (fire.at, fire.weight, rules.delay) == (F(1, 10), 1, F(2, 3))
    assert (rules.base, rules.speed, rules.window, rules.on_scene, rules.max_fires) == (0, 1, 2, 0, 1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_any_unicode_encoding_reads_the_same(written, encoding):
    text = json.dumps(SMALL, ensure_ascii=False, indent=1).replace("\n", "\r\n")
    assert load(written(text.encode(encoding))).title == "Forêt"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b'{"format": ', "line 1, column 12"),
        (b"[" * 100_000, "nested too deeply"),
        (b'{"delay": 1, "delay": 2}', "given twice"),
        (json.dumps(SMALL, ensure_ascii=False).encode("cp1252"), "UTF-8"),
        ({"version": 3}, "update OptiWind"),
        ({"fires": None}, "fires: missing"),
        ({"Speed": 3}, "did you mean 'speed'"),
        ({"speed": 0}, "speed: must be more than 0"),
        ({"speed": True}, "speed: True is not a number"),
        ({"speed": "1,5"}, "speed: '1,5' is not a number"),
        ({"speed": "1/0"}, "divides by zero"),
        ({"speed": "1e999999999"}, "out of range"),
        ({"window": float("nan")}, "window: 'NaN' is not a finite"),
        ({"fires": [{"at": 2, "time": 0}]}, r"fires\[0\].at"),
        ({"fires": [{"at": 0, "time": 0, "wieght": 3}]}, "did you mean 'weight'"),
        ({"fires": [{"at": 0, "time": 0, "id": "a"}] * 2}, r"fires\[1\].id: 'a' is used twice"),
        ({"territory": {"kind": "disc"}}, "segment, star, polygon, network"),
        ({"territory": {"kind": "polygon", "outline": [[0, 0], [10, 10], [0, 10], [10, 0]]}}, r"\(5, 5\)"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(written, content, cause):
    with pytest.raises(InputError, match=rf"day\.json: .*{cause}"):
        load(written(content))


@pytest.mark.parametrize("kind", TERRITORIES)
def test_a_saved_scenario_opens_equal(tmp_path, kind):
    for seed in range(10):
        save(scenario := random_day(kind, seed), tmp_path / "day.json")
        assert load(tmp_path / "day.json") == scenario


@pytest.mark.parametrize("sample", ["scenario-v1.json", "run-v1.json"])
def test_any_value_in_any_place_gives_a_document_or_a_message(written, sample):
    junk = [None, True, -1, 0, 1e300, "x", "", [], {}, [[]], [1], [1, 2, 3], ["a", "b"], {"a": 1}, 10**30]
    rng, refused = random.Random(0), 0
    for _ in range(250):
        data = holder = json.loads((SAMPLES / sample).read_text("utf-8"))
        while True:
            key = rng.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
            if not holder[key] or not isinstance(holder[key], dict | list) or rng.random() < 0.2:
                break
            holder = holder[key]
        holder[key] = rng.choice(junk)
        try:
            load(written(json.dumps(data).encode()))
        except InputError:
            refused += 1
    assert 100 < refused < 250


def test_a_version_1_scenario_opens_whole():
    scenario = load(SAMPLES / "scenario-v1.json")
    assert (scenario.title, scenario.briefing, scenario.credit) == (
        "Lac <b>Noir</b>",
        "Dry wind.",
        "Invented",
    )
    assert scenario.invented and scenario.projection.startswith("+proj=aeqd")
    assert (scenario.base, scenario.speed, scenario.delay, scenario.window) == ((2, 2), 0.5, 5, 40)
    assert (scenario.on_scene, scenario.max_fires, len(scenario.territory.holes)) == (1, 4, 1)
    assert scenario.units.moment(60).isoformat() == "2025-08-12T14:00:00+02:00"
    second = scenario.released[1]
    assert (second.label, second.weight, second.release, second.deadline) == ("=1+1", 2.5, 5, 35)
    assert (second.on_scene, second.fire.note) == (3, "Seen from the tower.")


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_is_labelled_invented(name):
    scenario = load_example(name)
    assert scenario.invented and scenario.briefing and scenario.title == EXAMPLES[name].title
