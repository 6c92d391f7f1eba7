import pytest
import shapely
from pyproj import Geod, Transformer


def rows(*places, header="lat;lon"):
    return f"{header};time\n" + "".join(f"{place};2022-08-19 10:{n:02}\n" for n, place in enumerate(places))


@pytest.mark.parametrize(
    "written",
    [
        "44.51;-121.25", "44,51;-121,25", "44.51N;121.25W", "N 44.51°;W 121.25°", "44°30'36\";-121°15'0\"",
        "44º30'36'' N;121º15' O", "44 30 36;-121 15 00", "44°30.6′N;121°15.0′W", "44:30:36N;121:15:00W",
        "44.51;−121.25", "44.51;238.75", "44.51;(121.25)", "４４．５１;121.25-",
    ],
)  # fmt: skip
def test_one_place_is_read_from(written, imported):
    assert imported(rows(written)).places == [(-121.25, 44.51)]


def test_metres_need_a_system_and_the_likely_ones_are_offered(refusal, imported):
    x, y = Transformer.from_crs(4326, 32610, always_xy=True).transform(-121.25, 44.51)
    text = rows(f"{x:.1f};{y:.1f}", header="easting;northing")
    assert "no coordinate system stated; name it with --crs" in refusal(text)
    assert "UTM zone 10N" in refusal(text)
    for stated in (
        imported(text, "--crs", "EPSG:32610"),
        imported(text, "--crs", "UTM 10N"),
        imported(f"In EPSG:32610\n{text}"),
    ):
        assert stated.places == [(-121.25, 44.51)]


@pytest.mark.parametrize(
    ("written", "cause", "flags"),
    [
        ("-121.25;44.51", "are swapped", "--swap-axes"),
        ("44.51;121.25", "longitude lacks its minus sign", "--west"),
        ("121.25;44.51", "swapped and the longitude lacks", "--swap-axes --west"),
    ],
)
def test_a_slip_in_the_axes_is_named_and_its_cure_works(refusal, imported, written, cause, flags):
    message = refusal(rows(written))
    assert cause in message
    assert f"add {flags} " in message
    assert imported(rows(written), *flags.split()).places == [(-121.25, 44.51)]


def test_a_southern_latitude_without_its_sign(refusal, imported, box):
    chile = box(-73, -38, -71, -36)
    assert "--south" in refusal(rows("37;-72"), territory=chile)
    assert imported(rows("37;-72"), "--south", territory=chile).places == [(-72, -37)]


def test_every_row_without_a_usable_place_has_its_own_reason(imported):
    day = imported(
        rows("44;-121", "44.1;-121", "44.2;-121", ";", "0;0", "north;-121", "95;-121", "-121;44", "44;-119")
    )
    causes = ["no coordinates", "placeholder", "cannot be read", "no place on Earth", "swapped", "km outside"]
    assert all(cause in reason for cause, reason in zip(causes, day.left_out.values(), strict=True))


def test_a_fire_just_outside_is_snapped_and_listed(imported):
    half_a_kilometre_east = Geod(ellps="WGS84").fwd(-120, 44, 90, 500)[0]
    text = rows("44.5;-121", f"44;{half_a_kilometre_east}")
    day = imported(text)
    assert day.changed == {3: "500 m outside the territory: snapped to the border"}
    assert day.places[1] == pytest.approx((-120, 44), abs=1e-4)
    assert imported(text, "--snap", "0.4").left_out == {3: "500 m outside the territory"}


def test_fires_from_another_region_are_refused_as_such(refusal):
    assert "cover the same place" in refusal(rows("48.8;2.3"))
    road = "LINESTRING (-121 44, -120 44)"
    assert "from the nearest road); check that the two files cover" in refusal(
        rows("44.5;-121"), territory=road
    )


def test_the_words_in_a_cell_do_not_decide_the_cure(refusal):
    message = refusal(rows("outside;-121"), "--x", "lon", "--y", "lat")
    assert 'cannot be read: "outside"); check the columns chosen' in message


@pytest.mark.parametrize(
    ("bounds", "one", "other"),
    [
        ((5, 58, 30, 66), (6, 59), (29, 65)),
        ((5, 58, 30, 66), (15, 60), (16, 60)),
        ((172, 51, -130, 71), (173, 52), (-131, 56)),
        ((172, 51, -130, 71), (179.5, 52), (-179.5, 52)),
        ((113, -35, 129, -13), (114, -34), (128, -14)),
    ],
)
def test_distances_are_true_in_the_far_north_and_across_the_antimeridian(imported, box, bounds, one, other):
    day = imported(rows(*(f"{lat};{lon}" for lon, lat in (one, other))), "--hull", territory=box(*bounds))
    true = Geod(ellps="WGS84").inv(*one, *other)[2] / 1000
    assert day.territory.distance(day.fires[0].at, day.fires[1].at) == pytest.approx(true, rel=0.01)


