"""The Train workspace: choose an exercise, hear the briefing, take the controls."""
