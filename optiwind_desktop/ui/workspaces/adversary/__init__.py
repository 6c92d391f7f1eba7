"""Playing the adversary: the reader releases the fires, against a policy of their choice."""
