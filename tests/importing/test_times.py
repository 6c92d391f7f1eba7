import pytest


def rows(*times, header="time"):
    return f"lat;lon;{header}\n" + "".join(f"44.5;-121.5;{time}\n" for time in times)


@pytest.mark.parametrize(
    "written",
    [
        "2022-08-19T21:05:00Z",
        "2022/08/19 21:05:00+00",
        "2022-08-19 23:05+02:00",
        "2022-08-19T14:05:00.000-0700",
        "2022-08-19 14:05",
        "19/08/2022 14:05",
        "8/19/2022 2:05 PM",
        "8/19/22 2:05:00 p.m.",
        "19.08.2022 14.05",
        "19-Aug-22 14:05",
        "August 19, 2022 at 2:05pm",
        "Fri, 19 Aug 2022 21:05:00 GMT",
        "19 août 2022 à 14h05",
        "19 de agosto de 2022 14:05",
        "Fri Aug 19 14:05:00 PDT 2022",
        "2022-08-19 17:05 EDT",
        "20220819T210500Z",
        "202208191405",
        "2022-08-19 1405",
        "19AUG2022:14:05:00",
        "1660943100000",
        "1660943100",
        "/Date(1660943100000)/",
        "44792.586805556",
        "44792,586805556",
        "2022-08-19 23:05 Europe/Paris",
        "2022-08-19 22:05 UTC+1",
        "14:05 19/08/2022",
        "2022-08-19 21:05:00 +0000 UTC",
        "2022年8月19日 14:05",
    ],
)
def test_one_instant_is_read_from(written, imported):
    assert imported(rows(written)).utc == ["2022-08-19 21:05"]


@pytest.mark.parametrize(
    ("clocks", "expected"),
    [
        (["7.0", "412", "927.0", "1405"], ["00:07", "04:12", "09:27", "14:05"]),
        (["0005", "0010", "0015"], ["00:05", "00:10", "00:15"]),
        (["12:10 AM", "4:12", "12:10 PM", "14:05:59"], ["00:10", "04:12", "12:10", "14:05"]),
        (["0.25", "0.5"], ["06:00", "12:00"]),
        (["9.75", "14.5"], ["09:45", "14:30"]),
        (["41200", "140500"], ["04:12", "14:05"]),
    ],
)
def test_a_time_of_day_in_its_own_column(imported, clocks, expected):
    text = rows(*(f"2022-08-19 00:00:00.000;{clock}" for clock in clocks), header="date;time")
    assert [time[11:] for time in imported(text, "--timezone", "UTC").utc] == expected


def test_hours_that_may_be_decimal_are_not_guessed(refusal):
    assert "decimal hours" in refusal(rows("2022-08-19;14.3", "2022-08-19;9.5", header="date;time"))


def test_day_and_month_are_asked_for_and_then_obeyed(refusal, imported):
    text = rows("5/9/2019 10:00", "6/9/2019 10:00")
    assert "--day-first or --month-first" in refusal(text)
    assert imported(text, "--day-first").first == "2019-09-05T10:00:00"
    assert imported(text, "--month-first").first == "2019-05-09T10:00:00"


@pytest.mark.parametrize(
    "text",
    [
        rows("5/9/2019 10:00", "13/9/2019 10:00"),
        rows("5/9/2019 10:00;9", header="time;month"),
        rows("5/9/2019 10:00;21/9/2019", header="start;end date"),
        rows("5/9/2019 10:00", header="date (dd/mm/yyyy)"),
    ],
)
def test_the_file_can_prove_that_the_day_comes_first(imported, text):
    assert imported(text).first == "2019-09-05T10:00:00"


def test_dates_that_contradict_each_other_or_the_flag_are_refused(refusal):
    assert "mixes dates" in refusal(rows("13/9/2019 10:00", "9/14/2019 10:00", "5/9/2019 10:00"))
    assert "cannot have the month first" in refusal(rows("13/9/2019 1:00", "5/9/2019 1:00"), "--month-first")


def test_a_short_year_that_may_come_first_is_asked_about(refusal, imported):
    text = rows("22/08/05 10:00", "22/08/06 10:00")
    assert "--year-first" in refusal(text)
    assert imported(text, "--year-first").last == "2022-08-06T10:00:00"


def test_zones_may_differ_from_row_to_row(imported):
    times = ("2023-07-01 12:00;MDT", "2023-07-01 12:00;GMT", "2023-07-01 12:00;", "2023-07-01 12:00;XYZ")
    day = imported(rows(*times, header="start;timezone"))
    assert day.utc == ["2023-07-01 12:00", "2023-07-01 18:00", "2023-07-01 19:00"]
    assert "America/Los_Angeles" in day.changed[4]
    assert "zone is unknown" in day.left_out[5]


def test_the_night_the_clocks_go_forward_is_an_hour_short(imported):
    day = imported(rows("2022-03-13 01:30", "2022-03-13 03:30"))
    assert day.fires[1].time - day.fires[0].time == 60
    assert day.scenario.units.clock(day.fires[1].time) == "03:30"


def test_times_that_the_clocks_repeat_or_skip_are_listed(imported):
    day = imported(rows("2022-11-06 00:30", "2022-11-06 01:30", "2022-11-06 02:30", "2022-03-13 02:30"))
    assert day.fires[3].time - day.fires[1].time == 180
    assert sorted(day.changed) == [3, 5]


def test_rows_without_a_real_time_are_listed(imported):
    day = imported(
        rows(
            "2022-08-19 10:00",
            "2022-08-19 11:00",
            "2022-08-19 12:00",
            "",
            "soon",
            "2022-02-30 10:00",
            "1970-01-01T00:00:00Z",
            "2022-08-19 25:00",
        )
    )
    causes = [reason.partition(":")[0] for reason in day.left_out.values()]
    unread = "the time cannot be read"
    assert causes == ["no time", unread, unread, "the date is a placeholder", unread]


def test_an_update_time_is_used_only_with_a_warning(imported):
    assert "No start time" in imported(rows("2022-08-19 10:00", header="last_updated")).said


def test_dates_alone_are_said_to_be_midnight(imported):
    assert "no time of day" in imported(rows("2022-08-19", header="date")).said


def test_a_period_includes_its_start_and_not_its_end(imported):
    text = rows("2022-08-19 09:59", "2022-08-19 10:00", "2022-08-19 12:00")
    day = imported(text, "--from", "2022-08-19T10:00", "--to", "2022-08-19T19:00Z")
    assert (day.first, day.last, sorted(day.left_out)) == (
        "2022-08-19T10:00:00",
        "2022-08-19T10:00:00",
        [2, 4],
    )


def test_the_busiest_day_is_counted_on_the_clock_of_the_territory(imported):
    day = imported(rows("2022-08-19T12:00Z", "2022-08-20T02:00Z", "2022-08-20T20:00Z"), "--day", "busiest")
    assert day.days == [{"date": "2022-08-19", "fires": 2}, {"date": "2022-08-20", "fires": 1}]
    assert (day.kept, day.scenario.title) == (2, "Region, 19 August 2022")
    assert day.scenario.units.clock(day.fires[1].time) == "19:00"


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--from", "2023-01-01"], "the busiest day is 2022-08-19"),
        (["--from", "1/2/2022"], "is not a time such as"),
        (["--timezone", "Mars/Olympus"], "time zone"),
    ],
)
def test_a_bad_period_or_zone_is_refused(refusal, flags, cause):
    assert cause in refusal(rows("2022-08-19 10:00"), *flags)
