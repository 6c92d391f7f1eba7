import pytest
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
