"""The large dialogs, which any workspace may open."""
