"""Design: draw a territory, place its fires, set the rules."""
