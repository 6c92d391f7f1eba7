"""What a web service says about its own answer."""

from collections.abc import Mapping
from typing import Any

_MORE_TO_COME = {"exceededtransferlimit", "hasmore", "hasnext", "hasnextpage", "truncated", "istruncated"}
_NEXT_PAGE = {"next", "nextpage", "nextlink", "@odata.nextlink", "nextpagetoken", "nextcursor", "nexturl"}
_TOTALS = {
    *("numbermatched", "totalfeatures", "total", "totalcount", "totalrecords", "totalresults"),
    *("totalrows", "totalelements", "totalitems", "nhits", "count", "@odata.count"),
}


def partial_answer(envelope: Mapping[str, Any], count: int) -> list[str]:
    """A note, if what stands round the `count` records says that there were more."""
    entries = _entries(envelope)
    totals = [value for key, value in entries if key in _TOTALS and isinstance(value, float)]
    if totals:
        if count < max(totals) < 1e12:
            return [
                f"The service returned only part of the records, {count:,} of {max(totals):,.0f}. "
                "Download the rest, or ask it for a shorter period."
            ]
        # Some services give a link to the next page even on the last.
        entries = [(key, value) for key, value in entries if key not in _NEXT_PAGE]
    for key, value in entries:
        if (key in _MORE_TO_COME and value is True) or (key in _NEXT_PAGE and value):
            return [
                f"The service returned only part of the records: it stopped after {count:,}. "
                "Download the rest, or ask it for a shorter period."
            ]
    return []


def _entries(envelope: Mapping[str, Any], depth: int = 0) -> list[tuple[str, Any]]:
    entries = []
    for key, value in envelope.items():
        if isinstance(value, dict):
            if depth < 2:
                entries += _entries(value, depth + 1)
        elif key == "links" and isinstance(value, list):
            entries += [(str(link.get("rel")), True) for link in value if isinstance(link, dict)]
        else:
            entries.append((key.lower().replace("_", ""), value))
    return entries
