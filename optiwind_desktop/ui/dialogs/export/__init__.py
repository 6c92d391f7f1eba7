"""The export dialog, which any workspace opens on a scene or a picture."""
