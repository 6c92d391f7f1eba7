"""What agencies call things, in English, French, Spanish, Portuguese, Italian, German and Greek, and beyond.

Each pattern is searched in a name's `words`. Long stems match inside a word, because names are often run
together ("startdate") or cut short by a shapefile ("DISCOVERY_"); short ones must stand alone.
"""

import re
from functools import lru_cache


def _any(stems: str = "", whole: str = "") -> re.Pattern[str]:
    choices = [*stems.split(), *(rf"\b{word}\b" for word in whole.split())]
    return re.compile("|".join(choices).replace("_", " ?"))


LATITUDE = _any(r"latitud breitengrad πλατοσ широта \blat(dd|deg|wgs)", "lat lati breite φ enlem")
LONGITUDE = _any(
    r"longitud la(e)?ngengrad μηκοσ долгота \blong?(dd|deg|wgs)", "lon long lng longi la(e)?nge λ boylam"
)
EASTING = _any(
    r"easting rechtswert abscis \bxcoo?r coord(enada)?x utm_[xe]\b \bxutm pointx", "x east este est$"
)
NORTHING = _any(
    r"northing hochwert ordonn \bycoo?r coord(enada)?y utm_[yn]\b \byutm pointy", "y north norte nord"
)
ARC_MINUTES = _any("", "min mins minutes? minutos? m mm")
ARC_SECONDS = _any("", "sec secs seg seconds? secondes? segundos? ss")
POSITION = _any("coord geom posi lat_lo lon_lat lng_lat locat localiza ubicac", "wkt point gps geo shape")
GRID = _any("dfci carreau grid mgrs usng geohash cuadricula quadricula township plus_code", "ngr osgr")

DATE = _any(
    "date fecha datum ημερ timestamp datahora tarih дата tanggal",
    "data dt dat day dia jour when ts epoch tag giorno dato",
)
CLOCK = _any(
    "time heure hora hour uhr zeit orario hhmm godzin tijd время",
    "ora ωρα hr hh tm saati? tid klo kl cas vrijeme jam",
)
CLOCK_QUALIFIERS = _any(
    "local hhmm", "of day the at de da do du di d del la lt utc gmt z zulu h hh mm ss [a-z]{1,3}[sd]t [cew]et"
)
"""What may stand beside "time" in the heading of a time of day."""

DURATION = _any(
    r"durat durac duree durata dauer elaps tiempo delay delai attendance travel turnout spent worked taken"
    r" time_(to|on|in)\b (total|burn|burning|response|flight|man|crew|staff|work|pump)_(time|hours?)"
    r" (hours?|days?)_burn burn_days",
    "minutes mins seconds secs days dias jours tempo temps sure suresi",
)
CODE = _any("code codigo number numero", "id no num ref cod key cost count")
HOUR = _any("", "hours? heures? horas? ora stunde hr hh h")
YEAR = _any("", "(fire)?year yr yyyy annee an ano anio anno jahr ετοσ")
MONTH = _any("", "month mon mois mes mese monat μηνασ")
DAY = _any("", "day dd jour dia giorno tag ημερα")
DAY_OF_YEAR = _any("day_of_year", "doy jday")
MINUTE = _any("", "minutes? minutos? minuti min")
ZONE = _any("time_zone fuseau zona_horaria [fh]uso_horario zeitzone (utc|gmt)_offset", "tz zone offset")
UNIVERSAL = _any(r"utc\b gmt\b zulu", "tu$")
LOCAL_TIME = _any("ortszeit localtime", "local locale lt lst")
SATELLITE_TIME = _any(r"\bacq_(date_)?time")
UPDATE = _any("updat modif publi actualiz atualiz mise_a_jour")

REPORT = 6
DISCOVERY = 5
START = 4
OBSERVATION = 3
RECORD = 2
ANY_EVENT = 1
AFTERWARDS = -1
TIME_ROLES = (
    (
        _any(
            "report alert alarm allarm signal aviso notif llamada chamada meldung gemeldet segnalaz"
            " αναγγελ ihbar zg.oszen melding",
            "rep call called received appel",
        ),
        REPORT,
    ),
    (_any("discover detec decouv descub descob entdeck", "disc disco"), DISCOVERY),
    (
        _any(
            "start ignit begin debut eclos inici inizio comienzo ocorr ocurr occur εναρξ ausbruch",
            "ig origin",
        ),
        START,
    ),
    (_any(r"\bacq observ"), OBSERVATION),
    (_any("creat criac incident event", "fire"), RECORD),
)
"""A fire enters the game when it is reported, so that time is the best of those that mark its beginning."""

LATER = _any(
    "updat modif edit contain control extin exting closed cierre dispatch arriv assess approv publi expir"
    " interven respons attack fighting llegada chegada actualiz atualiz mise_a_jour conclus termin κατασβ"
    " suppress extract export for_fire depart_secours clear complet finish resolv cancel on_scene en_route"
    " ics_209 sitrep situation submit spegn estabiliz maitris gelo?scht (end|out)(date|time)",
    "end ended out fin fim fine ende cont ex ext maj last final stop stopped close filed held safe",
)


