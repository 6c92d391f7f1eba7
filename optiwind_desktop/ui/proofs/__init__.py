"""The proof viewer."""
