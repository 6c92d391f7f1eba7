"""The lessons, their goals, and who has passed them."""
