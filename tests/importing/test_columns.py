"""Files in the styles of agencies that the readers were not written against. All the rows are invented."""

import pytest

SPAIN, BRAZIL, FRANCE = (-5, 39, -2, 41), (-57, -14, -53, -10), (3, 43, 6, 45)
CANADA, ITALY, CHILE, GERMANY = (
    (-122, 50, -119, 53),
    (8.5, 39, 9.6, 41),
    (-73, -38, -71, -36),
    (12, 51, 14, 53),
)

STYLES = {
    "Spanish ministry": (
        SPAIN,
        "Nº parte;Término municipal;Fecha de extinción;Hora de extinción;Fecha de detección;"
        "Hora de detección;Latitud;Longitud;Superficie arbolada;Superficie total quemada (ha)\n"
        "2019280001;Ávila;22/07/2019;03:00;21/07/2019;14:05;40,25;-3,5;0,5;1.250,5\n",
        ((-3.5, 40.25), "2019-07-21 12:05", 1250.5, "Ávila"),
    ),
    "Brazilian satellites": (
        BRAZIL,
        "id,lat,lon,data_hora_gmt,satelite,municipio,numero_dias_sem_chuva,risco_fogo,frp\n"
        "a1, -12.5, -55.25,2023-08-14 17:10:00,AQUA_M-T,SORRISO,41,1,88.4\n",
        ((-55.25, -12.5), "2023-08-14 17:10", 88.4, "SORRISO"),
    ),
    "French brigade": (
        FRANCE,
        "Feux de forêt\nÉdité le 3 septembre 2022\n\n"
        "Nom du feu;Date de mise à jour;Date d'éclosion;Heure;Latitude;Longitude;Surface brûlée (ha)\n"
        "Gignac;1 sept. 2022;mardi 26 juillet 2022;10h45;43°39'00\"N;3°30'00\"E;1 000,5\n",
        ((3.5, 43.65), "2022-07-26 08:45", 1000.5, "Gignac"),
    ),
    "Canadian database": (
        CANADA,
        "FID,SRC_AGENCY,FIRENAME,LATITUDE,LONGITUDE,YEAR,MONTH,DAY,REP_DATE,OUT_DATE,SIZE_HA,ACQ_DATE\n"
        "7,BC,Elephant,51.5,-121.25,2017,7,6,2017-07-06 21:30:00,2017-09-27 00:00:00,1918.65,2020-05-05\n",
        ((-121.25, 51.5), "2017-07-07 04:30", 1918.65, "Elephant"),
    ),
    "date in five columns": (
        CANADA,
        "year,month,day,hour,minute,lat,long,area\n2017,Jul,6,9,5,51.5,-121.25,3\n",
        ((-121.25, 51.5), "2017-07-06 16:05", 3, "Fire 1"),
    ),
    "day of the year": (
        CANADA,
        "FIRE_YEAR,DISCOVERY_DOY,DISCOVERY_TIME,LATITUDE,LONGITUDE,FIRE_SIZE\n2016,61,1305,51.5,-121.25,3\n",
        ((-121.25, 51.5), "2016-03-01 21:05", 3, "Fire 1"),
    ),
    "Italian region": (
        ITALY,
        "comune|data_inizio|ora_inizio|data_fine|ora_fine|latitudine|longitudine|sup_tot_ha\n"
        "Bosa|24-07-2021|12.30|26-07-2021|08.00|40.25|8.75|12.5\n",
        ((8.75, 40.25), "2021-07-24 10:30", 12.5, "Bosa"),
    ),
    "Chilean service": (
        CHILE,
        "NOMBRE\tINICIO\tEXTINCION\tLATITUD\tLONGITUD\tSUPERFICIE\n"
        "Santa Ana\t2-feb-2023 15:20\t9-feb-2023 10:00\t37°15'00\" S\t72°45'00\" O\t64,5\n",
        ((-72.75, -37.25), "2023-02-02 18:20", 64.5, "Santa Ana"),
    ),
    "German state": (
        GERMANY,
        "Ort;Datum;Uhrzeit;Breite;Länge;Brandfläche\nBeelitz;19.06.2022;13:15 Uhr;52,25;12,95;0,75\n",
        ((12.95, 52.25), "2022-06-19 11:15", 0.75, "Beelitz"),
    ),
    "city portal": (
        CANADA,
        "Incident Number,Closed,Alarm Date,Location,Acres\n"
        'F17,07/30/2021 01:00:00 AM,07/29/2021 12:10:00 PM,"(51.5, -121.25)",2\n',
        ((-121.25, 51.5), "2021-07-29 19:10", 2, "F17"),
    ),
    "degrees, minutes and seconds in columns": (
        CANADA,
        "date,lat_deg,lat_min,lat_sec,long_deg,long_min,long_sec\n2021-07-29 12:10,51,30,36,-121,15,0\n",
        ((-121.25, 51.51), "2021-07-29 19:10", 1, "Fire 1"),
    ),
    "a record made days later": (
        CANADA,
        "created_at,discovery_date,lat,lon\n2021-08-03 09:12,2021-07-29,51.5,-121.25\n",
        ((-121.25, 51.5), "2021-07-29 07:00", 1, "Fire 1"),
    ),
    "the hour repeated beside the time": (
        FRANCE,
        "alerte;heure;lat;lon\n26/07/2022 10:45;10;43,65;3,5\n",
        ((3.5, 43.65), "2022-07-26 08:45", 1, "Fire 1"),
    ),
    "GIS export": (
        CANADA,
        "WKT,IGN_DATE,Shape_Area,CURRENT_SIZE\nPOINT (-121.25 51.5),20210729121000,99,2.5\n",
        ((-121.25, 51.5), "2021-07-29 19:10", 2.5, "Fire 1"),
    ),
    "a language we do not know": (
        GERMANY,
        "kiedy,szer,dl\n2022-06-19 13:15,52.25,12.95\n",
        ((12.95, 52.25), "2022-06-19 11:15", 1, "Fire 1"),
    ),
    "no header": (
        GERMANY,
        "Beelitz\t52.25\t12.95\t2022-06-19 13:15\n",
        ((12.95, 52.25), "2022-06-19 11:15", 1, "Fire 1"),
    ),
    "names in capitals": (
        CANADA,
        "MODIFIEDONDATETIME,FIREDISCOVERYDATETIME,DISCOVERYACRES,INCIDENTSIZE,INCIDENTNAME,X,Y\n"
        "2021-08-01T00:00:01Z,2021-07-29T19:10:00Z,0.1,40,Ash,-121.25,51.5\n",
        ((-121.25, 51.5), "2021-07-29 19:10", 40, "Ash"),
    ),
}


