"""Reading territories and places, and projecting them onto a flat map."""
