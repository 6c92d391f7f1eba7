"""Public sources of fire records, known by their columns, so that a figure can credit them."""

from optiwind_desktop.importing.table import SourceTable

_SOURCES = {
    "National Interagency Fire Center (WFIGS)": {"firediscoverydatetime"},
    "NASA FIRMS": {"acqdate", "acqtime", "scan", "track"},
    "CAL FIRE": {"incidentacresburned", "incidentdatecreated"},
    "USDA Forest Service (FPA-FOD)": {"fodid", "fpaid"},
    "Alberta Wildfire": {"firelocationlatitude", "detagent"},
    "ICNF, Portugal": {"codigosgif"},
    "Emergency Management Victoria": {"sourcefeed", "sourceorg", "estaid"},
    "Hellenic Fire Service": {"xengage", "yengage"},
}


def source_of(table: SourceTable) -> str:
    """The agency whose layout the table has, or "" if it is none that is known."""
    headings = {name.replace(" ", "") for name in table.words}
    return next((source for source, telling in _SOURCES.items() if telling <= headings), "")
