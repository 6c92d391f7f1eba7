import json
from collections import Counter
from datetime import datetime, timedelta

import pytest
from pyproj import Proj

from optiwind_desktop.errors import InputError
from optiwind_desktop.files import load_scenario
from optiwind_desktop.importing.importer import import_scenario
from optiwind_desktop.policies import run_policy
from tests.importing.storms import START, as_csv, storm

STATIONS = """Unit,Type,Station,Latitude,Longitude
Alpha 1,Engine,Bend,44.06,-121.31
Bravo 2,Hand crew,Sisters,44.29,-121.55
消防ヘリ三号,Helicopter,Redmond,44.25,-121.15
Dozer 4,Dozer,Bend,44.06,-121.31
"""


@pytest.fixture
def cut(write):
    """An exercise from invented rows. Naming the number of crews keeps the search short."""
    return lambda rows, crews=2, **options: import_scenario(
        write(as_csv(rows)), exercise=True, crews=crews, **options
    )


def row_of(fire):
    """The index of the row that a fire came from, under the header."""
    return int(fire.id.removeprefix("row")) - 2


def degrees(scenario, place):
    return Proj(scenario.projection)(*scenario.territory.point(place), inverse=True)


def test_a_file_of_fires_alone_becomes_an_exercise_whose_scores_are_true(cli, write, tmp_path):
    far_off = storm(5, (-118, 45.5), seed=1)
    next_week = storm(5, start=START + timedelta(7), seed=2)
    rows = storm() + far_off + next_week
    status, out, _ = cli("import", write(as_csv(rows)), "--exercise", "--json", "-o", tmp_path / "day.json")
    said = json.loads(out)["exercise"]
    scenario = load_scenario(tmp_path / "day.json")
    assert (status, said["fires"], said["crews"]) == (0, len(scenario.fires), len(scenario.crews))
    assert len(scenario.fires) >= 12 and max(map(row_of, scenario.fires)) < 14
    assert said["scores"] == {name: float(run_policy(scenario, name).performance) for name in said["scores"]}
    assert "estimates" in scenario.estimates and "GeoNames" in scenario.credit
    for fire in scenario.fires:
        row = rows[row_of(fire)]
        assert degrees(scenario, fire.at) == pytest.approx((row["longitude"], row["latitude"]), abs=1e-4)
        assert f"{scenario.units.moment(fire.time):%Y-%m-%d %H:%M}" == row["reported"]
        assert fire.priority in ("Critical", "High", "Medium", "Low")
        assert " km " in fire.name or fire.name.startswith("Near ")
        assert fire.weight <= scenario.total_weight / 5


def test_the_files_own_priorities_are_kept_and_a_blank_one_is_estimated(cut):
    typed = ["low", "Critical ", "HIGH", "Medium", ""] * 3
    scenario = cut(storm(priority=lambda n: typed[n], final_acres=lambda n: 99 - n)).scenario
    for fire in scenario.fires:
        assert fire.priority == typed[row_of(fire)].strip().title() or not typed[row_of(fire)]
        assert fire.priority
    assert """the records' own ("priority")""" in scenario.estimates


def test_priority_follows_what_was_known_at_the_report_and_the_final_size_only_with_a_note(cut):
    def top_rows(scenario):
        return {row_of(fire) for fire in scenario.fires if fire.weight >= 4}

    # The fires are close together, so that no town is much nearer to one than to another.
    known = cut(
        storm(
            spread=0.002, middle=(-120, 43.2), discovery_acres=lambda n: 1 + n, final_acres=lambda n: 99 - n
        )
    )
    final = cut(storm(spread=0.002, middle=(-120, 43.2), final_acres=lambda n: 99 - n))
    assert sum(top_rows(known.scenario)) > 2 * sum(top_rows(final.scenario))
    assert "nobody knew" not in known.scenario.estimates and "discovery_acres" in known.scenario.estimates
    assert "nobody knew" in final.scenario.estimates


def test_with_no_size_the_fire_beside_a_town_comes_first(cut):
    rows = storm(middle=(-120.7, 43.8), spread=0.1)
    rows[6] |= {"latitude": 44.06, "longitude": -121.3}
    fires = cut(rows, box=(-122, 43, -120, 45), since="2022-08-09", until="2022-08-10").scenario.fires
    assert (fires[6].name, fires[6].weight) == ("Near Bend", max(fire.weight for fire in fires))


@pytest.mark.parametrize("hours", [0, 1])
def test_no_report_is_held_back_for_more_than_a_quarter_of_an_hour(cut, hours):
    scenario = cut(storm(hours=hours)).scenario
    waits = [
        released.release - fire.time for fire, released in zip(scenario.fires, scenario.released, strict=True)
    ]
    assert scenario.delay > 0 and max(waits) <= 15


