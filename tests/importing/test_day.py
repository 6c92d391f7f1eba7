import pytest


def rows(*weights, header="size"):
    return f"lat;lon;time;{header}\n" + "".join(
        f"44;-121;2022-08-19 10:{n:02};{weight}\n" for n, weight in enumerate(weights)
    )


def test_a_weight_that_is_no_positive_number_becomes_the_smallest(imported):
    day = imported(rows("4", "0.25", "", "0", "Large", "-999", "1e999"))
    assert day.weights == [4, *[0.25] * 6]
    assert sorted(day.changed) == [4, 5, 6, 7, 8]


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (["1,234.5", "1,234"], [1234.5, 1234]),
        (["1.234,5", "1.234"], [1234.5, 1234]),
        (["0,5", "1,234"], [0.5, 1.234]),
        (["1 234", "1'000.5", "2.5E+2"], [1234, 1000.5, 250]),
        (["2 ha", "5000 m2"], [2, 0.5]),
    ],
)
def test_a_column_settles_its_own_decimal_mark_and_unit(imported, written, expected):
    assert imported(rows(*written)).weights == expected


def test_a_mark_that_nothing_settles_is_asked_for(refusal, imported):
    assert "--decimal" in refusal(rows("1,234", "7"))
    assert imported(rows("1,234", "7"), "--decimal", "comma").weights == [1.234, 7]


def test_a_thousands_mark_that_only_other_columns_settle_is_reported(imported):
    day = imported('lat,lon,date,size\n44.51,-121.25,2022-08-19,"1,234"\n')
    assert (day.weights, "is read as 1234" in day.said) == ([1234], True)


def test_weights_may_be_equal_or_logarithmic(imported):
    text = rows("0.01", "1", "100000", header="hectares")
    assert imported(text).scenario.units.weight == "ha"
    assert imported(text, "--scale", "log").weights == [1, 3, 8]
    assert (
        imported(text, "--scale", "equal").weights == imported(text, "--weight", "none").weights == [1, 1, 1]
    )


def test_pixels_of_one_fire_merge_in_a_chain_but_not_across_days(imported):
    pixels = [(44.00, 19, 1), (44.01, 19, 2), (44.02, 19, 4), (44.5, 19, 8), (44.00, 25, 16)]
    text = "latitude,longitude,acq_date,acq_time,frp\n" + "".join(
        f"{lat},-121,2022-08-{day},2105,{frp}\n" for lat, day, frp in pixels
    )
    assert "--merge" in imported(text).said
    day = imported(text, "--merge", "1.5")
    assert sorted(day.weights) == [7, 8, 16]
    assert set(day.left_out.values()) == {"merged into the fire of row 4"}
    assert day.utc[0] == "2022-08-19 21:05"


def test_the_scenario_is_in_kilometres_and_minutes_and_credits_its_files(imported):
    scenario = imported(rows("1"), "--speed", "120", "--delay", "7").scenario
    assert (scenario.speed, scenario.delay, scenario.units.length, scenario.units.time) == (2, 7, "km", "min")
    assert scenario.credit == "Fires: fires.csv. Territory: region.geojson."


def corners(count, gap):
    places = ["43.01;-121.99", "44.99;-120.01", "43.01;-120.01", "44.99;-121.99"]
    lines = (f"{places[n % 4]};{1660900000 + 60 * gap * n}\n" for n in range(count))
    return "lat;lon;time\n" + "".join(lines)


def test_a_day_with_a_crossing_between_fires_is_called_trivial(imported):
    assert "trivial" in imported(corners(6, gap=90), "--speed", "200").said


def test_a_day_whose_fires_all_come_at_once_is_called_hopeless(imported):
    spread = "".join(f"{43.1 + n % 10 / 5};{-121.9 + n // 10 / 5};2022-08-19 10:00\n" for n in range(100))
    assert "hopeless" in imported(f"lat;lon;time\n{spread}", "--delay", "0").said


def test_the_suggested_speed_makes_an_easy_day_a_contest(imported):
    day = imported(corners(12, gap=90))
    assert day.speed < 200
    assert "trivial" not in day.said


def test_a_day_that_one_fire_settles_is_warned_of_until_its_weights_are_tamed(imported):
    _, *lines = corners(12, gap=90).splitlines()
    fires = "lat;lon;time;hectares\n" + "".join(f"{line};{1 if n else 99}\n" for n, line in enumerate(lines))
    assert "One fire has 90% of the day's weight" in imported(fires).said
    assert "One fire" not in imported(fires, "--scale", "log").said


def test_an_input_is_never_overwritten(cli, write, box):
    boundary = write(box(0, 0, 1, 1), "region.json")
    before = boundary.read_bytes()
    assert cli("import", "--territory", boundary, "-o", boundary)[0] == 2
    assert boundary.read_bytes() == before


def test_the_table_says_which_columns_were_used_and_what_was_left_out(cli, write, box, tmp_path):
    fires, boundary = (
        write(rows("1") + ";;2022-08-19 11:00;2\n"),
        write(box(-122, 43, -120, 45), "region.json"),
    )
    _, out, _ = cli("import", fires, "--territory", boundary, "-o", tmp_path / "day.json")
    assert "x = lon, y = lat, time = time, weight = size" in out
    assert "row 3: no coordinates" in out