def test_an_unknown_system_is_refused(refusal):
    assert "is unknown" in refusal(rows("44;-121"), "--crs", "lambert")


@pytest.mark.parametrize(
    ("bounds", "longitude", "side"), [((8, 51, 10, 53), 9.25, "east"), ((-10, 51, -8, 53), -9.25, "west")]
)
@pytest.mark.parametrize(
    ("header", "written"),
    [
        ("lat;lon", "52.5 N;9.25 O"),
        ("Breite;Länge", "N 52°30';o 9°15'"),
        ("position", "52.5N, 9.25O"),
        ("a;b", "52.5N;9.25O"),
        ("lat;lon_deg;lon_min", "52.5;O 9;15"),
    ],
)
def test_the_letter_o_is_the_side_that_the_territory_is_on(
    imported, box, header, written, bounds, longitude, side
):
    day = imported(rows(written, header=header), territory=box(*bounds))
    assert day.places == [(longitude, 52.5)]
    assert f"O in the coordinates is read as {side}, since that puts the fires in the territory" in day.said


@pytest.mark.parametrize(
    ("other", "longitudes", "why"), [("W", [0.5, -0.25], "W for west"), ("E", [-0.5, 0.25], "E for east")]
)
def test_the_letter_o_is_the_side_that_the_columns_other_letter_is_not(imported, box, other, longitudes, why):
    day = imported(rows("45N;0.5 O", f"45N;0.25 {other}"), territory=box(-1, 44, 1, 46))
    assert day.places == [(longitude, 45) for longitude in longitudes]
    assert why in day.said


@pytest.mark.parametrize("others", [(), ("45;0.1",), ("45;0.1E", "45;0.1W")])
def test_the_letter_o_is_asked_about_where_both_sides_are_in_the_territory(refusal, imported, box, others):
    text, astride = rows("45N;0.5 O", *others), box(-1, 44, 1, 46)
    assert "either suits the territory; say which with --letter-o" in refusal(text, territory=astride)
    for flags, longitude in (("--letter-o east", 0.5), ("--letter-o west", -0.5), ("--west", -0.5)):
        assert imported(text, *flags.split(), territory=astride).places[0] == (longitude, 45)


def test_the_letter_o_is_not_guessed_for_fires_that_are_only_near_the_territory(refusal, box):
    assert "neither suits" in refusal(rows("45N;0.5 O"), "--snap", "99", territory=box(-0.1, 44, 0.1, 46))


def test_the_letter_o_is_settled_in_a_file_with_swapped_axes(refusal, imported, box):
    text, hanover = rows("9.25 O;52.5 N"), box(8, 51, 10, 53)
    assert "add --swap-axes to" in refusal(text, territory=hanover)
    assert imported(text, "--swap-axes", territory=hanover).places == [(9.25, 52.5)]


def test_the_letter_o_does_not_hide_the_system_of_a_territory_in_metres(refusal):
    x, y = Transformer.from_crs(4326, 25832, always_xy=True).transform(9.25, 52.5)
    square = shapely.box(x - 9000, y - 9000, x + 9000, y + 9000).wkt
    assert "UTM zone 32N" in refusal(rows("52.5 N;9.25 O"), territory=square)


def test_the_dutch_z_is_never_taken_for_north(imported, box):
    day = imported(rows("1 N;30 O", "1 Z;30 O"), territory=box(29, -2, 31, 2))
    assert (day.places, day.left_out) == ([(30, 1)], {3: 'the coordinate cannot be read: "1 Z"'})


@pytest.mark.parametrize(
    "territory",
    [
        "POLYGON ((8O 51N, 10O 51N, 10O 53N, 8O 51N))",
        {"type": "Polygon", "coordinates": [[["8O", 51], ["10O", 51], ["10O", 53], ["8O", 51]]]},
        "<kml><Placemark><LineString><coordinates>8O,51 9O,52</coordinates></LineString></Placemark></kml>",
    ],
)
def test_a_territory_with_hemisphere_letters_is_refused(refusal, territory):
    assert "numbers" in refusal(territory=territory)
