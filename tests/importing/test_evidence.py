"""Headings that mislead, and the values that put them right. All the rows are invented."""

import pytest

NAMES = ["Alder", "Birch", "Cedar"]
SIZES = [2.5, 40, 0.3]
DATE = ["2022-07-21"] * 3
CLOCKS = ["14:05", "14:20", "15:10"]
REPORTS = [f"2022-07-21 {clock}" for clock in CLOCKS]
LATER = ["2022-07-21 16:45", "2022-07-22 09:00", "2022-07-21 18:30"]
EARLIER = ["2022-07-21 13:00", "2022-07-21 13:41", "2022-07-21 14:55"]
IN_UTC = ["2022-07-21 21:05", "2022-07-21 21:20", "2022-07-21 22:10"]
MIDNIGHTS = ["2022-07-21 07:00"] * 3
PLACES = {"lat": [44.1, 44.2, 44.3], "lon": [-121.1, -121.2, -121.3]}


def table(columns, places=PLACES):
    """Three fires in Oregon. A heading's single value stands for all the rows."""
    columns = {name: cells if isinstance(cells, list) else [cells] * 3 for name, cells in columns.items()}
    columns |= places
    rows = [list(columns), *zip(*columns.values(), strict=True)]
    return "".join("\t".join(map(str, row)) + "\n" for row in rows)


@pytest.fixture
def read(imported):
    return lambda text, *flags: imported(text, *flags, "--speed", "60", "--delay", "5")


@pytest.mark.parametrize(
    "columns",
    [
        # A report beats a discovery, and an ending never wins.
        {"discovered": EARLIER, "report_date": REPORTS},
        {"DISC_DT": EARLIER, "RPT_DT": REPORTS},
        {"IGNITN_DTTM": EARLIER, "RPRTD_DTTM": REPORTS},
        {"alarm_cleared": LATER, "alarm": REPORTS},
        {"report_date": ["2022-07-29 09:00", "2022-08-02 10:00", "2022-07-30 11:00"], "discovery": REPORTS},
        {"ICS209ReportDateTime": LATER, "FireDiscoveryDateTime": REPORTS},
        {"sammutus": LATER, "syttyminen": REPORTS},
        {"fire_slut": LATER, "tidpunkt": REPORTS},
        {"kausi": "2022-05-01 08:00", "hetki": REPORTS},
        {"FireOutDat": LATER, "FireDiscov": REPORTS},
        {
            "Bitiş Tarihi": DATE,
            "Bitiş Saati": ["16:45", "19:00", "18:30"],
            "Çıkış Tarihi": DATE,
            "Çıkış Saati": CLOCKS,
        },
        {"päivä": DATE, "loppu": ["16:45", "00:30", "18:30"], "alku": CLOCKS},
        {"reported": [REPORTS[0], "", REPORTS[2]], "discovered": [EARLIER[0], REPORTS[1], EARLIER[2]]},
        # A duration beside the time.
        {"date": DATE, "response_time": ["00:12", "00:30", "00:08"], "time": CLOCKS},
        {"date": DATE, "kesto": ["01:12", "00:30", "02:08"], "aika": CLOCKS},
        {"date": DATE, "time_spent": [130, 45, 1200], "time": [1405, 1420, 1510]},
        {"date": DATE, "hour": [14, 14, 15], "time": CLOCKS},
        {"DISCOVERY_": DATE, "DISCOVER_1": 202, "DISCOVER_2": ["1405", "1420", "1510"]},
        # A date stored as midnight, with the time beside it.
        {"date": "2022-07-21T00:00:00Z", "time": CLOCKS},
        {"date": "2022-07-21T07:00:00Z", "time": CLOCKS},
        {"date": "2022-07-21T08:00:00Z", "time": CLOCKS},
        {"date": "2022-07-21T12:00:00Z", "time": CLOCKS},
        {"date": "2022-07-21T00:00:00-07:00", "time": [1405, 1420, 1510]},
        {"date": 1658386800000, "time": CLOCKS},
        {"date": 1658361600000, "time": CLOCKS},
        {"date": "7/21/2022 7:00:00 AM", "time": CLOCKS},
        {"date": DATE, "time": [f"1899-12-30T{clock}:00" for clock in CLOCKS]},
        {"date": DATE, "time": [f"1970-01-01T{clock}:00Z" for clock in CLOCKS]},
        {"start_date": DATE, "report_time": CLOCKS},
        # Dotted times.
        {"date": DATE, "time": ["14.05.00", "14.20.00", "15.10.00"]},
        {"data": DATE, "ora": ["14.05.09", "14.20.11", "15.10.12"]},
        {"pvm": DATE, "aika": ["14.05.00", "14.20.00", "15.10.00"]},
        {"Datum": "21.07.2022", "Uhrzeit": ["14.05 Uhr", "14.20 Uhr", "15.10 Uhr"]},
        {"date": DATE, "time": ["2.05 pm", "2.20 pm", "3.10 pm"]},
        {"start": ["21/07/2022 14.05.00", "21.7.2022 klo 14.20", "2022-07-21-15.10.00.000000"]},
        {"start": ["21-JUL-22 02.05.00.000000 PM", "21/07/2022 2.20 PM", "21 luglio 2022 ore 15.10"]},
        # Zones.
        {"Start (UTC)": IN_UTC},
        {"Start (UTC-7)": REPORTS},
        {"Start (UTC−07:00)": REPORTS},
        {"Start (GMT+1)": ["2022-07-21 22:05", "2022-07-21 22:20", "2022-07-21 23:10"]},
        {"start_utc_minus_8": ["2022-07-21 13:05", "2022-07-21 13:20", "2022-07-21 14:10"]},
        {"Start (EDT)": ["2022-07-21 17:05", "2022-07-21 17:20", "2022-07-21 18:10"]},
        {"Start (America/Denver)": ["2022-07-21 15:05", "2022-07-21 15:20", "2022-07-21 16:10"]},
        {"date": DATE, "Time (Z)": ["21:05", "21:20", "22:10"]},
        {"EST_START": REPORTS},
        {"start_time_est": REPORTS},
        {"start": IN_UTC, "tz": "UTC"},
        {"start": IN_UTC, "timezone": "Greenwich Mean Time"},
        {"start": REPORTS, "zone": "West"},
        {"start": REPORTS, "utc_offset": "-420"},
        {"start": REPORTS, "utc_offset": "-7.0"},
        {"start": REPORTS, "time zone": "Pacific Standard Time"},
        {"start": IN_UTC, "vyöhyke": "Etc/UTC"},
        {"start": IN_UTC, "local_time": REPORTS},
    ],
    ids=lambda columns: ",".join(columns),
)
def test_the_report_is_found_among(columns, read):
    assert read(table(columns)).utc == IN_UTC


