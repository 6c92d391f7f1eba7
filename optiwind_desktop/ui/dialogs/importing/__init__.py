"""The import dialog: from dropped files to a day that can be played."""
