"""One run looked back on: its hindsight, its advice and its words."""
