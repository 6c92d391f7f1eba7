"""Home: examples, lessons and recent files. It imports little, since the start waits for it."""