@pytest.mark.parametrize("style", STYLES)
def test_columns_are_found_in_the_style_of(style, imported, box):
    bounds, text, expected = STYLES[style]
    day = imported(text, territory=box(*bounds))
    assert day.rows == 1
    assert (day.places[0], day.utc[0], day.weights[0], day.fires[0].name) == expected


def test_named_columns_override_those_found(imported):
    text = "lat,lon,start,seen,at,ha,a+b,c\n44,-121,2022-08-01 10:00,2022-08-02,11:30,5,2,0.5\n"
    day = imported(text, "--time", "SEEN+at", "--weight", "a+b+c", "--name", "ha")
    assert (day.first, day.weights, day.fires[0].name) == ("2022-08-02T11:30:00", [2.5], "5")
    assert day.columns == {
        "x": "lon",
        "y": "lat",
        "time": "seen+at",
        "zone": None,
        "weight": "a+b+c",
        "name": "ha",
    }


def test_the_fuller_of_two_pairs_of_coordinates_is_taken(imported):
    text = "X,Y,InitialLat,InitialLon,date\n-121,44,,,2022-08-01\n-121,44,44,-121,2022-08-01\n"
    assert imported(text).kept == 2


def test_a_serial_number_is_not_taken_for_a_time(refusal):
    assert "no column of dates" in refusal("lat,lon,code\n44,-121,1660051994000\n")


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        ("lat,lon,time\n44,-121,2022-08-01\n", ["--weight", "size"], 'no column "size"; choose among "lat"'),
        ("town,time\nBend,2022-08-01 10:00\n", [], "no columns of coordinates"),
        ("ref,mgrs,time\n1,10TFP3456789012,2022-08-01 10:00\n", [], "only grid codes"),
        ("lat,lon,time\n", [], "no rows"),
    ],
)
def test_a_missing_column_is_named(refusal, text, flags, cause):
    assert cause in refusal(text, *flags)