def test_a_title_can_give_the_zone(read):
    assert read("Fires of July. All times are UTC\n\n" + table({"start": IN_UTC})).utc == IN_UTC


@pytest.mark.parametrize(
    "columns",
    [
        {"date": "2022-07-21T00:00:00.000Z"},
        {"date": 1658361600000},
        {"date": 1658386800000},
        {"date (UTC)": DATE},
        {"date": DATE, "time_to_control": [135, 75, 20]},
        {"date": DATE, "time": [135, 75, 290]},
        {"date": DATE, "time": [15, 25, 35]},
        {"date": DATE, "Einsatzzeit": [115, 25, 235]},
        {"date": DATE, "burn_hours": [2, 14, 5]},
        {"date": DATE, "hours": [2.5, 14, 5]},
        {"date": DATE, "duration": ["02:15", "11:15", "09:20"]},
        {"date": DATE, "aika": ["02:15", "31:15", "09:20"]},
        {"date": DATE, "fire_time": [130, 115, 20]},
        {"date": DATE, "alarm_code": [41230, 41231, 45500]},
    ],
    ids=lambda columns: ",".join(columns),
)
def test_a_plain_date_stays_on_its_day_beside(columns, read):
    day = read(table(columns))
    assert day.utc == MIDNIGHTS
    assert "no time of day" in day.said


def test_midnights_among_real_times_stay_on_their_day(read):
    day = read(table({"start": ["2022-07-21T00:00:00Z", "2022-07-21T21:20:00Z", "2022-07-22T00:00:00Z"]}))
    assert day.utc == ["2022-07-21 07:00", "2022-07-21 21:20", "2022-07-22 07:00"]
    assert sorted(day.changed) == [2, 4]


@pytest.mark.parametrize(
    ("columns", "weights"),
    [
        ({"response_area": [3, 41, 17]}, None),
        ({"fire_area": ["03", "41", "17"]}, None),
        ({"brigade_area": [3, 41, 17]}, None),
        ({"crew_size": [3, 20, 5]}, None),
        ({"burn_days": [1.5, 2, 3]}, None),
        ({"burn_index": [13.5, 20, 31]}, None),
        ({"has_water": [1, 0, 1]}, None),
        ({"severity": [1, 3, 2]}, None),
        ({"intensity": [1, 3, 2]}, None),
        ({"vehicle_weight": [7500, 12000, 3500]}, None),
        ({"size_class": [1, 3, 2], "station_area": [3, 41, 17], "ha": SIZES}, SIZES),
        ({"fire_size": [2, 40, 3]}, [2, 40, 3]),
        ({"FINAL_SZ": SIZES}, SIZES),
        ({"INCIDENTSI": SIZES}, SIZES),
        ({"CURRENT_SI": SIZES}, SIZES),
        ({"HCTRS": SIZES}, SIZES),
        ({"Yanan Alan": SIZES}, SIZES),
        ({"forest_ha": [2, 10, 0.1], "grass_ha": [0.5, 30, 0.2]}, SIZES),
        ({"federal_acres": [2, 0, 0.3], "state_acres": [0, 30, 0], "private_acres": [0.5, 10, 0]}, SIZES),
        ({"sup_bosque": [2, 10, 0.1], "sup_matorral": [0.5, 30, 0.2], "superficie": SIZES}, SIZES),
        ({"sup_bosque": [1, 5, 0.1], "sup_pasto": [1, 5, 0.1], "sup_forestal": [2, 10, 0.2],
          "sup_agricola": [0.5, 30, 0.1]}, SIZES),
        ({"ha_metsä": [2, 10, 0.1], "ha_suo": [0.5, 30, 0.2], "ha_kaikki": SIZES}, SIZES),
        ({"initial_size": [0.1, 1, 0.1], "size": SIZES}, SIZES),
    ],
    ids=lambda case: ",".join(case) if isinstance(case, dict) else "",
)  # fmt: skip
def test_the_weight_is_found_among(columns, weights, read):
    assert read(table({"start": REPORTS} | columns)).weights == pytest.approx(weights or [1, 1, 1])


