"""A network of roads: its `graph`, its `crossings` and its `measures`."""

from optiwind_desktop.territory.network.roads import Network

__all__ = ["Network"]
