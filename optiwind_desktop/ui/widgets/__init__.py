"""What every workspace is built from. The views import pyqtgraph, so Home uses none of them."""