@pytest.mark.parametrize(
    "columns",
    [
        {"status_name": ["A", "B", "C"], "town": NAMES},
        {"name": ["Going", "Under control", "Out"], "town": NAMES},
        {"cause_name": ["Lightning", "Arson", "Debris"], "town": NAMES},
        {"officer_name": ["A", "B", "C"], "town": NAMES},
        {"brigade_name": "North", "id": NAMES},
        {"location_type": ["Road", "Field", "Park"], "id": NAMES},
        {"FIRE_NM": NAMES, "town": "Bend"},
        {"INCIDENTNA": NAMES},
        {"INCIDENT_N": NAMES},
    ],
    ids=lambda columns: ",".join(columns),
)
def test_the_name_is_found_among(columns, read):
    assert [fire.name for fire in read(table({"start": REPORTS} | columns)).fires] == NAMES


@pytest.mark.parametrize(
    "form",
    [
        '{{"type": "Point", "coordinates": [{lon}, {lat}]}}',
        "{{'latitude': '{lat}', 'longitude': '{lon}', 'human_address': '{{}}'}}",
        "lat: {lat}, lon: {lon}",
        "12 Main St, Bend ({lat}, {lon})",
        "[{lon}, {lat}]",
    ],
)
def test_coordinates_are_found_inside_a_cell(form, read):
    cells = [form.format(lat=lat, lon=lon) for lat, lon in zip(*PLACES.values(), strict=True)]
    day = read(table({"start": REPORTS, "range": "1.5, 2.5"}, {"where": cells}))
    assert day.places == list(zip(PLACES["lon"], PLACES["lat"], strict=True))


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"yksi": REPORTS, "kaksi": [EARLIER[0], *LATER[1:]]}, '"yksi" or "kaksi"'),
        ({"pvm": DATE, "aika": [1405, 1420, 1510]}, "could be times of day"),
        ({"start": REPORTS, "ha_metsä": [2, 10, 0.1], "ha_suo": [0.5, 30, 0.2]}, "could be parts"),
    ],
)
def test_two_readings_raise_a_question(columns, cause, refusal):
    assert cause in refusal(table(columns))


def test_an_update_that_is_later_by_a_small_offset_raises_a_question(refusal, box):
    text = "start,updated,lat,lon\n2022-07-21 12:05,2022-07-21 14:05,44,5\n"
    assert "--timezone UTC or --timezone Europe/Paris" in refusal(text, territory=box(4, 43, 6, 45))


def test_a_row_for_each_vehicle_gives_one_fire(read):
    columns = {"event_no": [7, 7, 8], "callsign": ["E1", "T4", "E1"], "start": REPORTS, "ha": [2, 3, 1]}
    near = {"lat": [44.1, 44.101, 44.3], "lon": [-121.1] * 3}
    day = read(table(columns, near))
    assert (day.weights, day.utc, day.left_out) == ([3, 1], IN_UTC[::2], {3: "the same fire as row 2"})
    assert read(table(columns, near), "--all-rows").kept == 3
    assert read(table(columns)).kept == 3  # the same number, 14 km apart


def test_repeats_with_no_number_are_merged_only_if_they_name_vehicles(read):
    same = {"lat": [44.1] * 3, "lon": [-121.1] * 3}
    assert read(table({"start": REPORTS[0], "vehicle": ["E1", "T4", "B2"]}, same)).kept == 1
    day = read(table({"start": REPORTS[0], "ajoneuvo": ["E1", "T4", "B2"]}, same))
    assert day.kept == 3
    assert "repeated in 2 rows" in day.said


def test_other_incidents_are_left_out_unless_there_is_nothing_else(read):
    kinds = ["Vehicle fire after accident", "Medical Incident", "Traffic Collision"]
    assert list(read(table({"start": REPORTS, "call type": kinds})).left_out) == [3, 4]
    assert read(table({"start": REPORTS, "call type": "Flood"})).kept == 3
