"""The window: `shell` holds one folder a workspace, and `kit` is what they are all built from."""
