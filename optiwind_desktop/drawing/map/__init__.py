"""The map: a territory with its fires, routes and crews."""
