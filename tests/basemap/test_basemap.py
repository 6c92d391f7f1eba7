"""The built-in map. Expected places and areas are from an atlas, and distances from PROJ's geodesics."""

import numpy as np
import pytest
import shapely
from pyproj import Geod, Proj

from optiwind_desktop.basemap import pack
from optiwind_desktop.basemap.regions import all_regions, regions_called, regions_holding, search_regions
from optiwind_desktop.basemap.towns import describe_place, towns_near
from optiwind_desktop.basemap.view import land_within, view_of
from optiwind_desktop.errors import InputError

EARTH = Geod(ellps="WGS84")
BEND = (-121.3153, 44.0582)


def about(longitude, latitude):
    return f"+proj=aeqd +lat_0={latitude} +lon_0={longitude} +datum=WGS84 +units=km"


def view_round(longitude, latitude, radius):
    return view_of(about(longitude, latitude), (-radius, -radius, radius, radius), radius / 400)


def test_the_pack_is_under_its_limit():
    assert pack.PATH.stat().st_size < 12_000_000


def test_shapes_and_towns_come_back_as_they_were_packed():
    lake = shapely.box(-179.5, -60, -179.25, -59.5).exterior
    shapes = [
        shapely.MultiPolygon([shapely.Polygon(shapely.box(-180, -61, -179, -59).exterior, [lake])]),
        shapely.MultiLineString(),
        shapely.MultiLineString([[(179.999, 89), (0.001, -0.002)], [(1, 1), (2, 2), (3, 1)]]),
    ]
    again = pack.decode_shapes(pack.encode_shapes(shapes))
    assert [shape.wkt for shape in again] == [shape.wkt for shape in shapes]
    towns = [pack.Town("Évora", -7.9, 38.567, 100_000), pack.Town("Å", 12.98, 67.88, 100)]
    assert pack.decode_towns(pack.encode_towns(towns[::-1])) == towns


def test_a_view_reads_only_its_own_tiles():
    pack.read_layers.cache_clear()
    view_round(147.5, -32.5, 50)
    assert pack.read_layers.cache_info().misses == 1


@pytest.mark.parametrize("projection", [about(-121, 44), "EPSG:32610", "EPSG:2992", "EPSG:3857"])
def test_a_town_is_at_its_place_under_any_projection_and_unit(projection):
    x, y = Proj(projection)(*BEND)
    kilometre = Proj(projection)(*EARTH.fwd(*BEND, 0, 1000)[:2])[1] - y
    reach = 60 * kilometre
    view = view_of(projection, (x - reach, y - reach, x + reach, y + reach), reach / 400)
    assert view.towns[0].name == "Bend"
    assert view.towns[0].point == pytest.approx((x, y), abs=0.3 * kilometre)
    assert view.paths["main_roads"]


def test_towns_and_small_roads_thin_out_with_the_zoom():
    near, far = view_round(*BEND, 60), view_round(*BEND, 500)
    assert {"Bend", "Terrebonne"} <= {town.name for town in near.towns}
    assert "Terrebonne" not in {town.name for town in far.towns}
    assert "Portland" in {town.name for town in far.towns}
    assert "minor_roads" in near.paths
    assert "minor_roads" not in far.paths


def test_land_lies_on_both_sides_of_the_antimeridian():
    projection = about(180, 67)
    land = land_within(projection, (-200, -400, 200, 400))
    flat = Proj(projection)
    assert land.contains(shapely.LineString([flat(178, 67), flat(-178, 67)]))
    assert not land.contains(shapely.Point(flat(-179, 64)))


@pytest.mark.parametrize(("place", "radius"), [((0, 90), 2000), ((0, -90), 3000), ((20, 0), 40_000)])
def test_the_poles_and_the_whole_world_can_be_viewed(place, radius):
    rings = view_round(*place, radius).paths["land"]
    assert rings
    assert np.abs(np.concatenate(rings)).max() <= radius * 1.001


def test_a_map_off_the_earth_has_no_view_and_an_unknown_projection_is_named():
    assert view_of("EPSG:4326", (500, 500, 600, 600), 0.1) is None
    with pytest.raises(InputError, match="not a PROJ definition"):
        view_of("+proj=nonsense", (0, 0, 1, 1), 0.1)


@pytest.mark.parametrize(("name", "area"), [("oregon", 254_800), ("Alberta", 661_800), ("Corsica", 8_720)])
def test_a_region_has_the_area_that_an_atlas_gives(name, area):
    (region,) = regions_called(name)
    measured = sum(abs(EARTH.geometry_area_perimeter(outline)[0]) for outline in region.outlines) / 1e6
    assert measured == pytest.approx(area, rel=0.04)


def test_a_shared_name_is_settled_by_its_country_and_every_label_names_one_region():
    assert {region.country for region in regions_called("Georgia")} == {"Georgia", "United States of America"}
    assert [region.country for region in regions_called("victoria, australia")] == ["Australia"]
    assert [region.kind for region in regions_called("Georgia, USA")] == ["province"]
    assert all(regions_called(region.label) == [region] for region in all_regions())


def test_a_search_finds_beginnings_other_languages_and_misspellings():
    assert search_regions("new sou")[0].name == "New South Wales"
    assert search_regions("Bavaria")[0].name == "Bayern"
    assert search_regions("Oregn")[0].name == "Oregon"
    assert search_regions("qqqzzz") == search_regions(" ,") == []


def test_the_smallest_region_that_holds_the_places_comes_first():
    held = regions_holding(np.array([BEND, (-122.68, 45.52), (-140, 0)]))
    assert (held[0][0].name, held[0][1]) == ("Oregon", 2)
    assert regions_holding(np.array([(-140.0, 0.0)])) == []


@pytest.mark.parametrize(
    ("bearing", "metres", "words"), [(315, 12_000, "12 km NW of Bend"), (90, 20_000, "20 km E of Bend")]
)
def test_a_place_is_told_by_its_town(bearing, metres, words):
    assert describe_place(*EARTH.fwd(*BEND, bearing, metres)[:2]) == words


def test_a_place_in_a_town_or_far_from_any():
    assert describe_place(*BEND) == "Near Bend"
    assert describe_place(-140, -30.5) == "30.50°S 140.00°W"
    assert "Labasa" in {near.town.name for near in towns_near(-179.9, -16.5, 100)}


def test_a_search_offers_the_whole_before_its_halves():
    from_prefix = [len(region.provinces) for region in search_regions("corsi")]
    assert from_prefix == [2, 1, 1]
