"""Lists inside sentences."""

from collections.abc import Iterable


def format_list(items: Iterable[object], most: int | None = None, last: str = "and") -> str:
    """Items as "a, b and c". Of more than `most`, the first few and a count: "a, b and 5 more"."""
    names = [str(item) for item in items]
    if most is not None and len(names) > most:
        shown = max(most - 1, 1)
        names = [*names[:shown], f"{len(names) - shown:,} more"]
    if len(names) < 2:
        return "".join(names)
    return f"{', '.join(names[:-1])} {last} {names[-1]}"
