"""What every workspace is built from. Only `plane`, `map_view` and `timeline_view` import pyqtgraph."""
