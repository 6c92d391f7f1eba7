"""What agencies call things, in English, French, Spanish, Portuguese, Italian, German and Greek.

Each pattern is searched in a name's `words`. Long stems match inside a word, because names are often run
together ("startdate") or cut short by a shapefile ("DISCOVERY_"); short ones must stand alone.
"""

import re


def _any(stems: str = "", whole: str = "") -> re.Pattern[str]:
    choices = [*stems.split(), *(rf"\b{word}\b" for word in whole.split())]
    return re.compile("|".join(choices).replace("_", " ?"))


LATITUDE = _any(r"latitud breitengrad πλατοσ \blat(dd|deg|wgs)", "lat lati breite φ")
LONGITUDE = _any(r"longitud la(e)?ngengrad μηκοσ \blong?(dd|deg|wgs)", "lon long lng longi la(e)?nge λ")
EASTING = _any(
    r"easting rechtswert abscis \bxcoo?r coord(enada)?x utm_[xe]\b \bxutm pointx", "x east este est"
)
NORTHING = _any(
    r"northing hochwert ordonn \bycoo?r coord(enada)?y utm_[yn]\b \byutm pointy", "y north norte nord"
)
ARC_MINUTES = _any("", "min mins minutes? minutos? m mm")
ARC_SECONDS = _any("", "sec secs seg seconds? secondes? segundos? ss")
POSITION = _any("coord geom posi lat_lo lon_lat lng_lat locat localiza ubicac", "wkt point gps geo shape")
GRID = _any("dfci carreau grid mgrs usng geohash cuadricula quadricula township plus_code", "ngr osgr")

DATE = _any("date fecha datum ημερ timestamp datahora", "data dt dat day dia jour when ts epoch tag giorno")
CLOCK = _any("time heure hora hour uhr zeit orario hhmm", "ora ωρα hr hh tm")
HOUR = _any("", "hours? heures? horas? ora stunde hr hh h")
YEAR = _any("", "(fire)?year yr yyyy annee an ano anio anno jahr ετοσ")
MONTH = _any("", "month mon mois mes mese monat μηνασ")
DAY = _any("", "day dd jour dia giorno tag ημερα")
DAY_OF_YEAR = _any("day_of_year", "doy jday")
MINUTE = _any("", "minutes? minutos? minuti min")
ZONE = _any("time_zone fuseau zona_horaria fuso_horario zeitzone utc_offset", "tz zone offset")
UNIVERSAL = _any(r"utc\b gmt\b zulu")
SATELLITE_TIME = _any(r"\bacq_(date_)?time")

TIME_ROLES = (
    (_any("reported alert alarm signal aviso notif llamada chamada meldung segnalaz", "call received"), 6),
    (_any("discover detec decouv descub descob entdeck", "disc disco"), 5),
    (
        _any(
            "start ignit begin debut eclos inici inizio comienzo ocorr ocurr occur εναρξ ausbruch",
            "ig origin",
        ),
        4,
    ),
    (_any(r"report \bacq observ", "rep"), 3),
    (_any("creat criac incident event", "fire"), 2),
)
"""A fire enters the game when it is reported, so that time is the best of those that mark its beginning."""

LATER = _any(
    "updat modif edit contain control extin exting closed cierre dispatch arriv assess approv publi expir"
    " interven respons attack fighting llegada chegada actualiz atualiz mise_a_jour conclus termin κατασβ"
    " suppress extract export for_fire depart_secours",
    "end ended out fin fim fine ende cont ex maj last final",
)

SIZE = _any(
    "size hectar hektar acre superf surface burn brul queim quem ardid flache taille tamanh?o εκτασ stremm",
    r"area areas surf sup ha has m_2 km_2 aa (total|gis|poly|calc|fire)(area|ha)",
)
WEIGHT = _any("weight", "poids peso gewicht")
POWER = _any("radiative intensi severit priorit", "frp power")
WHOLE = _any(r"total final current gesamt burn brul queim quem ardid parcouru (fire|incident)_size \btot\b")
EARLY = _any("initial discover assess start estimat inicial respons")
NOT_SIZE = _any(
    "class categ code percent pixel shape_(area|leng) protect admin", "id pct type no num unit units cat"
)
WEIGHT_UNITS = (
    (_any("hectar hektar", "ha has"), "ha"),
    (_any("acre", "ac"), "acres"),
    (_any("stremm στρεμμ"), "stremmata"),
    (_any("sq_km", "km_2"), "km²"),
    (_any("sq_m", "m_2"), "m²"),
    (_any("", "frp mw"), "MW"),
)

NAME = _any(r"name\b nombre title titre titulo bezeichnung ονομα", "nom nome label denominacion")
FIRE = _any("fire incid incend event brand", "feu fogo")
NOT_NAME = _any(
    "unit agency source owner county state user file complex cpx fips mang satel region provin mtbs"
    " departe municip commune distri layer"
)
LOCALITY = _any(
    "commune municip locali location freguesia concelho comuna county paraje gemeinde δημοσ περιοχη",
    "town place local lieu city comune ort district",
)
NUMBER = _any("fire_(number|num|no|id) incident_(number|num|no)", "id numero")
KIND = _any("categor", "type tipo kind")
NOT_FIRE = _any("fire_ban danger_rating")
SATELLITE = _any(r"satel bright \bacq_", "frp")
SYSTEM = _any("", "epsg srid crs srs wkid")

HEADINGS = (LATITUDE, LONGITUDE, EASTING, NORTHING, DATE, CLOCK, SIZE, WEIGHT, NAME, GRID, POSITION)

MONTHS = (
    "january janvier enero janeiro gennaio januar",
    "february fevrier febrero fevereiro febbraio februar",
    "march mars marzo marco marz mrz",
    "april avril abril aprile",
    "may mai mayo maio maggio",
    "june juin junio junho giugno juni",
    "july juillet julio julho luglio juli",
    "august aout agosto",
    "september septembre septiembre setiembre setembro settembre",
    "october octobre octubre outubro ottobre oktober",
    "november novembre noviembre novembro",
    "december decembre diciembre dezembro dicembre dezember",
)
