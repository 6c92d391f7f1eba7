"""The Bounds workspace: what the best policy can promise, for any number of fires and any delay."""