def test_real_arrivals_are_kept_unless_they_precede_the_report(cut):
    rows = storm()
    for number, row in enumerate(rows):
        arrived = datetime.fromisoformat(row["reported"]) + timedelta(
            minutes=-5 if number == 6 else 20 + number
        )
        row["arrival_time"] = f"{arrived:%Y-%m-%d %H:%M}"
    for fire in cut(rows).scenario.fires:
        assert fire.real_arrival == (None if row_of(fire) == 6 else fire.time + 20 + row_of(fire))


def test_crews_come_from_the_stations(cut, write):
    stations = write(STATIONS, "stations.csv")
    result = cut(storm(), crews=3, stations=stations)
    crews = {crew.name: crew for crew in result.scenario.crews}
    assert {name: (crew.kind, crew.flies) for name, crew in crews.items()} == {
        "Alpha 1": ("engine", False),
        "Bravo 2": ("hand crew", False),
        "消防ヘリ三号": ("helicopter", True),
    }
    assert degrees(result.scenario, crews["Bravo 2"].base) == pytest.approx((-121.55, 44.29), abs=1e-4)
    assert any("1 support unit" in note for note in result.notes)
    with pytest.raises(InputError, match="has only 3 crews"):
        cut(storm(), crews=4, stations=stations)
    with pytest.raises(InputError, match="km from the fires"):
        cut(storm(middle=(-117.8, 45.3)), stations=stations)


def test_the_users_own_district_and_period_are_kept_whole(cut):
    rows = storm(30)
    wanted = [
        number
        for number, row in enumerate(rows)
        if row["longitude"] > -121.4 and "2022-08-09 13:30" <= row["reported"] < "2022-08-09 15:00"
    ]
    result = cut(rows, box=(-121.4, 43, -120, 45), since="2022-08-09T13:30", until="2022-08-09T15:00")
    assert list(map(row_of, result.scenario.fires)) == wanted


@pytest.mark.parametrize(
    ("middle", "region"),
    [((179.98, -16.55), "Fiji"), ((26, 69.3), "Finland"), ((-122.45, 37.8), "California"), ((23, -22), "")],
    ids=["antimeridian", "arctic", "round a bay", "far from any town"],
)
def test_awkward_places_make_a_day_that_can_be_played(cut, middle, region):
    scenario = cut(storm(30, middle, spread=0.15), region=region, snap=25).scenario
    assert len(scenario.fires) >= 12
    assert max(Counter(fire.name for fire in scenario.fires).values()) == 1
    assert run_policy(scenario, "nearest").served_weight > 0


def test_fires_all_at_one_place_and_a_day_that_is_no_contest_are_said_to_be_so(cut):
    result = cut(storm(spread=0, hours=8), crews=6)
    assert any(note.startswith("No contest: nearly everything can be saved") for note in result.notes)


def test_an_exercise_on_roads_stays_on_them(cut, write):
    roads = "MULTILINESTRING ((-121.7 44.05, -121.3 44.05, -120.9 44.05), (-121.3 43.7, -121.3 44.05))"
    scenario = cut(storm(), territory=write(roads, "roads.wkt"), snap=50).scenario
    assert scenario.territory.kind == "network"
    for fire in scenario.fires:
        longitude, latitude = degrees(scenario, fire.at)
        assert min(abs(longitude + 121.3), abs(latitude - 44.05)) < 0.002


@pytest.mark.parametrize(
    ("flags", "says"),
    [
        ("--exercise", "no cut of these records makes a contest"),
        ("--crews 2", "add --exercise"),
        ("--exercise --crews 0", "from 1 to 30 crews"),
        ("--exercise --box=-100,30,-99,31", "no fire of that period lies in that district"),
        ("--region Oregn", 'did you mean "Oregon, United States'),
        ("--region Oregon --feature A", "choose from a --territory file"),
    ],
)
def test_what_cannot_be_done_is_refused_with_the_reason(cli, write, tmp_path, flags, says):
    status, _, err = cli("import", write(as_csv(storm(5))), *flags.split(), "-o", tmp_path / "day.json")
    assert (status, says in err, (tmp_path / "day.json").exists()) == (2, True, False), err


def test_a_region_is_found_by_name_and_namesakes_by_where_the_fires_are(write):
    # The census gives Oregon 254,800 km², with its coastal waters.
    assert import_scenario(region="oregon").scenario.territory.geometry.area == pytest.approx(
        254_800, rel=0.02
    )
    fires = write(as_csv(storm(3, (145, -37))))
    assert import_scenario(fires, region="Victoria").scenario.title == "Victoria, 9 August 2022"
    with pytest.raises(InputError, match="more than one region"):
        import_scenario(region="Victoria")
    with pytest.raises(TypeError, match="no option 'crew'"):
        import_scenario(fires, crew=2)


def test_longitudes_with_no_sign_are_asked_about_when_there_is_no_territory_to_tell_by(write):
    fires = write(as_csv(storm(8, (8.3, 41.2), spread=0.05)))
    with pytest.raises(InputError, match="--west puts them in Porto"):
        import_scenario(fires)
