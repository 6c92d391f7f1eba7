"""The words for which crews may serve a fire."""

_SENTENCES = {"air": "Only aircraft can reach it.", "ground": "Only a ground crew can serve it."}


def access_text(access: str) -> str:
    """A sentence for a fire's `access`; nothing if any crew may serve it."""
    return _SENTENCES.get(access, "")
