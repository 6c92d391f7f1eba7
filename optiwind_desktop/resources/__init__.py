"""Files shipped with the program: examples, lessons, the icon."""