@lru_cache(maxsize=4096)
def role_of(name: str) -> int:
    """Which event in a fire's life a heading's `words` name. The greater, the better it marks the report."""
    if LATER.search(name):
        return AFTERWARDS
    return next((role for pattern, role in TIME_ROLES if pattern.search(name)), ANY_EVENT)


SIZE = _any(
    "size hectar hektar acre superf surface burn brul queim quem ardid flache taille tamanh?o εκτασ stremm"
    " powierzchn oppervlak povrsin suprafat площад",
    r"area areas areal surf sup ha (?<!^)has has$ m_2 km_2 aa alan alanı plocha luas"
    r" (total|gis|poly|calc|fire)(area|ha)",
)
WEIGHT = _any("weight", "poids peso gewicht")
POWER = _any("radiative intensi", "frp power")
PRIORITY = _any("priorit priorid severit urgenc alarm_level")
TOTAL = _any("total gesamt συνολ toplam", "tot")
WHOLE = _any(r"total final current gesamt burn brul queim quem ardid parcouru (fire|incident)_size \btot\b")
EARLY = _any("initial discover assess start estimat inicial respons")
SIZE_QUALIFIERS = _any(
    "fire incid incend brand calc affect afect damag report daily percors yanan contain control extin"
    " approx actual mapped perim attr poly propert",
    "gis est in of de del la du en sq square m km ac mw feu fogo ex uc bh pa value",
)
"""What may stand beside "size" in the heading of a whole fire's size."""

LAND_COVER = _any(
    "forest foret flores wood timber tree arbol bosc bosque wald povoament scrub shrub brush matorral maquis"
    " garrig grass past herb prair agri crop farm cultiv plantac heath peat urban veget privat federal"
    " δασ orman",
    "mato state tribal other others otros autres? rasa lande landes usfs blm",
)
"""Kinds of land or of owner, among which a burnt area is shared out."""

NOT_SIZE = _any(
    "class categ code percent pixel shape_(area|leng) protect admin station command patrol manage district"
    " dispatch service census parcel permit popul response_area (crew|team|tank|file|hose|lot|cell|grid)_size"
    " (county|municipal|property|park|building|floor)_(area|size) cost temperat threat probab",
    "id pct type no num number unit units cat date time year per zone index wind rate risk ratio fuel",
)
WEIGHT_UNITS = (
    (_any("hectar hektar", "ha has"), "ha"),
    (_any("acre", "ac"), "acres"),
    (_any("stremm στρεμμ"), "stremmata"),
    (_any("sq_km", "km_2"), "km²"),
    (_any("sq_m", "m_2"), "m²"),
    (_any("", "frp mw"), "MW"),
)

NAME = _any(
    r"name\b nombre title titre titulo bezeichnung ονομα nazwa назван", "nom nome label denominacion naam"
)
FIRE = _any("fire incid incend event brand", "feu fogo")
NAME_QUALIFIERS = _any("propert attr", "of the de del do du dell poly short full display")
NOT_NAME = _any(
    "unit agency source owner county state user file complex cpx fips mang satel region provin mtbs"
    " departe municip commune distri layer officer commander reporter caller contact station crew author"
)
CLASSIFICATION = _any(
    "status estado statut situac stage caus categor class priorit nivel level natur fuel",
    "etat stato type tipo",
)
STATUS = re.compile(
    r"(not |non |under |being |out of |em |en |sous |bajo )?(yet )?"
    r"(activ[eoa]|ativo|attivo|actif|going|out|safe|held|closed|open|new|contained|controll?(ed|ado|e)?"
    r"|extinguished|extin(guido|to)|eteint|spento|estabilizado|maitrise|fixe|curso|cours|resolucao|conclusao"
    r"|patrol(led)?|responding|advice|watch and act|emergency warning)"
)
"""The whole of a cell that gives a fire's state."""

LOCALITY = _any(
    "commune municip locali location freguesia concelho comuna county paraje gemeinde δημοσ περιοχη",
    "muni town place local lieu city comune ort district",
)
NUMBER = _any("fire_(number|num|no|id) incident_(number|num|no)", "id numero")
INCIDENT_NUMBER = _any(
    r"(fire|incident|event|call|cad|einsatz)_(number|num|no|id|ref|nummer)\b"
    r" \b(id|numero|num|no|n|codigo)_(de_|d_|do_|da_)?(incendio|intervent|ocorrencia|feu|parte)",
    "^(incident|id|numero)$",
)
OF_A_RESOURCE = _any("unit station vehic apparatus agency crew engine resource officer")
VEHICLE = re.compile(
    r"(responding )?(unit|vehicle|vehicule|vehiculo|veiculo|viatura|apparatus|appliance|resource|engine?"
    r"|call ?sign|fahrzeug|mezzo|unidad)( (id|name|number|no|code|type))?"
)
KIND = _any("categor incident_group nature", "type tipo kind")
NOT_KIND = _any("caus fuel unit vehic resource station agent propert(y|ies)_(type|categor) land owner")
NOT_FIRE = _any("fire_ban danger_rating")
OTHER_INCIDENT = _any(
    "medical accident acidente collision crash rescue hazmat flood inond inund special_service tree_down"
    " secours_a_personne unfall",
    "mva mvc rtc ems",
)
BURNING = _any("fire burn smoke incend brand", "feu fogo fuego")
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
